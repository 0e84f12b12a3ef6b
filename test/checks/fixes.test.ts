// Each fix is applied, compiled by gcc where there is one, and checked again.
import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { PRELUDE } from '../support/annotated.js';
import { type OpenOptions, openC } from '../support/open.js';
import { installed } from '../support/programs.js';

const HAS_GCC = installed('gcc');
const DECLARATIONS = `${PRELUDE}struct rec { char name[12]; unsigned short port; };\n`;
const inFunction = (body: string) =>
  `void f(struct rec *r, const char *s, char c, unsigned char u, int k)\n{\n    ${body}\n}\n`;

function open(source: string, options?: OpenOptions) {
  const file = openC(DECLARATIONS + source, options);
  expect(file.diagnostics()).toHaveLength(1);
  return { file, fixes: file.actions().filter(({ kind }) => kind === 'fix') };
}

/** The source after the fix with that title, which must leave no error or warning and no finding of its code. */
function fixed(source: string, title: RegExp, options?: OpenOptions): string {
  const { file, fixes } = open(source, options);
  const fix = fixes.find((action) => title.test(action.title));
  if (!fix) throw new Error(`No ${title} among: ${fixes.map((action) => action.title).join('; ')}`);
  file.apply(fix);
  expect(
    file.diagnostics().filter(({ code, severity }) => severity !== 'info' || code === fix.diagnostic.code),
  ).toEqual([]);
  const flags = ['-fsyntax-only', '-Wall', '-Werror', '-Wno-format-truncation', '-xc', '-'];
  if (HAS_GCC)
    expect(spawnSync('gcc', flags, { input: file.text, encoding: 'utf8' })).toMatchObject({ status: 0, stderr: '' });
  return file.text.slice(DECLARATIONS.length);
}

/** `«before→after»` marks what the fix changes. */
function expectFix(marked: string, title: RegExp, options?: OpenOptions) {
  const side = (group: string) => marked.replace(/«(.*?)→(.*?)»/gs, group);
  expect(fixed(side('$1'), title, options)).toBe(side('$2'));
}

function fixes(title: RegExp, bodies: string[]) {
  it.each(bodies)('%s', (body) => expectFix(inFunction(body), title));
}

function isNotOffered(title: RegExp, bodies: string[]) {
  it.each(bodies)('not for %s', (body) => {
    expect(open(inFunction(body)).fixes.filter((fix) => title.test(fix.title))).toEqual([]);
  });
}

