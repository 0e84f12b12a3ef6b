// Reads a string's length from an object's runs: follow the text from the pointer, and see whether a zero ends it.
// If not, the length is a new atom, bounded by whatever zero or array end lies beyond, and recorded as runs so that
// the next read gives the same atom. A bounded read may stop before the NUL, so it does not show that there is one:
// its atom can be the array's whole size, and is recorded in an open run, which says nothing until that proves short.
import { sourceText } from '../../preprocess/locate.js';
import type { Span } from '../../preprocess/token.js';
import { floorDivide, greatest, least } from '../../ranges/bigint.js';
import { shortfallReading, statedReading, withWholeRest } from '../../ranges/bounds.js';
import {
  add,
  assumptionsOf,
  constant,
  divideExactly,
  equal,
  fresh,
  type Linear,
  plus,
  scale,
  subtract,
  ZERO,
} from '../../ranges/linear.js';
import {
  type Evidence,
  evidence,
  exactly,
  hull,
  isStrong,
  isTypeLimit,
  narrow,
  type Range,
  upTo,
} from '../../ranges/range.js';
import { because, type Reason } from '../../ranges/reason.js';
import type { StringFact, Unterminated } from '../facts.js';
import { type Contents, isZero, type Run, stringRuns, withRuns, zeroRun } from '../state/contents.js';
import { arrayEnd, arrayStart, hasExactEnd, mayLieWithin } from '../state/objects.js';
import { shortened } from '../state/shorten.js';
import type { State } from '../state/state.js';
import { derived } from '../state/unknowns.js';
import { integer, type Place, placesOf, pointerTo, type Value } from '../state/values.js';
import { hullOf, possibleOffsets } from './alternatives.js';
import { arrayName, declarationOf, writerOf } from './naming.js';

export interface Text {
  /** In characters. */
  readonly length: Linear;
  readonly termination: StringFact['termination'];
  /** Why it may have no NUL. */
  readonly cause?: Unterminated['cause'] | undefined;
  /** How many bytes can be read without relying on a NUL. */
  readonly written?: Linear | undefined;
  /** What made the string, where its length is a constant and has no atom to carry reasons. */
  readonly origin?: Reason | undefined;
}

export interface Reader {
  readonly state: State;
  readonly unit: number;
  readonly at: Span;
  /** It may stop inside the array with no NUL in sight. */
  readonly isBounded?: boolean | undefined;
}

export function readText(reader: Reader, pointer: Value): Text {
  const places = placesOf(pointer);
  const texts = places.map((place) => textAt(reader, place));
  const [first] = texts;
  if (first === undefined)
    return { length: fresh(unknownLength(reader), lengthTraits(reader)), termination: 'assumed' };
  const termination = texts.every((text) => text.termination === 'terminated') ? 'terminated' : 'assumed';
  if (texts.length === 1) return first;
  if (texts.every((text) => equal(text.length, first.length)))
    return { length: first.length, termination, origin: first.origin };
  const range = hullOf(
    reader.state,
    texts.map((text) => ({ linear: text.length, reason: text.origin })),
  );
  const operation = `length of ${reader.state.analysis.identityOf(places)}`;
  const limits = { min: 0n, max: reader.state.analysis.offsets.max };
  const operands = texts.map((text) => text.length);
  const traits = { ...lengthTraits(reader), operation, operands, limits, assumptions: assumptionsOf(...operands) };
  const length = derived(reader.state, traits, range);
  noteLength(reader, pointer, length);
  return { length, termination };
}

function noteLength({ state, unit, at }: Reader, pointer: Value, length: Linear): void {
  const { trail } = state.analysis;
  if (trail && placesOf(pointer).every(({ object }) => trail.isShared(object) || object.kind === 'literal'))
    trail.note(integer(length), { kind: 'length', unit }, [pointer], at, state.touches);
}

