// What unknown code and unknown pointers make the analysis forget. Something that was known and is lost leaves a stale
// mark: after `if (strlen(r->name) > 5) return; log();` the name may have changed, but nothing says that it is long.
import { pointsToText } from '../../c/pointer-types.js';
import type { CType, Member } from '../../c/types.js';
import { type Atom, constantOf, equal, factorOf, type Linear, onlyTerm, ZERO } from '../../ranges/linear.js';
import { type Range, upTo } from '../../ranges/range.js';
import { memberName, plainType } from '../../summaries/plain.js';
import { type Cell, type Contents, type Run, saysNothing, staleMark, without } from '../state/contents.js';
import { arrayEnd, arrayStart, mayLieWithin, type MemoryObject } from '../state/objects.js';
import type { State } from '../state/state.js';
import { isNarrow } from '../state/unknowns.js';
import { onlyPlace, type Place, placesOf, type Value } from '../state/values.js';

/** After a call of unknown code. */
export function forgetExposed(state: State): void {
  state.touch({ kind: 'unknown' });
  state.memory.forEach((contents, object) => {
    if (mayChangeUnseen(state, object)) state.memory.set(object, forgetting(state, contents, always, always));
  });
  state.dropEmptyContents();
}

/** After unknown code was given the place to write to. What it leaves in a character array may fill it. */
export function forgetPointee(state: State, place: Place, isText: boolean): void {
  const { knowledge } = state;
  if (place.object.isReadOnly) return;
  const contents = state.contentsOf(place.object);
  if (saysNothing(contents)) return;
  const cells = forgetting(state, contents, always, never).cells;
  const isInArray = (run: Run): boolean => mayLieWithin(knowledge, run.from, arrayStart(place), arrayEnd(place));
  const kept = isText
    ? without(knowledge, contents, { from: arrayStart(place), to: arrayEnd(place) }).runs.filter(
        (run) => run.kind !== 'stale' || !isInArray(run),
      )
    : staleMarks(
        state,
        contents.runs.filter((run) => run.kind !== 'zero'),
      );
  state.memory.set(place.object, { cells, runs: kept, isBlank: false });
}

/** After the library stored something unknown where a pointer points. */
export function forgetTarget(state: State, pointer: Value): void {
  for (const place of placesOf(pointer)) {
    noteWrite(state, place, { type: undefined, member: undefined }, undefined, true);
    forgetPointee(state, place, false);
    forgetAliases(state, place.object, { type: undefined, member: place.window?.member });
  }
}

/** A write, described as far as is needed to tell what it cannot touch. */
export interface Write {
  /** Undefined for bytes. */
  readonly type: CType | undefined;
  readonly member: Member | undefined;
}

/** Tells a summary's trail of a write. The forms that it can take are few, so that a loop's touches settle. */
export function noteWrite(
  state: State,
  place: Place,
  write: Write,
  size: Linear | undefined,
  leavesArray: boolean,
): void {
  const { trail } = state.analysis;
  const { object, offset, window } = place;
  if (trail === undefined || object.kind === 'local' || object.kind === 'heap' || object.isReadOnly) return;
  const [type, member] = [write.type && plainType(write.type), memberName(write.member)];
  if (!trail.isRoot(object)) return state.touch({ kind: 'indirect', type, member });
  const isScalar =
    window === undefined && write.type !== undefined && (write.member !== undefined || !isByte(write.type));
  const start = isScalar ? offset : arrayStart(place);
  const isForward = start.terms.length === 0 && state.knowledge.isOrdered(start, offset) && start.constant >= 0n;
  const extent = isScalar ? size && constantOf(size) : leavesArray ? undefined : window?.size;
  const from = isForward ? Number(start.constant) : undefined;
  const bytes = extent === undefined ? undefined : Number(extent);
  state.touch(
    { kind: 'write', object: 0, type, member, from, size: bytes, leavesArray: leavesArray || isScalar },
    object,
  );
}

/** After a write to `written`, in every other object that may be the same memory. */
export function forgetAliases(state: State, written: MemoryObject, write: Write): void {
  if (!state.isExposed(written)) return;
  const isBytes = write.type === undefined || write.type.kind === 'record' || isByte(write.type);
  const isOtherMember = (member: Member | undefined): boolean => areDistinct(member, write.member);
  const hitsCell = (cell: Cell): boolean =>
    !isOtherMember(cell.member) && (isBytes || isByte(cell.type) || cell.type.kind === write.type?.kind);
  const hitsRun = (run: Run): boolean => !isOtherMember(run.member) && (isBytes || run.unit !== 1);
  state.memory.forEach((contents, object) => {
    if (object === written || !mayAlias(object, written) || !mayChangeUnseen(state, object)) return;
    // The text that a struct or a pointer points to is taken not to lie on that struct's numbers and pointers.
    const ownsText = contents.cells.some(
      ({ type, value }) => pointsToText(type) && value && onlyPlace(value)?.object === written,
    );
    state.memory.set(
      object,
      forgetting(state, contents, ownsText ? (cell) => isByte(cell.type) && hitsCell(cell) : hitsCell, hitsRun),
    );
  });
}

export function mayAlias(a: MemoryObject, b: MemoryObject): boolean {
  const reaches = (outside: MemoryObject, other: MemoryObject): boolean =>
    outside.kind === 'outside' && !(outside.isParameter && (other.kind === 'local' || other.kind === 'heap'));
  return a === b || reaches(a, b) || reaches(b, a);
}

/** Members with different names are different memory, short of a union or a cast between struct types. */
function areDistinct(a: Member | undefined, b: Member | undefined): boolean {
  if (a === undefined || b === undefined || a === b) return false;
  return [a, b].every((member) => member.owner.keyword === 'struct' && member.type.kind !== 'record');
}

