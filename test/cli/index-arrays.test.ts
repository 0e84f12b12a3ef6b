import path from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { indexArrays } from '../../scripts/index-arrays.mjs';
import { folderWith } from '../support/folders.js';

const PROGRAM = `
const seen: unknown[] = [];
const growing = [1, 2];
for (const item of growing) if (item < 3) growing.push(item + 2);
const rows: [string, number[], string?][] = [['a', [1, 2, 3]], ['b', [4], 'given']];
const later: (() => unknown)[] = [];
outer: for (const [name, cells, note = 'none'] of rows)
  for (const cell of cells) {
    if (cell === 2) continue outer;
    later.push(() => [name, cell, note]);
  }
for (const [key, [, second]] of new Map([['k', [5, 6]]])) seen.push(key, second);
const [first, ...rest] = growing;
const [letter] = '😀x';
const [member] = new Set([7]);
for (const each of [growing, new Set([8])]) for (const item of each) seen.push(item);
seen.push(first, rest, letter, member, later.map((get) => get()));
const absent = rows[9]?.[1];
seen.push(growing.flatMap((item, at) => (at > 1 ? [[item], at] : item)).flat(), [[[1]]].flat(2), absent?.flatMap(String));
export default seen;
`;

test('the build indexes arrays, iterates over all else, and changes no result', async () => {
  const root = folderWith({
    'tsconfig.json': '{ "compilerOptions": { "lib": ["ES2023"], "types": [], "strict": true } }',
    'main.ts': PROGRAM,
  });
  const entry = path.join(root, 'main.ts');
  const run = async (plugins) => {
    const [{ text }] = (await build({ entryPoints: [entry], globalName: 'made', bundle: true, write: false, plugins }))
      .outputFiles;
    return {
      result: new Function(`${text}; return made.default`)(),
      counted: text.match(/for \(let \$list|(?<!function )\$flatMap\(/g)?.length ?? 0,
    };
  };
  const [plain, indexed] = [await run([]), await run([indexArrays(root, entry)])];
  expect(indexed.result).toEqual(plain.result);
  expect([plain.counted, indexed.counted]).toEqual([0, 6]);
});
