// Calls that store data from outside: fgets, read, getcwd and kin. Each ends in success or failure, and some in a
// third way when the text does not fit.
import { integerLimits } from '../../c/basic-types.js';
import type { Input, Model } from '../../libc/model.js';
import { add, fresh, type Linear, ONE, plus, ZERO } from '../../ranges/linear.js';
import { isStrong, unstated } from '../../ranges/range.js';
import { wrapped } from '../evaluate/integers.js';
import type { Access } from '../facts.js';
import { isExcess } from '../judge/fit.js';
import { forgetTarget } from '../memory/forget.js';
import { load } from '../memory/load.js';
import { overwrite, store } from '../memory/store.js';
import { readText, shorterOf } from '../memory/strings.js';
import { staleMark } from '../state/contents.js';
import type { State } from '../state/state.js';
import { integer, NULL_POINTER, placesOf, type Value } from '../state/values.js';
import { productOf } from './allocate.js';
import { assumeOrdered } from './bounded.js';
import { acrossRows, pointsToCharacters } from './copy.js';
import { byteCount, itemCount, textLength, untruncatedCount } from './input-sizes.js';
import { pointee } from './lines.js';
import { inCharacters, nonZeroResult, resultOf } from './results.js';
import type { CallSite, Outcome } from './site.js';
import { boundReason, leaveString, leaveUnknown } from './writing.js';

type Row = Input & Model;

export function input(site: CallSite, model: Row): Value | Outcome[] {
  if (mayAllocate(site, model)) {
    forgetTarget(site.state, site.argument(model.destination).value);
    return site.anyResult();
  }
  const second = model.second && secondInput(site, { ...model, ...model.second });
  const outcomes = firstInput(site, model);
  site.bound = worse(site.bound, second?.bound);
  site.write = worse(site.write, second?.write);
  return outcomes;
}

function mayAllocate(site: CallSite, { allocatesIf }: Row): boolean {
  if (allocatesIf === undefined) return false;
  const flags = site.state.knowledge.valueOf(site.count(allocatesIf.flags));
  return flags === undefined || (flags & allocatesIf.bit) !== 0n;
}

/** Only its bound is judged, and what it holds afterwards is unknown. */
function secondInput(site: CallSite, model: Row): Pick<CallSite, 'bound' | 'write'> | undefined {
  const destination = site.argument(model.destination);
  if (site.isNull(destination)) return undefined;
  const bytes = site.bytes(productOf(site, model.bound));
  const bound = site.access(destination, { bytes }, model.bound.at(-1));
  leaveUnknown(site, site.places(model.destination), bytes);
  return { bound, write: uncertain({ ...bound, count: undefined }) };
}

function worse(a: Access | undefined, b: Access | undefined): Access | undefined {
  const rank = (access: Access | undefined) =>
    access === undefined ? -1 : isExcess(access.fit) ? 2 : Number(access.fit.verdict === 'unknown');
  return rank(b) > rank(a) ? b : a;
}

/** The call may fail and store nothing. */
const uncertain = (write: Access): Access =>
  write.fit.verdict === 'exceeds' ? { ...write, fit: { ...write.fit, verdict: 'may-exceed' } } : write;

function firstInput(site: CallSite, model: Row): Value | Outcome[] {
  const { state } = site;
  const destination = site.argument(model.destination);
  const bound = boundOf(site, model);
  const counter = counterOf(site, model);
  if (counter) forgetTarget(state, counter.value);
  // With no buffer or no room, most of these only measure.
  if (site.isNull(destination) || (bound && state.knowledge.valueOf(bound) === 0n && model.returns !== 'count'))
    return site.anyResult();
  const size = bound && (model.countsBytes ? bound : site.bytes(bound));
  if (size) {
    const reach = model.terminates ? destination : acrossRows(destination);
    site.bound = site.access(reach, { bytes: size }, model.boundReceives ? undefined : model.bound.at(-1));
  }
  if (model.returns === 'unknown' && site.call.type.kind === 'pointer') state.escape(destination.value);
  const failed = failsApart(model) ? state.copy() : undefined;
  const outcomes = model.terminates
    ? inputText(site, model, bound && inCharacters(site, model, bound))
    : inputBytes(site, model, bound);
  if (failed === undefined) return outcomes;
  if (model.terminates || model.returns !== 'count') spoil(site, failed, model, size);
  // Few callers of `mbstowcs` expect a failure, and `(size_t)-1` would pass for evidence of a huge count.
  if (model.returns === 'count' && site.call.type.kind === 'integer' && !site.call.type.signed) failed.doubts++;
  return [...outcomes, { state: failed, value: failure(site, failed, model) }];
}

