import type { Access, CallFact } from '../flow/facts.js';
import type { CheckedFunction } from './checked-function.js';
import { isExcess, severityOf } from './excess.js';
import type { Finding } from './finding.js';
import { useSnprintf } from './fixes/bound.js';
import { castToUnsignedChar, limitPrecision } from './fixes/directive.js';
import { offer } from './fixes/editor.js';
import { enlarge } from './fixes/enlarge.js';
import { formatExcess } from './format-excess.js';
import { demandOf, roomNotes } from './notes.js';
import { checkScanOverflow } from './scan-overflow.js';
import { quoteBuffer } from './wording.js';

export function checkFormatOverflow(fact: CallFact, checked: CheckedFunction): Finding[] {
  const { format, write, bound } = fact;
  if (!format || bound) return [];
  if (format.family !== 'scanf') return write && isExcess(write.fit) ? [printOverflow(fact, write, checked)] : [];
  return checkScanOverflow(fact, checked);
}

function printOverflow(fact: CallFact, write: Access, checked: CheckedFunction): Finding {
  const { fit } = write;
  const { place, marks, clause, notes } = formatExcess(fact, fit, quoteBuffer(write));
  return {
    code: 'format-overflow',
    severity: severityOf(write),
    message: clause,
    within: fact.call,
    place,
    marks,
    notes: [...notes, ...roomNotes(write, demandOf(fit.need, fit.room, clause))],
    fixes: offer(checked, (editor) => [
      castToUnsignedChar(editor, fact, fit),
      enlarge(editor, fact, write),
      useSnprintf(editor, fact, write),
      limitPrecision(editor, fact, fit),
    ]),
  };
}
