import { hasUsefulBound, isUnknown } from '../checks/wording.js';
import type { CallFact, Fit } from '../flow/facts.js';
import { locate } from '../preprocess/locate.js';
import { STORE } from '../summaries/summary.js';
import { headlineOf } from './hover/call-card.js';
import { type CallSite, callSitesOf } from './hover/call-sites.js';
import { paragraph, render } from './hover/card.js';
import type { Examined, HoverContext } from './hover/context.js';
import { type Outlook, outlookOf } from './hover/outlook.js';
import type { InlayHint, InlayHintMode } from './results.js';
import type { SourceText } from './source-text.js';

const LONGEST_HINT = 24;

/** "may overflow: 7 > 5" after each call that writes into known room. Of the calls in one macro use, the gravest counts. */
export function hintsOf(
  functions: readonly Examined[],
  { path, source }: { readonly path: string; readonly source: SourceText },
  mode: InlayHintMode,
  context: HoverContext,
): InlayHint[] {
  const hints = new Map<number, InlayHint | undefined>();
  for (const site of functions.flatMap(callSitesOf)) {
    const { call, fact } = site;
    const { path: callPath, end } = locate(call);
    // A semicolon would look lost behind the hint.
    const offset = source.slice(end, end + 1) === ';' ? end + 1 : end;
    if (!fact || callPath !== path || hints.has(offset)) continue;
    const outlook = outlookOf(fact, site.findings, context.target);
    const label = isWanted(site, fact, outlook, mode) ? labelOf(outlook, fact) : undefined;
    const tooltip = () => render([paragraph(headlineOf(site, fact, context))], 'plaintext');
    hints.set(offset, label === undefined ? undefined : { offset, label, tooltip: tooltip() });
  }
  return [...hints.values()].filter((hint) => hint !== undefined).sort((a, b) => a.offset - b.offset);
}

/** Stores are many, and of a write inside another function the check keeps only the faults. */
function isWanted({ findings }: CallSite, { via, name }: CallFact, { kind }: Outlook, mode: InlayHintMode): boolean {
  if (via) return findings.length > 0;
  return kind !== 'fits' || (mode === 'always' && name !== STORE);
}

/** The verdict comes first. Figures follow only where they bear it out, and there is space for them. */
function labelOf(outlook: Outlook, { name }: CallFact): string | undefined {
  switch (outlook.kind) {
    case 'fits':
      return withFigures('fits', fittingFigures(outlook.access.fit));
    case 'overflow':
      return withFigures(
        outlook.isCertain ? 'overflows' : 'may overflow',
        name === STORE ? undefined : excessFigures(outlook.access.fit),
      );
    case 'cut':
      if (outlook.fails)
        return outlook.fit.verdict === 'unknown' ? 'unknown' : withFigures('too long', excessFigures(outlook.fit));
      return withFigures(outlook.fit.verdict === 'exceeds' ? 'cut' : 'may be cut', excessFigures(outlook.fit));
    case 'partial':
      return 'may be cut';
    case 'unproven': {
      const { room } = outlook.access.fit;
      if (!room || isUnknown(room)) return undefined;
      return withFigures('unknown', room.min === room.max ? `room ${room.min}` : undefined);
    }
    case 'faulty':
      return outlook.access && outlook.finding.code === 'stringop-truncation' ? 'may be cut, with no NUL' : undefined;
    default:
      return undefined;
  }
}

function withFigures(verdict: string, figures: string | undefined): string {
  const label = `${verdict}: ${figures}`;
  return figures !== undefined && label.length <= LONGEST_HINT ? label : verdict;
}

function fittingFigures({ need, room }: Fit): string | undefined {
  if (!room || room.min !== room.max || need.max === null || need.max > room.min) return undefined;
  return `${need.min === need.max ? need.max : `${need.min}–${need.max}`} of ${room.min}`;
}

function excessFigures({ verdict, need, room }: Fit): string | undefined {
  if (verdict === 'unknown' || !room || room.min !== room.max || need.max === null || !hasUsefulBound(need))
    return undefined;
  return need.max > room.min ? `${need.max} > ${room.min}` : undefined;
}
