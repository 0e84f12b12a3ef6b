// A chain of appends costs the same for each one, and the last is judged as exactly as the first.
import { describe, expect, test, vi } from 'vitest';
import type { Budget } from '../../server/src/flow/state/budget.js';
import { Observations } from '../../server/src/flow/state/observations.js';
import { INCLUDES, openC } from '../support/open.js';

const budgets = vi.hoisted((): Budget[] => []);

vi.mock(import('../../server/src/flow/state/budget.js'), async (original) => {
  const real = await original();
  class Recorded extends real.Budget {
    constructor(limit: number) {
      super(limit);
      budgets.push(this);
    }
  }
  return { ...real, Budget: Recorded };
});

const repeated = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');

function check(parameters: string, body: string) {
  budgets.length = 0;
  const observed = vi.spyOn(Observations.prototype, 'add');
  const text = `${INCLUDES}unsigned next(void);\nvoid f(${parameters}) {\n${body}}\n`;
  const { diagnostics } = openC(text).document.check();
  const facts = observed.mock.calls.flatMap(([each]) => (each.kind === 'call' ? each.fact : []));
  const unproven = facts.filter(({ write, bound }) =>
    [write, bound].some((each) => each && each.fit.verdict !== 'fits'),
  );
  const lastLine = text.lastIndexOf('\n', text.length - '\n}\n'.length - 1);
  const outcome = {
    steps: budgets.reduce((sum, { steps }) => sum + steps, 0),
    isSpent: budgets.some(({ isSpent }) => isSpent),
    judged: new Set(facts.filter(({ write }) => write).map(({ call }) => call)).size,
    unproven: unproven.length,
    isOnLastLine: diagnostics.map(({ location }) => location.start > lastLine),
  };
  vi.restoreAllMocks();
  return outcome;
}

const FORMS: Record<string, (call: string, size: string) => string> = {
  'a return': (call, size) => `n += ${call}; if (n >= ${size}) return;`,
  'a test before': (call, size) => `if (n < ${size}) n += ${call};`,
  'a tested result': (call, size) => `r = ${call}; if (r < 0 || r >= ${size} - n) return; n += r;`,
};

const SIZES = {
  constant: { parameters: '', declaration: 'char b[1 << 16];', size: 'sizeof b' },
  parameter: { parameters: 'char *b, size_t size, ', declaration: '', size: 'size' },
};

const CHAINS = Object.entries(FORMS).flatMap(([form, line]) =>
  Object.entries(SIZES).map(([kind, { parameters, declaration, size }]) => ({
    form,
    kind,
    size,
    chain: (count: number, value: (index: number) => string, last = '') => {
      const calls = repeated(count, (index) => line(`snprintf(b + n, ${size} - n, ${value(index)})`, size));
      return check(`${parameters}int *v, char **s`, `${declaration} int n = 0, r;\n${calls}${last}`);
    },
  })),
);

const number = (index: number): string => `"%d,", v[${index}]`;
const string = (index: number): string => `"%s,", s[${index}]`;

describe.each(CHAINS)('snprintf checked by $form, with a $kind size', ({ chain, size }) => {
  test.each([number, string])('stays within its buffer for 200 calls', (value) => {
    expect(chain(200, value)).toMatchObject({ judged: 200, unproven: 0, isSpent: false, isOnLastLine: [] });
  });

  test('is reported where the last call is told of the whole size', () => {
    const last = `if (n > 0 && n < ${size}) snprintf(b + n, ${size}, "%s", s[0]);\n`;

    expect(chain(200, number, last).isOnLastLine).toEqual([true]);
  });
});

test.each(CHAINS.slice(0, 4))('$form with a $kind size takes steps in proportion to the calls', ({ chain }) => {
  const [short, long] = [chain(200, number), chain(2000, number)];

  expect(long.isSpent).toBe(false);
  expect(long.steps).toBeGreaterThan(short.steps);
  expect(long.steps).toBeLessThan(12 * short.steps);
});

describe.each(['next()', 'v[INDEX]', 'mask & (1 << INDEX % 30)'])('strcat if %s', (condition) => {
  const chain = (count: number, size: number) => {
    const calls = repeated(count, (index) => `if (${condition.replace('INDEX', String(index))}) strcat(b, "ab");`);
    return check('int *v, int mask', `char b[${size}] = "";\n${calls}`);
  };

  test('is proven to fit an array that is just large enough, in steps that grow in proportion', () => {
    const [short, long] = [chain(200, 401), chain(2000, 4001)];

    expect(short).toMatchObject({ judged: 200, unproven: 0, isSpent: false, isOnLastLine: [] });
    expect(long).toMatchObject({ judged: 2000, unproven: 0, isSpent: false, isOnLastLine: [] });
    expect(long.steps).toBeLessThan(12 * short.steps);
  });

  test('overflows one that is a byte smaller', () => {
    expect(chain(200, 400).isOnLastLine).toEqual([true]);
  });
});
