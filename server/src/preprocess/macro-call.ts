import type { Macro } from './macro.js';
import { FROM_BODY, type MacroUse, type SourceToken } from './source.js';

/** Past the `)` that matches the `(` at `open`, or -1. */
export function callEnd(tokens: readonly SourceToken[], open: number): number {
  let depth = 0;
  for (let index = open; index < tokens.length; index++) {
    const text = tokens[index]?.text;
    if (text === '(') depth++;
    else if (text === ')' && --depth === 0) return index + 1;
  }
  return -1;
}

/** The arguments among a call's tokens, which start with its `(`. Nothing if that is never closed. */
export function splitArguments(macro: Macro, tokens: readonly SourceToken[]): SourceToken[][] | undefined {
  const { parameters, variadic } = macro.shape;
  const lastArgument = variadic ? (parameters?.length ?? 0) - 1 : -1;
  const args: SourceToken[][] = [];
  for (let index = 1, start = 1, depth = 0; index < tokens.length; index++) {
    const text = tokens[index]?.text;
    if (text === '(') depth++;
    else if (text === ')' ? --depth < 0 : text === ',' && depth === 0 && args.length !== lastArgument) {
      args.push(tokens.slice(start, index));
      if (depth < 0) return args;
      start = index + 1;
    }
  }
  return undefined;
}

/** What is wrong with the number of arguments, if anything. */
export function countFault(macro: Macro, args: readonly SourceToken[][]): string | undefined {
  const { parameters = [], variadic } = macro.shape;
  const given = parameters.length === 0 && args.length === 1 && args[0]?.length === 0 ? 0 : args.length;
  if (given === parameters.length || (variadic && given === parameters.length - 1)) return undefined;
  return `needs ${variadic ? `at least ${parameters.length - 1}` : parameters.length} arguments, not ${given}`;
}

/** The written text that a call stands for: its own, or that of the outer use whose body made some of it. */
export function useOf(macro: Macro, name: SourceToken, close: SourceToken, args: readonly SourceToken[][]): MacroUse {
  if (close.use !== undefined) {
    const isInOneArgument = name.written.use === close.use && name.written.argument === close.argument;
    if ((close.flags & FROM_BODY) !== 0 || !isInOneArgument) return close.use;
  }
  const outer = (name.flags & FROM_BODY) !== 0 ? name.use : undefined;
  const use = { macro: outer?.macro ?? macro, first: name.written, last: close };
  args.forEach((tokens, index) => {
    for (const token of tokens) if ((token.flags & FROM_BODY) === 0) token.markAsArgument(use, index);
  });
  return use;
}
