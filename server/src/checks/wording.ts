// Counts, ranges and names as messages give them.
import type { Call, Expression } from '../c/tree.js';
import type { Access, Buffer, Fit, Quantity } from '../flow/facts.js';
import { LONGEST_OUTSIDE_STRING } from '../libc/promises.js';
import type { ArgumentValues, Count, FloatingValues } from '../format/argument.js';
import { sourceText } from '../preprocess/locate.js';
import { QuotedToken } from '../preprocess/quoted.js';
import type { Span } from '../preprocess/token.js';
import { isTypeLimit } from '../ranges/range.js';
import { calleeName } from './expressions.js';
import { textOf } from './spelling.js';

const LONGEST_QUOTE = 48;

/** Bounds from here up are the limits of types, which tell the reader nothing. */
export const TYPE_LIMIT = 0x7ffffffen;

export function quote(text: string): string {
  return `'${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 3)}...` : text}'`;
}

export function quoteSource(span: Span | Expression): string {
  const text = 'kind' in span ? textOf(span) : sourceText(span);
  // A string literal has quotes of its own.
  return /^".*"$/.test(text) && text.length <= LONGEST_QUOTE ? text : quote(text);
}

/** The function that a call names, without the decoration of `__builtin___sprintf_chk`. */
export function quoteCallee(call: Call): string {
  return quote(calleeName(call)?.replace(/^__(\w+)_chk$/, '$1') ?? sourceText(call.callee));
}

export function quoteBuffer({ buffer, pointer }: Pick<Access, 'buffer' | 'pointer'>): string {
  // An allocation goes by the name of the pointer to it, which inside another function means nothing to the caller.
  if (buffer.origin.kind === 'allocation' && pointer.first instanceof QuotedToken)
    return `the block from ${quoteSource(buffer.origin.call)}`;
  return buffer.origin.kind === 'unknown' ? quoteSource(pointer) : quoteName(buffer);
}

export function quoteName(buffer: Buffer): string {
  return buffer.origin.kind === 'literal' ? 'the string literal' : quote(buffer.name);
}

export function counted(count: bigint, unit: string): string {
  return `${count} ${unit}${count === 1n ? '' : 's'}`;
}

/** "5", "3 to 7", "at least 1" or "unknown". */
export function countText({ min, max }: Count): string {
  if (max === null) return min > 0n ? `at least ${min}` : 'unknown';
  return min === max ? `${min}` : `${min} to ${max}`;
}

/** "'a', 'b' and 'c'" */
export function listText(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}

export function hasUsefulBound({ max }: Count): boolean {
  return max !== null && max < TYPE_LIMIT;
}

/** The formula, where it says more than the bounds and shows no wrap-around or negative count. */
export function formulaOf({ min, max, formula }: Quantity): string | undefined {
  if (min === max || formula === undefined) return undefined;
  return holdsWrappedNumber(formula) || formula.startsWith('-') ? undefined : formula;
}

export function isUnknown(quantity: Quantity): boolean {
  return quantity.min <= 0n && !hasUsefulBound(quantity) && formulaOf(quantity) === undefined;
}

/** Whoever supplies the input chooses how large it is. */
export function isUnlimited({ min, max, expected, reasons }: Omit<Quantity, 'formula'>): boolean {
  // Through a loop or a summary, only the size that such input counts as may be left to show it.
  const isInput =
    reasons.some(({ kind }) => kind === 'input') || (expected > LONGEST_OUTSIDE_STRING / 2n && expected < TYPE_LIMIT);
  return max === null && isInput && expected > min + 1n;
}

/** The limit of an unsigned type is never evidence by itself, so a count that reaches it came from below zero. */
export function isWrapped(quantity: Quantity): boolean {
  const { expected, formula, reasons } = quantity;
  if (reasons.some(({ kind }) => kind === 'input')) return false;
  return isWrappedNumber(expected) || holdsWrappedNumber(formula ?? '');
}

const isWrappedNumber = (value: bigint) => value > 3n << 30n && isTypeLimit(value);

const holdsWrappedNumber = (formula: string) =>
  (formula.match(/\b\d{10,}\b/g) ?? []).some((digits) => isWrappedNumber(BigInt(digits)));

/** A bare name would read as English in "writes size bytes". */
function formulaText(quantity: Quantity): string | undefined {
  const formula = formulaOf(quantity);
  return formula !== undefined && /^\w+$/.test(formula) ? quote(formula) : formula;
}

/** What is written or read, as far as the finding rests on it: "5 bytes", "3 to 7 bytes", "at least 2 bytes". */
export function needText(need: Quantity): string {
  const { min, max, expected } = need;
  if (min === max) return counted(min, 'byte');
  if (isUnlimited(need) || isWrapped(need)) return 'any number of bytes';
  const formula = formulaText(need);
  if (formula !== undefined) return `${formula} bytes`;
  if (expected === max) return `${min} to ${max} bytes`;
  if (expected <= min) return `at least ${counted(min, 'byte')}`;
  return max === null ? `${expected} bytes or more` : `as many as ${expected} bytes`;
}

/** A formula is for comparing with another. Against a plain number, the figure that it can reach says more. */
export function needAgainstRoom({ need, room }: Fit): string {
  const isPlain = room !== undefined && room.min === room.max && need.expected > room.min && need.expected > need.min;
  return needBeside(isPlain && !isWrapped(need) ? { ...need, formula: undefined } : need, room);
}

