import { sizeOf } from '../../c/layout.js';
import type { StringLiteral } from '../../c/tree.js';

const UTF8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** More than a hover shows. */
const MOST_UNITS = 256;

/** A stretch of a literal as text. Bytes that are not UTF-8 show as escapes. */
export function literalText(literal: StringLiteral, start: number, end: number): string {
  if (unitSizeOf(literal) > 1) {
    const units = literal.units.slice(start, Math.min(end, start + MOST_UNITS));
    return units.map((unit) => (unit <= 0x10ffff ? String.fromCodePoint(unit) : escaped(unit))).join('');
  }
  const units = literal.units.slice(start, end);
  try {
    return UTF8.decode(Uint8Array.from(units));
  } catch {
    return units.map((unit) => (unit < 0x80 ? String.fromCharCode(unit) : escaped(unit))).join('');
  }
}

export function unitSizeOf({ type }: StringLiteral): number {
  return (type.kind === 'array' && sizeOf(type.element)) || 1;
}

function escaped(unit: number): string {
  return `\\x${unit.toString(16)}`;
}
