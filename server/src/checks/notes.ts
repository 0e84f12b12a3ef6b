// The notes that say where a range or a size comes from.

import { isArithmeticConstant } from '../c/constant.js';
import type { Expression } from '../c/tree.js';
import { typeName } from '../c/type-name.js';
import type { Access, ArgumentFact, Buffer, Quantity, StringFact } from '../flow/facts.js';
import { spanOfOrigin } from '../flow/memory/naming.js';
import { sourceText } from '../preprocess/locate.js';
import type { Reason } from '../ranges/reason.js';
import { asWritten } from './expressions.js';
import type { Note } from './finding.js';
import {
  counted,
  indexAtFault,
  isUnlimited,
  isWrapped,
  needText,
  quote,
  quoteBuffer,
  quoteName,
  quoteSource,
  rangePredicate,
  roomText,
  wholeSizeOf,
} from './wording.js';

const MOST_REASONS = 2;

/** "'port' is in [0, 65535]: its type is 'unsigned short'". A constant speaks for itself. */
export function argumentNotes(argument: ArgumentFact): Note[] {
  const { expression, values, expected, reasons } = argument;
  const written = asWritten(expression);
  if (written.kind === 'string' || isArithmeticConstant(written)) return [];
  const name = quoteSource(expression);
  const claim = `${name} ${rangePredicate(values)}`;
  if ('length' in values && 'length' in expected) {
    const length = { ...values.length, expected: expected.length.max ?? values.length.min, reasons };
    return reasons.length > 0 ? lengthNotes(expression, length) : [{ place: expression, message: claim }];
  }
  const telling = tellingReasons(argument);
  if (telling.length > 0) return reasonNotes(telling, claim, name);
  if (reasons.length > 0) return [{ place: expression, message: claim }];
  if (written.type.kind !== 'integer' && written.type.kind !== 'floating') return [];
  const range = values.kind === 'integer' ? claim : `${name} can have any value`;
  return [{ place: expression, message: `${range}: nothing limits it but its type, '${typeName(written.type)}'` }];
}

/** That `h % 24` limits `h % 24` is plain to see. What is not is that the result has the sign of `h`. */
export function tellingReasons({ expression, values, reasons }: ArgumentFact): Reason[] {
  const written = asWritten(expression);
  const others = reasons.filter((reason) => !isOwnOperation(reason, written));
  const isSigned =
    written.kind === 'binary' && written.operator === '%' && values.kind === 'integer' && values.min < 0n;
  if (!isSigned || others.length === reasons.length) return others;
  return [{ kind: 'operation', at: written.left, text: `${quoteSource(written.left)} may be negative` }, ...others];
}

function isOwnOperation({ kind, at }: Reason, expression: Expression): boolean {
  return kind === 'operation' && at.first === expression.first && at.last === expression.last;
}

export function stringNotes({ expression, length }: StringFact): Note[] {
  return asWritten(expression).kind === 'string' ? [] : lengthNotes(expression, length);
}

type Length = Omit<Quantity, 'formula'>;

