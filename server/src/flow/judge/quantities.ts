// Turns linear expressions into the numbers, formulas and reasons that facts hold.
import type { Expression } from '../../c/tree.js';
import { clamp, greatest } from '../../ranges/bigint.js';
import { type Reading, shortfallReading } from '../../ranges/bounds.js';
import type { Knowledge } from '../../ranges/knowledge.js';
import { equal, formulaOf, type Linear, scale, subtract } from '../../ranges/linear.js';
import { withoutAccidents } from '../../ranges/optimism.js';
import { isStrong } from '../../ranges/range.js';
import type { Reason } from '../../ranges/reason.js';
import type { Buffer, Quantity } from '../facts.js';
import { arrayName, originOf, pointerName } from '../memory/naming.js';
import { arrayEnd, arrayStart } from '../state/objects.js';
import type { State } from '../state/state.js';
import type { Place } from '../state/values.js';

export interface QuantityOptions {
  /** `most` for a need, `least` for a room. */
  readonly expect: 'most' | 'least';
  readonly reasons?: readonly (Reason | undefined)[] | undefined;
  readonly reading?: Reading | undefined;
}

export function quantityOf(state: State, linear: Linear, options: QuantityOptions): Quantity {
  const given = options.reasons ?? [];
  if (linear.terms.length === 0) {
    const value = greatest(0n, linear.constant);
    return { min: value, max: value, expected: value, formula: undefined, reasons: distinctReasons(given) };
  }
  const range = state.knowledge.rangeOf(linear);
  const [min, max] = [greatest(0n, range.min), greatest(0n, range.max)];
  const knowledge = withoutAccidents(state.knowledge, linear);
  const resolved = knowledge.resolve(linear);
  const direction = options.expect === 'most' ? 1n : -1n;
  const { high } = knowledge.expectedMax(scale(resolved, direction), options.reading ?? shortfallReading);
  const expected = clamp(high ? high.value * direction : direction > 0n ? min : max, min, max);
  const isUnbounded = isBoundless(state, max);
  const isStated = resolved.terms.every(({ atom }) => isStrong(knowledge.rangeOfAtom(atom).high));
  return {
    min,
    max: isUnbounded ? null : max,
    expected,
    formula: isStated && (high !== undefined || direction > 0n) && !isUnbounded ? undefined : formulaOf(resolved),
    reasons: distinctReasons([high?.reason, ...reasonsOf(knowledge, scale(resolved, direction)), ...given]),
  };
}

function reasonsOf(knowledge: Knowledge, linear: Linear): (Reason | undefined)[] {
  return linear.terms.map(({ atom, factor }) => knowledge.rangeOfAtom(atom)[factor > 0n ? 'high' : 'low']?.reason);
}

export function distinctReasons(reasons: readonly (Reason | undefined)[]): Reason[] {
  const distinct: Reason[] = [];
  for (const reason of reasons) {
    const isKnown = (other: Reason) =>
      other.at.first === reason?.at.first && other.at.last === reason.at.last && other.kind === reason.kind;
    if (reason && !distinct.some(isKnown)) distinct.push(reason);
  }
  return distinct;
}

/** `pointer` names it where the array has no name of its own. */
export function bufferAt(state: State, place: Place, pointer?: Expression): Buffer {
  const [start, end] = [arrayStart(place), arrayEnd(place)];
  return {
    name:
      pointer && place.window === undefined && place.object.origin.kind === 'allocation'
        ? pointerName(pointer)
        : arrayName(place),
    size: end && quantityOf(state, subtract(end, start), { expect: 'least' }),
    atStart: equal(place.offset, start),
    origin: originOf(place),
  };
}

export const unknownBuffer = (name: string): Buffer => ({
  name,
  size: undefined,
  atStart: false,
  origin: { kind: 'unknown' },
});

/** A limit this large comes only from the size of the address space. */
export const isBoundless = (state: State, max: bigint): boolean => max > state.analysis.offsets.max / 4n;
