import type { Access, CallFact, Fit } from '../flow/facts.js';
import type { CheckedFunction } from './checked-function.js';
import { isExcess } from './excess.js';
import type { Finding, Note } from './finding.js';
import { castToUnsignedChar, limitPrecision } from './fixes/directive.js';
import { type Editor, insertBefore, offer, type Proposal } from './fixes/editor.js';
import { enlargeWithBound } from './fixes/enlarge.js';
import { formatExcess } from './format-excess.js';
import { demandOf, furtherNotes, roomNotes } from './notes.js';
import { quoteBuffer, roomText } from './wording.js';

export function checkFormatTruncation(fact: CallFact, checked: CheckedFunction): Finding[] {
  const { format, truncation, result } = fact;
  if (!format || !truncation || !isExcess(truncation)) return [];
  const onlyMeasures = truncation.room?.max === 0n;
  const isForeseen = result === 'used' || isKeptInside(truncation);
  if (onlyMeasures || result === 'cast-to-void' || (isForeseen && checked.level === 1)) return [];
  const filled = bufferFilledByBound(fact, truncation);
  const { place, marks, clause, notes } = formatExcess(fact, truncation, filled && quoteBuffer(filled));
  const isCertain = truncation.verdict === 'exceeds';
  // Where its output does not fit, strftime returns 0 and leaves the contents undefined.
  const outcome = format.family === 'strftime' ? 'lost' : 'truncated';
  return [
    {
      code: 'format-truncation',
      severity: isCertain ? 'warning' : 'info',
      message: `output ${isCertain ? 'is' : 'may be'} ${outcome}: ${clause}`,
      within: fact.call,
      place,
      marks,
      notes: [...notes, ...limitNotes(fact, truncation, clause)],
      fixes: offer(checked, (editor) => [
        castToUnsignedChar(editor, fact, truncation),
        enlargeWithBound(editor, fact, truncation),
        limitPrecision(editor, fact, truncation),
        markAsIntended(editor, fact),
      ]),
    },
  ];
}

/** `if (used < size) snprintf(buf + used, size - used, ...)` allows for a full buffer. For a short text that is no sign of one. */
function isKeptInside({ verdict, need, room }: Fit): boolean {
  return (
    verdict === 'may-exceed' &&
    room !== undefined &&
    room.min <= 1n &&
    2n * need.expected <= (room.max ?? Infinity) &&
    room.reasons.some(({ kind }) => kind === 'guard')
  );
}

/** The destination, if the bound is all of its room. Otherwise it is the bound that is too small. */
export function bufferFilledByBound({ bound }: CallFact, { room }: Fit): Access | undefined {
  const actual = bound?.fit.room;
  return actual && actual.min === room?.min && actual.max === room.max && actual.formula === room.formula
    ? bound
    : undefined;
}

/** Where the buffer or the bound gets its size. */
export function limitNotes(fact: CallFact, truncation: Fit, message: string): Note[] {
  const { need, room } = truncation;
  const demand = demandOf(need, room, message);
  const filled = bufferFilledByBound(fact, truncation);
  if (filled || !room) return filled ? roomNotes(filled, demand) : [];
  const claim = `the bound is ${roomText(room)}`;
  const place = fact.bound?.count ?? fact.call;
  return [...furtherNotes(room, [need], claim), ...(demand ? [{ place, message: `${claim}; ${demand}` }] : [])];
}

function markAsIntended(editor: Editor, { call, format }: CallFact): Proposal | undefined {
  const location = format?.family === 'printf' && editor.isStatement(call) ? editor.locate(call) : undefined;
  return (
    location && { title: 'Mark the truncation as intended with (void)', edits: [insertBefore(location, '(void)')] }
  );
}
