import fs from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { PreprocessedFile } from '../../server/src/preprocess/preprocessed-file.js';
import { finish } from '../../server/src/program/steps.js';
import { CacheStore } from '../../server/src/project/cache-store.js';
import { folderWith, writeFiles } from '../support/folders.js';
import { RandomEditor } from '../support/random-edits.js';
import { EDITS, projectWith, SAMPLE, SAMPLE_SOURCES, SEED, Session } from './support.js';

const reading = vi.spyOn(PreprocessedFile, 'inSteps');
let root: string;
let cache: string;

beforeEach(() => {
  [root, cache] = [projectWith(SAMPLE), folderWith()];
});

afterEach(() => vi.useRealTimers());

/** Checks all files with the cache, compares with a check without, and gives the files that were preprocessed. */
function run(names = SAMPLE_SOURCES, version = '1'): string[] {
  const fresh = new Session(root).checkAll(names);
  reading.mockClear();
  expect(new Session(root, { store: new CacheStore(cache, version) }).checkAll(names)).toEqual(fresh);
  return reading.mock.calls.map(([file]) => path.relative(root, file)).sort();
}

function change(name: string, needle: string, text: string): void {
  const before = fs.readFileSync(path.join(root, name), 'utf8');
  expect(before).toContain(needle);
  writeFiles(root, { [name]: before.replace(needle, text) });
}

/** Stamps are trusted only once a file has rested. */
function letFilesRest(): void {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
}

test.each([false, true])('a second run preprocesses nothing (by stamps: %s)', (byStamps) => {
  if (byStamps) letFilesRest();
  expect(run()).toEqual(SAMPLE_SOURCES);
  expect(run()).toEqual([]);
});

test('another version of strfit uses none of it', () => {
  run();
  expect(run(SAMPLE_SOURCES, '2')).toEqual(SAMPLE_SOURCES);
});

test('a change that leaves summaries and places as they were costs one file', () => {
  letFilesRest();
  run();
  change('util.c', 'void own', '\nvoid own');
  expect(run()).toEqual(['util.c']);
});

test("an edited file uses the others' summaries, and they are not read", () => {
  run();
  change('main.c', 'b[4]', 'b[3]');
  expect(run(['main.c'])).toEqual(['main.c']);
});

test('a document that was opened from the cache follows an edit that gives a function new traits', () => {
  change('util.c', '{ COPY(to, from); }', '{ }');
  run();
  const session = new Session(root, { store: new CacheStore(cache, '1') });
  expect(session.findings('main.c')).not.toContain('2 stringop-overflow');
  session.replace('util.c', '{ }', '{ COPY(to, from); }');
  expect(session.findings('main.c')).toContain('2 stringop-overflow');
});

test('while other files hold it up, a known file shows its own findings with nothing preprocessed', () => {
  change('main.c', 'void a(', 'void own(void) { char b[1]; strcpy(b, "x"); }\nvoid a(');
  run();
  reading.mockClear();
  vi.useFakeTimers({ toFake: ['Date'] });
  const store = new CacheStore(cache, '1');
  const slowStore = {
    read: (key: string) => (vi.advanceTimersByTime(1000), store.read(key)),
    write: () => undefined,
  };
  const shown: number[] = [];
  const document = new Session(root, { store: slowStore }).document('main.c');
  const report = finish(document.checkInSteps((own) => shown.push(own.diagnostics.length)));
  expect([shown, report.diagnostics.length]).toEqual([[1], 7]);
  expect(reading).not.toHaveBeenCalled();
});

test('a header that was looked for and not found counts once it is there', () => {
  writeFiles(root, { 'sub/x.c': '#include "size.h"\n#include "util.h"\nvoid x(void) { char b[N]; put(b, "abc"); }' });
  for (const [name, size] of [
    ['far/size.h', 2],
    ['size.h', 9],
    ['sub/size.h', 3],
  ]) {
    run(['sub/x.c']);
    writeFiles(root, { [name]: `#define N ${size}\n` });
    expect(run(['sub/x.c'])).toContain('sub/x.c');
  }
});

test.each([
  ['cut short', (data: Buffer) => data.subarray(0, data.length >> 1)],
  ['changed', (data: Buffer) => Buffer.from(data.toString().replaceAll('"error"', '"info" '))],
  ['emptied', () => ''],
])('entries that are %s cost only time', (_, damage) => {
  run();
  for (const name of fs.readdirSync(cache)) {
    fs.writeFileSync(path.join(cache, name), damage(fs.readFileSync(path.join(cache, name))));
  }
  expect(run()).toContain('main.c');
  expect(run()).toEqual([]);
});

test('so does a cache that cannot be written', () => {
  cache = path.join(root, 'main.c', 'cache');
  run();
  expect(run()).toEqual(SAMPLE_SOURCES);
});

test('the cache stays within its size, and deletes nothing but its own', () => {
  writeFiles(cache, { 'notes.txt': 'x'.repeat(99_999) });
  const store = new CacheStore(cache, '1', 80_000);
  for (let key = 0; key < 200; key++) store.write(`${key}`, 'x'.repeat(2000));
  const sizes = fs.readdirSync(cache).map((name) => fs.statSync(path.join(cache, name)).size);
  expect(sizes.reduce((sum, size) => sum + size) - 99_999).toBeLessThan(80_000);
  expect(sizes).toContain(99_999);
  expect(store.read('199')).toHaveLength(2000);
});

test('after each random change to sources, headers, flags or settings, the answers are those without a cache', () => {
  const dice = new RandomEditor('', SEED);
  const pick = <Item>(items: readonly Item[]) => items[dice.below(items.length)];
  const names = [...SAMPLE_SOURCES, 'util.h'];
  const editors = new Map(names.map((name, index) => [name, new RandomEditor(SAMPLE[name], SEED * 9 + index)]));
  const others: Record<string, readonly (string | object)[]> = {
    '.strfit.json': [
      {},
      { level: 2 },
      { index: false },
      { target: 'avr' },
      { exclude: ['rival.c'] },
      { functions: { put: 'strcpy' } },
      { severity: { 'stringop-overflow': 'info', 'unproven-write': 'info' } },
    ],
    'compile_flags.txt': ['', '-Dgreeting=other', '-Dstrcat=strcpy', '-funsigned-char'],
    'rival.c': ['', '', 'void tag(char *to, int n) { *to = 0; }', 'const char greeting[] = "hi";'],
  };
  let spared = 0;
  for (let step = 0; step < EDITS; step++) {
    const name = pick([...names, ...names, ...Object.keys(others)]);
    const editor = editors.get(name);
    editor?.next();
    writeFiles(root, { [name]: editor?.text ?? pick(others[name]) });
    const checked = pick([SAMPLE_SOURCES, SAMPLE_SOURCES.toReversed(), [pick(SAMPLE_SOURCES)]]);
    const read = run(checked);
    spared += checked.filter((each) => !read.includes(each)).length;
  }
  expect(spared).toBeGreaterThan(EDITS / 4);
}, 3_600_000);
