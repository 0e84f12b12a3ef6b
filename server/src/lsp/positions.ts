import type { Position, Range } from 'vscode-languageserver';
import type { SourceText } from '../service/source-text.js';

export type PositionEncoding = 'utf-8' | 'utf-16' | 'utf-32';

export function isEncoding(name: string): name is PositionEncoding {
  return name === 'utf-8' || name === 'utf-16' || name === 'utf-32';
}

export function toPosition(source: SourceText, offset: number, encoding: PositionEncoding): Position {
  const position = source.positionAt(offset);
  if (encoding === 'utf-16') return position;
  let character = 0;
  for (const codePoint of source.lineText(position.line).slice(0, position.character)) {
    character += widthOf(codePoint, encoding);
  }
  return { line: position.line, character };
}

export function toRange(
  source: SourceText,
  stretch: { start: number; end: number },
  encoding: PositionEncoding,
): Range {
  return { start: toPosition(source, stretch.start, encoding), end: toPosition(source, stretch.end, encoding) };
}

export function toOffset(source: SourceText, position: Position, encoding: PositionEncoding): number {
  if (encoding === 'utf-16') return source.offsetAt(position);
  let remaining = position.character;
  let character = 0;
  for (const codePoint of source.lineText(position.line)) {
    remaining -= widthOf(codePoint, encoding);
    if (remaining < 0) break;
    character += codePoint.length;
  }
  return source.offsetAt({ line: position.line, character });
}

/** The offsets of a range, in order even if the client gave its ends the other way round. */
export function toOffsets(
  source: SourceText,
  range: Range,
  encoding: PositionEncoding,
): { start: number; end: number } {
  const [start, end] = [toOffset(source, range.start, encoding), toOffset(source, range.end, encoding)];
  return { start: Math.min(start, end), end: Math.max(start, end) };
}

function widthOf(codePoint: string, encoding: 'utf-8' | 'utf-32'): number {
  if (encoding === 'utf-32') return 1;
  const code = codePoint.codePointAt(0) ?? 0;
  if (code < 0x80) return 1;
  if (code < 0x800) return 2;
  return code < 0x10000 ? 3 : 4;
}
