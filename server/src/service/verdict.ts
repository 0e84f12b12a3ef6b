import type { Target } from '../c/target.js';
import { characterSizeOf, storesNul } from '../checks/call-kinds.js';
import type { Access, CallFact, Fit, StringFact } from '../flow/facts.js';
import { isExcess } from '../flow/judge/fit.js';
import { storesOf } from '../flow/judge/merge-facts.js';
import type { CallVerdict } from './results.js';

/** A call's verdict, and the comparison that decides it. */
export type Judgement = { readonly verdict: CallVerdict } & (
  | { readonly concern: 'write' | 'bound' | 'read'; readonly fit: Fit; readonly access: Access }
  | { readonly concern: 'truncation'; readonly fit: Fit; readonly access: Access | undefined }
  | { readonly concern: 'termination'; readonly fit?: undefined; readonly string: StringFact }
  | { readonly concern: 'none'; readonly fit?: undefined }
);

/** The gravest first. A call fits only if nothing about what it writes is unknown. */
const VERDICTS_BY_GRAVITY: readonly CallVerdict[] = [
  'overflows',
  'overreads',
  'may-overflow',
  'may-overread',
  'truncates',
  'may-truncate',
  'unknown',
  'fits',
  'no-destination',
];

export function judge(fact: CallFact): Judgement {
  return gravest([...judgeWrites(fact), ...judgeReads(fact)]) ?? { verdict: 'no-destination', concern: 'none' };
}

/** The gravest first, and otherwise in the same order. */
export function byGravity<Item>(items: readonly Item[], factOf: (item: Item) => CallFact | undefined): Item[] {
  const ranked = items.map((item) => {
    const fact = factOf(item);
    return { item, rank: fact ? rankOf(judge(fact)) : VERDICTS_BY_GRAVITY.length };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ item }) => item);
}

/** The gravest verdict on what the call writes. Undefined if it writes no buffer. */
export function judgeWriting(fact: CallFact): Judgement | undefined {
  return gravest(judgeWrites(fact));
}

/** Everything that the proofs about this call take for granted. */
export function assumptionsOf(fact: CallFact): string[] {
  const fits = [...judgeWrites(fact).map(({ fit }) => fit), ...fact.reads.map(({ fit }) => fit)];
  return [...new Set(fits.flatMap((fit) => (fit?.verdict === 'fits' ? fit.assumptions : [])))];
}

/** The bytes of the NUL with which the call ends what it stores, or 0 if it adds none. */
export function nulSizeOf(fact: CallFact, target: Target): bigint {
  return storesNul(fact) ? characterSizeOf(fact, target) : 0n;
}

function gravest(judgements: Judgement[]): Judgement | undefined {
  return judgements.sort((a, b) => rankOf(a) - rankOf(b))[0];
}

function rankOf({ verdict }: Judgement): number {
  return VERDICTS_BY_GRAVITY.indexOf(verdict);
}

function judgeWrites(fact: CallFact): Judgement[] {
  const { write, bound, truncation } = fact;
  if (onlyMeasures(fact)) return [];
  const judgements: Judgement[] = [];
  if (truncation) {
    const verdict = verdictOf(truncation, 'truncates', 'may-truncate');
    judgements.push({ verdict, concern: 'truncation', fit: truncation, access: write ?? bound });
  }
  // A bound within the room is a proof, whatever is known of the bytes written.
  const own = write?.fit.verdict === 'unknown' && bound?.fit.verdict === 'fits' ? bound : write;
  for (const access of [own ?? [], storesOf(fact)].flat()) {
    judgements.push({
      verdict: verdictOf(access.fit, 'overflows', 'may-overflow'),
      concern: 'write',
      fit: access.fit,
      access,
    });
  }
  // A bound is only a permission to write, so too large a one is no certain overflow, and an unknown one is
  // harmless where the bytes written are known.
  if (bound && (!write || isExcess(bound.fit))) {
    judgements.push({
      verdict: verdictOf(bound.fit, 'may-overflow', 'may-overflow'),
      concern: 'bound',
      fit: bound.fit,
      access: bound,
    });
  }
  return judgements;
}

function judgeReads(fact: CallFact): Judgement[] {
  const judgements: Judgement[] = fact.reads
    .filter(({ fit }) => isExcess(fit))
    .map((access) => ({
      verdict: verdictOf(access.fit, 'overreads', 'may-overread'),
      concern: 'read',
      fit: access.fit,
      access,
    }));
  for (const string of fact.strings.filter((each) => !each.isReadWithinBound)) {
    if (string.termination === 'unterminated')
      judgements.push({ verdict: 'overreads', concern: 'termination', string });
    if (string.termination === 'maybe-unterminated') {
      judgements.push({ verdict: 'may-overread', concern: 'termination', string });
    }
  }
  return judgements;
}

/** `snprintf(NULL, 0, ...)` asks for the length and writes nothing. */
function onlyMeasures({ truncation, format }: CallFact): boolean {
  return format?.family === 'printf' && truncation?.room?.max === 0n;
}

function verdictOf(fit: Fit, certain: CallVerdict, possible: CallVerdict): CallVerdict {
  if (fit.verdict === 'exceeds') return certain;
  return fit.verdict === 'may-exceed' ? possible : fit.verdict;
}
