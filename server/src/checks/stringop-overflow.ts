import type { Access, CallFact } from '../flow/facts.js';
import type { CheckedFunction } from './checked-function.js';
import { isExcess, severityOf } from './excess.js';
import type { Finding } from './finding.js';
import { correctBound } from './fixes/bound.js';
import { offer } from './fixes/editor.js';
import { enlarge } from './fixes/enlarge.js';
import { countNotes, demandOf, furtherNotes, roomNotes, stringNotes } from './notes.js';
import { accessText, needText, quoteBuffer, quoteCallee, roomClause, wrapText } from './wording.js';

export function checkStringopOverflow(fact: CallFact, checked: CheckedFunction): Finding[] {
  const { bound, write, format } = fact;
  if (bound && isExcess(bound.fit)) return [boundPastRoom(fact, bound, checked)];
  return write && isExcess(write.fit) && (!format || bound) ? [writePastEnd(fact, write, checked)] : [];
}

/** A bound only permits a write, so it is an error only if the write itself is certain to go too far. */
function boundPastRoom(fact: CallFact, bound: Access, checked: CheckedFunction): Finding {
  const { call, write } = fact;
  const { need } = bound.fit;
  const severity = severityOf(write);
  const appendsNul = /^(str|wcs)ncat$/.test(fact.name);
  const wrap = wrapText(bound);
  return {
    code: 'stringop-overflow',
    severity,
    message: wrap
      ? `${wrap}, which lets ${quoteCallee(call)} write past the end of ${quoteBuffer(bound)}`
      : `the bound lets ${quoteCallee(call)} write ${needText(need)}${appendsNul ? ' with the NUL' : ''} into ${roomClause(bound)}`,
    within: call,
    place: bound.count ?? call.callee,
    marks: [bound.pointer],
    notes: [
      ...countNotes(bound),
      ...roomNotes(bound, severity === 'error' && write ? `the call writes ${needText(write.fit.need)}` : undefined),
    ],
    fixes: offer(checked, (editor) => [correctBound(editor, fact, bound), enlarge(editor, fact, bound)]),
  };
}

function writePastEnd(fact: CallFact, write: Access, checked: CheckedFunction): Finding {
  const { call } = fact;
  const { need, room } = write.fit;
  const sources = write.count ? [] : fact.strings.filter(({ expression }) => expression !== write.pointer);
  const appends = /(str|wcs)[nl]?cat$/.test(fact.name);
  const explained = [write.buffer.size, ...sources.map(({ length }) => length)];
  const claim = appends ? `${quoteBuffer(write)} holds a string already` : `it needs ${needText(need)}`;
  const notes = [
    ...sources.flatMap(stringNotes),
    ...(write.count
      ? countNotes(write)
      : furtherNotes(need.min === need.max && !appends ? undefined : need, explained, claim)),
    ...roomNotes(write, sources.length > 0 ? demandOf(need, room) : undefined),
  ];
  return {
    code: 'stringop-overflow',
    severity: severityOf(write),
    message: appends
      ? `${quoteCallee(call)} makes a string of ${needText(need)} in ${roomClause(write)}`
      : accessText(call, 'write', write),
    within: call,
    place: call.callee,
    marks: write.count ? [write.count] : sources.map(({ expression }) => expression),
    notes,
    fixes: offer(checked, (editor) => [enlarge(editor, fact, write)]),
  };
}
