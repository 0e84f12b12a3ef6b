// Counts in words. They give the guaranteed reading, and "unknown" where there is none.
import { counted, countText } from '../../checks/wording.js';
import type { Level, Quantity } from '../../flow/facts.js';
import type { Count } from '../../format/argument.js';
import { code, type Line, line } from './card.js';

const LONGEST_FORMULA = 32;

/** Bounds from here up are the limits of types, which tell the reader nothing. */
const TYPE_LIMIT = 0x7ffffffen;

/** The formula, where it says more than the bounds and is short enough to read. */
export function formulaOf({ min, max, formula }: Quantity): string | undefined {
  return min !== max && formula !== undefined && formula.length <= LONGEST_FORMULA ? formula : undefined;
}

export function hasUsefulBound({ max }: Count): boolean {
  return max !== null && max < TYPE_LIMIT;
}

/** "3 to 7", "`n + 1`" or "`n + 1` (1 to 9)". */
export function amount(quantity: Quantity): Line {
  const formula = formulaOf(quantity);
  if (formula === undefined) return [countText(quantity)];
  return line`${code(formula)}${hasUsefulBound(quantity) ? ` (${countText(quantity)})` : ''}`;
}

export function bytes(quantity: Quantity): Line {
  if (isUnknown(quantity)) return ['an unknown number of bytes'];
  const isOne = quantity.min === 1n && (quantity.max ?? 1n) === 1n && formulaOf(quantity) === undefined;
  return line`${amount(quantity)} ${isOne ? 'byte' : 'bytes'}`;
}

export function isUnknown(quantity: Quantity): boolean {
  return quantity.min <= 0n && quantity.max === null && formulaOf(quantity) === undefined;
}

/** What findings go by, where that is less than the most that can happen. */
export function expectedLine(quantity: Quantity, level: Level): Line[] {
  const { expected, max } = quantity;
  // A string of any length, such as an entry of `argv`, has no figure worth showing.
  if (formulaOf(quantity) !== undefined || expected >= (max ?? TYPE_LIMIT)) return [];
  return [[`Level ${level} counts it as ${counted(expected, 'byte')}`]];
}

export function addCounts(a: Count, b: Count): Count {
  return { min: a.min + b.min, max: a.max === null || b.max === null ? null : a.max + b.max };
}
