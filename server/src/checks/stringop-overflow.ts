import type { Access, CallFact } from '../flow/facts.js';
import type { CheckedFunction } from './checked-function.js';
import { isExcess, severityOf } from './excess.js';
import type { Finding, Note } from './finding.js';
import { correctBound } from './fixes/bound.js';
import { offer } from './fixes/editor.js';
import { enlarge } from './fixes/enlarge.js';
import { demandOf, furtherNotes, roomNotes, stringNotes } from './notes.js';
import { needText, quoteCallee, roomClause } from './wording.js';

export function checkStringopOverflow(fact: CallFact, checked: CheckedFunction): Finding[] {
  const { bound, write, format } = fact;
  if (bound && isExcess(bound.fit)) return [boundPastRoom(fact, bound, checked)];
  return write && isExcess(write.fit) && (!format || bound) ? [writePastEnd(fact, write, checked)] : [];
}

/** A bound only permits a write, so it is an error only if the write itself is certain to go too far. */
function boundPastRoom(fact: CallFact, bound: Access, checked: CheckedFunction): Finding {
  const { call } = fact;
  const { need } = bound.fit;
  const appendsNul = /^(str|wcs)ncat$/.test(fact.name);
  return {
    code: 'stringop-overflow',
    severity: severityOf(fact.write),
    message: `the bound lets ${quoteCallee(call)} write ${needText(need)}${appendsNul ? ' with the NUL' : ''} into ${roomClause(bound)}`,
    within: call,
    place: bound.count ?? call.callee,
    marks: [bound.pointer],
    notes: [...furtherNotes(need, [bound.buffer.size]), ...roomNotes(bound)],
    fixes: offer(checked, (editor) => [correctBound(editor, fact, bound), enlarge(editor, fact, bound)]),
  };
}

function writePastEnd(fact: CallFact, write: Access, checked: CheckedFunction): Finding {
  const { call } = fact;
  const { need, room } = write.fit;
  const sources = write.count ? [] : fact.strings.filter(({ expression }) => expression !== write.pointer);
  const notes: Note[] = [
    ...sources.flatMap(stringNotes),
    ...furtherNotes(need, [write.buffer.size, ...sources.map(({ length }) => length)]),
    ...roomNotes(write, sources.length > 0 ? demandOf(need, room) : undefined),
  ];
  return {
    code: 'stringop-overflow',
    severity: severityOf(write),
    message: `${quoteCallee(call)} writes ${needText(need)} into ${roomClause(write)}`,
    within: call,
    place: call.callee,
    marks: write.count ? [write.count] : sources.map(({ expression }) => expression),
    notes,
    fixes: offer(checked, (editor) => [enlarge(editor, fact, write)]),
  };
}
