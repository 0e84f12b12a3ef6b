// Where the string in an array may still be read. One buffer often serves for line after line of output, and what the
// last line left in it is no reason to keep paths apart.
import type { Variable } from '../../c/tree.js';
import type { Block } from '../graph/graph.js';
import type { Footprint } from './survey.js';

export class Readers {
  private readonly blocksBeforeRead = new Map<Variable, ReadonlySet<Block>>();

  constructor(private readonly footprints: ReadonlyMap<Block, Footprint>) {}

  /** It goes by name, so a read through a pointer or in another function is not seen. */
  mayRead(array: Variable, from: Block): boolean {
    const blocks = this.blocksBeforeRead.get(array) ?? this.leadingToRead(array);
    this.blocksBeforeRead.set(array, blocks);
    return blocks.has(from);
  }

  private leadingToRead(array: Variable): Set<Block> {
    const refills = (block: Block): boolean => this.footprints.get(block)?.refilled.includes(array) === true;
    const blocks = new Set<Block>();
    for (const [block, { mentioned }] of this.footprints)
      if (mentioned.includes(array) && !refills(block)) blocks.add(block);
    for (const block of blocks) for (const earlier of block.predecessors) if (!refills(earlier)) blocks.add(earlier);
    return blocks;
  }
}
