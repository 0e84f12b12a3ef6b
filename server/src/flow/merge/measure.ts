import { sizeOf } from '../../c/layout.js';
import { add, equal, type Linear, subtract, ZERO } from '../../ranges/linear.js';
import { type Evidence, isStrong, mapEvidence } from '../../ranges/range.js';
import { evaluate } from '../evaluate/expression.js';
import { rangeOfText, readText } from '../memory/strings.js';
import type { Walks } from '../plan/walks.js';
import { arrayEnd, arrayStart } from '../state/objects.js';
import type { State } from '../state/state.js';
import { onlyPlace } from '../state/values.js';

/**
 * Measures the strings that a loop walks, so that its tests of their characters say where in them it is. Gives their
 * lengths and ends, which its counters and cursors are likely not to pass.
 */
export function measureWalked(state: State, { strings, endsOnlyAtText }: Walks): Linear[] {
  return strings.flatMap((expression) => {
    const pointer = evaluate(state, expression);
    const place = onlyPlace(pointer);
    if (place === undefined || expression.type.kind !== 'pointer' || sizeOf(expression.type.to) !== 1) return [];
    const reader = { state, unit: 1, at: expression };
    // An array that is read only up to a count need not have a NUL.
    const isString =
      endsOnlyAtText ||
      arrayEnd(place) === undefined ||
      readText({ ...reader, state: state.copy() }, pointer).termination === 'terminated';
    if (!isString || (state.contentsOf(place.object).isBlank && state.contentsOf(place.object).runs.length === 0))
      return [];
    const { length } = readText(reader, pointer);
    const inside = subtract(place.offset, arrayStart(place));
    return equal(inside, ZERO) ? [length] : [length, add(inside, length)];
  });
}

/** How far a search for a character is expected to go in strings of these lengths, if it does not stop at their NUL. */
export function lastCharacter(state: State, lengths: readonly Linear[]): Evidence | undefined {
  const highs = lengths.map((length) => (length.terms.length > 0 ? rangeOfText(state, length).high : undefined));
  if (!highs.every(isStrong) || highs.some(({ reason }) => reason?.kind === 'constant')) return undefined;
  return mapEvidence(highs.sort((a, b) => Number(a.value - b.value))[0], (length) => length - 1n);
}
