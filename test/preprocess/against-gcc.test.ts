import { describe, expect, test } from 'vitest';
import { preprocess } from '../support/preprocess.js';
import { GLIBC_HEADERS, installed } from '../support/programs.js';
import { firstDifference, gccTokens, ownTokens } from './gcc.js';

function expectSameAsGcc(source: string): void {
  const expected = gccTokens(['-'], source);
  expect(expected, 'gcc accepts it').toBeDefined();
  const file = preprocess(source, { system: true });
  expect(firstDifference(ownTokens(file), expected ?? [])).toBeUndefined();
  expect(file.problems()).toEqual([]);
}

const HEADERS = `assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal stdalign stdarg
  stdatomic stdbool stddef stdint stdio stdlib stdnoreturn string tgmath threads time uchar wchar wctype aio arpa/inet
  cpio dirent dlfcn fcntl fmtmsg fnmatch ftw glob grp iconv langinfo libgen monetary mqueue net/if netdb netinet/in
  netinet/tcp nl_types poll pthread pwd regex sched search semaphore spawn strings sys/ipc sys/mman sys/msg
  sys/resource sys/select sys/sem sys/shm sys/socket sys/stat sys/statvfs sys/time sys/times sys/types sys/uio sys/un
  sys/utsname sys/wait syslog tar termios ulimit unistd utime utmpx wordexp`.split(/\s+/);

const including = (names: readonly string[]) => names.map((name) => `#include <${name}.h>\n`).join('');

describe.skipIf(!installed(GLIBC_HEADERS))('the C and POSIX headers', () => {
  // All share one header cache, so each also tests replaying what the ones before recorded.
  test.each(HEADERS)('<%s.h>', (name) => expectSameAsGcc(including([name])));

  test.each(['', '#define _GNU_SOURCE', '#define _XOPEN_SOURCE 700', '#define _FILE_OFFSET_BITS 64', '#define NDEBUG'])(
    'all of them, in both orders, after "%s"',
    (line) => {
      const use = 'void f(double x) { assert(isnan(x) || sqrt(x) < INT64_MAX); }\n';
      expectSameAsGcc(`${line}\n${including(HEADERS)}`);
      expectSameAsGcc(`${line}\n#line 7 "use.c"\n${including(HEADERS.toReversed())}${use}`);
    },
  );

  test('with fortified functions', () => {
    expectSameAsGcc(`#define __OPTIMIZE__ 1\n#define _FORTIFY_SOURCE 3\n#define _GNU_SOURCE\n${including(HEADERS)}`);
  });
});

const TEXT = '#define TEXT_(...) #__VA_ARGS__\n#define TEXT(...) TEXT_(__VA_ARGS__)\n#define JOIN(a, b) a ## b\n';

