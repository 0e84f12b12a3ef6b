import type { StringLiteral } from '../c/tree.js';
import type { Member } from '../c/types.js';
import type { Location, Span } from '../preprocess/token.js';
import type { Code, Severity } from './codes.js';

/** Tokens, or a stretch of a string literal's units. */
export type Place = Span | { readonly literal: StringLiteral; readonly start: number; readonly end: number };

export type TextOf = (path: string) => string | undefined;

export interface Finding {
  readonly code: Code;
  readonly severity: Severity;
  readonly message: string;
  /** The call or expression at fault. It shows here if `place` is spelled outside it. */
  readonly within: Span;
  readonly place: Place;
  /** Further stretches to underline, such as a directive's argument. */
  readonly marks: readonly Span[];
  readonly notes: readonly Note[];
  /** Computed on demand against the present text. The preferred fix comes first. */
  fixes(textOf: TextOf): readonly Fix[];

  /** Set where the finding holds only if some function reads this member as a string. */
  readonly ifReadAsString?: Member;
}

export interface Note {
  readonly place: Place;
  readonly message: string;
}

export interface Fix {
  readonly title: string;
  readonly isPreferred: boolean;
  readonly edits: readonly Edit[];
}

export interface Edit {
  readonly location: Location;
  readonly text: string;
}

export function noFixes(): readonly Fix[] {
  return [];
}
