import { countLineBreaks } from './characters.js';
import { Lexer } from './lexer.js';
import { LineCounter } from './line-counter.js';
import { PieceText, type TextEdit } from './piece-text.js';
import type { Source } from './source.js';

/** More than the lexer ever peeks past a token without saying so. */
const SLACK = 128;

/** The present text of the main file. */
export class MainSource implements Source {
  readonly role = 'main';
  readonly system = false;
  readonly lines = new LineCounter(this);
  text: PieceText;

  constructor(
    readonly path: string,
    text: string,
    readonly legacyBytes: boolean,
  ) {
    this.text = new PieceText(text);
  }

  slice(start: number, end: number): string {
    return this.text.slice(start, end);
  }

  /**
   * A lexer over a window of the text, at the start of the file or just after a token. The window holds that token's
   * last character, which tells that a line does not start there.
   */
  lexerAt(offset: number, length: number): Lexer {
    const base = Math.max(offset - 1, 0);
    const lexer = new Lexer(this.slice(base, offset + length), { source: this, start: 0 }, base);
    lexer.moveTo(offset);
    return lexer;
  }

  /** Whether a lexer may have taken the end of its window for the end of the file. */
  hasOverrun(lexer: Lexer): boolean {
    const { base, text, at, reach } = lexer;
    return base + text.length < this.text.length && Math.max(at, reach) + SLACK > text.length;
  }

  /** Throws if any of the edits, applied in order, would lie outside the text. */
  check(edits: readonly TextEdit[]): void {
    let { length } = this.text;
    for (const { start, end, text } of edits) {
      if (!(start >= 0 && start <= end && end <= length)) {
        throw new RangeError(`The edit from ${start} to ${end} is outside the ${length} characters of ${this.path}`);
      }
      length += text.length - (end - start);
    }
  }

  /** Gives the number of lines that the edit adds. */
  apply(edit: TextEdit): number {
    const { start, end, text } = edit;
    // One character on each side, since an edit can join or part a CR and an LF.
    const before = this.slice(Math.max(start - 1, 0), start);
    const after = this.slice(end, end + 1);
    const lines = countLineBreaks(before + text + after) - countLineBreaks(before + this.slice(start, end) + after);
    this.lines.follow(edit, lines);
    this.text.apply(edit);
    return lines;
  }
}
