// What a pointer's type says of the use that may be made of it.
import type { CType } from './types.js';

export const isPointerToConst = (type: CType | undefined): boolean =>
  type?.kind === 'pointer' && type.to.isConst === true;

/** Only a typedef's name tells a wide character from a number. */
const WIDE_NAMES: ReadonlySet<string | undefined> = new Set(['wchar_t', 'WCHAR', 'TCHAR', '_TCHAR', 'OLECHAR']);

export const isWideCharacter = (type: CType): boolean =>
  type.kind === 'integer' && type.size > 1 && WIDE_NAMES.has(type.alias);

/** It points to characters, narrow or wide, or to bytes that have a type. */
export function pointsToText(type: CType): boolean {
  const to = type.kind === 'pointer' ? type.to : undefined;
  return to?.kind === 'integer' && (to.size === 1 || isWideCharacter(to));
}

export const pointsToBytes = (type: CType): boolean =>
  pointsToText(type) || (type.kind === 'pointer' && type.to.kind === 'void');
