import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { installed } from '../support/programs.js';
import { runCampaign } from './campaign.js';
import { violationsOf } from './compare.js';
import { statementOf } from './generate/lines.js';
import { helperCall, probed, storeAt } from './generate/marks.js';
import { generateProgram } from './generate/program.js';
import { Laboratory } from './laboratory.js';
import { reproduce } from './reduce.js';

vi.setConfig({ testTimeout: 600_000, hookTimeout: 600_000 });

describe.skipIf(!installed('gcc'))('soundness', () => {
  let laboratory;

  beforeAll(async () => {
    laboratory = await Laboratory.open();
  });
  afterAll(() => laboratory?.close());

  test('no run of 200 random programs contradicts strfit', async () => {
    const { violations, skipped, internalFaults, coverage } = await runCampaign(laboratory, { programs: 200, seed: 1 });
    const [first] = violations;
    expect(violations, first && (await reproduce(laboratory, generateProgram(first.seed), first.kind))).toEqual([]);
    expect(skipped).toEqual([]);
    expect(internalFaults).toBe(0);
    expect(coverage.library.bounded).toBeGreaterThan(600);
    expect(coverage.library.proven).toBeGreaterThan(50);
    expect(coverage.library.errors).toBeGreaterThan(0);
    for (const { overflowed } of Object.values(coverage)) expect(overflowed).toBeGreaterThan(10);
  });

  test.each([
    ['a bounded read of a full array', 12356],
    ['an index that wraps around', 13780],
  ])('nor does one with %s', async (_kind, seed) => {
    const { violations, coverage } = await runCampaign(laboratory, { programs: 1, seed });
    expect(violations).toEqual([]);
    expect(coverage.store.ran).toBeGreaterThan(0);
  });

  describe('the comparison catches an analysis that is wrong', () => {
    const programs = Array.from({ length: 60 }, (_, index) => generateProgram(index + 1));
    const eachCall = (change) => (truth) => ({ ...truth, calls: truth.calls.flatMap(change) });
    const lowered = (range) => range && { min: range.min, max: range.max && range.max - 1 };
    const raised = (range) => range && { min: range.min + 1, max: range.max };
    const rulingOnEach = (name, verdict) => (truth) => {
      const rulings = truth.outcomes.filter((outcome) => outcome.function === name);
      return { ...truth, calls: [...truth.calls, ...rulings.map(({ line }) => ({ line, function: name, verdict }))] };
    };
    const errorOnEach = (name) => (truth) => {
      const accused = truth.outcomes.filter((outcome) => outcome.function === name);
      return { ...truth, diagnostics: accused.map(({ line }) => ({ line, severity: 'error' })) };
    };
    let truth;

    beforeAll(async () => {
      truth = await laboratory.examine(programs);
    });

    test.each([
      ['length', 'a maximum', eachCall((call) => ({ ...call, output: lowered(call.output) }))],
      ['length', 'a minimum', eachCall((call) => ({ ...call, output: raised(call.output) }))],
      ['room', 'a minimum', eachCall((call) => ({ ...call, room: raised(call.room) }))],
      ['missing-call', 'strcat', eachCall((call) => (call.function === 'strcat' ? [] : call))],
      ...['snprintf', 'helper', 'store'].flatMap((name) => [
        ['false-proof', name, rulingOnEach(name, 'fits')],
        ['false-certainty', name, rulingOnEach(name, 'overflows')],
        ['false-error', name, errorOnEach(name)],
      ]),
    ])('%s: %s', (kind, _subject, corrupt) => {
      expect(new Set(violationsOf(corrupt(truth)).map((violation) => violation.kind))).toEqual(new Set([kind]));
    });

    test('and reduces the program to the call at fault', async () => {
      const corrupt = eachCall((call) => (call.function === 'strcat' ? [] : call));
      const blindToStrcat = { examine: async (variants) => corrupt(await laboratory.examine(variants)) };
      const body = ['n++;', `${probed('strcat', 'a', '"b"')};`, 'opaque();'];
      const text = await reproduce(blindToStrcat, programOf(body), 'missing-call');
      expect(text).toBe(
        '// one.c\nint f0(void) {\n  char a[4] = "";\n  strcat(a, "b"); // missing-call: ran 200 times, but is not listed\n  return 0;\n}',
      );
    });
  });

  test('a run records what it should, and no more', async () => {
    const call = (...args) => `${helperCall(`helper@_0(${args.join(', ')})`, 'PLAIN', ['a'])};`;
    const programs = {
      'a store at the end': programOf([`${storeAt('a', 3, 0)};`]),
      'a store past the end': programOf([`${storeAt('a', 9, 0)};`]),
      'a store before the start': programOf([`${storeAt('a', -1, 0)};`]),
      'an overflow of an argument': programOf([call('a', '"four"')], [`${probed('strcpy', 'to', 's')};`]),
      'an overflow of a global': programOf([call('a', '""')], [`${storeAt('shared_text', 20, 0)};`]),
      'a broken assumption': programOf([call('a', 'a')], [`${storeAt('to', 0, 1)};`, `${storeAt('to', 1, 0)};`]),
      'an access with no check': programOf(['memset(a, 0, 5);']),
    };
    const { outcomes, programAt } = await laboratory.examine(Object.values(programs));
    const recorded = Object.keys(programs).map((name, index) => [
      name,
      outcomes
        .filter(({ line }) => programAt[line] === index)
        .map((outcome) => `${outcome.function} ${outcome.overflowed ? 'overflows' : 'is clean'}`),
    ]);
    expect(Object.fromEntries(recorded)).toEqual({
      'a store at the end': ['store is clean'],
      'a store past the end': ['store overflows'],
      'a store before the start': ['store overflows'],
      'an overflow of an argument': ['helper overflows', 'strcpy overflows'],
      'an overflow of a global': ['store overflows'],
      'a broken assumption': ['helper is clean', 'store is clean'],
      'an access with no check': ['sanitizer overflows'],
    });
  });
});

/** A function with `char a[4]` and `int n`, and in the other file `helper(char *to, const char *s)`. */
function programOf(lines, helperLines = []) {
  const body = (texts) => texts.map((text) => statementOf(text));
  const shared = { type: 'int ', ending: 'return 0;', parameters: [], locals: [] };
  const parameters = [
    { name: 'to', kind: 'pointer', text: 'char *to' },
    { name: 's', kind: 'string', text: 'const char *s' },
  ];
  const locals = [
    { name: 'a', text: 'char a[4] = "";« TRACK(a);»' },
    { name: 'n', text: 'int n = 0;' },
  ];
  const helper = { ...shared, name: 'helper@_0', file: 1, parameters, body: body(helperLines) };
  return {
    seed: 1,
    landmarks: [1],
    functions: [helper, { ...shared, name: 'f@', file: 0, locals, body: body(lines) }],
  };
}
