import { PieceText, type TextEdit } from '../preprocess/piece-text.js';

/** Both count from 0; `character` is in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

/** A file's text, with its lines. A line ends at LF, CRLF or a lone CR. An edit costs little whatever the size. */
export class SourceText {
  private readonly pieces: PieceText;
  /** The offset at which each line starts. Found on first use. */
  private knownStarts: number[] | undefined;
  /** Lines from `shiftedFrom` on really start `shift` later, so that typing in one place rewrites no others. */
  private shiftedFrom = 0;
  private shift = 0;

  constructor(text: string) {
    this.pieces = new PieceText(text);
  }

  /** This costs a copy after each edit, so the work done for a keystroke uses `slice`. */
  get text(): string {
    return this.pieces.toString();
  }

  get lineCount(): number {
    return this.starts.length;
  }

  /** The file's first line ending, or LF if it has none. */
  get lineEnding(): string {
    return this.slice(this.lineEnd(0), this.lineStart(1)) || '\n';
  }

  slice(start: number, end: number): string {
    return this.pieces.slice(start, end);
  }

  lineAt(offset: number): number {
    let low = 0;
    let high = this.lineCount - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.lineStart(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  positionAt(offset: number): Position {
    const line = this.lineAt(offset);
    return { line, character: Math.max(0, Math.min(offset, this.lineEnd(line)) - this.lineStart(line)) };
  }

  /** A position past the end of its line, or of the text, means that end. */
  offsetAt({ line, character }: Position): number {
    return line < 0 ? 0 : Math.min(this.lineStart(line) + Math.max(0, character), this.lineEnd(line));
  }

  lineStart(line: number): number {
    const start = this.starts[line];
    if (start === undefined) return this.pieces.length;
    return line >= this.shiftedFrom ? start + this.shift : start;
  }

  /** The offset of the line's ending, or of the end of the text. */
  lineEnd(line: number): number {
    if (line + 1 >= this.lineCount) return this.pieces.length;
    const next = this.lineStart(line + 1);
    return this.slice(next - 2, next) === '\r\n' ? next - 2 : next - 1;
  }

  lineText(line: number): string {
    return this.slice(this.lineStart(line), this.lineEnd(line));
  }

  apply(edit: TextEdit): void {
    if (this.knownStarts) this.applyWithLines(edit, this.knownStarts);
    else this.pieces.apply(edit);
  }

  /** Whole lines are scanned again, from one character before the edit to one after: it may join or split a CRLF. */
  private applyWithLines(edit: TextEdit, starts: number[]): void {
    const growth = edit.text.length - (edit.end - edit.start);
    const first = this.lineAt(edit.start - 1);
    const after = this.lineAt(edit.end + 1) + 1;
    const [from, to] = [this.lineStart(first), this.lineEnd(after - 1) + growth];
    for (; this.shiftedFrom < after; this.shiftedFrom++) starts[this.shiftedFrom] = this.lineStart(this.shiftedFrom);
    for (; this.shiftedFrom > after; this.shiftedFrom--) {
      starts[this.shiftedFrom - 1] = this.lineStart(this.shiftedFrom - 1) - this.shift;
    }
    this.pieces.apply(edit);
    const scanned = lineStartsOf(this.slice(from, to), from);
    if (scanned.length > LONGEST_SPLICE) this.knownStarts = starts.slice(0, first).concat(scanned, starts.slice(after));
    else starts.splice(first, after - first, ...scanned);
    this.shiftedFrom = first + scanned.length;
    this.shift += growth;
  }

  private get starts(): number[] {
    this.knownStarts ??= lineStartsOf(this.text, 0);
    return this.knownStarts;
  }
}

/** `splice` takes the new items as arguments, which go on the stack. */
const LONGEST_SPLICE = 1000;

function lineStartsOf(text: string, base: number): number[] {
  const starts = [base];
  const lineBreak = /\r\n?|\n/g;
  while (lineBreak.test(text)) starts.push(base + lineBreak.lastIndex);
  return starts;
}
