// Integer directives and `%p`. The argument's range is converted to the directive's type, where it may fall into two
// runs. Text only grows with the distance from zero, so the extremes are at the ends of the runs and beside zero.
import type { Target } from '../c/target.js';
import type { ArgumentValues, DirectiveInputs, DirectiveSize, IntegerInterval } from './argument.js';
import { integerSize } from './conversion.js';
import { LIBRARIES, type PointerStyle } from './library.js';
import { anyOf, either, exactly, larger, localised, positiveSign, withZeros } from './output.js';
import type { Directive } from './piece.js';

type Style = Pick<Directive, 'flags' | 'conversion'>;

const RADIXES: Readonly<Record<string, number>> = { o: 8, x: 16, X: 16, b: 2, B: 2 };
const DEFAULT_PRECISION: IntegerInterval = { min: 1n, max: 1n };

export function sizeInteger(
  directive: Directive,
  inputs: DirectiveInputs,
  precision: IntegerInterval | undefined,
  target: Target,
): DirectiveSize {
  const runs = convertedValues(directive, inputs.value, target);
  const size = sizeRuns(runs, directive, precision ?? DEFAULT_PRECISION);
  if (!directive.flags.includes("'") && !directive.flags.includes('I')) return size;
  const magnitude = runs.map((run) => larger(run.max, -run.min)).reduce(larger);
  const digits = larger(BigInt(digitsOf(magnitude, directive).length), precision?.max ?? 0n);
  return localised(size, directive.flags, digits, inputs.singleByte ?? false);
}

/** The values that an integer directive prints, as one or two runs in rising order. */
export function convertedValues(directive: Directive, value: ArgumentValues, target: Target): IntegerInterval[] {
  // avr-libc reads `hh` as `h`.
  const length = target.library === 'avr-libc' && directive.length === 'hh' ? 'h' : directive.length;
  return wrapped(value, integerSize(length, target) * 8, isSigned(directive));
}

export function sizePointer(
  directive: Directive,
  { value }: DirectiveInputs,
  precision: IntegerInterval | undefined,
  target: Target,
): DirectiveSize {
  const addresses = addressesOf(value, target.pointerSize * 8);
  const sizeIn = (style: PointerStyle) => (run: IntegerInterval) =>
    sizeAddresses(run, style, directive.flags, precision ?? DEFAULT_PRECISION, BigInt(target.pointerSize * 2));
  return anyOf(LIBRARIES[target.library].pointers.flatMap((style) => addresses.map(sizeIn(style))));
}

function wrapped(value: ArgumentValues, bits: number, signed: boolean): IntegerInterval[] {
  const count = 1n << BigInt(bits);
  const lowest = signed ? -(count >> 1n) : 0n;
  const highest = lowest + count - 1n;
  if (value.kind !== 'integer' || value.max - value.min >= count) return [{ min: lowest, max: highest }];
  const min = signed ? BigInt.asIntN(bits, value.min) : BigInt.asUintN(bits, value.min);
  const max = min + (value.max - value.min);
  if (max <= highest) return [{ min, max }];
  return [
    { min: lowest, max: max - count },
    { min, max: highest },
  ];
}

function sizeRuns(runs: readonly IntegerInterval[], style: Style, precision: IntegerInterval): DirectiveSize {
  return anyOf(
    runs.map(({ min, max }) => {
      const longest =
        min < 0n
          ? either(print(max, style, precision.max), print(min, style, precision.max))
          : print(max, style, precision.max);
      const nearestZero = min > 0n ? min : max < 0n ? max : 0n;
      return either(longest, print(nearestZero, style, precision.min));
    }),
  );
}

function print(value: bigint, style: Style, precision: bigint): DirectiveSize {
  const { flags, conversion } = style;
  const digits = value === 0n ? '' : digitsOf(value < 0n ? -value : value, style);
  const zeros = larger(precision - BigInt(digits.length), 0n);
  if (isSigned(style)) return withZeros(value < 0n ? '-' : positiveSign(flags), zeros, digits);
  if (!flags.includes('#') || conversion === 'u') return withZeros('', zeros, digits);
  if (conversion === 'o') return withZeros('', larger(zeros, 1n), digits);
  return withZeros(value === 0n ? '' : `0${conversion}`, zeros, digits);
}

function digitsOf(magnitude: bigint, { conversion }: Style): string {
  const digits = magnitude.toString(RADIXES[conversion] ?? 10);
  return conversion === 'X' ? digits.toUpperCase() : digits;
}

function isSigned({ conversion }: Style): boolean {
  return conversion === 'd' || conversion === 'i';
}

/** The null pointer is a run of its own, since libraries print it differently. */
function addressesOf(value: ArgumentValues, bits: number): IntegerInterval[] {
  const nullPointer = { min: 0n, max: 0n };
  const isNull = value.kind === 'pointer' ? value.isNull : undefined;
  if (isNull) return [nullPointer];
  const excludesNull = isNull === false || (value.kind === 'string' && !value.mayBeNull);
  return wrapped(value, bits, false).flatMap((run) => {
    if (run.min > 0n || run.max === 0n) return [run];
    return excludesNull ? [{ min: 1n, max: run.max }] : [{ min: 1n, max: run.max }, nullPointer];
  });
}

function sizeAddresses(
  run: IntegerInterval,
  style: PointerStyle,
  flags: string,
  precision: IntegerInterval,
  allDigits: bigint,
): DirectiveSize {
  const hexadecimal = (prefix: string, conversion: string, least: bigint) => {
    const show = (address: bigint, digits: bigint) => {
      const text = address === 0n ? '' : digitsOf(address, { flags, conversion });
      return withZeros(prefix, larger(larger(digits, least) - BigInt(text.length), 0n), text);
    };
    return either(show(run.max, precision.max), show(run.min, precision.min));
  };
  const isNull = run.max === 0n;
  switch (style) {
    case 'nil':
      return isNull ? exactly('(nil)') : hexadecimal(`${positiveSign(flags)}0x`, 'x', 0n);
    case 'prefixed':
      return hexadecimal('0x', 'x', 0n);
    case 'alternate':
      return hexadecimal(isNull ? '' : '0x', 'x', 0n);
    case 'padded-alternate':
      return hexadecimal(isNull ? '' : '0x', 'x', allDigits);
    case 'padded':
      return hexadecimal(flags.includes('#') && !isNull ? '0X' : '', 'X', allDigits);
  }
}