/** Where bytes are counted, a failure's 0 is a count like any other. A path of its own would make it evidence. */
function failsApart({ returns, terminates }: Row): boolean {
  return returns !== 'nothing' && (terminates || !['items', 'length', 'unknown'].includes(returns));
}

function boundOf(site: CallSite, model: Row): Linear | undefined {
  const { state } = site;
  const [first] = model.bound;
  if (first === undefined) return undefined;
  if (model.boundReceives === undefined) return productOf(site, model.bound);
  const { size } = state.analysis.types;
  const location = pointee(site.argument(first), 'integer');
  const value = location && load(state, location, location.at);
  return value?.kind === 'integer' && location?.type.kind === 'integer'
    ? wrapped({ state, type: size, at: location.at }, value.linear, location.type)
    : fresh(unstated(0n, integerLimits(size).max));
}

/** The pointer that receives the count stored. */
function counterOf(site: CallSite, model: Row) {
  const index = model.boundReceives ? model.bound[0] : model.reports;
  return index === undefined ? undefined : site.argument(index);
}

function report(site: CallSite, model: Row, count: Linear): void {
  const counter = counterOf(site, model);
  const location = counter && pointee(counter, 'integer');
  if (location) store(site.state, location, integer(count));
}

/** A call that fails may have stored part of its text. If nothing was known of the buffer, nothing is lost. */
function spoil(site: CallSite, state: State, model: Row, size: Linear | undefined): void {
  const places = site.places(model.destination).filter(({ object }) => {
    const { runs, cells } = state.contentsOf(object);
    return runs.length > 0 || cells.length > 0 || state.isExposed(object);
  });
  overwrite(state, places, { size, result: (from) => ({ runs: [staleMark(from)], isBlank: false }) });
  // Two strings merge into one that keeps the evidence of either, where a string and a blank would lose it.
  const { expression, value } = site.argument(model.destination);
  if (model.terminates && places.length === 1) readText({ state, unit: site.unit, at: expression }, value);
}

function failure(site: CallSite, state: State, { returns, failure }: Row): Value {
  switch (returns) {
    case 'buffer':
      return NULL_POINTER;
    case 'count':
    case 'status':
      return failure === 'negative' ? nonZeroResult(site, state, failure) : resultOf(site, failure ?? -1n);
    case 'error':
      return nonZeroResult(site, state);
    case 'length':
    case 'size':
    case 'flag':
      return integer(ZERO);
    default:
      return site.anyResult();
  }
}

/** `count` leaves out the NUL. */
function success(site: CallSite, state: State, { returns, destination }: Row, count: Linear): Value {
  const { value } = site.argument(destination);
  switch (returns) {
    case 'buffer':
      return value.kind === 'pointer' ? { ...value, isSet: ONE } : site.anyResult();
    case 'count':
    case 'length':
    case 'items':
      return integer(count);
    case 'size':
      return integer(plus(count, 1n));
    case 'status':
    case 'error':
      return integer(ZERO);
    case 'flag':
      return nonZeroResult(site, state, 'positive');
    default:
      return site.anyResult();
  }
}

