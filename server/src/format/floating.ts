// Floating directives. The values are split by sign into zero, a run of finite magnitudes and infinity, and NaN.
// Each part is sized on its own, rounding to nearest, and the result covers them all.
import type { Target } from '../c/target.js';
import type { DirectiveInputs, DirectiveSize, FloatingValues, IntegerInterval } from './argument.js';
import { floatFormatOf } from './conversion.js';
import { type Run, sizeFixed, sizeGeneral, sizeScientific } from './decimal-float.js';
import { sizeHexadecimal } from './hex-float.js';
import { LIBRARIES } from './library.js';
import { FORMATS, type FormatLimits, fromDouble, fromRatio, toDecimal, ZERO } from './magnitude.js';
import { anyOf, exactly, localised, positiveSign, smaller } from './output.js';
import type { Directive } from './piece.js';

interface Part {
  readonly isNegative: boolean;
  readonly values: Run | 'infinity' | 'nan';
}

const ANY_VALUE: FloatingValues = { kind: 'floating', min: -Infinity, max: Infinity, mayBeNaN: true };
const DEFAULT_PRECISION: IntegerInterval = { min: 6n, max: 6n };

export function sizeFloating(
  directive: Directive,
  inputs: DirectiveInputs,
  precision: IntegerInterval | undefined,
  target: Target,
): DirectiveSize {
  const format = FORMATS[floatFormatOf(directive, target)];
  const parts = partsOf(inputs.value.kind === 'floating' ? inputs.value : ANY_VALUE, format);
  const size = anyOf(
    parts.map(({ isNegative, values }) => {
      const unsigned =
        typeof values === 'string'
          ? sizeNonFinite(values, target)
          : inLocale(sizeRun(values, directive, precision, target), values, directive, inputs, precision);
      return signed(unsigned, isNegative ? '-' : positiveSign(directive.flags));
    }),
  );
  return directive.conversion < 'a' ? { ...size, longest: size.longest?.toUpperCase() } : size;
}

function partsOf(values: FloatingValues, format: FormatLimits): Part[] {
  const { min, max, exact } = values;
  if (exact) {
    const isNegative = hasMinusSign(max) || exact.numerator < 0n;
    const low = fromRatio(exact.numerator < 0n ? -exact.numerator : exact.numerator, exact.denominator, format);
    return [{ isNegative, values: low ? { low, high: low, format, isWhole: false } : 'infinity' }];
  }
  const parts: Part[] = [];
  const add = (isNegative: boolean, low: number, high: number) =>
    parts.push(...magnitudes(low, high, values, format).map((part) => ({ isNegative, values: part })));
  if (min <= max && !hasMinusSign(max)) add(false, Math.max(min, 0), max);
  if (min <= max && (hasMinusSign(min) || hasMinusSign(max))) add(true, Math.max(-max, 0), Math.abs(min));
  if (values.mayBeNaN || parts.length === 0) {
    parts.push({ isNegative: false, values: 'nan' }, { isNegative: true, values: 'nan' });
  }
  return parts;
}

/** The values of one sign, whose magnitudes lie from `from` to `to`. */
function magnitudes(from: number, to: number, values: FloatingValues, format: FormatLimits): Part['values'][] {
  const isWhole = values.isWhole ?? false;
  const parts: Part['values'][] = [];
  const least = Math.min(Math.max(from, values.leastMagnitude ?? 0, isWhole ? 1 : 0), to);
  const inFormat = (end: number) => (end === Infinity ? undefined : fromDouble(end, format));
  // A format wider than a double has finite values beyond the last one that a range can name.
  const low = least === 0 ? format.smallest : inFormat(format.bits > 53 ? Math.min(least, Number.MAX_VALUE) : least);
  const high = inFormat(to);
  if (low && high?.mantissa !== 0n) {
    parts.push({ low: low.mantissa === 0n ? format.smallest : low, high: high ?? format.largest, format, isWhole });
  }
  if (from === 0 || low?.mantissa === 0n) parts.push({ low: ZERO, high: ZERO, format, isWhole });
  if (!high) parts.push('infinity');
  return parts;
}

function sizeRun(
  run: Run,
  directive: Directive,
  precision: IntegerInterval | undefined,
  target: Target,
): DirectiveSize {
  const alternate = directive.flags.includes('#');
  const { hexFloats, dropsZerosOnCarry } = LIBRARIES[target.library];
  switch (directive.conversion.toLowerCase()) {
    case 'f':
      return sizeFixed(run, precision ?? DEFAULT_PRECISION, alternate);
    case 'e':
      return sizeScientific(run, precision ?? DEFAULT_PRECISION, alternate);
    case 'g':
      return sizeGeneral(run, precision ?? DEFAULT_PRECISION, { alternate, dropsZerosOnCarry });
    default:
      return anyOf(hexFloats.map((style) => sizeHexadecimal(run, precision, alternate, style)));
  }
}

function inLocale(
  size: DirectiveSize,
  run: Run,
  { flags, conversion }: Directive,
  inputs: DirectiveInputs,
  precision: IntegerInterval | undefined,
): DirectiveSize {
  if (!/['I]/.test(flags)) return size;
  const { digits, exponent } = toDecimal(run.high);
  // Rounding can carry a leading 9 into one more digit.
  const whole = BigInt(exponent + (digits.startsWith('9') && digits.length > exponent + 1 ? 2 : 1));
  const most = /[gG]/.test(conversion) ? smaller(whole, (precision ?? DEFAULT_PRECISION).max) : whole;
  return localised(size, flags, /[fFgG]/.test(conversion) ? most : 0n, inputs.singleByte ?? false);
}

function sizeNonFinite(value: 'infinity' | 'nan', target: Target): DirectiveSize {
  return value === 'infinity' ? exactly('inf') : anyOf(['nan', LIBRARIES[target.library].longestNaN].map(exactly));
}

function signed(size: DirectiveSize, sign: string): DirectiveSize {
  if (sign === '') return size;
  const { min, max, longest, mayFail } = size;
  return { min: min + 1n, max: max === null ? null : max + 1n, longest: longest && sign + longest, mayFail };
}

function hasMinusSign(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}
