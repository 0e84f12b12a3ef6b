import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { constantValue } from '../../server/src/c/constant.js';
import { defaultTarget, presetTarget } from '../../server/src/c/targets.js';
import { typeName } from '../../server/src/c/type-name.js';
import { installed } from '../support/programs.js';
import { COMPILERS, disagreements, expressionsOf, refuted } from './compilers.js';

const TYPES = [
  '_Bool',
  'char',
  'signed char',
  'unsigned char',
  'short',
  'unsigned short',
  'int',
  'unsigned',
  'long',
  'unsigned long',
  'long long',
  'T',
];
const LITERALS =
  "0 1 2 7 255 32767 32768 0x8000 65535u 0xffffffff 2147483648 1l 3ul 5ll 0777 0b101 'a' '\\377' K".split(' ');
const DECLARATIONS = 'typedef unsigned char T; enum { K = -3 };';

/** Written without parentheses where it can be, so that precedence is tested as well. */
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4, depthIdentifier: 'expression' },
    fc.constantFrom(...LITERALS),
    fc.tuple(fc.constantFrom('-', '~', '!', '+', 'sizeof +'), tie('expression')).map((parts) => parts.join(' ')),
    fc.tuple(fc.constantFrom(...TYPES), tie('expression')).map(([type, operand]) => `(${type}) ${operand}`),
    fc.constantFrom(...TYPES).map((type) => `sizeof(${type})`),
    tie('expression').map((inner) => `(${inner})`),
    {
      weight: 4,
      arbitrary: fc
        .tuple(tie('expression'), fc.constantFrom(...'+ - * & | ^ < <= > >= == != && ||'.split(' ')), tie('expression'))
        .map((parts) => parts.join(' ')),
    },
    fc
      .tuple(tie('expression'), fc.constantFrom('/ 3', '% 5u', '>> 1', '<< 2'))
      .map(([left, rest]) => `((${left}) ${rest})`),
    fc.tuple(tie('expression'), tie('expression'), tie('expression')).map(([a, b, c]) => `${a} ? ${b} : ${c}`),
  ),
}));

const GCC_TARGETS = COMPILERS.filter(([, [program]]) => program.endsWith('gcc'));

describe.each(GCC_TARGETS)('%s', (name, compiler) => {
  const target = presetTarget(name);

  it.skipIf(!installed(compiler[0]))('folds random expressions to the value and size that its compiler does', () => {
    const sample = fc.sample(expression, { seed: 11, numRuns: 400 });
    // Signed overflow is undefined, and a compiler may refuse to fold it.
    const isConstant = (each: string) => `((${each}) < 0) != 2`;
    const refused = refuted(compiler, DECLARATIONS, sample.map(isConstant));
    expect(refused.length).toBeLessThan(10);
    const expressions = sample
      .filter((each) => !refused.includes(isConstant(each)))
      .flatMap((each) => [each, `sizeof(${each})`]);
    expect(disagreements(compiler, target, DECLARATIONS, expressions)).toEqual([]);
  });

  it.skipIf(!installed(compiler[0]))('gives operators the types that its compiler does', () => {
    const declarations = `
      char c, a[4], m[2][3]; unsigned short us; unsigned u; long l; unsigned long ul; long long ll; float f; double d;
      const char *s; void *v; int g(void); enum e { E } e;
      struct { unsigned narrow : 3; unsigned full : 16; const char name[2]; } r;`;
    const names = 'c us u l ul ll f d e'.split(' ');
    const expressions = [
      ...names.flatMap((left) => names.flatMap((right) => [`${left} + ${right}`, `c ? ${left} : ${right}`])),
      ...[
        '-c',
        '~us',
        '!d',
        'c << ll',
        'c++',
        'us = 1',
        'c += d',
        '+r.narrow',
        'r.full - 1',
        'r.name + 1',
        '&a',
        '*m + 0',
      ],
      ...[
        'm + 1',
        '1 + a',
        '2[a]',
        'a - s',
        'c ? a : s',
        'c ? s : v',
        'c ? s : 0',
        'c ? a : (void *)0',
        '(c, a)',
        '&g',
        'g()',
      ],
      ...['32768', '0x8000', '4294967295', '0xffffffff', '1lu', "'a'", '1.f', '1e3', '0x1p2L', 'sizeof c', '({ c; })'],
    ];
    const trees = expressionsOf(declarations, expressions, target);
    const claims = expressions.map((each, index) => {
      const type = typeName({ ...trees[index].type, alias: undefined });
      return `__builtin_types_compatible_p(__typeof__(${each}), ${type})`;
    });
    const inFunction = claims.map((claim) => claim.replace('({ c; })', 'c'));
    expect(refuted(compiler, declarations, inFunction)).toEqual([]);
  });
});

it.skipIf(!installed('gcc'))('folds floating values, addresses from null and built-ins as gcc does', () => {
  const declarations = 'struct s { int n; char text[8]; }; int v;';
  const expressions = [
    ...['(int)2.9', '(int)-2.9', '(int)(1.5 * 4 / 3)', '(_Bool)0.1', '0.1f == 0.1', '0 ?: 4', '1 || v', '0 && 1 / 0'],
    ...['(long)&((struct s *)0)->text[3]', '(char *)&((struct s *)0)->text - (char *)0', '(long)((int *)8 + 2)'],
    ...['__builtin_choose_expr(sizeof(int) == 4, 5, v)', '__builtin_constant_p(3 + 1)', '__builtin_expect(7, 1)'],
    ...['__builtin_types_compatible_p(const int, int)', '__builtin_types_compatible_p(char *, const char *)'],
    ...['_Generic("a", char *: 1, default: 2)', '_Generic((char)1, signed char: 1, char: 2)', 'sizeof(void)'],
  ];
  expect(disagreements(['gcc'], defaultTarget, declarations, expressions)).toEqual([]);
});

it('does not fold what is undefined or not constant', () => {
  const expressions = [
    '1 / 0',
    '1 << 32',
    '1 << -1',
    '(int)1e30',
    'n',
    'n * 0',
    '(0, 1)',
    'MISSING + 1',
    'sizeof(missing_t)',
  ];
  const values = expressionsOf('const int n = 8;', expressions, defaultTarget).map(constantValue);
  expect(values).toEqual(expressions.map(() => undefined));
});

it.for(COMPILERS)('is told by the compiler for %s when a claim is false', ([, compiler], { skip }) => {
  skip(!installed(compiler[0]));
  expect(refuted(compiler, '', ['sizeof(char) == 1', 'sizeof(char) == 2'])).toEqual(['sizeof(char) == 2']);
});