const MAX_MARKS = 4;
const always = (): boolean => true;
const never = (): boolean => false;
const isByte = (type: CType): boolean => type.kind === 'integer' && type.size === 1;

function mayChangeUnseen(state: State, object: MemoryObject): boolean {
  if (object.isConstText) state.analysis.observations.trusted.add(object);
  return state.isExposed(object) && !object.isReadOnly && !object.isConstText;
}

function forgetting(
  state: State,
  contents: Contents,
  hitsCell: (cell: Cell) => boolean,
  hitsRun: (run: Run) => boolean,
): Contents {
  if (saysNothing(contents)) return contents;
  const isLostCell = (cell: Cell): boolean => cell.value !== undefined && hitsCell(cell);
  const isLostRun = (run: Run): boolean => run.kind !== 'stale' && hitsRun(run);
  const [losesCells, losesRuns] = [contents.cells.some(isLostCell), contents.runs.some(isLostRun)];
  if (!losesCells && !losesRuns && !contents.isBlank) return contents;
  const cells = losesCells
    ? contents.cells.flatMap((cell) => (isLostCell(cell) ? staleCell(state, cell) : cell))
    : contents.cells;
  if (!losesRuns) return { cells, runs: contents.runs, isBlank: false };
  const marks = staleMarks(
    state,
    contents.runs.filter((run) => run.kind === 'stale' || isLostRun(run)),
  );
  return {
    cells,
    runs: [...marks, ...contents.runs.filter((run) => run.kind !== 'stale' && !isLostRun(run))],
    isBlank: false,
  };
}

/** A mark for a cell that is lost, if its type, or its being in `argv`, would otherwise pass for evidence. */
export function staleCell(state: State, cell: Cell): Cell[] {
  const { type, value } = cell;
  const local = cell.stored && (cell.leftPointing ?? (value && onlyPlace(value)));
  if (local?.object.kind === 'local') return [{ ...cell, value: undefined, leftPointing: local }];
  if (type.kind === 'pointer')
    return (value ? isTestedInput(state, value) : !cell.stored) ? [{ ...cell, value: undefined }] : [];
  if (type.kind !== 'integer' || !isNarrow(state.analysis, type) || cell.offset.terms.length > 0) return [];
  return value?.kind === 'integer' && isAsFirstRead(state, value.linear) ? [] : [{ ...cell, value: undefined }];
}

/** Whether it points to a string from outside the program whose length has been limited. */
export function isTestedInput(state: State, pointer: Value): boolean {
  const object = onlyPlace(pointer)?.object;
  if (object?.textLength?.high?.reason?.kind !== 'input') return false;
  return state.contentsOf(object).runs.some(({ kind, to }) => kind === 'text' && !isAsFirstRead(state, to));
}

/** The length of a string from outside the program, or of its copy, that is at one of the places and has no limit. */
export function untestedInput(state: State, places: readonly Place[]): Range | undefined {
  for (const { object, offset } of places) {
    if (offset.terms.length > 0 || object.kind === 'local') continue;
    const { runs } = state.contentsOf(object);
    const text = runs.find(({ kind, from, to }) => kind === 'text' && equal(from, ZERO) && isAsFirstRead(state, to));
    const high = runs.length === 0 ? object.textLength?.high : text && state.knowledge.rangeOf(text.to).high;
    if (high?.reason?.kind === 'input') return upTo(0n, state.analysis.offsets.max, high);
  }
  return undefined;
}

/** Marks for the strings among runs that are lost. */
export function staleMarks(state: State, lost: readonly Run[]): Run[] {
  const marks: Run[] = [];
  for (const run of lost) {
    const endsText = run.kind === 'zero' && lost.some((other) => other.kind === 'text' && equal(other.to, run.from));
    const length = run.kind === 'text' ? run.to : run.sourceLength;
    if (endsText || isWholeLine(state, run) || (length && run.cause === undefined && isAsFirstRead(state, length)))
      continue;
    const isFixed =
      run.from.terms.length === 0 || (run.kind !== 'zero' && run.member !== undefined && marks.length < MAX_MARKS);
    if (isFixed && !marks.some((mark) => equal(mark.from, run.from)))
      marks.push({ ...staleMark(run.from), member: run.member });
  }
  return marks;
}

/** Whether a number is one that a read made up from a type, an array's size or the input, and nothing has limited since. */
function isAsFirstRead(state: State, linear: Linear): boolean {
  const atom = onlyTerm(linear)?.atom;
  const kind = atom?.range.high?.reason?.kind;
  if (atom === undefined || (kind !== 'type' && kind !== 'array' && kind !== 'input')) return false;
  const range = state.knowledge.rangeOfAtom(atom);
  if (range.high !== atom.range.high) return false;
  return atom.isLength ? !isGuarded(state, atom) : range.low === atom.range.low && !state.knowledge.isConstrained(atom);
}

/** A line that may fill its array says no more than the array's size does. */
function isWholeLine(state: State, { mayFill, to, cause }: Run): boolean {
  const atom = mayFill ? onlyTerm(to)?.atom : undefined;
  const limit = atom && state.knowledge.rangeOfAtom(atom).high?.reason?.at;
  return atom !== undefined && cause?.kind === 'call' && limit === cause.call && !isGuarded(state, atom);
}

const isGuarded = ({ knowledge }: State, atom: Atom): boolean =>
  knowledge.constraints.some(({ linear, reason }) => reason?.kind === 'guard' && factorOf(linear, atom) < 0n);
