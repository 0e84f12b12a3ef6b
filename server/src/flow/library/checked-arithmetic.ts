// `__builtin_add_overflow` and its kin, which either store the exact result or say that it does not fit.
import { integerLimits } from '../../c/basic-types.js';
import type { IntegerType } from '../../c/types.js';
import type { CheckedArithmetic } from '../../libc/model.js';
import { constant, type Linear, ONE, ZERO } from '../../ranges/linear.js';
import { contains } from '../../ranges/range.js';
import { anyInteger, arithmetic, linearResult, type Operation } from '../evaluate/integers.js';
import { forgetTarget } from '../memory/forget.js';
import { store } from '../memory/store.js';
import { integer, type Value } from '../state/values.js';
import { assumeOrdered } from './bounded.js';
import { pointee } from './lines.js';
import type { CallSite, Outcome } from './site.js';

export function checkedArithmetic(site: CallSite, { operator }: CheckedArithmetic): Value | Outcome[] {
  const { state, call } = site;
  const [a, b] = [site.argument(0).value, site.argument(1).value];
  const location = pointee(site.argument(2), 'integer');
  if (a.kind !== 'integer' || b.kind !== 'integer' || location?.type.kind !== 'integer') {
    forgetTarget(state, site.argument(2).value);
    return site.anyResult();
  }
  const operation = { state, type: location.type, at: call };
  const exact = linearResult(operation, operator, a.linear, b.linear);
  const outcomes: Outcome[] = [];
  if (exact === undefined || !isHeldBy(operation, exact)) {
    const overflowed = state.copy();
    overflowed.doubts++;
    store(overflowed, location, integer(anyInteger(operation)));
    outcomes.push({ state: overflowed, value: integer(ONE) });
  }
  if (exact && !assumeHeldBy(site, location.type, exact)) return outcomes;
  store(state, location, integer(exact ?? productOf(operation, a.linear, b.linear)));
  return [{ state, value: integer(ZERO) }, ...outcomes];
}

const isHeldBy = ({ state, type }: Operation, number: Linear): boolean =>
  contains(integerLimits(type), state.knowledge.rangeOf(number));

function assumeHeldBy({ state }: CallSite, type: IntegerType, number: Linear): boolean {
  const { min, max } = integerLimits(type);
  return assumeOrdered(state, constant(min), number) && assumeOrdered(state, number, constant(max));
}

/** The same number that `a * b` gives later, if that is worked out in this type. */
const productOf = (operation: Operation, a: Linear, b: Linear): Linear =>
  isHeldBy(operation, a) && isHeldBy(operation, b) ? arithmetic(operation, '*', a, b) : anyInteger(operation);
