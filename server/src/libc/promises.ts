import type { CLibrary } from '../c/target.js';
import type { Member } from '../c/types.js';
import type { Limits } from '../ranges/range.js';

/** By `tag.member`. `tm_sec` allows for a leap second; `tm_year` has no limit. */
const MEMBER_RANGES = new Map<string, readonly [bigint, bigint]>([
  ['tm.tm_sec', [0n, 60n]],
  ['tm.tm_min', [0n, 59n]],
  ['tm.tm_hour', [0n, 23n]],
  ['tm.tm_mday', [1n, 31n]],
  ['tm.tm_mon', [0n, 11n]],
  ['tm.tm_wday', [0n, 6n]],
  ['tm.tm_yday', [0n, 365n]],
  ['timeval.tv_usec', [0n, 999_999n]],
  ['timespec.tv_nsec', [0n, 999_999_999n]],
]);

export function promisedRange(member: Member): Limits | undefined {
  const range = MEMBER_RANGES.get(`${member.owner.tag}.${member.name}`);
  return range && { min: range[0], max: range[1] };
}

/** `PATH_MAX`, which counts the NUL. Undefined where it is not fixed. */
export function pathLimit(library: CLibrary): number | undefined {
  if (library === 'glibc' || library === 'musl') return 4096;
  return library === 'macos' ? 1024 : undefined;
}

/** The longest text of `inet_ntop`. `AF_INET` is 2 on every system. */
export const longestAddress = (family: bigint | undefined): number => (family === 2n ? 15 : 45);

/** What an `argv` entry or an environment variable counts as: the longest that Linux passes to a program. */
export const LONGEST_OUTSIDE_STRING = 131_071n;
