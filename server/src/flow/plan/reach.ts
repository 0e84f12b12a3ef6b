// Which blocks can still lead to something that is checked. The others are not run.
import { type Block, successorsOf } from '../graph/graph.js';
import type { LoopStep } from '../graph/order.js';

export interface Goals {
  /** The blocks in which something may be found. */
  readonly checks: readonly Block[];
  /** Those of them where a finding depends on ranges. */
  readonly ranges: readonly Block[];
}

export class Reach {
  private readonly beforeCheck: ReadonlySet<Block>;
  private readonly beforeRanges: ReadonlySet<Block>;
  private lastTrips: Map<LoopStep, Reach> | undefined;

  constructor(
    private readonly goals: Goals,
    /** The loop that will not be gone round again. */
    private readonly ending?: LoopStep,
  ) {
    this.beforeCheck = leadingTo(goals.checks, ending);
    this.beforeRanges = goals.ranges === goals.checks ? this.beforeCheck : leadingTo(goals.ranges, ending);
  }

  /** Whether a path that arrives at the block is worth going on with. */
  leadsToCheck(block: Block): boolean {
    return block !== this.ending?.head && this.beforeCheck.has(block);
  }

  /** Whether a finding that depends on ranges may still come. From there on, paths are merged at once. */
  needsRanges(block: Block): boolean {
    return this.beforeRanges.has(block);
  }

  /** On the last trip round a loop, what leads only back to its head leads nowhere. */
  onLastTripOf(loop: LoopStep): Reach {
    const known = this.lastTrips?.get(loop);
    if (known) return known;
    const goalsWithin = (own: readonly Block[], isWanted: (next: Block) => boolean): Block[] => [
      ...own.filter((block) => loop.blocks.has(block)),
      ...[...loop.blocks].filter((block) => successorsOf(block).some((to) => !loop.blocks.has(to) && isWanted(to))),
    ];
    const goals = {
      checks: goalsWithin(this.goals.checks, (next) => this.leadsToCheck(next)),
      ranges: goalsWithin(this.goals.ranges, (next) => this.leadsToCheck(next) && this.needsRanges(next)),
    };
    const reach = new Reach(goals, loop);
    (this.lastTrips ??= new Map()).set(loop, reach);
    return reach;
  }
}

function leadingTo(goals: readonly Block[], within: LoopStep | undefined): Set<Block> {
  const needed = new Set(goals);
  for (const block of needed) {
    if (block === within?.head) continue;
    for (const earlier of block.predecessors) if (within?.blocks.has(earlier) ?? true) needed.add(earlier);
  }
  return needed;
}
