// A folder on the command line: `strfit check --jobs 1` against compiling each file, and again after one change.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { probesIn, probeText } from './probes.mjs';
import { median, noted } from './report.mjs';
import { compilerFlags, STRFIT } from './servers.mjs';

/** A series of checks stops early once it has taken this long. */
const SERIES_MILLISECONDS = 30_000;
/** A folder that compiles in less time is compiled once for each check. */
const QUICK_MILLISECONDS = 2000;

/** Gives the first check against gcc, and the second against the first. */
export function compareBatch(original, options) {
  const folder = copyOf(original, options.scratchFolder);
  const flags = compilerFlags(options);
  const isWanted = (name) => name.endsWith('.c') && !options.exclude.includes(path.basename(name));
  const sources = fs.readdirSync(folder, { recursive: true }).filter(isWanted).sort();
  // A compile that stops at an error does less work, so neither side gets that file.
  const compiled = sources
    .map((file) => ({ file, ...compile(file, folder, flags, options) }))
    .filter(({ status }) => status === 0);
  if (compiled.length === 0) throw new Error(`no C file in ${original} compiles; -I and -D give the flags`);
  const files = compiled.map(({ file }) => file);
  const total = (runs) => runs.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
  const [compiles, firsts, seconds] = [[total(compiled)], [], []];
  const deadline = performance.now() + SERIES_MILLISECONDS;
  while (firsts.length < options.runs && performance.now() < deadline) {
    const cache = fs.mkdtempSync(path.join(options.scratchFolder, 'cache-'));
    firsts.push(check(files, folder, flags, cache));
    seconds.push(withOneChanged(files, folder, () => check(files, folder, flags, cache)));
    if (compiles[0] < QUICK_MILLISECONDS)
      compiles.push(total(files.map((file) => compile(file, folder, flags, options))));
  }
  const name = files.length === 1 ? files[0] : `${projectName(original)}, ${files.length} files`;
  if (files.length < sources.length) console.error(`${name}: ${sources.length - files.length} more do not compile`);
  const ours = median(firsts);
  return {
    first: noted('check', { name, ours, theirs: median(compiles) }),
    second: noted('second check', { name, ours: median(seconds), theirs: ours }),
  };
}

function projectName(folder) {
  return path.basename(path.basename(folder) === 'src' ? path.dirname(folder) : folder);
}

/** With links to the folders beside it, so that `#include "../lib/a.h"` still leads there. */
function copyOf(folder, scratchFolder) {
  const parent = fs.mkdtempSync(path.join(scratchFolder, 'copy-'));
  const copy = path.join(parent, path.basename(folder));
  fs.cpSync(folder, copy, { recursive: true, dereference: true, filter: (file) => path.basename(file) !== '.git' });
  for (const entry of fs.readdirSync(path.dirname(folder), { withFileTypes: true })) {
    if (!entry.isDirectory() || entry.name.startsWith('.') || entry.name === path.basename(folder)) continue;
    fs.symlinkSync(path.join(path.dirname(folder), entry.name), path.join(parent, entry.name), 'junction');
  }
  return copy;
}

/** The change is to the last function of the file of median size. */
function withOneChanged(files, folder, action) {
  const texts = files
    .map((name) => path.join(folder, name))
    .map((file) => ({ file, text: fs.readFileSync(file, 'latin1') }));
  const { file, text } = texts.sort((a, b) => a.text.length - b.text.length)[texts.length >> 1];
  const offset = probesIn(text).at(-1)?.offset;
  const changed =
    offset === undefined ? `${text}\nint bench_added;\n` : text.slice(0, offset) + probeText(true) + text.slice(offset);
  fs.writeFileSync(file, changed, 'latin1');
  const result = action();
  fs.writeFileSync(file, text, 'latin1');
  return result;
}

function compile(file, folder, flags, { gcc }) {
  return gcc
    ? run(gcc, ['-O2', '-Wall', '-S', '-o', os.devNull, ...flags, file], folder)
    : { status: 0, milliseconds: Number.NaN };
}

function check(files, folder, flags, cache) {
  const args = [STRFIT, 'check', '--jobs', '1', '--fail-on', 'none', ...flags, ...files];
  const { status, stderr, milliseconds } = run(process.execPath, args, folder, { STRFIT_CACHE_DIR: cache });
  if (status !== 0) throw new Error(`strfit check failed:\n${stderr}`);
  return milliseconds;
}

function run(program, args, cwd, variables = {}) {
  const settings = {
    cwd,
    env: { ...process.env, ...variables },
    stdio: ['ignore', 'ignore', 'pipe'],
    maxBuffer: Infinity,
  };
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, settings);
  return { status, stderr, milliseconds: performance.now() - start };
}
