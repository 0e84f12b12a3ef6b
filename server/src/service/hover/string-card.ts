import type { StringLiteral } from '../../c/tree.js';
import { sizeOf } from '../../c/layout.js';
import type { StringFact } from '../../flow/facts.js';
import { sourceText } from '../../preprocess/locate.js';
import { isUnknown } from './amounts.js';
import { type Card, code, line, list, paragraph, strong } from './card.js';
import { reasonLines, stringState } from './causes.js';

/** A buffer at one point: its length, its size, and whether it is terminated. Nothing if none of it is known. */
export function stringCard(string: StringFact): Card | undefined {
  const { expression, buffer, length, termination } = string;
  if (!buffer.size && isUnknown(length) && termination === 'assumed') return undefined;
  const title = paragraph(line`${code(sourceText(expression))}: ${stringState(string)}.`);
  return [title, ...list(reasonLines(length.reasons))];
}

export function literalCard({ units, type }: StringLiteral): Card {
  const firstNul = units.indexOf(0);
  const size = sizeOf(type) ?? units.length + 1;
  const length = firstNul < 0 ? `${units.length}` : `${firstNul} (up to its first NUL)`;
  const sizeText = size === 1 ? '1 byte' : `${size} bytes`;
  return [paragraph(line`${strong('String literal')}: length ${length}, size ${sizeText}, terminated.`)];
}
