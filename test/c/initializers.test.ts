import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { constantValue } from '../../server/src/c/constant.js';
import { sizeOf } from '../../server/src/c/layout.js';
import { defaultTarget } from '../../server/src/c/targets.js';
import type { Variable } from '../../server/src/c/tree.js';
import { printVariable } from '../parse/print.js';
import { GLIBC_HEADERS, installed } from '../support/programs.js';
import { compile, expressionsOf } from './compilers.js';

const TYPES = `
struct point { short x, y; };
struct named { char name[4]; int id; };
union either { char bytes[4]; int whole; struct point point; };
struct outer { char tag; struct point corners[2]; union either either; struct { char a; int b; }; char end; };
struct bits { unsigned a : 3; int : 2; int b : 7; int : 0; char c; long long d : 40; };
typedef char text[];
`;

const DEFINITIONS = [
  'int X = { 5 }',
  'char X[] = "abc"',
  'char X[3] = "abc"',
  'char X[8] = { "ab" }',
  'text X = "typedef"',
  'int X[] = L"ab"',
  'char X[][3] = { "a", { "bc" }, { 1, 2 }, 3, 4, 5, 6 }',
  'int X[4] = {}',
  'int X[2] = { 1, 2, 3 }',
  'int X[] = { [3] = 1, 2, [1] = 3, 4 }',
  'int X[] = { [1 ... 3] = 7, 8, [2] 9 }',
  'short X[3][3] = { [0 ... 1][1 ... 2] = 5, 6 }',
  'struct point X[] = { [0 ... 2] = { 1, 2 }, [1].y = 3 }',
  'struct point X[] = { [1].y = 3, [1] = { 4 } }',
  'struct point X[] = { 1, 2, 3 }',
  'struct point X = { y: 2, x: 1 }',
  'struct named X[] = { "ab", 1, { "abcd", 2 }, { .id = 3 }, \'x\', \'y\' }',
  'struct named X = { .name = "abc", .name[1] = 0 }',
  'struct named X = { .name[3] = 1, .name = "a" }',
  'union either X = { 1, 2 }',
  'union either X = { .point.y = 2 }',
  'union either X = { .whole = -1, .point.y = 2 }',
  'union either X[] = { 1, 2, 3, 4, 5 }',
  'struct outer X = { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12 }',
  'struct outer X = { .corners[1].y = 1, 2, .b = 3, 4 }',
  'struct outer X = { .either.whole = 1, 2, .corners = { [1] = { 3 } }, { 4 } }',
  'struct bits X = { 9, -2, 3, -4 }',
  'struct bits X = { .d = 1, .b = 5, 6 }',
];

function variablesOf(definitions: string[]): Variable[] {
  const names = definitions.map((_, index) => `v${index}`);
  const declarations = definitions.map((each, index) => `${each.replace('X', names[index])};\n`).join('');
  const addresses = names.map((name) => `&${name}`);
  return expressionsOf(TYPES + declarations, addresses, defaultTarget).map(({ operand }) => operand.variable);
}

/** The object's bytes on a little-endian machine, in hexadecimal. */
function bytesOf({ type, initializer }: Variable): string {
  let image = 0n;
  const store = (bit: number, width: number, value: bigint) => {
    const mask = ((1n << BigInt(width)) - 1n) << BigInt(bit);
    image = (image & ~mask) | ((value << BigInt(bit)) & mask);
  };
  for (const { offset, type, bitField, value } of initializer.entries) {
    if (type.kind === 'array') {
      const width = type.element.size * 8;
      for (let at = 0; at < type.length; at++) store(offset * 8 + at * width, width, BigInt(value.units[at] ?? 0));
    } else {
      store(offset * 8 + (bitField?.offset ?? 0), bitField?.width ?? type.size * 8, constantValue(value));
    }
  }
  return Buffer.from(image.toString(16).padStart(sizeOf(type) * 2, '0'), 'hex')
    .reverse()
    .toString('hex');
}

it.skipIf(!installed(GLIBC_HEADERS))('puts every value where gcc does', () => {
  const folder = mkdtempSync(join(tmpdir(), 'strfit-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const dumps = DEFINITIONS.map(
    (each) =>
      `{ static ${each}; for (int i = 0; i < sizeof X; i++) printf("%02x", ((unsigned char *)&X)[i]); puts(""); }`,
  );
  const program = join(folder, 'dump');
  expect(
    compile(['gcc', '-o', program], `#include <stdio.h>\n${TYPES} int main() { ${dumps.join('\n')} }`).stderr,
  ).toBe('');
  const real = execFileSync(program, { encoding: 'utf8' }).split('\n');
  const ours = variablesOf(DEFINITIONS).map(bytesOf);
  const labelled = (dump: string[]) => DEFINITIONS.map((definition, index) => `${definition}: ${dump[index]}`);
  expect(labelled(ours)).toEqual(labelled(real));
});

it.each([
  ['missing_t X[] = { 1, 2 }', 'static v0: missing_t[] = ?{0:1 0:2}'],
  ['missing_t X[] = { { 1 }, { 2 } }', 'static v0: missing_t[2] = ?{0:1 0:2}'],
  ['char X[] = { [MISSING] = 1 }', 'static v0: char[] = ?{0:1}'],
  ['char X[] = MISSING', 'static v0: char[] = ?{0:?}'],
  ['char X[] = { MISSING }', 'static v0: char[] = ?{0:?}'],
  ['char X[] = "a" MISSING', 'static v0: char[] = ?{0:?}'],
  ['char X[] = { "a" MISSING }', 'static v0: char[] = ?{0:?}'],
  ['struct named X = { "a" MISSING, 1 }', 'static v0: struct named = ?{0:? 0:1}'],
  ['struct named X[] = { MISSING(a), { "b" } }', 'static v0: struct named[] = ?{0:MISSING(?) 0:@"b"}'],
  ['char X[] = { [0 ... 9999999] = 1 }', 'static v0: char[10000000] = ?{0:1}'],
  ['char X[4] = { 1 2 }', 'static v0: char[4] = ?{}'],
])('does not guess at %s', (definition, expected) => {
  expect(variablesOf([definition]).map(printVariable)).toEqual([expected]);
});
