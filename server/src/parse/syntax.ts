// What the parser is given, and the plain trees that it gives.
import { CHAIN_LINK_DEPTH } from './errors.js';

export interface RenderedWord {
  readonly text: string;
  /** The number of words in the whole expression that starts here, or 0. Any other would parse in its place. */
  readonly expressionLength: number;
}

export interface Rendering {
  readonly words: readonly RenderedWord[];
  /** `hashWith` of each word's text, from 0. */
  readonly hash: number;
}

/** A named node of the grammar. `first` and `last` count the words of the text, so no token is held. */
export interface Syntax {
  readonly type: string;
  readonly first: number;
  readonly last: number;
  /** How deeply it is nested in its tree. */
  readonly depth: number;
  readonly children: readonly Syntax[];
}

export interface OpenSyntax extends Syntax {
  last: number;
  children: readonly Syntax[];
}

export type Parsed = { readonly root: Syntax; readonly depth: number } | { readonly errorAt: number };

export const NO_CHILDREN: readonly Syntax[] = [];

/** Keeps a hash a small integer, which V8 does not box. */
const HASH_MASK = 2 ** 30 - 1;

export function hashWith(hash: number, text: string): number {
  return (Math.imul(hash, 1021) + text.charCodeAt(0) * 8 + text.length) & HASH_MASK;
}

/** What a statement stands in. */
export function newBlock(): OpenSyntax {
  return { type: 'block', first: -1, last: -1, depth: 0, children: NO_CHILDREN };
}

/** A node without children, at its depth below `parent`. */
export function newSyntax(parent: Syntax, type: string, first: number, last: number): OpenSyntax {
  return { type, first, last, depth: parent.depth + depthBelow(parent.type, type), children: NO_CHILDREN };
}

function depthBelow(parent: string, child: string): number {
  if (child === 'else_clause') return 0;
  if (parent === 'else_clause') return child === 'if_statement' ? CHAIN_LINK_DEPTH : 1;
  return parent === child && (child === 'binary_expression' || child === 'comma_expression') ? CHAIN_LINK_DEPTH : 1;
}
