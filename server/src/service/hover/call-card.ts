import { basicTypes, integerLimits } from '../../c/basic-types.js';
import type { Finding } from '../../checks/finding.js';
import { blamedPiece } from '../../checks/format-excess.js';
import { missingFact } from '../../checks/missing-fact.js';
import { textIn } from '../../checks/spelling.js';
import { unprovenWriteOf } from '../../checks/unproven-write.js';
import { listText, quoteBuffer } from '../../checks/wording.js';
import type { CallFact, FormatAlternative, FormatFact, PieceFact } from '../../flow/facts.js';
import { sourceText } from '../../preprocess/locate.js';
import { assumptionsOf, nulSizeOf } from '../verdict.js';
import { type CallSite, isPartlyProven } from './call-sites.js';
import { type Block, type Card, clause, code, type Line, line, list, paragraph, placeOf, strong } from './card.js';
import { accessLines, assumptionLines, pieceLines, stringLines } from './causes.js';
import type { HoverContext } from './context.js';
import { inputTable, type Mark, outputTable } from './format-table.js';
import { headline } from './headline.js';
import { type Outlook, outlookOf } from './outlook.js';
import { describeSummary } from './summary-words.js';

const MOST_CAUSES = 3;

/** What the call comes to and why, then what the function that it calls does. Undefined if nothing is known. */
export function siteCard(site: CallSite, context: HoverContext): Card | undefined {
  const { fact, name, summary } = site;
  const lines = summary ? describeSummary(summary) : [];
  const about = (some: readonly Line[]) => some.map((each) => line`It ${each}`);
  if (fact && isPartlyProven(site)) return [paragraph(headlineOf(site, fact, context)), ...list(about(lines))];
  if (fact) return callCard(site, fact, about(lines), context);
  const [first, ...others] = lines;
  return first && [paragraph(line`${strong(name)} ${first}.`), ...list(about(others))];
}

function callCard(site: CallSite, fact: CallFact, summaryLines: readonly Line[], context: HoverContext): Card {
  const { findings } = site;
  const outlook = outlookOf(fact, findings, context.target);
  const shown = fact.format && alternativeToShow(fact.format, outlook);
  const mark = shown && markOf(fact, shown, outlook);
  // The notes of a finding give the lesser causes.
  const hasNotes = findings.some(({ code }) => code !== 'unproven-write');
  const remarks = [
    ...causesOf(fact, outlook, shown, mark?.piece).slice(0, hasNotes ? 1 : MOST_CAUSES),
    ...(outlook.kind === 'cut' ? cutLines(fact, outlook, findings) : []),
    ...(['fits', 'cut', 'partial', 'no-destination'].includes(outlook.kind)
      ? assumptionLines(assumptionsOf(fact))
      : []),
    ...summaryLines,
  ];
  const inside =
    fact.via && !['fits', 'faulty', 'partial'].includes(outlook.kind)
      ? [line`This is at ${code(sourceText(fact.call))}${placeOf(fact.call)}`]
      : [];
  return [
    paragraph(headlineOf(site, fact, context)),
    ...list([...inside, ...remarks]),
    // A format that the user did not write in this call is the function's own affair.
    ...(fact.format && site.own?.format ? formatBlocks(fact, fact.format, { outlook, shown, mark }, context) : []),
  ];
}

export function headlineOf(site: CallSite, fact: CallFact, { target }: HoverContext): Line {
  const outlook = outlookOf(fact, site.findings, target);
  if (outlook.kind !== 'faulty' && isPartlyProven(site))
    return line`${strong(site.name)} is not proven to fit: not all of its writes can be judged from here.`;
  const writes = site.inner.flatMap(({ write, bound }) => write ?? bound ?? []);
  if (outlook.kind === 'fits' && fact.via && writes.length > 1) {
    const names = listText([...new Set(writes.map(quoteBuffer))]);
    return line`${strong(site.name)} fits in ${clause(names)}: each of its ${`${writes.length}`} writes is proven.`;
  }
  return headline(site.name, fact, outlook, integerLimits(basicTypes(target).int).max);
}

