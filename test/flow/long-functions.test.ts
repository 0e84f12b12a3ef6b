// Long sums are shortened, and large states are collected less often. The last call must still be judged to the byte.
import { describe, expect, test } from 'vitest';
import { INCLUDES, openC } from '../support/open.js';

const repeated = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');

const COUNT = 500;

/** Each body leaves at most two characters in `b` for each of its `COUNT` steps. */
const APPENDS = {
  'an offset': `int at = 0;\n${repeated(COUNT, () => 'at += sprintf(b + at, "%u", next() % 100);')}`,
  'a cursor': `char *at = b;\n${repeated(COUNT, () => 'at += sprintf(at, "%u", next() % 100);')}`,
  strcat: `char t[3];\n${repeated(COUNT, () => 'sprintf(t, "%u", next() % 100); strcat(b, t);')}`,
  strlen: repeated(COUNT, () => 'sprintf(b + strlen(b), "%u", next() % 100);'),
};

function check(body: string) {
  const text = `${INCLUDES}unsigned next(void);\nvoid f(void) {\n${body}}\n`;
  const { diagnostics, summary } = openC(text).document.check();
  const lastLine = text.lastIndexOf('\n', text.length - '\n}\n'.length - 1);
  return { summary, isOnLastLine: diagnostics.map(({ location }) => location.start > lastLine) };
}

describe.each(Object.entries(APPENDS))('hundreds of appends by %s', (_, body) => {
  test('are proven to fit an array that is just large enough', () => {
    const { summary, isOnLastLine } = check(`char b[${2 * COUNT + 1}] = "";\n${body}`);

    expect(isOnLastLine).toEqual([]);
    expect(summary.calls).toBeGreaterThanOrEqual(COUNT);
    expect(summary.callsProvenToFit).toBe(summary.calls);
  });

  test('overflow an array that is one byte smaller', () => {
    expect(check(`char b[${2 * COUNT}] = "";\n${body}`).isOnLastLine).toEqual([true]);
  });
});

test.each([
  { size: 3, findings: [true] },
  { size: 4, findings: [] },
])('a guard holds among hundreds of live variables, for $size bytes', ({ size, findings }) => {
  const body = `char b[${size}]; unsigned sum = 0, n = next();\nif (n > 100) return;
${repeated(300, (index) => `unsigned v${index} = next();`)}
${repeated(300, (index) => `if (v${index} > 5) next();`)}
${repeated(300, (index) => `sum ^= v${index};`)}
if (sum) sprintf(b, "%u", n);\n`;
  expect(check(body).isOnLastLine).toEqual(findings);
});
