import { sizeOf } from '../../c/layout.js';
import type { Binary, ComparisonOperator } from '../../c/tree.js';
import type { CType } from '../../c/types.js';
import type { Span } from '../../preprocess/token.js';
import { gcd } from '../../ranges/bigint.js';
import {
  add,
  constant,
  divideExactly,
  equal,
  fresh,
  type Linear,
  ONE,
  scale,
  stride,
  substitute,
  subtract,
  ZERO,
} from '../../ranges/linear.js';
import { unstated } from '../../ranges/range.js';
import { checkMismatch } from '../judge/pointers.js';
import { mayAlias } from '../memory/forget.js';
import { arrayEnd, arrayStart } from '../state/objects.js';
import type { State } from '../state/state.js';
import { derived, textOf } from '../state/unknowns.js';
import { integer, onlyPlace, type Place, pointerTo, type PointerValue, startOf, type Value } from '../state/values.js';
import { comparisonTest, type Guard, unknownGuard } from './conditions.js';
import { arithmetic, modestMax, wrapped } from './integers.js';

/** GNU C counts `void` as one byte. */
function elementSize(pointerType: CType): number | undefined {
  if (pointerType.kind !== 'pointer') return undefined;
  return pointerType.to.kind === 'void' ? 1 : sizeOf(pointerType.to);
}

/** `pointer + index * direction` */
export function advance(
  state: State,
  pointer: PointerValue,
  type: CType,
  index: Value,
  direction: 1n | -1n,
  at: Span,
): PointerValue {
  const size = elementSize(type);
  const { offsets } = state.analysis;
  if (index.kind === 'integer' && index.linear.terms.length === 0 && index.linear.constant === 0n) return pointer;
  if (index.kind !== 'integer' || size === undefined) return moved(pointer, fresh(unstated(offsets.min, offsets.max)));
  const bytes = scale(unwrappedIndex(state, index.linear), BigInt(size) * direction);
  const result = withWindowsAlong(moved(pointer, bytes), bytes);
  const { overrun } = index;
  const places = result.places.map((place) => wrappedAround(state, overrun ? { ...place, overrun } : place, at));
  return { ...result, places };
}

/** A huge unsigned index can take an address all the way round, and back into its array: `(buf + 3)[SIZE_MAX]`. */
export function wrappedAround(state: State, place: Place, at: Span): Place {
  const end = place.offset.terms.length > 0 ? arrayEnd(place) : undefined;
  if (end === undefined) return place;
  const { knowledge, analysis } = state;
  const start = arrayStart(place);
  const inside = knowledge.resolve(subtract(place.offset, start));
  const step = gcd(stride(inside), inside.constant);
  const turn = step << BigInt(analysis.target.pointerSize * 8);
  const [passesEnd, passesStart] = [inside, subtract(end, place.offset)].map((way) => modestMax(state, way) >= turn);
  const mayWrap =
    (passesEnd && !knowledge.isOrdered(place.offset, end)) ||
    (passesStart && !knowledge.isOrdered(start, place.offset));
  const steps = mayWrap && step > 0n ? divideExactly(inside, step) : undefined;
  if (steps === undefined) return place;
  const signed = wrapped({ state, type: analysis.types.ptrdiff, at }, steps, undefined);
  return { ...place, offset: add(start, scale(signed, step)) };
}

/** A step by whole structs leads to the same member of another one. */
function withWindowsAlong(pointer: PointerValue, bytes: Linear): PointerValue {
  const isStepped = ({ window }: Place): boolean => {
    const whole = window?.member?.owner.size ?? 0;
    return (
      (whole > (window?.size ?? Infinity) || (whole === window?.size && window.table !== undefined)) &&
      divideExactly(
        substitute(bytes, ({ wraps }) => wraps?.value),
        BigInt(whole),
      ) !== undefined
    );
  };
  if (!pointer.places.some(isStepped)) return pointer;
  const along = (place: Place): Place =>
    place.window && isStepped(place)
      ? { ...place, window: { ...place.window, start: add(place.window.start, bytes) } }
      : place;
  return { ...pointer, places: pointer.places.map(along) };
}

export function moved(pointer: PointerValue, bytes: Linear): PointerValue {
  return { ...pointer, places: pointer.places.map((place) => ({ ...place, offset: add(place.offset, bytes) })) };
}

