// Calls that only read: strlen, strchr, memcmp and kin.

import { integerLimits } from '../../c/basic-types.js';
import type { Compare, Measure, Model, Read, Search } from '../../libc/model.js';
import { sourceText } from '../../preprocess/locate.js';
import { type Condition, constant, fresh, type Linear, ONE, plus, subtract } from '../../ranges/linear.js';
import { contains, isStrong, stated, unstated, upTo } from '../../ranges/range.js';
import { because } from '../../ranges/reason.js';
import { guardReason } from '../evaluate/conditions.js';
import { moved } from '../evaluate/pointers.js';
import { stringRuns, withRuns } from '../state/contents.js';
import { closeOpenRuns } from '../memory/store.js';
import { rangeOfText, readText } from '../memory/strings.js';
import { EITHER, textOf } from '../state/unknowns.js';
import { integer, type Value } from '../state/values.js';
import { productOf } from './allocate.js';
import { acrossRows } from './copy.js';
import { repeatableResult, sameAsLiteral } from './repeatable.js';
import type { CallSite, Outcome } from './site.js';

export function measure(site: CallSite, model: Measure): Value | Outcome[] {
  if (model.bound !== undefined) return measureUpTo(site, site.count(model.bound));
  site.readsToTheEnd = model.isPrefix !== true;
  const { length, origin } = site.readString(0);
  const result = model.isPrefix ? partOf(site, length) : length;
  site.noteReturns(result);
  return { ...integer(result), origin: result.terms.length === 0 ? origin : undefined };
}

function measureUpTo(site: CallSite, bound: Linear): Outcome[] {
  const { state } = site;
  const text = site.readString(0, bound);
  const reason = because('write', site.call, () => `'${site.name}' stops at that length`);
  const isShort: Condition = { linear: plus(subtract(bound, text.length), -1n), is: 'nonnegative' };
  const long = state.copy();
  const mayBeLong = long.knowledge.assume({ linear: subtract(text.length, bound), is: 'nonnegative' }, reason, false);
  const mayBeShort = state.knowledge.assume(isShort, reason, !isStrong(state.knowledge.rangeOf(text.length).high));
  const [place, other] = site.places(0);
  if (text.cause && place && !other) {
    const runs = stringRuns(place.offset, site.bytes(text.length), site.unit, { member: place.window?.member });
    state.memory.set(place.object, withRuns(state.knowledge, state.contentsOf(place.object), runs));
  }
  const { min, max } = state.knowledge.rangeOf(mayBeShort ? text.length : bound);
  site.returns = { min, max: mayBeLong ? long.knowledge.rangeOf(bound).max : max };
  return [
    ...(mayBeShort ? [{ state, value: integer(text.length) }] : []),
    ...(mayBeLong ? [{ state: long, value: { ...integer(bound), origin: reason } }] : []),
  ];
}

/** Any count from 0 to `whole`. */
function partOf({ state, call }: CallSite, whole: Linear, label = textOf(call)): Linear {
  const { max, high } = rangeOfText(state, whole);
  const part = fresh(upTo(0n, max, high), { isLength: true, isCursor: true, label });
  state.knowledge.assumeNonNegative({ linear: subtract(whole, part), reason: high?.reason, isEvidence: true });
  return part;
}

export function compareStrings(site: CallSite, model: Compare): Value {
  const { call } = site;
  const bound = model.bound === undefined ? undefined : site.count(model.bound);
  site.readsToTheEnd = false;
  site.isWholeString = bound === undefined;
  const [a, b] = [0, 1].map((index) => site.readString(index, comparedUpTo(site, 1 - index, bound)));
  if (call.type.kind !== 'integer' || !a || !b) return site.anyResult();
  const { min, max } = integerLimits(call.type);
  const whenClear: Condition[] = bound
    ? []
    : [{ linear: subtract(a.length, b.length), is: 'zero' }, ...sameAsLiteral(site)];
  return integer(fresh(unstated(min, max), { tests: { whenSet: [], whenClear, reason: guardReason(call) } }));
}

/** A comparison ends at the other string's NUL at the latest, so a constant one limits how far this one is read. */
function comparedUpTo(site: CallSite, other: number, bound: Linear | undefined): Linear | undefined {
  const { state, unit } = site;
  const { expression, value } = site.argument(other);
  const places = site.places(other);
  if (places.length === 0 || !places.every(({ object }) => object.isReadOnly)) return bound;
  const { length, termination } = readText({ state, unit, at: expression }, value);
  const limit = constant(state.knowledge.rangeOf(length).max + 1n);
  return termination !== 'terminated' || (bound && state.knowledge.isOrdered(bound, limit)) ? bound : limit;
}

export function search(site: CallSite, model: Search): Value {
  const { state } = site;
  const [{ expression, value }, sought] = [site.argument(0), site.argument(1).value];
  site.readsToTheEnd = false;
  const extent = model.count === undefined ? site.readString(0).length : site.count(model.count);
  if (model.count !== undefined) for (const place of site.places(0)) closeOpenRuns(state, place);
  if (value.kind !== 'pointer') return site.anyResult();
  const index = partOf(site, extent, () => `(${sourceText(site.call)} - ${sourceText(expression)})`);
  const mayFindEnd =
    model.count === undefined && (model.seeks === 'string' || (model.seeks === 'character' && mayBeNul(site, sought)));
  const whenSet: Condition[] = mayFindEnd ? [] : [{ linear: plus(subtract(extent, index), -1n), is: 'nonnegative' }];
  if (model.count !== undefined && site.name !== 'memrchr' && site.isNull(site.argument(1))) {
    const { length } = readText({ state, unit: site.unit, at: expression, isBounded: true }, value);
    whenSet.push({ linear: subtract(index, length), is: 'zero' });
  }
  const reason =
    state.knowledge.rangeOf(extent).high?.reason ??
    because('library', site.call, () => `'${site.name}' finds it inside the string`);
  return {
    ...moved(value, site.bytes(index)),
    isSet: model.neverFails ? ONE : fresh(EITHER, { tests: { whenSet, whenClear: [], reason } }),
  };
}

/** The number is converted to a character first, so 256 is a NUL too. */
function mayBeNul({ state: { knowledge }, unit }: CallSite, sought: Value): boolean {
  if (sought.kind !== 'integer' || !knowledge.isNonZero(sought.linear)) return true;
  const largest = (1n << BigInt(8 * unit)) - 1n;
  return !contains({ min: -largest, max: largest }, knowledge.rangeOf(sought.linear));
}

export function read(site: CallSite, model: Read & Model): Value {
  const { call } = site;
  if (model.bytes) {
    const bytes = site.bytes(productOf(site, model.bytes.count));
    for (const index of model.bytes.pointers)
      site.reads.push(site.access(acrossRows(site.argument(index)), { bytes }, model.bytes.count.at(-1), true));
  }
  if (model.isRepeatable) return repeatableResult(site, model) ?? site.anyResult();
  if (model.returns === undefined || call.type.kind !== 'integer') return site.anyResult();
  const { min, max = integerLimits(call.type).max, isUsual } = model.returns;
  const reason = because('library', call, () => `'${site.name}' returns a value in [${min}, ${max}]`);
  return integer(fresh(isUsual ? stated(min, max, reason) : unstated(min, max), { label: textOf(call) }));
}
