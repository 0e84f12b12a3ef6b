import { describe, expect, test } from 'vitest';
import { INCLUDES, type OpenOptions, openC } from '../support/open.js';

const open = (body: string, options?: OpenOptions) =>
  openC(
    `${INCLUDES}struct user { char name[12]; };
void f(unsigned short port, int n, char *unknown, struct user *user) {
  char label[5];
  ${body}
}
`,
    options,
  );

const PORT = 'sprintf(label, ":%u", port);';

describe('on a call', () => {
  test.each(['sprintf', '‸":%u"', '"‸:%u"'])('%s shows the verdict and each piece', (needle) => {
    expect(open(PORT).hover(needle)).toContain(
      [
        '**sprintf** may overflow `label`: needs 3 to 7 bytes, has 5. Returns 2 to 6.',
        '',
        '- `port` has type `unsigned short` (line 5)',
        '',
        '| Piece | Argument | Range | Bytes | So far | |',
        '| --- | --- | --- | --- | --- | --- |',
        '| `:` | | | 1 | 1 | |',
        '| `%u` | `port` | [0, 65535] | 1 to 5 | 2 to 6 | ← may not fit |',
        '| NUL | | | 1 | 3 to 7 | |',
      ].join('\n'),
    );
  });

  test('plain text has the same in aligned columns', () => {
    expect(open(PORT).hover('sprintf', 'plaintext')).toContain(
      [
        "sprintf may overflow 'label': needs 3 to 7 bytes, has 5. Returns 2 to 6.",
        '',
        "- 'port' has type 'unsigned short' (line 5)",
        '',
        'Piece  Argument  Range       Bytes   So far',
        ':                            1       1',
        '%u     port      [0, 65535]  1 to 5  2 to 6  ← may not fit',
        'NUL                          1       3 to 7',
      ].join('\n'),
    );
  });

  test.each([
    ['sprintf(label, "%d", n & 255);', "sprintf fits in 'label': needs 2 to 4 bytes, has 5. Returns 1 to 3."],
    [
      'sprintf(label, "%d", n);',
      "sprintf is not proven to fit in 'label': nothing limits 'n'. Needs 2 to 12 bytes, has 5. Returns 1 to 11.",
    ],
    ['sprintf(unknown, "a");', "sprintf writes 2 bytes into 'unknown', whose room is unknown. Returns 1."],
    [
      'snprintf(label, 4, "%u", port);',
      "snprintf stays within 'label', but its output may be cut: needs 2 to 6 bytes, has 4. Returns 1 to 5.",
    ],
    ['snprintf(label, 9, "a");', "snprintf may overflow 'label': its bound allows 9 bytes, has 5. Returns 1."],
    ['snprintf(NULL, 0, "%u", port);', 'snprintf only measures its output of 1 to 5 bytes. Returns 1 to 5.'],
    [
      'snprintf(label, n, "a");',
      "snprintf stays within 'label', but its output may be cut: nothing shows that 'n' is large enough. Returns 1.",
    ],
    ['strcpy(label, "hello");', "strcpy overflows 'label': needs 6 bytes, has 5."],
    ['memcpy(unknown, label, 6);', "memcpy reads past the end of 'label': needs 6 bytes, has 5."],
    ['strlen(n ? "a" : "abc");', 'strlen returns 1 to 3.'],
    ['strlen(unknown);', 'strlen returns an unknown length.'],
    [
      'strcpy(label, unknown);',
      "strcpy is not proven to fit in 'label': the length of 'unknown' is unknown. It has 5 bytes.",
    ],
    ['memset(label, 0, n);', "memset is not proven to fit in 'label': nothing shows that 'n' is at most 5."],
    ['strncpy(label, unknown, 4);', "strncpy stays within 'label', but 'unknown' may be cut."],
    ['strncpy(label, "abc", 4);', "strncpy fits in 'label': needs 4 bytes, has 5."],
    ['strncpy(label, unknown, 5); puts(label);', "strncpy stays within 'label', but may leave no NUL."],
    ['sprintf(label, "%c", 1.0);', 'sprintf has a format that does not match its arguments.'],
    ['strchr(unknown, 1);', "strchr reads the string 'unknown', and writes none."],
    ['fwrite(label, 1, 2, stdout);', "fwrite reads 2 bytes from 'label', and stays within it."],
  ])('%s', (call, headline) => {
    expect(open(call).hover(call, 'plaintext')?.split('\n')[0]).toBe(headline);
  });

  test.each([
    ['int', "memcpy is not proven to fit in 'p': 'used' may be negative."],
    ['size_t', "memcpy is not proven to fit in 'p': 'used + len' may wrap around."],
  ])('where the counts agree but an %s may wrap, that is all that is said', (type, text) => {
    const file = openC(`${INCLUDES}void f(char *p, ${type} used, const char *s, size_t len) {
      p = realloc(p, used + len + 1); memcpy(p + used, s, len); }`);
    expect(file.hover('memcpy', 'plaintext')).toBe(text);
  });

  test('a reason has a subject, and links to its line', () => {
    const file = open('char copy[9]; strcpy(label, "ab");\nstrcpy(copy, label);');
    const hover = file.document.hover(file.offsetOf('strcpy(copy'), 'markdown', (path) => `file://${path}`);
    expect(hover?.text).toContain(
      `- \`label\` has length 2: \`strcpy\` wrote it ([line 7](file://${file.document.path}#L7))`,
    );
  });

  test('a space at the end of a piece shows, and a long format keeps to a row for each directive', () => {
    expect(open('printf("a b %d ", n);').hover('printf')).toMatch(/\| `a b␣` \|.*\| `␣` \|/s);
    expect(open('char b[99]; sprintf(b, "a %u, %s!", port, user->name);').hover('sprintf', 'plaintext')).toContain(
      [
        'Piece      Argument    Range           Bytes',
        '%u         port        [0, 65535]      1 to 5',
        '%s         user->name  length 0 to 11  0 to 11',
        'text, NUL                              6',
      ].join('\n'),
    );
  });

  test("a function of the project's own is not said to return its output's length", () => {
    const file = openC(
      'void say(const char *, ...) __attribute__((format(printf, 1, 2)));\nvoid f(void) { say("ab"); }',
    );
    expect(file.hover('say("', 'plaintext')).toBe('say formats 2 bytes.');
  });

  test("what a macro's body names is not called by the text of the macro's use", () => {
    const file = open('\n#define WIPE memset(unknown + n, 0, n * 2)\nWIPE;');
    expect(file.hover('WIPE;', 'plaintext')).toBe(
      "memset writes 'n * 2' bytes into 'unknown + n', whose room is unknown.",
    );
  });

  test('an assumption behind the verdict is said', () => {
    expect(open('char copy[12]; strcpy(copy, user->name);').hover('strcpy')).toMatch(
      /fits.*assumes that .*name.* terminated/s,
    );
  });

  test('what is unknown is called so', () => {
    expect(open('sprintf(label, "%s", unknown);').hover('sprintf')).toContain('| length unknown | unknown |');
    expect(open('sprintf(label, unknown, n);').hover('sprintf')).toContain('the format `unknown` is unknown.');
  });

  test('source text stays text', () => {
    const hover = open('printf("[a](b)|`\\033\\n%d", n | 1);').hover('printf');
    expect(hover).toContain('| `` [a](b)\\|`\\x1b\\n `` |');
    expect(hover).toContain('| `n \\| 1` |');
  });

  test("a macro's name stands for the call that it makes, and its other arguments do not", () => {
    const file = open('\n#define SAY(level, ...) if (level) sprintf(label, __VA_ARGS__)\nSAY(n + 1, "%u", port);');
    expect(file.hover('SAY(n')).toContain('**sprintf** may overflow');
    expect(file.hover('n ‸+ 1')).toBeUndefined();
  });
});

