import type { Target } from '../c/target.js';
import type { CallFact } from '../flow/facts.js';
import type { Count } from '../format/argument.js';
import { locate } from '../preprocess/locate.js';
import { callCard } from './hover/call-card.js';
import { render } from './hover/card.js';
import type { Examined, HoverContext, Places } from './hover/context.js';
import { findingsOn } from './hover/outlook.js';
import { locateCallee } from './placement.js';
import type { ExplainedCall } from './results.js';
import { assumptionsOf, judge, judgeWriting, nulSizeOf } from './verdict.js';

export function explainCalls({ facts, findings }: Examined, context: HoverContext, places: Places): ExplainedCall[] {
  return facts.calls.map((fact) => ({
    ...countsOf(fact, context),
    // Worded on demand, since JSON leaves it out.
    get text() {
      return render(callCard(fact, findingsOn(fact.call, findings), context), 'plaintext', places);
    },
  }));
}

function countsOf(fact: CallFact, context: HoverContext): Omit<ExplainedCall, 'text'> {
  const pieces = fact.format?.alternatives[0]?.pieces ?? [];
  const room = judgeWriting(fact)?.fit?.room;
  const output = outputOf(fact, context.target);
  return {
    location: locateCallee(fact.call.callee),
    extent: locate(fact.call),
    function: fact.name,
    verdict: judge(fact).verdict,
    room: room && bounds(room),
    output: output && bounds(output),
    returns: fact.returns && bounds(fact.returns),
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
