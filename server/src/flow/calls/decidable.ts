// Which of a summary's requirements are worth working out at a call.
import { LIBRARY } from '../../libc/functions.js';
import { add, ZERO } from '../../ranges/linear.js';
import { mayOverflow } from '../../summaries/requirements.js';
import { type FunctionSummary, type Requirement, type Spot, STORE } from '../../summaries/summary.js';
import type { CallSite } from '../library/site.js';
import { arrayEnd } from '../state/objects.js';
import { onlyPlace, type Place, placesOf, UNKNOWN } from '../state/values.js';
import { Importer } from '../summary/import.js';

export function decidable(site: CallSite, summary: FunctionSummary): Requirement[] {
  if (summary.requires.length === 0) return [];
  const importer = new Importer(site.state.copy(), summary, site);
  return summary.requires.filter(
    (requirement) =>
      // What only goes to a stream is checked on the call itself, unless it must be passed further up.
      (site.state.analysis.plan.goal === 'summary' || mayOverflow(requirement)) &&
      !isWithinItsSize(site, summary, requirement) &&
      !isOfUnknownMemory(importer, requirement),
  );
}

/** The function is told the size: it was checked on its own against such a size, and no loop's summary is as exact. */
function isWithinItsSize(
  { state, given }: CallSite,
  { symbols }: FunctionSummary,
  { name, hasSizeBeside, values: [address] }: Requirement,
): boolean {
  const [spot, other] = name === STORE && hasSizeBeside && address?.kind === 'pointer' ? address.spots : [];
  const definition = spot && !spot.window && !other ? symbols[spot.object] : undefined;
  if (definition?.kind !== 'computed' || definition.step.kind !== 'argument') return false;
  const start = onlyPlace(given[definition.step.index]?.value ?? UNKNOWN);
  const [end, size] = [start && arrayEnd(start), given[definition.step.index + 1]?.value];
  return (
    end !== undefined &&
    size?.kind === 'integer' &&
    state.knowledge.isOrdered(add(start?.offset ?? ZERO, size.linear), end)
  );
}

/** A store or a copy into memory of no known size, from where nothing can go wrong either. */
function isOfUnknownMemory(importer: Importer, { name, values }: Requirement): boolean {
  const kind = name === STORE ? 'fill' : LIBRARY.get(name)?.kind;
  const copiesText = kind === 'copy-string' || kind === 'copy-padded';
  if (!copiesText && kind !== 'copy-bytes' && kind !== 'fill') return false;
  const { state } = importer;
  const [targets = [], ...sources] = values.flatMap((datum) => (datum.kind === 'pointer' ? [datum.spots] : []));
  const placesAt = ({ object }: Spot): readonly Place[] => placesOf(importer.symbol(object));
  const isUpToCaller = ({ object }: Place): boolean => state.analysis.trail?.isGiven(object) === true;
  const hasSize = (spot: Spot): boolean =>
    spot.window !== undefined || placesAt(spot).some((place) => arrayEnd(place) ?? isUpToCaller(place));
  if (values[0]?.kind !== 'pointer' || targets.some(hasSize)) return false;
  const written = targets.flatMap(placesAt).map(({ object }) => object);
  const mayLackNul = ({ object, window }: Place): boolean => {
    const { runs } = state.contentsOf(object);
    const isOpen = runs.some(({ cause }) => cause) && runs.every((run) => run.kind !== 'zero');
    return isOpen || (object.nonstring ?? window?.member?.attributes.nonstring) !== undefined;
  };
  return !sources
    .flat()
    .some(
      (spot) =>
        (copiesText ? placesAt(spot).some(mayLackNul) : hasSize(spot)) ||
        placesAt(spot).some(({ object }) => written.includes(object)),
    );
}
