import type { InvalidDirective, Piece } from './piece.js';

const PERCENT = 0x25;

/** Reads one directive, from just after its `%`. A format ends at its first NUL. */
export class DirectiveScanner {
  private offset: number;

  constructor(
    private readonly units: readonly number[],
    private readonly start: number,
  ) {
    this.offset = start + 1;
  }

  /** The character that many places on, or '' past the end. */
  peek(ahead = 0): string {
    const unit = this.units[this.offset + ahead];
    return unit ? characterOf(unit) : '';
  }

  next(): string {
    const character = this.peek();
    if (character !== '') this.offset++;
    return character;
  }

  isAt(text: string): boolean {
    for (let index = 0; index < text.length; index++) if (this.peek(index) !== text[index]) return false;
    return true;
  }

  accept(text: string): boolean {
    const found = this.isAt(text);
    if (found) this.offset += text.length;
    return found;
  }

  acceptOneOf(characters: string): string {
    return characters.includes(this.peek()) ? this.next() : '';
  }

  acceptRunOf(characters: string): string {
    let run = '';
    for (let found = this.acceptOneOf(characters); found !== ''; found = this.acceptOneOf(characters)) run += found;
    return run;
  }

  acceptNumber(): bigint | undefined {
    const digits = this.acceptRunOf('0123456789');
    return digits === '' ? undefined : BigInt(digits);
  }

  /** The `n` of `n$`. */
  acceptPosition(): number | undefined {
    const before = this.offset;
    const position = this.acceptNumber();
    if (position !== undefined && this.accept('$')) return Number(position);
    this.offset = before;
    return undefined;
  }

  /** What has been read so far. */
  extent(): { start: number; end: number; text: string } {
    const text = this.units.slice(this.start, this.offset).map(characterOf).join('');
    return { start: this.start, end: this.offset, text };
  }

  invalid(problem: string): InvalidDirective {
    return { kind: 'invalid', ...this.extent(), problem };
  }
}

/** Hands out argument indexes, in order or by `n$` position. One format may not use both ways. */
export class ArgumentNumbering {
  private nextIndex = 0;
  private isPositional: boolean | undefined;
  private problem: string | undefined;

  take(position: number | undefined): number {
    this.isPositional ??= position !== undefined;
    if (this.isPositional !== (position !== undefined)) this.problem = 'numbered and unnumbered arguments are mixed';
    if (position === 0) this.problem = 'argument positions count from 1';
    return position === undefined ? this.nextIndex++ : position - 1;
  }

  /** What went wrong since this was last asked. */
  takeProblem(): string | undefined {
    const { problem } = this;
    this.problem = undefined;
    return problem;
  }
}

/** Cuts a format into runs of text and whatever `readDirective` finds at each `%`. */
export function splitFormat(
  units: readonly number[],
  readDirective: (scanner: DirectiveScanner, numbering: ArgumentNumbering) => Piece,
): Piece[] {
  const numbering = new ArgumentNumbering();
  const pieces: Piece[] = [];
  let start = 0;
  while (units[start]) {
    const piece =
      units[start] === PERCENT ? readDirective(new DirectiveScanner(units, start), numbering) : textAt(units, start);
    pieces.push(piece);
    start = piece.end;
  }
  return pieces;
}

/** Why `conversion`, which the parser does not know, cannot end a directive. */
export function unknownConversion(conversion: string): string {
  if (conversion === '') return 'the format ends before its conversion';
  return /^[!-~]$/.test(conversion) ? `'${conversion}' is not a conversion` : 'no conversion follows';
}

function textAt(units: readonly number[], start: number): Piece {
  let end = start;
  while (units[end] && units[end] !== PERCENT) end++;
  return { kind: 'text', start, end };
}

/** Only ASCII means anything in a directive, and a single byte beyond it is no character. */
function characterOf(unit: number): string {
  return unit > 0 && unit < 0x80 ? String.fromCharCode(unit) : '\ufffd';
}
