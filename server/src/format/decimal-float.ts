// `%f`, `%e` and `%g` of magnitudes, without the sign. Zeros that only fill the precision are counted, not built.
import type { DirectiveSize, IntegerInterval } from './argument.js';
import { compare, type Decimal, type FormatLimits, type Magnitude, ONE, roundDecimal, toDecimal } from './magnitude.js';
import { anyOf, between, either, larger, smaller, withZeros } from './output.js';

/** Every value of `format` from `low` to `high`. Zero is only ever a run of its own. */
export interface Run {
  readonly low: Magnitude;
  readonly high: Magnitude;
  readonly format: FormatLimits;
  readonly isWhole: boolean;
}

interface GeneralStyle {
  readonly alternate: boolean;
  readonly dropsZerosOnCarry: boolean;
}

/** Text only grows with the value and with the precision. */
export function sizeFixed({ low, high }: Run, precision: IntegerInterval, alternate: boolean): DirectiveSize {
  const print = (magnitude: Magnitude, places: bigint) => {
    const decimal = toDecimal(magnitude);
    return fixed(roundDecimal(decimal, decimal.exponent + 1 + Number(places)), places, alternate);
  };
  return either(print(high, precision.max), print(low, precision.min));
}

/** Only the exponent's length varies with the value. It is shortest nearest to 1, and longest at an end. */
export function sizeScientific(run: Run, precision: IntegerInterval, alternate: boolean): DirectiveSize {
  const print = (magnitude: Magnitude, places: bigint) =>
    scientific(roundDecimal(toDecimal(magnitude), 1 + Number(places)), places, alternate);
  return anyOf([print(run.high, precision.max), print(run.low, precision.max), print(nearestOne(run), precision.min)]);
}

export function sizeGeneral(run: Run, precision: IntegerInterval, style: GeneralStyle): DirectiveSize {
  const digits = { min: larger(precision.min, 1n), max: larger(precision.max, 1n) };
  const isConstant = compare(run.low, run.high) === 0;
  return isConstant ? sizeGeneralConstant(toDecimal(run.low), digits, style) : sizeGeneralRun(run, digits, style);
}

export function nearestOne({ low, high }: Run): Magnitude {
  if (compare(low, ONE) > 0) return low;
  return compare(high, ONE) < 0 ? high : ONE;
}

/** More digits can make the text shorter, as in `1e+02` and `100`, so each precision that matters is tried. */
function sizeGeneralConstant(decimal: Decimal, digits: IntegerInterval, style: GeneralStyle): DirectiveSize {
  const settled = smaller(digits.max, BigInt(Math.max(decimal.digits.length, decimal.exponent + 1) + 1));
  let size = general(decimal, digits.max, style);
  for (let count = digits.min; count === digits.min || count < settled; count++) {
    size = either(size, general(decimal, count, style));
  }
  return size;
}

/** Goes through each decimal exponent that the run reaches, with one significant digit and with the most. */
function sizeGeneralRun(run: Run, digits: IntegerInterval, style: GeneralStyle): DirectiveSize {
  const { alternate } = style;
  const [fewest, most] = [Number(digits.min), Number(digits.max)];
  const first = roundDecimal(toDecimal(run.low), most).exponent;
  const top = roundDecimal(toDecimal(run.high), fewest);
  const stopsAtPowerOfTen = top.digits === '1' && roundDecimal(toDecimal(run.high), most).digits === '1';
  let [min, max] = [Number.POSITIVE_INFINITY, 0];
  for (let exponent = first; exponent <= top.exponent; exponent++) {
    const available = stopsAtPowerOfTen && exponent === top.exponent ? 1 : mostDigitsAt(exponent, run);
    // The form changes between a precision of `exponent` and the next.
    for (const wanted of [fewest, exponent, exponent + 1, most]) {
      const count = Math.min(Math.max(wanted, fewest), most);
      const keepsZeros = alternate && !(style.dropsZerosOnCarry && exponent === count);
      min = Math.min(min, generalLength(exponent, keepsZeros ? count : 1, count, alternate));
      max = Math.max(max, generalLength(exponent, alternate ? count : Math.min(count, available), count, alternate));
    }
  }
  const ends = [run.high, run.low].map((end) => general(toDecimal(end), digits.max, style));
  return anyOf([...ends, between(BigInt(min), BigInt(max))]);
}

/** A value has as many decimal places as it has bits after the point. */
function mostDigitsAt(exponent: number, { format, isWhole }: Run): number {
  const power = Math.max(Math.floor(exponent * Math.log2(10)), format.minExponent);
  return exponent + 1 + (isWhole ? 0 : Math.max(format.bits - 1 - power, 0));
}

function generalLength(exponent: number, shown: number, precision: number, alternate: boolean): number {
  if (usesExponent(exponent, precision)) return shown + (shown > 1 || alternate ? 1 : 0) + exponentLength(exponent);
  if (exponent < 0) return 1 - exponent + shown;
  return Math.max(shown, exponent + 1) + (shown > exponent + 1 || alternate ? 1 : 0);
}

function general(decimal: Decimal, precision: bigint, { alternate, dropsZerosOnCarry }: GeneralStyle): DirectiveSize {
  const rounded = roundDecimal(decimal, Number(precision));
  const isCarried = rounded.exponent === Number(precision) && rounded.exponent > decimal.exponent;
  const places = (alternate && !(isCarried && dropsZerosOnCarry) ? precision : BigInt(rounded.digits.length)) - 1n;
  if (usesExponent(rounded.exponent, Number(precision))) return scientific(rounded, places, alternate);
  return fixed(rounded, larger(places - BigInt(rounded.exponent), 0n), alternate);
}

function usesExponent(exponent: number, precision: number): boolean {
  return exponent < -4 || exponent >= precision;
}

function fixed({ digits, exponent }: Decimal, places: bigint, alternate: boolean): DirectiveSize {
  const whole = exponent < 0 ? '0' : digits.slice(0, exponent + 1).padEnd(exponent + 1, '0');
  const fraction = exponent < 0 ? '0'.repeat(-exponent - 1) + digits : digits.slice(exponent + 1);
  return withZeros(whole + point(places, alternate) + fraction, places - BigInt(fraction.length), '');
}

function scientific({ digits, exponent }: Decimal, places: bigint, alternate: boolean): DirectiveSize {
  const fraction = digits.slice(1);
  const mantissa = (digits[0] ?? '0') + point(places, alternate) + fraction;
  return withZeros(mantissa, places - BigInt(fraction.length), exponentText(exponent));
}

export function point(places: bigint, alternate: boolean): string {
  return places > 0n || alternate ? '.' : '';
}

function exponentLength(exponent: number): number {
  const magnitude = Math.abs(exponent);
  return magnitude < 100 ? 4 : magnitude < 1000 ? 5 : 6;
}

function exponentText(exponent: number): string {
  return `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}
