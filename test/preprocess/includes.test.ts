import { describe, expect, test } from 'vitest';
import { HeaderCache } from '../../server/src/preprocess/header-cache.js';
import type { FileReader, PreprocessOptions } from '../../server/src/preprocess/options.js';
import { PreprocessedFile } from '../../server/src/preprocess/preprocessed-file.js';
import { declarationsOf, MAIN_PATH, preprocess, readerOf } from '../support/preprocess.js';
import { GLIBC_HEADERS, installed } from '../support/programs.js';
import { ownTokens } from './gcc.js';

const textOf = (file: PreprocessedFile) => ownTokens(file).join(' ');

function opener(reader: FileReader, budget?: number) {
  const reads: string[] = [];
  const cache = new HeaderCache({ read: (path) => (reads.push(path) ? reader.read(path) : undefined) }, budget);
  const open = (text: string, options: PreprocessOptions = {}) =>
    new PreprocessedFile(MAIN_PATH, { text }, options, cache);
  return { cache, reads, open };
}

describe('finding headers', () => {
  const options = { quotePaths: ['/quote'], includePaths: ['/user', '/system'], systemPaths: ['/first', '/system'] };
  const chain = (name: string) => `int ${name};\n#if __has_include_next(<a.h>)\n#include_next <a.h>\n#endif\n`;
  const files = Object.fromEntries(
    ['project', 'quote', 'user', 'first', 'system'].map((each) => [`/${each}/a.h`, chain(each)]),
  );

  test('quotes and angles start at different folders, and #include_next goes on from there', () => {
    expect(textOf(preprocess('#include "a.h"', { files, options }))).toBe(
      'int project ; int quote ; int user ; int first ; int system ;',
    );
    const angled = preprocess('#include <a.h>', { files, options });
    expect(textOf(angled)).toBe('int user ; int first ; int system ;');
    expect(angled.topLevels.map((each) => each.inSystemHeader)).toEqual([false, true, true]);
  });

  test('a quoted name is looked for beside its includer', () => {
    const file = preprocess('#include "sub\\b.h"', { files: { 'sub/b.h': '#include "../c.h"', 'c.h': 'int c;' } });
    expect([...file.headers()]).toEqual(['/project/sub/b.h', '/project/c.h']);
  });

  test('the last resort serves #include, but not __has_include', () => {
    const findHeader = (name: string) => ({ path: `/far/${name}`, system: false });
    const text = '#if !__has_include(<b.h>)\n#include <b.h>\n#endif';
    expect(textOf(preprocess(text, { files: { '/far/b.h': 'int b;' }, options: { findHeader } }))).toBe('int b ;');
  });

  test("a platform's built-in header serves in any case, after the project's own, and not __has_include", () => {
    const files = { '/own/windows.h': 'int built_in;', '/own/glib.h': 'int built_in;', '/far/glib.h': 'int guessed;' };
    const findHeader = (name: string) => (name === 'glib.h' ? { path: '/far/glib.h', system: false } : undefined);
    const options = { systemPaths: ['/own'], builtInPath: '/own', findHeader };
    const text = '#if !__has_include(<windows.h>)\n#include <Windows.h>\n#include <glib.h>\n#endif';
    expect(textOf(preprocess(text, { files, options }))).toBe('int built_in ; int guessed ;');
  });

  test("a driver gets the built-in <linux/module.h>, unless the system's is a real kernel's", () => {
    const files = { '/own/linux/module.h': 'int built_in;', '/sys/linux/module.h': 'int system;' };
    const options = { systemPaths: ['/sys', '/own'], builtInPath: '/own' };
    const read = (more) => textOf(preprocess('#include <linux/module.h>', { files: { ...files, ...more }, options }));
    expect([read({}), read({ '/sys/linux/slab.h': '' })]).toEqual(['int built_in ;', 'int system ;']);
  });

  test('-D, -U and -include come in that order', () => {
    const given = {
      predefined: '#define A 1\n#define B 2\n',
      defines: '#undef A\n#define C B',
      forcedIncludes: ['f.h'],
    };
    expect(textOf(preprocess('D;', { files: { 'f.h': 'A C;\n#define D 4' }, options: given }))).toBe('A 2 ; 4 ;');
  });

  test('#pragma once sees through links', () => {
    const { open } = opener({ read: () => ({ text: '#pragma once\nint a;', identity: 'one' }) });
    expect(textOf(open('#include "a.h"\n#include "link.h"\n#include "a.h"'))).toBe('int a ;');
  });
});

describe('trouble never stops the rest', () => {
  test('a missing header is listed, with the line of the main file that led to it', () => {
    const file = preprocess('int a;\n#include "b.h"\nint c;', { files: { 'b.h': '#include <gone.h>\nint b;' } });
    expect(textOf(file)).toBe('int a ; int b ; int c ;');
    expect(file.missingHeaders()).toEqual([
      {
        name: 'gone.h',
        angled: true,
        location: { path: '/project/b.h', start: 9, end: 17 },
        mainLocation: { path: MAIN_PATH, start: 16, end: 21 },
      },
    ]);
  });

  test.each([
    ["#error can't  build", "#error can't build"],
    ['#include', '#include needs "file" or <file>'],
    ['#define 1', '#define needs a macro name'],
    ['#endif', '#endif has no #if'],
    ['#defin X', '#defin is not a directive'],
    ['#line x', '#line needs a line number'],
    ['#if 1 +\n#endif', 'this #if is taken as false: a value is missing at its end'],
    ['#if 1 / 0\n#endif', 'this #if is taken as false: it divides by zero'],
  ])('%j', (line, message) => {
    const file = preprocess(`${line}\nint a;`);
    expect(file.problems().map((problem) => problem.message)).toEqual([message]);
    expect(declarationsOf(file)).toEqual(['int a ;']);
  });

  test('a call of an unknown macro in #if is 0', () => {
    expect(textOf(preprocess('#if AT_LEAST(1, (2)) || 1\nint a;\n#endif'))).toBe('int a ;');
  });

  test('a header that must not be read', () => {
    const file = opener({ read: () => ({ problem: 'it is a device' }) }).open('#include "/dev/zero"\nint a;');
    expect(file.problems().map(({ message }) => message)).toEqual(["'/dev/zero' was not read: it is a device"]);
    expect(textOf(file)).toBe('int a ;');
  });
});

