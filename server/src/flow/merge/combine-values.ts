import { integerLimits } from '../../c/basic-types.js';
import type { CType } from '../../c/types.js';
import { floatContains, floatHull, floatRejoin, widenFloat } from '../../ranges/floating.js';
import { add, subtract } from '../../ranges/linear.js';
import { contains } from '../../ranges/range.js';
import { fixedLength, limitPlaces, somewhereAmong } from '../memory/alternatives.js';
import { untestedInput } from '../memory/forget.js';
import { arrayStart, newObject } from '../state/objects.js';
import type { State } from '../state/state.js';
import { EITHER } from '../state/unknowns.js';
import {
  type FloatValue,
  type IntegerValue,
  isInSameArray,
  isSameValue,
  type Place,
  pointerTo,
  type PointerValue,
  UNKNOWN,
  type Value,
} from '../state/values.js';
import type { Combiner } from './combiner.js';

const ANY_INTEGER = { min: -(1n << 127n), max: 1n << 128n };

/** A side is undefined where the value has not been initialised, and then any value will do for it. */
export function combineValues(
  combiner: Combiner,
  left: Value | undefined,
  right: Value | undefined,
  type: CType,
): Value {
  if (left === undefined && combiner.purpose === 'match') combiner.lose();
  const known = left ?? right ?? UNKNOWN;
  if (left === right && combiner.purpose !== 'match') return known;
  if (isKind(left, 'integer') && isKind(right, 'integer')) return combineIntegers(combiner, left, right, type);
  if (isKind(left, 'pointer') && isKind(right, 'pointer')) return combinePointers(combiner, left, right, type);
  if (left?.kind === 'floating' && right?.kind === 'floating') return combineFloats(combiner, left, right);
  if (left === right || ((left === undefined || right === undefined) && known.kind === 'floating')) return known;
  if (known.kind !== 'unknown') combiner.lose();
  if (left) combiner.left.escape(left);
  if (right) combiner.right.escape(right);
  return UNKNOWN;
}

function isKind<Kind extends Value['kind']>(
  value: Value | undefined,
  kind: Kind,
): value is (Value & { kind: Kind }) | undefined {
  return value === undefined || value.kind === kind;
}

function combineIntegers(
  combiner: Combiner,
  left: IntegerValue | undefined,
  right: IntegerValue | undefined,
  type: CType,
): Value {
  if (right?.overrun && !left?.overrun) combiner.lose();
  const limits = type.kind === 'integer' ? integerLimits(type) : ANY_INTEGER;
  const linear = combiner.number({
    left: left?.linear,
    right: right?.linear,
    limits,
    origins: [left?.origin, right?.origin],
  });
  const origin = linear.terms.length === 0 ? (left?.origin ?? right?.origin) : undefined;
  return { kind: 'integer', linear, origin, overrun: right?.overrun ?? left?.overrun };
}

function combineFloats(combiner: Combiner, left: FloatValue, right: FloatValue): Value {
  const isOneNumber = left.identity === right.identity;
  if (combiner.purpose === 'match') {
    if (!floatContains(left.range, right.range) || !(isOneNumber || combiner.general.has(left.identity)))
      combiner.lose();
    return left;
  }
  const join = isOneNumber ? floatRejoin : floatHull;
  const range = (combiner.purpose === 'widen' ? widenFloat : join)(left.range, right.range);
  if (isOneNumber) return { ...left, range };
  const identity = {};
  combiner.general.add(identity);
  return { kind: 'floating', range, identity };
}

function combinePointers(
  combiner: Combiner,
  left: PointerValue | undefined,
  right: PointerValue | undefined,
  type: CType,
): Value {
  const isSet = combiner.number({ left: left?.isSet, right: right?.isSet, limits: EITHER });
  const [ours, theirs] = [left?.places ?? [], right?.places ?? []];
  const grown = combineGrown(combiner, ours, theirs);
  if (grown) return { kind: 'pointer', places: [grown], isSet };
  if (combiner.purpose === 'match') {
    matchPlaces(combiner, ours, theirs);
    return left ?? UNKNOWN;
  }
  if (left && right && isSameValue(left, { ...right, isSet: left.isSet }) && !theirs.some((place) => place.overrun)) {
    return { ...left, isSet };
  }
  const places = isWorthOneName(combiner, ours, theirs, type)
    ? [somewhereAmong(combiner.left, ours)]
    : joinPlaces(combiner, ours, theirs);
  combiner.general.add(places);
  return { kind: 'pointer', places, isSet };
}

/**
 * What is read or stored through a pointer with several places is not remembered. So where it points to one of several
 * structs of which nothing is known, it is better off with one unknown struct.
 */
