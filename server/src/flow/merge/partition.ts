// Keeps a few paths apart, so that values chosen together stay together. Paths that hardly differ are merged at once;
// past the limit, a new path is merged with the one that is most like it.
import { type Linear, mergesIn } from '../../ranges/linear.js';
import type { Block } from '../graph/graph.js';
import { type Contents, isSameCell } from '../state/contents.js';
import { initialContents, type MemoryObject } from '../state/objects.js';
import { RESULT, type State } from '../state/state.js';
import { isSameValue, placesOf, type Value } from '../state/values.js';
import { join } from './join.js';

const MAX_PATHS = 4;
/** One atom's range: merging then loses no tie between two things. */
const NEGLIGIBLE = 1;
/** A number that has come through this many merges, as the end of a much appended string has, tells no path apart. */
const WORN = 3;

const isWorn = (linear: Linear): boolean => mergesIn(linear) >= WORN;
const numbersIn = (value: Value): Linear[] =>
  value.kind === 'integer' ? [value.linear] : placesOf(value).map(({ offset }) => offset);
const endsIn = ({ runs }: Contents): Linear[] => runs.map(({ to }) => to);

/** Far into a chain of conditional appends, the paths that skipped them all would cost as much as the one that counts. */
const isInLongChain = ({ values }: State): boolean =>
  values.values.some((value) => numbersIn(value).some((linear) => mergesIn(linear) >= 4 * WORN));

/** A path on which the number is still a constant is worth its place. */
const areWorn = (ours: readonly Linear[], theirs: readonly Linear[]): boolean =>
  (ours.some(isWorn) || theirs.some(isWorn)) &&
  [ours, theirs].every((side) => side.some(({ terms }) => terms.length > 0));

interface Meeting {
  readonly limit?: number;
  /** The block that the paths are about to run. */
  readonly at?: Block;
}

/** Where no finding that depends on ranges lies ahead, all are merged. */
export function partition(
  states: readonly State[],
  needsRanges: boolean,
  { limit = MAX_PATHS, at }: Meeting = {},
): State[] {
  const kept: State[] = [];
  const most = states.length > 2 && states.some(isInLongChain) ? Math.min(limit, 2) : limit;
  for (const state of states) {
    const isMerging = !needsRanges || state.analysis.budget.isHurried;
    const distances = kept.map((other) =>
      isMerging || !differInWhatMatters(other, state, at) ? 0 : distance(other, state),
    );
    const nearest = Math.min(...distances);
    const index = distances.indexOf(nearest);
    const partner = kept[index];

    if (partner && (nearest <= NEGLIGIBLE || kept.length >= most))
      kept[index] = join(partner, state, { skipsGuesses: !needsRanges }).state;
    else kept.push(state);
  }
  return kept;
}