const MACROS: Record<string, string> = {
  'self-reference': '#define size (size + pad)\n#define pad (size * 2)\nsize pad',
  'a painted name stays painted': '#define ID(x) x\n#define loop ID(loop) 1\nID(ID(loop))',
  'a name painted while arguments are collected': '#define ID(x) x\n#define OPEN ID(OPEN\nOPEN)',
  'arguments after the expansion': '#define LEFT(x) x + RIGHT\n#define RIGHT(x) LEFT(x)\nLEFT(1)(2)(3)',
  'a function-like name alone': '#define F(x) <x>\nF + F\n\n(1) F /* gap */ (2) F',
  'a parenthesis made by a macro': '#define F(x) <x>\n#define OPEN (\n#define ID(x) x\nF OPEN 1) ID(F OPEN 2))',
  'deferred expansion':
    '#define NIL\n#define LATER(m) m NIL\n#define ONE() 1\n#define RUN(...) __VA_ARGS__\nLATER(ONE)() RUN(LATER(ONE)())',
  'a space before the parameters': '#define F (x) x\n#define G/**/(x) x\nF(1) G(2)',
  'commas in parentheses': '#define FIRST(a, b) a\nFIRST((1, 2), 3) FIRST(, 4) FIRST(g(h(5, 6)), 7)',
  pasting:
    'JOIN(a, b) JOIN(1, e) JOIN(-, >) JOIN(<<, =) JOIN(L, "w") JOIN(., 5) JOIN(a b, c d) JOIN(,) JOIN(x,) JOIN(,y)',
  'pasting through empty operands': '#define J3(a, b, c) [a ## b ## c]\nJ3(1,,3) J3(,,3) J3(1,,) J3(,2,) J3(,,)',
  'a pasted name is rescanned': '#define ab 7\n#define a 1\n#define LATE(x, y) JOIN(x, y)\nJOIN(a, b) LATE(a, 2)',
  'a pasted ## is no operator': '#define TWO # ## #\nTEXT(p TWO q)',
  'a ## in an argument is no operator': '#define ID(x) x\nTEXT(ID(a ## b))',
  stringifying: String.raw`TEXT_(  a  +b /* c */ "d\n" '\'' '"' \ x) TEXT_() TEXT_(a` + '\n  b)',
  'spacing after expansion':
    '#define NIL\n#define ID(x) x\n#define SP(x) [ x]\nTEXT(a NIL+b) TEXT(-ID( 1 )-) TEXT(SP()) TEXT(SP(1)) TEXT(a ID()b)',
  'a wide string by # and ##': '#define WIDE(x) L ## #x\nWIDE(hi)',
  variadics:
    '#define V(a, ...) a(__VA_ARGS__)\n#define N(a, rest...) a(rest)\nV(f) V(f,) V(f, 1, (2, 3)) N(g) N(g, 1, 2)',
  'the GNU comma':
    '#define C(a, ...) f(a, ## __VA_ARGS__)\n#define O(...) g(0, ##__VA_ARGS__)\n#define NIL\nC(1) C(1,) C(1, 2, 3) C(1, NIL) O() O(1) C(1, C(2))',
  'counting arguments':
    '#define AT(z, a, b, c, n, ...) n\n#define N(...) AT(0, ##__VA_ARGS__, 3, 2, 1, 0)\nN() N(x) N(x, y)',
  __VA_OPT__: '#define NIL\n#define P(a, ...) f(a __VA_OPT__(, (__VA_ARGS__)))\nP(1) P(1,) P(1, NIL) P(1, 2, 3) P(1,,)',
  '__VA_OPT__ with # and ##':
    '#define Q(a, ...) a ## __VA_OPT__(x a) ## z\n#define S(a, ...) #__VA_OPT__(a  a##a)\nQ(p) Q(p, 1) Q(, 1) S(p) S(p, 1)',
  'directives among arguments': '#define F(a, b) b a\nF(1,\n#ifdef F\n2\n#else\n3\n#endif\n)',
  redefinition: '#define N 1\nN\n#undef N\nN\n#define N 2\nN',
  'push_macro and pop_macro':
    '#define N 1\n#pragma push_macro("N")\n#undef N\n#pragma push_macro("N")\n#define N 3\nN\n#pragma pop_macro("N")\nN\n#pragma pop_macro("N")\nN\n#pragma pop_macro("N")\nN',
  _Pragma: '#define DO(x) _Pragma(#x)\n#define ID(x) x\na DO(pack(1)) b ID(c _Pragma("pack()") d) TEXT(_Pragma("x"))',
  __COUNTER__: '#define TWICE(x) x x\n#define DROP(x)\n__COUNTER__ TWICE(__COUNTER__) DROP(__COUNTER__) __COUNTER__',
  __LINE__: '#define HERE(x) __LINE__ x\n__LINE__ HERE(\n__LINE__\n) \\\n__LINE__ TEXT(__LINE__)',
  '#line':
    '#line 40 "a\\\\b.c"\n__LINE__ __FILE__\n#define N 90\n#line N\n\n__LINE__ __FILE__\n# 5 "c.c"\n__FILE__ __LINE__',
  'line splices': '#def\\\nine LO\\\nNG(x\\\n) x+\\\n+ "a\\\nb" /\\\n* c *\\\n/ 1\\\r\n2\nLON\\\nG(i) // d \\\ne\nf',
  numbers: '#define e 1\n#define x 2\n1e+e 0xe+e 1.x .5e-x 1..e 0x1p-e 1+e',
  'names with $ and literal prefixes': '#define L 1\n#define a$b 2\nL"x" L\'x\' L "x" u8"y" a$b LL"z"',
  'skipped groups':
    '#if 0\ndon\'t "/*"\n#bogus\n#if 1/0\n#else\n#endif\n/*\n#endif\n*/\n#elif 1\nyes\n#elif 1/0\n#else\nno\n#endif',
  '#elifdef': '#ifdef NO\n1\n#elifndef JOIN\n2\n#elifdef JOIN\n3\n#endif',
  'a computed #include': '#define NAME(x) <x.h>\n#include NAME(stdbool)\n#include TEXT(iso646.h)\ntrue and',
  'the null directive': '#\n  # /* c */ define N 1\n/* c */ #undef JOIN\nN JOIN(a, b)',
};

test.skipIf(!installed(GLIBC_HEADERS)).each(Object.entries(MACROS))('%s', (_, source) =>
  expectSameAsGcc(`${TEXT}${source}\n`),
);

test.skipIf(!installed(GLIBC_HEADERS))('conditions', () => {
  const conditions = String.raw`-1 < 0 ; -1 < 0u ; 0xffffffffffffffff > 0 ; 18446744073709551615u == -1 ; 010 == 8
    0b101 == 5 ; -7 / 2 == -3 ; -7 % 2 == -1 ; -1 >> 70 ; 1 << 63 < 0 ; 1u << 63 > 0 ; 8 >> -1 == 16 ; ~0u >> 63 == 1
    (1 ? -1 : 0u) > 0 ; 0 && 1 / 0 ; 1 || 1 % 0 ; 1 ? 2 : 1 / 0 ; 1 ? 0 : 1 ? 1 : 1 ; (1, 0) ; 2 - 1 - 1 ; 1 | 2 == 0
    !!5 + - -1 == 2 ; 'a' == 97 ; '\377' < 0 ; '\n' == 10 ; '\x41' == 'A' ; 'ab' == 0x6162 ; L'\xff' == 255 ; unknown
    defined JOIN && !defined(NO) ; HAS ; JOIN(1, 0) == 10 ; 5ULL * 2l == 10 ; __LINE__ > 3 ; defined __has_include
    __has_include(<stdio.h>) ; __has_include("absent.h") ; __has_include(<linux/errno.h>) ; __has_include(TEXT(time.h))
    __has_attribute(nonstring) ; __has_attribute(__format__) ; __has_attribute(nothing) ; __has_c_attribute(nodiscard)
    __has_builtin(__builtin_expect) ; __has_builtin(__builtin___sprintf_chk) ; __has_builtin(x) ; defined __has_feature`;
  const groups = conditions.split(/;|\n/).map((condition, index) => `#if ${condition}\nyes${index}\n#endif\n`);
  expectSameAsGcc(`${TEXT}#define HAS defined(JOIN)\n${groups.join('')}`);
});
