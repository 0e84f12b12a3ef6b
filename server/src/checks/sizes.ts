import { constantValue } from '../c/constant.js';
import type { CallFact } from '../flow/facts.js';
import type { CheckedFunction } from './checked-function.js';
import { checkFailsWhenFull } from './fails-when-full.js';
import type { Finding } from './finding.js';
import { checkBoundLimit, checkOutputLimit } from './format-limit.js';
import { checkFormatOverflow } from './format-overflow.js';
import { checkFormatTruncation } from './format-truncation.js';
import { checkSizeofPointer } from './sizeof-pointer.js';
import { checkStringopOverflow } from './stringop-overflow.js';
import { checkCountedReads } from './stringop-overread.js';

/** The one thing, if any, that is wrong with the sizes in a call. The cause comes before its effects. */
export function checkSizes(fact: CallFact, checked: CheckedFunction): Finding[] {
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
    () => checkFailsWhenFull(fact, checked),
    () => checkFormatTruncation(fact, checked),
  );
  return [...sizing, ...checkOutputLimit(fact, checked, sizing.length > 0)];
}

function firstFound(...checks: (() => Finding[])[]): Finding[] {
  for (const check of checks) {
    const findings = check();
    if (findings.length > 0) return findings;
  }
  return [];
}