describe('enlarging', () => {
  fixes(/^Enlarge/, [
    'char b[«5→7»]; sprintf(b, ":%u", r->port);',
    'char b[«12→34»]; sprintf(b, "a = %i, b = %i\\n", k, k);',
    'char b[«4→12»]; strcpy(b, r->name);',
    'char b[«→15»] = "id="; strcat(b, r->name);',
    'char b[«8→13»]; snprintf(b, sizeof b, "/%s", r->name);',
    'char b[«8→13»]; snprintf(b, «8→13», "/%s", r->name);',
    'char b[«1 << 2→(1 << 2) + 2»]; sprintf(b, "%u", r->port);',
    'enum { N = 4 }; char b[N«→ + 2»]; sprintf(b, "%u", r->port);',
    'char b[«6→8»]; sprintf(b + 2, "%u", r->port);',
    'wchar_t b[«3→6»]; wcscpy(b, L"hello");',
    'char b[strlen(s)«→ + 1»]; strcpy(b, s);',
    'char b[«4→8»]; memset(b, 0, 8);',
  ]);
  fixes(/^Allocate/, [
    'char *p = malloc(«4→6»); if (p) sprintf(p, "%u", r->port);',
    'char *p = calloc(«4→6», 1); if (p) sprintf(p, "%u", r->port);',
    'char *p = malloc(strlen(s) + «1→3»); if (p) sprintf(p, "<%s>", s);',
  ]);
  fixes(/missing '\+ 1'/, [
    'char *p = malloc(strlen(s)«→ + 1»); if (p) strcpy(p, s);',
    'size_t n = strlen(s); char *p = malloc(n«→ + 1»); if (p) memcpy(p, s, n + 1);',
    'char *p = malloc(strlen(r->name)«→ + 1»); if (p) strcpy(p, r->name);',
    'char *p = calloc(1, strlen(s)«→ + 1»); if (p) strcpy(p, s);',
  ]);
  isNotOffered(/^Enlarge|^Allocate|missing/, [
    'char b[4]; sprintf(b, "hello %s", s);',
    'char b[8]; strcpy(b, getenv("HOME"));',
    'char b[8]; if (strlen(s) > sizeof b) return; strcpy(b, s);',
    'char b[8]; memset(b, 0, sizeof b + 1);',
    'char b[\n#if 0\n9\n#else\n4\n#endif\n]; strcpy(b, "hello");',
    'char *p = malloc(4); for (int n = 0; n < 3; n++) memcpy(p, s, n - 1);',
    'extern char g[4]; strcpy(g, "hello");',
    'typedef char name[4]; name b; strcpy(b, "hello");',
    'struct rec o = *r; sprintf(r->name, "x%s", o.name);',
    'char *p = malloc(strlen(s)); if (p) sprintf(p, "%s%s", s, (const char *)r);',
  ]);

  it('is the preferred fix', () => {
    const { fixes } = open(inFunction('char b[5]; sprintf(b, ":%u", r->port);'));
    expect(fixes.map(({ title, isPreferred }) => [title, isPreferred])).toEqual([
      ["Enlarge 'b' to 7 bytes", true],
      ["Use snprintf with the bound 'sizeof b'", false],
    ]);
  });

  it.each([
    [true, 'static char g[4];', 'strcpy(g, "hello");'],
    [false, 'static int n; char g[4];', 'strcpy(g, "hello");'],
    [true, 'struct h { char m[4]; } *p;', 'strcpy(p->m, "RIFF");'],
    [false, 'struct __attribute__((packed)) h { char m[4]; } *p;', 'strcpy(p->m, "RIFF");'],
    [false, 'struct h { char m[4]; } *p;', 'strcpy(p->m, "RIFF"); fwrite(p, sizeof *p, 1, stdout);'],
    [false, 'struct h { char m[4]; } *p; _Static_assert(sizeof *p == 4, "");', 'strcpy(p->m, "RIFF");'],
    [false, '', 'char b[4]; _Static_assert(sizeof b == 4, ""); strcpy(b, "hello");'],
    [false, 'void g(char (*)[4]);', 'char b[4]; strcpy(b, "hello"); g(&b);'],
    [false, '', 'char b[4]; memcpy(b, s, r->port);'],
  ])('is preferred (%s) unless the size may be relied on, or grows too much: %s %s', (isPreferred, before, body) => {
    expect(open(`${before}\n${inFunction(body)}`).fixes).toMatchObject([
      { title: expect.stringMatching(/^Enlarge/), isPreferred },
    ]);
  });

  it('changes a macro that sizes nothing else', () => {
    expectFix(`#define LEN «4→6»\n${inFunction('char b[LEN]; sprintf(b, "%u", r->port);')}`, /macro 'LEN'/);
  });

  it('adds to a macro that has other uses', () => {
    const body = 'char b[LEN«→ + 1»]; sprintf(b, "x%s", g);';
    expectFix(`#define LEN 4\nchar g[LEN];\n${inFunction(body)}`, /macro 'LEN'/);
  });

  it('enlarges a member, and the array that a caller gives to a helper', () => {
    expectFix('struct s { char a[«4→6»]; int n; };\nvoid f(struct s *p) { strcpy(p->a, "hello"); }', /^Enlarge/);
    expectFix('static void g(char *p) { strcpy(p, "hello"); }\nvoid f(void) { char b[«4→6»]; g(b); }', /^Enlarge/);
  });
});

