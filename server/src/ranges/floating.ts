// Intervals of floating values, held as doubles. Rounding to nearest is monotone, so computing the ends in a
// format gives that format's exact bounds. Formats wider than a double are rounded outward instead.
import type { FloatFormat } from '../c/target.js';
import { isStrong, type Range } from './range.js';
import type { Reason } from './reason.js';

export interface FloatRange {
  readonly min: number;
  readonly max: number;
  readonly mayBeNaN: boolean;
  /** The extremes that the code gives grounds for, as in `Range`. */
  readonly low: number | undefined;
  readonly high: number | undefined;
  readonly reason: Reason | undefined;
  /** Every value is a whole number, so `%g` of it has no fraction. */
  readonly isWhole?: boolean;
  /** No value but zero is closer to zero, so `%e` of it has a short exponent. */
  readonly leastMagnitude?: number;
}

export type FloatOperator = '+' | '-' | '*' | '/';

export const ANY_FLOAT: FloatRange = {
  min: -Infinity,
  max: Infinity,
  mayBeNaN: true,
  low: undefined,
  high: undefined,
  reason: undefined,
};

export function floatConstant(value: number): FloatRange {
  const isWhole = Number.isInteger(value);
  return { min: value, max: value, mayBeNaN: false, low: value, high: value, reason: undefined, isWhole };
}

export function floatFromInteger(range: Range, format: FloatFormat): FloatRange {
  const converted = {
    min: Number(range.min),
    max: Number(range.max),
    mayBeNaN: false,
    low: isStrong(range.low) ? Number(range.low.value) : undefined,
    high: isStrong(range.high) ? Number(range.high.value) : undefined,
    reason: range.high?.reason ?? range.low?.reason,
    isWhole: true,
  };
  const isExact = Number.isSafeInteger(converted.min) && Number.isSafeInteger(converted.max);
  return isExact && isWide(format) ? converted : rounded(converted, format);
}

/** What a result computed in doubles becomes in the given format. */
export function rounded(range: FloatRange, format: FloatFormat): FloatRange {
  if (isWide(format)) return { ...range, min: adjacent(range.min, -1), max: adjacent(range.max, 1) };
  return format === 'binary32' ? mapEnds(range, Math.fround) : range;
}

export const isWide = (format: FloatFormat): boolean => format === 'x87' || format === 'binary128';

/** For a function that never decreases. */
export function mapEnds(range: FloatRange, change: (value: number) => number): FloatRange {
  const stated = (value: number | undefined) => (value === undefined ? undefined : change(value));
  return { ...range, min: change(range.min), max: change(range.max), low: stated(range.low), high: stated(range.high) };
}

export function negateFloat(range: FloatRange): FloatRange {
  const flipped = mapEnds(range, (value) => -value);
  return { ...flipped, min: flipped.max, max: flipped.min, low: flipped.high, high: flipped.low };
}

export function absoluteFloat(range: FloatRange): FloatRange {
  if (range.min > 0) return range;
  if (range.max < 0) return negateFloat(range);
  const ends = [range.low, range.high].flatMap((end) => (end === undefined ? [] : Math.abs(end)));
  const high = ends.length > 0 ? Math.max(...ends) : undefined;
  return { ...range, min: 0, max: Math.max(-range.min, range.max), low: high === undefined ? undefined : 0, high };
}

const OPERATIONS: Record<FloatOperator, (x: number, y: number) => number> = {
  '+': (x, y) => x + y,
  '-': (x, y) => x - y,
  '*': (x, y) => x * y,
  '/': (x, y) => x / y,
};

export function floatArithmetic(
  operator: FloatOperator,
  a: FloatRange,
  b: FloatRange,
  format: FloatFormat,
): FloatRange {
  if (operator === '/' && b.min <= 0 && b.max >= 0) return ANY_FLOAT;
  // As for integers, a count that is only kept from zero is not thereby expected to be 1.
  if (operator === '/' && b.isWhole && b.low === 1 && b.max > 1)
    return floatArithmetic(operator, a, { ...b, low: undefined }, format);
  const operation = OPERATIONS[operator];
  const ends = (range: FloatRange) => [
    { bound: range.min, stated: range.low },
    { bound: range.max, stated: range.high },
  ];
  const corners = ends(a).flatMap((x) =>
    ends(b).map((y) => ({
      bound: operation(x.bound, y.bound),
      stated: x.stated === undefined || y.stated === undefined ? undefined : operation(x.stated, y.stated),
    })),
  );
  const bounds = corners.map((corner) => corner.bound);
  if (bounds.some(Number.isNaN)) return ANY_FLOAT;
  const [min, max] = [Math.min(...bounds), Math.max(...bounds)];
  const statedAt = (bound: number) => corners.find((c) => c.bound === bound && c.stated !== undefined)?.stated;
  const isInfinite = [a.min, a.max, b.min, b.max].some((bound) => !Number.isFinite(bound));
  const mayBeNaN = a.mayBeNaN || b.mayBeNaN || isInfinite;
  const range = { min, max, mayBeNaN, low: statedAt(min), high: statedAt(max), reason: a.reason ?? b.reason };
  const isWhole = operator !== '/' && a.isWhole === true && b.isWhole === true;
  return rounded({ ...range, isWhole, leastMagnitude: leastResult(operator, a, b) }, format);
}