/** The one that a finding is about, or else the one whose total the first line gives. */
function alternativeToShow({ alternatives }: FormatFact, outlook: Outlook): FormatAlternative | undefined {
  const [worst] = alternatives;
  if (outlook.kind === 'overflow' || worst?.firstExcess !== undefined) return worst;
  const most = ({ pieces }: FormatAlternative) =>
    pieces.reduce((sum, { bytes }) => sum + Number(bytes.max ?? Number.MAX_SAFE_INTEGER), 0);
  return alternatives.toSorted((a, b) => most(b) - most(a))[0];
}

function markOf({ write }: CallFact, shown: FormatAlternative, outlook: Outlook): Mark | undefined {
  if (shown.firstExcess === undefined) return undefined;
  const overflow = outlook.kind === 'overflow' && outlook.access === write ? write.fit : undefined;
  const fit = outlook.kind === 'cut' && outlook.fit.verdict !== 'unknown' ? outlook.fit : overflow;
  if (!fit) return undefined;
  const piece = blamedPiece(shown, fit);
  if (piece !== shown.pieces[shown.firstExcess]) return { piece, text: '← takes the room' };
  const [certain, possible] =
    outlook.kind !== 'cut' || outlook.fails ? ['does not fit', 'may not fit'] : ['is cut', 'may be cut'];
  return { piece, text: `← ${fit.verdict === 'exceeds' ? certain : possible}` };
}

interface FormatView {
  readonly outlook: Outlook;
  readonly shown: FormatAlternative | undefined;
  readonly mark: Mark | undefined;
}

function formatBlocks(
  fact: CallFact,
  format: FormatFact,
  { outlook, shown, mark }: FormatView,
  { target }: HoverContext,
): Block[] {
  if (format.isNull) return [paragraph(['The format is a null pointer.'])];
  if (!shown) {
    const isSaid = outlook.kind === 'cut' || (outlook.kind === 'unproven' && !fact.bound && outlook.access.fit.room);
    return isSaid ? [] : [paragraph(line`The format ${code(textIn(fact.call, format.argument))} is unknown.`)];
  }
  const table =
    format.family === 'scanf'
      ? inputTable(fact, shown)
      : outputTable(fact, format, shown, nulSizeOf(fact, target) > 0n, mark);
  const { length } = format.alternatives;
  return length > 1 && table.length > 0 ? [paragraph([`The longest of ${length} possible formats:`]), ...table] : table;
}

/** The deciding one first. Where a call fits, the first line and the table have all that matters. */
function causesOf(
  fact: CallFact,
  outlook: Outlook,
  shown: FormatAlternative | undefined,
  blamed: PieceFact | undefined,
): Line[] {
  if (outlook.kind === 'faulty' || outlook.kind === 'unterminated') return [];
  // The first line has named the missing fact.
  if (outlook.kind === 'cut' && outlook.fit.verdict === 'unknown') return [];
  const access =
    'access' in outlook && outlook.kind !== 'cut' && outlook.kind !== 'partial' ? outlook.access : undefined;
  const ofAccess = access ? accessLines(fact, access) : [];
  if (fact.format?.family !== 'printf') {
    const strings = stringLines(fact, outlook.kind === 'partial' ? [outlook.source] : fact.strings);
    return access?.count ? [...ofAccess, ...(access === fact.bound ? [] : strings)] : [...strings, ...ofAccess];
  }
  if (outlook.kind === 'fits' || outlook.kind === 'no-destination') return [];
  const isAboutOutput = outlook.kind === 'cut' || access !== fact.bound;
  return [...(shown && isAboutOutput ? pieceLines(fact, shown.pieces, blamed) : []), ...ofAccess];
}

/** What else there is to know of output that is cut: why nothing is reported, or that the bound is not proven. */
function cutLines(fact: CallFact, { fit }: Extract<Outlook, { kind: 'cut' }>, findings: readonly Finding[]): Line[] {
  const unproven = unprovenWriteOf(fact);
  const lines = unproven
    ? [line`The bound is not proven to be within the room: ${clause(missingFact(fact, unproven.fit, unproven))}`]
    : [];
  if (fit.verdict === 'unknown' || findings.some(({ code }) => code.endsWith('-truncation'))) return lines;
  if (!fact.format) return [...lines, ['Not reported: this function is meant to cut']];
  if (fact.result === 'cast-to-void')
    return [...lines, line`Not reported: the cast to ${code('void')} marks it as intended`];
  return fact.result === 'used' ? [...lines, ['Not reported: the result is used']] : lines;
}
