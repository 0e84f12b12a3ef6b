// What strfit makes of a build's flags, held against real compilers: each of its answers becomes a static assertion.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { constantValue } from '../../server/src/c/constant.js';
import { spellingOfUnits } from '../../server/src/c/literals.js';
import { ParsedFile } from '../../server/src/parse/parsed-file.js';
import { HeaderCache } from '../../server/src/preprocess/header-cache.js';
import { PreprocessedFile } from '../../server/src/preprocess/preprocessed-file.js';
import { readSource } from '../../server/src/project/files.js';
import { Project } from '../../server/src/project/project.js';
import { folderWith, writeFiles } from '../support/folders.js';
import { bodyOf, parser } from '../support/parse.js';
import { installed } from '../support/programs.js';

afterEach(() => vi.unstubAllEnvs());

function read(root, command, declarations, expressions) {
  writeFiles(root, { 'a.c': '', 'compile_commands.json': [{ directory: root, file: 'a.c', command }] });
  const file = path.join(root, 'a.c');
  const { configuration, problems } = new Project({ root }).configure(file);
  const text = `${declarations}\nvoid probe(void) { ${expressions.join(';\n')}; }`;
  const { topLevels } = new PreprocessedFile(
    file,
    { text },
    configuration.preprocess,
    new HeaderCache({ read: readSource }),
  );
  const { statements } = bodyOf(new ParsedFile(parser, configuration.target).update(topLevels), 'probe').body;
  return { problems, trees: statements.map(({ expression }) => expression) };
}

/** Gives our values, once the compiler has agreed with each. */
function agreed(command, declarations, expressions, root = folderWith()) {
  const { problems, trees } = read(root, command, declarations, expressions);
  expect(problems.filter((problem) => !problem.includes('was not run'))).toEqual([]);
  const values = trees.map(constantValue);
  const claims = expressions.map((each, index) => `_Static_assert((${each}) == ${values[index]}, "");\n`);
  writeFiles(root, { 'a.c': `${declarations}\n${claims.join('')}` });
  const [program, ...flags] = command.split(' ');
  const run = spawnSync(program, [...flags, '-w', '-fsyntax-only', 'a.c'], { cwd: root, encoding: 'utf8' });
  expect({ status: run.status, stderr: run.stderr }).toEqual({ status: 0, stderr: '' });
  return values.map(Number);
}

const CL = 'clang-19 --driver-mode=cl';

const RECORDS = `
struct plain { char c; double d; short s; };
struct bits { char c; int a : 20, b : 20; };
struct aligned { char c; int i __attribute__((aligned(8))); };
struct biggest { char c; } __attribute__((aligned));
struct inner { int i; };
struct outer { char c; struct inner; };
#pragma pack(push, 4)
struct pushed { char c; double d; };
#pragma pack()
struct reset { char c; double d; };
#pragma pack(pop)`;
const SIZES = ['plain', 'bits', 'aligned', 'biggest', 'outer', 'pushed', 'reset'].map((tag) => `sizeof(struct ${tag})`);

test.for([
  ['gcc', 24],
  ['gcc -fpack-struct', 11],
  ['gcc -fpack-struct=2', 12],
  ['gcc -fpack-struct -fno-pack-struct', 24],
  ['gcc -fms-extensions', 24],
  ['gcc -mavx2', 24],
  ['clang-19 -fpack-struct', 11],
  ['clang-19 -fpack-struct=4', 16],
  [`${CL} /Zp`, 11],
  [`${CL} /Zp2`, 12],
])('layout under %s', ([command, size], { skip }) => {
  skip(!installed(command.split(' ')[0]));
  expect(agreed(command, RECORDS, SIZES)[0]).toBe(size);
});

describe.skipIf(!installed('gcc'))('literals', () => {
  test.each([
    ['ISO-8859-1', 'café', 5],
    ['CP1251', 'да', 3],
    ['KOI8-R', 'да', 3],
    ['CP932', '日本ｶ', 6],
    ['GBK', '中文', 5],
    ['UTF-8', 'café', 6],
  ])('in %s', (charset, text, size) => {
    const expressions = [`sizeof "${text}"`, `sizeof u8"${text}"`, `sizeof L"${text}"`, `'${text.at(-1)}'`];
    expect(agreed(`gcc -fexec-charset=${charset}`, '', expressions)[0]).toBe(size);
  });
});

