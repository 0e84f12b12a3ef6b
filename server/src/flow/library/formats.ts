// Finds the formats that an argument can be, and gathers what their pieces write.
import type { StringLiteral } from '../../c/tree.js';
import type { Piece } from '../../format/piece.js';
import { add, constant, equal, fresh, type Linear, plus, ZERO } from '../../ranges/linear.js';
import { upTo } from '../../ranges/range.js';
import type { FormatAlternative, FormatFact, PieceFact } from '../facts.js';
import { compare, isExcess, readingFor } from '../judge/fit.js';
import { quantityOf } from '../judge/quantities.js';
import { hullOf } from '../memory/alternatives.js';
import { isZero } from '../state/contents.js';
import type { Place } from '../state/values.js';
import type { CallSite } from './site.js';
import { anyLength } from './writing.js';

export interface Formats {
  readonly literals: readonly StringLiteral[];
  /** False if it may also be something else. */
  readonly isComplete: boolean;
}

export function formatsOf(site: CallSite, index: number): Formats {
  const places = site.places(index);
  const own = places.map((place) => literalAt(site, place));
  const likely = places
    .flatMap((place) => (equal(place.offset, ZERO) ? (place.object.likely ?? []) : []))
    .map((place) => literalAt(site, place));
  const literals = [...new Set([...own, ...likely])].filter((literal) => literal !== undefined);
  if (own.includes(undefined)) site.readUnlisted(site.argument(index), site.unit);
  return { literals, isComplete: own.length > 0 && !own.includes(undefined) };
}

function literalAt({ state, unit }: CallSite, { object, offset }: Place): StringLiteral | undefined {
  if (object.origin.kind === 'literal') return equal(offset, ZERO) ? object.origin.literal : undefined;
  const { runs } = state.contentsOf(object);
  const run = runs.find(({ spelling, from }) => spelling && equal(from, offset) && equal(spelling.base, offset));
  const literal = run?.spelling?.literal;
  const isWhole = run && literal && equal(run.to, plus(offset, literal.units.length * unit));
  return isWhole && isZero(state.knowledge, runs, run.to, unit) ? literal : undefined;
}

export interface SizedPiece {
  readonly fact: PieceFact;
  readonly size: Linear;
}

export interface SizedFormat {
  readonly literal: StringLiteral;
  readonly pieces: readonly SizedPiece[];
  readonly total: Linear;
}

export function sizedFormat(literal: StringLiteral, pieces: readonly SizedPiece[]): SizedFormat {
  return { literal, pieces, total: pieces.reduce((sum, piece) => add(sum, piece.size), ZERO) };
}

/** A piece that takes no argument. */
export function plainPiece(site: CallSite, piece: Piece, size: Linear = constant(piece.end - piece.start)): SizedPiece {
  const bytes = quantityOf(site.state, size, { expect: 'most' });
  return {
    size,
    fact: {
      piece,
      bytes,
      longest: undefined,
      argument: undefined,
      width: undefined,
      precision: undefined,
      store: undefined,
    },
  };
}

/** The length of the output, whichever format it is. */
export function totalOf(site: CallSite, sized: readonly SizedFormat[], isComplete: boolean): Linear {
  const [first] = sized;
  if (first === undefined) return anyLength(site);
  if (isComplete && sized.every((each) => equal(each.total, first.total))) return first.total;
  const range = hullOf(
    site.state,
    sized.map((each) => ({ linear: each.total })),
  );
  return fresh(isComplete ? range : upTo(0n, site.state.analysis.offsets.max, range.high), { isLength: true });
}

export interface FormatUse {
  readonly family: FormatFact['family'];
  readonly index: number;
  readonly firstArgument: number | undefined;
  readonly total: Linear;
  /** The room that the output does not fit, in bytes, if there is one. */
  readonly exceeded?: { readonly room: Linear; readonly place: Place | undefined } | undefined;
}

export function noteFormat(site: CallSite, sized: readonly SizedFormat[], use: FormatUse): void {
  const argument = site.argument(use.index);
  const expected = ({ pieces }: SizedFormat): bigint =>
    pieces.reduce((sum, piece) => sum + piece.fact.bytes.expected, 0n);
  const alternatives = [...sized]
    .sort((a, b) => Number(expected(b) - expected(a)))
    .map(
      (each): FormatAlternative => ({
        literal: each.literal,
        pieces: each.pieces.map((piece) => piece.fact),
        firstExcess: firstExcess(site, each, use),
      }),
    );
  const skipped = site.call.arguments.indexOf(argument.expression) - use.index;
  site.format = {
    family: use.family,
    argument: argument.expression,
    isNull: site.isNull(argument),
    firstArgument: use.firstArgument === undefined ? undefined : use.firstArgument + skipped,
    alternatives,
    output: quantityOf(site.state, use.total, { expect: 'most' }),
  };
}

function firstExcess(site: CallSite, { pieces }: SizedFormat, { exceeded }: FormatUse): number | undefined {
  if (exceeded === undefined) return undefined;
  const reading = readingFor(site.state, { bytes: ZERO }, exceeded.place);
  const isPast = (length: Linear): boolean => {
    const { verdict } = compare(site.state, site.bytes(length), exceeded.room, reading, exceeded.place);
    return isExcess({ verdict });
  };
  let length = ZERO;
  for (const [index, piece] of pieces.entries()) {
    length = add(length, piece.size);
    if (isPast(length)) return index;
  }
  return isPast(plus(length, 1n)) ? pieces.length : undefined;
}
