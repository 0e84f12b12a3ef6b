import { expect, test } from 'vitest';
import { declarationsOf, preprocess } from '../support/preprocess.js';

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const doubling = (base: string) => `#define M0 ${base}\n${lines(60, (n) => `#define M${n + 1} M${n} M${n}`)}`;
const nested = (open: string, close: string, depth: number) => `${open.repeat(depth)}1${close.repeat(depth)}`;

test.each([
  ['a macro that doubles', `${doubling('x')}int a = M60;`, "macro 'M60' takes more than 1000000 tokens"],
  ['one that doubles nothing', `${doubling('')}int a = M60;`, "macro 'M60' takes more than 1000000 tokens"],
  ['one in a condition', `${doubling('1 +')}#if M60 1\n#endif`, 'takes more than 1000000 tokens'],
  ['one in an #include', `${doubling('x')}#include M60`, 'takes more than 1000000 tokens'],
  ['an argument that doubles', `#define D(x) x x\nint a = ${nested('D(', ')', 60)};`, 'more than 1000000 tokens'],
  ['a name that doubles', `#define J(x) x##x\n#define D(x) J(x)\nint a = ${nested('D(', ')', 60)};`, 'characters'],
  ['a string that doubles', `#define S(x) #x\n#define D(x) S(x)\nint a = ${nested('D(', ')', 60)};`, 'characters'],
  ['nested macro calls', `#define F(x) x\nint a = ${nested('F(', ')', 300)};`, 'more than 256 deep'],
  ['nested brackets', `int a = ${nested('(', ')', 100_000)};`, 'brackets nest more than 1000 deep'],
  ['a nested condition', `#if ${nested('(', ')', 100_000)}\n#endif`, 'nests more than 1000 deep'],
  ['many unary operators', `#if ${nested('!', '', 100_000)}\n#endif`, 'nests more than 1000 deep'],
  ['a header that includes itself twice', '#include "self.h"', '#include nests more than 200 deep'],
])('%s is reported, and the rest is read', (_, text, message) => {
  const file = preprocess(`${text}\nint z;\n`, { files: { 'self.h': '#include "self.h"\n#include "self.h"\n' } });
  expect(file.problems()[0]).toMatchObject({ kind: 'limit', message: expect.stringContaining(message) });
  expect(declarationsOf(file).at(-1)).toBe('int z ;');
});

test('long chains that hit no limit do not use the stack', () => {
  const chain = `#define M0 1\n${lines(20_000, (n) => `#define M${n + 1} M${n}`)}`;
  const file = preprocess(`${chain}${'#if 1\n'.repeat(20_000)}int a = M20000;\n${'#endif\n'.repeat(20_000)}`);
  expect([declarationsOf(file), file.problems()]).toEqual([['int a = 1 ;'], []]);
});

test('a token of any length is read', () => {
  const number = `1${'a'.repeat(10_000_000)}`;
  expect(preprocess(`${number};`).topLevels[0].tokens.map(({ text }) => text.length)).toEqual([number.length, 1]);
});

test('a file past the limit on work is read up to there, and recovers when edited', () => {
  const files = Object.fromEntries(
    Array.from({ length: 40 }, (_, n) => [`${n}.h`, `#include "${n + 1}.h"\n#include "${n + 1}.h"\n`]),
  );
  const file = preprocess('int a;\n#include "0.h"\nint z;\n', { files: { ...files, '40.h': '' } });
  expect(file.problems().map(({ message }) => message)).toEqual([expect.stringContaining('not read past here')]);
  expect(declarationsOf(file)).toEqual(['int a ;']);
  file.edit([{ start: 7, end: 7, text: '// ' }]);
  expect([declarationsOf(file), file.problems()]).toEqual([['int a ;', 'int z ;'], []]);
});
