/**
 * Parses every function of the C files in a folder, and lists the unreadable ones:
 * `npm run survey:parser -- FOLDER [-IDIR] [-DNAME] [--missing project|all|SHARE]`.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { defaultTarget } from '../../server/src/c/targets.js';
import { forEachExpression } from '../../server/src/c/walk.js';
import { ParsedFile } from '../../server/src/parse/parsed-file.js';
import { loadParser } from '../../server/src/parse/parser.js';
import { HeaderCache } from '../../server/src/preprocess/header-cache.js';
import { locate } from '../../server/src/preprocess/locate.js';
import { PreprocessedFile } from '../../server/src/preprocess/preprocessed-file.js';
import { gccOptions, readerOf } from '../support/preprocess.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    include: { type: 'string', short: 'I', multiple: true, default: [] },
    define: { type: 'string', short: 'D', multiple: true, default: [] },
    missing: { type: 'string' },
  },
});
if (positionals.length !== 1) {
  console.error('usage: npm run survey:parser -- FOLDER [-IDIR]... [-DNAME[=VALUE]]... [--missing project|all|SHARE]');
  process.exit(2);
}

const options = {
  ...gccOptions(),
  includePaths: values.include.map((path) => resolve(path)),
  defines: values.define
    .map((each) => `#define ${each.includes('=') ? each.replace('=', ' ') : `${each} 1`}\n`)
    .join(''),
};

/** A share such as 0.3 hides the same project headers on every run. */
function isHidden(path: string): boolean {
  if (values.missing === undefined || values.missing === 'all') return values.missing === 'all';
  if (options.systemPaths?.some((folder) => path.startsWith(folder))) return false;
  const hash = [...path].reduce((sum, character) => (sum * 31 + character.charCodeAt(0)) % 1009, 0);
  return values.missing === 'project' || hash < Number(values.missing) * 1009;
}

const disk = readerOf({}, true);
const headers = new HeaderCache({ read: (path) => (isHidden(path) ? undefined : disk.read(path)) });
const parser = await loadParser({
  runtime: readFileSync('node_modules/web-tree-sitter/web-tree-sitter.wasm'),
  grammar: readFileSync('node_modules/tree-sitter-c/tree-sitter-c.wasm'),
});
const counts = { files: 0, functions: 0, unreadable: 0, expressions: 0, ofUnknownType: 0, milliseconds: 0 };

function survey(path: string): void {
  const text = readFileSync(path, 'latin1');
  const file = new PreprocessedFile(path, { text, legacyBytes: true }, options, headers);
  const { topLevels } = file;
  const start = process.cpuUsage();
  const { functions } = new ParsedFile(parser, defaultTarget).update(topLevels);
  const bodies = functions.map((definition) => ({ definition, body: definition.parse() }));
  counts.milliseconds += process.cpuUsage(start).user / 1000;
  counts.files++;
  counts.functions += functions.length;
  for (const { definition, body } of bodies) {
    if ('problem' in body) {
      const [first] = definition.declaration.tokens;
      const line = text.slice(0, locate({ first, last: first }).start).split('\n').length;
      console.log(`${path}:${line}: ${definition.name}: ${body.problem}`);
      counts.unreadable++;
      continue;
    }
    forEachExpression(body.body, ({ type }) => {
      counts.expressions++;
      if (type.kind === 'unknown') counts.ofUnknownType++;
    });
  }
  file.close();
}

for (const name of readdirSync(positionals[0], { recursive: true, encoding: 'utf8' })) {
  if (name.endsWith('.c')) survey(resolve(positionals[0], name));
}
console.log(JSON.stringify({ ...counts, milliseconds: Math.round(counts.milliseconds) }));
process.exitCode = counts.unreadable > 0 || counts.functions === 0 ? 1 : 0;
