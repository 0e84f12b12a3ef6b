import type { ArgumentFact, CallFact, PieceFact } from '../flow/facts.js';
import { locate } from '../preprocess/locate.js';
import type { Location } from '../preprocess/token.js';
import { encloses, narrowestAt } from './locations.js';
import { locateCallee, writtenAt } from './placement.js';

/** A directive of a call, with the places in the document that stand for it. */
export interface DirectiveSite {
  readonly fact: CallFact;
  readonly piece: PieceFact;
  /** Undefined if a macro or a header spells it. */
  readonly directive: Location | undefined;
  /** Its width, precision and value, as far as the user wrote them out. */
  readonly arguments: readonly Location[];
}

export function directiveSitesOf(fact: CallFact): DirectiveSite[] {
  const callee = locateCallee(fact.call.callee);
  // An argument in the body of the macro that makes the call has no place but the whole macro use.
  const placeOf = (argument: ArgumentFact | undefined) => {
    const location = argument && locate(argument.expression);
    return location?.path === callee.path && !encloses(location, callee) ? [location] : [];
  };
  return (fact.format?.alternatives ?? []).flatMap(({ literal, pieces }) =>
    pieces
      .filter(({ piece }) => piece.kind !== 'text')
      .map((piece) => {
        const written = writtenAt(literal, piece.piece.start, piece.piece.end);
        const directive = written?.path === callee.path ? written : undefined;
        return { fact, piece, directive, arguments: [piece.width, piece.precision, piece.argument].flatMap(placeOf) };
      }),
  );
}

export function locationsOf({ directive, arguments: others }: DirectiveSite): readonly Location[] {
  return directive ? [directive, ...others] : others;
}

/** The directive at the offset with its arguments, or the argument there with every directive that takes it. */
export function highlightsAt(calls: readonly CallFact[], offset: number): Location[] {
  const sites = calls.flatMap(directiveSitesOf);
  const chosen = narrowestAt(
    sites.flatMap(locationsOf).map((location) => ({ location })),
    offset,
  )?.location;
  const keyOf = ({ start, end }: Location) => `${start}-${end}`;
  if (!chosen) return [];
  const groups = sites.map(locationsOf).filter((group) => group.some((location) => keyOf(location) === keyOf(chosen)));
  const distinct = new Map(groups.flat().map((location) => [keyOf(location), location]));
  return distinct.size > 1 ? [...distinct.values()].sort((a, b) => a.start - b.start) : [];
}
