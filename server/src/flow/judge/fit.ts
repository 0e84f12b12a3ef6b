// Judges bytes needed against bytes available, as one expression, so that what the two share cancels.
import type { Expression } from '../../c/tree.js';
import { sourceText } from '../../preprocess/locate.js';
import { clamp, greatest } from '../../ranges/bigint.js';
import { lenientReading, type Reading, withWholeRest } from '../../ranges/bounds.js';
import {
  assumptionsOf,
  constantOf,
  equal,
  factorOf,
  isCarried,
  type Linear,
  ONE,
  plus,
  substitute,
  subtract,
  ZERO,
} from '../../ranges/linear.js';
import { withoutAccidents } from '../../ranges/optimism.js';
import { evidence, isStrong } from '../../ranges/range.js';
import type { Reason } from '../../ranges/reason.js';
import type { Access, Fit, Verdict } from '../facts.js';
import { declarationOf } from '../memory/naming.js';
import { arrayEnd, arrayStart, hasExactEnd } from '../state/objects.js';
import type { State } from '../state/state.js';
import { type Place, placesOf, type Value } from '../state/values.js';
import { isFallbackAmong } from './fallback.js';
import { mergeFits } from './merge-facts.js';
import { obstacleAtStart, obstacleTo } from './obstacle.js';
import { bufferAt, quantityOf, unknownBuffer } from './quantities.js';

export interface Need {
  readonly bytes: Linear;
  readonly reasons?: readonly (Reason | undefined)[];
  /** The part of it that is the destination's own string, as in `strcat`. */
  readonly existing?: Linear;
}

/** Fits are known by their needs, which last when a verdict is weakened. */
const FAILING_BY_A_CONSTANT = new WeakSet<Fit['need']>();

/** Such a fit fails whatever guards say, so no other path can excuse it. */
export const failsByConstant = ({ need }: Fit): boolean => FAILING_BY_A_CONSTANT.has(need);

/** An excess this large comes from a size that has gone below zero, which a guard may well have brought about. */
const WRAPPED = 1n << 30n;

export const isExcess = (fit: Pick<Fit, 'verdict'> | undefined): boolean =>
  fit?.verdict === 'exceeds' || fit?.verdict === 'may-exceed';

export const excused = (fit: Fit): Fit => ({ ...fit, verdict: 'unknown', shortfall: 0n });

/** `place` is the destination, where there is one. */
export function judge(
  state: State,
  need: Need,
  room: Linear | undefined,
  place?: Place,
  reading = accessReading(state, need, place),
): Fit {
  const { verdict, shortfall, reason } = room ? compare(state, need.bytes, room, reading, place) : UNDECIDED;
  const reasons = [...(need.reasons ?? []), reason?.kind === 'guard' && room?.terms.length ? reason : undefined];

  const needed = quantityOf(state, need.bytes, { expect: 'most', reasons, reading });
  const available = room && quantityOf(state, room, { expect: 'least', reading });
  // Where only a relation shows the shortfall, the room on its own seems to be ample.
  const isRelative = available !== undefined && shortfall > 0n && available.expected >= needed.expected;
  const fit = {
    verdict,
    shortfall,
    need: needed,
    room: isRelative ? { ...available, expected: greatest(available.min, needed.expected - shortfall) } : available,
    assumptions: (verdict === 'fits' ? assumptionsOf(need.bytes, room ?? ZERO)?.() : undefined) ?? [],
    obstacle: room && obstacleTo(state.knowledge, need.bytes, room, verdict),
  };
  const excess = room && constantOf(subtract(need.bytes, room));
  const isStated = needed.reasons.length > 0 && needed.reasons.every(({ kind }) => kind === 'constant');
  if (excess !== undefined && (excess < WRAPPED || isStated)) FAILING_BY_A_CONSTANT.add(needed);
  // A loop that measured its way to this very size is off by as much, whatever the paths that skip it know of the size.
  const isMeasured = room && shortfall > 0n && place?.object.origin.kind === 'parameter' && isCarried(place.offset);
  if (isMeasured && largestOf(state, subtract(need.bytes, room)) === shortfall) FAILING_BY_A_CONSTANT.add(needed);
  return fit;
}

