import type { CLibrary } from '../c/target.js';
import type { Member } from '../c/types.js';
import type { Longest } from './model.js';

/** By `tag.member`. `tm_sec` allows for a leap second; `tm_year` has no limit. */
const MEMBER_RANGES = new Map<string, readonly [bigint, bigint | undefined]>([
  ['tm.tm_sec', [0n, 60n]],
  ['tm.tm_min', [0n, 59n]],
  ['tm.tm_hour', [0n, 23n]],
  ['tm.tm_mday', [1n, 31n]],
  ['tm.tm_mon', [0n, 11n]],
  ['tm.tm_wday', [0n, 6n]],
  ['tm.tm_yday', [0n, 365n]],
  ['timeval.tv_sec', [0n, undefined]],
  ['timespec.tv_sec', [0n, undefined]],
  ['timeval.tv_usec', [0n, 999_999n]],
  ['timespec.tv_nsec', [0n, 999_999_999n]],
]);

export function promisedRange(member: Member): { min: bigint; max: bigint | undefined } | undefined {
  const range = MEMBER_RANGES.get(`${member.owner.tag}.${member.name}`);
  return range && { min: range[0], max: range[1] };
}

/** `AF_INET` is 2 on every system. */
export const isShortAddress = (family: bigint | undefined): boolean => family === 2n;

/** Linux's flag for `recv` to return the whole length of a datagram that did not fit. */
export const MSG_TRUNC = 0x20n;
export const LONGEST_DATAGRAM = 65_535n;

export const isLinux = (library: CLibrary): boolean => library === 'glibc' || library === 'musl';

/** The longest text of a kind, without its NUL. Undefined where it is not fixed. */
export function longestText(longest: Longest, library: CLibrary, family: bigint | undefined): number | undefined {
  switch (longest) {
    case 'path':
      return isLinux(library) ? 4095 : library === 'macos' ? 1023 : undefined;
    case 'address':
      return isShortAddress(family) ? 15 : 45;
    case 'host':
      return isLinux(library) ? 64 : 255;
    case 'temporary':
      return isLinux(library) ? 19 : undefined;
    default:
      return longest;
  }
}

/** What an `argv` entry or an environment variable counts as: the longest that Linux passes to a program. */
export const LONGEST_OUTSIDE_STRING = 131_071n;
