import { basicTypes, integerLimits } from '../../c/basic-types.js';
import type { Target } from '../../c/target.js';
import { countText, rangeText } from '../../checks/wording.js';
import type { CallFact, FormatAlternative, FormatFact, Level, PieceFact } from '../../flow/facts.js';
import type { Count } from '../../format/argument.js';
import { sourceText } from '../../preprocess/locate.js';
import type { CallVerdict } from '../results.js';
import { assumptionsOf, type Judgement, judge, nulSizeOf } from '../verdict.js';
import { addCounts, amount, expectedLine, isUnknown } from './amounts.js';
import { type Block, type Card, code, type Line, line, list, paragraph } from './card.js';
import { argumentLine, assumptionLines, because, bufferLine, reasonLines, stringLine } from './causes.js';
import { headline } from './headline.js';
import { literalText } from './literal-text.js';

export interface HoverContext {
  readonly level: Level;
  readonly target: Target;
}

const MOST_ROWS = 40;
const MOST_CAUSES = 6;

const EXCESS_MARKS: Readonly<Partial<Record<CallVerdict, string>>> = {
  overflows: '← does not fit',
  'may-overflow': '← may not fit',
  truncates: '← is cut',
  'may-truncate': '← may be cut',
};

/** The whole call: the verdict, the format piece by piece, and where the counts come from. */
export function callCard(fact: CallFact, { level, target }: HoverContext): Card {
  const judgement = judge(fact);
  const remarks = [
    ...causesOf(fact, judgement).slice(0, MOST_CAUSES),
    ...readingLines(fact, judgement, level),
    ...assumptionLines(assumptionsOf(fact)),
  ];
  return [
    paragraph(headline(fact, judgement, integerLimits(basicTypes(target).int).max)),
    ...(fact.format ? formatBlocks(fact, fact.format, judgement, target) : []),
    ...list(remarks),
  ];
}

function formatBlocks(fact: CallFact, format: FormatFact, { verdict }: Judgement, target: Target): Block[] {
  const [worst, ...others] = format.alternatives;
  if (format.isNull) return [paragraph(['The format is a null pointer.'])];
  if (!worst) return [paragraph(line`The format ${code(sourceText(format.argument))} is unknown.`)];
  const choice = others.length > 0 ? [paragraph([`The longest of ${others.length + 1} possible formats:`])] : [];
  const table = format.family === 'scanf' ? inputTable(worst) : outputTable(worst, nulSizeOf(fact, target));
  const marked = format.family === 'scanf' ? table : withMark(table, worst.firstExcess, EXCESS_MARKS[verdict]);
  return table.rows.length > 0 ? [...choice, { ...marked, rows: shortened(marked.rows) }] : [];
}

type Table = Extract<Block, { kind: 'table' }>;

function outputTable({ literal, pieces }: FormatAlternative, nulSize: bigint): Table {
  let total: Count = { min: 0n, max: 0n };
  const counts = (count: Count): Line[] => {
    total = addCounts(total, count);
    return [[countText(count)], [countText(total)]];
  };
  const rows = pieces.map((fact): Line[] => [
    [code(literalText(literal, fact.piece.start, fact.piece.end))],
    argumentCell(fact),
    [rangeCell(fact)],
    ...counts(fact.bytes),
  ]);
  if (nulSize > 0n) rows.push([['NUL'], [], [], ...counts({ min: nulSize, max: nulSize })]);
  return { kind: 'table', header: ['Piece', 'Argument', 'Range', 'Bytes', 'So far'], rows };
}

function inputTable({ literal, pieces }: FormatAlternative): Table {
  const rows = pieces.flatMap(({ piece, store }): Line[][] => {
    if (!store) return [];
    const { need, room } = store.fit;
    const text = literalText(literal, piece.start, piece.end);
    return [[[code(text)], [code(sourceText(store.pointer))], amount(need), room ? amount(room) : ['unknown']]];
  });
  return { kind: 'table', header: ['Piece', 'Argument', 'Bytes', 'Room'], rows };
}

/** Adds a column that points at the row where the room runs out. */
function withMark(table: Table, row: number | undefined, mark: string | undefined): Table {
  if (row === undefined || mark === undefined) return table;
  const rows = table.rows.map((cells, index) => [...cells, index === row ? [mark] : []]);
  return { kind: 'table', header: [...table.header, ''], rows };
}

/** The last row stays, since it holds the total. */
function shortened(rows: Table['rows']): Table['rows'] {
  if (rows.length <= MOST_ROWS) return rows;
  const gap = (rows[0] ?? []).map((_, column) => (column === 0 ? [`${rows.length - MOST_ROWS + 1} more`] : []));
  return [...rows.slice(0, MOST_ROWS - 2), gap, ...rows.slice(-1)];
}

function argumentCell({ argument }: PieceFact): Line {
  return argument ? [code(sourceText(argument.expression))] : [];
}

function rangeCell({ piece, argument }: PieceFact): string {
  if (piece.kind === 'invalid') return 'invalid';
  if (argument) return argument.isNull ? 'null' : rangeText(argument.values);
  return piece.kind === 'directive' && piece.argument !== undefined ? 'unknown' : '';
}

/** A format's table has the ranges already, so their causes are added only where the call does not fit. */
function causesOf(fact: CallFact, judgement: Judgement): Line[] {
  const { format, strings } = fact;
  const access = 'access' in judgement ? judgement.access : undefined;
  const isExplained = format === undefined || !['fits', 'no-destination'].includes(judgement.verdict);
  if (!isExplained) return [];
  const pieces = format?.family === 'printf' ? (format.alternatives[0]?.pieces ?? []) : [];
  const varying = pieces.filter(({ bytes }) => bytes.min !== bytes.max).flatMap(({ argument }) => argument ?? []);
  const room = judgement.fit?.room;
  const size = access?.buffer.size;
  const isWholeBuffer = !size || !room || (size.min === room.min && size.max === room.max);
  return [
    ...varying.map(argumentLine),
    ...strings.filter(({ buffer }) => buffer.origin.kind !== 'literal' || !access).map(stringLine),
    ...(format ? [] : reasonLines(causesOfNeed(fact, judgement))),
    ...(access && !isWholeBuffer
      ? [line`${bufferLine(access.buffer)}${because(size.reasons.filter(({ kind }) => kind !== 'array'))}`]
      : []),
  ];
}

function causesOfNeed({ strings }: CallFact, { fit }: Judgement) {
  const reasons = fit ? fit.need.reasons : strings.flatMap(({ length }) => length.reasons);
  return reasons.filter(({ kind }) => kind !== 'constant');
}

/** How the level reads the call, where the counts alone would suggest another finding or none. */
function readingLines({ result }: CallFact, { verdict, fit }: Judgement, level: Level): Line[] {
  if (!fit?.room || isUnknown(fit.room) || verdict === 'fits') return [];
  if (verdict === 'unknown')
    return [[`Not reported at level ${level}: no limit that the code states makes it too long`]];
  const isIntended = result === 'cast-to-void' && (verdict === 'may-truncate' || verdict === 'truncates');
  return isIntended ? [line`The cast to ${code('void')} marks truncation as intended`] : expectedLine(fit.need, level);
}
