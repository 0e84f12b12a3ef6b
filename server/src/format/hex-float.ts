// `%a` of magnitudes, without the sign. C leaves the first digit and the default precision to the library.
import type { DirectiveSize, IntegerInterval } from './argument.js';
import { nearestOne, point, type Run } from './decimal-float.js';
import type { HexFloatStyle } from './library.js';
import {
  binaryPower,
  compare,
  FORMATS,
  type FormatLimits,
  type Magnitude,
  shiftToNearest,
  withoutTrailingZeros,
} from './magnitude.js';
import { anyOf, either, smaller, withZeros } from './output.js';

interface Layout {
  readonly format: FormatLimits;
  readonly style: HexFloatStyle;
  /** The bits of the mantissa that the first digit holds. */
  readonly leadingBits: number;
  /** The digits after the point that hold the rest. */
  readonly allPlaces: bigint;
  readonly alternate: boolean;
}

/** The exponent is longest at an end of the run and shortest nearest to 1. The digits are all or none in between. */
export function sizeHexadecimal(
  run: Run,
  precision: IntegerInterval | undefined,
  alternate: boolean,
  style: HexFloatStyle,
): DirectiveSize {
  const { format, low, high } = run;
  const leadingBits = style.fillsFirstDigit && format === FORMATS.x87 ? 4 : 1;
  const allPlaces = BigInt(Math.ceil((format.bits - leadingBits) / 4));
  const layout = { format, style, leadingBits, allPlaces, alternate };
  const isConstant = compare(low, high) === 0;
  if (isConstant && !precision && !style.keepsZeros) return print(low, undefined, layout);
  const places = precision ?? { min: style.keepsZeros ? allPlaces : 0n, max: allPlaces };
  if (isConstant) return either(print(low, places.max, layout), print(low, places.min, layout));
  const most = overshoots(places.max, layout) ? allPlaces : places.max;
  const nearest = nearestOne(run);
  const powerOfTwo = { mantissa: 1n, exponent: binaryPower(nearest) };
  return anyOf([
    ...[high, low].map((end) => print(end, most, layout)),
    ...[nearest, powerOfTwo].map((shortest) => print(shortest, places.min, layout)),
  ]);
}

function overshoots(precision: bigint | undefined, { style, format }: Layout): boolean {
  return style.overshoots === true && format === FORMATS.x87 && precision === 15n;
}

function print(magnitude: Magnitude, precision: bigint | undefined, layout: Layout): DirectiveSize {
  const { format, style, leadingBits, allPlaces, alternate } = layout;
  if (
    overshoots(precision, layout) &&
    BigInt.asUintN(3, shiftToNearest(magnitude, 63 - binaryPower(magnitude))) !== 0n
  ) {
    return print(magnitude, allPlaces, layout);
  }
  const computed = Number(smaller(precision ?? allPlaces, allPlaces));
  let exponent = 0;
  if (magnitude.mantissa !== 0n) {
    const power = binaryPower(magnitude);
    exponent = (style.normalises ? power : Math.max(power, format.minExponent)) - leadingBits + 1;
  }
  let digits = shiftToNearest(magnitude, computed * 4 - exponent)
    .toString(16)
    .padStart(computed + 1, '0');
  if (digits.length > computed + 1) {
    // A first digit of `f` was rounded up.
    digits = digits.slice(0, -1);
    exponent += 4;
  }
  const fraction = precision === undefined ? withoutTrailingZeros(digits.slice(1)) : digits.slice(1);
  const places = precision ?? BigInt(fraction.length);
  const mantissa = `0x${digits.charAt(0)}${point(places, alternate)}${fraction}`;
  return withZeros(mantissa, places - BigInt(fraction.length), `p${exponent < 0 ? '' : '+'}${exponent}`);
}
