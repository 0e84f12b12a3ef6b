import { countLineBreaks } from './characters.js';
import { LineCounter } from './line-counter.js';
import type { Source } from './source.js';

/** Replaces the text from `start` to `end`, in UTF-16 offsets. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** The present text of the main file. */
export class MainSource implements Source {
  readonly role = 'main';
  readonly system = false;
  readonly lines = new LineCounter();

  constructor(
    readonly path: string,
    public text: string,
    readonly legacyBytes: boolean,
  ) {}

  slice(start: number, end: number): string {
    return this.text.slice(start, end);
  }

  /** Gives the number of lines that the edit adds. */
  apply({ start, end, text }: TextEdit): number {
    const old = this.text;
    // One character on each side, since an edit can join or part a CR and an LF.
    const before = old.slice(Math.max(start - 1, 0), start);
    const after = old.slice(end, end + 1);
    const breaks = (middle: string): number => {
      const whole = before + middle + after;
      return countLineBreaks(whole, 0, whole.length);
    };
    this.lines.retreatTo(old, start);
    this.text = old.slice(0, start) + text + old.slice(end);
    return breaks(text) - breaks(old.slice(start, end));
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

/** Compares in blocks, which the engine does far faster than a loop over characters. */
function commonLength(most: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let block = 1 << 16; block > 0; block >>= 4) {
    while (length + block <= most && agree(length, length + block)) length += block;
  }
  return length;
}
