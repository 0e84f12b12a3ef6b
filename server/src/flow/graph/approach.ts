// How control gets to a block.
import { type Block, successorsOf } from './graph.js';
import type { Routine } from './routine.js';

export interface Approach {
  /** No branch comes before it. */
  readonly isStraight: boolean;
  /**
   * The branches that can turn a run away from it, but that not every run to it goes through. What they found is lost
   * where the paths meet, as the test of `b` is after `if (a || b)`.
   */
  readonly bypassed: readonly Block[];
  /** All the branches that come before it. */
  readonly branches: readonly Block[];
}

export function approachTo(routine: Routine, target: Block): Approach {
  const around = routine.loopOf(target);
  const earlier = new Set([target]);
  for (const block of earlier) {
    // Later trips round the target's own loops are not on the way to this one.
    const isOwnHead =
      around !== undefined && routine.loopOf(block)?.head === block && routine.loopOf(block)?.blocks.has(target);
    for (const before of block.predecessors) if (!isOwnHead || before.index < block.index) earlier.add(before);
  }
  const branches = [...earlier].filter((block) => block !== target && successorsOf(block).length > 1);
  const onEveryPath = dominatorsOf(target, earlier);
  const filters = branches.filter((block) => successorsOf(block).some((next) => !earlier.has(next)));
  return {
    isStraight: branches.length === 0 && around === undefined,
    bypassed: filters.filter((block) => !onEveryPath.has(block)),
    branches,
  };
}

/** In the blocks' order, one is on every path to the target if no edge among `earlier` leaps over it. */
function dominatorsOf(target: Block, earlier: ReadonlySet<Block>): Set<Block> {
  const found = new Set<Block>();
  let furthest = 0;
  for (const block of [...earlier].filter(({ index }) => index < target.index).sort((a, b) => a.index - b.index)) {
    if (furthest <= block.index) found.add(block);
    for (const next of successorsOf(block))
      if (earlier.has(next) && next.index <= target.index) furthest = Math.max(furthest, next.index);
  }
  return found;
}