function textAt(reader: Reader, place: Place): Text {
  const { state, unit } = reader;
  const contents = withTestedZeros(state, state.read(place.object));
  state.analysis.spend(contents.runs.length * 2 + 4);
  const { end, last } = followText(state, contents.runs, place.offset, unit);
  const known = divideExactly(subtract(end, place.offset), BigInt(unit));
  if (known && isZero(state.knowledge, contents.runs, end, unit)) {
    return { length: shortened(state, known), termination: 'terminated', origin: writerOf(last) };
  }
  const open =
    contents.runs.find(
      (run) =>
        run.kind === 'open' &&
        state.knowledge.isOrdered(run.from, end) &&
        state.knowledge.isOrdered(plus(end, 1), run.to),
    ) ?? contents.runs.find((run) => run.kind === 'open' && equal(run.from, end));
  const copied = open && copiedLength(state, open, place, unit);
  if (copied) return { length: copied, termination: 'terminated' };
  const earlier = readAgain(reader, place, contents);
  if (earlier) return { length: earlier, termination: 'assumed' };
  const zeros = zerosBeyond(state, contents.runs, place, end, unit);
  const hazard = zeros.possible.length === 0 ? hazardAt(state, contents, place, open ?? last, end) : undefined;
  if (hazard) return { ...hazard, length: fresh(unknownLength(reader), lengthTraits(reader)) };
  return newText(reader, place, contents, end, zeros);
}

/** After `if (name[15] != 0) return;` that byte is as good as a stored NUL. */
function withTestedZeros(state: State, contents: Contents): Contents {
  const zeros = contents.cells.flatMap(({ size, offset, value, member }) => {
    const isTested = size === 1 && member === undefined && value?.kind === 'integer' && value.linear.terms.length > 0;
    return isTested && state.knowledge.valueOf(value.linear) === 0n ? [zeroRun(offset, plus(offset, 1), 1)] : [];
  });
  return zeros.length === 0 ? contents : { ...contents, runs: [...contents.runs, ...zeros] };
}

function followText(
  { knowledge }: State,
  runs: readonly Run[],
  start: Linear,
  unit: number,
): { end: Linear; last: Run | undefined } {
  const unused = new Set(runs.filter((run) => run.kind === 'text' && run.unit === unit));
  let [end, last]: [Linear, Run | undefined] = [start, undefined];
  for (let hasMoved = true; hasMoved; ) {
    hasMoved = false;
    for (const run of unused) {
      if (equal(end, run.to) || !knowledge.isOrdered(run.from, end) || !knowledge.isOrdered(end, run.to)) continue;
      [end, last, hasMoved] = [run.to, run, true];
      unused.delete(run);
    }
  }
  return { end, last };
}

function copiedLength({ knowledge }: State, open: Run, place: Place, unit: number): Linear | undefined {
  const end = open.sourceLength && add(open.from, open.sourceLength);
  if (end === undefined || !knowledge.isOrdered(plus(end, unit), open.to) || !knowledge.isOrdered(place.offset, end))
    return undefined;
  return divideExactly(subtract(end, place.offset), BigInt(unit));
}

/** The length that a bounded read gave. A read with no bound shows that a NUL ends it. */
function readAgain({ state, unit, isBounded }: Reader, place: Place, contents: Contents): Linear | undefined {
  const run = contents.runs.find((each) => isBoundedRead(each) && each.unit === unit && equal(each.from, place.offset));
  const end = run && arrayEnd(place);
  if (!run?.sourceLength || !end || !equal(run.to, end)) return undefined;
  if (!isBounded) {
    const spare = subtract(end, plus(add(run.from, run.sourceLength), unit));
    if (state.knowledge.rangeOf(spare).max < 0n) return undefined;
    state.knowledge.relate(ZERO, spare);
    const own = state.contentsOf(place.object);
    const runs = stringRuns(run.from, run.sourceLength, unit, { member: run.member });
    const rest = { ...own, runs: own.runs.filter((each) => each !== run) };
    state.memory.set(place.object, withRuns(state.knowledge, rest, runs));
  }
  return divideExactly(run.sourceLength, BigInt(unit));
}

const isBoundedRead = ({ kind, cause }: Run): boolean => kind === 'open' && cause === undefined;

