import type { Access, CallFact, FormatAlternative, PieceFact } from '../flow/facts.js';
import type { CheckedFunction } from './checked-function.js';
import { isExcess, severityOf } from './excess.js';
import type { Finding } from './finding.js';
import { useSnprintf } from './fixes/bound.js';
import { castToUnsignedChar, limitPrecision, limitScanWidth } from './fixes/directive.js';
import { offer } from './fixes/editor.js';
import { enlarge } from './fixes/enlarge.js';
import { formatExcess, placeOf } from './format-excess.js';
import { demandOf, roomNotes } from './notes.js';
import { needText, quote, quoteBuffer, roomClause } from './wording.js';

export function checkFormatOverflow(fact: CallFact, checked: CheckedFunction): Finding[] {
  const { format, write, bound } = fact;
  if (!format || bound) return [];
  if (format.family !== 'scanf') return write && isExcess(write.fit) ? [printOverflow(fact, write, checked)] : [];
  return format.alternatives.flatMap((alternative) =>
    alternative.pieces.flatMap((piece) =>
      piece.store && isExcess(piece.store.fit) ? [scanOverflow(fact, alternative, piece, piece.store, checked)] : [],
    ),
  );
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
    notes: [...notes, ...roomNotes(write, demandOf(fit.need, fit.room))],
    fixes: offer(checked, (editor) => [
      castToUnsignedChar(editor, fact, fit),
      enlarge(editor, fact, write),
      useSnprintf(editor, fact, write),
      limitPrecision(editor, fact, fit),
    ]),
  };
}

function scanOverflow(
  fact: CallFact,
  alternative: FormatAlternative,
  pieceFact: PieceFact,
  store: Access,
  checked: CheckedFunction,
): Finding {
  const { piece } = pieceFact;
  const { need } = store.fit;
  const directive = piece.kind === 'directive' ? piece : undefined;
  const amount = need.max === null ? 'has no width, so it stores any number of bytes' : `stores ${needText(need)}`;
  const withNul = need.max !== null && directive?.conversion !== 'c' ? ' with the NUL' : '';
  return {
    code: 'format-overflow',
    // The input may end, or fail to match, before this directive.
    severity: 'warning',
    message: `${quote(directive?.text ?? '')} ${amount}${withNul} into ${roomClause(store)}`,
    within: fact.call,
    place: placeOf(alternative, pieceFact),
    marks: [store.pointer],
    notes: roomNotes(store),
    fixes: offer(checked, (editor) => [
      enlarge(editor, fact, store),
      directive && limitScanWidth(editor, fact, directive, store),
    ]),
  };
}
