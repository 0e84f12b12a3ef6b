// The Linux kernel's `%p` with letters after it, which prints what the pointer points to. The pointer is taken to be valid.
import type { DirectiveSize, IntegerInterval } from './argument.js';
import { between, larger, smaller } from './output.js';

/** The least and most characters, by the first pattern that matches. */
const FIXED: readonly (readonly [RegExp, bigint, bigint])[] = [
  [/^M/, 17n, 17n],
  [/^m/, 12n, 12n],
  [/^I4/, 7n, 15n],
  [/^i4/, 15n, 15n],
  // An ISATAP address ends in dotted decimal.
  [/^I6c/, 2n, 44n],
  [/^I6/, 39n, 39n],
  [/^i6/, 32n, 32n],
  [/^U/, 36n, 36n],
];

const MOST_HEX_BYTES = 64n;

/** In these the width says how much to read, and pads nothing. */
export const readsByWidth = (extension: string): boolean => /^[hEb]/.test(extension);

export function sizeExtension(
  extension: string,
  width: IntegerInterval | undefined,
  pointerSize: number,
): DirectiveSize {
  if (extension.startsWith('h')) return sizeHexBytes(extension[1] !== 'N', width ?? { min: 1n, max: 1n });
  if (/^[xK]/.test(extension) && width === undefined) return between(BigInt(pointerSize * 2), BigInt(pointerSize * 2));
  const [, min = 0n, max = null] = FIXED.find(([pattern]) => pattern.test(extension)) ?? [];
  return between(min, max);
}

function sizeHexBytes(isSeparated: boolean, width: IntegerInterval): DirectiveSize {
  const size = (count: bigint): bigint => {
    const bytes = smaller(count, MOST_HEX_BYTES);
    return isSeparated ? larger(3n * bytes - 1n, 0n) : 2n * bytes;
  };
  // A negative width counts by its magnitude.
  return between(size(larger(0n, larger(width.min, -width.max))), size(larger(width.max, -width.min)));
}
