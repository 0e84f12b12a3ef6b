import { LIBRARY } from '../libc/functions.js';
import type { Requirement } from './summary.js';

/** False for a print to a stream or into a new block, which only its format can make wrong. */
export function mayOverflow({ name }: Requirement): boolean {
  const model = LIBRARY.get(name);
  return model?.kind !== 'print' || model.into === 'buffer';
}