/** The reasons bear out the expected length, which may be less than the most that is possible. */
function lengthNotes(expression: Expression, length: Length): Note[] {
  const name = quoteSource(expression);
  const { min, max, expected } = length;
  // Inside a helper a literal is known only by its text.
  if (name.startsWith('"')) return [];
  const reasons = lengthReasons(length);
  const [first] = reasons;
  if (max === null && first?.kind === 'input') {
    // Every `argv[i]` shares the reason of the first that was read, which may be far away.
    const isEntry = [first.at, expression].every((span) => /^\w+\[/.test(sourceText(span)));
    return reasonNotes(
      [isEntry ? { kind: first.kind, text: first.text, at: expression } : first],
      `nothing limits ${name}`,
    );
  }
  if (isUnlimited(length)) return reasonNotes(reasons, `${name} can have any length`, name);
  const isReached = expected === max || expected <= min;
  const predicate = isReached
    ? rangePredicate({ kind: 'string', length, mayBeNull: false })
    : `can have length ${expected}`;
  return reasonNotes(reasons, `${name} ${predicate}`, name);
}

/** Where a call built the string, a constant or an array among the reasons is about one of its ingredients. */
export function lengthReasons({ reasons }: Pick<Quantity, 'reasons'>): Reason[] {
  const isBuilt = reasons.some(({ kind }) => kind === 'write' || kind === 'bound');
  const isIngredient = ({ kind }: Reason) => isBuilt && (kind === 'constant' || kind === 'array' || kind === 'type');
  const onlyNamesStore = ({ text }: Reason) => reasons.length > 1 && text.startsWith('it was stored by');
  const rank = (reason: Reason) => (reason.kind === 'input' ? 0 : isIngredient(reason) ? 2 : 1);
  return reasons
    .filter((reason) => (!isIngredient(reason) || reason.kind === 'array') && !onlyNamesStore(reason))
    .toSorted((a, b) => rank(a) - rank(b));
}

/** One note for each reason, after the `claim` about `subject` that it supports. */
export function reasonNotes(reasons: readonly Reason[], claim: string, subject?: string): Note[] {
  return reasons
    .slice(0, MOST_REASONS)
    .map((reason) => ({ place: reason.at, message: withReason(claim, reason, subject) }));
}

export function withReason(claim: string, reason: Reason, subject: string | undefined): string {
  // After "'i' can be 10", the point of a test is what it lets through.
  const text =
    reason.kind === 'guard' && / (can|may) /.test(claim)
      ? reason.text.replace(/limits it$/, 'allows that')
      : reason.text;
  const typed = reason.kind === 'type' && text.startsWith('its type') ? sourceText(reason.at) : undefined;
  if (typed !== undefined && !isAbout(claim, typed))
    return `${claim}: it depends on ${quote(typed)}, whose${text.slice(3)}`;
  const isOnly = reason.kind === 'constant' && / (length|is) \d+$/.test(claim);
  if (isOnly) return `${claim}: ${text.replace(/^it can be /, 'it is ')}`;
  if (subject === undefined || !text.startsWith(`${subject} `)) return `${claim}: ${text}`;
  return text === `${subject} limits it` ? claim : `${claim}: it${text.slice(subject.length)}`;
}

/** Whether the claim opens with that name, alone or as the last member of something. */
function isAbout(claim: string, name: string): boolean {
  const subject = /^'(.*?)'( |$)/.exec(claim)?.[1] ?? '';
  return subject === name || subject.endsWith('...') || subject.split(/\W+/).includes(name);
}

/** Why a quantity is what it is, leaving out constants and the reasons that `given` holds already. */
export function furtherNotes(
  quantity: Quantity | undefined,
  given: readonly (Quantity | undefined)[],
  claim: string,
  subject?: string,
): Note[] {
  const known = new Set(given.flatMap((other) => other?.reasons ?? []).map(({ text }) => text));
  return reasonNotes(
    quantity?.reasons.filter(({ kind, text }) => kind !== 'constant' && !known.has(text)) ?? [],
    claim,
    subject,
  );
}

/**
 * Why a count or a bound can be as large as it is. One that is fixed has no reason: see `offsetNotes`. The reasons of
 * one that wraps around speak of its upper end, and not of what takes it below zero.
 */
export function countNotes(access: Access): Note[] {
  const { count, fit, buffer } = access;
  const { need } = fit;
  if (need.min === need.max || isWrapped(need)) return [];
  // In `fwrite(p, size, 1, f)` it is the other factor that varies.
  const name = count && !isArithmeticConstant(count) ? quoteSource(count) : 'the total';
  const claim = isUnlimited(need) ? `nothing limits ${name}` : `${name} comes to ${needText(need)}`;
  const notes = furtherNotes(need, [buffer.size], claim);
  return isUnlimited(need) ? notes.slice(0, 1) : notes;
}

/** Why only a part of the buffer is left. A store can say more of its index, as `ownClaim`. */
export function offsetNotes(access: Access, ownClaim?: string): Note[] {
  const { buffer, fit } = access;
  const { need, room } = fit;
  if (buffer.atStart || !room || room.min === room.max) return [];
  const isFixed = need.min === need.max;
  const index = indexAtFault(fit);
  const claim = ownClaim ?? (index ? `${index.name} can be ${index.value}` : offsetClaim(access, room));
  // A test that lets a fixed need pass the room comes with the need, but it speaks of the offset.
  const tests = isFixed ? need.reasons.filter(({ kind }) => kind === 'guard') : [];
  const reasons = [...room.reasons, ...tests];
  return furtherNotes({ ...room, reasons }, [buffer.size, isFixed ? undefined : need], claim, index?.name);
}

function offsetClaim(access: Access, room: Quantity): string {
  const { size } = access.buffer;
  const isPlain = size !== undefined && size.min === size.max && room.expected < size.min && room.formula === undefined;
  return isPlain
    ? `the offset into ${quoteBuffer(access)} can reach ${size.min - room.expected}`
    : `too little of ${quoteBuffer(access)} may be left`;
}

/** "'label' holds 5 bytes; the call needs 3 to 7 bytes with the NUL", after why only part of it is left. */
export function roomNotes(access: Access, demand?: string, ownClaim?: string): Note[] {
  const { buffer, fit, pointer } = access;
  const size = wholeSizeOf(access);
  const left = fit.room ? roomText(fit.room) : 'no';
  const room = `${quoteBuffer(access)} ${size ? holds(buffer, size) : `has ${left} bytes left`}`;
  return [
    ...offsetNotes(access, ownClaim),
    { place: spanOfOrigin(buffer.origin) ?? pointer, message: demand ? `${room}; ${demand}` : room },
  ];
}

/**
 * "the call needs 3 to 7 bytes with the NUL". Where even the least is too much, the most is the figure to act on.
 * Undefined where the finding's `message` has said it.
 */
export function demandOf(need: Quantity, room: Quantity | undefined, message = ''): string | undefined {
  const { min, max, formula } = need;
  const neverFits = room !== undefined && room.max !== null && min > room.max;
  if (neverFits && max !== null && min < max && formula === undefined) {
    return `the call needs up to ${max} bytes with the NUL, and never fewer than ${min}`;
  }
  const demand = `needs ${needText(need)}`;
  return isUnlimited(need) || message.includes(demand) ? undefined : `the call ${demand} with the NUL`;
}

/** Where a buffer is declared or allocated, with its size if that is known. */
export function bufferNotes(buffer: Buffer): Note[] {
  const place = spanOfOrigin(buffer.origin);
  const fact = buffer.size ? holds(buffer, buffer.size) : 'comes from here';
  return place ? [{ place, message: `${quoteName(buffer)} ${fact}` }] : [];
}

function holds({ origin }: Buffer, size: Quantity): string {
  const bytes =
    size.min === size.max
      ? counted(size.min, 'byte')
      : `${roomText(size)} ${roomText(size).endsWith('as 1') ? 'byte' : 'bytes'}`;
  if (origin.kind === 'allocation') return `is allocated with ${bytes}`;
  return origin.kind === 'parameter' && origin.isPresumed ? `is taken to hold ${bytes}` : `holds ${bytes}`;
}
