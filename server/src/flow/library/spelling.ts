// Keeps the very text that a call builds from known pieces, so that it can serve as a format:
//   snprintf(format, sizeof format, "%%%ds", 24);   // "%24s"
import type { Call, StringLiteral } from '../../c/tree.js';
import { equal, plus } from '../../ranges/linear.js';
import type { PieceFact } from '../facts.js';
import { isZero } from '../state/contents.js';
import { onlyPlace, type Place } from '../state/values.js';
import type { CallSite } from './site.js';

/** Other text is not kept, since paths that spell it differently could no longer be merged without loss. */
const PART_OF_A_FORMAT = /%|^\d+$/;
const LONGEST_KEPT = 256;

/** One literal for each text that a call builds, so that paths which build the same agree. */
const literals = new WeakMap<Call, Map<string, StringLiteral>>();

/** The narrow string at a place, if all of it is known. */
export function spellingAt({ state, unit }: CallSite, place: Place | undefined): string | undefined {
  if (place === undefined || unit !== 1) return undefined;
  const { runs } = state.contentsOf(place.object);
  if (isZero(state.knowledge, runs, place.offset, 1)) return '';
  const run = runs.find(
    ({ spelling, from }) => spelling && equal(from, place.offset) && equal(spelling.base, place.offset),
  );
  const units = run?.unit === 1 ? run.spelling?.literal.units : undefined;
  if (run === undefined || units === undefined || units.length > LONGEST_KEPT) return undefined;
  const isWhole = equal(run.to, plus(place.offset, units.length)) && isZero(state.knowledge, runs, run.to, 1);
  return isWhole ? textOf(units) : undefined;
}

const textOf = (units: readonly number[]): string => String.fromCharCode(...units.map((unit) => unit & 0xff));

/** After a call has left a string in argument 0: says that it is this text, if it is that long. */
export function spell(site: CallSite, text: string): void {
  const { state, call } = site;
  const place = onlyPlace(site.argument(0).value);
  if (place === undefined || text.length > LONGEST_KEPT || !PART_OF_A_FORMAT.test(text)) return;
  const contents = state.contentsOf(place.object);
  const end = plus(place.offset, text.length);
  const run = contents.runs.find(
    (each) => each.kind === 'text' && each.unit === 1 && equal(each.from, place.offset) && equal(each.to, end),
  );
  if (run === undefined) return;
  const spelled = { ...run, spelling: { literal: literalOf(site, call, text), base: place.offset } };
  state.memory.set(place.object, { ...contents, runs: contents.runs.map((each) => (each === run ? spelled : each)) });
}

function literalOf({ state }: CallSite, call: Call, text: string): StringLiteral {
  const ofCall = literals.get(call) ?? new Map<string, StringLiteral>();
  const literal = ofCall.get(text) ?? {
    kind: 'string',
    first: call.first,
    last: call.last,
    type: { kind: 'array', element: state.analysis.types.char, length: text.length + 1, lengthExpression: undefined },
    units: [...text].map((character) => character.charCodeAt(0)),
    tokens: [],
  };
  literals.set(call, ofCall.set(text, literal));
  return literal;
}

/** After `sprintf` or one of its kin. */
export function spellOutput(site: CallSite): void {
  const [format, other] = site.format?.alternatives ?? [];
  if (format === undefined || other || site.unit !== 1 || site.format?.output.min !== site.format?.output.max) return;
  const parts = format.pieces.map((piece) => spellingOfPiece(site, format.literal, piece));
  if (!parts.includes(undefined)) spell(site, parts.join(''));
}

function spellingOfPiece(site: CallSite, { units }: StringLiteral, fact: PieceFact): string | undefined {
  const { piece, argument } = fact;
  if (piece.kind === 'text')
    return piece.end - piece.start > LONGEST_KEPT ? undefined : textOf(units.slice(piece.start, piece.end));
  if (piece.kind === 'invalid' || fact.width || fact.precision) return undefined;
  if (piece.conversion === '%') return '%';
  if (argument?.values.kind === 'integer')
    return argument.values.min === argument.values.max ? fact.longest : undefined;
  const given =
    piece.text === '%s' ? site.given.find(({ expression }) => expression === argument?.expression) : undefined;
  return given && spellingAt(site, onlyPlace(given.value));
}
