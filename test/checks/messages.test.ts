// What a finding says, and where it and its notes sit.
import { describe, expect, it } from 'vitest';
import { PRELUDE } from '../support/annotated.js';
import { type OpenOptions, openC } from '../support/open.js';

function only(source: string, options?: OpenOptions) {
  const file = openC(PRELUDE + source, options);
  const [diagnostic, ...others] = file.diagnostics();
  expect(others).toEqual([]);
  const notes = diagnostic.notes.map(({ location, message }) => `${file.textAt(location)} | ${message}`);
  return { ...diagnostic, notes, marks: diagnostic.marks.map((mark) => file.textAt(mark)) };
}

describe('format-overflow', () => {
  it('sits on the directive, marks its argument, and says where the range and the room come from', () => {
    expect(only('void f(unsigned short port) { char label[5]; sprintf(label, ":%u", port); }')).toMatchObject({
      message: "'%u' writes 1 to 5 bytes into the 4 left in 'label'",
      text: '%u',
      marks: ['port'],
      notes: [
        expect.stringMatching(/^port \| 'port' is in \[0, 65535\]: .*type.* 'unsigned short'$/),
        "label | 'label' holds 5 bytes; the call needs 3 to 7 bytes with the NUL",
      ],
    });
  });

  it('sits on the whole format if only the NUL does not fit', () => {
    expect(only('void f(void) { char b[2]; sprintf(b, "a\\n"); }')).toMatchObject({
      message: "'sprintf' needs 3 bytes with the NUL, but 'b' has room for 2",
      text: 'a\\n',
    });
  });

  it('sits on the run of text that does not fit', () => {
    expect(only('void f(uint8_t n) { char b[6]; sprintf(b, "%u items", n); }')).toMatchObject({
      message: "this text writes 6 bytes into as few as 3 left in 'b'",
      text: ' items',
    });
  });

  it('sits on the long directive that leaves no room for what follows', () => {
    const source = `void f(const char *key, int size) {
      char note[64];
      if (strlen(key) < 60) sprintf(note, "key: %s %d is too large", key, size);
    }`;
    expect(only(source)).toMatchObject({
      message:
        "'%s' writes 0 to 59 bytes for 'key', so 'sprintf' needs as many as 80 bytes with the NUL, but 'note' has room for 64",
      text: '%s',
      marks: ['key'],
    });
  });

  it('sits on a fixed directive that fills the buffer, and not on the space after it', () => {
    expect(only('void f(void) { char b[4]; sprintf(b, "%s %d", "abcd", 1); }').text).toBe('%s');
  });

  it('gives the note on the piece at fault first', () => {
    const source = 'void f(uint8_t a, uint16_t z) { char b[8]; sprintf(b, "%u:%u", a, z); }';
    expect(only(source).notes[0]).toMatch(/^z \| 'z' is in \[0, 65535\]/);
  });

  it('says why a remainder has a sign, and not that it limits itself', () => {
    const { notes } = only('void f(int h) { char b[3]; sprintf(b, "%d", h % 24); }');
    expect(notes[0]).toBe("h | 'h % 24' is in [-23, 23]: 'h' may be negative");
  });

  it('is one finding for all the directives of a scanf', () => {
    const source = 'void f(FILE *in) { char a[4], b[8], c[9]; fscanf(in, "%s %7s %[a-z] %s", a, b, b, c); }';
    expect(only(source)).toMatchObject({
      message:
        "'%s' has no width, so it stores any number of bytes into 'a', which holds 4; 'b' and 'c' can overflow too",
      marks: ['a', 'b', 'c'],
      notes: [
        "a | 'a' holds 4 bytes",
        expect.stringMatching(/^%\[a-z\] \| .* 'b'/),
        expect.stringMatching(/^%s \| .* 'c'/),
      ],
    });
  });

  it.each([1, 2] as const)('gives the most that is needed at level %i', (level) => {
    const { notes } = only('void f(int a, int b) { char buf[12]; sprintf(buf, "a = %i, b = %i\\n", a, b); }', {
      level,
    });
    expect(notes).toContain(
      "buf | 'buf' holds 12 bytes; the call needs up to 34 bytes with the NUL, and never fewer than 14",
    );
  });

  it('gives no number for input of any length', () => {
    const { message } = only('void f(void) { char b[64]; sprintf(b, "~%s", getenv("HOME")); }');
    expect(message).toBe("'%s' writes any number of bytes into the 63 left in 'b'");
  });
});

it('names the index, and gives a constant size no reason', () => {
  const source = `struct cell { int x, y; } grid[10];
    void f(int which) { if (which < 1 || which > 10) return; memcpy(&grid[which], &grid[0], sizeof *grid); }`;
  expect(only(source)).toMatchObject({
    message: "'memcpy' writes 8 bytes into 'grid', which has 0 left when 'which' is 10",
    notes: ["which > 10 | 'which' can be 10: the test 'which > 10' allows that", "grid | 'grid' holds 80 bytes"],
  });
});

