import type { Token } from '../preprocess/token.js';

/**
 * How deep statements, expressions and declarators may nest in one another. A link in a chain of `else if`,
 * binary operators or commas counts as a quarter of a level.
 */
export const MAX_NESTING = 500;
export const CHAIN_LINK_DEPTH = 0.25;

/** Code that cannot be read. The message is shown to the user as the reason. */
export class UnreadableError extends Error {}

export function syntaxError(token: Token | undefined): UnreadableError {
  return new UnreadableError(token ? `syntax error near ${quoted(token)}` : 'syntax error: the code ends too early');
}

export function nestingError(): UnreadableError {
  const links = MAX_NESTING / CHAIN_LINK_DEPTH;
  return new UnreadableError(
    `the code nests deeper than the limit of ${MAX_NESTING} levels (${links} links in a chain)`,
  );
}

export function quoted({ text }: Token): string {
  return `'${text.length > 40 ? `${text.slice(0, 40)}…` : text}'`;
}

/** The result of `read`, or undefined if the code is unreadable. */
export function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof UnreadableError) return undefined;
    throw error;
  }
}
