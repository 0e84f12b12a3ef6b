import type { Linear } from '../../ranges/linear.js';
import type { Pair } from '../../ranges/merge.js';
import type { MemoryObject } from '../state/objects.js';
import type { State } from '../state/state.js';

/**
 * Two states are walked side by side for two purposes: to `join` or `widen` them into one, and to `match` the right
 * one against a loop's head on the left. One walk serves both, so that they pair things up in the same way.
 */
export interface Combiner {
  readonly purpose: 'join' | 'widen' | 'match';
  readonly left: State;
  readonly right: State;
  /** What stands for many values at the head: pointers' place lists and floats' identities. A join adds to it. */
  readonly general: Set<object>;
  /** Objects from this id on belong to one trip round the loop. */
  readonly firstLocalObject: number;
  number(pair: Pair): Linear;
  /** Asks for `linear >= 0` to be kept if it holds. */
  guess(linear: Linear): void;

  /** The block that stands for one that `realloc` may have replaced, by the block on the left. */
  readonly blocks: Map<MemoryObject, { readonly right: MemoryObject; readonly block: MemoryObject }>;
  /** Says that something known on the left is not known on the right. */
  lose(): void;
}
