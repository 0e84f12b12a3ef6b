/** Replaces the text from `start` to `end`, in UTF-16 offsets. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Neighbouring pieces shorter than this together are joined, so typing in one place adds no pieces. */
const SMALL = 4096;
const MAX_PIECES = 256;

/**
 * A text that is edited without being copied. Joining strings only defers the copy to the first character read,
 * and for megabytes that takes far longer than all the rest of a keystroke.
 */
export class PieceText {
  private pieces: string[];
  private size: number;

  constructor(text: string) {
    this.pieces = [text];
    this.size = text.length;
  }

  get length(): number {
    return this.size;
  }

  slice(start: number, end: number): string {
    const parts = this.parts(start, end);
    return parts.length === 1 ? (parts[0] ?? '') : parts.join('');
  }

  /** The whole text, which costs one copy after each edit. */
  toString(): string {
    const text = this.slice(0, this.size);
    this.pieces = [text];
    return text;
  }

  apply({ start, end, text }: TextEdit): void {
    const pieces: string[] = [];
    for (const part of [...this.parts(0, start), text, ...this.parts(end, this.size)]) {
      const last = pieces.at(-1);
      if (last !== undefined && last.length + part.length < SMALL) pieces[pieces.length - 1] = [last, part].join('');
      else if (part !== '') pieces.push(part);
    }
    this.pieces = pieces.length > MAX_PIECES ? [pieces.join('')] : pieces;
    this.size += text.length - (end - start);
  }

  private parts(start: number, end: number): string[] {
    const parts: string[] = [];
    let offset = 0;
    for (const piece of this.pieces) {
      if (offset >= end) break;
      if (offset + piece.length > start) parts.push(piece.slice(Math.max(start - offset, 0), end - offset));
      offset += piece.length;
    }
    return parts;
  }
}

/** The one edit that turns a text into another. */
export function editBetween(old: string, text: string): TextEdit {
  const shorter = Math.min(old.length, text.length);
  const start = commonLength(shorter, (from, to) => old.slice(from, to) === text.slice(from, to));
  const tail = commonLength(
    shorter - start,
    (from, to) => old.slice(old.length - to, old.length - from) === text.slice(text.length - to, text.length - from),
  );
  return { start, end: old.length - tail, text: text.slice(start, text.length - tail) };
}

/** Compares in blocks, which is far faster than a loop over characters. */
function commonLength(most: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let block = 1 << 16; block > 0; block >>= 4) {
    while (length + block <= most && agree(length, length + block)) length += block;
  }
  return length;
}
