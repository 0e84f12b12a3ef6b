// One value for "any of these", as when a table is read at an index that is not known.

import { sourceText } from '../../preprocess/locate.js';
import { ceilDivide, greatest, least } from '../../ranges/bigint.js';
import { floatHull } from '../../ranges/floating.js';
import { equal, fresh, type Linear, ONE, plus, stride } from '../../ranges/linear.js';
import { exactly, hull, type Range } from '../../ranges/range.js';
import { because, type Reason } from '../../ranges/reason.js';
import { arrayEnd, arrayStart, outsideObject } from '../state/objects.js';
import type { State } from '../state/state.js';
import { floating, integer, isSamePlace, type Place, type PointerValue, startOf, type Value } from '../state/values.js';

const MAX_PLACES = 12;
const MAX_OFFSETS = 1024n;

/** Undefined if there are none, or they are of different kinds. */
export function anyOf(state: State, values: readonly Value[]): Value | undefined {
  const [first] = values;
  if (first === undefined || values.every((value) => value === first)) return first;
  if (values.every((value) => value.kind === 'integer')) {
    return integer(
      anyNumber(
        state,
        values.map((value) => ({ linear: value.linear, reason: value.origin })),
      ),
    );
  }
  if (values.every((value) => value.kind === 'floating'))
    return floating({ ...values.map((value) => value.range).reduce(floatHull) });
  if (!values.every((value) => value.kind === 'pointer')) return undefined;
  const isSet = anyNumber(
    state,
    values.map((value) => ({ linear: value.isSet })),
  );
  return {
    kind: 'pointer',
    places: limitPlaces(
      state,
      values.flatMap((value) => value.places),
    ),
    isSet,
  };
}

export interface Alternative {
  readonly linear: Linear;
  readonly reason?: Reason | undefined;
}

function anyNumber(state: State, numbers: readonly Alternative[]): Linear {
  const [first] = numbers;
  if (first && numbers.every(({ linear }) => equal(linear, first.linear))) return first.linear;
  return fresh(hullOf(state, numbers));
}

export function hullOf(state: State, numbers: readonly Alternative[]): Range {
  return numbers
    .map(({ linear, reason }) =>
      linear.terms.length === 0 ? exactly(linear.constant, reason) : state.knowledge.rangeOf(linear),
    )
    .reduce(hull);
}

/** Too many places become one unknown place, which keeps the range of their lengths if they are all literals. */
export function limitPlaces(state: State, all: readonly Place[]): PointerValue['places'] {
  const distinct =
    all.length > MAX_PLACES * 4
      ? all
      : all.filter((place, index) => all.findIndex((other) => isSamePlace(other, place)) === index);
  return distinct.length <= MAX_PLACES ? distinct : [somewhereAmong(state, distinct)];
}

/** `textLength` is what is expected of a string there. */
export function somewhereAmong(state: State, places: readonly Place[], textLength?: Range): Place {
  const name = places[0]?.object.name ?? (() => 'memory');
  const lengths = places.map(fixedLength);
  if (lengths.every((length) => length !== undefined)) {
    return startOf(outsideObject(name, { isReadOnly: true, textLength: lengths.reduce(hull) }));
  }
  state.escape({ kind: 'pointer', places, isSet: ONE });
  return startOf(outsideObject(name, { textLength }));
}

/** The length of a string that cannot change. */
export function fixedLength({ object, offset }: Place): Range | undefined {
  if (offset.terms.length > 0 || offset.constant !== 0n || !object.isReadOnly) return undefined;
  if (object.origin.kind !== 'literal') return object.textLength;
  const { literal } = object.origin;
  const length = literal.units.includes(0) ? literal.units.indexOf(0) : literal.units.length;
  return exactly(
    BigInt(length),
    because('constant', literal, () => `it can be ${sourceText(literal)}`),
  );
}

/** The constant offsets that a place can have inside its object, if they are few. */
export function possibleOffsets(state: State, place: Place, size: number): bigint[] | undefined {
  const { knowledge } = state;
  const offset = knowledge.resolve(place.offset);
  const step = stride(offset);
  if (step === 0n) return [offset.constant];
  const isFixed = place.window?.start.terms.length === 0;
  const end = isFixed ? arrayEnd(place) : place.object.size;
  if (end === undefined || end.terms.length > 0) return undefined;
  const range = knowledge.rangeOf(offset);
  const lowest = greatest(range.min, isFixed ? arrayStart(place).constant : 0n);
  const first = offset.constant + ceilDivide(lowest - offset.constant, step) * step;
  const last = least(range.max, end.constant - BigInt(size));
  if (last < first || (last - first) / step >= MAX_OFFSETS) return undefined;
  const count = Number((last - first) / step) + 1;
  state.analysis.spend(count >> 2);
  const offsets = Array.from({ length: count }, (_, index) => first + BigInt(index) * step);
  return knowledge.nonzero.length === 0
    ? offsets
    : offsets.filter((each) => !knowledge.isTestedNonZero(plus(offset, -each)));
}
