import { describe, expect, test } from 'vitest';
import { sourceText } from '../../server/src/preprocess/locate.js';
import { declarationsOf, preprocess } from '../support/preprocess.js';

/** Each declaration as written, marked `f` if it is a function and `!` if it is damaged. */
function split(text: string, files: Record<string, string> = {}): string[] {
  return preprocess(text, { files }).topLevels.map(({ tokens, bodyStart, damage }) => {
    const mark = (bodyStart >= 0 && tokens[bodyStart].text === '{' ? 'f' : '') + (damage === undefined ? '' : '!');
    return `${mark}|${sourceText({ first: tokens[0], last: tokens[tokens.length - 1] })}`;
  });
}

const collapsed = (text: string) => text.replace(/\s+/g, ' ').trim();

describe('valid code is one declaration, however it is laid out', () => {
  const declarations = [
    'struct s { int a; } x, y = { 1 };',
    'struct __attribute__((packed)) s { int a; } __attribute__((aligned(4)));',
    'struct ALIGNED(8) s { int a; };',
    'enum e :\nunsigned int { A };',
    'int *p = (int[]){ 1, 2 }, q = (\nint\n) 3;',
    'struct s { int a; }\nstatic\nconst x;',
    'int f(size_t) UNKNOWN_ATTRIBUTE\nOTHER ONE(1);',
    'typedef\nunsigned\nlong\nint\nname;',
    '__attribute__((unused))\nstatic\n_Alignas(8)\nint x;',
    'int x = a *\nb * c;',
    '_Static_assert(1, "x");',
  ];
  test.each(declarations)('%j', (text) => expect(split(`${text}\nint z;`)).toEqual([`|${collapsed(text)}`, '|int z;']));

  const functions = [
    'struct s f(void) { }',
    'struct s { int a; } *f(void) { }',
    'struct s (*f(void))(int) { }',
    'struct s (*f(void))[2] { }',
    'static\nconst name_t *\nf(void)\n{\n}',
    'int (*f(void))[3] { }',
    '[[nodiscard]]\nint f(void) { }',
    'API(int)\nf(void) { }',
    'TEST(group, name) { }',
    'f() { }',
    'int f(a, b)\nint a;\nregister char *b;\n{\n}',
    'f(a, call) name_t a; int (*call)(); { }',
    'int (*f(a))() int a; { }',
    'int f(a) struct s *a; { }',
    'int f(void) {\nint x;\nstatic int y;\nif (x) {\n}\nelse if (y) {\n}\nout:\nreturn 1;\n}',
    'int f(void) {\nint inner(int a) {\nreturn a;\n}\nreturn inner(1);\n}',
    'int f(void) {\n    if (1) {\n}\n    return 0;\n}',
  ];
  test.each(functions)('%j', (text) => expect(split(`${text}\nint z;`)).toEqual([`f|${collapsed(text)}`, '|int z;']));

  test('functions in a macro argument', () => {
    const file = preprocess('#define ALL(x) x\nALL(\nstatic int f(void) {\n}\nstatic int g(void) {\n}\n)');
    expect(declarationsOf(file)).toEqual(['static int f ( void ) { }', 'static int g ( void ) { }']);
    expect(file.topLevels.map(({ damage }) => damage)).toEqual([undefined, undefined]);
  });

  test('braces in both branches of a conditional', () => {
    const text = 'int f(void) {\n#if 1\n  }\n#else\n  x;\n}\n#endif\nint z;';
    expect(split(text)).toEqual(['f|int f(void) { #if 1 }', '|int z;']);
  });

  test('extern "C"', () => {
    expect(split('extern "C" {\n  int a;\n  int f() {}\n  int b;\n}\nint c;')).toEqual([
      '|int a;',
      'f|int f() {}',
      '|int b;',
      '|int c;',
    ]);
  });
});

describe('a macro of a missing header leaves the next declaration whole', () => {
  const calls = ['LICENSE("x")', 'LIST(item, next)', 'static LIST(item)', 'ONE(a)\nTWO(b)'];
  const followers = ['static int f(void) { }', 'name_t f(int a) { }', 'name_t *f(item *a) { }', 'char text[4];'];
  test.each(calls.flatMap((call) => followers.map((next) => [call, next])))('%j, %j', (call, next) => {
    expect(split(`${call}\n${next}`)).toEqual([`!|${collapsed(call)}`, `${next.endsWith('}') ? 'f' : ''}|${next}`]);
  });

  test('when it looks like an old-style definition', () => {
    expect(split('EXPORT(a)\nint a;\nint f(void) { }')).toEqual(['!|EXPORT(a)', '|int a;', 'f|int f(void) { }']);
  });
});

