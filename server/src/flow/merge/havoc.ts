// The cheap way round a loop: forget all that it can change, so that one trip from there covers every trip.
import type { Variable } from '../../c/tree.js';
import { variableObject } from '../evaluate/declare.js';
import { forgetExposed } from '../memory/forget.js';
import type { Footprint } from '../plan/survey.js';
import { staleMark, withRuns } from '../state/contents.js';
import type { State } from '../state/state.js';
import { anyValue } from '../state/unknowns.js';
import { placesOf, pointerTo, startOf, type Value } from '../state/values.js';

export function havoc(state: State, footprints: readonly Footprint[]): void {
  const { analysis } = state;
  const all = (pick: (footprint: Footprint) => readonly Variable[]) => new Set(footprints.flatMap(pick));
  const [mentioned, assigned] = [all((each) => each.mentioned), all((each) => each.assigned)];
  const changesMemory = footprints.some((each) => each.changesMemory);
  const copiesPointers = changesMemory || [...assigned].some((variable) => variable.type.kind !== 'integer');
  analysis.spend(mentioned.size);
  const reachable = [...mentioned].flatMap((variable): Value | [] => {
    const isRegister = analysis.routine.isRegister(variable);
    return state.values.get(variable) ?? (isRegister ? [] : pointerTo(startOf(variableObject(analysis, variable))));
  });
  if (copiesPointers) for (const value of reachable) state.escape(value);
  if (changesMemory) {
    // A string that the loop builds is lost, which is no sign that it fills its array.
    const cursors = footprints.flatMap(({ offsets }) => offsets).flatMap((slot) => state.values.get(slot) ?? []);
    for (const place of reachable.flatMap(placesOf)) {
      const contents = state.contentsOf(place.object);
      if (contents.isBlank || cursors.some((cursor) => placesOf(cursor).includes(place)))
        state.memory.set(place.object, withRuns(state.knowledge, contents, [staleMark(place.offset)]));
    }
    forgetExposed(state);
  }
  for (const variable of assigned) {
    if (analysis.routine.isRegister(variable))
      state.values.set(variable, anyValue(analysis, variable.type, variable.nameSpan, undefined));
  }
}
