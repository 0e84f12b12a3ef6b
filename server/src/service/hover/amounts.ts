// Counts in words. They give the guaranteed reading, and "unknown" where there is none.
import { counted, countText, formulaOf, hasUsefulBound, TYPE_LIMIT } from '../../checks/wording.js';
import type { Level, Quantity } from '../../flow/facts.js';
import type { Count } from '../../format/argument.js';
import { code, type Line, line } from './card.js';

const LONGEST_FORMULA = 32;

/** The formula, where it is short enough to read at a glance. */
export function shortFormulaOf(quantity: Quantity): string | undefined {
  const formula = formulaOf(quantity);
  return formula !== undefined && formula.length <= LONGEST_FORMULA ? formula : undefined;
}

/** Without an upper bound that is only the limit of a type. */
export function usefulCount(count: Count): Count {
  return count.min === count.max || hasUsefulBound(count) ? count : { min: count.min, max: null };
}

/** "3 to 7", or "`n + 1`" where there is no such range. */
export function amount(quantity: Quantity): Line {
  const formula = hasUsefulBound(quantity) ? undefined : shortFormulaOf(quantity);
  return [formula === undefined ? countText(usefulCount(quantity)) : code(formula)];
}

export function bytes(quantity: Quantity): Line {
  if (!hasAmount(quantity)) return ['an unknown number of bytes'];
  const { min, max } = usefulCount(quantity);
  const isOne = min === 1n && (max ?? 1n) === 1n && shortFormulaOf(quantity) === undefined;
  return line`${amount(quantity)} ${isOne ? 'byte' : 'bytes'}`;
}

/** Whether `amount` has anything to say but "unknown". */
export function hasAmount(quantity: Quantity): boolean {
  return quantity.min > 0n || hasUsefulBound(quantity) || shortFormulaOf(quantity) !== undefined;
}

/** What findings go by, where that is less than the most that can happen. */
export function expectedLine(quantity: Quantity, level: Level): Line[] {
  const { expected, max } = quantity;
  // A string of any length, such as an entry of `argv`, has no figure worth showing.
  if (formulaOf(quantity) !== undefined || expected >= (max ?? TYPE_LIMIT)) return [];
  return [[`Level ${level} counts it as ${counted(expected, 'byte')}`]];
}
