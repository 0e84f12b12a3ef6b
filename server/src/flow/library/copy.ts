// strcpy, strncpy, memcpy, memset and their kin.
import { withoutConversions } from '../../c/walk.js';
import type { CopyBytes, CopyPadded, CopyString, Fill, Model } from '../../libc/model.js';
import { add, equal, type Linear, plus, subtract, ZERO } from '../../ranges/linear.js';
import { withoutAccidents } from '../../ranges/optimism.js';
import { isStrong } from '../../ranges/range.js';
import { moved } from '../evaluate/pointers.js';
import { judge, judgeCut } from '../judge/fit.js';
import { overwrite } from '../memory/store.js';
import { shorterOf } from '../memory/strings.js';
import { type Contents, excerpt, type Run, stringRuns, UNKNOWN_CONTENTS, zeroRun } from '../state/contents.js';
import { type Argument, integer, onlyPlace, type Place, placesOf, type Value } from '../state/values.js';
import { allocateString } from './allocate.js';
import { endBounded, takenLimit } from './bounded.js';
import { inCharacters } from './results.js';
import type { CallSite, Outcome } from './site.js';
import { spell, spellingAt } from './spelling.js';
import { anyLength, boundReason, canWrite, checkOverlap, cutTo, leaveString, leaveUnknown } from './writing.js';

const after = (value: Value, bytes: Linear): Value => (value.kind === 'pointer' ? moved(value, bytes) : value);

export function copyString(site: CallSite, model: CopyString & Model): Value | Outcome[] {
  const { state } = site;
  const [destination, origin] = [site.argument(0), site.argument(model.source)];
  const limit = model.limit === undefined ? undefined : inCharacters(site, model, site.count(model.limit));
  const [bound, most] = model.bound === 'result' ? [limit, takenLimit(site, model)] : [undefined, limit];
  const existing = model.appends ? site.readString(0) : undefined;
  // Only a call that returns the source's length must read all of it.
  const source = site.readString(model.source, most ?? (model.returns === 'length' ? undefined : bound));
  const kept = existing?.length ?? ZERO;
  const taken = most ? shorterOf(state, source.length, most, boundReason(site)) : source.length;
  const whole = add(kept, taken);
  const needFor = (length: Linear) => ({
    bytes: site.bytes(plus(length, 1n)),
    existing: existing?.length,
    reasons: [source.origin, existing?.origin],
  });
  const length = bound ? cutTo(site, whole, plus(bound, -1n)) : whole;
  if (limit)
    site.bound = site.access(
      destination,
      bound ? { bytes: site.bytes(bound) } : needFor(add(kept, limit)),
      model.limit,
    );
  if (bound) site.truncation = judgeCut(state, needFor(whole), site.bytes(bound), onlyPlace(destination.value));
  site.write = site.access(destination, bound && model.pads ? { bytes: site.bytes(bound) } : needFor(length));
  const end = { ...destination, value: after(destination.value, site.bytes(kept)) };
  const sizeOf = (characters: Linear): Linear => site.bytes(plus(characters, 1n));
  checkOverlap(site, { argument: end, size: sizeOf(taken) }, [
    { argument: origin, size: most ? site.bytes(taken) : sizeOf(taken), isString: !model.appends },
  ]);
  const text = whole.terms.length === 0 ? joinedSpelling(site, model) : undefined;
  if (bound && model.pads) overwrite(state, site.places(0), { size: site.bytes(bound) });
  if (bound && !canWrite(site, subtract(bound, kept))) leaveUnknown(site, site.places(0), site.bytes(bound));
  else if (site.forgetsResult || site.places(0).length > 1) leaveUnknown(site, site.places(0));
  else if (bound) leaveString(site, site.places(0), length);
  else leaveString(site, placesOf(end.value), taken);
  if (text !== undefined) spell(site, text);
  switch (model.returns) {
    case 'start':
      return destination.value;
    case 'end':
      return after(destination.value, site.bytes(site.forgetsResult ? anyLength(site) : whole));
    case 'length':
      return integer(model.appends && !state.knowledge.isOrdered(kept, bound ?? kept) ? anyLength(site) : whole);
    default:
      return bound ? endBounded(site, model, model.returns, { length: whole, bound }) : site.anyResult();
  }
}

