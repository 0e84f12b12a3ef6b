// A folder on the command line: `strfit check --jobs 1` against compiling each file.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { countLines, figure, median, printTable } from './report.mjs';
import { compilerFlags, STRFIT } from './servers.mjs';

export function compareBatch(folder, options) {
  const flags = compilerFlags(options);
  const sources = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.c'));
  const runs = sources.sort().map((name) => compile(path.join(folder, name), flags, options.gcc));
  // A compile that stops at an error does less work, so neither side gets that file.
  const compiled = runs.filter(({ succeeded }) => succeeded);
  const files = compiled.map(({ file }) => file);
  if (files.length === 0) throw new Error(`no C file in ${folder} compiles; -I and -D give the flags`);
  const theirs = compiled.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
  const ours = median(Array.from({ length: options.runs }, () => check(files, flags)));
  const lines = files.reduce((sum, file) => sum + countLines(fs.readFileSync(file, 'utf8')), 0);
  const leftOut = files.length < sources.length ? ` (${sources.length - files.length} more do not compile)` : '';
  printTable(
    `${path.basename(path.resolve(folder))}, ${files.length} files${leftOut}, ${lines.toLocaleString('en-US')} lines`,
    ['`strfit check --jobs 1`', '`gcc -O2 -Wall -S`', 'gcc / strfit'],
    [[figure(ours, 'ms'), figure(theirs, 'ms'), figure(theirs / ours)]],
  );
}

function compile(file, flags, gcc) {
  if (!gcc) return { file, succeeded: true, milliseconds: Number.NaN };
  const { status, milliseconds } = run(gcc, ['-O2', '-Wall', '-S', '-o', os.devNull, ...flags, file]);
  return { file, succeeded: status === 0, milliseconds };
}

function check(files, flags) {
  const args = [STRFIT, 'check', '--jobs', '1', '--fail-on', 'none', ...flags, ...files];
  const { status, stderr, milliseconds } = run(process.execPath, args);
  if (status !== 0) throw new Error(`strfit check failed:\n${stderr}`);
  return milliseconds;
}

function run(program, args) {
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, { stdio: ['ignore', 'ignore', 'pipe'], maxBuffer: Infinity });
  return { status, stderr, milliseconds: performance.now() - start };
}
