// Hovers, hints and `explain` on calls of the project's own functions, and on character stores.
import { describe, expect, test } from 'vitest';
import { PRELUDE } from '../support/annotated.js';
import { openC } from '../support/open.js';

const open = (helper: string, body: string) =>
  openC(`${PRELUDE}struct user { int id; char name[8]; };\n${helper}
void f(const char *s, int k, char *out, struct user *user) { char b[4]; ${body} use(b); }`);

const PUT = 'static void put(char *to, const char *from) { strcpy(to, from); }';
const SAY = `static void say(const char *format, ...) {
  char line[8]; va_list list; va_start(list, format); vsprintf(line, format, list); va_end(list); emit(line); }`;

describe("on a call of the project's own function", () => {
  test('it says what the call comes to, where, and what the function does', () => {
    const lines = open(PUT, 'put(b, "four");').hover('put(b', 'plaintext')?.split('\n');
    expect(lines).toEqual([
      "put overflows 'b': needs 5 bytes, has 4.",
      '',
      "- This is at 'strcpy(to, from)' (line 15)",
      "- It needs up to 'strlen(from) + 1' bytes in 'to'",
      "- It leaves a string of length 'strlen(from)' in 'to'",
    ]);
  });

  test.each([
    [
      'void g(char *d, const char *s, size_t n) { strncpy(d, s, n - 1); d[n - 1] = 0; }',
      'g(out, s, k);',
      "g needs up to 'n' bytes in 'd'.",
    ],
    [
      'void g(struct user *u, const char *s) { strcpy(u->name + 1, s); }',
      'g(user, s);',
      "needs up to 'strlen(s) + 2' bytes in 'u->name'",
    ],
    ['void g(char *d, size_t n) { memset(d + 1, 0, 2 * n); }', 'g(out, k);', "g needs up to '2 * n + 1' bytes in 'd'."],
    ['void g(char *d, int n) { sprintf(d, "%d", n); }', 'g(out, k);', "g writes into 'd' with 'sprintf'."],
    [
      'char *g(const char *s) { return malloc(strlen(s) + 2); }',
      'strcpy(g(s), "");',
      "g returns a new block of 'strlen(s) + 2' bytes.",
    ],
    ['const char *g(int n) { if (n) return "on"; return NULL; }', 'strcpy(b, g(k));', 'g returns "on", or null.'],
    ['int g(int n) { return n < 0 ? 0 : n > 99 ? 99 : n; }', 'sprintf(b, "%d", g(k));', 'g returns 0 to 99.'],
    [SAY, 'say("a");', "takes 'format' as a 'printf' format"],
  ])('%s', (helper, body, words) => {
    const file = open(helper, body);
    const offset = file.text.search(/\b(g|say)\((out|user|s\)|k|")/);
    expect(file.document.hover(offset, 'plaintext')?.text).toContain(words);
  });

  test.each([
    [
      'is at fault by itself',
      'void h(char *d, size_t size) { size_t k = 0; while (getchar() > 0 && k < size) d[k++] = 1; d[k] = 0; }',
    ],
    ['calls itself', 'void h(char *d, size_t size) { strcat(d, "a"); if (size > 1) h(d, size - 1); }'],
  ])('nothing is proven of a call that leads to a helper that %s', (_, helper) => {
    const file = open(
      `${helper} void g(struct user *u) { strcat(u->name, "b"); h(u->name, sizeof u->name); }`,
      'struct user u = { 0, "" }; g(&u); use(&u);',
    );
    expect(file.hover('g(&u', 'plaintext')).toMatch(/^g is not proven to fit/);
  });

  test('one write that fits is no proof of another', () => {
    const file = open('void g(char *a, char *z) { strcpy(a, "x"); strcpy(z, "y"); }', 'char c[2]; g(b, out); g(b, c);');
    expect(file.hover('g(b, out', 'plaintext')).toMatch(/^g is not proven to fit/);
    expect(file.hover('g(b, c', 'plaintext')).toMatch(/^g fits in 'b' and 'c': each of its 2 writes is proven/);
    expect(file.document.explain().filter((call) => call.function === 'g')).toMatchObject([
      { verdict: 'unknown' },
      { verdict: 'fits' },
    ]);
  });

  test('there is none on a function that only copies a struct', () => {
    const file = open(
      'void g(struct user *to, struct user *from) { memcpy(to, from, sizeof *to); }',
      'struct user u; g(&u, user);',
    );
    expect(file.hover('g(&u')).toBeUndefined();
  });

  test("a wrapper's format has the hovers and the checks of printf's", () => {
    const file = open(SAY, 'say("id %u", (uint16_t)k); say("%s", k);');
    expect(file.hover('say("id')).toMatch(
      /^\*\*say\*\* may overflow `line`.*\| `%u` \| `\(uint16_t\)k` \| \[0, 65535\]/s,
    );
    expect(file.hover('%u')).toContain('`%u` writes 1 to 5 bytes');
    expect(file.diagnostics()).toMatchObject([
      { code: 'format-overflow', text: '%u' },
      { code: 'format-argument', text: '%s' },
    ]);
  });

  test('it has a hint only where it has a finding', () => {
    const file = open(PUT, 'put(b, "a"); put(b, "four");');
    expect(file.document.inlayHints(0, file.text.length, 'always').map(({ label }) => label)).toEqual([
      'overflows: 5 > 4',
    ]);
  });
});

describe('on a character store', () => {
  test.each([
    ['b[k & 3] = 0;', "store fits in 'b': it lands at index 0 to 3, and the last index is 3.", 'fits', undefined],
    [
      'b[k] = 0;',
      "store is not proven to fit in 'b': nothing shows that 'k' is small enough. Its last index is 3.",
      'unknown',
      'unknown',
    ],
    [
      'if (k >= 0 && k <= 4) b[k] = 0;',
      "store may overflow 'b': 'k' can be 4, and the last index is 3.",
      'may-overflow',
      'may overflow',
    ],
    ['b[4 + 0] = 0;', "store overflows 'b': it lands past the end, and the last index is 3.", 'overflows', 'overflows'],
  ])('%s', (body, headline, verdict, hint) => {
    const file = open('', body);
    expect(file.document.hover(file.text.lastIndexOf('['), 'plaintext')?.text.split('\n')[0]).toBe(headline);
    expect(file.document.explain()).toMatchObject([{ function: 'store', verdict }]);
    expect(file.document.inlayHints(0, file.text.length, 'always')[0]?.label).toBe(hint);
  });
});
