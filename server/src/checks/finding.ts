import type { Location, Span } from '../preprocess/token.js';
import type { Code, Severity } from './codes.js';

/** Tokens, or a stretch of a string literal's units. */
export type Place =
  Span | { readonly literal: import('../c/tree.js').StringLiteral; readonly start: number; readonly end: number };

export interface Finding {
  readonly code: Code;
  readonly severity: Severity;
  readonly message: string;
  /** The call or expression at fault. It shows here if `place` is spelled outside it. */
  readonly within: Span;
  readonly place: Place;
  /** Further stretches to underline, such as a directive's argument. */
  readonly marks: readonly Span[];
  readonly notes: readonly { readonly place: Place; readonly message: string }[];
  /** Computed on demand against the present text. The preferred fix comes first. */
  fixes(textOf: (path: string) => string | undefined): readonly Fix[];
}

export interface Fix {
  readonly title: string;
  readonly isPreferred: boolean;
  readonly edits: readonly { readonly location: Location; readonly text: string }[];
}
