import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { runCampaign } from './campaign.js';
import { violationsOf } from './compare.js';
import { generateProgram } from './generate/program.js';
import { Laboratory } from './laboratory.js';
import { reproduce } from './reduce.js';

vi.setConfig({ testTimeout: 600_000, hookTimeout: 600_000 });

let laboratory;

beforeAll(async () => {
  laboratory = await Laboratory.open();
});
afterAll(() => laboratory?.close());

test('no run of 200 random functions contradicts strfit', async () => {
  const { violations, skipped, coverage } = await runCampaign(laboratory, { functions: 200, seed: 1 });
  const [first] = violations;
  expect(violations, first && (await reproduce(laboratory, generateProgram(first.seed), first.kind))).toEqual([]);
  expect(skipped).toEqual([]);
  expect(coverage.boundedOutputs).toBeGreaterThan(700);
  expect(coverage.provenToFit).toBeGreaterThan(100);
  expect(coverage.overflowed).toBeGreaterThan(30);
  expect(coverage.errorsRaised).toBeGreaterThan(1);
});

describe('the comparison catches an analysis that is wrong', () => {
  const programs = Array.from({ length: 40 }, (_, index) => generateProgram(index + 1));
  const eachCall = (change) => (truth) => ({ ...truth, calls: truth.calls.flatMap(change) });
  const lowered = (range) => range && { min: range.min, max: range.max && range.max - 1 };
  const raised = (range) => range && { min: range.min + 1, max: range.max };
  let truth;

  beforeAll(async () => {
    truth = await laboratory.examine(programs);
  });

  test.each([
    ['length', eachCall((call) => ({ ...call, output: lowered(call.output) }))],
    ['length', eachCall((call) => ({ ...call, output: raised(call.output) }))],
    ['room', eachCall((call) => ({ ...call, room: raised(call.room) }))],
    ['false-proof', eachCall((call) => (call.verdict === 'may-overflow' ? { ...call, verdict: 'fits' } : call))],
    [
      'false-certainty',
      eachCall((call) => (call.verdict === 'may-overflow' ? { ...call, verdict: 'overflows' } : call)),
    ],
    ['missing-call', eachCall((call) => (call.function === 'strcat' ? [] : call))],
    [
      'false-error',
      (truth) => ({ ...truth, diagnostics: truth.diagnostics.map((d) => ({ ...d, severity: 'error' })) }),
    ],
  ])('%s', (kind, corrupt) => {
    expect(new Set(violationsOf(corrupt(truth)).map((violation) => violation.kind))).toEqual(new Set([kind]));
  });

  test('and reduces the program to the call at fault', async () => {
    const corrupt = eachCall((call) => (call.function === 'memset' ? [] : call));
    const blindToMemset = { examine: async (variants) => corrupt(await laboratory.examine(variants)) };
    const [{ program }] = violationsOf(corrupt(truth));
    const text = await reproduce(blindToMemset, programs[program], 'missing-call');
    expect(text).toMatch(/memset\(.*; \/\/ missing-call: ran \d+ times/);
    expect(text.split('\n').length).toBeLessThan(10);
  });
});
