import { expect, test } from 'vitest';
import { scanDefinitions } from '../../server/src/program/definition-scan.js';

const found = (text: string) => scanDefinitions(text).definitions.map(([name, kind]) => `${kind} ${name}`);

test.each([
  ['int f(void) { return 0; }\nint g(void);', ['function f']],
  ['static inline char *\nf(char *p)\n{ if (p) { return p; } }', ['static function f']],
  ['API const char *(f) (int a) { }', ['function f']],
  ['void (*f(int a, void (*b)(int)))(int) { }', ['function f']],
  ['int __attribute__((cold)) f(void) { }', ['function f']],
  ['int f(a, b) char *a; int b; { }\nint g(void) { }', ['function f', 'function g']],
  ['struct s { int (*f)(void); };\ntypedef struct { int a; } t;\nenum e { A = F(1) };', []],
  ['struct s *f(void) { }\nstruct s g(void) { }', ['function f', 'function g']],
  ['const char a[] = "{", *const b[] = { F(1) }, c[4];', ['variable a', 'variable b', 'variable c']],
  ['extern char a[]; static char b[2]; extern const int c = 1; int d;', ['variable c']],
  ['#define F(x) \\\n { x\n#define G strcpy\n#define N 1\nint f(void) { }', ['macro F', 'macro G', 'function f']],
  ['/* int a(void) { */ // }\nint f(void) { \'}\'; "}\\""; }\nint g(void) { }', ['function f', 'function g']],
  ['extern "C" {\nint f(void) { }\n}\nint g(void) { }', ['function f', 'function g']],
  ['void f(void) {\n#if A\nif (a) {\n#else\nif (b) {\n#endif\n}\n}\nvoid g(void) { }', ['function f', 'function g']],
  [
    '#if A\nvoid f(int a) {\n#else\nvoid f(long a) {\n#endif\n}\nvoid g(void) { }',
    ['function f', 'function f', 'function g'],
  ],
  ["#if 0\nit's prose\n#endif\nvoid f(void) { }", ['function f']],
  ['void f(void) {\n  if (a) {\n}\nvoid g(void) { }', ['function f', 'function g']],
  ['void f(int a {\n}\nvoid g(void) { }', ['function f', 'function g']],
])('%j defines %j', (text, expected) => {
  for (const ending of ['\n', '\r\n', '\r']) expect(found(text.replaceAll('\n', ending))).toEqual(expected);
});

test('a definition stretches from its first token to its closing brace', () => {
  const text = 'int x;\n/* why */\nstatic int f(void) { { } }\nint y;';
  const [[, , start, end]] = scanDefinitions(text).definitions;
  expect(text.slice(start, end)).toBe('static int f(void) { { } }');
});

test('included sources and weak names are noted', () => {
  expect(scanDefinitions('#include "a.h"\n# include "../b.c"\n#pragma weak f\n')).toMatchObject({
    includedSources: ['../b.c'],
    weakNames: ['f'],
  });
});

test.each([
  ['a literal', `char a[] = "${'\\n'.repeat(4_000_000)}";`],
  ['a comment', `/*${'* '.repeat(4_000_000)}*/ //${'x'.repeat(8_000_000)}\nchar a[1];`],
  ['nesting', `char a[] = ${'{'.repeat(1_000_000)}${'}'.repeat(1_000_000)};`],
])('%s of any size is passed over', (_, text) => {
  expect(found(`${text}\nvoid f(void) { }`)).toEqual(['variable a', 'function f']);
});
