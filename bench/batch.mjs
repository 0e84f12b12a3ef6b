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
  // A compile that stops at an error does less work, so neither side gets that file.
  const isValid = (file) => !options.gcc || run(options.gcc, ['-fsyntax-only', ...flags, file]).status === 0;
  const files = sources
    .sort()
    .map((name) => path.join(folder, name))
    .filter(isValid);
  if (files.length === 0) throw new Error(`no C file in ${folder} compiles; -I and -D give the flags`);
  // The two take turns, so that a spell in which the machine is slow falls on both.
  const turns = Array.from({ length: options.runs }, (_, turn) => ({
    compiles: files
      .filter((_, index) => index % options.runs === turn)
      .map((file) => compile(file, flags, options.gcc)),
    check: check(files, flags),
  }));
  const theirs = turns.flatMap(({ compiles }) => compiles).reduce((sum, milliseconds) => sum + milliseconds, 0);
  const ours = median(turns.map((turn) => turn.check));
  const lines = files.reduce((sum, file) => sum + countLines(fs.readFileSync(file, 'utf8')), 0);
  const leftOut = files.length < sources.length ? ` (${sources.length - files.length} more do not compile)` : '';
  printTable(
    `${path.basename(path.resolve(folder))}, ${files.length} files${leftOut}, ${lines.toLocaleString('en-US')} lines`,
    ['`strfit check --jobs 1`', '`gcc -O2 -Wall -S`', 'gcc / strfit'],
    [[figure(ours, 'ms'), figure(theirs, 'ms'), figure(theirs / ours)]],
  );
}

function compile(file, flags, gcc) {
  if (!gcc) return Number.NaN;
  const { status, stderr, milliseconds } = run(gcc, ['-O2', '-Wall', '-S', '-o', os.devNull, ...flags, file]);
  if (status !== 0) throw new Error(`${gcc} failed:\n${stderr}`);
  return milliseconds;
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
