// A format, piece by piece. It stays short enough to be seen whole: an editor's hover is about a dozen lines high.
import { integerLimits } from '../../c/basic-types.js';
import { typeName } from '../../c/type-name.js';
import { asWritten } from '../../checks/expressions.js';
import { textIn } from '../../checks/spelling.js';
import { countText, rangeText } from '../../checks/wording.js';
import type { CallFact, FormatAlternative, FormatFact, PieceFact } from '../../flow/facts.js';
import type { Count } from '../../format/argument.js';
import { greatest, least } from '../../ranges/bigint.js';
import { amount, usefulCount } from './amounts.js';
import { type Block, code, type Line, line } from './card.js';
import { literalText, unitSizeOf } from './literal-text.js';

type Table = Extract<Block, { kind: 'table' }>;

/** Beyond this, the runs of text share one row. */
const MOST_PIECES = 4;
const MOST_DIRECTIVES = 8;

/** Points at a piece or, with none, at the NUL. */
export interface Mark {
  readonly piece: PieceFact | undefined;
  readonly text: string;
}

interface Row {
  readonly cells: readonly Line[];
  readonly bytes: Count;
  readonly isMarked: boolean;
}

export function outputTable(
  fact: CallFact,
  format: FormatFact,
  shown: FormatAlternative,
  hasNul: boolean,
  mark: Mark | undefined,
): Table[] {
  const { pieces, literal } = shown;
  if (pieces.every(({ piece }) => piece.kind === 'text')) return [];
  const rowOf = (piece: PieceFact): Row => ({
    cells: [pieceCell(shown, piece), argumentCell(fact, piece), rangeCell(piece)],
    bytes: piece.bytes,
    isMarked: mark?.piece === piece,
  });
  const nul: Row[] = hasNul ? [{ cells: [['NUL'], [], []], bytes: { min: 1n, max: 1n }, isMarked: !mark?.piece }] : [];
  const isWhole = pieces.length <= MOST_PIECES;
  const rows = isWhole ? [...pieces.map(rowOf), ...nul] : gathered(pieces, rowOf, nul);
  const totals = isWhole && pieces.length > 1 ? runningTotals(rows, format.output, hasNul) : undefined;
  const header = ['Piece', 'Argument', 'Range', unitSizeOf(literal) > 1 ? 'Characters' : 'Bytes'];
  const body = rows.map(({ cells, bytes, isMarked }, index) => [
    ...cells,
    [countText(usefulCount(bytes))],
    totals?.[index] ? [countText(usefulCount(totals[index]))] : [],
    mark && isMarked ? [mark.text] : [],
  ]);
  return [withoutEmptyColumns([...header, 'So far', ''], body)];
}

function withoutEmptyColumns(header: readonly string[], rows: Table['rows']): Table {
  const isUsed = (_: unknown, column: number) => rows.some((cells) => (cells[column]?.length ?? 0) > 0);
  return { kind: 'table', header: header.filter(isUsed), rows: rows.map((cells) => cells.filter(isUsed)) };
}

export function inputTable(fact: CallFact, shown: FormatAlternative): Table[] {
  const rows = shown.pieces.flatMap((piece): Line[][] => {
    if (!piece.store) return [];
    const { need, room } = piece.store.fit;
    const stored = need.max === null ? ['any number'] : amount(need);
    return [
      [
        pieceCell(shown, piece),
        [code(textIn(fact.call, piece.store.pointer))],
        stored,
        room ? amount(room) : ['unknown'],
      ],
    ];
  });
  return rows.length > 1 ? [{ kind: 'table', header: ['Piece', 'Argument', 'Bytes', 'Room'], rows }] : [];
}

/** The directives that write the most, in their order, and one row for all the rest. */
function gathered(pieces: readonly PieceFact[], rowOf: (piece: PieceFact) => Row, nul: readonly Row[]): Row[] {
  const directives = pieces.filter(({ piece }) => piece.kind !== 'text');
  const weight = (piece: PieceFact) => (rowOf(piece).isMarked ? Infinity : Number(piece.bytes.max ?? Number.MAX_VALUE));
  const kept = new Set(directives.toSorted((a, b) => weight(b) - weight(a)).slice(0, MOST_DIRECTIVES));
  const rest = [...pieces.filter((piece) => !kept.has(piece)).map(rowOf), ...nul];
  const parts = [
    directives.length > kept.size ? `${directives.length - kept.size} more` : [],
    directives.length < pieces.length ? 'text' : [],
    nul.length > 0 ? 'NUL' : [],
  ].flat();
  const last = {
    cells: [[parts.join(', ')], [], []],
    bytes: rest.map(({ bytes }) => bytes).reduce(addCounts, { min: 0n, max: 0n }),
    isMarked: rest.some(({ isMarked }) => isMarked),
  };
  return [...directives.filter((piece) => kept.has(piece)).map(rowOf), ...(rest.length > 0 ? [last] : [])];
}

/** A test on the sum of two lengths makes the whole shorter than its pieces add up to. */
function runningTotals(rows: readonly Row[], output: Count, hasNul: boolean): Count[] {
  const most = output.max === null ? null : output.max + (hasNul ? 1n : 0n);
  let total: Count = { min: 0n, max: 0n };
  return rows.map(({ bytes }, index) => {
    total = addCounts(total, bytes);
    if (most === null) return total;
    const limit = rows.slice(index + 1).reduce((left, later) => left - later.bytes.min, most);
    return { min: total.min, max: greatest(total.min, least(total.max ?? limit, limit)) };
  });
}

function addCounts(a: Count, b: Count): Count {
  return { min: a.min + b.min, max: a.max === null || b.max === null ? null : a.max + b.max };
}

/** A space at either end would not show. */
function pieceCell({ literal }: FormatAlternative, { piece }: PieceFact): Line {
  const text = literalText(literal, piece.start, piece.end);
  return [code(text.replace(/^ +|(?<! ) +$/g, (spaces) => '␣'.repeat(spaces.length)))];
}

function argumentCell({ call }: CallFact, { argument }: PieceFact): Line {
  return argument ? [code(textIn(call, argument.expression))] : [];
}

function rangeCell({ piece, argument }: PieceFact): Line {
  if (piece.kind === 'invalid') return ['invalid'];
  if (!argument) return piece.kind === 'directive' && piece.argument !== undefined ? ['unknown'] : [];
  const { values, expression, isNull } = argument;
  const { type } = asWritten(expression);
  const limits = type.kind === 'integer' && type.size > 2 ? integerLimits(type) : undefined;
  const isAny = values.kind === 'integer' && values.min === limits?.min && values.max === limits.max;
  return isAny ? line`any ${code(typeName(type))}` : [isNull ? 'null' : rangeText(values)];
}