/**
 * Addresses wrap just as `size_t` does, so `s + (len - 1)` is `s + len - 1` whatever `len` is. A sum that may pass the
 * top stays wrapped: it can come out as 0.
 */
function unwrappedIndex({ analysis, knowledge }: State, index: Linear): Linear {
  const modulus = 1n << BigInt(analysis.target.pointerSize * 8);
  const linear = substitute(knowledge.resolve(index), (atom) => {
    const isUnbounded = atom.wraps?.modulus === modulus && knowledge.rangeOfAtom(atom).max > analysis.offsets.max;
    return isUnbounded && knowledge.rangeOf(atom.wraps.value).max < modulus ? atom.wraps.value : undefined;
  });
  return { constant: BigInt.asIntN(analysis.target.pointerSize * 8, linear.constant), terms: linear.terms };
}

export function subtractPointers(
  state: State,
  operation: Binary,
  left: PointerValue,
  right: PointerValue,
): Value | undefined {
  checkMismatch(state, operation, left, right);
  const [bytes, size] = [distance(state, left, right, operation, textOf(operation)), elementSize(operation.left.type)];
  if (bytes === undefined || !size || operation.type.kind !== 'integer') return undefined;
  const divisor = constant(size);
  const linear =
    divideExactly(bytes, divisor.constant) ??
    arithmetic({ state, type: operation.type, at: operation }, '/', bytes, divisor);
  return { ...integer(linear), overrun: onlyPlace(left)?.overrun ?? onlyPlace(right)?.overrun };
}

/** Two unknown pointers may be into one array, at a distance that is unknown but does not change. */
export function distance(state: State, left: Value, right: Value, at: Span, name?: () => string): Linear | undefined {
  const [a, b] = [onlyPlace(left), onlyPlace(right)];
  if (a === undefined || b === undefined) return undefined;
  const inside = subtract(a.offset, b.offset);
  if (a.object === b.object) return inside;
  if (a.object.kind !== 'outside' && b.object.kind !== 'outside') return undefined;
  const [first, second] = a.object.id > b.object.id ? [b.object, a.object] : [a.object, b.object];
  const { offsets: limits, trail } = state.analysis;
  const label = second === a.object && equal(inside, ZERO) ? name : undefined;
  const gap = derived(
    state,
    { operation: `gap ${first.id} ${second.id}`, operands: [], limits, label },
    unstated(limits.min, limits.max),
  );
  if (trail?.isShared(first) && trail.isShared(second))
    trail.note(integer(gap), { kind: 'distance' }, [pointerTo(startOf(second)), pointerTo(startOf(first))], at);
  return second === a.object ? add(inside, gap) : subtract(inside, gap);
}

export function comparePointers(
  state: State,
  comparison: Binary,
  operator: ComparisonOperator,
  left: PointerValue,
  right: PointerValue,
): Guard {
  const isEquality = operator === '==' || operator === '!=';
  if (!isEquality) checkMismatch(state, comparison, left, right);
  const isNull = (pointer: PointerValue): boolean => state.knowledge.valueOf(pointer.isSet) === 0n;
  if (isEquality && (isNull(left) || isNull(right)))
    return comparisonTest(operator, add(left.isSet, right.isSet), comparison);
  const isSet = (pointer: PointerValue): boolean => state.knowledge.valueOf(pointer.isSet) === 1n;
  const areApart = left.places.every((a) => right.places.every((b) => isApart(state, a, b)));
  if (isEquality && areApart && (isSet(left) || isSet(right))) return comparisonTest(operator, ONE, comparison);
  const bytes = distance(state, left, right, comparison);
  if (bytes === undefined) return unknownGuard(comparison);
  const guard = comparisonTest(operator, bytes, comparison);
  const mayBeNull = [left, right].some((pointer) => !isSet(pointer) && onlyPlace(pointer)?.object.kind !== 'outside');
  return isEquality && mayBeNull && left.isSet !== right.isSet ? unknownGuard(comparison) : guard;
}

/** The compiler may store equal literals once. */
function isApart(state: State, { object: a }: Place, { object: b }: Place): boolean {
  if (a === b || (a.kind === 'literal' && b.kind === 'literal')) return false;
  const isReachable = (object: Place['object']): boolean => object.isReadOnly === true || state.isExposed(object);
  return !(mayAlias(a, b) && isReachable(a) && isReachable(b));
}
