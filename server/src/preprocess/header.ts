import { LineCounter } from './line-counter.js';
import type { Macro } from './macro.js';
import type { HeaderText } from './options.js';
import type { Recording } from './recording.js';
import type { Region, Source } from './source.js';

/** One way that a header came out. `#include_next` makes that depend on the search folder that it was found in. */
export interface Variant {
  readonly recording: Recording;
  readonly folder: string | undefined;
  /** A rough count of the bytes that it alone keeps alive. */
  readonly weight: number;
}

/** One way that the text between two of a header's `#include` lines came out. */
export interface Stretch extends Variant {
  readonly end: number;
  /** The conditional groups that are open at its end. */
  readonly groups: readonly number[];
}

const MAX_VARIANTS = 12;

/** Puts a variant first, so that the least recently used is the one dropped. */
export function promote<Kind extends Variant>(variants: Kind[], variant: Kind): void {
  const index = variants.indexOf(variant);
  if (index === 0) return;
  if (index > 0) variants.splice(index, 1);
  variants.unshift(variant);
  variants.length = Math.min(variants.length, MAX_VARIANTS);
}

/** A header's text and all that is remembered of it. It never changes: a changed file is a new `Header`. */
export class Header implements Source {
  readonly text: string;
  readonly legacyBytes: boolean;
  readonly identity: string;
  /** Why the file could not be read. */
  readonly problem: string | undefined;
  readonly region: Region = { source: this, start: 0 };
  readonly lines = new LineCounter(this);
  /** By the offset of the name. One object per `#define` lets recordings compare macros by identity. */
  readonly macros = new Map<number, Macro>();
  /** From the start of a conditional group to the directive that ends it, so an include guard is one jump. */
  readonly groupEnds = new Map<number, number>();
  readonly variants: Variant[] = [];
  /** By their start. What a header includes varies from file to file far more than its own text does. */
  readonly stretches = new Map<number, Stretch[]>();

  constructor(
    readonly path: string,
    readonly role: 'header' | 'predefined',
    readonly system: boolean,
    contents: HeaderText | { readonly problem: string },
  ) {
    const file = 'text' in contents ? contents : undefined;
    this.text = file?.text ?? '';
    this.legacyBytes = file?.legacyBytes ?? false;
    this.identity = file?.identity ?? path;
    this.problem = 'problem' in contents ? contents.problem : undefined;
  }

  get weight(): number {
    let weight = this.text.length + this.macros.size * 200;
    for (const variant of this.variants) weight += variant.weight;
    for (const stretches of this.stretches.values()) for (const stretch of stretches) weight += stretch.weight;
    return weight;
  }

  dropRecordings(): void {
    this.variants.length = 0;
    this.stretches.clear();
  }

  slice(start: number, end: number): string {
    return this.text.slice(start, end);
  }
}
