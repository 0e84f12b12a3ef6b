// Most loops do the same to what matters on every trip: their counters only pick what is worked on.
import type { Variable } from '../../c/tree.js';
import { type Slot, successorsOf } from '../graph/graph.js';
import type { LoopStep } from '../graph/order.js';
import type { Routine } from '../graph/routine.js';
import type { Rules } from './rules.js';
import { variablesIn } from './shapes.js';
import type { Footprint } from './survey.js';
import type { Walks } from './walks.js';

export interface Steadiness {
  /** The variables that one trip leaves to the next. Of those that only count up, that much is worth knowing. */
  readonly carried: readonly Variable[];
  readonly counters: ReadonlySet<Variable>;
}

interface Bearings {
  readonly routine: Routine;
  readonly flows: Rules;
  /** What flows into a judged call. */
  readonly sources: ReadonlySet<Slot>;
}

/** Undefined if a trip builds on the last one in a way that may reach a judged call. */
export function steadinessOf(
  loop: LoopStep,
  footprints: readonly Footprint[],
  { strings, counters, openCounters }: Walks,
  { routine, flows, sources }: Bearings,
): Steadiness | undefined {
  const isSource = (slot: Slot): boolean => sources.has(slot);
  // `table[i].name[0]` walks no one string.
  const walked = strings
    .map(variablesIn)
    .filter((parts) => !parts.some((part) => part.type.kind === 'integer' && counters.has(part)));
  if (walked.flat().some(isSource) || footprints.some(({ grown }) => grown.some(isSource))) return undefined;
  const carried = [...new Set(footprints.flatMap(({ assigned }) => assigned))].filter(
    (variable) => routine.isRegister(variable) && routine.isLive(variable, loop.head),
  );
  // The loop's own test bounds a lone counter anew on each trip.
  const onlyPicks = (variable: Variable): boolean =>
    variable.type.kind === 'integer' &&
    openCounters.includes(variable) &&
    ![...loop.blocks].flatMap(successorsOf).some((to) => !loop.blocks.has(to) && routine.isLive(variable, to)) &&
    !flows.closure(footprints.flatMap(({ offsets }) => offsets)).has(variable);
  const [first, second] = carried.filter(isSource);
  return second || (first && !onlyPicks(first)) ? undefined : { carried, counters };
}
