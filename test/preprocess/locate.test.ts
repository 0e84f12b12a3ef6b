import { expect, test } from 'vitest';
import { HeaderCache } from '../../server/src/preprocess/header-cache.js';
import {
  hasLegacyBytes,
  isFromMacroBody,
  isInSystemHeader,
  locate,
  macroOf,
  sourceText,
  spelling,
  spellingWithin,
} from '../../server/src/preprocess/locate.js';
import { PreprocessedFile } from '../../server/src/preprocess/preprocessed-file.js';
import type { Location } from '../../server/src/preprocess/token.js';
import { declarationsOf, MAIN_PATH, preprocess, type Setting } from '../support/preprocess.js';

const MACROS = `#define SIZE INNER
#define INNER 16
#define ID(x) x
#define ADD(a, b) a + b
#define ALIAS ADD
#define APPLY(f, x) f(x, 9)
#define CALL(...) call(__VA_ARGS__)
#define TEXT(x) #x
`;

function read(code: string, setting?: Setting) {
  const text = MACROS + code;
  const tokens = preprocess(text, setting).topLevels.flatMap((each) => each.tokens);
  const token = (spelled: string) => tokens.filter((each) => each.text === spelled)[0];
  return { token, at: (location?: Location) => location && text.slice(location.start, location.end) };
}

test.each([
  ['p + q;', 'p', 'q', 'p + q'],
  ['p + SIZE;', 'p', '16', 'p + SIZE'],
  ['ID(p + q);', 'p', 'q', 'p + q'],
  ['ID(ID(p) + SIZE);', '16', '16', 'SIZE'],
  ['ID(p + SIZE);', 'p', '16', 'p + SIZE'],
  ['ID(p) + q;', 'p', 'q', 'ID(p) + q'],
  ['ID(r * ID(p) + q);', 'p', 'q', 'ID(p) + q'],
  ['ADD(p, q);', 'p', 'q', 'ADD(p, q)'],
  ['ADD(SIZE, q);', '16', 'q', 'ADD(SIZE, q)'],
  ['ALIAS(p, q);', '+', '+', 'ALIAS(p, q)'],
  ['ALIAS(p, q);', 'q', 'q', 'q'],
  ['APPLY(ADD, p);', '+', '+', 'APPLY(ADD, p)'],
  ['CALL(p, q);', 'call', ')', 'CALL(p, q)'],
  ['CALL(p, q);', 'p', 'q', 'p, q'],
  ['TEXT(p);', '"p"', '"p"', 'TEXT(p)'],
  ['a<:p\\\nq:>;', 'pq', ']', 'p\\\nq:>'],
])('in %j, the tokens from %j to %j are seen at %j', (code, first, last, seen) => {
  const { token, at } = read(code);
  expect(at(locate({ first: token(first), last: token(last) }))).toBe(seen);
});

test('a token knows its spelling and its macro', () => {
  const { token, at } = read('ADD(p, SIZE) TEXT(q);');
  expect(spelling(token('16'))).toEqual({
    path: MAIN_PATH,
    start: MACROS.indexOf('16'),
    end: MACROS.indexOf('16') + 2,
  });
  expect(spelling(token('"q"'))).toBeUndefined();
  expect(['p', '+', '16'].map((text) => isFromMacroBody(token(text)))).toEqual([false, true, true]);
  expect(['p', '+', '16'].map((text) => at(macroOf(token(text))?.definition))).toEqual([undefined, 'ADD', 'SIZE']);
});

test('a system macro is spelled in its header, and its argument is not', () => {
  const { token } = read('#include <s.h>\nTWICE(p);', {
    files: { '/system/s.h': '#define TWICE(x) 2 * x' },
    options: { systemPaths: ['/system'] },
  });
  expect([isInSystemHeader(token('2')), isInSystemHeader(token('p'))]).toEqual([true, false]);
});

test('a place inside a literal allows for line splices', () => {
  const { token, at } = read('"a\\\r\n%d\\\nb";');
  expect(at(spellingWithin(token('"a%db"'), 2, 4))).toBe('%d');
});

test('source text loses comments and line breaks, but not the blanks in a literal', () => {
  const { token } = read('f(p, /* why */\n   "a  // b" // more\n);');
  expect(sourceText({ first: token('f'), last: token(')') })).toBe('f(p, "a  // b" )');
});

test("a literal keeps its own file's encoding", () => {
  const cache = new HeaderCache({ read: () => ({ text: '#define OLD "é"\n#define TEXT(x) #x', legacyBytes: true }) });
  const file = new PreprocessedFile(MAIN_PATH, { text: '#include "a.h"\nOLD "é" TEXT(é);' }, {}, cache);
  expect(file.topLevels[0].tokens.slice(0, 3).map(hasLegacyBytes)).toEqual([true, false, false]);
});

const CLEAN = '#define N \\\n 2\n// note\n#if N\nint a = N + __LINE__;\n#endif\n';

test.each([
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['CR', CLEAN.replaceAll('\n', '\r')],
  ['a byte order mark', `\ufeff${CLEAN}`],
  ['form feeds', CLEAN.replaceAll('#', '\f#')],
  ['Ctrl-Z', `${CLEAN}\x1a`],
  ['no final newline', CLEAN.trim()],
  ['blanks after a backslash', CLEAN.replace('\\', '\\ \t')],
  ['digraphs', CLEAN.replaceAll('#', '%:')],
])('a file with %s reads as the clean one', (_, text) => {
  const file = preprocess(text);
  expect([declarationsOf(file), file.problems()]).toEqual([['int a = 2 + 5 ;'], []]);
});

test('digit separators and digraphs', () => {
  const text = "#if 1'000 == 1000\nint a<:1'0:> = <% 0xf'f, 1,'a' %>;\n#endif";
  expect(declarationsOf(preprocess(text))).toEqual(["int a [ 1'0 ] = { 0xf'f , 1 , 'a' } ;"]);
});
