import { integerLimits, wrapInteger } from '../../c/basic-types.js';
import type { Call } from '../../c/tree.js';
import type { CType, Member } from '../../c/types.js';
import { LONGEST_OUTSIDE_STRING, promisedRange } from '../../libc/promises.js';
import type { Span } from '../../preprocess/token.js';
import { floatConstant } from '../../ranges/floating.js';
import { constant, equal, fresh, plus, subtract, type Test, ZERO } from '../../ranges/linear.js';
import { contains, evidence, hull, type Range, settled, stated, unstated, upTo } from '../../ranges/range.js';
import { because } from '../../ranges/reason.js';
import { memberName, plainType } from '../../summaries/plain.js';
import {
  areSeparate,
  type Cell,
  type Contents,
  excerpt,
  isSameCell,
  isZero,
  type Run,
  storedSize,
  withCell,
} from '../state/contents.js';
import type { Analysis } from '../state/context.js';
import { mayLieWithin } from '../state/objects.js';
import type { State } from '../state/state.js';
import type { Candidate } from '../state/trail.js';
import { anyPointer, anyValue, rangeOfType, textOf } from '../state/unknowns.js';
import {
  floating,
  integer,
  isSameValue,
  NULL_POINTER,
  type Place,
  placesOf,
  pointerTo,
  UNKNOWN,
  type Value,
} from '../state/values.js';
import { anyOf, fixedLength, possibleOffsets } from './alternatives.js';
import { isCharacter, type Location } from './store.js';

/** `declared` is where the type is written, for notes. */
export function load(state: State, location: Location, declared: Span): Value {
  const { type, places } = location;
  const size = storedSize(type, location.member?.bitField);
  const unknown = (): Value => anyValue(state.analysis, type, location.at, declared);
  if (size === undefined || type.isVolatile || type.kind === 'unknown' || type.kind === 'array') return unknown();
  if (type.kind === 'record') {
    const [place] = places;
    if (place === undefined || places.length > 1) return UNKNOWN;
    return {
      kind: 'record',
      contents: excerpt(state.knowledge, state.contentsOf(place.object), place.offset, constant(size), ZERO),
    };
  }
  return (
    anyOf(
      state,
      places.map((place) => loadScalar(state, place, location, size, declared)),
    ) ?? unknown()
  );
}

export function zeroOf(type: CType): Value {
  if (type.kind === 'integer') return integer(ZERO);
  if (type.kind === 'floating') return floating(floatConstant(0));
  return type.kind === 'pointer' ? NULL_POINTER : UNKNOWN;
}

/** A value that is not yet known is made up and kept, so that a guard on it holds for the next read. */
function loadScalar(state: State, place: Place, location: Location, size: number, declared: Span): Value {
  const contents = state.read(place.object);
  const wanted = { offset: place.offset, size, type: location.type, member: location.member };
  state.analysis.spend(contents.cells.length >> 3);
  const cell = contents.cells.find((other) => isSameCell(other, wanted));
  const known = cell?.value && reinterpret(state, cell.value, cell.type, location.type);
  if (known) return known;
  if (isZero(state.knowledge, contents.runs, place.offset, size)) return zeroOf(location.type);
  const isStaleHere = (other: Cell): boolean =>
    other.value === undefined && equal(other.offset, place.offset) && !areSeparate(other.member, location.member);
  const value =
    spelledCharacter(state, contents, place, location) ??
    tableEntry(state, contents, place, wanted) ??
    unseenValue(
      state,
      place,
      location,
      wanted,
      contents.isBlank || contents.cells.some(isStaleHere) ? undefined : declared,
    );
  state.memory.set(place.object, withCell(contents, { ...cell, ...wanted, value, wasRead: true }));
  return value;
}

function unseenValue(
  state: State,
  place: Place,
  location: Location,
  wanted: Omit<Cell, 'value'>,
  declared: Span | undefined,
): Value {
  const { type, member, at } = location;
  const value = suggestedValue(state, place, location, wanted) ?? unknownValue(state, place, location, declared);
  const { trail } = state.analysis;
  if (member?.bitField) trail?.blur(value);
  else if (trail?.isShared(place.object))
    trail.note(
      value,
      { kind: 'load', type: plainType(type), member: memberName(member) },
      [pointerTo(place)],
      at,
      state.touches,
    );
  return value;
}

