import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { finish } from '../../server/src/program/steps.js';
import { rootOf } from '../../server/src/project/roots.js';
import { folderWith, writeFiles } from '../support/folders.js';
import { LIBC, projectWith, SAMPLE, SAMPLE_SOURCES, Session } from './support.js';

const HEAD = '#include "libc.h"\n';
const MAIN = `${HEAD}void put(char *to);\nvoid f(void) { char b[4]; put(b); puts(b); }\n`;
const putting = (text: string, before = '') => `${HEAD}${before}void put(char *to) { strcpy(to, "${text}"); }\n`;
const LONG = putting('too long');
const FOUND = ['3 stringop-overflow'];

const sessionWith = (files: Record<string, string | object>) =>
  new Session(projectWith({ 'libc.h': LIBC, 'main.c': MAIN, ...files }));

const database = (...files: string[]) => files.map((file) => ({ directory: '.', file, arguments: ['cc', '-c', file] }));

describe('a name leads to the file that defines it', () => {
  test('with notes that lie there', () => {
    const session = sessionWith({ 'lib/put.c': LONG });
    const [{ notes }] = session.document('main.c').check().diagnostics;
    const there = notes.map(({ location }) => location).filter((at) => at.path.endsWith('put.c'));
    expect(there.map((at) => session.service.sourceOf(at.path)?.slice(at.start, at.end))).toContain('strcpy');
  });

  test("which is read with its own flags, whatever the caller's are", () => {
    const session = sessionWith({
      'put.c': `${HEAD}void put(char *to) { strcpy(to, TEXT); }`,
      'compile_commands.json': [
        { directory: '.', file: 'main.c', arguments: ['cc', '-DTEXT="a"', 'main.c'] },
        { directory: '.', file: 'put.c', arguments: ['cc', '-DTEXT="too long"', 'put.c'] },
      ],
    });
    expect(session.findings('main.c')).toEqual(FOUND);
  });

  test("through a header's macro", () => {
    const session = sessionWith({
      'copy.h': '#define COPY(to, from) strcpy(to, from)\n',
      'put.c': `${HEAD}#include "copy.h"\nvoid put(char *to) { COPY(to, "too long"); }`,
    });
    expect(session.findings('main.c')).toEqual(FOUND);
  });

  test.each([
    ['static', { 'put.c': putting('too long', 'static ') }],
    ['static by a macro', { 'put.c': putting('too long', '#define LOCAL static\nLOCAL ') }],
    ['weak', { 'put.c': putting('too long', '__attribute__((weak)) ') }],
    ['weak by a pragma', { 'put.c': putting('too long', '#pragma weak put\n') }],
    ['switched off', { 'put.c': `#if 0\n${LONG}#endif\n` }],
    ['ignored by Git', { 'gen/put.c': LONG, '.gitignore': 'gen/' }],
    ['excluded', { 'put.c': LONG, '.strfit.json': { exclude: ['put.c'] } }],
    ['in a hidden folder', { '.old/put.c': LONG }],
    ['no C file', { 'put.cpp': LONG }],
    ['not to be followed', { 'put.c': LONG, '.strfit.json': { index: false } }],
    [
      "the system's too",
      { 'put.c': LONG, 'compile_flags.txt': '-include\nput.h\n-isystem\nsys', 'sys/put.h': 'void put(char *);' },
    ],
  ])('unless the definition is %s', (_, files) => {
    const session = sessionWith(files);
    expect([session.findings('main.c'), session.problems('main.c')]).toEqual([[], []]);
  });
});

describe('of several definitions', () => {
  test.each([
    ['they agree', { 'b.c': `\n${LONG}` }],
    ['the other is static', { 'b.c': putting('a', 'static ') }],
    ['the other is switched off', { 'b.c': `#ifdef _WIN32\n${putting('a')}#endif\n` }],
    ['the database lists no other', { 'b.c': putting('a'), 'compile_commands.json': database('main.c', 'a.c') }],
  ])('one is used where %s', (_, files) => {
    const session = sessionWith({ 'a.c': LONG, ...files });
    expect([session.findings('main.c'), session.problems('main.c')]).toEqual([FOUND, []]);
  });

  test.each([
    ['they differ', { 'b.c': putting('a') }, 'definitions in a.c and b.c may differ'],
    [
      'the database lists both',
      { 'b.c': putting('a'), 'compile_commands.json': database('main.c', 'a.c', 'b.c') },
      'may differ',
    ],
    [
      'a missing header may switch the other on',
      { 'b.c': `#include "config.h"\n#if USE\n${putting('a')}#endif\n` },
      'may differ',
    ],
    ['the other does not parse', { 'b.c': `${HEAD}void put(char *to) { strcpy(to, "a"; }` }, 'may differ'],
    ['there are many', Object.fromEntries([...'bcdefgh'].map((name) => [`${name}.c`, LONG])), '8 files define it'],
  ])('none is used where %s', (_, files, reason) => {
    const session = sessionWith({ 'a.c': LONG, ...files });
    expect(session.findings('main.c')).toEqual([]);
    expect(session.problems('main.c')).toContainEqual(expect.stringContaining(reason));
  });
});

