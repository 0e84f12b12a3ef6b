// Counts, ranges and names as messages give them.
import type { Call } from '../c/tree.js';
import type { Access, Buffer, Fit, Quantity } from '../flow/facts.js';
import type { ArgumentValues, Count, FloatingValues } from '../format/argument.js';
import { sourceText } from '../preprocess/locate.js';
import type { Span } from '../preprocess/token.js';
import { calleeName } from './expressions.js';

const LONGEST_QUOTE = 48;

export function quote(text: string): string {
  return `'${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 3)}...` : text}'`;
}

export function quoteSource(span: Span): string {
  const text = sourceText(span);
  // A string literal has quotes of its own.
  return /^".*"$/.test(text) && text.length <= LONGEST_QUOTE ? text : quote(text);
}

/** The function that a call names, without the decoration of `__builtin___sprintf_chk`. */
export function quoteCallee(call: Call): string {
  return quote(calleeName(call)?.replace(/^__(\w+)_chk$/, '$1') ?? sourceText(call.callee));
}

export function quoteBuffer({ buffer, pointer }: Pick<Access, 'buffer' | 'pointer'>): string {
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

/** What is written or read, as far as the finding rests on it: "5 bytes", "3 to 7 bytes", "at least 2 bytes". */
export function needText({ min, max, expected, formula, reasons }: Quantity): string {
  if (min === max) return counted(min, 'byte');
  if (max === null && reasons.some(({ kind }) => kind === 'input') && expected > min + 1n) return 'any number of bytes';
  if (formula !== undefined) return `${formula} bytes`;
  if (expected === max) return `${min} to ${max} bytes`;
  if (expected <= min) return `at least ${counted(min, 'byte')}`;
  return max === null ? `${expected} bytes or more` : `as many as ${expected} bytes`;
}

/** "writes 9 bytes into 'buf', which holds 5". Where no count is known, it is the offset that is at fault. */
export function accessText(verb: 'read' | 'write', access: Access): string {
  const { need } = access.fit;
  if (need.expected === 0n && need.formula === undefined)
    return `can ${verb} ${counted(access.fit.shortfall, 'byte')} past the end of ${quoteBuffer(access)}`;
  return `${actionText(verb, access.fit)} ${verb === 'read' ? 'from' : 'into'} ${roomClause(access)}`;
}

/** "writes 9 bytes", or "can write 9 bytes" where a fixed amount is only possible. */
function actionText(verb: 'read' | 'write', { verdict, need, room }: Fit): string {
  const isOnlyPossible = verdict !== 'exceeds' && need.min === need.max && room?.min === room?.max;
  return `${isOnlyPossible ? `can ${verb}` : `${verb}s`} ${needText(need)}`;
}

/** "5", "as few as 5" or a formula. */
export function roomText({ min, max, expected, formula }: Quantity): string {
  if (min === max) return `${min}`;
  return formula ?? (expected === max ? `at most ${max}` : `as few as ${expected}`);
}

/** "'buf', which holds 5" or "'buf', which has 3 left". */
export function roomClause(access: Access): string {
  const { room } = access.fit;
  if (!room) return quoteBuffer(access);
  const amount = roomText(room) + (roomText(room) === room.formula ? ' bytes' : '');
  return `${quoteBuffer(access)}, which ${access.buffer.atStart ? `holds ${amount}` : `has ${amount} left`}`;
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