function inputText(site: CallSite, model: Row, bound: Linear | undefined): Outcome[] {
  const { state } = site;
  const places = site.places(model.destination);
  const text = textLength(site, model, bound !== undefined);
  const full = bound && fullOutcome(site, model, text, bound);
  if (bound) assumeOrdered(state, ONE, bound);
  const fills = model.isTame || model.converts !== undefined ? undefined : boundReason(site);
  const length = bound ? shorterOf(state, text, plus(bound, -1n), fills) : text;
  site.write = uncertain(site.access(site.argument(model.destination), { bytes: site.bytes(plus(length, 1n)) }));
  if (isExcess(site.bound?.fit)) leaveUnknown(site, places);
  else {
    // A line may have a NUL in it, and go on after that.
    if (bound) overwrite(state, places, { size: site.bytes(bound) });
    const { need, room } = site.write.fit;
    leaveString(site, places, length, { mayFill: site.write.buffer.atStart && need.expected === room?.max });
  }
  report(site, model, model.boundReceives === 'size' ? plus(length, 1n) : length);
  return [{ state, value: success(site, state, model, length) }, ...(full ? [full] : [])];
}

/** How the call ends if the text does not fit, where that is possible and is not a plain failure. */
function fullOutcome(site: CallSite, model: Row, text: Linear, bound: Linear): Outcome | undefined {
  const { knowledge, analysis } = site.state;
  if (model.whenFull === undefined || knowledge.isOrdered(plus(text, 1n), bound)) return undefined;
  const { library } = analysis.target;
  // On Windows a host name that does not fit is a failure. musl cuts it, and stores a NUL.
  if (model.longest === 'host' && (library === 'ucrt' || library === 'musl')) return undefined;
  const state = site.state.copy();
  const size = site.bytes(bound);
  const places = site.places(model.destination);
  // A bound that is not constant was most likely measured to fit.
  const [{ high }, fixed] = [knowledge.rangeOf(text), knowledge.valueOf(bound)];
  const isExpected = fixed !== undefined && !(isStrong(high) && high.value < fixed) && !isExcess(site.bound?.fit);
  if (model.whenFull === 'leaves-open' && isExpected) {
    const { unit, cause } = site;
    overwrite(state, places, {
      size,
      result: (from) => ({ runs: [{ kind: 'open', from, to: add(from, size), unit, cause }] }),
    });
  } else spoil(site, state, model, size);
  if (model.whenFull === 'measures' || !isExpected) state.doubts++;
  if (model.whenFull === 'measures') {
    const needed = fresh(unstated(0n, analysis.offsets.max));
    assumeOrdered(state, bound, needed);
    return { state, value: integer(needed) };
  }
  // glibc's `gethostname` fails here, though its `getdomainname` does not.
  const fails = site.name === 'gethostname' && library === 'glibc';
  return { state, value: fails ? failure(site, state, model) : success(site, state, model, bound) };
}

function inputBytes(site: CallSite, model: Row, bound: Linear | undefined): Outcome[] {
  const { state, cause, unit } = site;
  const destination = acrossRows(site.argument(model.destination));
  const count = byteCount(site, model, bound);
  const size = model.countsBytes ? count : site.bytes(count);
  site.write = uncertain(site.access(destination, { bytes: size }));
  const places = placesOf(destination.value);
  if (isExcess(site.bound?.fit) || isExcess(site.write.fit)) leaveUnknown(site, places);
  else if (!pointsToCharacters(destination, unit)) forgetTarget(state, destination.value);
  else if (model.isTame) leaveUnknown(site, places, bound && (model.countsBytes ? bound : site.bytes(bound)));
  else {
    overwrite(state, places, {
      size,
      result: (from) => ({ runs: [{ kind: 'open', from, to: add(from, size), unit, cause }] }),
    });
  }
  report(site, model, count);
  const result =
    model.returns === 'items' ? itemCount(site, model, count) : (untruncatedCount(site, model, count) ?? count);
  return [{ state, value: success(site, state, model, result) }];
}
