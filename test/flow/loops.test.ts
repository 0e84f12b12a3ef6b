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

it('proves a copy through a pointer to either of two unknown structs', () => {
  const code = `struct row { char *text; unsigned size; }; struct row *first(void), *last(void);
    void f(int n) { struct row *r = n ? first() : last(); char *copy = malloc(r->size); memcpy(copy, r->text, r->size); use(copy); }`;
  expect(openC(withPrelude(code)).document.check().summary.callsProvenToFit).toBe(1);
});

it('bounds a counter after a loop that may break on each of its trips', () => {
  const store = (last: number) =>
    openC(
      withPrelude(`void f(int fd) { char b[32]; unsigned i = 0;
        while (i < ${last}) { if (read(fd, b + i, 1) != 1 || b[i] == 'R') break; i++; } b[i] = 0; use(b); }`),
    );
  expect(store(31).document.check().summary).toMatchObject({ stores: 1, storesProvenToFit: 1, reducedEffort: [] });
  expect(store(32).diagnostics()).toMatchObject([{ code: 'stringop-overflow' }]);
});
