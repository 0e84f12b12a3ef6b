import type { Token } from '../../preprocess/token.js';

export type Tokens = readonly Token[];

/** The tokens from `start` up to `end`, which is left out. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** The empty string past either end. */
export function textAt(tokens: Tokens, index: number): string {
  // Reading out of bounds would slow every optimised caller.
  return index >= 0 && index < tokens.length ? (tokens[index]?.text ?? '') : '';
}

/** The index of the bracket that closes the one at `opener`, or the number of tokens if none does. */
export function closerOf(tokens: Tokens, opener: number): number {
  let depth = 0;
  for (let index = opener; index < tokens.length; index++) {
    depth += depthChange(textAt(tokens, index));
    if (depth === 0) return index;
  }
  return tokens.length;
}

/** What stands between the bracket at `opener` and its closer. */
export function inside(tokens: Tokens, opener: number): Range {
  return { start: opener + 1, end: closerOf(tokens, opener) };
}

/** The index after a word and the parenthesised arguments that it may have. */
export function afterArguments(tokens: Tokens, word: number): number {
  return textAt(tokens, word + 1) === '(' ? closerOf(tokens, word + 1) + 1 : word + 1;
}

/** The index of the `,`, `;` or closing bracket that ends the list item at `start`. */
export function endOfItem(tokens: Tokens, start: number): number {
  let openConditionals = 0;
  for (let index = start; index < tokens.length; index++) {
    const text = textAt(tokens, index);
    const change = depthChange(text);
    if (change > 0) index = closerOf(tokens, index);
    else if (change < 0 || text === ';' || (text === ',' && openConditionals <= 0)) return index;
    else if (text === '?') openConditionals++;
    else if (text === ':') openConditionals--;
  }
  return tokens.length;
}

/** The items between commas. Empty ones are left out. */
export function itemsIn(tokens: Tokens, range: Range): Range[] {
  const items: Range[] = [];
  for (let start = range.start; start < range.end; ) {
    const end = Math.min(endOfItem(tokens, start), range.end);
    if (end > start) items.push({ start, end });
    start = end + 1;
  }
  return items;
}

function depthChange(text: string): number {
  if (text.length !== 1) return 0;
  if (text === '(' || text === '{' || text === '[') return 1;
  return text === ')' || text === '}' || text === ']' ? -1 : 0;
}
