import { describe, expect, it } from 'vitest';
import { constantValue } from '../../server/src/c/constant.js';
import { forEachExpression } from '../../server/src/c/walk.js';
import { bodyOf, parseC } from '../support/parse.js';
import { printBody, printDefinition } from './print.js';

describe('half-typed code is never misread, and spares the next function', () => {
  it.each([
    ['n = ;', "syntax error near ';'"],
    ['n = 1 n = 2;', "syntax error near 'n'"],
    ['int x y = 1;', "syntax error near 'y'"],
    ['int x\n n = 1;', "syntax error near 'n'"],
    ['char b[4]\n g(b, "x");', "syntax error near 'g'"],
    ['spr\n g(n, "x");', "syntax error near 'n'"],
    ['g(n) g(n);', "syntax error near 'g'"],
    ['g(n, );', "syntax error near ')'"],
    ['n + 1 = 3;', "syntax error near '='"],
    ['1 + n = 3;', "syntax error near 'n'"],
    ['n ? 1;', "syntax error near '?'"],
    ['g(n)++;', "syntax error near 'g'"],
    ['if (n) }{', expect.any(String)],
    ['else n++;', "syntax error near 'else'"],
    ['n = T;', "syntax error near 'T'"],
    ['struct { int a b; } x;', "syntax error near 'b'"],
    ['n = 1 @ 2;', "syntax error near '@'"],
    ['n = 09;', "'09' is not a valid constant"],
    ['g("unclosed);\n', expect.stringContaining('not closed')],
  ])('%s', (statements, problem) => {
    const unit = parseC(`typedef int T; int g();\nvoid f(int n) {\n  ${statements}\n}\nvoid next(void) { 1; }`);
    const body = unit.definitionOf('f').parse();
    expect(body).toEqual({ problem });
    expect(printDefinition(unit.definitionOf('next'))).toBe('1;');
  });
});

it('makes unknown what a broken declaration declares', () => {
  const unit = parseC(
    'typedef char T[4 +]; char v[4 +]; struct s { char a[4 +]; }; void f(T t) { v; sizeof(T); sizeof(struct s); }',
  );
  expect(printBody(bodyOf(unit, 'f'))).toBe('?; sizeof:?; sizeof:?;');
});

it('ends on declarations that need themselves', () => {
  const unit = parseC(`struct a { struct b b; }; struct b { struct a a; }; struct c { char c[sizeof(struct c)]; };
    void *v[] = { v, &v[1] }; constexpr int k = k; typedef t t;
    void f(void) { sizeof(struct a); sizeof(struct c); sizeof v; sizeof(char[k]); sizeof(t);
      struct d { struct d d; int n; } d = { 1 }; constexpr int j = j; sizeof(char[j]); }`);
  expect(printBody(bodyOf(unit, 'f'))).toMatch(
    /^sizeof:\?; sizeof:\?; sizeof:16; sizeof:\?; sizeof:\?; .* sizeof:\?;$/,
  );
});

describe('nesting', () => {
  const repeat = (text: string, count: number) => text.repeat(count);
  const SHAPES: Record<string, (count: number) => string> = {
    parentheses: (count) => `${repeat('(', count)}n${repeat(')', count)};`,
    blocks: (count) => repeat('{', count) + repeat('}', count),
    ifs: (count) => `${repeat('if (n) ', count)};`,
    prefixes: (count) => `${repeat('- ', count)}n;`,
    casts: (count) => `${repeat('(int)', count)}n;`,
    calls: (count) => `${repeat('g(', count)}n${repeat(')', count)};`,
    assignments: (count) => `${repeat('n = ', count)}1;`,
    conditionals: (count) => `${repeat('n ? 1 : ', count)}0;`,
    pointers: (count) => `int ${repeat('*', count)}x;`,
    arrays: (count) => `int x${repeat('[1]', count)};`,
    initializers: (count) => `int x = ${repeat('{', count)}1${repeat('}', count)};`,
    structs: (count) => `${repeat('struct { ', count)}int x;${repeat(' } x;', count)}`,
    typeofs: (count) => `${repeat('typeof(', count)}n${repeat(')', count)} x;`,
    'statement expressions': (count) => `${repeat('({', count / 2)}n;${repeat('});', count / 2)}`,
  };
  const parse = (statements: string) => parseC(`void f(int n) { ${statements} }`).functions[0].parse();

  it.each(Object.keys(SHAPES))('reads %s as deep as C promises', (shape) => {
    expect(parse(SHAPES[shape](128))).toHaveProperty('body');
  });

  it.each(Object.keys(SHAPES))('names a limit for absurdly deep %s', (shape) => {
    expect(parse(SHAPES[shape](900)).problem).toMatch(/nest/);
    expect(parse(SHAPES[shape](4000)).problem).toMatch(/nest/);
  });

  it.each([
    ['else if', (count: number) => `${repeat('if (n) n++; else ', count)};`],
    ['+', (count: number) => `${repeat('n + ', count)}1;`],
    [',', (count: number) => `${repeat('n, ', count)}1;`],
  ])('reads a long chain of %s, up to the limit', (_, chain) => {
    let count = 0;
    forEachExpression(parse(chain(1900)).body, () => count++);
    expect(count).toBeGreaterThan(3800);
    expect(parse(chain(2100)).problem).toContain('2000 links');
  });

  it('folds a long chain', () => {
    expect(constantValue(parse(`${repeat('1 + ', 1900)}1;`).body.statements[0].expression)).toBe(1901n);
  });

  it.each([
    ['typedef char t0[3];', (n: number) => `typedef t${n - 1} t${n};`, 'sizeof(t3000)', 'sizeof:3;'],
    ['enum { e0 };', (n: number) => `enum { e${n} = e${n - 1} + 1 };`, 'e3000', '3000;'],
    [
      'struct s0 { int x; };',
      (n: number) => `struct s${n} { struct s${n - 1} x; };`,
      'sizeof(struct s3000)',
      'sizeof:4;',
    ],
  ])('follows thousands of declarations after %s', (first, next, use, tree) => {
    const chain = Array.from({ length: 3000 }, (_, index) => next(index + 1)).join('\n');
    expect(printBody(bodyOf(parseC(`${first}\n${chain}\nvoid f(void) { ${use}; }`), 'f'))).toBe(tree);
  });
});
