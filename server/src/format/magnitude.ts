// Floating magnitudes held exactly, in binary and in decimal.
import type { FloatFormat } from '../c/target.js';

/** `mantissa` × 2 ** `exponent`. */
export interface Magnitude {
  readonly mantissa: bigint;
  readonly exponent: number;
}

/** d.ddd × 10 ** `exponent`, with no trailing zero among the digits. Zero has no digits. */
export interface Decimal {
  readonly digits: string;
  readonly exponent: number;
}

export interface FormatLimits {
  /** The bits of the mantissa, the leading one included. */
  readonly bits: number;
  /** The power of two of the smallest normal value. */
  readonly minExponent: number;
  readonly smallest: Magnitude;
  readonly largest: Magnitude;
}

export const ZERO: Magnitude = { mantissa: 0n, exponent: 0 };
export const ONE: Magnitude = { mantissa: 1n, exponent: 0 };

export const FORMATS: Readonly<Record<FloatFormat, FormatLimits>> = {
  binary32: limits(24, 127),
  binary64: limits(53, 1023),
  x87: limits(64, 16383),
  binary128: limits(113, 16383),
};

/** Never stale, since a magnitude does not change. It spares expanding each format's limits again. */
const decimals = new WeakMap<Magnitude, Decimal>();
const doubleBytes = new DataView(new ArrayBuffer(8));

/** The value of `format` nearest to the magnitude of a finite double, or undefined if that overflows. */
export function fromDouble(value: number, format: FormatLimits): Magnitude | undefined {
  doubleBytes.setFloat64(0, Math.abs(value));
  const bits = doubleBytes.getBigUint64(0);
  const biased = Number(bits >> 52n);
  const mantissa = BigInt.asUintN(52, bits) | (biased === 0 ? 0n : 1n << 52n);
  const exponent = Math.max(biased, 1) - 1075;
  if (mantissa === 0n) return ZERO;
  if (format.bits >= 53) return { mantissa, exponent };
  return fromRatio(...scaled(mantissa, 1n, exponent), format);
}

/** The value of `format` nearest to a ratio that is not negative, or undefined if that overflows. */
export function fromRatio(numerator: bigint, denominator: bigint, format: FormatLimits): Magnitude | undefined {
  if (numerator === 0n) return ZERO;
  const estimate = bitLength(numerator) - bitLength(denominator);
  const [top, bottom] = scaled(numerator, denominator, -estimate);
  const power = top >= bottom ? estimate : estimate - 1;
  const exponent = Math.max(power, format.minExponent) - format.bits + 1;
  const rounded = { mantissa: divideToNearest(...scaled(numerator, denominator, -exponent)), exponent };
  return compare(rounded, format.largest) > 0 ? undefined : rounded;
}

export function compare(first: Magnitude, second: Magnitude): number {
  const [left, right] = scaled(first.mantissa, second.mantissa, first.exponent - second.exponent);
  return left === right ? 0 : left < right ? -1 : 1;
}

/** The power of two at or below a magnitude other than zero. */
export function binaryPower({ mantissa, exponent }: Magnitude): number {
  return bitLength(mantissa) - 1 + exponent;
}

/** `magnitude` × 2 ** `shift`, to the nearest whole number. */
export function shiftToNearest({ mantissa, exponent }: Magnitude, shift: number): bigint {
  return divideToNearest(...scaled(mantissa, 1n, exponent + shift));
}

/** Every digit: m × 2 ** -n is m × 5 ** n with the point moved n places. */
export function toDecimal(magnitude: Magnitude): Decimal {
  let decimal = decimals.get(magnitude);
  if (!decimal) {
    const { mantissa, exponent } = magnitude;
    const whole = exponent >= 0 ? mantissa << BigInt(exponent) : mantissa * 5n ** BigInt(-exponent);
    const digits = whole.toString();
    decimal = trimmed(digits, digits.length - 1 + Math.min(exponent, 0));
    decimals.set(magnitude, decimal);
  }
  return decimal;
}

/** Rounds to `count` significant digits, ties to even. With none, the result is zero or the next power of ten. */
export function roundDecimal(decimal: Decimal, count: number): Decimal {
  const { digits, exponent } = decimal;
  if (count >= digits.length) return decimal;
  if (count < 0) return trimmed('', 0);
  const dropped = digits.charAt(count);
  const isTie = dropped === '5' && count === digits.length - 1;
  const roundsUp = isTie ? Number(digits.charAt(count - 1)) % 2 === 1 : dropped >= '5';
  if (!roundsUp) return trimmed(digits.slice(0, count), exponent);
  let last = count - 1;
  while (digits[last] === '9') last--;
  if (last < 0) return { digits: '1', exponent: exponent + 1 };
  return { digits: digits.slice(0, last) + String(Number(digits[last]) + 1), exponent };
}

export function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

function trimmed(allDigits: string, exponent: number): Decimal {
  const digits = withoutTrailingZeros(allDigits);
  return { digits, exponent: digits === '' ? 0 : exponent };
}

function limits(bits: number, maxExponent: number): FormatLimits {
  const minExponent = 1 - maxExponent;
  return {
    bits,
    minExponent,
    smallest: { mantissa: 1n, exponent: minExponent - bits + 1 },
    largest: { mantissa: (1n << BigInt(bits)) - 1n, exponent: maxExponent - bits + 1 },
  };
}

/** The ratio times 2 ** `shift`. */
function scaled(numerator: bigint, denominator: bigint, shift: number): [bigint, bigint] {
  return shift >= 0 ? [numerator << BigInt(shift), denominator] : [numerator, denominator << BigInt(-shift)];
}

function divideToNearest(numerator: bigint, denominator: bigint): bigint {
  const quotient = numerator / denominator;
  const twiceRest = 2n * (numerator % denominator);
  return twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

function bitLength(value: bigint): number {
  return value.toString(2).length;
}
