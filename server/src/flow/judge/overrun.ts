// Follows the result of an `snprintf` that may have cut its output. It goes by the guaranteed range at both levels.
import type { Binary, Call, Expression } from '../../c/tree.js';
import { shortfallReading } from '../../ranges/bounds.js';
import { add, constantOf, equal, type Linear, plus, subtract } from '../../ranges/linear.js';
import { withoutAccidents } from '../../ranges/optimism.js';
import { isStrong } from '../../ranges/range.js';
import { arrayEnd, hasExactEnd } from '../state/objects.js';
import type { State } from '../state/state.js';
import {
  type Argument,
  type IntegerValue,
  isInSameArray,
  type Overrun,
  type Place,
  placesOf,
} from '../state/values.js';
import { noteHazard } from './hazards.js';
import { bufferAt } from './quantities.js';

/** `call` takes the pointer as an argument. With none, the byte there is read or written. */
export function checkOffset(state: State, places: readonly Place[], use: Expression, call: Call | undefined): void {
  const [place] = places;
  if (place?.overrun === undefined || places.length > 1) return;
  if (mayPassEnd(state, place, call ? place.offset : plus(place.offset, 1n), place.overrun)) {
    noteHazard(state, use, {
      kind: 'result-used',
      source: place.overrun.source,
      use,
      call,
      role: 'offset',
      buffer: bufferAt(state, place),
    });
  }
}

const RESIZING_NAME = /realloc|resize|grow|reserve|expand/i;

/** A function that is given the buffer and the result takes them for a pointer and a length, unless it makes room. */
export function checkArguments(state: State, call: Call, given: readonly Argument[]): void {
  if (state.analysis.observations.overruns.size === 0) return;
  if (call.callee.kind === 'function' && RESIZING_NAME.test(call.callee.symbol.name)) return;
  const numbers = given.flatMap(({ value }) => (value.kind === 'integer' ? value : []));
  const movesNothing =
    numbers.some((number) => state.knowledge.valueOf(number.linear) === 0n && number.linear.terms.length === 0) &&
    numbers.length === 1;
  for (const { expression, value } of given) {
    if (value.kind === 'pointer' && !movesNothing) checkOffset(state, value.places, expression, call);
    if (value.kind !== 'integer' || value.overrun === undefined) continue;
    const { overrun } = value;
    // With the bound as well, the function can tell that the output was cut.
    const bound = withoutAccidents(state.knowledge, overrun.bound).resolve(overrun.bound);
    if (numbers.some(({ linear }) => equal(linear, overrun.bound) || equal(linear, bound))) continue;
    const place = given
      .flatMap((other) => placesOf(other.value))
      .find((each) => isInSameArray(each, overrun.destination));
    if (place === undefined || place.overrun || !mayPassEnd(state, place, add(place.offset, value.linear), overrun))
      continue;
    noteHazard(state, expression, {
      kind: 'result-used',
      source: overrun.source,
      use: expression,
      call,
      role: 'length',
      buffer: bufferAt(state, place),
    });
  }
}

function mayPassEnd(state: State, place: Place, reach: Linear, { source, destination, bound }: Overrun): boolean {
  const tested = state.analysis.observations.overruns.get(source);
  if (!isInSameArray(place, destination) || tested === 'variable') return false;
  const ends = [add(destination.offset, bound), arrayEnd(place)].filter((end) => end !== undefined);
  const isInside = (end: Linear): boolean => {
    const excess = subtract(reach, end);
    const knowledge = withoutAccidents(state.knowledge, excess);
    if (knowledge.isOrdered(reach, end)) return true;
    // That a test's limit was lost where paths met says nothing against it. Only one that is seen to be too high does.
    const { high } = knowledge.expectedMax(excess, shortfallReading);
    return tested === 'constant' && !(isStrong(high) && high.value > 0n && high.reason?.kind === 'guard');
  };
  // A constant bound on a buffer of unknown size may be only a field's width.
  if (!hasExactEnd(place) && arrayEnd(place) === undefined && bound.terms.length === 0) return false;
  return !ends.some(isInside);
}

/** `n > size` lets `n == size` pass, where the last character was cut. */
export function checkResultTest(state: State, comparison: Binary, left: IntegerValue, right: IntegerValue): void {
  const { operator } = comparison;
  if ((left.overrun ?? right.overrun) === undefined || operator === '==' || operator === '!=') return;
  for (const overrun of new Set([left.overrun, right.overrun])) {
    if (overrun === undefined) continue;
    const limit = overrun === left.overrun ? right : left;
    const { overruns } = state.analysis.observations;
    if (limit.linear.terms.length > 0) overruns.set(overrun.source, 'variable');
    else if (limit.linear.constant > 1n && overruns.get(overrun.source) !== 'variable')
      overruns.set(overrun.source, 'constant');
    const excess = subtract(overrun.result, overrun.bound);
    const difference = subtract(left.linear, right.linear);
    const knowledge = withoutAccidents(state.knowledge, difference, excess);
    const offsetFrom = (tested: Linear) => constantOf(knowledge.resolve(subtract(tested, excess)));
    // The test parts `excess <= 0` from `excess >= 1`, where it should part -1 from 0.
    const [resultOnLeft, resultOnRight] = [difference, subtract(right.linear, left.linear)].map(offsetFrom);
    const isGreater = operator === '>' || operator === '<=';
    const isOperatorWrong = (isGreater ? resultOnLeft : resultOnRight) === 0n;
    const isLate = isOperatorWrong || (isGreater ? resultOnRight : resultOnLeft) === -1n;
    const { min, max } = knowledge.rangeOf(excess);
    if (isLate && min <= 0n && max >= 0n)
      noteHazard(state, comparison, { kind: 'result-tested', source: overrun.source, comparison, isOperatorWrong });
  }
}

/** Notes that the call's result may pass its bound. */
export function overrunOf({ analysis }: State, overrun: Overrun): Overrun {
  const { overruns } = analysis.observations;
  if (!overruns.has(overrun.source)) overruns.set(overrun.source, 'nothing');
  return overrun;
}
