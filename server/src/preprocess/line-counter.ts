import { countLineBreaks } from './characters.js';
import type { TextEdit } from './piece-text.js';
import type { Source } from './source.js';

/** Line numbers for `__LINE__`. It counts on from its last answer, as the next question is nearly always close by. */
export class LineCounter {
  private offset = 0;
  private line = 1;

  constructor(private readonly source: Source) {}

  lineAt(offset: number): number {
    const from = Math.min(offset, this.offset);
    const to = Math.max(offset, this.offset);
    const breaks = countLineBreaks(this.source.slice(from, to + 1), to - from);
    this.line += offset > this.offset ? breaks : -breaks;
    this.offset = offset;
    return this.line;
  }

  /** To be called before an edit that adds so many lines is applied. */
  follow({ start, end, text }: TextEdit, lines: number): void {
    if (this.offset > end) {
      this.offset += text.length - (end - start);
      this.line += lines;
    } else if (this.offset >= start) this.lineAt(Math.max(start - 1, 0));
  }
}