describe('bad input gives unknown values and a line in the summary', () => {
  test.each([
    [
      'another type',
      `${HEAD}void put(char *to, int n) { strcpy(to, "too long"); }`,
      'disagrees with how main.c declares it',
    ],
    ['a syntax error', `${HEAD}void put(char *to) { strcpy(to, "too long"); if }`, 'it was not read in put.c'],
    ['a lost brace', `${HEAD}void put(char *to) { strcpy(to, "too long");\n`, 'it was not read in put.c'],
    ['binary data', '\0\0\0\x01'.repeat(99), 'what put.c defines is unknown, since it holds binary data'],
  ])('%s', (_, text, reason) => {
    const session = sessionWith({ 'put.c': text });
    expect([session.findings('main.c'), session.problems('main.c')]).toEqual([[], [expect.stringContaining(reason)]]);
  });

  test('a source that another includes', () => {
    const session = sessionWith({ 'put.c': LONG, 'all.c': '#define strcpy(a, b)\n#include "put.c"' });
    expect(session.findings('main.c')).toEqual([]);
    expect(session.problems('main.c')).toEqual([expect.stringContaining('put.c, which other files include')]);
  });

  test('but not one that is part of an amalgamation', () => {
    const all = [...'abcdefg', 'put'].map((name) => `#include "${name}.c"\n`).join('');
    expect(sessionWith({ 'put.c': LONG, 'all.c': all }).findings('main.c')).toEqual(FOUND);
  });

  test('nor its namesake in another folder', () => {
    const session = sessionWith({ 'put.c': LONG, 'other/put.c': '', 'other/all.c': '#include "put.c"' });
    expect(session.findings('main.c')).toEqual(FOUND);
  });

  test('a file that vanishes after the index has seen it', () => {
    const session = sessionWith({
      'put.c': LONG,
      'first.c': `${HEAD}void g(char *);\nvoid h(void) { char b[2]; g(b); }`,
    });
    session.findings('first.c');
    fs.rmSync(path.join(session.root, 'put.c'));
    expect(session.findings('main.c')).toEqual([]);
    expect(session.problems('main.c')).toEqual([expect.stringMatching(/put\.c.*does not exist/)]);
  });

  const chain = (last: string) =>
    Array.from({ length: 1000 }, (_, n) => {
      const next = n === 999 ? last : `f${n + 1}(to);`;
      return `void f${n + 1}(char *);\nvoid ${n === 0 ? 'put' : `f${n}`}(char *to) { ${next} }\n`;
    }).join('');

  test('a cycle of 1,000 functions', () => {
    const session = sessionWith({ 'put.c': HEAD + chain('if (*to) put(to); else strcpy(to, "too long");') });
    expect(session.findings('main.c')).toEqual([]);
    expect(session.problems('main.c')).toEqual([expect.stringContaining('a cycle of 1000 functions')]);
  });

  test('while a chain of 1,000 is followed to its end', () => {
    expect(sessionWith({ 'put.c': HEAD + chain('strcpy(to, "too long");') }).findings('main.c')).toEqual(FOUND);
  });
});

test('the answers do not depend on the order of files, nor on how many stay loaded', () => {
  const root = projectWith(SAMPLE);
  const alone = Object.fromEntries(SAMPLE_SOURCES.map((name) => [name, new Session(root).answers(name)]));
  expect(new Session(root).findings('main.c').map((found) => Number.parseInt(found))).toEqual([2, 3, 4, 5, 6, 7]);
  for (const order of [SAMPLE_SOURCES, SAMPLE_SOURCES.toReversed()]) {
    for (const mostLoaded of [1, 9]) expect(new Session(root, { mostLoaded }).checkAll(order)).toEqual(alone);
  }
});

test('files that come, change and go with no word of it are found by comparing', () => {
  const session = sessionWith({});
  const afterComparing = () => {
    for (const file of finish(session.service.changesOnDisk())) session.service.fileChanged(file);
    return session.findings('main.c');
  };
  expect(session.findings('main.c')).toEqual([]);
  for (const [files, expected] of [
    [{ 'put.c': LONG }, FOUND],
    [{ '.gitignore': 'put.c' }, []],
    [{ '.gitignore': '' }, FOUND],
    [{ 'put.c': putting('a') }, []],
  ] as const) {
    writeFiles(session.root, files);
    expect(afterComparing()).toEqual(expected);
  }
  expect(finish(session.service.changesOnDisk())).toEqual([]);
});

test('a buffer that was never saved counts, until it is closed', () => {
  const session = sessionWith({});
  expect(session.findings('main.c')).toEqual([]);
  session.document('new.c', LONG);
  expect(session.findings('main.c')).toEqual(FOUND);
  session.close('new.c');
  expect([session.findings('main.c'), session.problems('main.c')]).toEqual([[], []]);
});

test.each([
  ['the settings file', { 'a/.strfit.json': '{}', '.git/HEAD': '' }, { workspace: 'a/b' }, 'a'],
  ['the outer of two settings files', { '.strfit.json': '{}', 'a/.strfit.json': '{}' }, {}, ''],
  ['the workspace', { '.git/HEAD': '' }, { workspace: 'a' }, 'a'],
  ['the repository', { '.git/HEAD': '' }, { named: 'a' }, ''],
  ['the folder that was named', { Makefile: '' }, { named: 'a' }, 'a'],
])('the root is %s', (_, files, { workspace, named }: { workspace?: string; named?: string }, expected) => {
  const top = folderWith({ 'a/b/x.c': '', ...files });
  const folders = { workspace: workspace && path.join(top, workspace), named: named ? [path.join(top, named)] : [] };
  expect(rootOf(path.join(top, 'a/b'), folders)).toBe(path.join(top, expected));
});