const largestOf = ({ knowledge }: State, linear: Linear): bigint =>
  withoutAccidents(knowledge, linear).rangeOf(linear).max;

function accessReading(state: State, need: Need, place: Place | undefined): Reading {
  const end = substitute((place && arrayEnd(place)) ?? ZERO, ({ wraps }) => wraps?.value);
  return withWholeRest(readingFor(state, need, place), end, state.reading === lenientReading);
}

/** Judges text against the bound that may cut it. */
export function judgeCut(state: State, need: Need, bound: Linear, place: Place | undefined): Fit {
  const fit = judge(state, need, bound, place, readingFor(state, need, place));
  // A bound that ends at a place in a string is how a part of it is copied.
  const takesPart = substitute(bound, ({ wraps }) => wraps?.value).terms.some(
    ({ atom, factor }) => atom.isCursor && factor > 0n,
  );
  return takesPart && isExcess(fit) ? excused(fit) : fit;
}

interface Comparison {
  readonly verdict: Verdict;
  readonly shortfall: bigint;
  /** What lets the need pass the room. */
  readonly reason?: Reason | undefined;
}

const UNDECIDED: Comparison = { verdict: 'unknown', shortfall: 0n };

export function compare(state: State, need: Linear, room: Linear, reading: Reading, place?: Place): Comparison {
  const excess = subtract(need, room);
  state.analysis.spend(4 + excess.terms.length * (4 + state.knowledge.constraints.length));
  if (state.knowledge.isOrdered(excess, ZERO) || state.knowledge.isOrdered(need, ZERO))
    return { verdict: 'fits', shortfall: 0n };
  const knowledge = withoutAccidents(state.knowledge, excess);
  const { max, high } = knowledge.expectedMax(excess, reading);
  // With no grounds for a small room, the need must pass the largest there can be.
  const fallback = (): bigint => {
    const end = place && arrayEnd(place);
    const largest = knowledge.rangeOf(place && end ? subtract(end, arrayStart(place)) : room).max;
    return (knowledge.expectedMax(need, reading).high?.value ?? 0n) - greatest(0n, largest);
  };
  const shortfall = high?.value ?? fallback();
  const isCertain = state.knowledge.isNonNegative(plus(excess, -1n)) && state.knowledge.isNonNegative(plus(need, -1n));
  if (isCertain) return { verdict: 'exceeds', shortfall: greatest(shortfall, state.knowledge.rangeOf(excess).min) };
  return shortfall > 0n && max > 0n && !state.analysis.budget.isSpent
    ? { verdict: 'may-exceed', shortfall, reason: high?.reason }
    : UNDECIDED;
}

/** An array's size is no evidence that it is already full, nor is the type of an index that it leaves the array. */
export function readingFor(state: State, need: Need, place: Place | undefined): Reading {
  const { reading } = state;
  if (place === undefined || (place.offset.terms.length === 0 && !need.existing?.terms.length)) return reading;
  const declaration = declarationOf(place);
  const offset = withoutAccidents(state.knowledge, place.offset).resolve(place.offset);
  return (term, range, expression) => {
    const { reason } = range.high ?? {};
    const isOwn = factorOf(offset, term.atom) > 0n || factorOf(need.existing ?? ZERO, term.atom) > 0n;
    const isFull = reason?.kind === 'array' && reason.at === declaration;
    const isIndex = reason?.kind === 'type' && factorOf(offset, term.atom) > 2n;
    const isAlone = expression.terms.length === 1;
    // An offset is not always zero, so a bound that leaves it out is too large.
    const isOffset = term.atom.isCarried === true || (term.factor === 1n && !equal(need.bytes, ONE));
    if (isOwn && isAlone && isOffset && term.factor > 0n && !range.high)
      return evidence(clamp(1n, range.min, range.max), undefined, true);
    // A loop that counts down the room that is left goes as far as its test allows.
    const countsDown = term.atom.isCarried === true && factorOf(offset, term.atom) < 0n && term.factor < 0n;
    if (countsDown && isAlone && isStrong(range.low)) return range.low;
    if (!isOwn || term.factor < 0n || !(isFull || isIndex)) return reading(term, range, expression);
    return evidence(clamp(need.existing ? 1n : 0n, range.min, range.max), undefined, true);
  };
}