describe('on a directive', () => {
  test.each(['%u', '%‸u', ', ‸port)'])('%s shows the range, why, the bytes and the longest output', (needle) => {
    expect(open(PORT).hover(needle)).toBe(
      '`%u` writes 1 to 5 bytes. Longest output: `"65535"`.\n\n- `port` is in [0, 65535]: its type is `unsigned short` (line 5)',
    );
  });

  test('a star shows its own range', () => {
    expect(open('printf("%*d", n & 7, 1);').hover('%*d')).toContain('The width `n & 7` is in [0, 7]');
  });

  test('a number with no stated limit says how it is counted', () => {
    expect(open('sprintf(label, "%d", n);').hover('%d')).toContain('Level 1 counts it as 1 byte');
    expect(open('sprintf(label, "%d", n);', { level: 2 }).hover('%d')).not.toContain('counts it');
  });
});

describe('on a string', () => {
  test('a buffer shows its state at that point', () => {
    const file = open('strcpy(label, "ab"); puts(label); memcpy(label, "hello", 5); unknown = label;');
    expect(file.hover('puts(‸label')).toContain('`label`: length 2, size 5 bytes, terminated.');
    expect(file.hover('= ‸label')).toContain('size 5 bytes, not terminated.');
  });

  test('a member, and a macro that gives a literal, have hovers', () => {
    const file = open('\n#define NAME ("ab")\nputs(NAME); puts(user->name);');
    expect(file.hover('puts(‸NAME')).toBe('**String literal**: length 2, size 3 bytes, terminated.');
    expect(file.hover('user->‸name')).toContain('length 0 to 11, size 12 bytes, assumed to be terminated');
  });

  test('a literal outside any function has one too', () => {
    expect(openC('const char *names[] = { "a", "bc" "d" };').hover('bc')).toContain('length 3, size 4 bytes');
  });

  test('a literal counts in bytes, up to its first NUL', () => {
    expect(open('puts("é\\0x");').hover('é')).toContain('length 2 (up to its first NUL), size 5 bytes');
  });

  test("an array's declaration shows its size", () => {
    const file = open('char word[8] = "abc"; memcpy(label, word, sizeof word);');
    expect(file.hover('label[5]')).toBe('`label`: size 5 bytes.');
    expect(file.hover('sizeof ‸word')).toBe('`word`: size 8 bytes.');
    expect(file.hover('word')).toBe('`word`: length 3, size 8 bytes, terminated.');
  });
});

