// Where a character store lands, in words that its finding, its hover and the audit share.
import { constantValue } from '../c/constant.js';
import { sizeOf } from '../c/layout.js';
import type { Access, CallFact } from '../flow/facts.js';
import { asWritten, splitPointer } from './expressions.js';
import { textIn } from './spelling.js';
import { quote, TYPE_LIMIT, wholeSizeOf } from './wording.js';

/** "'n' can be 64", for `buf[n]` where `buf` is the whole array. Undefined for a fixed index, or a moving pointer. */
export function indexClaim(fact: CallFact, write: Access): string | undefined {
  const { base, offset } = splitPointer(write.pointer);
  const length = lengthOf(fact, write);
  if (
    !offset ||
    length === undefined ||
    constantValue(offset) !== undefined ||
    textIn(fact.call, base) !== write.buffer.name
  )
    return undefined;
  const written = asWritten(offset);
  const name = quote(textIn(fact.call, written.kind === 'increment' && written.isPostfix ? written.target : offset));
  const { shortfall, verdict, room } = write.fit;
  if (shortfall >= TYPE_LIMIT / 2n) return `nothing limits ${name}`;
  const isFixed = verdict === 'exceeds' && room?.min === room?.max;
  return `${name} ${isFixed ? 'reaches' : 'can be'} ${length - 1n + (shortfall + unitOf(fact) - 1n) / unitOf(fact)}`;
}

/** The buffer's number of characters, where that is fixed. */
export function lengthOf(fact: CallFact, write: Access): bigint | undefined {
  const size = wholeSizeOf(write);
  return size && size.min === size.max && size.min > 0n ? size.min / unitOf(fact) : undefined;
}

export const unitOf = ({ call }: CallFact): bigint => BigInt(sizeOf(call.type) ?? 1);