it.each([
  [
    'char b[8]; for (int n = 0; n < 3; n++) memcpy(b, s, n - 1);',
    "'n - 1' can go below zero and wrap around, so 'memcpy' writes past the end of 'b'",
  ],
  [
    'char b[8]; size_t n = 0; memset(b, 0, n - 1);',
    "'n - 1' is below zero and wraps around, so 'memset' writes past the end of 'b'",
  ],
  [
    'char b[8] = "abcd"; strncat(b, s, 4 - strlen(b) - 1);',
    "'4 - strlen(b) - 1' is below zero and wraps around, which lets 'strncat' write past the end of 'b'",
  ],
])('gives no wrapped number for %s', (body, message) => {
  const finding = only(`void f(const char *s, signed char c) { ${body} use(b); }`);
  expect(finding.message).toBe(message);
  expect(finding.notes.join()).not.toMatch(/\d{10}/);
});

it('quotes a size that is a bare name', () => {
  const { message } = only('void f(char *s, size_t size) { snprintf(s + 1, size, "a"); }');
  expect(message).toBe("the bound lets 'snprintf' write 'size' bytes into 's', which has size - 1 bytes left");
});

it.each([
  ['sscanf(s, "%x", &c)', "'%x' takes 'unsigned int *'"],
  ['sscanf(s, "%hhu", &n)', "'%hhu' takes 'unsigned char *'"],
  ['sscanf(s, "%hd", &n)', "'%hd' takes 'short *'"],
  ['printf("%lx", n)', "'%lx' takes 'unsigned long'"],
  ['printf("%u", s)', "'%u' takes 'unsigned int'"],
])('names the type that %s takes, with its sign', (call, demand) => {
  const { message } = only(`void f(const char *s, long c, int n) { ${call}; }`, { target: 'x86_64-linux' });
  expect(message.split(', but')[0]).toBe(demand);
});

it('blames the bound where the buffer has room', () => {
  expect(only('void f(uint16_t n) { char b[6]; snprintf(b, sizeof b - 1, "%u", n); }').message).toBe(
    "output may be truncated: '%u' writes 1 to 5 bytes for 'n', so 'snprintf' needs 2 to 6 bytes with the NUL, but its bound is 5",
  );
});

it('gives sizes as formulas where they depend on a length', () => {
  expect(only('void f(const char *s) { char *p = malloc(strlen(s)); strcpy(p, s); }')).toMatchObject({
    message: "'strcpy' writes strlen(s) + 1 bytes into 'p', which holds strlen(s) bytes",
    notes: [expect.stringMatching(/^malloc\(strlen\(s\)\) \| 'p' is allocated with strlen\(s\) bytes/)],
  });
});

it("reports a helper's fault on its caller, with a note inside", () => {
  const finding = only('static void put(char *p) { strcpy(p, "abc"); }\nvoid f(void) { char b[3]; put(b); }');
  expect(finding).toMatchObject({
    text: 'put',
    message: "in this call to 'put', 'strcpy' writes 4 bytes into 'b', which holds 3",
  });
  expect(finding.notes[0]).toMatch(/^strcpy \| /);
});

it('points to the other function that reads a member as a string', () => {
  const finding = only(`struct s { char id[4]; int n; };
    void set(struct s *p, const char *id) { strncpy(p->id, id, 4); }
    void show(struct s *q) { puts(q->id); }`);
  expect(finding.message).toBe(
    "'strncpy' leaves 'p->id' without a NUL if 'id' has 4 characters or more, and it is later used as a string",
  );
  expect(finding.notes[0]).toBe("q->id | 'q->id' is used as a string here");
});

it('marks each aliased argument', () => {
  expect(only('void f(char *b) { sprintf(b, "%s%d%s", b, 1, &b[0]); }')).toMatchObject({
    text: 'b',
    marks: ['b', '&b[0]'],
  });
});

it("judges an argument's width for the target", () => {
  const source =
    'int printf(const char *, ...);\nvoid f(long n, __SIZE_TYPE__ z) { printf("%d", n); printf("%lu", z); }';
  const flagged = (target: string) =>
    openC(source, { target })
      .diagnostics()
      .map(({ text }) => text);
  expect(flagged('x86_64-linux')).toEqual(['%d']);
  expect(flagged('x86_64-windows')).toEqual(['%lu']);
  expect(flagged('i386-linux')).toEqual([]);
  expect(flagged('avr')).toEqual(['%d', '%lu']);
});

