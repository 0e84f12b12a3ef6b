import type { Allocate, Duplicate } from '../../libc/model.js';
import { equal, fresh, type Linear, ONE, plus, ZERO } from '../../ranges/linear.js';
import { arithmetic } from '../evaluate/integers.js';
import { BLANK_CONTENTS, type Contents, staleMark, stringRuns, UNKNOWN_CONTENTS, zeroRun } from '../state/contents.js';
import { shorterOf } from '../memory/strings.js';
import { newObject } from '../state/objects.js';
import { EITHER, textOf } from '../state/unknowns.js';
import { onlyPlace, type PointerValue, pointerTo, startOf } from '../state/values.js';
import type { CallSite } from './site.js';
import { boundReason } from './writing.js';

export function productOf(site: CallSite, indexes: readonly number[]): Linear {
  const operation = { state: site.state, type: site.state.analysis.types.size, at: site.call };
  return indexes.map((index) => site.count(index)).reduce((a, b) => arithmetic(operation, '*', a, b));
}

export function allocate(site: CallSite, model: Allocate): PointerValue {
  const size = productOf(site, model.size);
  const pointer = allocation(site, size, model.size, initialContents(site, model, size), model.contents === 'kept');
  return model.isOnStack ? { ...pointer, isSet: ONE } : pointer;
}

function initialContents(site: CallSite, { contents }: Allocate, size: Linear): Contents {
  if (contents === 'blank') return BLANK_CONTENTS;
  if (contents === 'zero') return { ...UNKNOWN_CONTENTS, runs: [zeroRun(ZERO, size)] };
  const old = site.given.map(({ value }) => onlyPlace(value)).find(Boolean);
  const isKnown = contents === 'kept' && old !== undefined && equal(old.offset, ZERO);
  const runs = isKnown ? site.state.contentsOf(old.object).runs.filter((run) => run.kind !== 'open') : [];
  return { ...UNKNOWN_CONTENTS, runs: [...runs, staleMark(ZERO)] };
}

export function duplicate(site: CallSite, model: Duplicate): PointerValue {
  const bound = model.bound === undefined ? undefined : site.count(model.bound);
  const { length } = site.readString(0, bound);
  return allocateString(site, bound ? shorterOf(site.state, length, bound, boundReason(site)) : length);
}

export function allocateString(site: CallSite, length: Linear): PointerValue {
  const runs = stringRuns(ZERO, site.bytes(length), site.unit, { cause: site.cause });
  return allocation(site, site.bytes(plus(length, 1n)), [], { ...UNKNOWN_CONTENTS, runs }, false);
}

function allocation(
  site: CallSite,
  size: Linear,
  sizeIndexes: readonly number[],
  contents: Contents,
  isMoved: boolean,
): PointerValue {
  const { call } = site;
  const sizeArguments = sizeIndexes.map((index) => site.argument(index).expression);

  const object = newObject('heap', { kind: 'allocation', call, sizeArguments }, textOf(call), { size, isMoved });
  site.state.memory.set(object, contents);
  return pointerTo(startOf(object), fresh(EITHER));
}
