// Leads from a name to the declarations of it, by their positions in a file. Files have the very same thousands of
// declarations from headers, in one order or another, so those are numbered and indexed once for all files.
import type { TopLevel } from '../preprocess/top-level.js';
import { outlineOf } from './scan/outline.js';

type NumbersByName = Map<string, number[]>;

/** A catalogue only grows, so a full one is left to the files that use it. */
const MOST_IN_CATALOGUE = 100_000;
const NONE: readonly number[] = [];

class Catalogue {
  size = 0;
  readonly byName: NumbersByName = new Map();
  private readonly numbers = new WeakMap<TopLevel, number>();

  numberOf(topLevel: TopLevel): number {
    const known = this.numbers.get(topLevel);
    if (known !== undefined) return known;
    this.numbers.set(topLevel, this.size);
    addNames(this.byName, topLevel, this.size);
    return this.size++;
  }
}

let latest = new Catalogue();

export class NameIndex {
  private readonly catalogue: Catalogue;
  /** By the catalogue's numbers: the position plus one, or 0 if the file lacks the declaration. */
  private readonly places: Int32Array;
  /** The positions of the file's own declarations, and of any that it includes a second time. */
  private readonly rest: NumbersByName = new Map();

  constructor(topLevels: readonly TopLevel[]) {
    if (latest.size > Math.max(MOST_IN_CATALOGUE, topLevels.length * 2)) latest = new Catalogue();
    this.catalogue = latest;
    this.places = new Int32Array(latest.size + topLevels.length);
    topLevels.forEach((topLevel, position) => {
      const number = topLevel.inMainFile ? -1 : latest.numberOf(topLevel);
      if (number >= 0 && this.places[number] === 0) this.places[number] = position + 1;
      else addNames(this.rest, topLevel, position);
    });
  }

  /** In the file's order. */
  positionsOf(name: string): readonly number[] {
    const own = this.rest.get(name) ?? NONE;
    const numbers = this.catalogue.byName.get(name);
    if (!numbers) return own;
    const positions = own.slice();
    for (const number of numbers) {
      const place = this.places[number];
      if (place) positions.push(place - 1);
    }
    return positions.length > 1 ? positions.sort((a, b) => a - b) : positions;
  }
}

function addNames(byName: NumbersByName, topLevel: TopLevel, number: number): void {
  for (const name of outlineOf(topLevel).names) {
    const known = byName.get(name);
    if (known) known.push(number);
    else byName.set(name, [number]);
  }
}
