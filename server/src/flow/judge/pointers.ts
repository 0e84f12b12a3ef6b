// Pointers that outlive their array, and pointers into different arrays.
import type { Binary, Expression, Variable } from '../../c/tree.js';
import type { State } from '../state/state.js';
import { onlyPlace, type Place, pointerTo, type PointerValue, type Value } from '../state/values.js';
import { noteClear, noteHazard } from './hazards.js';
import { bufferAt } from './quantities.js';

export function checkMismatch(state: State, operation: Binary, left: PointerValue, right: PointerValue): void {
  const [a, b] = [onlyPlace(left), onlyPlace(right)];
  if (
    a &&
    b &&
    a.object !== b.object &&
    isWholeObject(a) &&
    isWholeObject(b) &&
    !(a.object.kind === 'literal' && b.object.kind === 'literal')
  ) {
    noteHazard(state, operation, { kind: 'mismatch', operation, left: bufferAt(state, a), right: bufferAt(state, b) });
  } else noteClear(state, operation, 'mismatch');
}

/** Linker symbols mark the ends of one region, and `realloc` may give the same block again. */
function isWholeObject({ object }: Place): boolean {
  const { origin } = object;
  if (origin.kind === 'allocation') return object.isMoved !== true;
  if (origin.kind === 'variable') return origin.variable.type.kind === 'array' && object.size !== undefined;
  return origin.kind === 'literal';
}

export function checkReturned(state: State, pointer: Expression, value: Value): void {
  const local = localArrayOf(state, value);
  if (local) noteHazard(state, pointer, { kind: 'dangling', pointer, local, global: undefined });
}

/** At the function's end. */
export function checkGlobals(state: State): void {
  if (state.analysis.routine.function.symbol.name === 'main') return;
  state.memory.forEach(({ cells }, { kind, origin }) => {
    if (kind !== 'static' || origin.kind !== 'variable') return;
    for (const { value, stored, leftPointing } of cells) {
      const pointer = leftPointing ? pointerTo(leftPointing) : value;
      const local = pointer && localArrayOf(state, pointer);
      if (local && stored)
        noteHazard(state, stored, { kind: 'dangling', pointer: stored, local, global: origin.variable });
    }
  });
}

function localArrayOf(state: State, value: Value): Variable | undefined {
  const place = onlyPlace(value);
  if (place?.object.kind !== 'local' || place.object.origin.kind !== 'variable' || value.kind !== 'pointer')
    return undefined;
  const { variable } = place.object.origin;
  const isArray = variable.type.kind === 'array' || place.window !== undefined;
  return isArray && state.knowledge.valueOf(value.isSet) !== 0n ? variable : undefined;
}
