import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HeaderCache } from '../../server/src/preprocess/header-cache.js';
import { locate, sourceText, spelling } from '../../server/src/preprocess/locate.js';
import { PreprocessedFile, type TextEdit } from '../../server/src/preprocess/preprocessed-file.js';
import { MAIN_PATH, preprocess, readerOf } from '../support/preprocess.js';
import { installed } from '../support/programs.js';
import { firstDifference, gccTokens, ownTokens } from './gcc.js';
import { snapshot } from './snapshot.js';

/** Raise these for a longer hunt. */
const seed = Number(process.env.FUZZ_SEED ?? 1);
const scale = Number(process.env.FUZZ_SCALE ?? 1);

const files = {
  'guarded.h': '#ifndef G\n#define G 4\ntypedef char name[SIZE];\n#include "once.h"\n#endif\n',
  'once.h': '#pragma once\nint once = __COUNTER__ + __LINE__;\n#include "absent.h"\n',
  'items.h': 'ITEM(a) ITEM(b)\n',
  'open.h': 'void half(void) {\n',
};

const PROGRAM = `/* A file with some of everything. */
#define SIZE 16
#include "guarded.h"
#define JOIN_(a, b) a ## b
#define JOIN(a, b) JOIN_(a, b)
#define LOG(format, ...) \\
    printf(format, __LINE__, ##__VA_ARGS__)
#define ITEM(x) x,
enum kind {
#include "items.h"
};

#pragma pack(push, 2)
struct pair { char a; int b; };
#pragma pack(pop)

static int first(int n)
{
    char buffer[SIZE]; // room
    if (n > G) {
        LOG("%d of %s", n, "many");
    }
    return __COUNTER__;
}
int JOIN(line, __LINE__) = 'x';
UNKNOWN(thing)
int old(a, b) int a; char *b; { return a; }

#if SIZE > 8
/* Large. */
void second(void) {
#ifdef G
#define INNER 3
    first(INNER);
#else
    first(0);
#endif
    _Pragma("GCC diagnostic ignored \\"-Wrestrict\\"")
}
#else
void second(void) {}
#endif
#line 100
int table[] = { 1, INNER, __LINE__ };
static void third(void) {
    LOG("done");
}
`;

const fragment = fc.constantFrom(
  ...'{ } ( ) [ ] ; , = * / " \' \\ # ## /* */ // %: <% . 1 e x L é int static struct SIZE LOG LOG( JOIN( G'.split(' '),
  ...[
    '\n',
    '\n',
    '\r',
    '\r\n',
    ' ',
    '    ',
    '\\\n',
    '\f',
    '\x1a',
    '\ufeff',
    '\n}\n',
    '__LINE__',
    '__COUNTER__',
    '_Pragma(',
  ],
  ...['if 0', 'if', 'ifdef G', 'else', 'endif', 'undef SIZE', 'define G', 'define F(x) #x', 'define V(...) __VA_OPT__(']
    .concat('include "once.h"', 'include "open.h"', 'include <', 'line 5', 'error no', 'pragma pack(1)', 'embed "x"')
    .map((directive) => `\n#${directive}\n`),
  ' '.repeat(3000),
  '\nint added(void) {\n',
  '\nstatic int more(void) { return 1; }\n',
);

const step = fc.record({
  at: fc.nat(),
  cut: fc.oneof(fc.constant(0), fc.nat(3), fc.nat(80)),
  put: fc.oneof({ weight: 5, arbitrary: fragment }, fc.constant(''), fc.tuple(fc.nat(PROGRAM.length), fc.nat(120))),
  undo: fc.boolean(),
  withNext: fc.nat(4).map((n) => n === 0),
});

function expectFresh(file: PreprocessedFile, edits: readonly TextEdit[]): void {
  const before = new Set(file.topLevels);
  const { removed, added } = file.edit(edits);
  const [kept, fresh] = [snapshot(file), snapshot(preprocess(file.text, { files }))];
  if (kept.join('\n') !== fresh.join('\n')) expect(kept, JSON.stringify({ edits, text: file.text })).toEqual(fresh);
  const after = new Set(file.topLevels);
  expect([...after].every((each) => before.has(each) || added.includes(each))).toBe(true);
  expect([...before].every((each) => after.has(each) || removed.includes(each))).toBe(true);
}

// The long file is read through many windows of text, with comments that run over their ends.
test.each([
  ['short', PROGRAM, 100],
  ['long', PROGRAM.repeat(3) + `/*${' long'.repeat(500)} */`.concat(PROGRAM.repeat(2)).repeat(2), 15],
])('after any edits of a %s file the result is that of a fresh start', (_, program, runs) => {
  const property = fc.property(fc.array(step, { minLength: 1, maxLength: 25, size: 'max' }), (steps) => {
    const file = preprocess(program, { files });
    let text = program;
    const waiting: TextEdit[] = [];
    for (const { at, cut, put, undo, withNext } of steps) {
      const start = at % (text.length + 1);
      const end = Math.min(start + cut, text.length);
      const inserted = typeof put === 'string' ? put : PROGRAM.slice(put[0], put[0] + put[1]);
      waiting.push({ start, end, text: inserted });
      if (!withNext) expectFresh(file, waiting.splice(0));
      if (undo) waiting.push({ start, end: start + inserted.length, text: text.slice(start, end) });
      else text = text.slice(0, start) + inserted + text.slice(end);
      if (!withNext) expectFresh(file, waiting.splice(0));
    }
    expectFresh(file, waiting);
    expect(file.text).toBe(text);
  });
  fc.assert(property, { seed, numRuns: runs * scale });
});

