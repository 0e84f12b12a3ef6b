import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { typeName } from '../../server/src/c/type-name.js';
import { childrenOf, forEachExpression } from '../../server/src/c/walk.js';
import { sourceText } from '../../server/src/preprocess/locate.js';
import { bodyOf, parseC } from '../support/parse.js';
import { GLIBC_HEADERS, installed } from '../support/programs.js';
import { printBody, printDefinition, printExpression, printVariable } from './print.js';

const PRELUDE = `
typedef unsigned char T;
struct s { char name[4]; unsigned bits : 3; union { int whole; struct { char low; }; }; struct s *next; };
int g(long), variadic(const char *, ...), old();
`;

function read(statements: string): string {
  return printBody(
    bodyOf(parseC(`${PRELUDE} int f(int a, int b, char c, char *p, struct s *s) { ${statements} }`), 'f'),
  );
}

describe('expressions that the grammar misreads as written', () => {
  it.each([
    ['(T)-1;', '(T)(-1);'],
    ['(T)(a);', '(T)a;'],
    ['(a) - b * a;', '(a - (b * a));'],
    ['(g(1)) - b * a;', '(g(<long>1) - (b * a));'],
    ['(a) & b;', '(a & b);'],
    ['sizeof(int) - 1;', '(sizeof:4 - <size_t>1);'],
    ['sizeof (p)[0];', 'sizeof:1;'],
    ['sizeof (int){1};', 'sizeof:4;'],
    ['a * b;', '(a * b);'],
    ['T * b2;', 'b2: T *;'],
    ['T (x);', 'x: T;'],
    ['!a++;', '(!(a++));'],
    ['-a-- - -b;', '((-(a--)) - (-b));'],
    ['a, b, c;', '((a, b), c);'],
    ['p[a, b];', '(*(p + (a, b)));'],
    ['int x = 1, y = a ? x, 2 : 3;', 'x: int = {0:1}; y: int = {0:(a ? (x, 2) : 3)};'],
  ])('%s', (source, tree) => expect(read(source)).toBe(tree));
});

describe('conversions and operators', () => {
  it.each([
    ['c = a;', '(c = <char>a);'],
    ['c += 1;', '(c +<int>= 1);'],
    ['c <<= 1L;', '(c <<<int>= 1);'],
    ['p += c;', '(p +<char *>= <int>c);'],
    ['1 + p;', '(p + 1);'],
    ['p == 0;', '(p == <char *>0);'],
    ['a < 1u;', '(<unsigned int>a < 1);'],
    ['s->bits - 1;', '(<int>(*s).bits - 1);'],
    ['s->next->low;', '(*(*s).next)._._.low;'],
    ['s->name[1];', '(*(@(*s).name + 1));'],
    ['a ?: c;', '(a ?  : <int>c);'],
    ['variadic("", c, 1.5f, s->name);', 'variadic(@"", <int>c, <double>1.5, @(*s).name);'],
    ['old(c);', 'old(<int>c);'],
    ['(*g)(a);', 'g(<long>a);'],
    ['int (*q)(long) = g; q(1);', 'q: int (*)(long) = {0:@g}; q(<long>1);'],
    ['return c;', 'return <int>c;'],
    ['__func__;', '@"f";'],
    ['p = (char[]){"ab"};', '(p = @literal(: char[3] = {0:"ab"}));'],
  ])('%s', (source, tree) => expect(read(source)).toBe(tree));
});

