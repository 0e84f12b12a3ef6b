import type { Access, CallFact } from '../flow/facts.js';
import { appends, boundsSource, countUnitOf, modelOf } from './call-kinds.js';
import { type CheckedFunction, findAll } from './checked-function.js';
import { isExcess, severityOf } from './excess.js';
import type { Finding, Note } from './finding.js';
import { correctBound, countInCharacters } from './fixes/bound.js';
import { offer } from './fixes/editor.js';
import { enlarge } from './fixes/enlarge.js';
import { countNotes, demandOf, furtherNotes, roomNotes, stringNotes } from './notes.js';
import {
  accessText,
  needAgainstRoom,
  needText,
  quoteBuffer,
  quoteCallee,
  quoteSource,
  roomClause,
  wrapText,
} from './wording.js';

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
  const appendsNul = boundsSource(fact);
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
      ...unitNotes(fact, bound, checked),
      ...countNotes(bound),
      ...roomNotes(bound, severity === 'error' && write ? `the call writes ${needText(write.fit.need)}` : undefined),
    ],
    fixes: offer(checked, (editor) => [
      correctBound(editor, fact, bound) ?? countInCharacters(editor, fact, bound),
      enlarge(editor, fact, bound),
    ]),
  };
}

function writePastEnd(fact: CallFact, write: Access, checked: CheckedFunction): Finding {
  const { call } = fact;
  const { need, room } = write.fit;
  const sources = write.count ? [] : fact.strings.filter(({ expression }) => expression !== write.pointer);
  const isAppend = appends(fact);
  const explained = [write.buffer.size, ...sources.map(({ length }) => length)];
  const claim = isAppend ? `the string already in ${quoteBuffer(write)} takes room` : `it needs ${needText(need)}`;
  const notes = [
    ...unitNotes(fact, write, checked),
    // Where something is appended again and again, it is not its own fixed length that is at fault.
    ...sources
      .filter(({ length }) => !isAppend || need.min === need.max || length.min !== length.max)
      .flatMap(stringNotes),
    ...(write.count
      ? countNotes(write)
      : furtherNotes(need.min === need.max && !isAppend ? undefined : need, explained, claim)),
    ...roomNotes(write, sources.length > 0 ? demandOf(need, room) : undefined),
  ];
  return {
    code: 'stringop-overflow',
    severity: severityOf(write),
    message: describeWrite(fact, write),
    within: call,
    place: call.callee,
    marks: write.count ? [write.count] : sources.map(({ expression }) => expression),
    notes,
    fixes: offer(checked, (editor) => [countInCharacters(editor, fact, write), enlarge(editor, fact, write)]),
  };
}

function describeWrite(fact: CallFact, write: Access): string {
  const { call } = fact;
  const [name, amount] = [quoteCallee(call), needAgainstRoom(write.fit)];
  if (appends(fact)) return `${name} makes a string of ${amount} in ${roomClause(write)}`;
  // A function with no row is judged by its prototype, which says what it may use and not what it does.
  const isDeclared = !modelOf(fact) && write.fit.need.reasons.some(({ kind }) => kind === 'library');
  return isDeclared
    ? `${name} is declared to take an array of ${amount}, but is given ${roomClause(write)}`
    : accessText(call, 'write', write);
}

/** `sizeof` gives bytes, where a wide function wants characters. */
function unitNotes(fact: CallFact, { count }: Access, { target }: CheckedFunction): Note[] {
  const unit = countUnitOf(fact, target);
  if (!count || unit === 1n) return [];
  const isInBytes =
    findAll(count, 'sizeof').length > 0 && findAll(count, 'binary').every(({ operator }) => operator !== '/');
  const remark = isInBytes ? `, but ${quoteSource(count)} is in bytes` : '';
  return [{ place: count, message: `${quoteCallee(fact.call)} counts in characters of ${unit} bytes${remark}` }];
}
