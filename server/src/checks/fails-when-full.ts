// `strcpy_s` and its kin never cut. Text that does not fit calls a handler, which by default ends the program.
import type { CallFact } from '../flow/facts.js';
import { failsIfTooLong } from './call-kinds.js';
import type { CheckedFunction } from './checked-function.js';
import { isExcess } from './excess.js';
import type { Finding } from './finding.js';
import { offer } from './fixes/editor.js';
import { enlargeWithBound } from './fixes/enlarge.js';
import { formatExcess } from './format-excess.js';
import { bufferFilledByBound, limitNotes } from './format-truncation.js';
import { stringNotes } from './notes.js';
import { quoteBuffer } from './wording.js';

export function checkFailsWhenFull(fact: CallFact, checked: CheckedFunction): Finding[] {
  const { call, format, truncation, strings } = fact;
  if (!truncation || !isExcess(truncation) || !failsIfTooLong(fact)) return [];
  const filled = bufferFilledByBound(fact, truncation);
  const { place, marks, clause, notes } = formatExcess(fact, truncation, filled && quoteBuffer(filled));
  return [
    {
      code: format ? 'format-truncation' : 'stringop-truncation',
      severity: 'warning',
      message: `the call ${truncation.verdict === 'exceeds' ? 'fails' : 'may fail'}, which by default ends the program: ${clause}`,
      within: call,
      place: format ? place : call.callee,
      marks,
      notes: [...notes, ...strings.flatMap(stringNotes), ...limitNotes(fact, truncation, clause)],
      fixes: offer(checked, (editor) => [enlargeWithBound(editor, fact, truncation)]),
    },
  ];
}