describe('the header cache', () => {
  test.skipIf(!installed(GLIBC_HEADERS))('files with the same includes share the very same declarations', () => {
    const [first, second] = ['a', 'b'].map((name) =>
      preprocess(`#define _GNU_SOURCE\n#define ${name}_c\n#include <stdio.h>\n#include <stdlib.h>\n`, { system: true }),
    );
    expect(first.topLevels.length).toBeGreaterThan(100);
    expect(second.topLevels.every((each, index) => each === first.topLevels[index])).toBe(true);
  });

  test('a header is read once, and follows the macros that it looks at', () => {
    const { open, reads } = opener(readerOf({ 'a.h': '#if MODE > 1\nchar a[SIZE];\n#endif' }));
    const results = ['', '#define MODE 2', '#define MODE 2\n#define SIZE 3', '#define MODE 1'].map((lines) =>
      textOf(open(`${lines}\n#include "a.h"`)),
    );
    expect(results).toEqual(['', 'char a [ SIZE ] ;', 'char a [ 3 ] ;', '']);
    expect(reads).toEqual(['/project/a.h']);
  });

  test("a header's own declarations are shared, though what it includes comes out otherwise", () => {
    const { open } = opener(readerOf({ 'a.h': '#include "b.h"\nint a;', 'b.h': '#pragma once\nint b[SIZE];' }));
    const [first, second] = ['', '#define SIZE 2'].map((line) => open(`${line}\n#include "a.h"`).topLevels);
    expect(second.map((each, index) => each === first[index])).toEqual([false, true]);
  });

  test('a header follows the search path', () => {
    const { open } = opener(readerOf({ 'a.h': '#include <b.h>', '/x/b.h': 'int x;', '/y/b.h': 'int y;' }));
    const results = ['/x', '/y'].map((path) => textOf(open('#include "a.h"', { includePaths: [path] })));
    expect(results).toEqual(['int x ;', 'int y ;']);
  });

  test('files share searches, but no guess, and each depends on all that was looked for', () => {
    const files: Record<string, string> = { 'a.h': '#include <b.h>', '/x/b.h': 'int x;', '/y/b.h': 'int y;' };
    const { open, cache } = opener(readerOf(files));
    const options = { includePaths: ['/first', '/x'] };
    const [first, second] = [1, 2].map(() => open('#include "a.h"', options));
    expect([first.dependsOn('/first/b.h'), second.dependsOn('/first/b.h')]).toEqual([true, true]);
    files['/first/b.h'] = 'int first;';
    cache.invalidate('/first/b.h');
    expect(textOf(open('#include "a.h"', options))).toBe('int first ;');
    const guessers = [undefined, ...['/x', '/y'].map((folder) => () => ({ path: `${folder}/b.h`, system: false }))];
    const guessed = guessers.map((findHeader) => textOf(open('#include "a.h"', { findHeader })));
    expect(guessed).toEqual(['', 'int x ;', 'int y ;']);
  });

  test('a header that is changed, made or removed replaces only what depends on it', () => {
    const files: Record<string, string> = { 'outer.h': '#include "size.h"' };
    const { open, cache } = opener(readerOf(files));
    const file = open('#include "outer.h"\nint other;\nchar a[SIZE];');
    expect([file.dependsOn('/project/size.h'), file.dependsOn('/project/else.h')]).toEqual([true, false]);
    for (const [text, size] of [
      ['#define SIZE 1', '1'],
      ['#define SIZE 2', '2'],
      [undefined, 'SIZE'],
    ]) {
      if (text === undefined) delete files['size.h'];
      else files['size.h'] = text;
      cache.invalidate('/project/size.h');
      expect(file.refresh().added).toHaveLength(1);
      expect(declarationsOf(file)).toEqual(['int other ;', `char a [ ${size} ] ;`]);
    }
  });

  test('past its budget it drops the headers used least lately', () => {
    const { open, reads } = opener({ read: () => ({ text: `int a; /* ${'x'.repeat(10_000)} */` }) }, 50_000);
    for (let index = 0; index < 20; index++) open(`#include "common.h"\n#include "${index}.h"`).close();
    reads.length = 0;
    open('#include "common.h"\n#include "19.h"\n#include "0.h"');
    expect(reads).toEqual(['/project/0.h']);
  });
});

test('diagnostic pragmas come in order, with their places', () => {
  const text =
    '#pragma GCC diagnostic push\n#define OFF _Pragma("clang diagnostic ignored \\"-Wrestrict\\"")\nOFF int a;';
  const pragmas = preprocess(text).diagnosticPragmas();
  expect(
    pragmas.map(({ action, option, location }) => [action, option, text.slice(location.start, location.end)]),
  ).toEqual([
    ['push', undefined, '#pragma GCC diagnostic push'],
    ['ignored', '-Wrestrict', 'OFF'],
  ]);
});