describe('sprintf to snprintf', () => {
  fixes(/^Use v?snprintf/, [
    'char b[5]; «sprintf(b,→snprintf(b, sizeof b,» ":%u", r->port);',
    'char b[5]; «sprintf((b),→snprintf((b), sizeof b,» (":%u"), r->port);',
    'char b[8]; «sprintf(&b[3],→snprintf(&b[3], sizeof b - 3,» ":%u", r->port);',
    'char b[8]; char *p = b + 3; «sprintf(p,→snprintf(p, 5,» ":%u", r->port);',
    '«sprintf(r->name,→snprintf(r->name, sizeof r->name,» "number: %u", r->port);',
    'size_t n = 5; char *p = malloc(n); «sprintf(p,→snprintf(p, n,» ":%u", r->port);',
    'char b[4]; «sprintf(b,→(void)snprintf(b, sizeof b,» "hello");',
  ]);
  isNotOffered(/snprintf/, ['char b[5]; k = sprintf(b, ":%u", r->port);']);

  it("leaves a macro's body alone", () => {
    const source = `#define PUT(b, n) sprintf(b, ":%u", n)\n${inFunction('char b[5]; PUT(b, r->port);')}`;
    expect(open(source).fixes.map(({ title }) => title)).toEqual(["Enlarge 'b' to 7 bytes"]);
  });
});

describe('directives', () => {
  fixes(/^Change '%/, [
    'char b[8]; sprintf(b, "\\t<«%s→%.4s»>", r->name);',
    'char b[12]; snprintf(b, sizeof b, "«%-3.9s→%-3.5s»:%u", r->name, r->port);',
    'char b[8]; sprintf(b, "~" "«%s→%.6s»", getenv("HOME"));',
  ]);
  isNotOffered(/^Change '%/, ['char b[8]; sprintf(b, "%s%s", r->name, s);', 'char b[8]; sprintf(b, "%10s", r->name);']);
  fixes(/the width/, [
    'char b[8]; scanf("«%s→%7s»", b);',
    'char b[8]; sscanf(s, "«%8→%7»[a-z]", b);',
    'char a[4], b[8], d[9]; scanf("«%s→%3s» %7s %d,«%[^,]→%8[^,]»", a, b, &k, d);',
  ]);
  fixes(/unsigned char/, [
    'char b[3]; sprintf(b, "%02x", «→(unsigned char)»c);',
    'char b[6]; snprintf(b, sizeof b, "%02X:%02X", «→(unsigned char)»s[0], «→(unsigned char)»s[1]);',
  ]);
  isNotOffered(/unsigned char/, ['char b[2]; sprintf(b, "%02x", c);']);
});

describe('terminating after strncpy', () => {
  fixes(/^Terminate/, [
    "size_t n = strlen(r->name); char *p = malloc(n + 1); if (!p) return; strncpy(p, s, n);«→ p[n] = '\\0';» puts(p);",
    "char b[8];\n    strncpy(b, s, sizeof b); // copy«→\n    b[sizeof b - 1] = '\\0';»\n    puts(b);",
    "char b[8];\r\n\tstrncpy(b, s, 8);«→\r\n\tb[7] = '\\0';»\r\n\tputs(b);",
    "char b[8]; strncpy(b, s, sizeof b - 1);«→ b[sizeof b - 1] = '\\0';» puts(b);",
    'char b[8] = ""; if (k) «→{ »strncpy(b, s, 8);«→ b[7] = \'\\0\'; }» else b[0] = 0; puts(b);',
  ]);
  isNotOffered(/^Terminate/, ['char b[8]; puts(strncpy(b, s, sizeof b));']);
});

describe('bounds', () => {
  fixes(/^Change the bound/, [
    'char b[16] = "dir/"; strncat(b, s, «sizeof b→sizeof b - strlen(b) - 1»);',
    'char b[16] = "dir/"; strncat(b, s, «sizeof(b) - strlen(b)→sizeof b - strlen(b) - 1»);',
    'char b[16] = "dir/"; size_t n = strlen(b); snprintf(b + n, «sizeof b→sizeof b - n», "%s", s);',
    'char b[16]; if (fgets(b, «80→sizeof b», stdin)) puts(b);',
    'wchar_t b[8]; swprintf(b, «sizeof b→sizeof b / sizeof b[0]», L"a");',
    'wchar_t b[8] = L""; wcsncat(b, L"abc", «sizeof b→sizeof b / sizeof b[0] - wcslen(b) - 1»);',
  ]);
  fixes(/^Count characters/, ['wchar_t b[8]; wmemset(b, 0, «sizeof b→sizeof b / sizeof b[0]»);']);
});

