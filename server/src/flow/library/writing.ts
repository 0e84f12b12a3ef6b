// What the calls that write strings share.
import type { Count } from '../../format/argument.js';
import { least, magnitude } from '../../ranges/bigint.js';
import { shortfallReading } from '../../ranges/bounds.js';
import { add, fresh, type Linear, ONE, plus, subtract } from '../../ranges/linear.js';
import { isStrong } from '../../ranges/range.js';
import { because, type Reason } from '../../ranges/reason.js';
import { noteClear, noteHazard } from '../judge/hazards.js';
import { overwrite } from '../memory/store.js';
import { isBoundless } from '../judge/quantities.js';
import { shorterOf, unknownLength } from '../memory/strings.js';
import { type Run, staleMark, stringRuns } from '../state/contents.js';
import { type Argument, isInSameArray, onlyPlace, type Place, placesOf } from '../state/values.js';
import type { CallSite } from './site.js';

/** Leaves a string of that many characters at the places, or an unknown one if the call has overflowed. */
export function leaveString(
  site: CallSite,
  places: readonly Place[],
  length: Linear,
  { hasInnerNul = false, mayFill = false } = {},
): void {
  const { state, unit, cause } = site;
  if (site.forgetsResult) return leaveUnknown(site, places);
  const bytes = site.bytes(length);
  const runs = (from: Linear): Run[] =>
    stringRuns(from, bytes, unit, { cause, mayFill }).filter((run) => !hasInnerNul || run.kind === 'zero');
  overwrite(state, places, { size: plus(bytes, unit), result: (from) => ({ runs: runs(from) }) });
}

/** Leaves something unknown, of which the array's size is no evidence. */
export function leaveUnknown(site: CallSite, places: readonly Place[], size?: Linear): void {
  overwrite(site.state, places, { size, result: (from) => ({ runs: [staleMark(from)], isBlank: false }) });
}

export const anyLength = (site: CallSite): Linear => fresh(unknownLength(site), { isLength: true });

export function boundReason({ call, name }: CallSite): Reason {
  return because('write', call, () => `'${name}' may store that much`);
}

export const canWrite = (site: CallSite, bound: Linear): boolean => site.state.knowledge.isOrdered(ONE, bound);

export interface Stretch {
  readonly argument: Argument;
  readonly size: Linear;
  /** It is a string, so its size is unknown unless something is known of it. */
  readonly isString?: boolean;
}

/** Notes the sources that overlap the destination. */
export function checkOverlap(site: CallSite, destination: Stretch, sources: readonly Stretch[]): void {
  const overlaps = sources.flatMap((source) => {
    const bytes = overlapOf(site, destination, source);
    return bytes ? [{ source, bytes }] : [];
  });
  const [first] = overlaps;
  if (first === undefined) {
    // A helper may return either its argument or a copy, by a test that is out of sight.
    const written = onlyPlace(destination.argument.value)?.object;
    const isCopy = ({ object }: Place): boolean =>
      object !== written && (object.kind === 'heap' || (object.kind === 'outside' && !object.isParameter));
    if (sources.some(({ argument }) => placesOf(argument.value).some(isCopy)))
      noteClear(site.state, site.call, 'overlap');
    return;
  }
  const marked = [destination, ...overlaps.map(({ source }) => source)].map((each) => each.argument.expression);
  noteHazard(site.state, site.call, { kind: 'overlap', call: site.call, arguments: marked, bytes: first.bytes });
}

/** `strcpy(s, s + 1)` overlaps for all but the shortest strings. From this far apart, they may be two fields. */
const NEAR = 8n;

function overlapOf({ state }: CallSite, destination: Stretch, source: Stretch): Count | undefined {
  const { knowledge } = state;
  const [to, from] = [onlyPlace(destination.argument.value), onlyPlace(source.argument.value)];
  if (!to || !from || to.object !== from.object || (to.window && from.window && !isInSameArray(to, from)))
    return undefined;
  // Each is how far one stretch runs past the start of the other.
  const reaches = [
    subtract(add(to.offset, destination.size), from.offset),
    subtract(add(from.offset, source.size), to.offset),
  ];
  const parts = [...reaches, destination.size, source.size];
  const ranges = parts.map((part) => knowledge.rangeOf(part));
  const [min, max] = [ranges.map((range) => range.min).reduce(least), ranges.map((range) => range.max).reduce(least)];
  if (max <= 0n) return undefined;
  const gap = knowledge.valueOf(subtract(from.offset, to.offset));
  const isExpected = (part: Linear): boolean => {
    const { high } = knowledge.expectedMax(part, shortfallReading);
    return high !== undefined && high.value > 0n && (isStrong(high) || knowledge.isOrdered(ONE, part));
  };
  const nearest = gap ?? knowledge.rangeOf(subtract(from.offset, to.offset)).min;
  const isShift = source.isString === true && magnitude(nearest) <= NEAR && (gap !== undefined || nearest >= 0n);
  const isLikely = gap !== undefined && (gap === 0n || parts.every(isExpected));
  if (min <= 0n && !isLikely && !isShift) return undefined;
  return { min: min > 0n ? min : 0n, max: isBoundless(state, max) ? null : max };
}

/** A string of unknown length that is cut to a bound is expected to reach it, as far as later overflows go. */
export function cutTo(site: CallSite, length: Linear, limit: Linear): Linear {
  const { state, call, name } = site;
  const isUnknownText =
    isBoundless(state, state.knowledge.rangeOf(length).max) &&
    (site.format?.alternatives.length !== 0 || site.given.at(-1)?.value.kind === 'list');
  return shorterOf(
    state,
    length,
    limit,
    isUnknownText ? because('bound', call, () => `'${name}' may leave that much`) : undefined,
  );
}