describe('an array that only a macro names', () => {
  const RECORD = 'struct r { char name[3]; int id; };';

  it.each([
    ['#define SET(p, m) strcpy((p)->m, "long")', 'struct r *p = get(); SET(p, name);', "'name'"],
    ['#define SET(p) strcpy(p->name, "long")', 'struct r *p = get(); SET(p);', "'name'"],
    ['#define SET(i) strcpy(rows[i], "long")', 'char rows[2][3]; SET(1); use(rows);', "'rows[...]'"],
    ['#define SET(s) { char *copy = malloc(3); strcpy(copy, s); use(copy); }', 'SET("long")', "'copy'"],
    ['#define alias name', 'struct r *p = get(); strcpy(p->alias, "long");', "'p->alias'"],
  ])('is not called by the text of the use of %s', (macro, body, name) => {
    const { message } = only(`${RECORD} void *get(void);\n${macro}\nvoid f(void) { ${body} }`);
    expect(message).toBe(`'strcpy' writes 5 bytes into ${name}, which holds 3`);
  });
});

it.each([
  ['memcpy(b + i, s, n - j);', "'memcpy' can write 159 bytes past the end of 'b'"],
  ['memcpy(s, b + i, n - j);', "'memcpy' can read 159 bytes past the end of 'b'"],
])('blames the offset where nothing is known of the count in %s', (call, message) => {
  const count = 'unsigned i = 0, j = 0; for (; k; k--) i += 2, j += 1;';
  const source = `void f(unsigned char k, char *s, unsigned n) { char b[96]; use(b); ${count} ${call} use(b); }`;
  expect(only(source).message).toBe(message);
});

it('gives a distance to a character that was searched for as a difference', () => {
  const { message } = only(
    'void f(const char *s) { const char *end = strchr(s, 58); if (!end) return; char *b = malloc(end - s); if (b) memcpy(b, s, end - s + 1); use(b); }',
  );
  expect(message).toBe("'memcpy' writes (strchr(s, 58) - s) + 1 bytes into 'b', which holds (strchr(s, 58) - s) bytes");
});

it.each([
  ['n > 8', "use '>=' in place of '>'"],
  ['n >= 9', 'its limit is one too high'],
])('says what is wrong with the test %s of a result', (test, advice) => {
  const source = `void f(const char *s) { char b[8]; int n = snprintf(b, 8, "%s", s); if (${test}) return; emit(b); }`;
  expect(only(source).message.split('; ')[1]).toBe(advice);
});

it.each([
  [
    'char b[8]; strcpy_s(b, sizeof b, "12345678");',
    "stringop-truncation: the call fails, which by default ends the program: 'strcpy_s' needs 9 bytes with the NUL, but 'b' has room for 8",
  ],
  [
    'char b[4]; n = sprintf_s(b, 4, "%u", n);',
    "format-truncation: the call may fail, which by default ends the program: '%u' writes 1 to 5 bytes into the 4 left in 'b'",
  ],
  [
    'char b[36]; strcpy(b, ""); uuid(b);',
    "stringop-overflow: 'uuid' is declared to take an array of 37 bytes, but is given 'b', which holds 36",
  ],
  [
    'char b[6]; sscanf(s, "%2x", (unsigned *)&b[5]);',
    "format-overflow: '%2x' stores a number of 4 bytes into 'b', which has 1 left",
  ],
  [
    'char b[6]; sscanf_s(s, "%s", b, 8);',
    "format-overflow: the size '8' lets '%s' store 8 bytes into 'b', which holds 6",
  ],
])('words %s for what it is', (body, text) => {
  const { code, message } = only(`void uuid(char out[37]);\nvoid f(const char *s, uint16_t n) { ${body} }`);
  expect(`${code}: ${message}`).toBe(text);
});

it('says that a wide function counts characters', () => {
  const { notes } = only('void f(void) { wchar_t b[8]; swprintf(b, sizeof b, L"a"); }', { target: 'x86_64-linux' });
  expect(notes[0]).toBe("sizeof b | 'swprintf' counts in characters of 4 bytes, but 'sizeof b' is in bytes");
});

it("lets Windows's DWORD pass for a long on any target", () => {
  const source = `${PRELUDE}typedef uint32_t DWORD; void f(DWORD d, uint32_t u) { printf("%lu", d); printf("%lx", u); }`;
  expect(
    openC(source, { target: 'x86_64-linux' })
      .diagnostics()
      .map(({ text }) => text),
  ).toEqual(['%lx']);
});

