// Shapes that once made a loop go round for ever. Each must end, and still show the fault after it.
import { expect, it } from 'vitest';
import { withPrelude } from '../support/annotated.js';
import { openC } from '../support/open.js';

const FAULT = 'char small[2]; strcpy(small, "long"); use(small);';
const handlers = Array.from({ length: 80 }, (_, index) => index);

it.each([
  [
    'a count that goes down from an unknown',
    'char b[40]; size_t at = 0; do { memcpy(b + at, s, lengths[n]); at += lengths[n]; } while (--n > 0); use(b);',
  ],
  [
    'appends with an unknown count',
    'char b[64] = ""; size_t at = 0; while (n--) { int k = snprintf(b + at, sizeof b - at, "%s,", s); if (k < 0 || (size_t)k >= sizeof b - at) break; at += k; } use(b);',
  ],
  [
    'an interpreter of computed jumps',
    `static void *ops[] = {${handlers.map((i) => `&&op${i}`)}, &&end}; goto *ops[*s++]; ${handlers.map((i) => `op${i}: n += ${i}; goto *ops[*s++];`).join(' ')} end:;`,
  ],
  [
    'loops nested eight deep',
    `char b[8]; ${[...'acdefghj'].map((v) => `for (int ${v} = 0; ${v} < n; ${v}++)`).join(' ')} { sprintf(b, "%d", (a + j) & 7); use(b); }`,
  ],
])('%s', (_, code) => {
  const file = openC(withPrelude(`void f(const char *s, const size_t *lengths, int n) { ${code} ${FAULT} }`));
  expect(file.diagnostics().map(({ code: found, severity }) => [found, severity])).toEqual([
    ['stringop-overflow', 'error'],
  ]);
  expect(file.document.check().summary.skippedFunctions).toEqual([]);
});

it('says that a proof trusts a const string across an unknown call', () => {
  const assumptions = (between) => {
    const file = openC(
      withPrelude(`void f(const char *s) { char b[8]; if (strlen(s) > 7) return; ${between} strcpy(b, s); use(b); }`),
    );
    return file.hover('str‸cpy');
  };
  expect(assumptions('emit("x");')).toContain('does not change');
  expect(assumptions('')).not.toContain('does not change');
});

it('follows ranges for a hover in a function that writes no buffer', () => {
  const file = openC(
    withPrelude(
      'static int last(void) { return 41; } void f(void) { for (int i = 0; i <= last(); i++) printf("%d", i); }',
    ),
  );
  expect(file.hover('"%‸d"')).toContain('[0, 41]');
});