/** However long a string may be, only its formula shows why a room that is measured by it falls short. */
export function needBeside(need: Quantity, room: Quantity | undefined): string {
  const formula = room && formulaOf(room) !== undefined && !isWrapped(need) ? formulaText(need) : undefined;
  return formula === undefined ? needText(need) : `${formula} bytes`;
}

/** "'n - 1' can go below zero and wrap around", where that is why a count is too large. */
export function wrapText({ count, fit: { need, verdict } }: Access): string | undefined {
  if (!count || !isWrapped(need)) return undefined;
  return `${quoteSource(count)} ${need.min === need.max || verdict === 'exceeds' ? 'is below zero and wraps' : 'can go below zero and wrap'} around`;
}

/** "'memcpy' writes 9 bytes into 'buf', which holds 5". Where no count is known, it is the offset that is at fault. */
export function accessText(call: Call, verb: 'read' | 'write', access: Access): string {
  const { need, shortfall } = access.fit;
  const [name, wrap] = [quoteCallee(call), wrapText(access)];
  if (wrap) return `${wrap}, so ${name} ${verb}s past the end of ${quoteBuffer(access)}`;
  if (need.expected === 0n && formulaOf(need) === undefined)
    return `${name} can ${verb} ${counted(shortfall, 'byte')} past the end of ${quoteBuffer(access)}`;
  return `${name} ${actionText(verb, access.fit)} ${verb === 'read' ? 'from' : 'into'} ${roomClause(access)}`;
}

/** "writes 9 bytes", or "can write 9 bytes" where a fixed amount is only possible. */
function actionText(verb: 'read' | 'write', fit: Fit): string {
  const { verdict, need, room } = fit;
  const isOnlyPossible = verdict !== 'exceeds' && need.min === need.max && room?.min === room?.max;
  return `${isOnlyPossible ? `can ${verb}` : `${verb}s`} ${needAgainstRoom(fit)}`;
}

/** "5", "as few as 5" or a formula. */
export function roomText(room: Quantity): string {
  const { min, max, expected } = room;
  if (min === max) return `${min}`;
  return (
    formulaText(room) ??
    (expected === max && hasUsefulBound(room)
      ? `at most ${max}`
      : `as few as ${expected > TYPE_LIMIT ? min : expected}`)
  );
}

/** "'buf', which holds 5", "'buf', which has 3 left" or "'buf', which has 0 left when 'i' is 5". */
export function roomClause(access: Access): string {
  const { buffer, fit } = access;
  const room = buffer.atStart ? wholeSizeOf(access) : fit.room;
  if (!room) return quoteBuffer(access);
  const amount = roomText(room) + (formulaOf(room) === undefined ? '' : ' bytes');
  if (buffer.atStart) return `${quoteBuffer(access)}, which holds ${amount}`;
  const index = indexAtFault(fit);
  const left = index ? `${room.expected} left when ${index.name} is ${index.value}` : `${amount} left`;
  return `${quoteBuffer(access)}, which has ${left}`;
}

/** The buffer is that of the worst path, while the room covers all: an allocation's size may differ between them. */
export function wholeSizeOf({ buffer, fit }: Access): Quantity | undefined {
  if (!buffer.atStart) return buffer.size;
  return buffer.origin.kind === 'allocation' ? (fit.room ?? buffer.size) : (buffer.size ?? fit.room);
}

/** The value that takes a pointer so far that too little is left. */
export function indexAtFault({ verdict, room, obstacle }: Fit): { name: string; value: bigint } | undefined {
  if (verdict === 'unknown' || !room || room.min === room.max || room.expected === room.max) return undefined;
  if (obstacle?.problem !== 'large' || obstacle.subject === undefined || obstacle.reaches === undefined)
    return undefined;
  return formulaOf(room) === undefined ? { name: quote(obstacle.subject), value: obstacle.reaches } : undefined;
}

/** "[0, 9]", "length 3", "null" or "unknown". */
export function rangeText(values: ArgumentValues): string {
  switch (values.kind) {
    case 'integer':
      return values.min === values.max ? `${values.min}` : `[${values.min}, ${values.max}]`;
    case 'floating':
      return floatingRangeText(values);
    case 'string':
    case 'wide-string':
      return `length ${countText(values.length)}`;
    case 'pointer':
      return values.isNull === undefined ? 'unknown' : values.isNull ? 'null' : 'not null';
    case 'unknown':
      return 'unknown';
  }
}

/** For a sentence that starts with the argument: "is in [0, 9]", "has length 3". */
export function rangePredicate(values: ArgumentValues): string {
  const text = rangeText(values);
  if (text === 'length unknown') return 'has an unknown length';
  if (text.startsWith('length')) return `has ${text}`;
  return text.startsWith('[') ? `is in ${text}` : `is ${text}`;
}

function floatingRangeText({ min, max, mayBeNaN }: FloatingValues): string {
  if (min === -Infinity && max === Infinity) return 'unknown';
  if (!(min <= max)) return 'NaN';
  const [low, high] = [min, max].map((end) => (Object.is(end, -0) ? '-0' : `${end}`.replace('Infinity', 'inf')));
  return (low === high ? `${low}` : `[${low}, ${high}]`) + (mayBeNaN ? ' or NaN' : '');
}