test('the same holds for any soup of fragments', () => {
  const soup = fc.array(fragment, { maxLength: 30, size: 'max' }).map((parts) => parts.join(''));
  const property = fc.property(soup, fc.array(fc.tuple(fc.nat(), fc.nat(2), fragment)), (text, steps) => {
    const file = preprocess(text, { files });
    for (const [at, cut, put] of steps) {
      const start = at % (file.text.length + 1);
      expectFresh(file, [{ start, end: Math.min(start + cut, file.text.length), text: put }]);
    }
  });
  fc.assert(property, { seed, numRuns: 600 * scale });
});

test('a file comes out the same whichever files were read before it', () => {
  const names = ['a.h', 'b.h', 'c.h', 'd.h'];
  const directives = ['ifdef A', 'ifndef B', 'if A > 1', 'else', 'endif', 'define A 1', 'define A 2', 'define B']
    .concat('undef A', 'undef B', 'define F(x) x', 'pragma once', 'pragma pack(2)', 'line 7', 'error no')
    .map((directive) => `#${directive}`);
  const code = [
    'int x[A];',
    'int y = __LINE__ + __COUNTER__;',
    'int z = __INCLUDE_LEVEL__;',
    'B',
    'F',
    'F(',
    '{',
    '}',
    ');',
  ];
  const textIncluding = (headers: string[]) => {
    const include = fc.constantFrom(...headers, 'absent.h').map((name) => `#include "${name}"`);
    const line = fc.oneof(fc.constantFrom(...directives), fc.constantFrom(...code), include);
    return fc.array(line, { maxLength: 12, size: 'max' }).map((lines) => lines.join('\n'));
  };
  const headers = fc.record(Object.fromEntries(names.map((name, at) => [name, textIncluding(names.slice(at + 1))])));
  const property = fc.property(headers, fc.array(textIncluding(names), { minLength: 4 }), (files, texts) => {
    const cache = new HeaderCache(readerOf(files));
    for (const text of texts) {
      const shared = new PreprocessedFile(MAIN_PATH, { text }, {}, cache);
      expect(snapshot(shared)).toEqual(snapshot(preprocess(text, { files })));
    }
  });
  fc.assert(property, { seed, numRuns: 300 * scale });
});

test('any text is read, and each token is spelled where it says', () => {
  const soup = fc.array(fc.oneof(fragment, fc.string({ unit: 'binary', maxLength: 2 })), {
    maxLength: 60,
    size: 'max',
  });
  const property = fc.property(soup, (parts) => {
    const text = parts.join('');
    for (const token of preprocess(text).topLevels.flatMap(({ tokens }) => tokens)) {
      const { start, end } = locate({ first: token, last: token });
      expect(start < end && end <= text.length && sourceText({ first: token, last: token }) !== '').toBe(true);
      const place = spelling(token);
      if (place === undefined || token.kind === 'other') continue;
      const written = text.slice(place.start, place.end).replace(/\\[ \t]*(?:\r\n?|\n)/g, '');
      if (written !== token.text) expect(written).toMatch(/^(?:<:|:>|<%|%>|%:|%:%:)$/);
    }
  });
  fc.assert(property, { seed, numRuns: 1500 * scale });
});

test.skipIf(!installed('gcc'))('random macros expand as in gcc', () => {
  const { body } = fc.letrec<{ body: string; piece: string }>((tie) => ({
    body: fc.array(tie('piece'), { maxLength: 3 }).map((pieces) => pieces.join(' ')),
    piece: fc.oneof(
      { maxDepth: 3 },
      { weight: 2, arbitrary: fc.constantFrom('A', 'B', 'F', 'G', 'V', 'x', 'x', 'y', '1', '+') },
      fc.tuple(fc.constantFrom('F', 'V', 'S', 'x', 'A', ''), tie('body')).map(([name, inner]) => `${name}(${inner})`),
      fc.tuple(fc.constantFrom('G', 'V'), tie('body'), tie('body')).map(([name, a, b]) => `${name}(${a},${b})`),
    ),
  }));
  const heads = ['A', 'B', 'F(x)', 'G(x, y) x ## y', 'V(x, ...) __VA_OPT__(__VA_ARGS__ x)'];
  const programs = fc.sample(fc.array(body, { minLength: 9, maxLength: 9 }), { seed, numRuns: 60 * scale });
  let compared = 0;
  for (const bodies of programs) {
    const defines = heads.map((head, index) => `#define ${head} ${bodies[index]}\n`).join('');
    const source = `#define S(...) #__VA_ARGS__\n${defines}${bodies.slice(heads.length).join('\n')}\n`;
    const expected = gccTokens(['-'], source);
    if (expected === undefined) continue;
    compared++;
    expect(firstDifference(ownTokens(preprocess(source)), expected), source).toBeUndefined();
  }
  expect(compared).toBeGreaterThan(programs.length / 4);
});
