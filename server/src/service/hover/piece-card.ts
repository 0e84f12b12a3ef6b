import type { Level, PieceFact } from '../../flow/facts.js';
import type { DirectiveSite } from '../directive-sites.js';
import { bytes, expectedLine } from './amounts.js';
import { type Card, clause, code, type Line, line, list, paragraph } from './card.js';
import { argumentLine, assumptionLines, bufferLine } from './causes.js';

/** One directive: the bytes it writes, its longest output, and its argument's range with the cause. */
export function pieceCard({ fact, piece: pieceFact }: DirectiveSite, level: Level): Card | undefined {
  const { piece, store, argument, width, precision } = pieceFact;
  if (piece.kind === 'text') return undefined;
  const name = code(piece.text);
  if (piece.kind === 'invalid') return [paragraph(line`${name} is not valid: ${clause(piece.problem)}.`)];
  if (fact.format?.family === 'scanf') {
    if (!store) return undefined;
    const remarks = [bufferLine(store.buffer), ...assumptionLines(store.fit.assumptions)];
    return [
      paragraph(
        line`${name} stores ${store.fit.need.max === null ? 'any number of bytes, as it has no width' : bytes(store.fit.need)}.`,
      ),
      ...list(remarks),
    ];
  }
  const isUnseen = piece.argument !== undefined && !argument;
  const remarks = [
    ...(argument ? [argumentLine(fact.call, argument)] : []),
    ...(isUnseen
      ? [[fact.format?.firstArgument === undefined ? 'Its argument is unknown' : 'It has no argument']]
      : []),
    ...(width ? [line`The width ${argumentLine(fact.call, width)}`] : []),
    ...(precision ? [line`The precision ${argumentLine(fact.call, precision)}`] : []),
    ...expectedLine(pieceFact.bytes, level),
  ];
  return [paragraph(line`${name} writes ${bytes(pieceFact.bytes)}.${longestOutput(pieceFact)}`), ...list(remarks)];
}

function longestOutput({ longest, bytes: { min, max } }: PieceFact): Line {
  if (longest === undefined) return [];
  return line` ${min === max ? 'For example' : 'Longest output'}: ${code(`"${longest}"`)}.`;
}
