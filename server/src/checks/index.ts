// Turns facts into findings. Each code's file has its rule and wording; this one sees to it that one cause gives
// one finding, on the call that the user can change.
import type { Call } from '../c/tree.js';
import type { CallFact, FunctionFacts, Hazard, Unterminated } from '../flow/facts.js';
import type { Span } from '../preprocess/token.js';
import { STORE } from '../summaries/summary.js';
import { checkAllocaAlignment } from './alloca-alignment.js';
import { checkStore, checkStores } from './character-store.js';
import { type CheckContext, CheckedFunction } from './checked-function.js';
import { checkDanglingPointer } from './dangling-pointer.js';
import type { Finding } from './finding.js';
import { checkFormatArguments } from './format-argument.js';
import { isCallersFault, movedToCaller } from './helpers.js';
import { checkPointerMismatch } from './pointer-mismatch.js';
import { withoutRepeats } from './repeats.js';
import { checkRestrict } from './restrict.js';
import { checkOtherSizeofPointers } from './sizeof-pointer.js';
import { checkSizes } from './sizes.js';
import { checkResultTested, checkResultUsed } from './snprintf-return.js';
import { checkUnterminatedUse } from './stringop-overread.js';
import { boundedCopyOf, checkStringopTruncation } from './stringop-truncation.js';
import { checkUnprovenWrites } from './unproven-write.js';

export { findingsOfFile, standsAlone } from './file-wide.js';

/** What one function gives on its own. Show these only after `findingsOfFile`. */
export function findingsOf(facts: FunctionFacts, context: CheckContext): Finding[] {
  const checked = new CheckedFunction(facts, context);
  const findings = [...checkAllocaAlignment(checked), ...checkOtherSizeofPointers(checked)];
  const undersized = new Set(findings.map(({ within }) => within));
  const missized = new Set<Call>();
  const faultyCalls = new Set<Call>();
  for (const fact of [...facts.calls, ...facts.helperCalls]) {
    const { call, via } = fact;
    const sizing = (fact.name === STORE ? checkStore(fact, checked) : checkSizes(fact, checked)).filter(
      () => !followsFrom(fact, undersized),
    );
    if (sizing.some(({ code }) => code !== 'format-truncation')) missized.add(call);
    if (via) {
      const [fault] = faultyCalls.has(via) ? [] : sizing.filter((finding) => isCallersFault(finding, fact, checked));
      if (fault) {
        faultyCalls.add(via);
        findings.push(movedToCaller(fault, via, fact.route ?? [], checked));
      }
    } else {
      findings.push(...sizing, ...checkFormatArguments(fact, checked));
    }
  }
  findings.push(...checkStores(facts.stores, [...facts.calls, ...facts.helperCalls], checked));
  for (const hazard of facts.hazards) {
    const isConsequence =
      hazard.kind === 'unterminated' &&
      hazard.cause.kind === 'call' &&
      (missized.has(hazard.cause.call) || faultyCalls.has(hazard.cause.via ?? hazard.cause.call));
    if (isConsequence) continue;
    findings.push(...checkHazard(hazard, checked).flatMap((finding) => placed(finding, hazard, checked)));
  }
  const found = withoutRepeats(findings);
  return checked.audits ? [...found, ...checkUnprovenWrites(found, checked)] : found;
}

function checkHazard(hazard: Hazard, checked: CheckedFunction): Finding[] {
  switch (hazard.kind) {
    case 'unterminated':
      return checkUnterminated(hazard, checked);
    case 'overlap':
      return checkRestrict(hazard, checked);
    case 'result-used':
      return checkResultUsed(hazard);
    case 'result-tested':
      return checkResultTested(hazard, checked);
    case 'dangling':
      return checkDanglingPointer(hazard, checked);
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
  const cause = hazard.kind === 'unterminated' && hazard.cause.kind === 'call' ? hazard.cause : undefined;
  const via = (cause?.call === finding.within ? cause.via : undefined) ?? hazard.via;
  return via ? [movedToCaller(finding, via, [], checked)] : [];
}

/** Whether the call gets its size or its buffer from one of these. */
function followsFrom({ write, bound, reads, via }: CallFact, calls: ReadonlySet<Span>): boolean {
  if (via && calls.has(via)) return true;
  const origins = [write, bound, ...reads].map((access) => access?.buffer.origin);
  return origins.some((origin) => origin?.kind === 'allocation' && calls.has(origin.call));
}
