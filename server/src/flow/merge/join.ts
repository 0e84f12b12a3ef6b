import type { Atom } from '../../ranges/linear.js';
import { ZERO } from '../../ranges/linear.js';
import { Match } from '../../ranges/match.js';
import { Merge, type MergeOptions } from '../../ranges/merge.js';
import { initialContents, type MemoryObject } from '../state/objects.js';
import { RESULT, State } from '../state/state.js';
import { combineContents } from './combine-contents.js';
import { combineValues } from './combine-values.js';
import type { Combiner } from './combiner.js';

/** A state made by a join, with the parts of it that stand for more than one value. */
export interface Joined {
  readonly state: State;
  readonly atoms: ReadonlySet<Atom>;
  readonly general: Set<object>;
}

/** A state that covers both. Either may be found to have let an address escape. */
export function join(left: State, right: State, options: MergeOptions = {}, firstLocalObject = Infinity): Joined {
  const merge = new Merge(left.knowledge, right.knowledge, options);
  const general = new Set<object>();
  const state = combine({
    purpose: options.loop?.widens ? 'widen' : 'join',
    left,
    right,
    general,
    firstLocalObject,
    number: (pair) => merge.number(pair),
    guess: (linear) => merge.guess(linear),
    lose: () => {},
  });
  state.knowledge = merge.finish();
  state.analysis.spend(
    merge.atoms.size * 8 + (left.knowledge.constraints.length + right.knowledge.constraints.length) * 4,
  );
  state.doubts = Math.min(left.doubts, right.doubts);
  return { state, atoms: merge.atoms, general };
}

export function joinAll(states: readonly State[]): State {
  return states.reduce((all, state) => join(all, state).state);
}

/** Pairs the numbers of a loop's head with those of a state. `isComplete` is false if their shapes differ. */
export function matchHead(head: Joined, state: State, firstLocalObject: number): { match: Match; isComplete: boolean } {
  const match = new Match(head.state.knowledge, head.atoms, state.knowledge);
  const result = { match, isComplete: true };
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
    lose: () => {
      result.isComplete = false;
    },
  });
  for (const object of state.escaped) {
    if (object.id < firstLocalObject && !head.state.escaped.has(object)) result.isComplete = false;
  }
  return result;
}

function combine(combiner: Combiner): State {
  const { left, right } = combiner;
  const result = new State(left.analysis);
  const { returns } = left.analysis.frame.routine.function.symbol.type;
  left.analysis.spend(left.values.size + left.memory.size + 8);
  for (const slot of new Set([...left.values.keys(), ...right.values.keys()])) {
    const type = slot === RESULT ? returns : slot.type;
    result.values.set(slot, combineValues(combiner, left.values.get(slot), right.values.get(slot), type));
  }
  for (const object of new Set([...left.memory.keys(), ...right.memory.keys()])) {
    const isNew = object.id >= combiner.firstLocalObject && object.kind === 'heap';
    if (isNew && combiner.purpose === 'match') continue;
    result.memory.set(object, combineContents(combiner, contentsIn(left, object), contentsIn(right, object)));
  }
  result.escaped = left.escaped === right.escaped ? left.escaped : new Set([...left.escaped, ...right.escaped]);
  return result;
}

/** An allocation that a state knows nothing of was not made on its path. */
function contentsIn(state: State, object: MemoryObject) {
  return state.memory.get(object) ?? (object.kind === 'heap' ? undefined : initialContents(object));
}