function joinedSpelling(site: CallSite, { appends, source }: CopyString): string | undefined {
  const added = spellingAt(site, onlyPlace(site.argument(source).value));
  const kept = appends && added !== undefined ? spellingAt(site, onlyPlace(site.argument(0).value)) : '';
  return added === undefined || kept === undefined ? undefined : kept + added;
}

/** `g_strndup(source, count)` */
export function duplicatePadded(site: CallSite): Value {
  const count = site.count(1);
  const length = shorterOf(site.state, site.readString(0, count).length, count, boundReason(site));
  const pointer = allocateString(site, count);
  const runs = stringRuns(ZERO, site.bytes(length), site.unit, { cause: site.cause });
  for (const { object } of pointer.places) site.state.memory.set(object, { ...UNKNOWN_CONTENTS, runs });
  return pointer;
}

export function copyPadded(site: CallSite, model: CopyPadded): Value {
  const { state, unit, cause } = site;
  const { knowledge } = state;
  const [destination, count] = [site.argument(0), site.count(2)];
  const source = site.readString(1, count);
  const [size, sourceLength] = [site.bytes(count), site.bytes(source.length)];
  const taken = shorterOf(state, source.length, count, boundReason(site));
  site.write = site.access(destination, { bytes: size }, 2);
  checkOverlap(site, { argument: destination, size }, [
    { argument: site.argument(1), size: site.bytes(taken), isString: true },
  ]);
  const { high } = knowledge.rangeOf(subtract(source.length, count));
  const runs = (from: Linear): Run[] => {
    const to = add(from, size);
    if (knowledge.isOrdered(plus(source.length, 1n), count)) {
      return [
        ...stringRuns(from, sourceLength, unit, { cause }),
        zeroRun(plus(add(from, sourceLength), unit), to, unit),
      ];
    }
    if (knowledge.isOrdered(count, source.length)) return [{ kind: 'text', from, to, unit, cause }];
    return [{ kind: 'open', from, to, unit, cause, sourceLength }];
  };
  const isProbablyWhole =
    ((isStrong(high) && high.value < 0n) || endsWithNul(site, size)) &&
    !knowledge.isOrdered(plus(source.length, 1n), count);
  if (site.forgetsResult || isProbablyWhole) {
    leaveUnknown(site, site.places(0), size);
  } else overwrite(state, site.places(0), { size, result: (from) => ({ runs: runs(from) }) });
  return model.returns === 'start' ? destination.value : after(destination.value, site.bytes(taken));
}

/** `strncpy(to, s + at, strlen(s) - at + 1)` takes in the NUL, wherever `at` is. */
function endsWithNul(site: CallSite, size: Linear): boolean {
  const { state } = site;
  const place = onlyPlace(site.argument(1).value);
  if (place === undefined || place.offset.terms.length === 0) return false;
  const reach = add(place.offset, size);
  const end = withoutAccidents(state.knowledge, reach).resolve(reach);
  return state.contentsOf(place.object).runs.some(({ kind, to }) => kind === 'zero' && equal(to, end));
}

/** Functions on bytes may run from one row into the next, and from `&record.member` to the record's end. */
export function acrossRows(argument: Argument): Argument {
  const { value, expression } = argument;
  if (value.kind !== 'pointer' || value.places.every((place) => place.window === undefined)) return argument;
  const written = withoutConversions(expression);
  const isAddressOfMember = written.kind === 'address' && !written.isDecay && written.operand.kind === 'member';
  const widened = ({ window }: Place): Place['window'] => {
    const member = window?.member;
    if (window === undefined || member === undefined) return undefined;
    const rest = member.owner.size && member.owner.size - member.offset;
    return isAddressOfMember && window.size !== undefined ? { ...window, size: rest } : window;
  };
  return {
    ...argument,
    value: { ...value, places: value.places.map((place) => ({ ...place, window: widened(place) })) },
  };
}

