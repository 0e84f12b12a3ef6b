// A guard that only one of the paths to a call went through is no limit on the call: after `if (n > 99) log();`
// nothing says that `n` reaches 99. So what fails on some paths only must also fail on all of them merged.
import type { Call } from '../../c/tree.js';
import type { CallFact, Verdict } from '../facts.js';
import { joinAll } from './join.js';
import type { State } from '../state/state.js';
import { FAILS_BY_A_CONSTANT, isExcess } from '../judge/fit.js';
import { fitsOf, withVerdicts } from '../judge/merge-facts.js';
import type { Observation } from '../judge/observations.js';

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
  const fewestDoubts = Math.min(...paths.map((path) => path.before.doubts));
  const trusted = paths.filter((path) => path.before.doubts === fewestDoubts);
  const confirmed = new Map<string, boolean>();
  const isConfirmed = (fact: CallFact): boolean => {
    // Where the guard also chose the buffer, only the paths with that buffer can speak for it.
    const key = `${analysis.identityOf(fact.call)} ${bufferOf(fact)}`;
    const isRival = (each: Observation) =>
      each.kind === 'call' && each.fact.call === fact.call && bufferOf(each.fact) !== bufferOf(fact);
    const peers = trusted.filter((path) => !path.seen.some(isRival));
    if (peers.length <= 1) return true;
    if (!confirmed.has(key)) {
      analysis.isConfirming = true;
      confirmed.set(key, failingCalls(observe(joinAll(peers.map((path) => path.before))).seen).has(fact.call));
      analysis.isConfirming = false;
    }
    return confirmed.get(key) === true;
  };
  for (const path of paths) {
    const stands = (fact: CallFact): boolean => {
      const failures = fitsOf(fact).filter(isExcess);
      if (failures.length === 0) return true;
      return trusted.includes(path) && (failures.some((fit) => FAILS_BY_A_CONSTANT.has(fit)) || isConfirmed(fact));
    };
    for (const each of path.seen) {
      observations.add(
        each.kind !== 'call' || stands(each.fact) ? each : { kind: 'call', fact: withVerdicts(each.fact, excuse) },
      );
    }
  }
  return paths.flatMap((path) => path.after);
}

const bufferOf = ({ write }: CallFact): string => `${write?.buffer.origin.kind} ${write?.buffer.name}`;

const excuse = (verdict: Verdict): Verdict => (verdict === 'fits' ? verdict : 'unknown');

function failingCalls(seen: readonly Observation[]): Set<Call> {
  return new Set(
    seen.flatMap((each) => (each.kind === 'call' && fitsOf(each.fact).some(isExcess) ? each.fact.call : [])),
  );
}
