// Directive sizes against what glibc and musl really print. STRFIT_FORMAT_RUNS sets the number of cases per test.
import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { ArgumentValues, IntegerInterval } from '../../server/src/format/argument.js';
import { sizeStrftime } from '../../server/src/format/strftime.js';
import { installed } from '../support/programs.js';
import { floats, integers, sizeOf, unitsOf, withLibrary } from './directives.js';
import { type Print, realLibrary } from './real-library.js';

const RUNS = Number(process.env.STRFIT_FORMAT_RUNS ?? 600);
const sample = <T>(arbitrary: fc.Arbitrary<T>) => fc.sample(arbitrary, { seed: 20261, numRuns: RUNS });

/** A directive, with values for its argument and some members of them, the extreme ones among them. */
interface Case {
  shape: Shape;
  kind: string;
  value: ArgumentValues;
  members: (string | bigint)[];
}

interface Shape {
  format: string;
  width?: IntegerInterval;
  precision?: IntegerInterval;
}

const starRange = fc
  .tuple(fc.bigInt(-24n, 24n), fc.bigInt(0n, 4n))
  .map(([min, spread]): IntegerInterval => ({ min, max: min + spread }));

function shapes(endings: string[], flags = '-+ #0', precisions = fc.bigInt(0n, 24n)): fc.Arbitrary<Shape> {
  const amount = (constants: fc.Arbitrary<bigint>) =>
    fc.oneof(fc.constant(undefined), fc.constant(undefined), constants, starRange);
  const spell = (value: bigint | IntegerInterval | undefined) => (typeof value === 'object' ? '*' : (value ?? ''));
  return fc
    .tuple(fc.subarray([...flags]), amount(fc.bigInt(1n, 24n)), amount(precisions), fc.constantFrom(...endings))
    .map(([chosen, width, precision, ending]) => ({
      format: `%${chosen.join('')}${spell(width)}${precision === undefined ? '' : '.'}${spell(precision)}${ending}`,
      width: typeof width === 'object' ? width : undefined,
      precision: typeof precision === 'object' ? precision : undefined,
    }));
}

const membersOf = ({ min, max }: IntegerInterval) =>
  Array.from({ length: Number(max - min) + 1 }, (_, index) => min + BigInt(index));

function printsOf({ shape, kind, members }: Case): Print[] {
  let starValues: bigint[][] = [[]];
  for (const range of [shape.width, shape.precision]) {
    if (range) starValues = starValues.flatMap((earlier) => membersOf(range).map((star) => [...earlier, star]));
  }
  return starValues.flatMap((stars) => members.map((value) => ({ kind, format: shape.format, stars, value })));
}

const nearPower = fc
  .tuple(fc.constantFrom(2n, 10n), fc.bigInt(0n, 63n), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n))
  .map(([base, power, step, sign]) => BigInt.asIntN(64, sign * base ** (base === 10n ? power % 19n : power) + step));

/** The ends of a range, and the values in it that some type reads as zero or as one of its limits. */
function turningPoints(min: bigint, max: bigint): bigint[] {
  const points = [min, max];
  for (const bits of [8, 16, 32, 64]) {
    const half = 1n << BigInt(bits - 1);
    for (const residue of [0n, 1n, -1n, half, half - 1n]) points.push(min + BigInt.asUintN(bits, residue - min));
  }
  return [...new Set(points)].filter((point) => point <= max);
}

const double = fc.oneof(
  fc.double({ noNaN: true }),
  fc.constantFrom(0, -0, 0.5, 9.5, 99.5, 0.125, 999999.5, 0.00009999995, 9.9999999e99, 9.9999999e-100, 1e23),
  fc
    .tuple(fc.integer({ min: -99999, max: 99999 }), fc.integer({ min: -9, max: 9 }))
    .map(([n, e]) => Number(`${n}e${e}`)),
);
const spellDouble = (value: number) => (Object.is(value, -0) ? '-0' : String(value));

