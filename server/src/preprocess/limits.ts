/** Each is far above real code. Past one, the preprocessor reports a problem and does not hang or overflow. */
export const limits = {
  /** `#include` within `#include`. */
  includeDepth: 200,
  /** Tokens that one use of a macro may handle, those of the macros inside it included. */
  expansionTokens: 1_000_000,
  /** Macro calls within the arguments of macro calls. */
  macroNesting: 256,
  /** Open brackets in a declaration, and nested operators in an `#if`. */
  bracketNesting: 1000,
  /** Characters in a token made by `#` or `##`. */
  tokenLength: 1_000_000,
  /** Tokens in a file with its headers, after expansion. */
  fileTokens: 5_000_000,
  /** Steps for a file in all. Handling a token is one, even if a macro then drops it; see `workOf` for the rest. */
  fileWork: 30_000_000,
} as const;

/** What counts toward `limits.fileWork` besides tokens, in rough proportion to the memory and time it takes. */
export const workOf = { nameRead: 10, nameWritten: 30, declaration: 30, chunk: 50, remark: 100, include: 200 } as const;

/** Abandons one macro use or `#if`. Its message names the limit. */
export class LimitError extends Error {}
