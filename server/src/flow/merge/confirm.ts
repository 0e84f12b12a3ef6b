// A guard that only one of the paths to a call went through is no limit on the call: after `if (n > 99) log();`
// nothing says that `n` reaches 99. So what fails on some paths only must also fail on all of them merged.
import type { Call } from '../../c/tree.js';
import { lenientReading } from '../../ranges/bounds.js';
import type { CallFact, Verdict } from '../facts.js';
import { failsByConstant, isExcess } from '../judge/fit.js';
import { fitsOf, withVerdicts } from '../judge/merge-facts.js';
import type { Analysis } from '../state/context.js';
import type { Observation } from '../state/observations.js';
import type { State } from '../state/state.js';
import { joinAll } from './join.js';

/** Runs a call on each state, and gives the states after it. */
export function runConfirmed(states: readonly State[], run: (state: State) => State[]): State[] {
  const [first] = states;
  if (first === undefined) return [];
  const { analysis } = first;
  if (states.length === 1) return run(first);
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
    const key = `${analysis.identityOf(fact.call)} ${bufferOf(fact, analysis)}`;
    const isRival = (each: Observation) =>
      each.kind === 'call' &&
      each.fact.call === fact.call &&
      bufferOf(each.fact, analysis) !== bufferOf(fact, analysis);
    const peers = trusted.filter((path) => !path.seen.some(isRival));
    if (peers.length <= 1) return true;
    if (!confirmed.has(key)) {
      const merged = joinAll(peers.map((path) => path.before.copy()));
      merged.reading = lenientReading;
      confirmed.set(key, failingCalls(observe(merged).seen).has(fact.call));
    }
    return confirmed.get(key) === true;
  };
  for (const path of paths) {
    const stands = (fact: CallFact): boolean => {
      const failures = fitsOf(fact).filter(isExcess);
      if (failures.length === 0) return true;
      return trusted.includes(path) && (failures.some(failsByConstant) || isConfirmed(fact));
    };
    for (const each of path.seen) {
      if (!trusted.includes(path) && (each.kind === 'hazard' || each.kind === 'deferred')) continue;
      observations.add(
        each.kind !== 'call' || stands(each.fact) ? each : { kind: 'call', fact: withVerdicts(each.fact, excuse) },
      );
    }
  }
  return paths.flatMap((path) => path.after);
}

/** What `realloc` gives is another buffer under the same name. */
function bufferOf({ write }: CallFact, analysis: Analysis): string {
  const origin = write?.buffer.origin;
  const isResized = origin?.kind === 'allocation' && origin.call.arguments.some(({ type }) => type.kind === 'pointer');
  return `${origin?.kind} ${write?.buffer.name} ${isResized ? analysis.identityOf(origin) : ''}`;
}

const excuse = (verdict: Verdict): Verdict => (verdict === 'fits' ? verdict : 'unknown');

function failingCalls(seen: readonly Observation[]): Set<Call> {
  return new Set(
    seen.flatMap((each) => (each.kind === 'call' && fitsOf(each.fact).some(isExcess) ? each.fact.call : [])),
  );
}

/** Runs something that judges no size on each state. A path with more doubts than another shows no hazard. */
export function runTrusting<Result>(states: readonly State[], run: (state: State) => Result): Result[] {
  const fewestDoubts = states.length > 1 ? Math.min(...states.map(({ doubts }) => doubts)) : Infinity;
  return states.map((state) => {
    const { observations } = state.analysis;
    const [mark, isTrusted] = [observations.mark(), state.doubts <= fewestDoubts];
    const result = run(state);
    for (const each of isTrusted ? [] : observations.rollBack(mark)) {
      if (each.kind === 'call') observations.add({ kind: 'call', fact: withVerdicts(each.fact, excuse) });
      else if (each.kind !== 'hazard' && each.kind !== 'deferred') observations.add(each);
    }
    return result;
  });
}
