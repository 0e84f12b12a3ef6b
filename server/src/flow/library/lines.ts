// Calls that fetch a line, cut it into tokens, or change its letters.
import type { CType } from '../../c/types.js';
import type { Tokenize } from '../../libc/model.js';
import { add, fresh, type Linear, ONE, subtract, ZERO } from '../../ranges/linear.js';
import { isStrong, upTo } from '../../ranges/range.js';
import { forgetTarget } from '../memory/forget.js';
import { load, outsideLength } from '../memory/load.js';
import { type Location, overwrite, store } from '../memory/store.js';
import { rangeOfText, readText, unknownLength } from '../memory/strings.js';
import { stringRuns, UNKNOWN_CONTENTS } from '../state/contents.js';
import { type MemoryObject, newObject } from '../state/objects.js';
import { anyPointer, textOf } from '../state/unknowns.js';
import { type Argument, integer, placesOf, type PointerValue, startOf, UNKNOWN, type Value } from '../state/values.js';
import { resultOf } from './results.js';
import type { CallSite, Outcome } from './site.js';
import { leaveString } from './writing.js';

/** What an argument points to, if that is a value of this kind. */
export function pointee({ expression, value }: Argument, kind: CType['kind']): Location | undefined {
  const { type } = expression;
  if (type.kind !== 'pointer' || type.to.kind !== kind) return undefined;
  return { places: placesOf(value), type: type.to, member: undefined, at: expression };
}

export function readLine(site: CallSite): Value | Outcome[] {
  const { state, call } = site;
  const location = pointee(site.argument(0), 'pointer');
  // It writes to the old buffer, or moves it.
  if (location) forgetTarget(state, load(state, location, call));
  forgetTarget(state, site.argument(0).value);
  if (location === undefined) return site.anyResult();
  const failed = state.copy();
  store(failed, location, anyPointer(call));
  const length = fresh(
    { ...outsideLength(state.analysis, call, 'a line of input'), min: 1n },
    { isLength: true, label: textOf(call), assumptions: () => ['the line holds no NUL of its own'] },
  );
  store(state, location, { ...pointerToText(site, length), isSet: ONE });
  return [
    { state, value: integer(length) },
    { state: failed, value: resultOf(site, -1n) },
  ];
}

function pointerToText(site: CallSite, length: Linear): PointerValue {
  const pointer = anyPointer(site.call);
  const runs = stringRuns(ZERO, site.bytes(length), site.unit, { cause: site.cause });
  for (const { object } of pointer.places) site.state.memory.set(object, { ...UNKNOWN_CONTENTS, runs });
  return pointer;
}

export function rewrite(site: CallSite): Value {
  const { length, cause } = site.readString(0);
  if (cause === undefined) leaveString(site, site.places(0), length);
  else forgetTarget(site.state, site.argument(0).value);
  if (site.call.type.kind !== 'pointer') return site.anyResult();
  const { value } = site.argument(0);
  return value.kind === 'pointer' ? { ...value, isSet: anyPointer(site.call).isSet } : site.anyResult();
}

/** A token and the rest are objects of their own, whose lengths together stay within that of the string. */
export function tokenize(site: CallSite, model: Tokenize): Value {
  const { state, call, unit } = site;
  const saved = model.saved === undefined ? ownPlace(site) : pointee(site.argument(model.saved), 'pointer');
  const start = model.source === undefined ? undefined : site.argument(model.source);
  const resumes = start === undefined || site.isNull(start);
  const source = resumes ? (saved ? load(state, saved, call) : UNKNOWN) : start.value;
  site.readsToTheEnd = false;
  const { length } = resumes ? readText({ state, unit, at: call }, source) : site.readString(model.source ?? 0);
  state.escape(source);
  const places = placesOf(source);
  const partOf = (whole: Linear): Linear => {
    const { max, high } = rangeOfText(state, whole);
    // The tokens of a constant string are as its author made them.
    const isEvidence = length.terms.length > 0 && isStrong(high);
    const part = fresh(upTo(0n, max, isEvidence ? high : unknownLength(site).high), { isLength: true });
    state.knowledge.assumeNonNegative({ linear: subtract(whole, part), reason: high?.reason, isEvidence });
    return part;
  };
  const [first, token] = [partOf(length), partOf(length)];
  const rest = partOf(length);
  state.knowledge.assumeNonNegative({
    linear: subtract(length, add(token, rest)),
    reason: undefined,
    isEvidence: length.terms.length > 0,
  });
  // Later calls store NULs further on.
  overwrite(state, places, { size: site.bytes(length) });
  leaveString(site, places, first);
  if (saved) store(state, saved, pointerToText(site, rest));
  else if (model.saved !== undefined) forgetTarget(state, site.argument(model.saved).value);
  return pointerToText(site, token);
}

/** Where `strtok` keeps its place. Like any static object, it is forgotten at a call of unknown code. */
const PLACE_OF_STRTOK: MemoryObject = newObject('static', { kind: 'unknown' }, () => 'strtok');

function ownPlace({ state, call }: CallSite): Location {
  return { places: [startOf(PLACE_OF_STRTOK)], type: state.analysis.types.charPointer, member: undefined, at: call };
}