interface Zeros {
  /** Offsets at which there is a zero, not before the text's end. */
  readonly certain: readonly Linear[];
  /** Offsets at which there is a zero that may be the first after it. */
  readonly possible: readonly Linear[];
}

function zerosBeyond({ knowledge }: State, runs: readonly Run[], place: Place, from: Linear, unit: number): Zeros {
  const [certain, possible]: [Linear[], Linear[]] = [[], []];
  const end = hasExactEnd(place) ? arrayEnd(place) : undefined;
  for (const run of runs) {
    if (run.kind !== 'zero' || !knowledge.isOrdered(plus(run.from, unit), run.to)) continue;
    if (knowledge.isOrdered(run.to, from) || (end && knowledge.isOrdered(end, run.from))) continue;
    if (run.member !== undefined && place.window?.member !== undefined && run.member !== place.window.member) continue;
    possible.push(run.from);
    const zero = [run.from, plus(run.to, -unit)].find((offset) => knowledge.isOrdered(from, offset));
    if (zero && divideExactly(subtract(zero, from), BigInt(unit))) certain.push(zero);
  }
  return { certain, possible };
}

/** `run` is the last that is known of the string, and no zero follows it. */
function hazardAt(
  { knowledge }: State,
  contents: Contents,
  place: Place,
  run: Run | undefined,
  textEnd: Linear,
): Omit<Text, 'length'> | undefined {
  const end = arrayEnd(place);
  const reach = run?.to ?? textEnd;
  const written = end && subtract(end, place.offset);
  const nonstring = place.window?.member?.attributes.nonstring ? place.window.member.nameSpan : place.object.nonstring;
  if (nonstring) return { termination: 'maybe-unterminated', cause: { kind: 'nonstring', at: nonstring }, written };
  if (run?.cause === undefined) return undefined;
  if (end && run.kind === 'text' && hasExactEnd(place) && knowledge.isOrdered(end, reach)) {
    return { termination: 'unterminated', cause: run.cause, written };
  }
  const fillsArray =
    end !== undefined && (knowledge.expectedMax(subtract(reach, end), shortfallReading).high?.value ?? -1n) >= 0n;
  const isFollowed = contents.runs.some(
    (other) => other !== run && other.kind !== 'zero' && mayLieWithin(knowledge, other.from, reach, end),
  );
  const isBlankAfter =
    contents.isBlank &&
    !isFollowed &&
    !contents.runs.some(
      (other) =>
        other.kind === 'zero' &&
        !knowledge.isOrdered(other.to, reach) &&
        !(end && knowledge.isOrdered(end, other.from)),
    );
  const isFull = fillsArray && (run.kind === 'open' || knowledge.isOrdered(end, reach));
  if (!isFull && !isBlankAfter) return undefined;
  return {
    termination: 'maybe-unterminated',
    cause: run.cause,
    written: isFull ? written : subtract(reach, place.offset),
  };
}