describe('half-typed code damages only itself', () => {
  const REST = ['typedef int number;', 'char text[4];', 'int g(void)\n{\n    return 1;\n}', 'static void h(void) { }'];
  const broken = [
    'void f(void) {\n    if (x) {\n}',
    'void f(void) {\n    int x;',
    'void f(void) {',
    'void f(void)\n{\n    call(1,\n}',
    'void f(void) {\n    MACRO(1,\n}',
    'void f(void) {\n    MACRO(1);\n}',
    'void f(void) {\n    puts("abc);\n}',
    "void f(void) {\n    if (c == 'a) {\n    }\n}",
    'void f(void) {\n    /* note\n}',
    'void f(void) {\n    a[1;\n}',
    'void f(void) {\n    call());\n}',
    'void f(void) {\n    if (x) y; }\n    char b[2];\n    if (y) { z; }\n}',
    'void f(void) {\n    x;\n}\n    char b[2];\n}',
    'void f(void) {\nif (x) {\nint y;\n}',
    'void f(void) {\n    if (x) {\n        y; }\n    }\n}',
    'void f(void) {\n    x; }\n    y;\n#if 1\n    z;\n#endif\nout:\n    return;\n}',
    'void f(void) {\n    {\n    char *a[] = {\n"one",\nNULL\n    };\n}',
    'void f(int a',
    'void f(void)',
    'int x',
    'int x =',
    'char *s = "abc;',
    'int a[] = { 1,\n    2,',
    'struct s {\n    int a;',
    'MACRO(1,',
  ];
  for (const [style, restyle] of Object.entries({
    plain: (text: string) => text,
    CRLF: (text: string) => text.replaceAll('\n', '\r\n'),
    indented: (text: string) => text.replace(/^/gm, '  '),
  })) {
    test.each(broken)(`${style}: %j`, (text) => {
      const parts = split(restyle(`#define MACRO(a, b) a\nint before;\n${text}\n\n${REST.join('\n\n')}\n`));
      const whole = REST.map((each) => `${each.endsWith('}') ? 'f' : ''}|${collapsed(each)}`);
      expect(parts).toEqual(['|int before;', expect.stringMatching(/^f?!\|/), ...whole]);
    });
  }

  test('a comment that runs on to the end of a later one', () => {
    const parts = split('void f(void) {\n    /* note\n}\nint g(void) { }\n/* About h. */\nint h(void) { }\n');
    expect(parts).toEqual([expect.stringMatching(/^f!/), 'f|int g(void) { }', 'f|int h(void) { }']);
  });

  test('a comment that runs on into a later function', () => {
    const parts = split('void f(void) {\n    /* note\n}\nint g(void) {\n    /* other */\n}\n');
    expect(parts).toEqual([expect.stringMatching(/^f!/), 'f|int g(void) { }']);
  });

  test('a struct with no semicolon', () => {
    expect(split('struct s { int a; }\nstatic int f(void) { }')).toEqual([
      '!|struct s { int a; }',
      'f|static int f(void) { }',
    ]);
  });

  test('a header that ends inside a function', () => {
    const parts = split('#include "a.h"\nint g(void) { }\n', { 'a.h': 'void f(void) {\n' });
    expect(parts).toEqual(['f!|void f(void) {', 'f|int g(void) { }']);
  });

  test('the last function of a file', () => {
    expect(split('void f(void) {\n    if (x) {\n}\nint z;\n')).toEqual(['f!|void f(void) { if (x) { }', '|int z;']);
  });
});

test('#pragma pack', () => {
  const file = preprocess(`#define N 4
    int a;
    #pragma pack(2)
    int b;
    #pragma pack(push, outer, 1)
    #pragma pack(push, N)
    int c;
    #pragma pack(pop, outer)
    int d;
    #pragma pack()
    #define PACKED(x) _Pragma("pack(push, 1)") x _Pragma("pack(pop)")
    PACKED(int e;) int f;`);
  expect(file.topLevels.map(({ pack }) => pack)).toEqual([undefined, 2, 4, 2, 1, undefined]);
});

test('an array whose elements were not read is not trusted', () => {
  const file = preprocess('char a[] = {\n#embed "a.bin"\n};\nchar b[] = {\n#include "gone.h"\n};\nint z;');
  expect(file.topLevels.map(({ damage }) => damage)).toEqual([
    expect.stringContaining('#embed'),
    expect.stringContaining('gone.h'),
    undefined,
  ]);
});