export interface Use {
  readonly pointer: Expression;
  readonly value: Value;
  readonly count?: Expression | undefined;
  readonly isRead?: boolean;
  /** What a `_chk` form was told the room is. */
  readonly objectSize?: Linear | undefined;
}

export function judgeAccess(state: State, use: Use, need: Need): Access {
  const { pointer, count, value } = use;
  const places = placesOf(value);
  const accessAt = (place: Place): Access => ({
    pointer,
    count,
    buffer: bufferAt(state, place, pointer),
    fit: judgeAt(state, use, need, place),
  });
  const accesses = places.map((place) => {
    const [own, table] = [accessAt(place), place.window?.table];
    if (table === undefined || use.isRead || isExcess(own.fit)) return own;
    return withinTable(own, accessAt({ ...place, window: table === 'object' ? undefined : table }));
  });
  const [first] = accesses;
  if (first === undefined)
    return { pointer, count, buffer: unknownBuffer(sourceText(pointer)), fit: judge(state, need, undefined) };
  if (accesses.length === 1) return first;
  const worst = accesses.reduce((a, b) => (b.fit.shortfall > a.fit.shortfall ? b : a));
  const fit = accesses.map((access) => access.fit).reduce(mergeFits);
  // Which array it is may go with how much is needed, in a way that was lost when the paths were merged.
  const isTied =
    state.reading !== lenientReading &&
    (use.isRead === true ||
      need.bytes.terms.length > 0 ||
      places.every((place, index) => !isExcess(accesses[index]?.fit) || isFallbackAmong(place, places)) ||
      places.some(({ offset, object }) => !object.size && offset.terms.length > 0));
  const isExcused = isTied && isExcess(fit) && !accesses.every((access) => isExcess(access.fit));
  return { ...worst, fit: isExcused ? excused(fit) : fit };
}

/** What fits `names[i]` may still lie past the end of `names`. */
function withinTable(row: Access, table: Access): Access {
  if (isExcess(table.fit)) return table;
  if (table.fit.verdict === 'fits' || row.fit.verdict !== 'fits') return row;
  const assumptions = [...row.fit.assumptions, `the index stays within '${table.buffer.name}'`];
  return { ...row, fit: { ...row.fit, assumptions } };
}

function judgeAt(state: State, use: Use, need: Need, place: Place): Fit {
  const { origin } = place.object;
  const end =
    use.isRead && origin.kind === 'parameter' && origin.isPresumed && !place.window ? undefined : arrayEnd(place);
  const fit = judge(state, need, end ? subtract(end, place.offset) : use.objectSize, place);
  if (fit.verdict === 'fits' && end && !state.knowledge.isOrdered(arrayStart(place), place.offset))
    return {
      ...fit,
      verdict: 'unknown',
      obstacle: obstacleAtStart(state.knowledge, subtract(place.offset, arrayStart(place))),
    };
  if (fit.verdict === 'exceeds' && mayHeadMessage(place)) return { ...fit, verdict: 'may-exceed' };
  if (end === undefined || hasExactEnd(place)) return fit;
  if (fit.verdict === 'exceeds') return { ...fit, verdict: 'may-exceed' };
  const assumption = `'${place.object.name()}' has the size that its function's parameters give it`;
  return fit.verdict === 'fits' ? { ...fit, assumptions: [...fit.assumptions, assumption] } : fit;
}

const SHORT_MEMBER = 8;

/** Whoever made the struct may have left room after its short last member. */
function mayHeadMessage({ object, window }: Place): boolean {
  const member = window?.member;
  return (
    object.kind === 'outside' &&
    member !== undefined &&
    member.owner.members?.at(-1) === member &&
    (window?.size ?? 0) <= SHORT_MEMBER
  );
}
