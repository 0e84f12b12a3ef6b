// A statement is `{ parts, isBranch }`. Each part is a line of C, or a list of nested statements.
import { hidden } from './marks.js';

export const statementOf = (...parts) => ({ parts, isBranch: false });

export const branchOf = (...parts) => ({ parts, isBranch: true });

export function statementLines(statements) {
  return statements.flatMap(({ parts }) =>
    parts.flatMap((part) => (typeof part === 'string' ? part : statementLines(part).map(indent))),
  );
}

export const indent = (line) => `  ${line}`;

/** Ends a run that loops for too long. */
export const TICK = hidden(' TICK();');

export const wordsOf = (text) => text.replace(/"[^"\n]*"|'[^'\n]*'/g, '').match(/[\w@]+/g) ?? [];

/** The declarations that `text` needs, directly or through each other. */
export function mentioned(declarations, text) {
  const words = new Set(wordsOf(text));
  // A set's iteration goes on to what is added during it.
  for (const word of words) {
    const declaration = declarations.find(({ name }) => name === word);
    for (const other of wordsOf(declaration?.text ?? '')) words.add(other);
  }
  return declarations.filter(({ name }) => words.has(name));
}
