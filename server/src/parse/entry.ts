import type { TopLevel } from '../preprocess/top-level.js';
import type { Lazy } from './lazy.js';
import type { FileAdditions } from './piece.js';
import { type Outline, outlineOf } from './scan/outline.js';
import type { Scope } from './scope.js';
import type { FunctionDefinition } from './unit.js';

/** What a file-scope declaration declares, once it is parsed. */
export interface Contents extends FileAdditions {
  readonly scope: Scope;
}

/** A result, with the file-scope names that it was worked out from. A change to any of them invalidates it. */
export interface Dependent<T> {
  readonly result: T;
  readonly uses: Set<string>;
}

/** A `TopLevel` in its place in one file. It outlives edits to a function's body. */
export class Entry {
  /** A body's edit drops the result but keeps `uses`, since others still rely on what the head said. */
  contents: Dependent<Lazy<Contents | undefined> | undefined> | undefined;
  /** What it has declared so far, while it is being read. */
  reading: FileAdditions | undefined;
  definition: Dependent<FunctionDefinition> | undefined;
  /** A new body leaves it the same. */
  private scanned: Outline | undefined;

  constructor(
    public topLevel: TopLevel,
    public position: number,
  ) {}

  get outline(): Outline {
    this.scanned ??= outlineOf(this.topLevel);
    return this.scanned;
  }

  get isDefinition(): boolean {
    return this.topLevel.bodyStart >= 0;
  }
}
