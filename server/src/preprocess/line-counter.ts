import { countLineBreaks } from './characters.js';

/** Line numbers for `__LINE__`. It counts on from its last answer, as the next question is nearly always close by. */
export class LineCounter {
  private offset = 0;
  private line = 1;

  lineAt(text: string, offset: number): number {
    if (offset >= this.offset) this.line += countLineBreaks(text, this.offset, offset);
    else this.line -= countLineBreaks(text, offset, this.offset);
    this.offset = offset;
    return this.line;
  }

  /** To be called before the text changes at `offset`. */
  retreatTo(text: string, offset: number): void {
    if (this.offset >= offset) this.lineAt(text, Math.max(offset - 1, 0));
  }
}
