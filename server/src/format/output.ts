// Sizes of output, and the few ways in which they combine.
import type { DirectiveSize } from './argument.js';

/** The longest output that is spelled out. Anything longer is only counted. */
export const LONGEST_SHOWN = 48n;

export function exactly(text: string): DirectiveSize {
  const length = BigInt(text.length);
  return { min: length, max: length, longest: length <= LONGEST_SHOWN ? text : undefined, mayFail: false };
}

export function between(min: bigint, max: bigint | null, mayFail = false): DirectiveSize {
  return { min, max, longest: undefined, mayFail };
}

/** `before`, a run of zeros that may be too long to build, and `after`. */
export function withZeros(before: string, zeros: bigint, after: string): DirectiveSize {
  const length = BigInt(before.length + after.length) + zeros;
  return length <= LONGEST_SHOWN ? exactly(before + '0'.repeat(Number(zeros)) + after) : between(length, length);
}

/** The size of an output that is one or the other. */
export function either(first: DirectiveSize, second: DirectiveSize): DirectiveSize {
  const isFirstLonger = first.max === null || (second.max !== null && first.max >= second.max);
  const longer = isFirstLonger ? first : second;
  return {
    min: smaller(first.min, second.min),
    max: longer.max,
    longest: longer.longest ?? (first.max === second.max ? second.longest : undefined),
    mayFail: first.mayFail || second.mayFail,
  };
}

/** The size of an output that is any one of `sizes`, of which there is at least one. */
export function anyOf(sizes: readonly DirectiveSize[]): DirectiveSize {
  return sizes.reduce(either);
}

/**
 * Allows for the flags `'` and `I`, by which a locale groups the `grouped` digits before the point and has digits
 * of its own. The worst locales put three bytes between pairs of digits, and take three bytes for a digit.
 */
export function localised(size: DirectiveSize, flags: string, grouped: bigint, singleByte: boolean): DirectiveSize {
  if (size.max === null) return size;
  const gaps = flags.includes("'") && grouped > 0n ? grouped - 1n : 0n;
  const separators = singleByte ? gaps / 3n : (gaps / 2n) * 3n;
  const max = (flags.includes('I') && !singleByte ? size.max * 3n : size.max) + separators;
  return max === size.max ? size : between(size.min, max);
}

/** What a value that is not negative shows in place of a minus sign. */
export function positiveSign(flags: string): string {
  if (flags.includes('+')) return '+';
  return flags.includes(' ') ? ' ' : '';
}

export function smaller(first: bigint, second: bigint): bigint {
  return first < second ? first : second;
}

export function larger(first: bigint, second: bigint): bigint {
  return first > second ? first : second;
}
