export type TokenKind = 'identifier' | 'number' | 'character' | 'string' | 'punctuator' | 'other';

/**
 * A token after macro expansion. It holds no position that others may keep: edits move the text around it,
 * so results keep tokens and ask `locate.ts` for offsets when they are shown.
 */
export interface Token {
  readonly kind: TokenKind;
  /** The spelling, with line splices removed and digraphs as their usual form. */
  readonly text: string;
}

/** The tokens from `first` to `last`, both included. */
export interface Span {
  readonly first: Token;
  readonly last: Token;
}

/** A stretch of a file's present text, in UTF-16 offsets. */
export interface Location {
  readonly path: string;
  readonly start: number;
  readonly end: number;
}
