// The counts that library calls are given, and the numbers by which they say how they ended.
import { integerLimits, wrapInteger } from '../../c/basic-types.js';
import type { Model, Status } from '../../libc/model.js';
import { constant, divideExactly, fresh, type Linear } from '../../ranges/linear.js';
import { unstated } from '../../ranges/range.js';
import { arithmetic } from '../evaluate/integers.js';
import type { State } from '../state/state.js';
import { textOf } from '../state/unknowns.js';
import { integer, type Value } from '../state/values.js';
import type { CallSite } from './site.js';

/** A bound in characters, whichever unit the function takes it in. */
export function inCharacters(site: CallSite, { countsBytes }: Pick<Model, 'countsBytes'>, bound: Linear): Linear {
  if (!countsBytes || site.unit === 1) return bound;
  const operation = { state: site.state, type: site.state.analysis.types.size, at: site.call };
  return divideExactly(bound, BigInt(site.unit)) ?? arithmetic(operation, '/', bound, constant(site.unit));
}

/** A constant in the call's own type, where -1 may be `SIZE_MAX`. */
export function resultOf({ call }: CallSite, value: bigint): Value {
  return integer(call.type.kind === 'integer' ? wrapInteger(value, call.type) : value);
}

/** Any result but zero, of that sign if one is given. */
export function nonZeroResult(site: CallSite, state: State, sign?: 'positive' | 'negative'): Value {
  const { call } = site;
  if (call.type.kind !== 'integer') return site.anyResult();
  const { min, max } = integerLimits(call.type);
  const least = sign === 'positive' || min === 0n ? 1n : min;
  const linear = fresh(unstated(least, sign === 'negative' && min < 0n ? -1n : max), { label: textOf(call) });
  state.knowledge.assume({ linear, is: 'nonzero' }, undefined, false);
  return integer(linear);
}

export const failedStatus = (site: CallSite, state: State, status: Status): Value =>
  nonZeroResult(site, state, status === 'errno' ? 'positive' : 'negative');
