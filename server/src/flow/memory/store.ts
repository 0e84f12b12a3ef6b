import { sizeOf } from '../../c/layout.js';
import { isWideCharacter } from '../../c/pointer-types.js';
import type { Expression } from '../../c/tree.js';
import type { CType, Member } from '../../c/types.js';
import type { Span } from '../../preprocess/token.js';
import type { Knowledge } from '../../ranges/knowledge.js';
import { add, constant, equal, type Linear, onlyTerm, plus, ZERO } from '../../ranges/linear.js';
import { contains } from '../../ranges/range.js';
import {
  type Contents,
  excerpt,
  type Run,
  staleMark,
  storedSize,
  type Stretch,
  withCell,
  without,
  withRuns,
  zeroRun,
} from '../state/contents.js';
import { arrayEnd, arrayStart } from '../state/objects.js';
import type { State } from '../state/state.js';
import type { Place, Value } from '../state/values.js';
import { forgetAliases, noteWrite } from './forget.js';

/** Memory that an expression names. */
export interface Location {
  readonly places: readonly Place[];
  readonly type: CType;
  readonly member: Member | undefined;
  readonly at: Span;
}

export interface Overwrite {
  /** Undefined if the write may fill the array. */
  readonly size: Linear | undefined;
  /** What is there afterwards, given the offset at which the write starts. */
  readonly result?: (from: Linear) => Partial<Contents>;
  readonly writes?: Stretch['writes'];
  /** `memset` and kin may run on into the next member, and sometimes mean to. */
  readonly leavesArray?: boolean;
  /** Set for an assignment. */
  readonly location?: Location;
}

/** Writes to one of the places. If there are several, none is known to hold the result. */
export function overwrite(state: State, places: readonly Place[], write: Overwrite): void {
  for (const place of places) {
    if (place.object.isReadOnly) continue;
    const member = write.leavesArray ? undefined : (write.location?.member ?? place.window?.member);
    const result = places.length === 1 ? write.result?.(place.offset) : undefined;
    noteWrite(state, place, { type: write.location?.type, member }, write.size, write.leavesArray === true);
    state.memory.set(place.object, afterWrite(state, place, write, member, result));
    forgetAliases(state, place.object, { type: write.location?.type, member });
  }
}

function afterWrite(
  state: State,
  place: Place,
  write: Overwrite,
  member: Member | undefined,
  result: Partial<Contents> | undefined,
): Contents {
  const { knowledge } = state;
  const before = state.contentsOf(place.object);
  state.analysis.spend(before.cells.length + before.runs.length * 2);
  const stretch = {
    from: place.offset,
    to: write.size && add(place.offset, write.size),
    limit: write.leavesArray || place.window?.size === undefined ? undefined : arrayEnd(place),
    writes: write.writes,
    member,
  };
  let contents = without(knowledge, before, stretch);
  const runs = result?.runs?.map((run) => ({ ...run, member: run.member ?? member })) ?? [];
  const isByteWrite = write.location === undefined || sizeOf(write.location.type) === 1;
  const isUntold =
    runs.length === 0 && (isByteWrite || (result?.cells ?? []).length === 0 || place.offset.terms.length > 0);
  const mayMissNul =
    write.location !== undefined &&
    isByteWrite &&
    before.runs.some((run) => isLostUnhit(knowledge, run, contents, stretch));
  // The array may hold a short string that is out of sight, built up a character at a time.
  if ((isUntold && isByteWrite && (before.isBlank || before.runs.length > 0)) || mayMissNul)
    runs.push({ ...staleMark(arrayStart(place)), member });
  // A character that replaces another leaves its string as it was.
  const isInText = (run: Run): boolean =>
    run.kind === 'text' &&
    contents.runs.some(
      ({ kind, unit, from, to }) =>
        kind === 'text' && unit === run.unit && knowledge.isOrdered(run.to, to) && knowledge.isOrdered(from, run.from),
    );
  contents = withRuns(knowledge, contents, write.writes === 'text' ? runs.filter((run) => !isInText(run)) : runs);
  for (const cell of result?.cells ?? []) contents = withCell(contents, cell);
  return isUntold || mayMissNul || result?.isBlank === false ? { ...contents, isBlank: false } : contents;
}

/** A NUL that a write may or may not have hit is forgotten, which is no sign that it is gone. */
function isLostUnhit(knowledge: Knowledge, run: Run, after: Contents, { from, to }: Stretch): boolean {
  if (run.kind !== 'zero' || after.runs.some((left) => left.kind === 'zero' && equal(left.from, run.from)))
    return false;
  return !(to && knowledge.isOrdered(from, run.from) && knowledge.isOrdered(run.to, to));
}

export function store(state: State, location: Location, value: Value, stored?: Expression): void {
  const { type, member, places } = location;
  const size = storedSize(type, member?.bitField);
  state.escape(value);
  if (size === undefined) return overwrite(state, places, { size: undefined });
  const extent = { size: constant(size), location };
  if (type.kind === 'record') {
    const copied = (from: Linear) =>
      value.kind === 'record' ? excerpt(state.knowledge, value.contents, ZERO, extent.size, from) : {};
    return overwrite(state, places, { ...extent, result: copied });
  }
  const writes = characterClass(state, location, value);
  const cause = { kind: 'store', at: location.at } as const;
  const runs = (from: Linear): Run[] =>
    writes ? [{ ...zeroRun(from, plus(from, size), size), kind: writes, cause }] : [];
  const cells = (offset: Linear) => (type.isVolatile ? [] : [{ offset, size, type, member, value, stored }]);
  overwrite(state, places, { ...extent, writes, result: (from) => ({ cells: cells(from), runs: runs(from) }) });
  if (writes === 'zero') for (const place of places) closeOpenRuns(state, place);
}

export function isCharacter({ type, member }: Pick<Location, 'type' | 'member'>): boolean {
  if (type.kind !== 'integer' || type.rank === 'bool' || member !== undefined) return false;
  return type.size === 1 || isWideCharacter(type);
}

function characterClass(state: State, location: Location, value: Value): Stretch['writes'] {
  if (value.kind !== 'integer' || !isCharacter(location)) return undefined;
  if (isNotNul(state.knowledge, value.linear)) return 'text';
  return state.knowledge.valueOf(value.linear) === 0n ? 'zero' : undefined;
}

/** A character stays one when it is converted between `char` and `unsigned char`. */
export function isNotNul(knowledge: Knowledge, character: Linear): boolean {
  const { min, max } = knowledge.rangeOf(character);
  if (min > 0n || max < 0n || knowledge.isTestedNonZero(character)) return true;
  const term = onlyTerm(character);
  const { value, modulus } = (term?.factor === 1n && character.constant === 0n && term.atom.wraps) || {};
  if (value === undefined || modulus === undefined) return false;
  return contains({ min: 1n - modulus, max: modulus - 1n }, knowledge.rangeOf(value)) && isNotNul(knowledge, value);
}

/** Code that stores or looks for a NUL in an array has thought about its end, wherever it puts it. */
export function closeOpenRuns(state: State, place: Place): void {
  const contents = state.contentsOf(place.object);
  const isOpenHere = (run: Run): boolean => run.kind === 'open' && run.member === place.window?.member;
  if (!contents.runs.some(isOpenHere)) return;
  state.memory.set(place.object, {
    ...contents,
    runs: contents.runs.filter((run) => !isOpenHere(run)),
    isBlank: false,
  });
}
