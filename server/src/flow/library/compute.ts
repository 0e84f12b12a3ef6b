// Library functions from numbers to numbers.
import type { Classify, Compute } from '../../libc/model.js';
import { greatest, least } from '../../ranges/bigint.js';
import { absoluteFloat, floatHull, mapEnds } from '../../ranges/floating.js';
import { fresh, type Linear, plus, scale } from '../../ranges/linear.js';
import { settled, unstated } from '../../ranges/range.js';
import { because } from '../../ranges/reason.js';
import { truncate } from '../evaluate/convert.js';
import { isNotNul } from '../memory/store.js';
import { type FloatValue, floating, integer, type Value } from '../state/values.js';
import type { CallSite, Outcome } from './site.js';

const ROUNDINGS = {
  floor: Math.floor,
  ceiling: Math.ceil,
  truncate: Math.trunc,
  round: (value: number): number => (value < 0 ? -Math.round(-value) : Math.round(value)),
};

export function compute(site: CallSite, { operation }: Compute): Value | Outcome[] {
  const { value } = site.argument(0);
  const { type } = site.call;
  if (value.kind === 'integer' && type.kind === 'integer') {
    if (operation === 'absolute') return bySign(site, value.linear);
    if (operation === 'change-case') return changedCase(site, value.linear);
  }
  const result = value.kind === 'floating' ? computeFloat(site, operation, value) : undefined;
  if (result && type.kind === 'integer') return truncate(site.state, result.range, type, site.call);
  return result && type.kind === 'floating' ? result : site.anyResult();
}

/** Two paths, so that a guard on the result limits the argument on both sides. */
function bySign({ state }: CallSite, value: Linear): Outcome[] {
  const sides = [
    { state: state.copy(), result: scale(value, -1n), least: 1n },
    { state, result: value, least: 0n },
  ];
  return sides
    .filter((side) =>
      side.state.knowledge.assume({ linear: plus(side.result, -side.least), is: 'nonnegative' }, undefined, false),
    )
    .map((side) => ({ state: side.state, value: integer(side.result) }));
}

function changedCase({ state }: CallSite, character: Linear): Value {
  const { min, max, low, high } = state.knowledge.rangeOf(character);
  const changed = fresh(settled(least(min, 65n), greatest(max, min < 0n ? 255n : 122n), low, high));
  if (min > -256n && isNotNul(state.knowledge, character))
    state.knowledge.assume({ linear: changed, is: 'nonzero' }, undefined);
  return integer(changed);
}

function computeFloat(site: CallSite, operation: Compute['operation'], value: FloatValue): FloatValue | undefined {
  const { range } = value;
  if (operation === 'absolute') return { ...floating({ ...absoluteFloat(range) }), magnitudeOf: value };
  if (operation === 'change-case') return undefined;
  if (operation !== 'minimum' && operation !== 'maximum')
    return floating({ ...mapEnds(range, ROUNDINGS[operation]), isWhole: true, leastMagnitude: 0 });
  const other = site.given[1]?.value;
  if (other?.kind !== 'floating') return undefined;
  // Where one is a NaN the result is the other, so only one that cannot be sets a limit.
  const both = floatHull(range, other.range);
  const numbers = [range, other.range].filter((each) => !each.mayBeNaN);
  const [limiting] = numbers.sort((a, b) => (operation === 'minimum' ? a.max - b.max : b.min - a.min));
  if (limiting === undefined) return floating({ ...both });
  const limited =
    operation === 'minimum'
      ? { max: limiting.max === 0 ? 0 : limiting.max, high: limiting.high }
      : { min: limiting.min === 0 ? -0 : limiting.min, low: limiting.low };
  return floating({ ...both, ...limited, mayBeNaN: false });
}

export function classify(site: CallSite, { first, last }: Classify): Value {
  const { value } = site.argument(0);
  if (value.kind !== 'integer' || site.call.type.kind !== 'integer') return site.anyResult();
  const whenSet = [plus(value.linear, -first), plus(scale(value.linear, -1n), last)].map((linear) => ({
    linear,
    is: 'nonnegative' as const,
  }));
  const reason = because('guard', site.call, () => `'${site.name}' limits it`);
  return integer(fresh(unstated(0n, 65535n), { tests: { whenSet, whenClear: [], reason } }));
}
