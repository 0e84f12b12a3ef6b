// Each `p += sprintf(p, ...)` adds a term to `p`, and makes every later question about it cost more. So a long sum is
// replaced by one number with the same range, which loses only its ties to other numbers.
import { assumptionsOf, fresh, type Linear } from '../../ranges/linear.js';
import type { State } from './state.js';
import type { Value } from './values.js';

const MAX_TERMS = 64;

const isLong = ({ terms }: Linear): boolean => terms.length > MAX_TERMS;

export function shortened({ knowledge }: State, sum: Linear): Linear {
  if (!isLong(sum)) return sum;
  const isLength = sum.terms.every(({ atom }) => atom.isLength === true || atom.isPrinted === true);
  return fresh(knowledge.rangeOf(sum), { isLength, assumptions: assumptionsOf(sum) });
}

export function withShortSums(state: State, value: Value): Value {
  if (value.kind === 'integer' && isLong(value.linear)) return { ...value, linear: shortened(state, value.linear) };
  if (value.kind !== 'pointer' || !value.places.some(({ offset }) => isLong(offset))) return value;
  return { ...value, places: value.places.map((place) => ({ ...place, offset: shortened(state, place.offset) })) };
}
