// Counts and ranges in words. They give the guaranteed reading, and "unknown" where there is none.
import type { Quantity } from '../../flow/facts.js';
import type { ArgumentValues, Count, FloatingValues } from '../../format/argument.js';
import { code, type Line, line } from './card.js';

/** "5", "3 to 7", "at least 1" or "unknown". */
export function countText({ min, max }: Count): string {
  if (max === null) return min > 0n ? `at least ${min}` : 'unknown';
  return min === max ? `${min}` : `${min} to ${max}`;
}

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

/** For a table's cell. */
export function rangeText(values: ArgumentValues): string {
  switch (values.kind) {
    case 'integer':
      return values.min === values.max ? `${values.min}` : `[${values.min}, ${values.max}]`;
    case 'floating':
      return floatingRangeText(values);
    case 'string':
    case 'wide-string':
      return `length ${countText(values.length)}`;
    case 'pointer':
      return values.isNull === undefined ? 'unknown' : values.isNull ? 'null' : 'not null';
    case 'unknown':
      return 'unknown';
  }
}

/** For a sentence that starts with the argument: "is in [0, 9]", "has length 3". */
export function rangePredicate(values: ArgumentValues): string {
  const text = rangeText(values);
  if (text === 'length unknown') return 'has an unknown length';
  if (text.startsWith('length')) return `has ${text}`;
  return text.startsWith('[') ? `is in ${text}` : `is ${text}`;
}

function floatingRangeText({ min, max, mayBeNaN }: FloatingValues): string {
  if (min === -Infinity && max === Infinity) return 'unknown';
  if (!(min <= max)) return 'NaN';
  const [low, high] = [min, max].map((end) => (Object.is(end, -0) ? '-0' : `${end}`.replace('Infinity', 'inf')));
  return (low === high ? `${low}` : `[${low}, ${high}]`) + (mayBeNaN ? ' or NaN' : '');
}
