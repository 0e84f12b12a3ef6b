// The operations that are not linear, on ranges of mathematical integers. Wrap-around is the caller's.
import { greatest, least, magnitude } from './bigint.js';
import {
  type Evidence,
  evidence,
  hull,
  isStrong,
  mapEvidence,
  negate,
  type Range,
  settled,
  usableLow,
} from './range.js';
import type { Reason } from './reason.js';

export const multiply = (a: Range, b: Range): Range => atCorners(a, b, (x, y) => x * y);

/** Undefined if the divisor can only be zero. */
export function divide(a: Range, b: Range): Range | undefined {
  const parts = [positivePart(b), positivePart(negate(b))].map(
    (divisor, index) => divisor && atCorners(a, divisor, (x, y) => (index === 0 ? x / y : -(x / y))),
  );
  const [positive, negative] = parts;
  return positive && negative ? hull(positive, negative) : (positive ?? negative);
}

/** The count must lie within the width of the type. */
export const shiftLeft = (a: Range, count: Range): Range => atCorners(a, count, (x, y) => x << y);
export const shiftRight = (a: Range, count: Range): Range => atCorners(a, count, (x, y) => x >> y);

export function remainder(a: Range, b: Range, reason: Reason): Range | undefined {
  const divisor = absolute(b);
  if (divisor.max === 0n) return undefined;
  if (divisor.min === divisor.max && a.min / divisor.min === a.max / divisor.min) {
    const rest = (value: bigint): bigint => value % divisor.min;
    return { min: rest(a.min), max: rest(a.max), low: mapEvidence(a.low, rest), high: mapEvidence(a.high, rest) };
  }
  const largest = divisor.max - 1n;
  const statedLargest = isStrong(divisor.high) ? evidence(divisor.high.value - 1n, reason) : undefined;
  const side = (dividend: Range): Evidence | undefined => {
    if (statedLargest === undefined) return undefined;
    if (dividend.max <= 0n) return evidence(0n, reason);
    const own = dividend.high;
    return isStrong(own) && own.value < statedLargest.value && own.value === dividend.max ? own : statedLargest;
  };
  const low = mapEvidence(side(negate(a)), (value) => -value);
  return settled(least(0n, greatest(a.min, -largest)), greatest(0n, least(a.max, largest)), low, side(a));
}

export function absolute(a: Range): Range {
  if (a.min >= 0n) return a;
  if (a.max <= 0n) return negate(a);
  const ends = [a.low, a.high].flatMap((bound) => mapEvidence(bound, magnitude) ?? []);
  const high = ends.sort((x, y) => (x.value > y.value ? -1 : 1))[0];
  return settled(0n, greatest(-a.min, a.max), a.low && a.high && evidence(0n, high?.reason), high);
}

/** A test that only keeps a divisor from zero is no evidence that it is ever 1. */
function positivePart(range: Range): Range | undefined {
  const low =
    range.low && range.low.value <= 1n && range.low.reason?.kind !== 'constant' && range.min < range.max
      ? undefined
      : range.low;
  return range.max < 1n ? undefined : settled(greatest(range.min, 1n), range.max, low, range.high);
}

/** For an operation that is monotone in each operand. A bound has evidence if both operands do at its corner. */
function atCorners(a: Range, b: Range, operation: (x: bigint, y: bigint) => bigint): Range {
  const ends = (range: Range) => [
    { bound: range.min, evidence: usableLow(range) },
    { bound: range.max, evidence: range.high },
  ];
  const corners = ends(a).flatMap((x) =>
    ends(b).map((y) => ({
      bound: operation(x.bound, y.bound),
      evidence:
        x.evidence &&
        y.evidence &&
        evidence(
          operation(x.evidence.value, y.evidence.value),
          x.evidence.reason ?? y.evidence.reason,
          x.evidence.isDefault || y.evidence.isDefault,
        ),
    })),
  );
  const min = corners.map((corner) => corner.bound).reduce(least);
  const max = corners.map((corner) => corner.bound).reduce(greatest);
  const evidenceAt = (bound: bigint) => corners.find((corner) => corner.bound === bound && corner.evidence)?.evidence;
  return settled(min, max, evidenceAt(min), evidenceAt(max));
}