test.each(['#include', 'struct user {', 'void ‸f(', 'if (‸n', 'ret‸urn', 'free(', 'free(‸unknown', '/* ‸label'])(
  'there is no hover on %s',
  (needle) => {
    expect(open(`if (n > 1) return; free(unknown); /* label */ ${PORT}`).hover(needle)).toBeUndefined();
  },
);

describe('highlights', () => {
  const lit = (body: string, needle: string) => {
    const file = open(body);
    return file.document.highlights(file.offsetOf(needle)).map((location) => file.textAt(location));
  };

  test.each(['%-*.*u', 'n + 1', ', ‸port)'])('%s lights the directive with its arguments', (needle) => {
    expect(lit('printf("%s %-*.*u", unknown, n + 1, 3, port);', needle)).toEqual(['%-*.*u', 'n + 1', '3', 'port']);
  });

  test('an argument lights each directive that takes it by position', () => {
    expect(lit('printf("%2$d %1$d %2$x", n, port);', ', ‸port)')).toEqual(['%2$d', '%2$x', 'port']);
  });

  test('scanf has them too, and plain text has none', () => {
    expect(lit('scanf("%*d %4s", label);', '%4s')).toEqual(['%4s', 'label']);
    expect(lit('printf("abc %d", n);', 'abc')).toEqual([]);
  });
});

test("explain's text outlasts the document", () => {
  const file = open('strcpy(label, unknown);');
  const [call] = file.document.explain();
  file.close();
  expect(call.text).toContain("the length of 'unknown' is unknown");
});

test('explain gives the guaranteed counts, with the NUL left out of the output', () => {
  const count = (min: number, max = min) => ({ min: BigInt(min), max: BigInt(max) });
  expect(
    open(`${PORT} strcpy(label, "abc"); memset(label, 0, 5); printf("%s", unknown);`).document.explain(),
  ).toMatchObject([
    {
      function: 'sprintf',
      verdict: 'may-overflow',
      room: count(5),
      output: count(2, 6),
      directives: [{ text: '%u', bytes: count(1, 5) }],
    },
    { function: 'strcpy', verdict: 'fits', output: count(3) },
    { function: 'memset', verdict: 'fits', output: count(5) },
    { function: 'printf', verdict: 'no-destination', room: undefined, output: { min: 0n, max: null } },
  ]);
});
