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

  it('sits on the closing quote if only the NUL does not fit', () => {
    expect(only('void f(void) { char b[2]; sprintf(b, "a\\n"); }')).toMatchObject({
      message: "'sprintf' needs 3 bytes with the NUL, but 'b' has room for 2",
      text: '"',
    });
  });

  it('sits on the run of text that does not fit', () => {
    expect(only('void f(uint8_t n) { char b[6]; sprintf(b, "%u items", n); }')).toMatchObject({
      message: "this text writes 6 bytes into as few as 3 left in 'b'",
      text: ' items',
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

it('blames the bound where the buffer has room', () => {
  expect(only('void f(uint16_t n) { char b[6]; snprintf(b, sizeof b - 1, "%u", n); }').message).toBe(
    "output may be truncated: 'snprintf' needs 2 to 6 bytes with the NUL, but its bound is 5",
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
