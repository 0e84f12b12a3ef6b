import { type Atom, ZERO } from '../../ranges/linear.js';
import { Match } from '../../ranges/match.js';
import { Merge, type MergeOptions } from '../../ranges/merge.js';
import type { Range } from '../../ranges/range.js';
import type { Table } from '../../ranges/table.js';
import type { Slot } from '../graph/graph.js';
import { carriesRanges } from '../plan/shapes.js';
import { UNKNOWN_CONTENTS } from '../state/contents.js';
import { initialContents, type MemoryObject } from '../state/objects.js';
import { RESULT, State } from '../state/state.js';
import { UNKNOWN, type Value } from '../state/values.js';
import { noteChoices } from './choices.js';
import { combineContents } from './combine-contents.js';
import { combineValues } from './combine-values.js';
import type { Combiner } from './combiner.js';

/** A state made by a join, with the parts of it that stand for more than one value. */
export interface Joined {
  readonly state: State;
  readonly atoms: ReadonlySet<Atom>;
  readonly ranges: Table<Atom, Range>;
  readonly general: Set<object>;
}

/** A state that covers both. Either may be found to have let an address escape. */
export function join(left: State, right: State, options: MergeOptions = {}, firstLocalObject = Infinity): Joined {
  const merge = new Merge(left.knowledge, right.knowledge, options);
  const general = new Set<object>();
  const { values, memory, escaped } = combine({
    purpose: options.loop?.widens ? 'widen' : 'join',
    left,
    right,
    general,
    firstLocalObject,
    number: (pair) => merge.number(pair),
    guess: (linear) => merge.guess(linear),

    blocks: new Map(),
    lose: () => {},
  });
  const state = new State(left.analysis, merge.finish(), values, memory, escaped);
  state.analysis.spend(
    merge.atoms.size * 8 + (left.knowledge.constraints.length + right.knowledge.constraints.length) * 4,
  );
  state.doubts = Math.min(left.doubts, right.doubts);
  state.touches = left.touches | right.touches;
  state.sizeAfterCollection = left.sizeAfterCollection;
  if (!options.loop) noteChoices(state, left, right, merge.choices);
  return { state, atoms: merge.atoms, ranges: merge.ranges, general };
}

export function joinAll(states: readonly State[]): State {
  return states.reduce((all, state) => join(all, state).state);
}

/** Pairs the numbers of a loop's head with those of a state. `isComplete` is false if their shapes differ. */
export function matchHead(head: Joined, state: State, firstLocalObject: number): { match: Match; isComplete: boolean } {
  const match = new Match(head.state.knowledge, head.atoms, state.knowledge, head.ranges);
  const result = { match, isComplete: (state.touches & ~head.state.touches) === 0 };
  combine({
    purpose: 'match',
    left: head.state,
    right: state,
    general: head.general,
    firstLocalObject,
    number: (pair) => {
      match.number(pair);
      return pair.left ?? pair.right ?? ZERO;
    },
    guess: () => {},

    blocks: new Map(),
    lose: () => {
      result.isComplete = false;
    },
  });
  for (const object of state.escaped) {
    if (object.id < firstLocalObject && !head.state.escaped.includes(object)) result.isComplete = false;
  }
  return result;
}

function combine(combiner: Combiner): Pick<State, 'values' | 'memory' | 'escaped'> {
  const { left, right, purpose } = combiner;
  const { returns } = left.analysis.routine.function.symbol.type;
  left.analysis.spend(left.values.size + left.memory.size + 8);
  const values = combineTables(combiner, left.values, right.values, (slot, ours, theirs) =>
    purpose !== 'match' && slot !== RESULT && isIdle(combiner, slot, ours, theirs)
      ? UNKNOWN
      : combineValues(combiner, ours, theirs, slot === RESULT ? returns : slot.type),
  );
  const memory = combineTables(combiner, left.memory, right.memory, (object, ours, theirs) =>
    purpose === 'match' && object.kind === 'heap' && object.id >= combiner.firstLocalObject
      ? UNKNOWN_CONTENTS
      : combineContents(combiner, ours ?? unlisted(object), theirs ?? unlisted(object)),
  );
  const added = left.escaped === right.escaped ? [] : right.escaped.filter((object) => !left.escaped.includes(object));
  return { values, memory, escaped: added.length === 0 ? left.escaped : left.escaped.concat(added) };
}

/**
 * Whether two values are not worth pairing, since no judged call depends on them. A constant may be a flag that goes
 * with a length, and a number in a loop may count its trips.
 */
function isIdle({ left, firstLocalObject }: Combiner, slot: Slot, ...sides: (Value | undefined)[]): boolean {
  const { plan, routine } = left.analysis;
  if (plan.goal === 'detail' || !('storage' in slot) || !routine.isRegister(slot) || plan.isWatched(slot)) return false;
  const isInLoop = firstLocalObject !== Infinity;
  return sides.every((side) => {
    if (side?.kind === 'integer') return !isInLoop && side.linear.terms.length > 0;
    if (side?.kind !== 'pointer') return side === undefined || side.kind === 'unknown';
    const isAnywhere = side.places.every(({ object }) => object.kind === 'outside' && !object.isParameter);
    return !carriesRanges(slot) && isAnywhere && (isInLoop || side.isSet.terms.length > 0);
  });
}

/** A join leaves alone what both sides hold, which is most of it. A match must pair that too. */
function combineTables<Key, Item>(
  { purpose }: Combiner,
  left: Table<Key, Item>,
  right: Table<Key, Item>,
  combineItems: (key: Key, left: Item | undefined, right: Item | undefined) => Item,
): Table<Key, Item> {
  const result = left.copy();
  if (purpose !== 'match' && left.isCopyOf(right)) return result;
  left.keysWith(right).forEach((key, index) => {
    const ours = left.get(key, index);
    const theirs = right.get(key, index);
    if (ours !== theirs || purpose === 'match') result.set(key, combineItems(key, ours, theirs));
  });
  return result;
}

/** An allocation that a state knows nothing of was not made on its path. */
const unlisted = (object: MemoryObject) => (object.kind === 'heap' ? undefined : initialContents(object));
