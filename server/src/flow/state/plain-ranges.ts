// Reads the ranges and reasons of a summary.
import { evidence, type Range } from '../../ranges/range.js';
import type { Reason } from '../../ranges/reason.js';
import type { Bound, Ground, Interval } from '../../summaries/summary.js';
import type { StandIns } from './stand-ins.js';

export function reasonFrom({ kind, site, text }: Ground, standIns: StandIns): Reason {
  return { kind, at: standIns.span(site), text };
}

export function rangeFrom({ min, max, low, high }: Interval, standIns: StandIns): Range {
  const bound = (own: Bound | undefined) =>
    own && evidence(BigInt(own.value), own.reason && reasonFrom(own.reason, standIns), own.isDefault);
  return { min: BigInt(min), max: BigInt(max), low: bound(low), high: bound(high) };
}
