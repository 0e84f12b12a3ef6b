// What a summary's scene does to the caller's memory: first all that may have changed is forgotten, then what the
// function is known to have left is put there.
import { sizeOf } from '../../c/layout.js';
import type { Member } from '../../c/types.js';
import { add, constant, type Linear, plus } from '../../ranges/linear.js';
import type { Touch } from '../../summaries/summary.js';
import { forgetAliases, forgetExposed, forgetTarget } from '../memory/forget.js';
import { overwrite } from '../memory/store.js';
import { type Contents, staleMark, withCell, withRuns } from '../state/contents.js';
import { outsideObject } from '../state/objects.js';
import type { State } from '../state/state.js';
import { type Argument, onlyPlace, type Place, pointerTo, type PointerValue } from '../state/values.js';

export interface Applied {
  readonly touch: Touch;
  readonly pointer: PointerValue | undefined;
  readonly member: Member | undefined;
}

export function applyTouches(state: State, touches: readonly Applied[], given: readonly Argument[]): void {
  for (const { touch, pointer } of touches) {
    if (touch.kind === 'everything') for (const { value } of given) state.escape(value);
    else if (touch.kind === 'escape' && pointer) state.escape(pointer);
  }
  for (const { touch, pointer, member } of touches) {
    if (touch.kind === 'write') for (const place of pointer?.places ?? []) write(state, place, touch, member);
    else if (touch.kind === 'indirect') {
      state.touch(touch);
      forgetAliases(
        state,
        outsideObject(() => 'memory'),
        { type: touch.type, member },
      );
    } else if (touch.kind === 'everything') for (const { value } of given) forgetTarget(state, value);
    if (touch.kind === 'unknown' || touch.kind === 'everything') forgetExposed(state);
  }
}

function write(
  state: State,
  place: Place,
  { from, size, type, leavesArray }: Touch & { kind: 'write' },
  member: Member | undefined,
): void {
  if (from === undefined) return forgetTarget(state, pointerTo(place));
  const offset = plus(place.offset, from);
  const isArray = member?.type.kind === 'array' || (member === undefined && type === undefined && size !== undefined);
  const target = { object: place.object, offset, window: member || isArray ? undefined : place.window };
  const at = state.analysis.plan.head;
  const isText = type === undefined || sizeOf(type) === 1;
  overwrite(state, [target], {
    size: size === undefined ? undefined : constant(size),
    leavesArray: leavesArray && member === undefined,
    location: type || member ? { places: [target], type: type ?? state.analysis.types.char, member, at } : undefined,
    result: (start) =>
      isText && (isArray || !member) ? { runs: [staleMark(start)], isBlank: false } : { isBlank: false },
  });
}

/** The contents' offsets count from the pointer. `isOwn`: the function made the object. */
export function leaveContents(state: State, pointer: PointerValue, contents: Contents, isOwn: boolean): void {
  for (const { value } of contents.cells) if (value) state.escape(value);
  const place = onlyPlace(pointer);
  if (place === undefined || place.object.isReadOnly) return;
  if (isOwn) return state.memory.set(place.object, contents);
  const shifted = (offset: Linear): Linear => add(place.offset, offset);
  const runs = contents.runs.map((run) => ({
    ...run,
    from: shifted(run.from),
    to: shifted(run.to),
    member: run.member ?? place.window?.member,
  }));
  let result = withRuns(state.knowledge, state.contentsOf(place.object), runs.toReversed());
  for (const cell of contents.cells.toReversed()) result = withCell(result, { ...cell, offset: shifted(cell.offset) });
  state.memory.set(place.object, result);
}