/** What dividing by a count that may be zero gives. Its infinities are as long as a NaN, and are passed off as one. */
export function finiteQuotients(a: FloatRange, b: FloatRange, format: FloatFormat): FloatRange | undefined {
  if (!b.isWhole || b.min !== 0 || b.max < 1) return undefined;
  return { ...floatArithmetic('/', a, { ...b, min: 1, low: undefined }, format), mayBeNaN: true };
}

/** Halved, to stay below the result however it is rounded. */
function leastResult(operator: FloatOperator, a: FloatRange, b: FloatRange): number {
  const least = (range: FloatRange): number =>
    Math.max(range.leastMagnitude ?? 0, range.isWhole ? 1 : 0, range.min, -range.max);
  if (operator === '*') return (least(a) * least(b)) / 2 || 0;
  return operator === '/' ? least(a) / Math.max(-b.min, b.max) / 2 || 0 : 0;
}

export function floatHull(a: FloatRange, b: FloatRange): FloatRange {
  if (a === b) return a;
  const outer = (pick: typeof Math.min, x: number | undefined, y: number | undefined) =>
    x === undefined || y === undefined ? (x ?? y) : pick(x, y);
  return {
    min: Math.min(a.min, b.min),
    max: Math.max(a.max, b.max),
    mayBeNaN: a.mayBeNaN || b.mayBeNaN,
    low: outer(Math.min, a.low, b.low),
    high: outer(Math.max, a.high, b.high),
    reason: a.reason ?? b.reason,
    isWhole: a.isWhole === true && b.isWhole === true,
  };
}

/** The join of what two paths learned about one value: a limit that only one of them has is no evidence. */
export function floatRejoin(a: FloatRange, b: FloatRange): FloatRange {
  const joined = floatHull(a, b);
  const low = a.low === b.low || joined.low === joined.min ? joined.low : undefined;
  const high = a.high === b.high || joined.high === joined.max ? joined.high : undefined;
  return { ...joined, low, high };
}

export function widenFloat(previous: FloatRange, next: FloatRange): FloatRange {
  const joined = floatHull(previous, next);
  const sunk = isBelow(next.min, previous.min) ? { min: -Infinity, low: undefined } : {};
  const risen = isBelow(previous.max, next.max) ? { max: Infinity, high: undefined } : {};
  return { ...joined, ...sunk, ...risen };
}

export function floatContains(outer: FloatRange, inner: FloatRange): boolean {
  if ((outer.isWhole && !inner.isWhole) || (outer.leastMagnitude ?? 0) > (inner.leastMagnitude ?? 0)) return false;
  return !isBelow(inner.min, outer.min) && !isBelow(outer.max, inner.max) && (outer.mayBeNaN || !inner.mayBeNaN);
}

/** Tells -0 from 0, which prints a byte more. */
const isBelow = (a: number, b: number): boolean => a < b || (Object.is(a, -0) && Object.is(b, 0));

export interface FloatLimit {
  readonly bound: FloatRange;
  readonly isStrict: boolean;
  /** A NaN passes a test that came out false. */
  readonly admitsNaN: boolean;
  readonly format: FloatFormat;
  readonly reason: Reason;
}

/** The part of `range` at or below the limit. Undefined if there is none. */
export function floatAtMost(range: FloatRange, limit: FloatLimit): FloatRange | undefined {
  const { bound, admitsNaN } = limit;
  if (admitsNaN && bound.mayBeNaN) return range;
  const below = (value: number): number => {
    if (limit.isStrict && !isWide(limit.format)) return adjacent(value, -1, limit.format);
    return value === 0 ? 0 : value;
  };
  const max = Math.min(range.max, below(bound.max));
  const mayBeNaN = range.mayBeNaN && admitsNaN;
  if (max < range.min) return mayBeNaN ? range : undefined;
  if (max === range.max) return { ...range, mayBeNaN };
  const high = bound.high === undefined ? range.high : below(bound.high);
  const cut = (value: number | undefined) => (value === undefined ? value : Math.max(range.min, Math.min(value, max)));
  return { ...range, max, mayBeNaN, low: cut(range.low), high: cut(high), reason: limit.reason };
}

export function floatAtLeast(range: FloatRange, limit: FloatLimit): FloatRange | undefined {
  const flipped = floatAtMost(negateFloat(range), { ...limit, bound: negateFloat(limit.bound) });
  const result = flipped && negateFloat(flipped);
  // -0 passes `x >= 0`, but the code has stated 0.
  return result && Object.is(result.low, -0) ? { ...result, low: 0 } : result;
}

const scratch = new DataView(new ArrayBuffer(8));

/** The next value of the format in the given direction. */
function adjacent(value: number, direction: 1 | -1, format: FloatFormat = 'binary64'): number {
  if (value === direction * Infinity) return value;
  if (value === 0) return direction * (format === 'binary32' ? 2 ** -149 : Number.MIN_VALUE);
  const step = value > 0 === direction > 0 ? 1 : -1;
  if (format === 'binary32') {
    scratch.setFloat32(0, value);
    scratch.setUint32(0, scratch.getUint32(0) + step);
    return scratch.getFloat32(0);
  }
  scratch.setFloat64(0, value);
  scratch.setBigUint64(0, scratch.getBigUint64(0) + BigInt(step));
  return scratch.getFloat64(0);
}
