import type { ArgumentFact, Level, PieceFact } from '../../flow/facts.js';
import type { DirectiveSite } from '../directive-sites.js';
import { bytes } from './amounts.js';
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
    return [paragraph(line`${name} stores ${bytes(store.fit.need)}.`), ...list(remarks)];
  }
  const isUnseen = piece.argument !== undefined && !argument;
  const remarks = [
    ...(argument ? [argumentLine(argument)] : []),
    ...(isUnseen
      ? [[fact.format?.firstArgument === undefined ? 'Its argument is unknown' : 'It has no argument']]
      : []),
    ...amountLine('width', width),
    ...amountLine('precision', precision),
    ...expectedLine(pieceFact, level),
  ];
  return [paragraph(line`${name} writes ${bytes(pieceFact.bytes)}.${longestOutput(pieceFact)}`), ...list(remarks)];
}

function longestOutput({ longest, bytes: { min, max } }: PieceFact): Line {
  if (longest === undefined) return [];
  return line` ${min === max ? 'For example' : 'Longest output'}: ${code(`"${longest}"`)}.`;
}

function amountLine(role: string, argument: ArgumentFact | undefined): Line[] {
  return argument ? [line`The ${role} ${argumentLine(argument)}`] : [];
}

function expectedLine({ bytes: count }: PieceFact, level: Level): Line[] {
  const { expected, max, formula } = count;
  // A string of any length, such as an entry of `argv`, has no figure worth showing.
  if (formula !== undefined || (max !== null && expected >= max) || expected > 0x7fffffffn) return [];
  return [line`Level ${`${level}`} counts it as ${bytes({ ...count, min: expected, max: expected })}`];
}
