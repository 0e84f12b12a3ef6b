// Edits as a person makes them: typing, deleting, cutting, pasting and undoing, from a seed.
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const TYPED = [
  ...'{}()[];,"\'*/\\%#=&<>-+. \n019aisx',
  '/*',
  '*/',
  '//',
  '%s',
  '%d',
  'é',
  'if (n > 9) return;',
  'char extra[2]; strcpy(extra, "ab");',
  'sprintf(',
  'typedef ',
  'unsigned ',
  'static ',
  '\n#if 0\n',
  '\n#else\n',
  '\n#endif\n',
  '\n#define SIZE 3\n',
  '\n#undef SIZE\n',
  '\n#include <ctype.h>\n',
  '\n#pragma GCC diagnostic ignored "-Wformat-overflow"\n',
  '// strfit-ignore\n',
];

/** Few edits stay without being undone, so that the text stays near enough to C to have findings. */
const MOST_OUTSTANDING = 4;

export class RandomEditor {
  private clipboard = '';
  private readonly undoStack: Edit[] = [];

  constructor(
    public text: string,
    private seed: number,
  ) {}

  next(): Edit {
    const undo = this.below(MOST_OUTSTANDING + 1) < this.undoStack.length ? this.undoStack.pop() : undefined;
    const edit = undo ?? this.newEdit();
    const { start, end, text } = edit;
    if (!undo) this.undoStack.push({ start, end: start + text.length, text: this.text.slice(start, end) });
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
    return edit;
  }

  below(limit: number): number {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.seed / 2 ** 32) * limit);
  }

  private newEdit(): Edit {
    const at = this.below(this.text.length + 1);
    const lineStart = this.text.lastIndexOf('\n', at - 1) + 1;
    switch (this.below(7)) {
      case 0:
        return { start: Math.max(0, at - 1), end: at, text: '' };
      case 1:
        return this.cut(at, Math.min(this.text.length, at + this.below(200)));
      case 2:
        return this.cut(lineStart, this.text.indexOf('\n', at) + 1 || this.text.length);
      case 3: {
        const start = this.below(2) === 0 ? at : lineStart;
        return { start, end: start, text: this.clipboard };
      }
      case 4: {
        const digit = at + Math.max(0, this.text.slice(at).search(/\d/));
        return { start: digit, end: Math.min(this.text.length, digit + 1), text: `${1 + this.below(9)}` };
      }
      default:
        return { start: at, end: at, text: TYPED[this.below(TYPED.length)] };
    }
  }

  private cut(start: number, end: number): Edit {
    this.clipboard = this.text.slice(start, end);
    return { start, end, text: '' };
  }
}