function newText(reader: Reader, place: Place, contents: Contents, textEnd: Linear, zeros: Zeros): Text {
  const { state, unit } = reader;
  const { knowledge } = state;
  const end = hasExactEnd(place) ? arrayEnd(place) : undefined;
  const rows = rowLengths(state, contents, place, unit);
  const mayBeFull = end && reader.isBounded && zeros.certain.length === 0 && rows === undefined;
  const limits = [...zeros.certain, ...(end ? [mayBeFull ? end : plus(end, -unit)] : [])].map((limit) =>
    subtract(limit, place.offset),
  );
  const inCharacters = (bytes: bigint): bigint => floorDivide(bytes, BigInt(unit));
  const min = greatest(0n, inCharacters(knowledge.rangeOf(subtract(textEnd, place.offset)).min));
  const max = limits
    .map((limit) => inCharacters(knowledge.rangeOf(limit).max))
    .reduce(least, state.analysis.offsets.max);
  const own = upTo(min, greatest(min, max), lengthEvidence(reader, place, contents, zeros, rows));
  const given =
    rows ?? (equal(place.offset, constant(0)) && contents.runs.length === 0 ? place.object.textLength : undefined);
  const range = (given && narrow({ ...own, high: undefined }, given)) ?? own;
  const isAssumed = zeros.certain.length === 0 && rows === undefined && !place.object.isReadOnly;
  const size = end && knowledge.valueOf(subtract(end, arrayStart(place)));
  const { trusted } = state.analysis.observations;
  const assumptions = (): string[] => [
    ...(isAssumed && end ? [`'${arrayName(place)}' is terminated within its ${size ?? 'own'} bytes`] : []),
    ...(trusted.has(place.object) ? [`'${arrayName(place)}' does not change during the call`] : []),
  ];
  const length = range.min === range.max ? constant(range.min) : fresh(range, { ...lengthTraits(reader), assumptions });
  noteLength(reader, pointerTo(place), length);
  const bytes = scale(length, BigInt(unit));
  limits.forEach((limit, index) => {
    const isEvidence = index < zeros.certain.length;
    if (limit.terms.length > 0)
      knowledge.assumeNonNegative({ linear: subtract(limit, bytes), reason: undefined, isEvidence });
  });
  if (!equal(textEnd, place.offset)) knowledge.relate(subtract(textEnd, place.offset), bytes);
  const member = place.window?.member;
  const runs: Run[] = mayBeFull
    ? [{ kind: 'open', from: place.offset, to: end, unit, member, sourceLength: bytes }]
    : stringRuns(place.offset, bytes, unit, { member });
  state.memory.set(place.object, withRuns(knowledge, state.contentsOf(place.object), runs));
  return { length, termination: isAssumed ? 'assumed' : 'terminated', origin: range.high?.reason };
}

/** The lengths of the rows that an index can reach in a table of arrays, if all are known. */
function rowLengths(state: State, contents: Contents, place: Place, unit: number): Range | undefined {
  if (place.offset.terms.length === 0 || place.window?.start.terms.length === 0 || !place.window) return undefined;
  const texts = new Map(
    contents.runs
      .filter((run) => run.kind === 'text' && run.from.terms.length === 0)
      .map((run) => [run.from.constant, run]),
  );
  const lengths: Range[] = [];
  for (const offset of (texts.size > 0 && possibleOffsets(state, place, unit)) || []) {
    const run = texts.get(offset);
    const end = run?.to ?? constant(offset);
    if (end.terms.length > 0 || (run && run.unit !== unit) || !isZero(state.knowledge, contents.runs, end, unit))
      return undefined;
    lengths.push(exactly((end.constant - offset) / BigInt(unit), writerOf(run)));
  }
  return lengths.length > 0 ? lengths.reduce(hull) : undefined;
}

/** How long the code gives grounds to expect: up to a NUL that it stored, or else the size of the array. */
function lengthEvidence(
  reader: Reader,
  place: Place,
  contents: Contents,
  zeros: Zeros,
  rows: Range | undefined,
): Evidence | undefined {
  const { state, unit, at } = reader;
  const { knowledge } = state;
  const unknown = unknownLength(reader).high;
  const expectedUpTo = (offset: Linear): Evidence | undefined => {
    const { high } = knowledge.expectedMax(subtract(offset, place.offset), withWholeRest(shortfallReading, ZERO));
    return high && evidence(floorDivide(high.value, BigInt(unit)), high.reason, high.isDefault);
  };
  if (zeros.possible.length > 0) {
    const bounds = zeros.possible.map((zero) => expectedUpTo(zero) ?? unknown).filter((bound) => bound !== undefined);
    const nearest = bounds.sort((a, b) => (a.value < b.value ? -1 : 1))[0];
    return nearest && { ...nearest, reason: nearest.reason ?? zeroReason(place, contents, at) };
  }
  const whole = contents.runs.length === 0 ? place.object.textLength?.high : undefined;
  if (whole?.reason?.kind === 'input') return whole;
  const suggested = rows ? undefined : place.object.suggested?.();
  const suggestedRows = suggested && rowLengths(state, suggested, place, unit);
  if (suggestedRows) return suggestedRows.high;
  const end = hasExactEnd(place) ? arrayEnd(place) : undefined;
  const size = end && knowledge.valueOf(subtract(end, arrayStart(place)));
  const isStale = contents.runs.some(
    (run) => run.kind === 'stale' && mayLieWithin(knowledge, run.from, arrayStart(place), end),
  );
  if (size === undefined || isStale || contents.isBlank) return unknown;
  const skipped = knowledge.rangeOf(subtract(place.offset, arrayStart(place))).min;
  const reason = because(
    'array',
    declarationOf(place) ?? at,
    () => `'${arrayName(place)}' is an array of ${size / BigInt(unit)} ${unit === 1 ? 'bytes' : 'wide characters'}`,
  );
  return evidence((size - greatest(0n, skipped)) / BigInt(unit) - 1n, reason);
}