test('a unit of a literal in another charset is found in its spelling', () => {
  const [literal] = read(folderWith(), 'cl /execution-charset:.1252', '', ['"éé%d"']).trees;
  const [{ token, from, to }] = spellingOfUnits(literal.operand ?? literal, 2, 4);
  expect(token.text.slice(from, to)).toBe('%d');
});

describe.each(['with a compiler to ask', 'with none'])('macros, %s', (setting) => {
  test.for([
    ['gcc -mavx2', '__AVX2__ __AVX__ __SSE4_2__', '__AVX512F__'],
    ['gcc -fopenmp -pthread', '_OPENMP _REENTRANT', '__FAST_MATH__'],
    ['gcc --std c99 -ffast-math', '__STRICT_ANSI__ __FAST_MATH__', '_OPENMP'],
    ['gcc -fsanitize=address,undefined', '__SANITIZE_ADDRESS__', '__STRICT_ANSI__'],
    [`${CL} /MDd /arch:AVX2`, '_DEBUG _DLL _MT __AVX2__', '__AVX512F__'],
    [`${CL} /MT`, '_MT', '_DEBUG _DLL'],
  ])('%s', ([command, present, absent], { skip }) => {
    skip(!installed(command.split(' ')[0]));
    const conditions = [
      ...present.split(' ').map((name) => `defined ${name}`),
      ...absent.split(' ').map((name) => `!defined ${name}`),
    ];
    const declarations = `#if ${conditions.join(' && ')}\n#define AS_SAID 1\n#endif`;
    expect(agreed(command, declarations, ['AS_SAID'])).toEqual([1]);
    if (setting === 'with none') vi.stubEnv('PATH', '');
    expect(read(folderWith(), command, declarations, ['AS_SAID']).trees.map(constantValue)).toEqual([1n]);
  });
});

describe.skipIf(!installed('gcc'))('as in gcc', () => {
  test('--std takes the next word', () => {
    expect(agreed('gcc --std c11', '', ['__STDC_VERSION__'])).toEqual([201112]);
  });

  test('-imacros comes before -include, and gives no declarations', () => {
    const root = folderWith({ 'm.h': '#define N 3\nchar hidden[5];', 'i.h': 'char a[N];' });
    const sizes = agreed(
      'gcc -include i.h -imacros m.h',
      'extern char hidden[7];',
      ['sizeof a', 'sizeof hidden'],
      root,
    );
    expect(sizes).toEqual([3, 7]);
  });

  test.each([
    ['gcc -Ilink/../inc', '#include <n.h>'],
    ['gcc', '#include "link/../inc/n.h"'],
    ['gcc -Ilink', '#include <up.h>'],
  ])(".. goes up from a link's target: %s, %s", (command, include) => {
    const files = { 'inc/n.h': '#define N 1', 'real/inc/n.h': '#define N 2', 'real/sub/up.h': '#include "../inc/n.h"' };
    const root = folderWith(files);
    fs.symlinkSync('real/sub', path.join(root, 'link'));
    expect(agreed(command, include, ['N'], root)).toEqual([2]);
  });

  test('a flag that the compiler refuses is named, and the others stand', () => {
    const { problems, trees } = read(folderWith(), 'gcc -mnone-such -std=c99', '', ['__STDC_VERSION__']);
    expect(problems).toEqual([
      expect.stringMatching(/the macros that -mnone-such sets are not known, since .* refuses it/),
    ]);
    expect(trees.map(constantValue)).toEqual([199901n]);
  });
});

test.each([
  '-fexec-charset=IBM1047',
  '-finput-charset=KOI8-R',
  '-funsigned-bitfields',
  '-trigraphs',
  '--specs=nano.specs',
])('%s is named as not honoured', (flag) => {
  const { problems } = read(folderWith(), `cc ${flag} -Wall -O2 -g -fno-common ${flag}`, '', ['0']);
  expect(problems).toEqual([expect.stringContaining(`the flag ${flag} is not honoured`)]);
});
