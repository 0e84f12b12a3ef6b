// Counts in words. They give the guaranteed reading, and "unknown" where there is none.
import { countText } from '../../checks/wording.js';
import type { Quantity } from '../../flow/facts.js';
import type { Count } from '../../format/argument.js';
import { code, type Line, line } from './card.js';

/** A formula says more than the bounds that it happens to have. */
export function amount(quantity: Quantity): Line {
  return quantity.formula !== undefined && quantity.min !== quantity.max
    ? [code(quantity.formula)]
    : [countText(quantity)];
}

export function bytes(quantity: Quantity): Line {
  if (isUnknown(quantity)) return ['an unknown number of bytes'];
  const isOne = quantity.min === 1n && (quantity.max === 1n || (quantity.max === null && !quantity.formula));
  return line`${amount(quantity)} ${isOne ? 'byte' : 'bytes'}`;
}

export function isUnknown({ min, max, formula }: Quantity): boolean {
  return min <= 0n && max === null && formula === undefined;
}

export function addCounts(a: Count, b: Count): Count {
  return { min: a.min + b.min, max: a.max === null || b.max === null ? null : a.max + b.max };
}
