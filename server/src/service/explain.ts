import type { Target } from '../c/target.js';
import type { CallFact } from '../flow/facts.js';
import type { Count } from '../format/argument.js';
import { locate } from '../preprocess/locate.js';
import { siteCard } from './hover/call-card.js';
import { callSitesOf, isPartlyProven } from './hover/call-sites.js';
import { render } from './hover/card.js';
import type { Examined, HoverContext, Places } from './hover/context.js';
import { locateCallee } from './placement.js';
import type { ExplainedCall } from './results.js';
import { assumptionsOf, judge, judgeWriting, nulSizeOf } from './verdict.js';

/** Each modelled call, judged store, and call of a function in which a write was judged. */
export function explainCalls(examined: Examined, context: HoverContext, places: Places): ExplainedCall[] {
  return callSitesOf(examined).flatMap((site) => {
    const { call, name, own, fact } = site;
    if (!fact) return [];
    return {
      ...countsOf(fact, own ?? fact, context),
      ...(isPartlyProven(site) && { verdict: 'unknown', assumptions: [] }),
      location: locateCallee(call.callee),
      extent: locate(call),
      function: name,
      returns: own?.returns && bounds(own.returns),
      // Worded now, since the source text goes when the document is closed.
      text: render(siteCard(site, context) ?? [], 'plaintext', places),
    };
  });
}

/** The directives are those of the format that the user wrote in the call. */
function countsOf(fact: CallFact, { format, via }: CallFact, context: HoverContext) {
  const pieces = (via ? undefined : format?.alternatives[0]?.pieces) ?? [];
  const room = judgeWriting(fact)?.fit?.room;
  const output = outputOf(fact, context.target);
  return {
    verdict: judge(fact).verdict,
    room: room && bounds(room),
    output: output && bounds(output),
    directives: pieces.flatMap(({ piece, bytes, store }) =>
      piece.kind === 'text' ? [] : [{ text: piece.text, bytes: bounds(store?.fit.need ?? bytes) }],
    ),
    assumptions: assumptionsOf(fact),
  };
}

function outputOf(fact: CallFact, target: Target): Count | undefined {
  const { format, truncation, write } = fact;
  if (format) return format.family === 'scanf' ? undefined : format.output;
  const need = truncation?.need ?? write?.fit.need;
  const nul = nulSizeOf(fact, target);
  const withoutNul = (count: bigint) => (count > nul ? count - nul : 0n);
  return need && { min: withoutNul(need.min), max: need.max === null ? null : withoutNul(need.max) };
}

function bounds({ min, max }: Count): Count {
  return { min, max };
}
