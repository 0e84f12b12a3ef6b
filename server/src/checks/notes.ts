// The notes that say where a range or a size comes from.

import { isArithmeticConstant } from '../c/constant.js';
import { typeName } from '../c/type-name.js';
import type { Access, ArgumentFact, Buffer, Quantity, StringFact } from '../flow/facts.js';
import { spanOfOrigin } from '../flow/memory/naming.js';
import type { Reason } from '../ranges/reason.js';
import { asWritten } from './expressions.js';
import type { Note } from './finding.js';
import { counted, needText, quoteBuffer, quoteName, quoteSource, rangePredicate, roomText } from './wording.js';

const MOST_REASONS = 3;

/** "'port' is in [0, 65535]: its type is 'unsigned short'". A constant speaks for itself. */
export function argumentNotes({ expression, values, reasons }: ArgumentFact): Note[] {
  const written = asWritten(expression);
  if (written.kind === 'string' || isArithmeticConstant(written)) return [];
  const name = quoteSource(expression);
  const claim = `${name} ${rangePredicate(values)}`;
  if (reasons.length > 0) return reasonNotes(reasons, claim, name);
  if (values.kind === 'string' || values.kind === 'wide-string') return [{ place: expression, message: claim }];
  if (written.type.kind !== 'integer' && written.type.kind !== 'floating') return [];
  const range = values.kind === 'integer' ? claim : `${name} can have any value`;
  return [{ place: expression, message: `${range}: nothing limits it but its type, '${typeName(written.type)}'` }];
}

export function stringNotes({ expression, length }: StringFact): Note[] {
  if (asWritten(expression).kind === 'string') return [];
  const name = quoteSource(expression);
  return reasonNotes(length.reasons, `${name} ${rangePredicate({ kind: 'string', length, mayBeNull: false })}`, name);
}

/** One note for each reason, after the `claim` about `subject` that it supports. */
export function reasonNotes(reasons: readonly Reason[], claim: string, subject?: string): Note[] {
  return reasons.slice(0, MOST_REASONS).map(({ at, text }) => {
    if (subject === undefined || !text.startsWith(`${subject} `)) return { place: at, message: `${claim}: ${text}` };
    return {
      place: at,
      message: text === `${subject} limits it` ? claim : `${claim}: it${text.slice(subject.length)}`,
    };
  });
}

/** Why a quantity is what it is, leaving out constants and the reasons that `given` holds already. */
export function furtherNotes(
  quantity: Quantity | undefined,
  given: readonly (Quantity | undefined)[],
  claim: string,
): Note[] {
  const known = new Set(given.flatMap((other) => other?.reasons ?? []).map(({ text }) => text));
  return reasonNotes(
    quantity?.reasons.filter(({ kind, text }) => kind !== 'constant' && !known.has(text)) ?? [],
    claim,
  );
}

/** Why a count or a bound can be as large as it is. */
export function countNotes({ count, fit, buffer }: Access): Note[] {
  return furtherNotes(
    fit.need,
    [buffer.size],
    `${count ? quoteSource(count) : 'the count'} comes to ${needText(fit.need)}`,
  );
}

/** "'label' holds 5 bytes; the call needs 3 to 7 bytes with the NUL", after why only part of it is left. */
export function roomNotes(access: Access, demand?: string): Note[] {
  const { buffer, fit, pointer } = access;
  const size = buffer.size ?? (buffer.atStart ? fit.room : undefined);
  const left = fit.room && !buffer.atStart ? roomText(fit.room) : undefined;
  const whole = size ? `${quoteBuffer(access)} ${holds(buffer, size)}` : undefined;
  const room = whole
    ? `${whole}${left ? `, with ${left} left` : ''}`
    : `${quoteBuffer(access)} has ${left ?? 'no'} bytes left`;
  return [
    ...(buffer.atStart
      ? []
      : furtherNotes(fit.room, [buffer.size, fit.need], `part of ${quoteBuffer(access)} is used already`)),
    { place: spanOfOrigin(buffer.origin) ?? pointer, message: demand ? `${room}; ${demand}` : room },
  ];
}

/** "the call needs 3 to 7 bytes with the NUL". Where even the least is too much, the most is the figure to act on. */
export function demandOf(need: Quantity, room: Quantity | undefined): string {
  const { min, max, formula } = need;
  const neverFits = room !== undefined && room.max !== null && min > room.max;
  if (neverFits && max !== null && min < max && formula === undefined) {
    return `the call needs up to ${max} bytes with the NUL, and never fewer than ${min}`;
  }
  return `the call needs ${needText(need)} with the NUL`;
}

/** Where a buffer is declared or allocated, with its size if that is known. */
export function bufferNotes(buffer: Buffer): Note[] {
  const place = spanOfOrigin(buffer.origin);
  const fact = buffer.size ? holds(buffer, buffer.size) : 'comes from here';
  return place ? [{ place, message: `${quoteName(buffer)} ${fact}` }] : [];
}

function holds({ origin }: Buffer, size: Quantity): string {
  const bytes = size.min === size.max ? counted(size.min, 'byte') : `${roomText(size)} bytes`;
  if (origin.kind === 'allocation') return `is allocated with ${bytes}`;
  return origin.kind === 'parameter' && origin.isPresumed ? `is taken to hold ${bytes}` : `holds ${bytes}`;
}
