// Gathers, for each call or store that the user wrote, all that is known of it: its own fact, the facts of the writes
// inside the function that it calls, that function's summary, and its findings.
import type { Call } from '../../c/tree.js';
import { isExcess } from '../../checks/excess.js';
import type { Finding } from '../../checks/finding.js';
import { writesCharacters } from '../../checks/unproven-write.js';
import type { CallFact } from '../../flow/facts.js';
import { fitsOf } from '../../flow/judge/merge-facts.js';
import { keyOfSite, quotedSite } from '../../flow/state/stand-ins.js';
import { sourceText } from '../../preprocess/locate.js';
import type { Span, Token } from '../../preprocess/token.js';
import type { FunctionSummary, SiteRef } from '../../summaries/summary.js';
import { byGravity, judge } from '../verdict.js';
import type { Examined } from './context.js';
import { destinationOf } from './summary-words.js';

export interface CallSite {
  readonly call: Call;
  readonly name: string;
  readonly own: CallFact | undefined;
  /** The gravest, its own or from inside. Undefined where only the summary is known. */
  readonly fact: CallFact | undefined;
  readonly inner: readonly CallFact[];
  /** Whether every write inside was judged, so that the gravest speaks for the whole call. */
  readonly isWhole: boolean;
  readonly summary: FunctionSummary | undefined;
  readonly findings: readonly Finding[];
}

interface Gathered {
  readonly call: Call;
  own?: CallFact;
  summary?: FunctionSummary;
  readonly inner: CallFact[];
}

/** The gravest first, since one macro use can make several. */
export function callSitesOf({ facts, findings }: Examined): CallSite[] {
  // Facts may come from two analyses of one text, whose trees differ but whose tokens do not.
  const byEnd = new Map<Token, Gathered[]>();
  const find = ({ first, last }: Span) => byEnd.get(last)?.find(({ call }) => call.first === first);
  const at = (call: Call): Gathered => {
    const known = find(call);
    if (known) return known;
    const made = { call, inner: [] };
    byEnd.set(call.last, [...(byEnd.get(call.last) ?? []), made]);
    return made;
  };
  for (const fact of [...facts.calls, ...facts.stores]) at(fact.call).own = fact;
  for (const fact of facts.helperCalls) if (fact.via) at(fact.via).inner.push(fact);
  for (const { call, summary } of facts.summaryUses) at(call).summary = summary;
  const sites = [...byEnd.values()].flat().map((gathered): CallSite => {
    const { call, own, inner, summary } = gathered;
    const [fact] = byGravity([own ?? [], inner.some(concernsText) ? inner : []].flat(), (each) => each);
    return {
      call,
      name: own?.name ?? sourceText(call.callee),
      own,
      fact,
      inner,
      isWhole: !fact?.via || (summary !== undefined && judgesEveryWrite(inner, summary)),
      summary,
      findings: findings.filter(({ within }) => find(within) === gathered),
    };
  });
  return byGravity(sites, ({ fact }) => fact);
}

/** A write that fits proves nothing of another whose room is unknown. */
export function isPartlyProven({ fact, isWhole, summary }: CallSite): boolean {
  if (fact === undefined || isWhole) return false;
  const { verdict, fit } = judge(fact);
  // Where a summary leaves writes out, those that fit arrive as unknown, with nothing in their way.
  const isWeakened = verdict === 'unknown' && summary?.isComplete === false && fit?.room !== undefined && !fit.obstacle;
  return verdict === 'fits' || isWeakened;
}

/** That a function copies a struct somewhere inside is of no interest at its call, unless it goes wrong. */
function concernsText(fact: CallFact): boolean {
  const pointer = (fact.write ?? fact.bound)?.pointer;
  return (
    fitsOf(fact).some(isExcess) ||
    fact.format !== undefined ||
    (pointer !== undefined && writesCharacters(fact, pointer))
  );
}

function judgesEveryWrite(inner: readonly CallFact[], { requires, isComplete }: FunctionSummary): boolean {
  const keyOf = (sites: readonly (SiteRef | undefined)[]) => sites.map((site) => site && keyOfSite(site)).join();
  const judged = new Set(inner.map(({ call, route = [] }) => keyOf([call, ...route].map(quotedSite))));
  const writes = requires.filter((requirement) => destinationOf(requirement) !== undefined);
  return isComplete && writes.every(({ site, route }) => judged.has(keyOf([site, ...route])));
}