it.each([
  [
    'char b[8]; ssize_t n = read(k, b, sizeof b); if (n >= 0) b[n] = 0;',
    "'b[n]' can land past the end of 'b': 'n' can be 8, but the last index is 7",
  ],
  [
    'wchar_t b[8]; if (k >= 0 && k < 10) b[k++] = 0;',
    "'b[k++]' can land past the end of 'b': 'k' can be 9, but the last index is 7",
  ],
  ['char b[8]; b[sizeof b] = 0;', "'b[sizeof b]' lands past the end of 'b': its last index is 7"],
  [
    'size_t n = strlen(s); char *b = malloc(n); b[n] = 0;',
    "'b[n]' lands past the end of 'b', which holds strlen(s) bytes",
  ],
])('names the index of the store in %s', (body, text) => {
  expect(only(`void f(const char *s, int k) { ${body} use(b); }`).message).toBe(`the store to ${text}`);
});

it("says whose type it is, where that is not the subject's", () => {
  const { notes } = only(
    'void f(uint8_t port) { char b[4]; int n = sprintf(b, "%u", port); b[n++] = 10; b[n] = 0; use(b); }',
  );
  expect(notes).toContain("port | 'n' can be 4: it depends on 'port', whose type is 'uint8_t'");
});

it('names a buffer once where several directives overflow it', () => {
  const { message } = only(
    'void f(const char *s) { char b[3]; sscanf(s, "%x %x", (unsigned *)b, (unsigned *)&b[1]); }',
  );
  expect(message).toBe("'%x' stores a number of 4 bytes into 'b', which holds 3; 1 more directive can overflow too");
});

it('names an index that is an operation once, as it is written', () => {
  const { message, notes } = only('void f(unsigned j) { char b[8]; memset(b + (j & 7), 0, 2); use(b); }');
  expect(message).toBe("'memset' writes 2 bytes into 'b', which has 1 left when 'j & 7' is 7");
  expect(notes[0]).toBe("j & 7 | 'j & 7' can be 7");
});

it("spells out an argument that a macro's body gives", () => {
  const { notes } = only(`struct peer { char host[30]; }; char why[16];
    #define FAIL(step) sprintf(why, "%s%s", p->host, step)
    void f(struct peer *p) { FAIL("a"); }`);
  expect(notes[0]).toMatch(/^host \| 'p->host' has length 0 to 29/);
});

it('puts the note on a command-line argument at the argument, not at the first that was read', () => {
  const { notes } = only(`int main(int argc, char **argv) { char b[16];
    for (int i = 1; i < argc; i++) if (strcmp(argv[i], "-a")) sprintf(b, "%s", argv[i++]); }`);
  expect(notes[0]).toMatch(/^argv\[i\+\+\] \| nothing limits/);
});

it("does not call a caller's allocation by a name from inside a helper", () => {
  const { message } = only(
    'void g(char *d) { strcpy(d, "abc"); }\nvoid f(void) { char *t = malloc(3); if (t) g(t); use(t); }',
  );
  expect(message).toBe("in this call to 'g', 'strcpy' writes 4 bytes into the block from 'malloc(3)', which holds 3");
});

it('does not blame a constant factor for a total that varies', () => {
  const { notes } = only('void f(uint8_t size, FILE *out) { char b[11]; use(b); fwrite(b, size, 1, out); }');
  expect(notes[0]).toBe("size | the total comes to 0 to 255 bytes: it depends on 'size', whose type is 'uint8_t'");
});

it('gives a figure, and not a formula, against a fixed size', () => {
  const { message } = only(
    'struct s { char a[12]; }; void f(struct s *p, const char *s) { char b[8]; strcpy(b, ""); memcpy(b, s, strlen(p->a) + strlen(s)); }',
  );
  expect(message).toBe("'memcpy' writes 11 bytes or more into 'b', which holds 8");
});

it('speaks of the bound where it is no plain number', () => {
  const { message } = only('void f(char *out, size_t size, const char *s) { strncpy(out, s, size); puts(out); }');
  expect(message).toBe(
    "'strncpy' leaves 'out' without a NUL if 's' is as long as the bound, and it is later used as a string",
  );
});

it('gives no negative formula for the room', () => {
  const { message } = only('void f(const char *s) { char b[8]; memset(b + 9 + strlen(s), 0, 1); }');
  expect(message).toBe("'memset' writes 1 byte into 'b', which has 0 left");
});

it('gives no extent for an overlap that only a type limits', () => {
  const { message } = only('void f(char *b, int n) { if (n > 4) memcpy(b, b + 2, n - 2); }');
  expect(message).toBe("the destination and the source of 'memcpy' overlap, which is undefined");
});

it('sets a formula against a formula, though the string can have any length', () => {
  const { message } = only(
    'void f(void) { char *d = getenv("X"), *p = malloc(strlen(d) + 4); sprintf(p, "%s/wad", d); use(p); }',
  );
  expect(message).toContain("needs strlen(d) + 5 bytes with the NUL, but 'p' has room for strlen(d) + 4");
});
