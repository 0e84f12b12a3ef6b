// Leads from a name to the declarations of it, by their positions in a file. Files often start with the very same
// thousands of declarations from headers, so that part of the index is made once and shared.
import type { TopLevel } from '../preprocess/top-level.js';
import { outlineOf } from './scan/outline.js';

type Positions = ReadonlyMap<string, readonly number[]>;

interface Preamble {
  readonly topLevels: readonly TopLevel[];
  readonly positions: Positions;
}

const MAX_PREAMBLES = 4;
const NONE: readonly number[] = [];

/** The latest first. A `TopLevel` never changes, so they leave only by age. */
const preambles: Preamble[] = [];

export class NameIndex {
  private readonly preamble: Positions;
  /** How many declarations the file has in common with the preamble, which may go on otherwise. */
  private readonly shared: number;
  private readonly rest: Positions;

  constructor(topLevels: readonly TopLevel[]) {
    const { preamble, shared } = preambleFor(topLevels);
    this.preamble = preamble.positions;
    this.shared = shared;
    this.rest = positionsIn(topLevels, shared);
  }

  /** In the file's order. */
  positionsOf(name: string): readonly number[] {
    const own = this.rest.get(name) ?? NONE;
    return (
      this.preamble
        .get(name)
        ?.filter((position) => position < this.shared)
        .concat(own) ?? own
    );
  }
}

/** A known one that covers at least half of the declarations before the file's own, or else a new one. */
function preambleFor(topLevels: readonly TopLevel[]): { preamble: Preamble; shared: number } {
  const firstOwn = topLevels.findIndex(({ inMainFile }) => inMainFile);
  const length = firstOwn < 0 ? topLevels.length : firstOwn;
  let best = preambles
    .map((preamble) => ({ preamble, shared: commonLength(preamble.topLevels, topLevels) }))
    .sort((a, b) => b.shared - a.shared)[0];
  if (best && best.shared * 2 >= length) preambles.splice(preambles.indexOf(best.preamble), 1);
  else {
    const ofHeaders = topLevels.slice(0, length);
    best = { preamble: { topLevels: ofHeaders, positions: positionsIn(ofHeaders, 0) }, shared: length };
  }
  preambles.length = Math.min(preambles.unshift(best.preamble), MAX_PREAMBLES);
  return best;
}

function commonLength(a: readonly TopLevel[], b: readonly TopLevel[]): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

function positionsIn(topLevels: readonly TopLevel[], start: number): Positions {
  const positions = new Map<string, number[]>();
  topLevels.slice(start).forEach((topLevel, offset) => {
    for (const name of outlineOf(topLevel).names) {
      const known = positions.get(name);
      if (known) known.push(start + offset);
      else positions.set(name, [start + offset]);
    }
  });
  return positions;
}
