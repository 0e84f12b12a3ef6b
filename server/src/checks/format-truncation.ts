import type { CallFact, Fit } from '../flow/facts.js';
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
  if (onlyMeasures || result === 'cast-to-void' || (result === 'used' && checked.level === 1)) return [];
  const destination = fact.write ?? fact.bound;
  const { place, marks, clause, notes } = formatExcess(
    fact,
    truncation,
    destination ? quoteBuffer(destination) : 'the destination',
  );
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
      notes: [...notes, ...boundNotes(fact, truncation)],
      fixes: offer(checked, (editor) => [
        castToUnsignedChar(editor, fact, truncation),
        enlargeWithBound(editor, fact, truncation),
        limitPrecision(editor, fact, truncation),
        markAsIntended(editor, fact),
      ]),
    },
  ];
}

/** Points at the buffer if the bound is all of its room, and otherwise at the bound. */
function boundNotes({ bound, call }: CallFact, { need, room }: Fit): Note[] {
  const demand = demandOf(need, room);
  const actual = bound?.fit.room;
  if (bound && actual && actual.min === room?.min && actual.max === room.max) return roomNotes(bound, demand);
  const limit = room ? `the bound is ${roomText(room)}; ` : '';
  return [...furtherNotes(room, [need]), { place: bound?.count ?? call, message: limit + demand }];
}

function markAsIntended(editor: Editor, { call, format }: CallFact): Proposal | undefined {
  const location = format?.family === 'printf' && editor.isStatement(call) ? editor.locate(call) : undefined;
  return (
    location && { title: 'Mark the truncation as intended with (void)', edits: [insertBefore(location, '(void)')] }
  );
}
