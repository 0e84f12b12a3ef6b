// Calls that store data from outside: fgets, read, getcwd and kin. Each either succeeds or leaves the buffer alone.
import type { Input } from '../../libc/model.js';
import { longestAddress, pathLimit } from '../../libc/promises.js';
import { least } from '../../ranges/bigint.js';
import { add, constant, fresh, type Linear, ONE, plus, subtract, ZERO } from '../../ranges/linear.js';
import { evidence, isStrong, type Range, unstated, upTo } from '../../ranges/range.js';
import { because } from '../../ranges/reason.js';
import { isExcess } from '../judge/fit.js';
import { forgetTarget } from '../memory/forget.js';
import { outsideLength } from '../memory/load.js';
import { overwrite } from '../memory/store.js';
import { shorterOf, unknownLength } from '../memory/strings.js';
import { textOf } from '../state/unknowns.js';
import { integer, NULL_POINTER, placesOf, type Value } from '../state/values.js';
import { productOf } from './allocate.js';
import { acrossRows, pointsToCharacters } from './copy.js';
import type { CallSite, Outcome } from './site.js';
import { boundReason, leaveString, leaveUnknown } from './writing.js';

export function input(site: CallSite, model: Input): Value | Outcome[] {
  const { state } = site;
  const destination = site.argument(model.destination);
  if (site.isNull(destination)) return site.anyResult();
  for (const index of model.stores ?? []) forgetTarget(state, site.argument(index).value);
  const bound = model.bound.length === 0 ? undefined : productOf(site, model.bound);
  if (bound)
    site.bound = site.access(
      model.terminates ? destination : acrossRows(destination),
      { bytes: site.bytes(bound) },
      model.bound.at(-1),
    );
  const failed = state.copy();
  const value =
    model.terminates || bound === undefined ? inputText(site, model, bound) : inputBytes(site, model, bound);
  if (model.returns === 'items') return value;
  const failure =
    model.returns === 'buffer'
      ? NULL_POINTER
      : integer(model.returns === 'count' ? constant(-1n) : fresh(unstated(-1n, 4095n)));
  return [
    { state, value },
    { state: failed, value: failure },
  ];
}

function inputText(site: CallSite, model: Input, bound: Linear | undefined): Value {
  const { state } = site;
  const destination = site.argument(model.destination);
  const text = fresh(textLength(site, model, bound !== undefined), { isLength: true });
  if (bound) state.knowledge.assume({ linear: plus(bound, -1n), is: 'nonnegative' }, undefined, false);
  const length = bound ? shorterOf(state, text, plus(bound, -1n), boundReason(site)) : text;
  const write = site.access(destination, { bytes: site.bytes(plus(length, 1n)) });
  // The call may fail and store nothing.
  site.write = write.fit.verdict === 'exceeds' ? { ...write, fit: { ...write.fit, verdict: 'may-exceed' } } : write;
  if (isExcess(site.bound?.fit)) leaveUnknown(site, site.places(model.destination));
  else {
    // A line may have a NUL in it, and go on after that.
    if (bound) overwrite(state, site.places(model.destination), { size: site.bytes(bound) });
    leaveString(site, site.places(model.destination), length);
  }
  if (model.returns !== 'buffer') return integer(ZERO);
  return destination.value.kind === 'pointer' ? { ...destination.value, isSet: ONE } : site.anyResult();
}

function textLength(site: CallSite, { longest }: Input, isBounded: boolean): Range {
  const { analysis, knowledge } = site.state;
  if (longest === undefined)
    return isBounded ? unknownLength(site) : outsideLength(analysis, site.call, 'a line of input');
  const family = site.argument(0).value;
  const path = pathLimit(analysis.target.library);
  const limit =
    longest === 'path'
      ? path && path - 1
      : longest === 'address'
        ? longestAddress(family.kind === 'integer' ? knowledge.valueOf(family.linear) : undefined)
        : longest;
  if (limit === undefined) return unknownLength(site);
  const reason = because('library', site.call, () => `'${site.name}' stores up to ${limit} characters`);
  return upTo(0n, BigInt(limit), evidence(BigInt(limit), reason));
}

function inputBytes(site: CallSite, model: Input, bound: Linear): Value {
  const { state, cause } = site;
  const destination = acrossRows(site.argument(model.destination));
  const atMost = (limit: Linear): Linear => {
    const { max, high } = state.knowledge.rangeOf(limit);
    const reason = boundReason(site);
    const count = fresh(
      upTo(0n, least(max, state.analysis.offsets.max), isStrong(high) ? evidence(high.value, reason) : undefined),
      { label: textOf(site.call) },
    );
    state.knowledge.assumeNonNegative({ linear: subtract(limit, count), reason, isEvidence: true });
    return count;
  };
  const size = atMost(bound);
  site.write = site.access(destination, { bytes: size });
  const places = placesOf(destination.value);
  if (isExcess(site.bound?.fit)) leaveUnknown(site, places);
  else if (pointsToCharacters(destination, 1)) {
    overwrite(state, places, {
      size,
      result: (from) => ({ runs: [{ kind: 'open', from, to: add(from, size), unit: 1, cause }] }),
    });
  } else forgetTarget(state, destination.value);
  const [itemSize, items] = model.bound;
  const countsBytes =
    items === undefined || itemSize === undefined || state.knowledge.valueOf(site.count(itemSize)) === 1n;
  return integer(countsBytes ? size : atMost(site.count(items)));
}
