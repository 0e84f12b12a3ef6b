// What hovers, hints and `explain` are made from.
import type { Target } from '../../c/target.js';
import type { Finding } from '../../checks/finding.js';
import type { FunctionFacts, Level } from '../../flow/facts.js';
import type { SourceText } from '../source-text.js';

/** A function's findings come with its facts, so that nothing is said of a call that its diagnostic denies. */
export interface Examined {
  readonly facts: FunctionFacts;
  readonly findings: readonly Finding[];
}

export interface HoverContext {
  readonly level: Level;
  readonly target: Target;
}

/** How a reason's place is given to the reader of the document at `path`. */
export interface Places {
  readonly path: string;
  sourceOf(path: string): SourceText | undefined;
  /** Without it, or where it gives nothing, a line is named but not linked. */
  readonly uriOf?: ((path: string) => string | undefined) | undefined;
}
