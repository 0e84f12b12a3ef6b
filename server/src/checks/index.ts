// Turns facts into findings. Each code's file has its rule and wording; this one sees to it that one cause gives
// one finding, and that a fault in a helper is reported either there or on its callers, never both.
import { constantValue } from '../c/constant.js';
import type { Call } from '../c/tree.js';
import type { CallFact, FunctionFacts, Hazard, Unterminated } from '../flow/facts.js';
import type { Span, Token } from '../preprocess/token.js';
import { checkAllocaAlignment } from './alloca-alignment.js';
import { type CheckContext, CheckedFunction } from './checked-function.js';
import { checkDanglingPointer } from './dangling-pointer.js';
import type { Finding, Note } from './finding.js';
import { checkFormatArguments } from './format-argument.js';
import { checkBoundLimit, checkOutputLimit } from './format-limit.js';
import { checkFormatOverflow } from './format-overflow.js';
import { checkFormatTruncation } from './format-truncation.js';
import { callLeadingTo, isInHelper, movedToCaller } from './helpers.js';
import { checkPointerMismatch } from './pointer-mismatch.js';
import { checkRestrict } from './restrict.js';
import { checkOtherSizeofPointers, checkSizeofPointer } from './sizeof-pointer.js';
import { checkResultTested, checkResultUsed } from './snprintf-return.js';
import { checkStringopOverflow } from './stringop-overflow.js';
import { checkCountedReads, checkUnterminatedUse } from './stringop-overread.js';
import { boundedCopyOf, checkStringopTruncation, stringUseNote } from './stringop-truncation.js';

export interface FunctionFindings {
  readonly facts: FunctionFacts;
  readonly findings: readonly Finding[];
}

/** What one function gives on its own. Show these only after `findingsOfFile`. */
export function findingsOf(facts: FunctionFacts, context: CheckContext): Finding[] {
  const checked = new CheckedFunction(facts, context);
  const findings = [...checkAllocaAlignment(checked), ...checkOtherSizeofPointers(checked)];
  const undersized = new Set(findings.map(({ within }) => within));
  const missized = new Set<Call>();
  for (const fact of [...facts.calls, ...facts.helperCalls]) {
    const { call, via } = fact;
    const sizing = checkSizes(fact, checked).filter(() => !followsFrom(fact, undersized));
    if (sizing.some(({ code }) => code !== 'format-truncation')) missized.add(call);
    if (via) findings.push(...sizing.filter(dependsOnArguments).map((finding) => movedToCaller(finding, via, checked)));
    else findings.push(...sizing, ...checkFormatArguments(fact, checked));
  }
  for (const hazard of facts.hazards) {
    const isConsequence =
      hazard.kind === 'unterminated' && hazard.cause.kind === 'call' && missized.has(hazard.cause.call);
    if (!isConsequence)
      findings.push(...checkHazard(hazard, checked).flatMap((finding) => placed(finding, hazard, checked)));
  }
  return withoutRepeats(findings).map(withoutRepeatedNotes);
}

/** The final findings of each function, given all the functions of a file. */
export function findingsOfFile(functions: readonly FunctionFindings[]): Finding[][] {
  // Keyed by token, since a helper may have been parsed again between its own analysis and its caller's.
  const byFault = new Map<Token, Finding[]>();
  for (const finding of functions.flatMap(({ findings }) => findings)) {
    const fault = (finding.inHelper?.fault ?? finding.within).first;
    byFault.set(fault, [...(byFault.get(fault) ?? []), finding]);
  }
  const isReportedInHelper = ({ inHelper, code }: Finding, facts: FunctionFacts) =>
    inHelper !== undefined &&
    (byFault.get(inHelper.fault.first) ?? []).some(
      (other) => other.code === code && (!other.inHelper || isInHelper(other.within, inHelper.name, facts)),
    );
  return functions.map(({ facts, findings }) =>
    findings
      .filter((finding) => !isReportedInHelper(finding, facts))
      .flatMap((finding) => confirmed(finding, functions)),
  );
}

