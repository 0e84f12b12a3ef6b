import type { StringLiteral } from '../../c/tree.js';
import { counted } from '../../checks/wording.js';
import type { StringFact } from '../../flow/facts.js';
import { sourceText } from '../../preprocess/locate.js';
import { type Card, code, line, list, paragraph, strong } from './card.js';
import { lengthLines, stringState } from './causes.js';
import { unitSizeOf } from './literal-text.js';

/** A buffer at one point: its length, its size, and whether it is terminated. Nothing if none of it is known. */
export function stringCard(string: StringFact): Card | undefined {
  const { expression, buffer, length, termination } = string;
  if (!buffer.size && length.min === 0n && length.max === null && termination === 'assumed') return undefined;
  const title = paragraph(line`${code(sourceText(expression))}: ${stringState(string)}.`);
  return [title, ...list(lengthLines(string))];
}

export function literalCard(literal: StringLiteral): Card {
  const length = lengthOf(literal);
  const lengthText = length < literal.units.length ? `${length} (up to its first NUL)` : `${length}`;
  const size = counted(BigInt((literal.units.length + 1) * unitSizeOf(literal)), 'byte');
  return [paragraph(line`${strong('String literal')}: length ${lengthText}, size ${size}, terminated.`)];
}

/** An array where it is declared or measured, which says nothing of its contents but for an initial literal. */
export function arrayCard(name: string, size: number, initial?: StringLiteral): Card {
  const sizeText = `size ${counted(BigInt(size), 'byte')}`;
  if (!initial) return [paragraph(line`${code(name)}: ${sizeText}.`)];
  const capacity = size / unitSizeOf(initial);
  const length = lengthOf(initial);
  const state = length < capacity ? `length ${length}, ${sizeText}, terminated` : `${sizeText}, not terminated`;
  return [paragraph(line`${code(name)}: ${state}.`)];
}

function lengthOf({ units }: StringLiteral): number {
  return units.includes(0) ? units.indexOf(0) : units.length;
}
