import { describe, expect, it } from 'vitest';
import type { ArgumentValues } from '../../server/src/format/argument.js';
import { floats, GLIBC, integers, sizeOf, withLibrary } from './directives.js';

const UNKNOWN: ArgumentValues = { kind: 'unknown' };
const NULL: ArgumentValues = { kind: 'pointer', isNull: true };
const range = (format: string, value: ArgumentValues, target = GLIBC, more = {}) => {
  const { min, max } = sizeOf(format, { value, ...more }, target);
  return [Number(min), max === null ? null : Number(max)];
};

describe('corners', () => {
  it.each([
    ['%.0i', integers(0n), 0, 0],
    ['%+.0i', integers(0n), 1, 1],
    ['%#.0o', integers(0n), 1, 1],
    ['%hhi', integers(1024n, 1033n), 1, 1],
    ['%hhi', integers(1024n, 1289n), 1, 4],
    ['%hhi', integers(120n, 130n), 3, 4],
    ['%02x', integers(-128n, -1n), 8, 8],
    ['%i', UNKNOWN, 1, 11],
    ['%i', floats(1), 1, 11],
    ['%p', NULL, 5, 5],
    ['%p', { kind: 'pointer', isNull: undefined }, 3, 18],
    ['%n', UNKNOWN, 0, 0],
    ['%m', UNKNOWN, 0, null],
    ['%.20m', UNKNOWN, 0, 20],
    ['%f', UNKNOWN, 3, 317],
    ['%Lf', UNKNOWN, 3, 4941],
    ['%.17g', UNKNOWN, 1, 24],
    ['%.1f', floats(0, 99.94), 3, 4],
    ['%.1f', floats(-0, 99.96), 3, 5],
    ['%g', floats(1, 1e6), 1, 7],
    ['%g', floats(0, 255), 1, 12],
    ['%g', { ...floats(0, 255), isWhole: true }, 1, 3],
    ['%g', { ...floats(0, 25.5), leastMagnitude: 0.1 }, 1, 8],
    ['%f', { ...floats(1, 0), mayBeNaN: true }, 3, 4],
    ['%.2000000000f', floats(0.1), 2000000002, 2000000002],
    ['%.2000000000g', floats(0.1), 57, 57],
    ['%#.2000000000g', floats(1, 2), 2000000001, 2000000001],
    ['%.2000000000d', integers(-1n), 2000000001, 2000000001],
    ['%*d', integers(1n), 1, 2 ** 31],
    ['%.*Lg', UNKNOWN, 1, 11522],
    ['%lc', UNKNOWN, 0, 6],
    ["%'d", integers(1234567n), 7, 16],
  ] as [string, ArgumentValues, number, number | null][])('%s, case %#', (format, value, min, max) => {
    expect(range(format, value)).toEqual([min, max]);
  });

  it('counts one byte for what depends on the locale, if asked to', () => {
    expect(range("%'d", integers(-123456n), GLIBC, { singleByte: true })).toEqual([7, 8]);
    expect(range('%ls', { kind: 'wide-string', length: { min: 2n, max: 5n } }, GLIBC, { singleByte: true })).toEqual([
      2, 5,
    ]);
  });

  it('counts wide characters for wide output', () => {
    expect(range('%ls', { kind: 'wide-string', length: { min: 2n, max: 5n } }, GLIBC, { wideOutput: true })).toEqual([
      2, 5,
    ]);
  });

  it('shows a longest output', () => {
    expect(sizeOf('%u', { value: integers(0n, 65535n) }).longest).toBe('65535');
    expect(sizeOf('%08.2f', { value: floats(-1.5, 2) }).longest).toBe('-0001.50');
  });
});

describe('other targets', () => {
  it.each([
    ['ucrt', '%p', NULL, 16, 16],
    ['ucrt', '%I64d', UNKNOWN, 1, 20],
    ['ucrt', '%ld', UNKNOWN, 1, 11],
    ['ucrt', '%a', floats(1), 20, 20],
    ['ucrt', '%g', { ...floats(1), mayBeNaN: true }, 1, 10],
    ['glibc', '%I64d', integers(1n), 64, 64],
    ['unknown', '%I64d', UNKNOWN, 1, 20],
    ['macos', '%p', NULL, 3, 3],
    ['macos', '%a', floats(5e-324), 9, 9],
    ['newlib', '%p', NULL, 3, 3],
    ['avr-libc', '%d', UNKNOWN, 1, 6],
    ['avr-libc', '%p', UNKNOWN, 1, 6],
    ['avr-libc', '%.0f', UNKNOWN, 1, 40],
    ['avr-libc', '%S', { kind: 'string', length: { min: 1n, max: 4n }, mayBeNull: false }, 1, 4],
  ] as const)('%s: %s, case %#', (library, format, value, min, max) => {
    expect(range(format, value, withLibrary(library))).toEqual([min, max]);
  });
});
