// Builds dist/, which stands alone: the bundle, its bytecode and WebAssembly files, the built-in headers and the notices.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { indexArrays } from './index-arrays.mjs';
import { noticesFor, packagesOf } from './notices.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const { resolve } = createRequire(import.meta.url);

/** Replaces a file in one step, so that builds and running programs never see half of one. */
function publish(name, contents, mode = 0o644) {
  const file = path.join(root, 'dist', name);
  if (fs.existsSync(file) && fs.readFileSync(file).equals(Buffer.from(contents))) return;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  const draft = `${file}.${process.pid}.tmp`;
  fs.writeFileSync(draft, contents, { mode });
  fs.renameSync(draft, file);
}

async function bundle(entry, options = {}) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    mainFields: ['module', 'main'],
    // Loading the ES module loader for `import('node:fs')` would slow every start.
    supported: { 'dynamic-import': false, 'object-rest-spread': false },
    minifySyntax: true,
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: 'none',
    metafile: true,
    write: false,
    logLevel: 'warning',
    ...options,
  }).catch(() => process.exit(1));
  // V8 gives each `{ ...a, b }` hidden classes of its own, which slows all code that meets them. `Object.assign` does not.
  const code = outputFiles[0].text.replace(/\b__spread(Values|Props)\(/g, 'Object.assign(');
  return { code, inputs: Object.keys(metafile.inputs).map((file) => path.join(root, file)) };
}

// The program is one function, for server/src/launcher.ts to compile and call.
const program = await bundle('server/src/main.ts', {
  // Its ES module declares a `require` of its own, which would hide the real one.
  plugins: [indexArrays(root, 'server/src/main.ts')],
  alias: { 'web-tree-sitter': resolve('web-tree-sitter') },
  define: { 'import.meta.url': 'bundleUrl', IS_BUNDLED: 'true' },
  banner: {
    js: `(function (require, __filename, __dirname) { 'use strict';
const bundleUrl = require('node:url').pathToFileURL(__filename).href;`,
  },
  footer: { js: '})' },
});
const launcher = await bundle('server/src/launcher.ts');
const modules = [resolve('web-tree-sitter/web-tree-sitter.wasm'), resolve('tree-sitter-c/tree-sitter-c.wasm')];
for (const file of modules) publish(path.basename(file), fs.readFileSync(file));

const headers = path.join(root, 'server/include');
for (const name of fs.readdirSync(headers, { recursive: true })) {
  if (name.endsWith('.h')) publish(path.join('include', name), fs.readFileSync(path.join(headers, name)));
}

publish('THIRD-PARTY-NOTICES.txt', noticesFor(packagesOf([...program.inputs, ...modules])));
publish('main.cjs', `// ${createHash('sha256').update(program.code).digest('hex')}\n${program.code}`);
publish('strfit.cjs', launcher.code, 0o755);

// Only the launcher knows the V8 flags that the bytecode must be made under.
const drafts = fs.mkdtempSync(path.join(os.tmpdir(), 'strfit-bytecode-'));
execFileSync(process.execPath, [path.join(root, 'dist/strfit.cjs'), '--write-bytecode', drafts], { stdio: 'inherit' });
const [current] = fs.readdirSync(drafts);
publish(path.join('bytecode', current), fs.readFileSync(path.join(drafts, current)));
fs.rmSync(drafts, { recursive: true });
for (const name of fs.readdirSync(path.join(root, 'dist/bytecode'))) {
  if (!name.startsWith(current)) fs.rmSync(path.join(root, 'dist/bytecode', name), { force: true });
}
