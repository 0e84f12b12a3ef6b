import type { Expression } from '../../c/tree.js';
import type { Hazard } from '../facts.js';
import type { State } from '../state/state.js';

type Unplaced<T> = T extends unknown ? Omit<T, 'via'> : never;

export function noteHazard({ analysis }: State, at: Expression, hazard: Unplaced<Hazard>): void {
  if (!analysis.budget.isSpent)
    analysis.observations.add({ kind: 'hazard', at, hazard: { ...hazard, via: undefined } });
}

export function noteClear({ analysis }: State, at: Expression, hazard: Hazard['kind']): void {
  analysis.observations.add({ kind: 'clear', at, hazard });
}