describe.each([
  { compiler: 'gcc', library: 'glibc', conversions: 'diouxXbB' },
  { compiler: 'musl-gcc', library: 'musl', conversions: 'diouxX' },
] as const)('$library', ({ compiler, library, conversions }) => {
  if (!installed(compiler)) return it.skip(`needs ${compiler}`);
  const run = realLibrary(compiler);
  const target = withLibrary(library);

  /** Every real length must be in the range; with `isExact`, the range is no wider, and `longest` is really printed. */
  function disagreements(cases: Case[], isExact: boolean) {
    const results = run(cases.map(printsOf));
    return cases
      .flatMap(({ shape, value }, index) => {
        const size = sizeOf(shape.format, { value, width: shape.width, precision: shape.precision }, target);
        const printed = results[index].filter(({ length }) => length >= 0n);
        const lengths = printed.map(({ length }) => length);
        const isSound =
          lengths.every((length) => length >= size.min && (size.max === null || length <= size.max)) &&
          (size.mayFail || printed.length === results[index].length);
        const isTight =
          lengths.includes(size.min) &&
          lengths.some((length) => length === size.max) &&
          (size.longest === undefined || printed.some(({ text }) => text === size.longest));
        return isSound && (isTight || !isExact)
          ? []
          : [inspect({ shape, value, size, printed: printed.slice(0, 4) }, { breakLength: Infinity, compact: true })];
      })
      .slice(0, 3);
  }

  it('sizes integer ranges exactly', () => {
    const endings = ['', 'hh', 'h', 'l', 'll', 'j', 'z', 't'].flatMap((length) =>
      [...conversions].map((c) => length + c),
    );
    const spreads = fc.oneof(
      fc.constant(0n),
      fc.bigInt(0n, 300n),
      nearPower.map((n) => (n < 0n ? -n : n)),
    );
    const cases = sample(fc.tuple(shapes(endings), nearPower, spreads)).map(([shape, min, spread]) => ({
      shape,
      kind: /[ljzt]/.test(shape.format) ? 'l' : 'i',
      value: integers(min, min + spread),
      members: turningPoints(min, min + spread),
    }));
    expect(disagreements(cases, true)).toEqual([]);
  });

  it('sizes double constants exactly', () => {
    const precisions = fc.oneof(fc.bigInt(0n, 20n), fc.bigInt(0n, 1200n));
    const cases = sample(fc.tuple(shapes([...'fFeEgGaA'], '-+ #0', precisions), double)).map(([shape, value]) => ({
      shape,
      kind: 'd',
      value: floats(value),
      members: [spellDouble(value)],
    }));
    expect(disagreements(cases, true)).toEqual([]);
  });

  it('sizes long double constants exactly', () => {
    const exponents = fc.oneof(fc.integer({ min: -25, max: 5 }), fc.integer({ min: -4970, max: 4935 }));
    const endings = [...'feEgaA'].map((conversion) => `L${conversion}`);
    const cases = sample(fc.tuple(shapes(endings), fc.bigInt(0n, 10n ** 22n), exponents)).map(
      ([shape, digits, power]) => {
        const scale = 10n ** BigInt(Math.abs(power));
        const exact =
          power < 0 ? { numerator: digits, denominator: scale } : { numerator: digits * scale, denominator: 1n };
        const text = `${digits}e${power}`;
        return { shape, kind: 'L', value: { ...floats(Number(text)), exact }, members: [text] };
      },
    );
    expect(disagreements(cases, true)).toEqual([]);
  });

  function floatingRanges(endings: string[]): Case[] {
    const landmarks = [0, 5e-324, 1e-300, 1e-99, 1e-5, 1e-4, 0.001, 0.01, 0.1, 1, 10, 100, 1e4, 1e5, 1e6, 1e17, 1e100];
    const inner = [...landmarks, ...landmarks.map((value) => value * Math.PI), Number.MAX_VALUE];
    return sample(fc.tuple(shapes(endings), double, double))
      .filter(([, first, second]) => first !== second)
      .map(([shape, first, second]) => {
        const [min, max] = first < second ? [first, second] : [second, first];
        const members = [...inner, ...inner.map((value) => -value), min / 3 + max / 1.5].filter(
          (v) =>
            (v > min && v < max) ||
            (Object.is(v, 0) && Object.is(min, -0)) ||
            (Object.is(v, -0) && min < 0 && max === 0),
        );
        return { shape, kind: 'd', value: floats(min, max), members: [min, max, ...members].map(spellDouble) };
      });
  }

  it('sizes ranges of %f and %e exactly', () => {
    expect(disagreements(floatingRanges([...'feE']), true)).toEqual([]);
  });

  it('bounds ranges of %g and %a', () => {
    expect(disagreements(floatingRanges([...'gGaA']), false)).toEqual([]);
  });

  it('bounds any floating value', () => {
    const members = ['nan', '-nan', 'inf', '0', '1', '-4e-4951', '-5e-324', '-1.7976931348623157e308', '-1.18e4932'];
    const cases = sample(shapes([...'fega'].flatMap((c) => [c, `L${c}`])))
      .slice(0, RUNS / 10)
      .map(
        (shape): Case => ({ shape, kind: shape.format.includes('L') ? 'L' : 'd', value: { kind: 'unknown' }, members }),
      );
    expect(disagreements(cases, false)).toEqual([]);
  });

  it('sizes strings exactly', () => {
    const cases = sample(fc.tuple(shapes(['s'], '-'), fc.nat(30), fc.nat(9))).map(
      ([shape, min, spread]): Case => ({
        shape,
        kind: 's',
        value: { kind: 'string', length: { min: BigInt(min), max: BigInt(min + spread) }, mayBeNull: false },
        members: ['x'.repeat(min), 'x'.repeat(min + spread)],
      }),
    );
    expect(disagreements(cases, true)).toEqual([]);
  });

  it('bounds null strings', () => {
    const value: ArgumentValues = { kind: 'string', length: { min: 3n, max: 3n }, mayBeNull: true };
    const cases = sample(shapes(['s'], '-')).map((shape) => ({ shape, kind: 'p', value, members: [0n] }));
    expect(disagreements(cases, false)).toEqual([]);
  });

  it('bounds pointers', () => {
    const cases = sample(fc.tuple(shapes(['p']), fc.constantFrom(true, false, undefined))).map(
      ([shape, isNull]): Case => ({
        shape,
        kind: 'p',
        value: { kind: 'pointer', isNull },
        members: [...(isNull === false ? [] : [0n]), ...(isNull ? [] : [1n, -1n])],
      }),
    );
    expect(disagreements(cases, false)).toEqual([]);
  });

  it('bounds wide characters and strings', () => {
    const unit = fc.constantFrom(0x41, 0x7f, 0xe9, 0x7ff, 0x20ac, 0xd800, 0x1f600);
    const strings = sample(fc.tuple(shapes(['ls', 'S'], '-'), fc.array(unit), fc.boolean())).map(
      ([shape, units, isKnown]): Case => {
        const length = { min: BigInt(units.length), max: BigInt(units.length) };
        const value: ArgumentValues = isKnown
          ? { kind: 'wide-string', length, units }
          : { kind: 'wide-string', length };
        return { shape, kind: 'w', value, members: [units.join(' ')] };
      },
    );
    const characters = sample(fc.tuple(fc.constantFrom('%lc', '%C', '%3lc', '%c'), unit)).map(([format, code]) => ({
      shape: { format },
      kind: 'i',
      value: integers(0n, BigInt(code)),
      members: [0n, BigInt(code)],
    }));
    expect(disagreements([...strings, ...characters], false)).toEqual([]);
  });

  it('bounds strftime, and expects the longest of the C locale', () => {
    const conversions = [...'aAbBcCdDeFgGhHIjmMnprRStTuUVwWxXyYz%'];
    const formats = [...conversions, ...[...'dHjmY'].flatMap((c) => [`-${c}`, `_${c}`, `6${c}`]), 'Ey', 'Od'].map(
      (c) => `%${c}`,
    );
    const thisEra = fc
      .sample(fc.bigInt(0n, 2n ** 32n), { seed: 1, numRuns: 200 })
      .map((when, day) => when + BigInt(day * 86400 * 11));
    const moments = [...thisEra, -62135596800n, -(2n ** 55n), 2n ** 55n];
    const results = run(formats.map((format) => moments.map((value) => ({ kind: 't', format, value }))));
    formats.forEach((format, index) => {
      const [{ bytes, expected }] = sizeStrftime(unitsOf(format));
      const lengths = results[index].map(({ length }) => length);
      expect(
        lengths.filter((length) => length < bytes.min || length > (bytes.max ?? length)),
        format,
      ).toEqual([]);
      const longest = Math.max(...lengths.slice(0, thisEra.length).map(Number));
      // musl applies a width only to years.
      if (library === 'glibc' || !/\d/.test(format)) expect(longest, format).toBe(Number(expected));
    });
  });
});