describe('statements', () => {
  it.each([
    ['if (a) if (b) return 1; else return 2;', 'if a if b return 1; else return 2;'],
    ['for (int i = 0; i < a; i++) continue;', '{ i: int = {0:0}; loop((i < a); (i++)) continue; }'],
    ['for (a = 0;;) break;', '{ (a = 0); loop(; ) break; }'],
    ['do a++; while (b);', 'do(b; ) (a++);'],
    ['switch (c) case 1: default: a++;', 'switch <int>c { case 1: default; (a++); }'],
    ["switch (a) { case 'a' ... 'c': case a ? 1 : 2: int x; }", 'switch a { case 97..99: case ?: x: int; }'],
    ['switch (1u) { case -1: { case 1LL << 32:; } }', 'switch 1 { case 4294967295: { case 0: {  } } }'],
    ['if (a) again: a--; goto again;', 'if a { again: (a--); } goto again;'],
    ['{ T: end: }', '{ T: end: }'],
    ['void *to = &&end; goto *to; end:;', 'to: void * = {0:?}; goto *to; end: {  }'],
    ['asm volatile("" : [x] "=r"(a) : "r"(b + 1) : "memory");', 'asm(a; (b + 1); );'],
    ['__asm__ goto("" :::: out); out:', 'asm(; ; out); out:'],
    ['__asm { mov a, 1 } b++;', 'asm(a; ; ); (b++);'],
    ['int inner(int y) { return a += y; } inner(1);', 'nested function(&a); inner(1);'],
    [
      '__try { a = 1; } __finally { b = 1; }',
      expect.stringMatching(/^{ { { \(a = 1\); } __leave#\d+: } { \(b = 1\); } }$/),
    ],
    ['[[fallthrough]]; __attribute__((fallthrough)); _Static_assert(1, "");', '{  } {  } {  }'],
  ])('%s', (source, tree) => expect(read(source)).toEqual(tree));

  it('keeps local labels of one name apart', () => {
    const [first, second] = read('{ __label__ x; goto x; x:; } { __label__ x; goto x; x:; }').match(/goto \S+;/g);
    expect(first).not.toBe(second);
  });
});

describe('declarations', () => {
  it.each([
    ['int (*x[3])(void), (*(*y)(int))[4];', 'x: int (*[3])(void); y: int (*(*)(int))[4];'],
    ['char const *volatile x;', 'x: const char *volatile;'],
    ['long unsigned long static x;', 'static x: unsigned long long;'],
    ['void (*x)(int (visit)(void), int ([2]), int (T));', 'x: void (*)(int (*)(void), int *, int (*)(T));'],
    ['const int n = 8; char x[n];', 'n: const int = {0:8}; x: char[];'],
    ['constexpr int n = 8; char x[n];', 'n: const int = {0:8}; x: char[8];'],
    ['auto x = 1.5f; __auto_type y = s->name; auto int z;', 'x: float = {0:1.5}; y: char * = {0:@(*s).name}; z: int;'],
    ['typeof(s->name) x; typeof_unqual(const T) y;', 'x: char[4]; y: T;'],
    ['bool x = true; char *y = nullptr;', 'x: bool = {0:1}; y: char * = {0:<char *>(void *)0};'],
    ['enum e : short { A = 1, B } x = B;', 'x: enum e = {0:2};'],
    ['unsigned _BitInt(7) x; _Atomic(int) y; __int64 z;', 'x: unsigned _BitInt(7); y: volatile int; z: long long;'],
    ['int x [[maybe_unused]] [2], __attribute__((unused)) y;', 'x: int[2]; y: int;'],
    ['register int x asm("r1") = 1;', 'x: int = {0:1};'],
    ['int asm = 1, typeof = asm;', 'asm: int = {0:1}; typeof: int = {0:asm};'],
    ['static x = 1;', 'static x: int = {0:1};'],
  ])('%s', (source, tree) => expect(read(source)).toBe(tree));
});

describe('scopes', () => {
  it.each([
    ['{ int T = 2; (T) * a; } (T) * p;', '{ T: int = {0:2}; (T * a); } (T)(*p);'],
    ['int T = 1, x = (T) - 1;', 'T: int = {0:1}; x: int = {0:(T - 1)};'],
    ['for (int T = 0; (T) - 1;) ; (T) - 1;', '{ T: int = {0:0}; loop((T - 1); ) {  } } (T)(-1);'],
    ['{ typedef char a[2]; a x; } a;', '{ x: a; } a;'],
    ['{ enum { T = 5 }; T; }', '{ 5; }'],
    ['{ struct s { char one; }; sizeof(struct s); } sizeof(struct s);', '{ sizeof:1; } sizeof:24;'],
    ['struct s; struct s *x; struct s { char one; }; sizeof *x;', 'x: struct s *; sizeof:1;'],
    ['void h(int T); T x;', 'x: T;'],
  ])('%s', (source, tree) => expect(read(source)).toBe(tree));

  it('lets a function see only what is declared before it', () => {
    const unit = parseC('void early(void) { late; } enum { late = 3 }; void after(void) { late; }');
    expect(unit.functions.map(printDefinition)).toEqual(['?;', '3;']);
  });

  it('gives all declarations of a variable one object, with the type and initializer of all', () => {
    const unit = parseC(`extern char v[]; void early(void) { &v; } char v[] = "abc";
      void late(void) { &v; } void local(void) { extern char v[]; &v; }`);
    const uses = ['early', 'late', 'local'].map((name) => bodyOf(unit, name).body.statements[0].expression.operand);
    expect(uses.map(({ type }) => typeName(type))).toEqual(['char[]', 'char[4]', 'char[4]']);
    expect(new Set(uses.map(({ variable }) => variable)).size).toBe(1);
    expect(printVariable(uses[0].variable)).toBe('static v: char[4] = {0:"abc"}');
  });

  it('finds tags and enumerators that are defined inside a struct', () => {
    const unit =
      parseC(`struct a { struct b { char x[3]; } b; enum { K = 7 } k; }; struct c { int n; } v[2], w[sizeof v];
      void f(void) { sizeof(struct b) + K; sizeof w; }`);
    expect(printBody(bodyOf(unit, 'f'))).toBe('(sizeof:3 + <size_t>7); sizeof:32;');
  });
});

describe('function heads', () => {
  const parametersOf = (source: string) => bodyOf(parseC(source), 'f').parameters;

  it.each([
    ['int f(void) {}', []],
    ['f(a, b, c) char *b; register c; {}', ['a: int', 'b: char *', 'c: int']],
    ['int (*f(char x))(long y) {}', ['x: char']],
    ['static int (f)(char a[const 4], int g(void), int, ...) {}', ['a: char *const', 'g: int (*)(void)', ': int']],
    ['__declspec(dllexport) int __cdecl f(char *__restrict a) {}', ['a: char *restrict']],
  ])('%s', (source, parameters) => expect(parametersOf(source).map(printVariable)).toEqual(parameters));

  it('keeps what array parameters say', () => {
    const [n, a, b] = parametersOf('void f(int n, char a[static 16], char b[n]) {}');
    expect(a.parameter.declaredArray).toMatchObject({ isStatic: true, type: { length: 16 } });
    expect(b.parameter.declaredArray.type.lengthExpression.variable).toBe(n);
  });

  it('merges attributes over declarations', () => {
    const unit = parseC(`
      __attribute__((__format__(gnu_printf, 2, 3), access(write_only, 1))) void *f(char *, const char *, ...);
      [[gnu::alloc_size(1 + 1), noreturn]] void *f(char *, const char *, ...) __asm__("g") __attribute__((malloc));
      void *f(char *to __attribute__((nonstring)), const char *format, ...) {}`);
    const { symbol, parameters } = bodyOf(unit, 'f');
    expect(symbol.attributes).toEqual({
      format: { family: 'printf', format: 1, firstArgument: 2 },
      access: [{ mode: 'write_only', pointer: 0, size: undefined }],
      allocSize: [1],
      noreturn: true,
      malloc: true,
    });
    expect(parameters[0].attributes).toEqual({ nonstring: true });
  });
});

describe('built-ins', () => {
  it.each([
    ['__builtin_expect(a > 0, 1);', '(a > 0);'],
    ['__builtin_constant_p(a);', '0;'],
    ['__builtin_offsetof(struct s, name[2]);', '2;'],
    ['__builtin_va_list list; __builtin_va_arg(list, T) + 1;', 'list: __builtin_va_list; (<int>?[list] + 1);'],
    ['__builtin_strlen(p) - 1;', '(__builtin_strlen(p) - <size_t>1);'],
    [
      '__builtin___sprintf_chk(p, 0, __builtin_object_size(p++, 0), "", c);',
      '__builtin___sprintf_chk(p, 0, ?, @"", <int>c);',
    ],
    ['_Generic(c, char: a, default: b) = 1;', '(a = 1);'],
  ])('%s', (source, tree) => expect(read(source)).toBe(tree));

  it('knows which never return', () => {
    const { body } = bodyOf(
      parseC('void f(void) { __builtin_unreachable(); __builtin_trap(); abort(); other(); }'),
      'f',
    );
    const symbols = body.statements.map(({ expression }) => expression.callee.symbol);
    expect(symbols.map(({ attributes }) => attributes.noreturn)).toEqual([true, true, true, undefined]);
    expect(symbols[3].isDeclared).toBe(false);
  });
});

it('spans take in the parentheses of operands only', () => {
  const { body } = bodyOf(parseC('int g(int); void f(int a, int *p) { ((a) + g(p[1])); }'), 'f');
  const texts: string[] = [];
  forEachExpression(body, (expression) => texts.push(sourceText(expression)));
  expect(texts).toEqual(['(a) + g(p[1])', 'a', 'g(p[1])', 'g', 'p[1]', 'p[1]', 'p', '1']);
});

it('walks into lengths, initializers and statement expressions, but not into sizeof', () => {
  const { body } = bodyOf(
    parseC('void f(int a, int b) { ({ char v[a]; int x = b; if (1) 2; sizeof(a + b); }); }'),
    'f',
  );
  expect(childrenOf(body.statements[0].expression).map(printExpression)).toEqual(['a', 'b', '1', '2', 'sizeof:4']);
});

it.skipIf(!installed(GLIBC_HEADERS))('reads every function of the dialect case and of the system headers', () => {
  const headers = 'stdlib string wchar math complex tgmath stdatomic signal pthread sys/socket netinet/in endian ctype';
  const includes = headers.replace(/\S+ ?/g, (name) => `#include <${name.trim()}.h>\n`);
  const defines = '#undef __NO_INLINE__\n#define _GNU_SOURCE\n#define __OPTIMIZE__ 1\n#define _FORTIFY_SOURCE 2\n';
  const unit = parseC(defines + includes + readFileSync('test/cases/dialect/gnu.c', 'utf8'), { system: true });
  const inline = ['sprintf', 'memcpy', 'atoi', '__bswap_32', 'recv'].map(unit.definitionOf);
  expect(unit.functions).toHaveLength(23);
  expect([...unit.functions, ...inline].map(printDefinition).filter((tree) => tree.startsWith('unreadable'))).toEqual(
    [],
  );
});