export function copyBytes(site: CallSite, model: CopyBytes): Value {
  const { state, cause } = site;
  const [destination, source] = [acrossRows(site.argument(model.destination)), acrossRows(site.argument(model.source))];
  const size = site.bytes(site.count(model.count));
  site.reads.push(site.access(source, { bytes: size }, model.count, true));
  if (model.bound !== undefined) {
    const bound = site.bytes(site.count(model.bound));
    site.bound = site.access(destination, { bytes: bound }, model.bound);
    site.truncation = judge(state, { bytes: size }, bound, onlyPlace(destination.value));
    if (site.truncation.verdict !== 'fits') return refuseBytes(site, destination, size, bound);
  }
  site.write = site.access(destination, { bytes: size }, model.count);
  if (!model.mayOverlap) checkOverlap(site, { argument: destination, size }, [{ argument: source, size }]);
  const from = onlyPlace(source.value);
  const original = from && state.contentsOf(from.object);
  const copy = (to: Linear): Partial<Contents> => {
    if (from === undefined || original === undefined || site.forgetsResult) return {};
    const { cells, runs } = excerpt(state.knowledge, original, from.offset, size, to);
    const isAllText = runs.some((run) => run.kind === 'text' && equal(run.from, to) && equal(run.to, add(to, size)));
    return { cells, runs: runs.map((run) => ({ ...run, cause })), isBlank: isAllText };
  };
  overwrite(state, placesOf(destination.value), { size, result: copy, leavesArray: true });
  const { value } = site.argument(model.destination);
  return model.returns === 'unknown' ? site.anyResult() : model.returns === 'start' ? value : after(value, size);
}

/** Given too large a count, `memcpy_s` clears its destination. */
function refuseBytes(site: CallSite, destination: Argument, size: Linear, bound: Linear): Value {
  site.write = site.access(destination, { bytes: shorterOf(site.state, size, bound, undefined) });
  overwrite(site.state, placesOf(destination.value), { size: bound, leavesArray: true });
  return site.anyResult();
}

export function fill(site: CallSite, model: Fill): Value {
  const { state, cause } = site;
  const destination = acrossRows(site.argument(0));
  const size = site.bytes(site.count(model.count));
  site.write = site.access(destination, { bytes: size }, model.count);
  const value = model.value === undefined ? integer(ZERO) : site.argument(model.value).value;
  const range = value.kind === 'integer' ? state.knowledge.rangeOf(value.linear) : undefined;
  const isText = range !== undefined && range.min >= 1n && range.max <= 255n;
  const writes = range?.min === 0n && range.max === 0n ? 'zero' : isText ? 'text' : undefined;
  const unit = pointsToCharacters(destination, site.unit) ? site.unit : undefined;
  const runs = (from: Linear): Run[] =>
    writes === 'zero' || (writes && unit) ? [{ kind: writes, from, to: add(from, size), unit, cause }] : [];
  overwrite(state, placesOf(destination.value), {
    size,
    writes: writes === 'zero' ? writes : undefined,
    leavesArray: true,
    result: (from) => ({ runs: runs(from) }),
  });
  return site.argument(0).value;
}

/** Whether it was an array of characters before it became a `void *`. */
export function pointsToCharacters({ expression }: Argument, unit: number): boolean {
  const { type } = withoutConversions(expression);
  const pointee = type.kind === 'pointer' ? type.to : undefined;
  const element = pointee?.kind === 'array' ? pointee.element : pointee;
  return element?.kind === 'integer' && element.size === unit;
}
