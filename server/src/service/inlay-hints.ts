import type { CallFact, Quantity } from '../flow/facts.js';
import { locate } from '../preprocess/locate.js';
import { callCard, type HoverContext } from './hover/call-card.js';
import { render } from './hover/card.js';
import { printable } from './printable.js';
import type { InlayHint, InlayHintMode } from './results.js';
import { byGravity, judgeWriting } from './verdict.js';

const LONGEST_FORMULA = 24;

/** "3–7 of 5 bytes" after each call that writes into known room. Of the calls in one macro use, the gravest shows. */
export function inlayHintsOf(
  calls: readonly CallFact[],
  path: string,
  mode: InlayHintMode,
  context: HoverContext,
): InlayHint[] {
  const hints = new Map<number, InlayHint>();
  for (const fact of byGravity(calls)) {
    const judgement = judgeWriting(fact);
    const room = judgement?.fit?.room && shortText(judgement.fit.room);
    if (!judgement?.fit || room === undefined || (mode === 'unproven' && judgement.verdict === 'fits')) continue;
    const { path: callPath, end: offset } = locate(fact.call);
    if (callPath !== path || hints.has(offset)) continue;
    const { need } = judgement.fit;
    const label = `${shortText(need) ?? `${need.min}+`} of ${room} ${room === '1' ? 'byte' : 'bytes'}`;
    hints.set(offset, { offset, label, tooltip: render(callCard(fact, context).slice(0, 1), 'plaintext') });
  }
  return [...hints.values()].sort((a, b) => a.offset - b.offset);
}

/** Undefined where there is no upper bound worth a glance. */
function shortText({ min, max, formula }: Quantity): string | undefined {
  if (min === max) return `${min}`;
  if (formula !== undefined && formula.length <= LONGEST_FORMULA) return printable(formula);
  return max === null || max >= 0x7fffffffn ? undefined : `${min}–${max}`;
}
