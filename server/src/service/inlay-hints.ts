import type { CallFact, Quantity } from '../flow/facts.js';
import { locate } from '../preprocess/locate.js';
import { formulaOf, hasUsefulBound } from './hover/amounts.js';
import { callCard, type HoverContext } from './hover/call-card.js';
import { render } from './hover/card.js';
import type { Examined } from './hover/context.js';
import { printable } from './printable.js';
import type { InlayHint, InlayHintMode } from './results.js';
import type { SourceText } from './source-text.js';
import { byGravity, judgeWriting } from './verdict.js';

export function hintsOf(
  functions: readonly Examined[],
  document: { readonly path: string; readonly source: SourceText },
  mode: InlayHintMode,
  context: HoverContext,
): InlayHint[] {
  return inlayHintsOf(
    functions.flatMap(({ facts }) => facts.calls),
    document,
    mode,
    context,
  );
}

/** "3–7 of 5 bytes" after each call that writes into known room. Of the calls in one macro use, the gravest shows. */
export function inlayHintsOf(
  calls: readonly CallFact[],
  { path, source }: { readonly path: string; readonly source: SourceText },
  mode: InlayHintMode,
  context: HoverContext,
): InlayHint[] {
  const hints = new Map<number, InlayHint>();
  for (const fact of byGravity(calls)) {
    const judgement = judgeWriting(fact);
    const room = judgement?.fit?.room && shortText(judgement.fit.room);
    if (!judgement?.fit || room === undefined || (mode === 'unproven' && judgement.verdict === 'fits')) continue;
    const { path: callPath, end } = locate(fact.call);
    // A semicolon would look lost behind the hint.
    const offset = source.slice(end, end + 1) === ';' ? end + 1 : end;
    if (callPath !== path || hints.has(offset)) continue;
    const { need } = judgement.fit;
    const label = `${shortText(need) ?? `${need.min}+`} of ${room} ${room === '1' ? 'byte' : 'bytes'}`;
    hints.set(offset, { offset, label, tooltip: render(callCard(fact, context).slice(0, 1), 'plaintext') });
  }
  return [...hints.values()].sort((a, b) => a.offset - b.offset);
}

/** Undefined where there is no upper bound worth a glance. */
function shortText(quantity: Quantity): string | undefined {
  const { min, max } = quantity;
  if (min === max) return `${min}`;
  const formula = formulaOf(quantity);
  if (formula !== undefined) return printable(formula);
  return hasUsefulBound(quantity) ? `${min}–${max}` : undefined;
}
