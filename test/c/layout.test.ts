import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { predefinedMacros } from '../../server/src/c/predefined-macros.js';
import { defaultTarget, presetTarget, targetFromMacros, targetNamed } from '../../server/src/c/targets.js';
import { installed } from '../support/programs.js';
import { COMPILERS, compile, disagreements } from './compilers.js';

const PRELUDE = `
enum small { ONE = 1 };
enum negative { MINUS = -200 };
struct inner { char c; long l; };
typedef struct { short s[3]; } triple;
`;

const wholeMember = fc.record({
  type: fc.constantFrom(
    ...'char,char,short,int,long,long long,float,double,long double,void *,_Bool'.split(','),
    ...['enum small', 'enum negative', 'struct inner', 'triple', 'double _Complex'],
  ),
  suffix: fc.constantFrom('', '', '', '', '[3]', '[2][2]'),
  attribute: fc.constantFrom(...Array(8).fill(''), '__attribute__((packed))', '__attribute__((aligned(8)))'),
});

const bitField = fc
  .constantFrom(['char', 8], ['short', 16], ['unsigned', 16], ['long', 32], ['unsigned long long', 64], ['_Bool', 1])
  .chain(([type, bits]) =>
    fc.record({ type: fc.constant(type), width: fc.integer({ min: 0, max: bits }), isNamed: fc.boolean() }),
  );

const record = fc.record({
  keyword: fc.constantFrom('struct', 'struct', 'struct', 'union'),
  members: fc.array(fc.oneof(wholeMember, bitField), { minLength: 1, maxLength: 7 }),
  attribute: fc.constantFrom('', '', '', '', '__attribute__((packed))', '__attribute__((aligned(16)))'),
  pack: fc.constantFrom(0, 0, 0, 0, 1, 2, 4),
});

function randomRecords(count: number) {
  const declarations = [PRELUDE];
  const expressions: string[] = [];
  for (const [number, { keyword, members, attribute, pack }] of fc
    .sample(record, { seed: 7, numRuns: count })
    .entries()) {
    const type = `${keyword} r${number}`;
    const written = members.map((member, index) => {
      if ('width' in member)
        return `${member.type} ${member.isNamed && member.width > 0 ? `m${index}` : ''} : ${member.width};`;
      expressions.push(`__builtin_offsetof(${type}, m${index})`);
      return `${member.type} m${index}${member.suffix} ${member.attribute};`;
    });
    const definition = `${type} { ${written.join(' ')} char last; } ${attribute};`;
    declarations.push(pack ? `#pragma pack(push, ${pack})\n${definition}\n#pragma pack(pop)` : definition);
    expressions.push(`sizeof(${type})`, `_Alignof(${type})`, `__builtin_offsetof(${type}, last)`);
  }
  return { declarations: declarations.join('\n'), expressions };
}

const SPECIAL_DECLARATIONS = `
typedef int byte __attribute__((__mode__(__QI__)));
typedef unsigned wide __attribute__((mode(DI)));
typedef int word __attribute__((__mode__(__word__)));
typedef short loose __attribute__((aligned(8)));
struct flexible { short n; long items[]; };
struct zero { char c; int none[0]; };
struct anonymous { char c; union { int i; struct { char a, b; }; }; char end; };
struct aligned { char c; _Alignas(8) char a; char d; _Alignas(long) char b; loose l; };
struct biggest { char c __attribute__((aligned)); };
struct arguments { char c; __builtin_va_list list; };
struct nested { struct anonymous rows[3]; };
`;

const SPECIAL_EXPRESSIONS = [
  ...['byte', 'wide', 'word', 'loose', 'int (*)[3]', 'char *[3]', 'long[2][3]', 'L"ab"', 'u"ab"', 'U"ab"', '1.0L'].map(
    (operand) => `sizeof(${operand})`,
  ),
  ...['flexible', 'zero', 'anonymous', 'aligned', 'biggest', 'arguments'].map((tag) => `sizeof(struct ${tag})`),
  ...['a', 'b', 'l'].map((member) => `__builtin_offsetof(struct aligned, ${member})`),
  '__builtin_offsetof(struct flexible, items)',
  '__builtin_offsetof(struct nested, rows[2].b)',
  '(byte)200',
  '(wide)-1',
  '(char)200',
  ...'SIZE_MAX INT_MAX LONG_MAX PTRDIFF_MAX WCHAR_MAX UINTMAX_MAX INT32_MAX UINT16_MAX LDBL_MANT_DIG DBL_DIG DBL_MIN_10_EXP'
    .split(' ')
    .map((name) => `__${name}__`),
];

describe.each(COMPILERS)('%s', (name, compiler) => {
  const withCompiler = it.skipIf(!installed(compiler[0]));
  const target = presetTarget(name);

  withCompiler('lays out random records as its compiler does', () => {
    const { declarations, expressions } = randomRecords(Number(process.env.RECORDS ?? 150));
    const wrong = disagreements(compiler, target, declarations, expressions);
    const explained = wrong.map(
      (claim) => `${claim}: ${declarations.match(`(#pragma.*push.*\n)?.*${claim.match(/ r\d+/)} .*`)?.[0]}`,
    );
    expect(explained.slice(0, 5)).toEqual([]);
  });

  withCompiler('agrees on modes, alignments, flexible members and limits', () => {
    expect(disagreements(compiler, target, SPECIAL_DECLARATIONS, SPECIAL_EXPRESSIONS)).toEqual([]);
  });

  withCompiler("is found again from its compiler's macros, and from its own", () => {
    expect(targetFromMacros(compile([...compiler, '-dM', '-E'], '').stdout, { name })).toEqual(target);
    expect(targetFromMacros(predefinedMacros(target), { name })).toEqual(target);
  });
});

it.skipIf(!installed('gcc'))('sizes packed and large enums as gcc does', () => {
  const declarations = `
    enum __attribute__((packed)) tiny { A = 255 }; enum wider { B = -1, C = 128 } __attribute__((packed));
    enum large { D = 1, E = 0x100000000 }; enum high { F = 0x80000000 };`;
  const expressions = ['tiny', 'wider', 'large', 'high'].flatMap((tag) => [`sizeof(enum ${tag})`, `(enum ${tag})-1`]);
  expect(
    disagreements(['gcc'], defaultTarget, declarations, [...expressions, 'sizeof D', 'sizeof E', '-F', '-E']),
  ).toEqual([]);
});

it.each([
  ['x86_64-pc-linux-gnu', 8, 8, 'glibc'],
  ['aarch64-linux-musl', 8, 8, 'musl'],
  ['i686-w64-mingw32', 4, 4, 'ucrt'],
  ['x86_64-pc-windows-msvc', 4, 8, 'ucrt'],
  ['arm64-apple-darwin23', 8, 8, 'macos'],
  ['thumbv7em-none-eabihf', 4, 4, 'newlib'],
  ['xtensa-esp32-elf', 4, 4, 'newlib'],
  ['msp430-elf', 4, 2, 'newlib'],
  ['avr-unknown-elf', 4, 2, 'avr-libc'],
  ['LLP64', 4, 8, 'ucrt'],
])('knows the target %s', (name, longSize, pointerSize, library) => {
  expect(targetNamed(name)).toMatchObject({ longSize, pointerSize, library });
  expect(targetNamed(name)).toBe(targetNamed(name));
});

it('knows no target for other names', () => {
  expect(['pdp11', '', 'constructor'].map(targetNamed)).toEqual([undefined, undefined, undefined]);
});
