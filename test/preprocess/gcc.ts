import { spawnSync } from 'node:child_process';
import type { PreprocessedFile } from '../../server/src/preprocess/preprocessed-file.js';

/** Written apart from the lexer under test, so that the two cannot share a fault. */
const TOKEN =
  /(?:u8|[uUL])?(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')|\.?\d(?:[eEpP][+-]|[\w.])*|[\w$\u0080-\uffff]+|\.\.\.|<<=|>>=|->|\+\+|--|<<|>>|&&|\|\||##|[-+*/%&|^<>=!]=|\S/g;

const CLOCK = ['-Wno-builtin-macro-redefined', '-D__DATE__="Jan  1 1970"', '-D__TIME__="00:00:00"'];

/** The tokens of `gcc -E`, or `undefined` if it fails. */
export function gccTokens(args: readonly string[], input = ''): string[] | undefined {
  const run = spawnSync('gcc', ['-E', '-P', '-w', ...CLOCK, '-xc', ...args], {
    input,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (run.status !== 0) return undefined;
  return withoutEmptyDeclarations(run.stdout.replace(/^\s*#\s*(?:pragma|ident).*$/gm, '').match(TOKEN) ?? []);
}

export function ownTokens(file: PreprocessedFile): string[] {
  return withoutEmptyDeclarations(file.topLevels.flatMap((topLevel) => topLevel.tokens.map(({ text }) => text)));
}

/** The splitter drops a lone `;` at file scope, so neither side keeps a `;` that follows a `;` or `}` there. */
function withoutEmptyDeclarations(tokens: readonly string[]): string[] {
  let depth = 0;
  return tokens.filter((token, index) => {
    depth += token === '{' || token === '(' ? 1 : token === '}' || token === ')' ? -1 : 0;
    return token !== ';' || depth > 0 || !';}'.includes(tokens[index - 1] ?? ';');
  });
}

/** The first difference with the tokens around it, or `undefined` if there is none. */
export function firstDifference(own: readonly string[], gcc: readonly string[]): string | undefined {
  let at = 0;
  while (at < own.length && own[at] === gcc[at]) at++;
  if (at === own.length && at === gcc.length) return undefined;
  const around = (tokens: readonly string[]) => tokens.slice(Math.max(at - 12, 0), at + 8).join(' ');
  return `at token ${at}\n  strfit: ${around(own)}\n  gcc:    ${around(gcc)}`;
}
