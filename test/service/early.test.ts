import { join } from 'node:path';
import { expect, test } from 'vitest';
import { annotatedFiles } from '../support/annotated.js';
import { INCLUDES, openC } from '../support/open.js';

/** What the document shows at each pause of its first check, and at the end. */
function checkWithPauses(text: string) {
  const { document } = openC(text);
  const early = [];
  const steps = document.checkInSteps();
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return { early, final: step.value.diagnostics };
    early.push({ hasNews: step.value, diagnostics: document.diagnosticsSoFar() });
  }
}

test('short functions give their findings first, and a pause says when there are new ones', () => {
  const { early, final } = checkWithPauses(`${INCLUDES}
void longest(int a, int b, int c) { char first[2]; strcpy(first, "abc"); puts(first); puts(first); }
void sound(int a, int b) { char fine[8]; strcpy(fine, "abc"); }
void shortest(void) { char last[2]; strcpy(last, "abc"); }
`);
  expect(early).toEqual([
    { hasNews: true, diagnostics: [final[1]] },
    { hasNews: false, diagnostics: [final[1]] },
    { hasNews: true, diagnostics: final },
  ]);
});

test('a finding that rests on a function still to come is not given early', () => {
  const copy = `${INCLUDES}struct user { char name[4]; };
void set(struct user *u, const char *s) { strncpy(u->name, s, 4); }
`;
  const read = 'void show(struct user *u, int a, int b, int c) { printf("%s %d %d %d", u->name, a, b, c); }';
  expect(checkWithPauses(copy)).toEqual({ early: [{ hasNews: true, diagnostics: [] }], final: [] });
  const { early, final } = checkWithPauses(copy + read);
  expect(early[0]).toEqual({ hasNews: true, diagnostics: [] });
  expect(final.map(({ code }) => code)).toEqual(['stringop-truncation']);
});

test('an ignored finding is not given early', () => {
  const { early } = checkWithPauses(`${INCLUDES}
void f(void) { char b[2]; strcpy(b, "abc"); } // strfit-ignore stringop-overflow
`);
  expect(early).toEqual([{ hasNews: true, diagnostics: [] }]);
});

test.each(annotatedFiles(join(import.meta.dirname, '../checks/variations')))(
  'all that is given early for $name is in the final answer, word for word',
  ({ source }) => {
    const { early, final } = checkWithPauses(source);
    const shown = new Set(final.map((diagnostic) => JSON.stringify(diagnostic)));
    const given = new Set(early.flatMap(({ diagnostics }) => diagnostics.map((each) => JSON.stringify(each))));
    expect([...given].filter((diagnostic) => !shown.has(diagnostic))).toEqual([]);
    expect(given.size * 2).toBeGreaterThanOrEqual(shown.size);
  },
);