function zeroReason(place: Place, contents: Contents, at: Span): Reason {
  const cause = contents.runs.find(
    (run) => run.kind === 'zero' && run.cause && run.member === place.window?.member,
  )?.cause;
  const where = cause === undefined ? (declarationOf(place) ?? at) : cause.kind === 'call' ? cause.call : cause.at;
  return because('write', where, () => 'the NUL stored here is the only limit on it');
}

/** The range of a length, which for the rest of a string is expected to reach that of the whole. */
export function rangeOfText({ knowledge }: State, length: Linear): Range {
  const range = knowledge.rangeOf(length);
  if (isStrong(range.high) || !length.terms.some(({ atom }) => atom.isCursor)) return range;
  return { ...range, high: knowledge.expectedMax(length, withWholeRest(statedReading, ZERO)).high };
}

/** A string of unknown length counts as empty, or at level 2 as one character. */
export function unknownLength({ state }: Pick<Reader, 'state'>): Range {
  const { options, offsets } = state.analysis;
  return upTo(0n, offsets.max, evidence(options.level === 2 ? 1n : 0n, undefined, true));
}

export function lengthTraits({ unit, at }: Pick<Reader, 'unit' | 'at'>) {
  return { isLength: true, label: () => `${unit === 1 ? 'strlen' : 'wcslen'}(${sourceText(at)})` };
}

/** The smaller of a length and a bound. A string of unknown length is expected to reach the bound only if it `fills`. */
export function shorterOf(state: State, length: Linear, bound: Linear, fills: Reason | undefined): Linear {
  const { knowledge } = state;
  if (knowledge.isOrdered(length, bound)) return length;
  if (knowledge.isOrdered(bound, length)) return bound;
  const [own, given] = [rangeOfText(state, length), knowledge.rangeOf(bound)];
  const limit = given.high && isTypeLimit(given.high.value) ? { ...given, high: undefined } : given;
  const isCut = isStrong(limit.high) && (isStrong(own.high) ? limit.high.value < own.high.value : fills !== undefined);
  const reach = isCut ? evidence(limit.high.value, fills ?? own.high?.reason) : own.high;
  // Nothing says that a bound with no stated limit lets the whole string through.
  const high = isStrong(limit.high)
    ? reach
    : evidence(least(reach?.value ?? 0n, limit.high?.value ?? 1n), undefined, true);
  const range = upTo(greatest(0n, least(own.min, limit.min)), greatest(0n, least(own.max, limit.max)), high);
  const limits = { min: 0n, max: state.analysis.offsets.max };
  const assumptions = assumptionsOf(length, bound);
  const operation = fills ? 'fill' : 'least';
  const shorter = derived(
    state,
    { operation, operands: [length, bound], limits, isLength: true, isLeast: true, assumptions },
    range,
  );
  const { trail, plan } = state.analysis;
  trail?.note(
    integer(shorter),
    { kind: 'shorter', fills: fills && { kind: fills.kind, text: fills.text } },
    [integer(length), integer(bound)],
    fills?.at ?? plan.head,
  );
  knowledge.relate(shorter, length);
  knowledge.assumeNonNegative({
    linear: subtract(bound, shorter),
    reason: fills,
    isEvidence: fills !== undefined && bound.terms.length > 0,
  });
  return shorter;
}