/** Whether the two differ in a value that may reach a check, or in what is known of one. */
function differInWhatMatters(a: State, b: State, at: Block | undefined): boolean {
  const { plan, trail } = a.analysis;
  if (a.doubts !== b.doubts) return true;
  const isKnownAlike = (linear: Linear): boolean =>
    linear.terms.every(({ atom }) => {
      const [ours, theirs] = [a.knowledge.rangeOfAtom(atom), b.knowledge.rangeOfAtom(atom)];
      return (
        ours.min === theirs.min &&
        ours.max === theirs.max &&
        a.knowledge.isConstrained(atom) === b.knowledge.isConstrained(atom)
      );
    });
  const isSpent = ({ kind, origin }: MemoryObject): boolean =>
    at !== undefined &&
    origin.kind === 'variable' &&
    origin.variable.type.kind === 'array' &&
    !(trail && kind === 'static') &&
    !plan.readers.mayRead(origin.variable, at);
  const objects = a.memory
    .keysWith(b.memory)
    .filter((object) => (object.kind === 'outside' ? trail?.isRoot(object) : !isSpent(object)));
  const isAlike = (ours: Value | undefined, theirs: Value | undefined): boolean => {
    if (ours === undefined || theirs === undefined || !isSameValue(ours, theirs)) return ours === theirs;
    for (const place of placesOf(ours)) if (!objects.includes(place.object)) objects.push(place.object);
    return ours.kind !== 'integer' || isKnownAlike(ours.linear);
  };
  let isAppending = false;
  for (const slot of a.values.keysWith(b.values)) {
    if (slot !== RESULT && !plan.isSource(slot)) continue;
    const [ours, theirs] = [a.values.get(slot), b.values.get(slot)];
    if (isAlike(ours, theirs)) continue;
    if (!ours || !theirs || !areWorn(numbersIn(ours), numbersIn(theirs))) return true;
    isAppending = true;
  }
  const isAppendedTo = (object: MemoryObject): boolean => {
    const [ours, theirs] = [a.contentsOf(object), b.contentsOf(object)];
    return ours.runs !== theirs.runs && areWorn(endsIn(ours), endsIn(theirs));
  };
  if (isAppending || objects.some(isAppendedTo)) return false;
  for (const object of objects) {
    const [ours, theirs] = [a.contentsOf(object), b.contentsOf(object)];
    if (!haveSameRuns(ours, theirs) || !ours.runs.every((run) => isKnownAlike(run.sourceLength ?? run.to))) return true;
    const isWatched = object.origin.kind !== 'variable' || plan.isSource(object.origin.variable);
    // The entries of a constant table cannot differ, unless they were read at an index that is not known.
    const cells = object.isReadOnly ? ours.cells.filter(({ offset }) => offset.terms.length > 0) : ours.cells;
    for (const cell of isWatched ? cells : []) {
      const other = theirs.cells.find((each) => isSameCell(each, cell))?.value;
      if (cell.value && other && !isAlike(cell.value, other)) return true;
    }
  }
  return false;
}

const haveSameRuns = ({ runs: a }: Contents, { runs: b }: Contents): boolean =>
  a === b ||
  (a.length === b.length &&
    a.every((run, index) => run === b[index] || (run.kind === 'stale' && b[index]?.kind === 'stale')));

function distance(a: State, b: State): number {
  a.analysis.spend((a.values.size + a.memory.size + a.knowledge.refined.size) >> 2);
  return (a.doubts === b.doubts ? 0 : 50) + valueDistance(a, b) + memoryDistance(a, b) + knowledgeDistance(a, b);
}

function valueDistance(a: State, b: State): number {
  let total = 0;
  a.values.forEach((value, slot, index) => {
    const other = b.values.get(slot, index);
    if (other === undefined) total += 1;
    else if (!isSameValue(value, other)) total += value.kind === 'pointer' ? 4 : 2;
  });
  return total + Math.max(0, b.values.size - a.values.size);
}

function memoryDistance(a: State, b: State): number {
  let total = 0;
  a.memory.forEach((ours, object, index) => {
    const theirs = b.memory.get(object, index) ?? initialContents(object);
    if (ours === theirs) return;
    if (!haveSameRuns(ours, theirs)) total += 3;
    if (ours.cells === theirs.cells || object.isReadOnly) return;
    for (const cell of ours.cells) {
      const other = theirs.cells.find((each) => isSameCell(each, cell))?.value;
      if (cell.value && other && !isSameValue(cell.value, other)) total += 2;
    }
  });
  b.memory.forEach(({ runs }, object, index) => {
    if (runs.length > 0 && !a.memory.get(object, index)) total += 3;
  });
  return total;
}

function knowledgeDistance({ knowledge: a }: State, { knowledge: b }: State): number {
  let total = a.constraints.length === b.constraints.length && a.constraints[0] === b.constraints[0] ? 0 : 1;
  if (a.refined.isCopyOf(b.refined)) return total;
  a.refined.forEach((ours, atom) => {
    const theirs = b.rangeOfAtom(atom);
    if (ours.min !== theirs.min || ours.max !== theirs.max) total += 1;
  });
  for (const atom of b.refined.keys) if (!a.refined.has(atom)) total += 1;
  return total;
}
