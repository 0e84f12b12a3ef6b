// A guard that only one of the paths to a call went through is no limit on the call: after `if (n > 99) log();`
// nothing says that `n` reaches 99. So what fails on some paths only must also fail on all of them merged.
import type { Call } from '../../c/tree.js';
import type { Verdict } from '../facts.js';
import { joinAll } from '../merge/join.js';
import type { State } from '../state/state.js';
import { FAILS_BY_A_CONSTANT, isExcess } from './fit.js';
import { fitsOf, withVerdicts } from './merge-facts.js';
import type { Observation } from './observations.js';

/** Runs a call on each state, and gives the states after it. */
export function runConfirmed(states: readonly State[], run: (state: State) => State[]): State[] {
  const [first] = states;
  if (first === undefined) return [];
  const { analysis } = first;
  if (states.length === 1 || analysis.isConfirming) return states.flatMap(run);
  const { observations } = analysis;
  const observe = (state: State) => {
    const [mark, before] = [observations.mark(), state.copy()];
    const after = run(state);
    return { before, after, seen: observations.rollBack(mark) };
  };
  const paths = states.map(observe);
  const trusted = paths.some((path) => !path.before.isDoubtful)
    ? paths.filter((path) => !path.before.isDoubtful)
    : paths;
  let confirmed: Set<Call> | undefined;
  const isConfirmed = (call: Call): boolean => {
    if (trusted.every((path) => failingCalls(path.seen).has(call))) return true;
    if (confirmed === undefined) {
      analysis.isConfirming = true;
      confirmed = failingCalls(observe(joinAll(trusted.map((path) => path.before))).seen);
      analysis.isConfirming = false;
    }
    return confirmed.has(call);
  };
  for (const path of paths) {
    for (const observation of path.seen) {
      const failures = observation.kind === 'call' ? fitsOf(observation.fact).filter(isExcess) : [];
      const stands = (call: Call) =>
        trusted.includes(path) && (failures.some((fit) => FAILS_BY_A_CONSTANT.has(fit)) || isConfirmed(call));
      const isExcused = observation.kind === 'call' && failures.length > 0 && !stands(observation.fact.call);
      observations.add(isExcused ? { kind: 'call', fact: withVerdicts(observation.fact, excuse) } : observation);
    }
  }
  return paths.flatMap((path) => path.after);
}

const excuse = (verdict: Verdict): Verdict => (verdict === 'fits' ? verdict : 'unknown');

function failingCalls(seen: readonly Observation[]): Set<Call> {
  return new Set(
    seen.flatMap((each) => (each.kind === 'call' && fitsOf(each.fact).some(isExcess) ? each.fact.call : [])),
  );
}
