// What a pointer's type says of the use that may be made of it.
import type { CType } from './types.js';

export const isPointerToConst = (type: CType | undefined): boolean =>
  type?.kind === 'pointer' && type.to.isConst === true;

/** It points to characters, narrow or wide, or to bytes that have a type. */
export function pointsToText(type: CType): boolean {
  const to = type.kind === 'pointer' ? type.to : undefined;
  return to?.kind === 'integer' && (to.size === 1 || to.alias === 'wchar_t');
}

export const pointsToBytes = (type: CType): boolean =>
  pointsToText(type) || (type.kind === 'pointer' && type.to.kind === 'void');
