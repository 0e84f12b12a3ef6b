// An allocation wrapper may give one of several blocks, and its fallback is no sign of the room in the others.
import { constantOf } from '../../ranges/linear.js';
import type { Place } from '../state/values.js';

/** As `strdup("")` is, or the `malloc(1)` for a size of 0, or any block beside memory of unknown size. */
export function isFallback(place: Place, others: readonly Place[]): boolean {
  if (place.object.kind !== 'heap') return false;
  const size = fixedSize(place);
  return others.some((other) => {
    const { kind } = other.object;
    if (kind === 'outside' && !other.object.size) return true;
    return size !== undefined && (kind === 'heap' || kind === 'outside') && (fixedSize(other) ?? Infinity) > size;
  });
}

const fixedSize = ({ object }: Place): bigint | undefined => object.size && constantOf(object.size);

/** The same, where paths have been merged. Blocks of known size that the function allocated apart are its own choice. */
export function isFallbackAmong(place: Place, places: readonly Place[]): boolean {
  const callOf = ({ object: { origin } }: Place) => (origin.kind === 'allocation' ? origin.call : undefined);
  return isFallback(
    place,
    places.filter((other) => other !== place && (!other.object.size || callOf(other) === callOf(place))),
  );
}
