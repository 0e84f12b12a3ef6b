// What kind of thing a call does, by its row in the library's tables. A project's own function has no row.
import { sizeOf } from '../c/layout.js';
import type { Target } from '../c/target.js';
import type { CallFact } from '../flow/facts.js';
import { LIBRARY } from '../libc/functions.js';
import { failsWhenFull } from '../libc/lookup.js';
import type { Model } from '../libc/model.js';

export const modelOf = ({ name }: Pick<CallFact, 'name'>): Model | undefined => LIBRARY.get(name);

export function appends(fact: CallFact): boolean {
  const model = modelOf(fact);
  return model?.kind === 'copy-string' && model.appends;
}

/** As in `strncat`, the bound counts the characters taken, and a NUL comes on top. */
export function boundsSource(fact: Pick<CallFact, 'name'>): boolean {
  const model = modelOf(fact);
  return model?.kind === 'copy-string' && model.bound === 'source';
}

export function failsIfTooLong(fact: CallFact): boolean {
  const model = modelOf(fact);
  return model !== undefined && failsWhenFull(model);
}

/** Whether it ends what it stores with a NUL, where that fits. */
export function storesNul(fact: Pick<CallFact, 'name'>): boolean {
  const model = modelOf(fact);
  if (model?.kind === 'print') return model.into !== 'stream';
  if (model?.kind === 'input') return model.terminates;
  return model?.kind === 'copy-string' || model?.kind === 'format-time' || model?.kind === 'number-text';
}

/** Whether it leaves a NUL within any bound, so that a smaller one brings no other fault. */
export function alwaysTerminates(fact: Pick<CallFact, 'name'>): boolean {
  const model = modelOf(fact);
  if (!model || !storesNul(fact) || boundsSource(fact)) return false;
  return (
    !('whenFull' in model && model.whenFull === 'leaves-open') && !('boundReceives' in model && model.boundReceives)
  );
}

/** The bytes in one of its characters. For `TCHAR` and a foreign `WCHAR`, the destination's type tells. */
export function characterSizeOf(fact: CallFact, target: Target): bigint {
  const model = modelOf(fact);
  if (!model?.isWide && !model?.isGeneric) return 1n;
  const type = (fact.write ?? fact.bound)?.pointer.type;
  const size = type?.kind === 'pointer' && type.to.kind === 'integer' ? sizeOf(type.to) : undefined;
  return BigInt(model.isGeneric ? (size ?? 1) : size !== undefined && size > 1 ? size : target.wcharSize);
}

/** The bytes that one unit of its count or bound stands for. */
export function countUnitOf(fact: CallFact, target: Target): bigint {
  return modelOf(fact)?.countsBytes ? 1n : characterSizeOf(fact, target);
}

/** Whether the count argument is the very number of bytes written or allowed. */
export function countsBytes(fact: CallFact): boolean {
  const model = modelOf(fact);
  if (!model || ((model.isWide || model.isGeneric) && !model.countsBytes)) return false;
  if (model.kind === 'input') return model.bound.length === 1 && !model.boundReceives;
  if (model.kind === 'read') return model.bytes?.count.length === 1;
  return !boundsSource(fact);
}
