// Bounds of `&`, `|` and `^`. Each operand is split at zero, so that within a part the order of two's complement
// patterns is that of the values; `&` is then `|` on the complements.
import { bitLength, greatest, least } from './bigint.js';
import { evidence, hasStatedMax, hasStatedMin, type Limits, type Range, settled, unstated } from './range.js';
import type { Reason } from './reason.js';

export type BitOperator = '&' | '|' | '^';

export function bitwise(operator: BitOperator, a: Range, b: Range, reason: Reason): Range {
  const { min, max } = bounds(operator, a, b);
  const isStated = (range: Range): boolean => hasStatedMax(range) && (range.min >= 0n || hasStatedMin(range));
  const isMask = (range: Range): boolean => operator === '&' && range.min >= 0n && hasStatedMax(range);
  if (!(isStated(a) && isStated(b)) && !isMask(a) && !isMask(b)) return unstated(min, max);
  return settled(min, max, evidence(min, reason), evidence(max, reason));
}

function bounds(operator: BitOperator, a: Limits, b: Limits): Limits {
  if (operator === '&') {
    if (coversMask(a, b)) return { min: 0n, max: b.max };
    if (coversMask(b, a)) return { min: 0n, max: a.max };
    return complement(bounds('|', complement(a), complement(b)));
  }
  const results = bySign(a).flatMap((x) => bySign(b).map((y) => (operator === '|' ? or(x, y) : xor(x, y))));
  return { min: results.map((r) => r.min).reduce(least), max: results.map((r) => r.max).reduce(greatest) };
}

/** The common case, which needs no walk over the bits: `flags & MASK` with any flags. */
const coversMask = (value: Limits, mask: Limits): boolean => mask.min >= 0n && value.min <= 0n && value.max >= mask.max;

const complement = (range: Limits): Limits => ({ min: ~range.max, max: ~range.min });

function bySign(range: Limits): Limits[] {
  if (range.min >= 0n || range.max < 0n) return [range];
  return [
    { min: range.min, max: -1n },
    { min: 0n, max: range.max },
  ];
}

function or(a: Limits, b: Limits): Limits {
  const top = BigInt(Math.max(...[a.min, a.max, b.min, b.max].map(bitLength)));
  return { min: smallestOr(a, b, 1n << top), max: largestOr(a, b, 1n << top) };
}

function xor(a: Limits, b: Limits): Limits {
  if (a.min === a.max && b.min === b.max) return { min: a.min ^ b.min, max: a.min ^ b.min };
  if (a.min < 0n) return complement(xor(complement(a), b));
  if (b.min < 0n) return complement(xor(a, complement(b)));
  return { min: 0n, max: or(a, b).max };
}

/** Where only one operand has a bit, the other may take it too and clear all below, if it can rise that far. */
function smallestOr(a: Limits, b: Limits, topBit: bigint): bigint {
  for (let bit = topBit; bit > 0n; bit >>= 1n) {
    if (((a.min ^ b.min) & bit) === 0n) continue;
    const [has, lacks] = (a.min & bit) === 0n ? [b, a] : [a, b];
    const raised = (lacks.min | bit) & -bit;
    if (raised <= lacks.max) return raised | has.min;
  }
  return a.min | b.min;
}

/** Where both have a bit, one may give it up for all the bits below, if it can sink that far. */
function largestOr(a: Limits, b: Limits, topBit: bigint): bigint {
  for (let bit = topBit; bit > 0n; bit >>= 1n) {
    if ((a.max & b.max & bit) === 0n) continue;
    if ([a, b].some((operand) => ((operand.max - bit) | (bit - 1n)) >= operand.min)) return a.max | b.max | (bit - 1n);
  }
  return a.max | b.max;
}
