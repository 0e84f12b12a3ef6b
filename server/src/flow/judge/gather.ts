// Makes one fact of all that was observed at one place.
import type { Call, Expression } from '../../c/tree.js';
import type { CallFact, Hazard, StringFact } from '../facts.js';
import type { Observation } from '../state/observations.js';
import { mergeCalls, mergeStrings } from './merge-facts.js';

/** One fact for each call, and for each way of reaching it through another function. */
export function callsAmong(observations: readonly Observation[]): CallFact[] {
  const facts = new Map<Call, CallFact>();
  for (const observation of observations) {
    if (observation.kind !== 'call') continue;
    const { fact } = observation;
    const known = facts.get(fact.call);
    facts.set(fact.call, known ? mergeCalls(known, fact) : fact);
  }
  return [...facts.values()];
}

export function hazardsAmong(observations: readonly Observation[]): Hazard[] {
  const found = new Map<Expression, Hazard[]>();
  for (const observation of observations) {
    if (observation.kind !== 'hazard') continue;
    const { at, hazard } = observation;
    const known = found.get(at) ?? [];
    const twin = known.find((other) => other.kind === hazard.kind);
    if (twin === undefined) found.set(at, [...known, hazard]);
    else if (hazard.kind === 'unterminated' && !hazard.isCertain)
      found.set(
        at,
        known.map((other) => (other === twin ? hazard : other)),
      );
  }
  for (const observation of observations) {
    const known = observation.kind === 'clear' ? found.get(observation.at) : undefined;
    if (known && observation.kind === 'clear') {
      found.set(
        observation.at,
        known.flatMap((hazard) => (hazard.kind === observation.hazard ? onSomePaths(hazard) : hazard)),
      );
    }
  }
  const hazards = [...found.values()].flat();
  // Once a result has been tested or used wrongly, its later uses are the same fault.
  const isRepeat = (hazard: Hazard, index: number): boolean =>
    hazard.kind === 'result-used' &&
    hazards.some(
      (other, at) =>
        (other.kind === 'result-tested' || (other.kind === hazard.kind && at < index)) &&
        other.source === hazard.source,
    );
  return hazards.filter((hazard, index) => !isRepeat(hazard, index));
}

export function stringAmong(observations: readonly Observation[]): StringFact | undefined {
  const facts = observations.flatMap((observation) => (observation.kind === 'string' ? observation.fact : []));
  return facts.length > 0 ? facts.reduce(mergeStrings) : undefined;
}

/** What is left of a hazard that only some paths have. */
function onSomePaths(hazard: Hazard): Hazard[] {
  return hazard.kind === 'unterminated' ? [{ ...hazard, isCertain: false }] : [];
}
