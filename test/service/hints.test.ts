import { expect, test } from 'vitest';
import type { InlayHintMode } from '../../server/src/service/results.js';
import { INCLUDES, openC } from '../support/open.js';

const open = (body: string) =>
  openC(`${INCLUDES}size_t strlcat(char *, const char *, size_t);
char big[1024];
void f(unsigned short port, int n, char *unknown) { char b[5]; ${body} }`);

const hintsOf = (body: string, mode: InlayHintMode = 'always') => {
  const file = open(body);
  return file.document.inlayHints(0, file.text.length, mode);
};

test.each([
  ['strcpy(b, "a");', 'fits: 2 of 5'],
  ['sprintf(b, "%d", n & 255);', 'fits: 2–4 of 5'],
  ['char *p = malloc(strlen(unknown) + 1); strcpy(p, unknown);', 'fits'],
  ['strcpy(b, "hello");', 'overflows: 6 > 5'],
  ['sprintf(b, ":%u", port);', 'may overflow: 7 > 5'],
  ['scanf("%s", b);', 'may overflow'],
  ['memset(big, 0, port);', 'may overflow'],
  ['snprintf(b, 5, "hello");', 'cut: 6 > 5'],
  ['snprintf(b, 5, "%u", port);', 'may be cut: 6 > 5'],
  ['snprintf(b, 5, "%s", unknown);', 'may be cut'],
  ['strlcat(big, "#", sizeof big);', 'may be cut'],
  ['strncpy(b, unknown, 5); puts(b);', 'may be cut, with no NUL'],
  ['strcpy(b, unknown);', 'unknown: room 5'],
  ['char *p = malloc(48 * n); memset(p + 48, 0, 48 * (n - 1));', 'unknown'],
])('%s', (body, label) => {
  expect(hintsOf(body).map((hint) => hint.label)).toEqual([label]);
});

test.each(['sprintf(unknown, "a");', 'puts("a");', 'memcpy(b, "a", 4);', 'sprintf(b, "%c", 1.0);'])(
  'there is none for %s',
  (body) => expect(hintsOf(body)).toEqual([]),
);

test('the setting leaves out the calls that fit, or all', () => {
  const body = 'strcpy(b, "a"); strcpy(b, unknown);';
  expect(hintsOf(body, 'unproven').map(({ label }) => label)).toEqual(['unknown: room 5']);
  expect(hintsOf(body, 'never')).toEqual([]);
});

test("a hint follows the semicolon, and its tooltip is the hover's first line", () => {
  const file = open('strcpy(b, "a");');
  const offset = file.offsetOf('"a");‸');
  expect(file.document.inlayHints(0, offset, 'always')).toMatchObject([
    { offset, tooltip: "strcpy fits in 'b': needs 2 bytes, has 5." },
  ]);
});