/** Any of the entries that the index can reach. */
function tableEntry(state: State, contents: Contents, place: Place, wanted: Omit<Cell, 'value'>): Value | undefined {
  const entries = entriesAt(state, contents, place, wanted) ?? [];
  const result = anyOf(
    state,
    entries.map(({ value }) => value),
  );
  const { trail } = state.analysis;
  if (result && trail?.dependsOnParameter(integer(place.offset)) && entries.every(({ value }) => value !== result)) {
    const isNew = result.kind !== 'integer' || entries.every(({ value }) => !isSameValue(value, result));
    const optionOf = ({ offset, value }: Entry): Candidate => ({
      when: [{ linear: plus(place.offset, -offset), is: 'zero' }],
      value,
    });
    if (isNew) trail.noteChoice(result, entries.map(optionOf));
  }
  return result;
}

interface Entry {
  readonly offset: bigint;
  readonly value: Value;
}

/** A value stored as one type, as read through another. */
function reinterpret(state: State, value: Value, stored: CType, read: CType): Value | undefined {
  if (stored.kind !== read.kind || value.kind === 'unknown') return undefined;
  if (value.kind !== 'integer' || stored.kind !== 'integer' || read.kind !== 'integer') return value;
  if (stored.signed === read.signed && stored.bits === read.bits) return value;
  return contains(integerLimits(read), state.knowledge.rangeOf(value.linear)) ? value : undefined;
}

/** The entries of a table that an index can reach, if all are known. */
function entriesAt(state: State, contents: Contents, place: Place, wanted: Omit<Cell, 'value'>): Entry[] | undefined {
  if (contents.cells.length === 0) return undefined;
  const byOffset = new Map<bigint, Cell>();
  for (const cell of contents.cells) {
    if (cell.offset.terms.length === 0 && isSameCell(cell, { ...wanted, offset: cell.offset }))
      byOffset.set(cell.offset.constant, cell);
  }
  const values: Entry[] = [];
  for (const offset of (byOffset.size > 0 && possibleOffsets(state, place, wanted.size)) || []) {
    const cell = byOffset.get(offset);
    const value = cell?.value && reinterpret(state, cell.value, cell.type, wanted.type);
    if (!value && !isZero(state.knowledge, contents.runs, constant(offset), wanted.size)) return undefined;
    values.push({ offset, value: value ?? zeroOf(wanted.type) });
  }
  return values;
}

function spelledCharacter(state: State, contents: Contents, place: Place, { type, at }: Location): Value | undefined {
  const { knowledge } = state;
  const run = contents.runs.find(
    ({ spelling, from, to }) =>
      spelling &&
      (place.object.kind === 'literal' ||
        (knowledge.isOrdered(from, place.offset) && knowledge.isOrdered(plus(place.offset, 1), to))),
  );
  if (type.kind !== 'integer' || type.size !== 1 || run?.spelling === undefined || run.unit !== 1) return undefined;
  const { literal, base } = run.spelling;
  const index = knowledge.rangeOf(subtract(place.offset, base));
  const units = [...literal.units, 0].slice(Math.max(Number(index.min), 0), Number(index.max) + 1);
  const values = [...new Set(units)].map((unit) => wrapInteger(BigInt(unit), type)).sort((a, b) => Number(a - b));
  const [min, max] = [values[0], values.at(-1)];
  if (min === undefined || max === undefined) return undefined;
  if (min === max) return integer(min);
  const reason = because('constant', literal, () => 'it is a character of this string');
  return integer(fresh(stated(min, max, reason), { label: textOf(at), tests: endTest(state, contents, place, at) }));
}

/** A table that is not `const` is rarely written, so its entries are evidence. */
function suggestedValue(
  state: State,
  place: Place,
  location: Location,
  wanted: Omit<Cell, 'value'>,
): Value | undefined {
  const contents = place.object.suggested?.();
  const value = contents && anyOf(state, entriesAt(state, contents, place, wanted)?.map((entry) => entry.value) ?? []);
  const { type, at } = location;
  if (value?.kind === 'integer' && type.kind === 'integer' && place.offset.terms.length > 0) {
    const [{ min, max }, { low, high }] = [integerLimits(type), state.knowledge.rangeOf(value.linear)];
    return integer(fresh(settled(min, max, low, high), { label: textOf(at) }));
  }
  return value && probablyText(state, value, at);
}

