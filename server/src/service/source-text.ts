import type { TextEdit } from '../preprocess/preprocessed-file.js';

/** Both count from 0; `character` is in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

/** One version of a file's text, with its lines. A line ends at LF, CRLF or a lone CR. */
export class SourceText {
  /** The offset at which each line starts. Found on first use. */
  private knownStarts: number[] | undefined;

  constructor(readonly text: string) {}

  get lineCount(): number {
    return this.starts.length;
  }

  /** The file's first line ending, or LF if it has none. */
  get lineEnding(): string {
    return this.text.slice(this.lineEnd(0), this.lineStart(1)) || '\n';
  }

  lineAt(offset: number): number {
    const starts = this.starts;
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  positionAt(offset: number): Position {
    const clamped = Math.max(0, Math.min(offset, this.text.length));
    const line = this.lineAt(clamped);
    return { line, character: Math.min(clamped, this.lineEnd(line)) - this.lineStart(line) };
  }

  /** A position past the end of its line, or of the text, means that end. */
  offsetAt({ line, character }: Position): number {
    return line < 0 ? 0 : Math.min(this.lineStart(line) + Math.max(0, character), this.lineEnd(line));
  }

  lineStart(line: number): number {
    return this.starts[line] ?? this.text.length;
  }

  /** The offset of the line's ending, or of the end of the text. */
  lineEnd(line: number): number {
    const next = this.starts[line + 1];
    if (next === undefined) return this.text.length;
    return this.text.startsWith('\r\n', next - 2) && next >= 2 ? next - 2 : next - 1;
  }

  lineText(line: number): string {
    return this.text.slice(this.lineStart(line), this.lineEnd(line));
  }

  /** The next version. Only the lines around the edit are scanned again. */
  edited({ start, end, text: inserted }: TextEdit): SourceText {
    const next = new SourceText(this.text.slice(0, start) + inserted + this.text.slice(end));
    if (!this.knownStarts) return next;
    // One character on each side is scanned too, since an edit can join or split a CRLF.
    const firstLine = this.lineAt(Math.max(0, start - 1));
    const shift = inserted.length - (end - start);
    const starts = this.knownStarts.slice(0, firstLine + 1);
    addLineStarts(next.text, this.lineStart(firstLine), end + shift + 1, starts);
    for (let line = this.lineAt(end + 1) + 1; line < this.knownStarts.length; line++) {
      starts.push(this.lineStart(line) + shift);
    }
    next.knownStarts = starts;
    return next;
  }

  private get starts(): number[] {
    this.knownStarts ??= addLineStarts(this.text, 0, this.text.length, [0]);
    return this.knownStarts;
  }
}

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** Adds the start of each line whose ending finishes at a character in [from, to). */
function addLineStarts(text: string, from: number, to: number, starts: number[]): number[] {
  const end = Math.min(to, text.length);
  for (let offset = from; offset < end; offset++) {
    const code = text.charCodeAt(offset);
    if (code === LINE_FEED || (code === CARRIAGE_RETURN && text.charCodeAt(offset + 1) !== LINE_FEED)) {
      starts.push(offset + 1);
    }
  }
  return starts;
}
