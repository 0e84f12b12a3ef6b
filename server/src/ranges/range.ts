// An integer interval with two readings. `min` and `max` hold on every run. `low` and `high` are the extremes that
// the code gives grounds for: a constant, a guard, a narrow type. A bound that is only the limit of `int` has none.
import { ceilDivide, clamp, floorDivide, greatest, least, magnitude } from './bigint.js';
import type { Reason } from './reason.js';

export interface Limits {
  readonly min: bigint;
  readonly max: bigint;
}

export interface Range extends Limits {
  readonly low: Evidence | undefined;
  readonly high: Evidence | undefined;
}

export interface Evidence {
  readonly value: bigint;
  readonly reason: Reason | undefined;
  /** Only what an unknown counts as, such as 0 for a string's length. Any stated limit replaces it. */
  readonly isDefault: boolean;
}

export const evidence = (value: bigint, reason: Reason | undefined, isDefault = false): Evidence => ({
  value,
  reason,
  isDefault,
});

export const unstated = (min: bigint, max: bigint): Range => ({ min, max, low: undefined, high: undefined });

export const stated = (min: bigint, max: bigint, reason: Reason | undefined): Range => ({
  min,
  max,
  low: evidence(min, reason),
  high: evidence(max, reason),
});

export const exactly = (value: bigint, reason?: Reason): Range => stated(value, value, reason);

/** A count that reaches `high` on the expected reading. */
export const upTo = (min: bigint, max: bigint, high: Evidence | undefined): Range => settled(min, max, undefined, high);

export const isStrong = (bound: Evidence | undefined): bound is Evidence & { isDefault: false } =>
  bound !== undefined && !bound.isDefault;

export const hasStatedMax = (range: Range): boolean => isStrong(range.high) && range.high.value === range.max;
export const hasStatedMin = (range: Range): boolean => isStrong(range.low) && range.low.value === range.min;

export const contains = (outer: Limits, inner: Limits): boolean => outer.min <= inner.min && inner.max <= outer.max;

export const isSameRange = (a: Range, b: Range): boolean =>
  a.low === b.low && a.high === b.high && a.min === b.min && a.max === b.max;

/** Builds a range whose evidence lies inside it. Evidence that the range has left behind becomes a default. */
export function settled(min: bigint, max: bigint, low: Evidence | undefined, high: Evidence | undefined): Range {
  return {
    min,
    max,
    low: low && moved(low, min, max, low.value > max),
    high: high && moved(high, min, max, high.value < min),
  };
}

function moved(bound: Evidence, min: bigint, max: bigint, isRefuted: boolean): Evidence {
  const value = clamp(bound.value, min, max);
  if (value === bound.value) return bound;
  return isRefuted ? evidence(value, undefined, true) : evidence(value, bound.reason, bound.isDefault);
}

/** The meet, or undefined if it is empty. A stated limit of `by` that cuts the range becomes its evidence. */
export function narrow(range: Range, by: Range): Range | undefined {
  const min = greatest(range.min, by.min);
  const max = least(range.max, by.max);
  if (min > max) return undefined;
  const low = narrowedEvidence(range.low, by.low, by.min > range.min && hasStatedMin(by), -1n, range.min);
  const high = narrowedEvidence(range.high, by.high, by.max < range.max && hasStatedMax(by), 1n, range.max);
  if (min === range.min && max === range.max && low === range.low && high === range.high) return range;
  return settled(min, max, low, high);
}

function narrowedEvidence(
  own: Evidence | undefined,
  offered: Evidence | undefined,
  cuts: boolean,
  direction: bigint,
  ownBound: bigint,
): Evidence | undefined {
  if (offered === undefined || cuts) return offered ?? own;
  if (offered.isDefault) return own ?? offered;
  if (!isStrong(own)) return offered.value * direction <= ownBound * direction ? offered : own;
  return offered.value * direction < own.value * direction ? offered : own;
}

