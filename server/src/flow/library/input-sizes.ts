// How much a call may store from outside the program.
import { LIBRARIES } from '../../format/library.js';
import type { Input } from '../../libc/model.js';
import { isLinux, isShortAddress, LONGEST_DATAGRAM, longestText, MSG_TRUNC } from '../../libc/promises.js';
import { least } from '../../ranges/bigint.js';
import { type AtomTraits, constant, fresh, type Linear, plus, subtract } from '../../ranges/linear.js';
import { evidence, isStrong, type Range, unstated, upTo } from '../../ranges/range.js';
import { because } from '../../ranges/reason.js';
import { outsideLength } from '../memory/load.js';
import { unknownLength } from '../memory/strings.js';
import { textOf } from '../state/unknowns.js';
import type { CallSite } from './site.js';
import { boundReason } from './writing.js';

/** The length of the whole text, before any bound cuts it. */
export function textLength(site: CallSite, model: Input, isBounded: boolean): Linear {
  if (model.converts !== undefined) return convertedLength(site, model.converts);
  return fresh(textRange(site, model, isBounded), { isLength: true });
}

function textRange(site: CallSite, { longest }: Input, isBounded: boolean): Range {
  const { analysis } = site.state;
  if (longest === undefined)
    return isBounded ? unknownLength(site) : outsideLength(analysis, site.call, 'a line of input');
  const limit = longestText(longest, analysis.target.library, constantAt(site, 0));
  if (limit === undefined) return unknownLength(site);
  const reason = because('library', site.call, () => `'${site.name}' stores up to ${limit} characters`);
  return upTo(0n, BigInt(limit), evidence(BigInt(limit), reason));
}

function constantAt(site: CallSite, index: number): bigint | undefined {
  const { value } = site.argument(index);
  return value.kind === 'integer' ? site.state.knowledge.valueOf(value.linear) : undefined;
}

/** Findings go by one byte for each wide character, as they do for `%ls`. */
function convertedLength(site: CallSite, index: number): Linear {
  const { knowledge, analysis } = site.state;
  const widens = site.unit > 1;
  const { length, origin } = site.readUnlisted(site.argument(index), widens ? 1 : analysis.target.wcharSize);
  const { max, high } = knowledge.rangeOf(length);
  const most = widens ? max : max * BigInt(LIBRARIES[analysis.target.library].longestMultibyte);
  const expected = high && evidence(high.value, high.reason ?? origin, high.isDefault);
  const converted = fresh(upTo(0n, least(most, analysis.offsets.max), expected), { isLength: true });
  if (widens) knowledge.relate(converted, length);
  return converted;
}

/** The characters, or bytes, of data that has no NUL of its own. */
export function byteCount(site: CallSite, model: Input, bound: Linear | undefined): Linear {
  if (bound === undefined) return addressSize(site);
  if (model.fills) return bound;
  const isShort =
    model.offered !== undefined && site.state.knowledge.isOrdered(plus(site.count(model.offered), 1n), bound);
  return atMost(site, bound, !isShort, { assumptions: flagAssumptions(site, model) });
}

function addressSize(site: CallSite): Linear {
  const family = constantAt(site, 0);
  if (family === undefined) return fresh(upTo(0n, 16n, evidence(4n, undefined, true)));
  return constant(isShortAddress(family) ? 4 : 16);
}

function atMost(site: CallSite, limit: Linear, isReached: boolean, traits?: AtomTraits): Linear {
  const { knowledge, analysis } = site.state;
  const { max, high } = knowledge.rangeOf(limit);
  const reason = boundReason(site);
  const expected = isReached && isStrong(high) ? evidence(high.value, reason) : undefined;
  const range = upTo(0n, least(max, analysis.offsets.max), expected);
  const count = fresh(range, { ...traits, label: textOf(site.call) });
  knowledge.assumeNonNegative({ linear: subtract(limit, count), reason, isEvidence: isReached });
  return count;
}

/** What `fread` returns. */
export function itemCount(site: CallSite, { bound: [size, items] }: Input, bytes: Linear): Linear {
  const countsBytes = size === undefined || items === undefined || constantAt(site, size) === 1n;
  return countsBytes ? bytes : atMost(site, site.count(items), true);
}

const takesTruncFlag = ({ state }: CallSite, flags: number | undefined): flags is number =>
  flags !== undefined && isLinux(state.analysis.target.library);

function flagAssumptions(site: CallSite, { flags }: Input): AtomTraits['assumptions'] {
  if (!takesTruncFlag(site, flags) || constantAt(site, flags) !== undefined) return undefined;
  return () => [`'${site.name}' is not given MSG_TRUNC`];
}

/** With `MSG_TRUNC`, the length of the whole datagram. */
export function untruncatedCount(site: CallSite, { flags }: Input, stored: Linear): Linear | undefined {
  if (!takesTruncFlag(site, flags) || ((constantAt(site, flags) ?? 0n) & MSG_TRUNC) === 0n) return undefined;
  const { knowledge, analysis } = site.state;
  const reason = because(
    'library',
    site.call,
    () => `with MSG_TRUNC, '${site.name}' returns the datagram's whole length`,
  );
  const range = { ...unstated(0n, analysis.offsets.max), high: evidence(LONGEST_DATAGRAM, reason) };
  const whole = fresh(range, { label: textOf(site.call) });
  knowledge.relate(stored, whole);
  return whole;
}