/** The one thing, if any, that is wrong with the sizes in a call. The cause comes before its effects. */
function checkSizes(fact: CallFact, checked: CheckedFunction): Finding[] {
  const hazards = checked.facts.hazards.filter(({ via }) => via === fact.via);
  if (hazards.some((hazard) => hazard.kind === 'result-used' && hazard.call === fact.call)) return [];
  const hasConstantBound = fact.bound?.count !== undefined && constantValue(fact.bound.count) !== undefined;
  const readsUnterminated = hazards.some((hazard) => hazard.kind === 'unterminated' && hazard.use?.call === fact.call);
  const isOnlyUnbounded =
    readsUnterminated && fact.write?.fit.verdict === 'may-exceed' && fact.write.fit.need.max === null;
  const overflows = () =>
    isOnlyUnbounded ? [] : [...checkStringopOverflow(fact, checked), ...checkFormatOverflow(fact, checked)];
  const sizing = firstFound(
    () => checkSizeofPointer(fact, checked),
    () => (hasConstantBound ? checkBoundLimit(fact, checked) : []),
    overflows,
    () => checkBoundLimit(fact, checked),
    () => checkCountedReads(fact),
    () => checkFormatTruncation(fact, checked),
  );
  return [...sizing, ...checkOutputLimit(fact, checked, sizing.length > 0)];
}

function checkHazard(hazard: Hazard, checked: CheckedFunction): Finding[] {
  switch (hazard.kind) {
    case 'unterminated':
      return checkUnterminated(hazard, checked);
    case 'overlap':
      return checkRestrict(hazard);
    case 'result-used':
      return checkResultUsed(hazard);
    case 'result-tested':
      return checkResultTested(hazard, checked);
    case 'dangling':
      return checkDanglingPointer(hazard);
    case 'mismatch':
      return checkPointerMismatch(hazard);
  }
}

function checkUnterminated(hazard: Unterminated, checked: CheckedFunction): Finding[] {
  const copy = boundedCopyOf(hazard);
  return copy ? checkStringopTruncation(hazard, copy, checked) : checkUnterminatedUse(hazard);
}

/** A hazard has a cause and a use, and either may be in a helper. What counts is where its finding sits. */
function placed(finding: Finding, hazard: Hazard, checked: CheckedFunction): Finding[] {
  if (checked.contains(finding.within)) return [finding];
  const use = hazard.kind === 'unterminated' ? hazard.use?.call : undefined;
  const via = hazard.via ?? callLeadingTo(finding.within, checked) ?? use;
  return via ? [movedToCaller(finding, via, checked)] : [];
}

/** Whether the call gets its size or its buffer from one of these. */
function followsFrom({ write, bound, reads, via }: CallFact, calls: ReadonlySet<Span>): boolean {
  if (via && calls.has(via)) return true;
  const origins = [write, bound, ...reads].map((access) => access?.buffer.origin);
  return origins.some((origin) => origin?.kind === 'allocation' && calls.has(origin.call));
}

function dependsOnArguments({ code }: Finding): boolean {
  return code !== 'sizeof-pointer';
}

function confirmed(finding: Finding, functions: readonly FunctionFindings[]): Finding[] {
  const member = finding.ifReadAsString;
  if (!member) return [finding];
  const use = functions.map(({ facts }) => facts.membersReadAsStrings.get(member)).find((span) => span !== undefined);
  return use ? [{ ...finding, notes: [stringUseNote(use), ...finding.notes] }] : [];
}

/** Keeps the first finding of a code at a place, preferring one that needs no confirming. */
function withoutRepeats(findings: readonly Finding[]): Finding[] {
  const kept = new Map<Span, Finding[]>();
  const ordered = findings.toSorted((a, b) => Number(!!a.ifReadAsString) - Number(!!b.ifReadAsString));
  for (const finding of ordered) {
    const earlier = kept.get(finding.within) ?? [];
    if (!earlier.some((other) => isRepeat(finding, other))) kept.set(finding.within, [...earlier, finding]);
  }
  return [...kept.values()].flat();
}

function isRepeat(finding: Finding, other: Finding): boolean {
  if (finding.code !== other.code) return false;
  if (finding.code === 'snprintf-return' || finding.place === other.place) return true;
  return finding.message === other.message && !('literal' in finding.place);
}

function withoutRepeatedNotes(finding: Finding): Finding {
  const isFirst = (note: Note, index: number) =>
    index === finding.notes.findIndex(({ message }) => message === note.message);
  return { ...finding, notes: finding.notes.filter(isFirst) };
}

function firstFound(...checks: (() => Finding[])[]): Finding[] {
  for (const check of checks) {
    const findings = check();
    if (findings.length > 0) return findings;
  }
  return [];
}
