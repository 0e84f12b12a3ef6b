import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { findings, STRFIT, snapshot, strfit } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { LIBC, projectWith, SAMPLE } from './support.js';

const JSON_REPORT = ['check', '--format', 'json'];

test('one file has the same findings alone, and the output is the same for any number of threads', () => {
  const root = projectWith(SAMPLE);
  const all = strfit(root, [...JSON_REPORT, '--no-cache', '--jobs', '1']);
  expect(strfit(root, [...JSON_REPORT, '--no-cache', '--jobs', '3'])).toEqual(all);
  const own = JSON.parse(all.stdout).diagnostics.filter(({ file }: { file: string }) => file === 'main.c');
  expect(own).toHaveLength(6);
  expect(JSON.parse(strfit(root, [...JSON_REPORT, '--no-cache', 'main.c']).stdout).diagnostics).toEqual(own);
  expect(findings(root, ['--no-index'])).toEqual([]);
});

test('folders that are named together are one project', () => {
  const root = folderWith({
    'src/main.c': 'void put(char *);\nvoid f(void) { char b[2]; put(b); }',
    'lib/put.c': `${LIBC}void put(char *to) { strcpy(to, "too long"); }`,
  });
  expect(findings(root, ['src', 'lib'])).toEqual(['src/main.c:2 stringop-overflow']);
  expect(findings(root, ['src'])).toEqual([]);
});

test('a file in the home folder is linked with its neighbours, and with nothing below', () => {
  const lib = (name: string) => `${LIBC}void ${name}(char *to) { strcpy(to, "too long"); }`;
  const home = folderWith({
    'one.c':
      'void near(char *), far(char *);\nvoid f(void) { char b[2]; near(b); }\nvoid g(void) { char b[2]; far(b); }',
    'near.c': lib('near'),
    'other/far.c': lib('far'),
  });
  expect(findings(home, ['one.c'], { HOME: home })).toEqual(['one.c:2 stringop-overflow']);
});

test('a file with two builds is cached for both, and speaks to others with its first', () => {
  const entry = (file: string, ...flags: string[]) => ({ directory: '.', file, arguments: ['cc', ...flags, file] });
  const root = projectWith({
    'a.c': `${LIBC}void put(char *to) { strcpy(to, TEXT); }\nvoid own(void) { char b[2]; put(b); }`,
    'b.c': 'void put(char *);\nvoid f(void) { char b[2]; put(b); }',
    'compile_commands.json': [entry('a.c', '-DTEXT="a"'), entry('a.c', '-DTEXT="long"'), entry('b.c')],
  });
  const cache = folderWith();
  expect(findings(root, ['--cache-dir', cache])).toEqual(['a.c:5 stringop-overflow']);
  const records = () => snapshot(cache).filter(([, , text]) => String(text).startsWith('["file'));
  const first = records();
  expect(first).toHaveLength(3);
  expect(findings(root, ['--cache-dir', cache])).toEqual(['a.c:5 stringop-overflow']);
  expect(records()).toEqual(first);
});

test('the cache goes where it is told to, and never into the project', () => {
  const [root, usual, named] = [projectWith(SAMPLE), folderWith(), folderWith()];
  const before = snapshot(root);
  const env = { STRFIT_CACHE_DIR: '', XDG_CACHE_HOME: usual };
  const first = strfit(root, ['check', '--no-cache', '--jobs', '2'], env);
  expect(strfit(root, ['check', '--cache-dir', named, '--jobs', '2'], env)).toEqual(first);
  expect(fs.readdirSync(usual)).toEqual([]);
  expect(fs.readdirSync(path.join(named, 'results')).length).toBeGreaterThan(3);
  expect(strfit(root, ['check', `--cache-dir=${named}`], env)).toEqual(first);
  expect(strfit(root, ['check'], env)).toEqual(first);
  expect(fs.readdirSync(path.join(usual, 'strfit/results')).length).toBeGreaterThan(3);
  expect(snapshot(root)).toEqual(before);
});

test('a process that is killed while writing, and two that share a cache, leave right answers', async () => {
  const [root, cache] = [projectWith(SAMPLE), folderWith()];
  const expected = strfit(root, [...JSON_REPORT, '--no-cache']);
  const killer = path.join(
    folderWith({
      'kill.cjs': `const fs = require('node:fs');
const write = fs.writeFileSync;
let left = Number(process.env.WRITES);
fs.writeFileSync = (file, data, ...rest) => {
  if (!/results/.test(file) || left-- > 0) return write(file, data, ...rest);
  write(file, data.slice(0, data.length >> 1));
  process.kill(process.pid, 'SIGKILL');
};`,
    }),
    'kill.cjs',
  );
  const args = [...JSON_REPORT, '--cache-dir', cache];
  for (const WRITES of ['0', '2', '3']) {
    fs.rmSync(path.join(cache, 'results'), { recursive: true, force: true });
    expect(strfit(root, args, { NODE_OPTIONS: `--require ${killer}`, WRITES }).status).toBeNull();
    expect(strfit(root, args)).toEqual(expected);
  }
  fs.rmSync(path.join(cache, 'results'), { recursive: true });
  await Promise.all(
    [1, 2].map(() => once(spawn(process.execPath, [STRFIT, ...args], { cwd: root, stdio: 'ignore' }), 'exit')),
  );
  expect(strfit(root, args)).toEqual(expected);
});
