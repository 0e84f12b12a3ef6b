import { integerLimits } from '../../c/basic-types.js';
import type { CType, FloatingType, IntegerType } from '../../c/types.js';
import type { Span } from '../../preprocess/token.js';
import { floatFromInteger, type FloatRange, isWide, rounded } from '../../ranges/floating.js';
import { constant, fresh } from '../../ranges/linear.js';
import { evidence, settled, usableLow, within } from '../../ranges/range.js';
import type { State } from '../state/state.js';
import { anyValue, isNarrow, rangeOfType, textOf } from '../state/unknowns.js';
import { floating, type FloatValue, integer, NULL_POINTER, UNKNOWN, type Value } from '../state/values.js';
import { doubt, nonZeroTest, truthValue } from './conditions.js';
import { wrapped } from './integers.js';

export function convertValue(state: State, value: Value, from: CType, to: CType, at: Span): Value {
  if (to.kind === 'void') return UNKNOWN;
  if (value.kind === 'list' && to.kind === 'unknown') return value;
  if (to.kind === 'integer' && to.rank === 'bool') return truthValue(state, nonZeroTest(value, at));
  if (value.kind === to.kind && (to.kind === 'pointer' || to.kind === 'record')) return value;
  if (value.kind === 'integer' && from.kind === 'integer') {
    if (to.kind === 'integer') {
      const linear = wrapped({ state, type: to, at }, value.linear, from);
      return linear === value.linear
        ? value
        : { kind: 'integer', linear, origin: value.origin, overrun: value.overrun };
    }
    if (to.kind === 'pointer' && state.knowledge.valueOf(value.linear) === 0n) return NULL_POINTER;
    if (to.kind === 'floating') {
      const range = within(state.knowledge.rangeOf(value.linear), integerLimits(from));
      return floating(floatFromInteger({ ...range, low: usableLow(range) }, to.format));
    }
  }
  if (value.kind === 'floating' && to.kind === 'floating') return convertFloat(value, from, to);
  if (value.kind === 'floating' && to.kind === 'integer') return truncate(state, value.range, to, at);
  state.escape(value);
  if (to.kind === 'unknown') doubt(state, value);
  return anyValue(state.analysis, to, at, value.kind === 'unknown' ? undefined : at);
}

function convertFloat(value: FloatValue, from: CType, to: FloatingType): Value {
  const isWidening = from.kind === 'floating' && (from.format === to.format || from.size < to.size);
  if (isWidening) return from.format === to.format ? value : { ...value, exact: undefined };
  return floating({ ...(isWide(to.format) ? value.range : rounded(value.range, to.format)) });
}

/** A value that does not fit is undefined, but in practice gives any number. */
export function truncate(state: State, range: FloatRange, type: IntegerType, at: Span): Value {
  const limits = integerLimits(type);
  const whole = (value: number | undefined): bigint | undefined => {
    const result = value === undefined || !Number.isFinite(value) ? undefined : BigInt(Math.trunc(value));
    return result !== undefined && result >= limits.min && result <= limits.max ? result : undefined;
  };
  const stated = (value: number | undefined) => {
    const bound = whole(value);
    return bound === undefined ? undefined : evidence(bound, range.reason);
  };
  const [min, max] = [whole(range.min), whole(range.max)];
  const fits = min !== undefined && max !== undefined && !range.mayBeNaN;
  if (fits && min === max) return integer(constant(min));
  const [low, high] = [stated(range.low), stated(range.high)];
  const isTypeBound = !fits && low === undefined && high === undefined && isNarrow(state.analysis, type);
  const result = settled(fits ? min : limits.min, fits ? max : limits.max, low, high);
  return integer(fresh(isTypeBound ? rangeOfType(state.analysis, type, at) : result, { label: textOf(at) }));
}
