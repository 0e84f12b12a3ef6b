// Finding the head of a costly loop must leave steps for the trip that gives the findings.
import { describe, expect, test } from 'vitest';
import { INCLUDES, openC } from '../support/open.js';

const repeated = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');

const HELPERS = `unsigned next(void); void use(const char *);
static void label(char *out, unsigned n) { sprintf(out, "#%u", n); }\n`;

/** Branches that choose values together, so that several paths are kept apart. */
const COSTLY = repeated(
  9,
  (index) =>
    `if (next()) { low = ${index}; high = i % 9; } snprintf(wide, sizeof wide, "%u-%u", low, high); use(wide);`,
);

function check(body: string) {
  const text = `${INCLUDES}${HELPERS}void f(void) {\nchar wide[32]; unsigned low = 0, high = 0;\n${body}\n}\n`;
  const { diagnostics, summary } = openC(text).document.check();
  return { summary, found: diagnostics.map(({ code, location }) => [code, text.slice(location.start, location.end)]) };
}

const LOOPS = {
  'a loop': (fault: string) => `for (unsigned i = 0; i < 1000; i++) { ${fault} ${COSTLY} }`,
  'an inner loop': (fault: string) => `while (next()) for (unsigned i = 0; i < 1000; i++) { ${fault} ${COSTLY} }`,
  'a loop that is left on its first trip': (fault: string) =>
    `unsigned i = next() % 1000; int again = 0; do { ${fault} ${COSTLY} } while (again);`,
};

describe.each(Object.entries(LOOPS))('%s with costly trips', (_, loop) => {
  test('shows an overflow in a helper', () => {
    const { found, summary } = check(loop('char b[4]; label(b, i); use(b);'));

    expect(found).toEqual([['format-overflow', expect.stringContaining('label')]]);
    expect(summary.reducedEffort).toEqual([]);
  });

  test('is quiet with one byte more', () => {
    expect(check(loop('char b[5]; label(b, i); use(b);')).found).toEqual([]);
  });
});

test.each([
  { size: 3, found: [['format-overflow', '%u']] },
  { size: 4, found: [] },
])('what a costly loop carries round reaches a call after it, for $size bytes', ({ size, found }) => {
  const loop = `unsigned last = 7; for (unsigned i = 0; next(); i++) { ${COSTLY} last = i % 1000; }`;
  expect(check(`${loop} char b[${size}]; sprintf(b, "%u", last); use(b);`).found).toEqual(found);
});

test.each([
  ['on the way back to the head', 'while (next()) { if (next()) break; use(""); strcpy(b, "long"); }'],
  ['in the step of a for loop', 'for (; next(); strcpy(b, "long")) use(b);'],
  ['after an inner loop', 'while (next()) { while (next()) use(""); strcpy(b, "long"); }'],
  ['after a jump out of two loops', 'for (;;) for (;;) if (next()) goto out; out: strcpy(b, "long");'],
])('a single trip round a loop still reaches a fault %s', (_, loop) => {
  expect(check(`char b[4]; ${loop} use(b);`).found.map(([code]) => code)).toEqual(['stringop-overflow']);
});
