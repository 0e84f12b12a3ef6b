import type { Token } from '../preprocess/token.js';
import { basicTypes, bitPreciseInteger, fitsIn, integerOfSize, unknownType, wrapInteger } from './basic-types.js';
import type { FloatFormat, Target } from './target.js';
import type { FloatingConstant, IntegerConstant, Opaque } from './tree.js';
import type { FloatingType, IntegerType } from './types.js';

type Fraction = NonNullable<FloatingConstant['exact']>;

/** Most numbers are these, which are an `int` on every target. */
const SMALL_DECIMAL = /^(?:0|[1-9]\d{0,3})$/;
const INTEGER = /^(0x[\da-f]+|0b[01]+|0o?[0-7]+|0|[1-9]\d*)(u?(?:l|ll|wb|z|i8|i16|i32|i64)?|(?:l|ll|wb|z)u)$/;
const DECIMAL_FLOAT = /^(?=\.?\d)(?=.*[.e])(\d*)\.?(\d*)(?:e([-+]?\d+))?([a-df-z]\w*)?$/;
const HEX_FLOAT = /^0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)p([-+]?\d+)([a-z]\w*)?$/;
/** Imaginary, decimal, fixed-point and half-precision constants. */
const UNMODELLED = /^[\d.]+(e[-+]?\d+)?([flu]*[ij][flu]*|d[fdl]|b?f16|u?(h|l|ll)?[kr])$/;
/** Far past the range of any format, yet small enough to raise ten to. */
const MAX_EXPONENT = 20_000;

/** The constant that a number token spells; undefined if it is malformed. */
export function numberConstant(token: Token, target: Target): IntegerConstant | FloatingConstant | Opaque | undefined {
  if (SMALL_DECIMAL.test(token.text)) {
    return { kind: 'integer', type: basicTypes(target).int, first: token, last: token, value: BigInt(token.text) };
  }
  const text = token.text.toLowerCase().replaceAll("'", '');
  const [, digits, suffix = ''] = INTEGER.exec(text) ?? [];
  if (digits !== undefined) {
    const value = BigInt(digits.replace(/^0(?=\d)/, '0o'));
    const type = integerType(value, suffix, !digits.startsWith('0'), target);
    return { kind: 'integer', type, first: token, last: token, value: wrapInteger(value, type) };
  }
  if (UNMODELLED.test(text)) return { kind: 'opaque', type: unknownType, first: token, last: token, operands: [] };
  return floatingConstant(text, token, target);
}

function integerType(value: bigint, suffix: string, isDecimal: boolean, target: Target): IntegerType {
  const types = basicTypes(target);
  const signed = !suffix.includes('u');
  const length = suffix.replace('u', '');
  if (length === 'wb') return bitPreciseInteger(value.toString(2).length + Number(signed), signed);
  if (length === 'z') return signed ? types.ptrdiff : types.size;
  if (length.startsWith('i')) return integerOfSize(Number(length.slice(1)) / 8, signed, target);
  const pairs = [
    [types.int, types.unsignedInt],
    [types.long, types.unsignedLong],
    [types.longLong, types.unsignedLongLong],
  ] as const;
  for (const [signedType, unsignedType] of pairs.slice(length.length)) {
    if (signed && fitsIn(value, signedType)) return signedType;
    if ((!signed || !isDecimal) && fitsIn(value, unsignedType)) return unsignedType;
  }
  return types.unsignedLongLong;
}

function floatingConstant(text: string, token: Token, target: Target): FloatingConstant | undefined {
  const isHex = text.startsWith('0x');
  const [, whole, fraction = '', exponent = '0', suffix = ''] = (isHex ? HEX_FLOAT : DECIMAL_FLOAT).exec(text) ?? [];
  const type = floatingType(suffix, target);
  if (whole === undefined || !type) return undefined;
  const power = Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, Number(exponent))) - fraction.length * (isHex ? 4 : 1);
  const digits = BigInt(`${isHex ? '0x' : ''}${whole}${fraction}`);
  const scale = (isHex ? 2n : 10n) ** BigInt(Math.abs(power));
  const exact = power < 0 ? { numerator: digits, denominator: scale } : { numerator: digits * scale, denominator: 1n };
  return { kind: 'floating', type, first: token, last: token, value: nearest(exact, type.format), exact };
}

function floatingType(suffix: string, target: Target): FloatingType | undefined {
  const types = basicTypes(target);
  if (/^(|d|f64|f32x)$/.test(suffix)) return types.double;
  if (/^(f|f32)$/.test(suffix)) return types.float;
  if (/^(l|w|f64x)$/.test(suffix)) return types.longDouble;
  return /^(q|f128)$/.test(suffix) ? types.float128 : undefined;
}

/** Rounds once, half to even. Going through a double would round a `float` twice. */
function nearest({ numerator, denominator }: Fraction, format: FloatFormat): number {
  if (numerator === 0n) return 0;
  const [precision, smallestUnit] = format === 'binary32' ? [24, -149] : [53, -1074];
  const inUnitsOf = (power: number): readonly [bigint, bigint] =>
    power < 0 ? [numerator << BigInt(-power), denominator] : [numerator, denominator << BigInt(power)];
  const estimate = numerator.toString(2).length - denominator.toString(2).length;
  const [above, below] = inUnitsOf(estimate);
  const unit = Math.max(estimate - (above < below ? 1 : 0) - precision + 1, smallestUnit);
  const [dividend, divisor] = inUnitsOf(unit);
  const quotient = dividend / divisor;
  const twiceRest = (dividend % divisor) * 2n;
  const roundsUp = twiceRest > divisor || (twiceRest === divisor && quotient % 2n === 1n);
  const value = Number(roundsUp ? quotient + 1n : quotient) * 2 ** unit;
  return format === 'binary32' ? Math.fround(value) : value;
}
