import fc from 'fast-check';
import { expect, it } from 'vitest';
import { spellingOfUnits } from '../../server/src/c/literals.js';
import { defaultTarget, presetTarget } from '../../server/src/c/targets.js';
import { typeName } from '../../server/src/c/type-name.js';
import { ParsedFile } from '../../server/src/parse/parsed-file.js';
import { HeaderCache } from '../../server/src/preprocess/header-cache.js';
import { PreprocessedFile } from '../../server/src/preprocess/preprocessed-file.js';
import { bodyOf, parser } from '../support/parse.js';
import { readerOf } from '../support/preprocess.js';
import { installed } from '../support/programs.js';
import { disagreements, expressionsOf } from './compilers.js';

function read(text: string, target = defaultTarget) {
  const [expression] = expressionsOf('', [text], target);
  return expression.kind === 'address' ? expression.operand : expression;
}

it.each([
  [String.raw`"a\n\t\\\"\'\?\a\b\f\r\v\e"`, [97, 10, 9, 92, 34, 39, 63, 7, 8, 12, 13, 11, 27]],
  [String.raw`"\0\101\1011\x41\x0041\xff\q"`, [0, 65, 65, 49, 65, 65, 255, 113]],
  [String.raw`"\x4" "1"`, [4, 49]],
  [String.raw`"é\u00e9\U0001F600"`, [0xc3, 0xa9, 0xc3, 0xa9, 0xf0, 0x9f, 0x98, 0x80]],
  ['u8"€"', [0xe2, 0x82, 0xac]],
  [String.raw`"é" L"😀\x1234"`, [0xe9, 0x1f600, 0x1234]],
  ['u"😀"', [0xd83d, 0xde00]],
  ['""', []],
])('decodes %s', (text, units) => {
  expect(read(text)).toMatchObject({ units, type: { length: units.length + 1 } });
});

it('uses UTF-16 for wide strings where wchar_t has two bytes', () => {
  expect(read('L"😀"', presetTarget('x86_64-windows')).units).toEqual([0xd83d, 0xde00]);
});

it("counts a legacy file's characters as the bytes they were saved as", () => {
  const text = String.raw`void f(void) { "éЖ€漢\u00e9"; }`;
  const file = new PreprocessedFile('/a.c', { text, legacyBytes: true }, {}, new HeaderCache(readerOf({})));
  const { body } = bodyOf(new ParsedFile(parser, defaultTarget).update(file.topLevels), 'f');
  const { units } = body.statements[0].expression.operand;
  expect(units).toHaveLength(1 + 1 + 1 + 2 + 2);
  expect(units[0]).toBe(0xe9);
});

it('finds where units are written', () => {
  const literal = read(String.raw`"a\x41é%" L"" "d\n"`.replace(' L""', ''));
  const written = (start: number, end: number) =>
    spellingOfUnits(literal, start, end).map(({ token, from, to }) => token.text.slice(from, to));
  expect(written(1, 2)).toEqual([String.raw`\x41`]);
  expect(written(3, 4)).toEqual(['é']);
  expect(written(4, 6)).toEqual(['%', 'd']);
  expect(written(7, 7)).toEqual(['"']);
});

it.skipIf(!installed('gcc'))('reads character and integer constants as gcc does', () => {
  const constants =
    String.raw`'a' '\377' '\0' '\'' 'ab' 'é' L'é' L'\xffffffff' u'\xffff' U'😀' 0 00 017 0X1f 0B11 1U 1lu 1ULL
    2147483648 0x80000000 0xffffffffffffffff`.split(/\s+/);
  const expressions = constants.flatMap((each) => [each, `sizeof ${each}`]);
  expect(disagreements(['gcc'], defaultTarget, '', expressions)).toEqual([]);
});

it.each([
  ["1'000'000", 1000000n, 'int'],
  ["u8'a'", 97n, 'unsigned char'],
  ['5wb', 5n, '_BitInt(4)'],
  ['5uwb', 5n, 'unsigned _BitInt(3)'],
  ['1ui64', 1n, 'unsigned long'],
  ['0x1.8p1', 3, 'double'],
  ['.5f', 0.5, 'float'],
  ['1.e2L', 100, 'long double'],
  ['1e999', Infinity, 'double'],
  ['1e-999', 0, 'double'],
  ['4.9e-324', 5e-324, 'double'],
  ['0.1f', Math.fround(0.1), 'float'],
  // Rounded to a double first, this would be a tie, and go down to 1.
  ['1.00000005960464477539062500000001f', 1 + 2 ** -23, 'float'],
])('reads %s', (text, value, type) => {
  const constant = read(text);
  expect([constant.value, typeName(constant.type)]).toEqual([value, type]);
});

it('rounds decimal constants to the nearest double, and keeps them exact', () => {
  const digits = fc.tuple(fc.bigInt(0n, 10n ** 25n), fc.integer({ min: -345, max: 300 }));
  const texts = fc.sample(digits, { seed: 3, numRuns: 500 }).map(([whole, exponent]) => `${whole}e${exponent}`);
  expect(expressionsOf('', texts, defaultTarget).map(({ value }) => value)).toEqual(texts.map(Number));
  expect(read('0.1L').exact).toEqual({ numerator: 1n, denominator: 10n });
  expect(read('0.1', presetTarget('avr')).value).toBe(Math.fround(0.1));
});

it.each(['09', '0x', '1e', '12abc', '1.2.3', "''"])('refuses %s', (text) => {
  expect(() => read(text)).toThrow('is not a valid constant');
});