/** An unknown string that is expected to be one of the literals that `value` points to. */
export function probablyText(state: State, value: Value, at: Span): Value | undefined {
  const likely = placesOf(value);
  const lengths = likely.flatMap((place) => fixedLength(place) ?? []);
  if (lengths.length === 0) return undefined;
  return anyPointer(at, { likely, textLength: upTo(0n, state.analysis.offsets.max, lengths.reduce(hull).high) });
}

function unknownValue(state: State, place: Place, location: Location, declared: Span | undefined): Value {
  const { analysis } = state;
  const { type, member, at } = location;
  if (type.kind === 'pointer' && place.object.holdsOutsideStrings && declared) {
    return anyPointer(at, { textLength: outsideLength(analysis, at, 'a command-line argument'), isConstText: true });
  }
  if (type.kind !== 'integer') return anyValue(analysis, type, at, declared);
  const promised = member && promisedValue(member, at);
  if (promised) return promised;
  const tests =
    type.size === 1 && isCharacter(location) ? endTest(state, state.contentsOf(place.object), place, at) : undefined;
  const read = type.size === 1 ? inputAt(state, place) : undefined;
  if (read) {
    const { min, max } = integerLimits(type);
    const reason = because('input', read.call, () => `'${read.name}' may store any byte there`);
    return integer(fresh(stated(min, max, reason), { label: textOf(at), tests }));
  }
  const isLost = place.object.kind === 'local' && type.size > 1 && !state.isExposed(place.object);
  return integer(fresh(rangeOfType(analysis, type, declared), { label: textOf(at), tests, isLost }));
}

/** The call that filled the place with bytes from outside, if nothing may have changed or checked them since. */
export function inputAt(state: State, { object, offset }: Place): { call: Call; name: string } | undefined {
  const isInput = ({ kind, sourceLength, from, to }: Run): boolean =>
    kind === 'open' && !sourceLength && mayLieWithin(state.knowledge, offset, from, to);
  const newest = state.contentsOf(object).runs.find((run) => run.kind === 'stale' || isInput(run));
  return newest?.cause?.kind === 'call' ? newest.cause : undefined;
}

function promisedValue(member: Member, at: Span): Value | undefined {
  const limits = promisedRange(member);
  if (limits === undefined || member.type.kind !== 'integer') return undefined;
  if (limits.max === undefined) {
    const assumptions = () => [`'${member.name}' is not negative`];
    return integer(fresh(unstated(limits.min, integerLimits(member.type).max), { label: textOf(at), assumptions }));
  }
  const promise = () => [`'${member.name}' is in [${limits.min}, ${limits.max}], as the C library promises`];
  const reason = because('library', at, () => `the C library keeps '${member.name}' in [${limits.min}, ${limits.max}]`);
  return integer(fresh(stated(limits.min, limits.max, reason), { label: textOf(at), assumptions: promise }));
}

export function outsideLength(analysis: Analysis, at: Span, what: string): Range {
  const reason = because('input', at, () => `${what} can have any length`);
  return upTo(0n, analysis.offsets.max, evidence(LONGEST_OUTSIDE_STRING, reason));
}

/** Inside a known string, a character is zero just at its end. That bounds `for (i = 0; s[i]; i++)`. */
function endTest(state: State, contents: Contents, { offset }: Place, at: Span): Test | undefined {
  const { knowledge } = state;
  const text = contents.runs.find(
    (run) =>
      run.kind === 'text' &&
      run.unit === 1 &&
      knowledge.isOrdered(run.from, offset) &&
      knowledge.isOrdered(offset, run.to),
  );
  if (text === undefined || !isZero(knowledge, contents.runs, text.to, 1)) return undefined;
  const left = subtract(text.to, offset);
  return {
    whenSet: [{ linear: plus(left, -1), is: 'nonnegative' }],
    whenClear: [{ linear: left, is: 'zero' }],
    reason: because('operation', at, () => 'it goes as far as this string does'),
  };
}

/** A bit-field holds the values of a narrower type. */
export function storedType(type: CType, member: Member | undefined): CType {
  if (type.kind !== 'integer' || member?.bitField === undefined || type.rank === 'bool') return type;
  return { ...type, bits: member.bitField.width };
}