describe("snprintf's result", () => {
  const printed = 'char b[8]; size_t n = snprintf(b, sizeof b, "%s", s);';
  fixes(/^Change '[<>]/, [
    `${printed} if (n «>→>=» sizeof b) return; puts(b);`,
    `${printed} if (sizeof b «<→<=» n) return; puts(b);`,
    `${printed} if (n «<=→<» sizeof b) puts(b);`,
  ]);
  isNotOffered(/^Change '[<>]/, [
    `${printed} if (n >= sizeof b + 1) return; puts(b);`,
    `${printed} if (n < 9) puts(b);`,
    `${printed} if (9 > n) puts(b);`,
  ]);
  fixes(/intended/, ['char b[8]; if (k) «→(void)»snprintf(b, sizeof b, "%s", r->name);']);
  isNotOffered(/intended/, ['char b[8]; k ? 0 : snprintf(b, sizeof b, "%s", r->name);']);
});

describe('a store one past the end', () => {
  fixes(/^Leave room/, [
    'char b[8]; ssize_t n = read(k, b, «sizeof b→sizeof b - 1»); if (n >= 0) b[n] = 0; use(b);',
    'char b[8]; size_t n = fread(b, 1, «8→7», stdin); b[n] = 0; use(b);',
    'char b[8]; ssize_t n = readlink(s, b + 1, «sizeof b - 1→sizeof b - 2»); if (n >= 0) b[n + 1] = 0; use(b);',
  ]);
  fixes(/^Change '[<>]/, [
    'char b[8]; for (int i = 0; i «<=→<» 8; i++) b[i] = c; use(b);',
    'char b[8]; size_t n = strlen(s); if (sizeof b «<→<=» n) return; b[n] = 0; use(b);',
  ]);
  fixes(/^Lower the limit/, [
    'char b[8]; size_t i; for (i = 0; i < «sizeof b→sizeof b - 1» && s[i]; i++) b[i] = s[i]; b[i] = 0; use(b);',
  ]);
  fixes(/^Use the last index/, ['char b[8]; b[«sizeof b→sizeof b - 1»] = 0; use(b);']);
  fixes(/^Enlarge/, ['char b[«8→9»]; int i; for (i = 0; i < 8; i++) b[i] = c; b[i] = 0; use(b);']);
  isNotOffered(/^Leave|^Change|^Lower|^Use/, [
    'char b[8]; if (k >= 0 && k <= 9) b[k] = 0; use(b);',
    'char b[8]; b[8] = c; use(b);',
  ]);

  it('prefers to shorten the read', () => {
    const { fixes } = open(inFunction('char b[8]; ssize_t n = read(k, b, 8); if (n >= 0) b[n] = 0; use(b);'));
    expect(fixes.map(({ title, isPreferred }) => [title, isPreferred])).toEqual([
      ["Leave room for the NUL: give 'read' the bound '7'", true],
      ["Enlarge 'b' to 9 bytes", false],
    ]);
  });
});

it.each([
  [
    'void g(char *p, const char *s) { sprintf(p, "<%s>", s); }',
    'char b[4]; g(b, r->name);',
    ["Enlarge 'b' to 14 bytes"],
  ],
  ['void g(char *p, int n) { snprintf(p, 8, "%d", n); }', 'char b[4]; g(b, k);', ["Enlarge 'b' to 8 bytes"]],
  ['void g(char *p) { for (int i = 0; i <= 4; i++) p[i] = 0; }', 'char b[4]; g(b);', ["Enlarge 'b' to 5 bytes"]],
  ['void g(const char *s) { char own[4]; sprintf(own, "%s", s); emit(own); }', 'g(r->name);', []],
  ['void g(char *p, const char *s) { strncpy(p, s, 4); }', 'char b[4]; g(b, s); puts(b);', []],
])("edits only the caller's text for a fault inside %s", (helper, body, titles) => {
  expect(open(`${helper}\n${inFunction(body)}`).fixes.map(({ title }) => title)).toEqual(titles);
});

describe('sizeof a pointer', () => {
  fixes(/^Use the size/, ['memset(r, 0, sizeof(«→*»r));', 'r = malloc(sizeof «→*»r); use(r);']);
});
