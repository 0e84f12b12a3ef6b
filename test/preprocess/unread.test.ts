// Code that goes unread is counted, and valid code is not taken for broken.
import { describe, expect, test } from 'vitest';
import { addInactiveCode, describeInactiveCode } from '../../server/src/preprocess/inactive-code.js';
import { preprocess } from '../support/preprocess.js';

describe('inactive code', () => {
  const CODE = 'int a;\n\n/* Not code. */\n#define NOT_CODE\nint b;\n';
  test.each([
    ['#ifdef A\n…#endif', 2, { A: 2 }],
    ['#if A\n…#elif defined(B) || C\n……#endif', 6, { B: 4, C: 4, A: 2 }],
    ['#if defined A && defined(B) && !defined(C)\n…#endif', 2, { A: 2, B: 2 }],
    ['#define A 1\n#if A && B\n…#endif', 2, { B: 2 }],
    ['#define EITHER (A || B)\n#if EITHER\n…#endif', 2, { A: 2, B: 2 }],
    ['#ifndef A\n#ifndef B\n#endif\n#else\n…#endif', 2, { A: 2 }],
    ['#define A\n#ifdef A\n#else\n…#endif', 2, {}],
    ['#if VERSION > 3\n…#endif', 2, {}],
    ['void f(void) {\n#if A\n…#endif\n}', 2, { A: 2 }],
    ['#if 0\n…#endif\n#if 1\n#else\n…#endif', 0, {}],
    ['#ifdef __cplusplus\n…#endif\n#if defined(__cplusplus) && A\n…#endif', 0, {}],
    ['#include "h.h"', 0, {}],
  ])('%j', (text, lines, switches) => {
    const file = preprocess(text.replaceAll('…', CODE), { files: { 'h.h': `#ifdef A\n${CODE}#endif` } });
    expect(file.problems()).toEqual([]);
    const expected = Object.entries(switches).map(([macro, count]) => ({ macro, lines: count }));
    expect(file.inactiveCode()).toEqual({ lines, switches: expected });
  });

  test('is added up, and the macros that switch most on are named', () => {
    const of = (macro, lines) => ({ lines, switches: [{ macro, lines }] });
    const total = addInactiveCode([of('A', 3), of('B', 5), of('A', 4), of('C', 2), of('D', 1)]);
    expect(describeInactiveCode(total)).toBe(
      '15 lines in inactive #if not checked; the macros that switch most on are A (7), B (5), C (2)',
    );
    expect(describeInactiveCode(addInactiveCode([]))).toBeUndefined();
  });
});

describe('braces from macros', () => {
  const MACROS = `#define OPEN(id) static int id##_n; static int id[][2] = { {
#define CLOSE } };
#define DONE CLOSE
#define BEGIN {
#define END }
`;
  const NEXT = '\nstatic int next(void)\n{\n    return 0;\n}\n';
  test.each([
    'OPEN(t)\n  1, 2\nCLOSE\n',
    'OPEN(t)\n  1, 2\nDONE\n',
    'int f(void)\nBEGIN\n    return 1;\nEND\n',
    'int f(void)\n{\n    return 1;\nEND\n',
    'int f(void)\n{\n}\n  OPEN(t) 1, 2\n} };\n',
    'int f(void)\n{\n}\n  int g(void) BEGIN\n  return 1;\n}\n',
  ])('%j', (text) => {
    const { topLevels } = preprocess(MACROS + text + NEXT);
    expect(topLevels.flatMap(({ damage }) => damage ?? [])).toEqual([]);
    expect(topLevels.at(-1).tokens[2].text).toBe('next');
  });

  test('one that is never closed costs only its own declaration', () => {
    const { topLevels } = preprocess(
      `${MACROS}int f(void)\nBEGIN\n    return 1;\n\nint g(void)\nBEGIN\n    return 1;\nEND\n`,
    );
    expect(topLevels.map(({ damage }) => damage)).toEqual(["a '{' is not closed", undefined]);
  });
});

describe('C++', () => {
  test.each([
    '#include <iostream>\n#include <other.h>',
    'namespace app {\nint f() { return 1; }\n}',
    'using namespace std;',
    'template <typename T> T f(T x) { return x; }',
    'class A : public B { };',
    'class EXPORT A { };',
    'namespace app VISIBLE(default) { }',
    'void A::f() { }',
  ])('%j is refused by name, and nothing else is said', (text) => {
    const file = preprocess(`int a;\n${text}\n`);
    expect(file.problems().map(({ message }) => message)).toEqual(['this file is C++, which strfit does not read']);
    expect([...file.topLevels, ...file.missingHeaders()]).toEqual([]);
    file.setText('int a;\n');
    expect(file.topLevels).toHaveLength(1);
  });

  test.each([
    'int class, template, namespace, using;',
    'typedef int class;\nclass x;',
    '[[gnu::unused]] int a;',
    '#ifdef __cplusplus\nclass A { };\n#endif',
    '#include <string>',
  ])('%j is C', (text) => expect(preprocess(text).problems()).toEqual([]));
});
