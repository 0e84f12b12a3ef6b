import { describe, expect, it } from 'vitest';
import { bodyOf, parseC } from '../support/parse.js';
import { printDefinition, printVariable } from './print.js';

function read(statements: string, before = ''): string {
  return printDefinition(parseC(`${before}\nvoid f(int n, char *p) { ${statements} }`).definitionOf('f'));
}

describe('unknown types', () => {
  it.each([
    ['foo_t x, *y = 0;', 'x: foo_t; y: foo_t * = {0:<foo_t *>0};'],
    ['foo_t const **x;', 'x: const foo_t **;'],
    ['foo_t (*x)(int);', 'x: foo_t (*)(int);'],
    ['DWORD x[2];', 'x: DWORD[2];'],
    ['STACK_OF(X509) *x = 0;', 'x: STACK_OF * = {0:<STACK_OF *>0};'],
    ['(foo_t *)p; (foo_t)n; (foo_t)(n); (foo_t)~n;', '(foo_t *)p; (foo_t)n; (foo_t)n; (foo_t)(~n);'],
    ['(LPVOID)&n;', '(LPVOID)&n;'],
    ['(LIMIT) - 1;', '(? - 1);'],
    ['sizeof(foo_t); sizeof(foo_t *);', 'sizeof:?; sizeof:8;'],
    ['struct gone x; x.member = 1;', 'x: struct gone; (?[x] = <<unknown>>1);'],
    ['enum gone x;', 'x: enum gone;'],
    ['char x[LIMIT + 1];', 'x: char[];'],
    ['uint8_t x = strlen(NULL);', 'x: uint8_t = {0:<uint8_t>strlen(<const char *>(void *)0)};'],
    ['enum { A = GONE, B, C = 2, D }; B; D;', '?; 3;'],
    ['switch (n) case GONE: ;', 'switch n { case ?: {  } }'],
    ['_Generic((foo_t)n, int: n++, default: 0);', '?[(? ? 0 : (n++))];'],
  ])('%s', (source, tree) => expect(read(source)).toBe(tree));
});

describe('unknown macros', () => {
  it.each([
    ['int x UNUSED, y UNUSED = 1;', 'x: int; y: int = {0:1};'],
    ['ALIGNED(8) char x[4]; char __user *y;', 'x: char[4]; y: char *;'],
    ['THREAD_LOCAL char x[4];', 'static x: char[4];'],
    ['static DEFINE_LOCK(lock, "name"); n++;', '(n++);'],
    ['p = "%" PRIfoo "x"; p = PREFIX "x"; p = STR(n) "x";', '(p = ?); (p = ?); (p = ?);'],
    ['p = new_array(struct item, 2);', '(p = <char *>new_array(?, 2));'],
    ['CLAMP(n, 0, 9);', '?[CLAMP(n, 0, 9), (n = <int>?)];'],
    ['consume(n);', 'consume(n);'],
    ['COMPARE(1, <=, 2);', 'COMPARE(1, ?, 2);'],
    ['run(if (p) { n++; });', '?[run(?), (p = <char *>?), (n = <int>?)];'],
    ['FOREACH(x, list) { n++; }', 'loop(FOREACH(?, ?); ) { (n++); }'],
    ['for_each(p, list) *p = 0;', 'loop(?[for_each(p, ?), (p = <char *>?)]; ) ((*p) = <char>0);'],
    ['BEGIN_CRITICAL n = 1; END_CRITICAL', '?; (n = 1); ?;'],
    ['TRACE(1) table[n].x = 0;', 'loop(TRACE(1); ) (?[(*(? + n))] = <<unknown>>0);'],
    ['begin(1) n++; end(1)', 'loop(begin(1); ) (n++); end(1);'],
    ['STEP(1) STEP(2) STEP(3);', 'STEP(1); STEP(2); STEP(3);'],
    ['run(DEFAULT_LOOP_ 0);', 'run(?);'],
    ['if UNLIKELY(n) return;', 'if ? return ;'],
  ])('%s', (source, tree) => expect(read(source)).toBe(tree));

  it.each([
    ['EXPORT int f(void)', []],
    ['EXPORT foo_t f(bar_t a)', ['a: bar_t']],
    ['static BOOL WINAPI f(IN DWORD a, char *b OPTIONAL)', ['a: IN DWORD', 'b: char *']],
    ['API(int) f(foo_t (*a)(bar_t))', ['a: foo_t (*)()']],
    ['char * CALL f(int a) NOTHROW', ['a: int']],
    ['static void PRINTF(1, 2) f(char *a, ...)', ['a: char *']],
    ['asmlinkage long __init f(void)', []],
    ['API state *(f) (state *a)', ['a: state *']],
    ['REGISTER(thing)\nint f(_In_ char *a, _Out_writes_(n) char *b)', ['a: char *', 'b: char *']],
    ['int f(a) foo_t a;', ['a: foo_t']],
  ])('in the head %s', (head, parameters) => {
    expect(bodyOf(parseC(`${head} { }`), 'f').parameters.map(printVariable)).toEqual(parameters);
  });

  it('reads a body whose whole head is a macro', () => {
    expect(parseC('TEST(suite, "name") { char b[4]; }').functions.map(printDefinition)).toEqual(['b: char[4];']);
  });

  it.each(['CHECK(sizeof(int) == 4, "size");', 'CHECK CHECK static int v;'])('is not declared by %s', (before) => {
    expect(read('CHECK(struct a, 1);', before)).toBe('CHECK(?, 1);');
  });

  it('does not take a macro before a function for an old-style head', () => {
    expect(parseC('register_all(things)\nint f(void) { 1; { 2; } }').functions[0].name).toBe('f');
  });

  it('takes a macro named for it as noreturn', () => {
    const { body } = bodyOf(parseC('NORETURN void die(void); void f(void) { die(); }'), 'f');
    expect(body.statements[0].expression.callee.symbol.attributes.noreturn).toBe(true);
  });
});

describe('a record with something unknown in it keeps its members and has no size', () => {
  it.each([
    'struct r { foo_t x; char name[4]; };',
    'struct r { OBJECT_HEAD char name[4]; };',
    'struct r { LIST_ENTRY(r) link; char name[4]; };',
    'struct r { char name[4]; int bits : WIDTH; };',
    'struct r { char name[4]; char other[LIMIT]; };',
    'struct r { char name[4] ALIGNED(8); };',
    'struct PACKED r { char name[4]; int n; };',
    'struct r { char name[4]; int n; } PACKED;',
  ])('%s', (definition) => {
    expect(read('struct r *r; sizeof r->name; sizeof *r;', definition)).toBe('r: struct r *; sizeof:4; sizeof:?;');
  });
});

it('keeps the name of a function whose parameters end in va_dcl', () => {
  const { functions } = parseC('void say(level, va_alist)\nint level;\nva_dcl\n{\n}\n');
  expect(functions.map(({ name }) => name)).toEqual(['say']);
});
