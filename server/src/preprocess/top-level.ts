import type { Token } from './token.js';

/** One file-scope declaration or function definition. The same object stands until an edit changes its tokens. */
export interface TopLevel {
  readonly tokens: readonly Token[];
  readonly inMainFile: boolean;
  readonly inSystemHeader: boolean;
  /** The index of the `{` that opens a function's body, or -1. */
  readonly bodyStart: number;
  /** The `#pragma pack` alignment in force. */
  readonly pack: number | undefined;
  /** Why the tokens cannot be trusted, such as an unclosed brace or string. */
  readonly damage: string | undefined;
}