function isWorthOneName(
  { left, right, firstLocalObject }: Combiner,
  ours: readonly Place[],
  theirs: readonly Place[],
  type: CType,
): boolean {
  const isUnknownIn =
    (state: State) =>
    ({ object }: Place): boolean =>
      object.kind === 'outside' &&
      !object.size &&
      !object.holdsOutsideStrings &&
      !state.analysis.trail?.isShared(object) &&
      state.contentsOf(object).runs.length === 0;
  return (
    firstLocalObject === Infinity &&
    type.kind === 'pointer' &&
    (type.to.kind === 'record' || (type.to.kind === 'pointer' && type.to.to.kind === 'record')) &&
    ours.some((place) => theirs.some(({ object }) => object !== place.object)) &&
    ours.every(isUnknownIn(left)) &&
    theirs.every(isUnknownIn(right))
  );
}

/**
 * A block and what `realloc` made of it become one block, whose size is paired like any number, so that it stays equal
 * to the variable that holds the capacity. It counts as `outside`, since it is either of the two.
 */
function combineGrown(
  combiner: Combiner,
  [left, ...others]: readonly Place[],
  [right, ...more]: readonly Place[],
): Place | undefined {
  if (!left?.object.size || !right?.object.size || others.length + more.length > 0 || left.window || right.window)
    return undefined;
  const pair = [left.object, right.object];
  const grown = pair.findLast(({ isMoved }) => isMoved);
  const isGeneral = combiner.purpose === 'match' && combiner.general.has(left.object);
  if (
    !grown ||
    pair.some(({ origin }) => origin.kind !== 'allocation') ||
    (combiner.purpose === 'match' ? !isGeneral : left.object === right.object)
  )
    return undefined;
  const known = combiner.blocks.get(left.object);
  if (known && known.right !== right.object) {
    combiner.lose();
    return undefined;
  }
  const size = combiner.number({
    left: left.object.size,
    right: right.object.size,
    limits: integerLimits(combiner.left.analysis.types.size),
  });
  const block =
    known?.block ?? (isGeneral ? left.object : newObject('outside', grown.origin, grown.name, { size, isMoved: true }));
  combiner.blocks.set(left.object, { right: right.object, block });
  combiner.general.add(block);

  combiner.left.escape(pointerTo(left));
  combiner.right.escape(pointerTo(right));
  return combinePlaces(combiner, { ...left, object: block }, left, right);
}

function joinPlaces(combiner: Combiner, ours: readonly Place[], theirs: readonly Place[]): readonly Place[] {
  const partnerOf = (place: Place) => theirs.find((other) => isInSameArray(place, other));
  const paired = new Set(ours.map(partnerOf));
  const added = theirs.filter((place) => !paired.has(place));
  // A walk down a list meets a new object on each trip, so those are one unknown object from then on.
  const isPassing = (place: Place): boolean =>
    place.object.kind === 'outside' || place.object.id >= combiner.firstLocalObject;
  if (combiner.purpose === 'widen' && added.some(isPassing)) {
    const anywhere = somewhereAmong(
      combiner.left,
      [...ours, ...theirs],
      untestedInput(combiner.left, ours) ?? untestedInput(combiner.right, theirs),
    );
    combiner.general.add(anywhere.object);
    return [anywhere];
  }
  const places = [
    ...ours.map((place) => combinePlaces(combiner, place, place, partnerOf(place))),
    ...added.map((place) => combinePlaces(combiner, place, undefined, place)),
  ];
  const limited = limitPlaces(combiner.left, places);
  const [only] = limited;
  if (only && !places.includes(only)) combiner.general.add(only.object);
  return limited;
}

function matchPlaces(combiner: Combiner, ours: readonly Place[], theirs: readonly Place[]): void {
  const anywhere = ours.find((place) => combiner.general.has(place.object))?.object;
  if (anywhere?.size) combiner.lose();
  if (ours !== theirs && ours.length > 1 && !combiner.general.has(ours)) combiner.lose();
  for (const place of theirs) {
    const { object } = place;
    const partner = ours.includes(place) ? place : ours.find((other) => isInSameArray(place, other));
    if (anywhere && (!anywhere.isReadOnly || (object === anywhere && partner === place))) {
      if (!object.isReadOnly && !combiner.left.isExposed(object) && object.id < combiner.firstLocalObject)
        combiner.lose();
    } else if (partner && !anywhere) combinePlaces(combiner, partner, partner, place);
    else if (!anywhere || !isCoveredText(anywhere, place)) combiner.lose();
  }
}

function isCoveredText(anywhere: Place['object'], place: Place): boolean {
  const length = fixedLength(place);
  return length !== undefined && anywhere.textLength !== undefined && contains(anywhere.textLength, length);
}

function combinePlaces(combiner: Combiner, model: Place, left: Place | undefined, right: Place | undefined): Place {
  const limits = combiner.left.analysis.offsets;
  if (right?.overrun && !left?.overrun) combiner.lose();
  const start = combiner.number({ left: left && arrayStart(left), right: right && arrayStart(right), limits });
  const inside = (place: Place | undefined) => place && subtract(place.offset, arrayStart(place));
  const offset = add(start, combiner.number({ left: inside(left), right: inside(right), limits }));
  const isInOneTable = !left || !right || left.window?.expression === right.window?.expression;
  return {
    object: model.object,
    offset,
    window: model.window && { ...model.window, start, table: isInOneTable ? model.window.table : undefined },
    overrun: right?.overrun ?? left?.overrun,
  };
}
