/** Compares the preprocessor with `gcc -E`, token for token: `npm run compare:preprocessor -- FOLDER [-IDIR] [-DNAME]`. */
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { HeaderCache } from '../../server/src/preprocess/header-cache.js';
import { PreprocessedFile } from '../../server/src/preprocess/preprocessed-file.js';
import { gccOptions, readerOf } from '../support/preprocess.js';
import { firstDifference, gccTokens, ownTokens } from './gcc.js';

const [folder, ...flags] = process.argv.slice(2);
if (folder === undefined) {
  console.error('usage: npm run compare:preprocessor -- FOLDER [-IDIR]... [-DNAME[=VALUE]]...');
  process.exit(2);
}

const valuesOf = (flag: string) => flags.filter((each) => each.startsWith(flag)).map((each) => each.slice(2));
const includePaths = valuesOf('-I').map((path) => resolve(path));
const defines = valuesOf('-D').map((each) => `#define ${each.includes('=') ? each.replace('=', ' ') : `${each} 1`}\n`);
const options = { ...gccOptions(), includePaths, defines: defines.join('') };
const gccFlags = [...includePaths.map((path) => `-I${path}`), ...valuesOf('-D').map((each) => `-D${each}`)];
/** gcc leaves `..` in `__FILE__`. */
const withFoldedPath = (token: string) =>
  /^"\/.*\/\.\.?\/.*\.[ch]"$/.test(token) ? `"${resolve(token.slice(1, -1))}"` : token;
const cache = new HeaderCache(readerOf({}, true));
const counts = { same: 0, different: 0, refusedByGcc: 0, tokens: 0, damagedDeclarations: 0 };

for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((each) => each.endsWith('.c'))) {
  const path = resolve(folder, name);
  const expected = gccTokens([...gccFlags, path]);
  if (expected === undefined) {
    counts.refusedByGcc++;
    continue;
  }
  const file = new PreprocessedFile(path, { text: readFileSync(path, 'utf8') }, options, cache);
  const difference = firstDifference(ownTokens(file), expected.map(withFoldedPath));
  if (difference !== undefined) console.log(`${path}: ${difference}`);
  counts[difference === undefined ? 'same' : 'different']++;
  counts.tokens += expected.length;
  for (const { damage, tokens } of file.topLevels) {
    if (damage === undefined) continue;
    counts.damagedDeclarations++;
    console.log(
      `${path}: ${damage}: ${tokens
        .slice(0, 12)
        .map(({ text }) => text)
        .join(' ')}`,
    );
  }
}

console.log(counts);
process.exitCode = counts.different > 0 || counts.same === 0 ? 1 : 0;