/** The join of two different values: whatever either gives grounds for. */
export function hull(a: Range, b: Range): Range {
  if (a === b) return a;
  const [min, max] = [least(a.min, b.min), greatest(a.max, b.max)];
  return { min, max, low: outermost(a.low, b.low, -1n), high: outermost(a.high, b.high, 1n) };
}

function outermost(a: Evidence | undefined, b: Evidence | undefined, direction: bigint): Evidence | undefined {
  if (a === undefined || b === undefined) return a ?? b;
  if (a.value === b.value) return a.isDefault || a.reason === undefined ? b : a;
  return a.value * direction > b.value * direction ? a : b;
}

/**
 * The join of what two paths learned about one value. After `if (n > 99) log();` the 99 limits nothing, so evidence
 * that only one path has is dropped for what `original` had before the paths parted.
 */
export function rejoin(a: Range, b: Range, original: Range): Range {
  if (a === b) return a;
  const [min, max] = [least(a.min, b.min), greatest(a.max, b.max)];
  const lowest = [a, b].find((side) => side.min === min && hasStatedMin(side));
  const highest = [a, b].find((side) => side.max === max && hasStatedMax(side));
  const low = lowest?.low ?? (a.low === b.low ? a.low : original.low);
  const high = highest?.high ?? (a.high === b.high ? a.high : original.high);
  return settled(min, max, low, high);
}

/** The join, with each bound that moved sent to its limit, where it has no evidence. */
export function widen(previous: Range, next: Range, limits: Limits): Range {
  const joined = hull(previous, next);
  const [sinks, rises] = [next.min < previous.min, next.max > previous.max];
  return {
    min: sinks ? least(limits.min, next.min) : joined.min,
    max: rises ? greatest(limits.max, next.max) : joined.max,
    low: sinks ? undefined : joined.low,
    high: rises ? undefined : joined.high,
  };
}

/** Cuts a range to what its type can hold. */
export function within(range: Range, limits: Limits): Range {
  if (contains(limits, range)) return range;
  return narrow(range, unstated(limits.min, limits.max)) ?? unstated(limits.min, limits.max);
}

export function mapEvidence(bound: Evidence | undefined, change: (value: bigint) => bigint): Evidence | undefined {
  return bound && evidence(change(bound.value), bound.reason, bound.isDefault);
}

/** The range of `x`, given that of `x * factor + offset`. The factor must not be zero. */
export function solveFor(range: Range, factor: bigint, offset: bigint): Range {
  if (factor === 1n && offset === 0n) return range;
  if (factor < 0n) return solveFor(negate(range), -factor, -offset);
  const up = (value: bigint): bigint => ceilDivide(value - offset, factor);
  const down = (value: bigint): bigint => floorDivide(value - offset, factor);
  return {
    min: up(range.min),
    max: down(range.max),
    low: mapEvidence(range.low, up),
    high: mapEvidence(range.high, down),
  };
}

export function negate(range: Range): Range {
  const flip = (value: bigint): bigint => -value;
  return { min: -range.max, max: -range.min, low: mapEvidence(range.high, flip), high: mapEvidence(range.low, flip) };
}

/** `if (n < 0) return;` alone says nothing of how large `n` is, so it is no evidence for `n - 100` either. */
export function usableLow(range: Range): Evidence | undefined {
  const isSignTest = range.low?.value === 0n && range.low.reason?.kind === 'guard' && !isStrong(range.high);
  return isSignTest ? undefined : range.low;
}

/** The values that findings go by: the stated ones, else the one stated bound, else 1. */
export function expectedValues(range: Range): Limits {
  const low = range.low?.value ?? range.high?.value ?? clamp(1n, range.min, range.max);
  const high = range.high?.value ?? low;
  return { min: least(low, high), max: greatest(low, high) };
}

/** A test against `INT_MAX` or `SIZE_MAX / 2` restates the limit of a type, and says nothing of the values. */
export function isTypeLimit(bound: bigint): boolean {
  const size = magnitude(bound);
  if (size < 1n << 29n) return false;
  return size > 1n << 59n || [30n, 31n, 32n].some((bits) => magnitude(size - (1n << bits)) <= 4096n);
}
