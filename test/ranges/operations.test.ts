// Each operation against every pair of values in small ranges.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { divide, multiply, remainder, shiftLeft, shiftRight } from '../../server/src/ranges/arithmetic.js';
import { bitwise } from '../../server/src/ranges/bitwise.js';
import { Knowledge } from '../../server/src/ranges/knowledge.js';
import { addMultiple, constant, fresh } from '../../server/src/ranges/linear.js';
import { stated, unstated } from '../../server/src/ranges/range.js';
import { rangesWithin, valuesOf } from './arbitraries.js';

const RUNS = { seed: 11, numRuns: 500 };
const operands = rangesWithin(40);
const counts = rangesWithin(3).map(({ min, max }) => stated(min + 3n, max + 3n, undefined));

it.each([
  ['*', multiply, (x, y) => x * y, operands, true],
  ['/', divide, (x, y) => (y === 0n ? [] : x / y), operands, true],
  ['%', remainder, (x, y) => (y === 0n ? [] : x % y), operands, false],
  ['<<', shiftLeft, (x, y) => x << y, counts, true],
  ['>>', shiftRight, (x, y) => x >> y, counts, true],
  ['&', (a, b) => bitwise('&', a, b), (x, y) => x & y, operands, true],
  ['|', (a, b) => bitwise('|', a, b), (x, y) => x | y, operands, true],
  ['^', (a, b) => bitwise('^', a, b), (x, y) => x ^ y, operands, false],
])('bounds %s', (_, onRanges, onValues, right, isExact) => {
  const property = fc.property(operands, right, (a, b) => {
    const results = valuesOf(a)
      .flatMap((x) => valuesOf(b).flatMap((y) => onValues(x, y)))
      .sort((x, y) => Number(x - y));
    const range = onRanges(a, b);
    if (results.length === 0) return expect(range).toBeUndefined();
    if (isExact) expect([range.min, range.max]).toEqual([results[0], results.at(-1)]);
    else expect(range.min <= results[0] && results.at(-1) <= range.max).toBe(true);
  });
  fc.assert(property, RUNS);
});

it('never rules out a point that meets the guards', () => {
  const factor = fc.integer({ min: -3, max: 3 }).map(BigInt);
  const form = fc.tuple(factor, factor, factor, fc.integer({ min: -12, max: 12 }).map(BigInt));
  const guard = fc.tuple(form, fc.constantFrom('nonnegative', 'nonnegative', 'zero', 'nonzero'));
  const axis = valuesOf({ min: -4n, max: 4n });
  const points = axis.flatMap((x) => axis.flatMap((y) => axis.map((z) => [x, y, z])));
  const at = ([i, j, k, rest], [x, y, z]) => i * x + j * y + k * z + rest;
  const meets = (value, is) => ({ nonnegative: value >= 0n, zero: value === 0n, nonzero: value !== 0n })[is];
  const property = fc.property(fc.array(guard, { maxLength: 4 }), form, (guards, asked) => {
    const atoms = [0, 1, 2].map(() => fresh(unstated(-4n, 4n)));
    const linear = (factors) =>
      atoms.reduce((sum, atom, index) => addMultiple(sum, atom, factors[index]), constant(factors[3]));
    const knowledge = new Knowledge();
    const isPossible = guards.every(([factors, is]) => knowledge.assume({ linear: linear(factors), is }, undefined));
    const values = points
      .filter((point) => guards.every(([factors, is]) => meets(at(factors, point), is)))
      .map((point) => at(asked, point));
    const { min, max } = knowledge.rangeOf(linear(asked));
    expect(values.filter((value) => !isPossible || value < min || value > max)).toEqual([]);
  });
  fc.assert(property, RUNS);
});
