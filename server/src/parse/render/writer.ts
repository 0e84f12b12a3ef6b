// Rendering turns tokens into text that tree-sitter's grammar reads in exactly one way. The grammar knows no
// typedef names, so it is never shown a name that it could mistake:
//
//   every operand is `0`          (a[1]) - b * c        ( 0 [ 0 ] ) + 0 / 0
//   all specifiers are `int`      (T const)-1           ( int ) * 0
//   a declared name is `a`        static T *p, q[n];    int * a , a [ 0 ] ;
//   an inner block is empty       if (x) { ... }        if ( 0 ) { }
//
// Each word remembers the tokens that it stands for, and carries what the text leaves out. Blocks, initializers,
// array lengths and struct bodies are rendered later, when the names declared before them are in scope. Most
// statements therefore share their text with many others, and the parser answers from its cache.
import type { Qualifiers } from '../../c/compatibility.js';
import { MAX_NESTING, nestingError, syntaxError } from '../errors.js';
import { hashWith, type RenderedWord } from '../syntax.js';
import type { Names, Source } from '../scan/guesses.js';
import type { Specifiers } from '../scan/specifiers.js';
import { closerOf, type Tokens, textAt } from '../scan/tokens.js';

export type WordRole =
  /** Stands where the source has nothing, or nothing that matters. */
  | 'absent'
  /** Tokens that only a missing macro could make sense of. */
  | 'opaque'
  /** String literals with unknown macros among them. */
  | 'opaque-string'
  /** An unknown macro in an initializer list, which may stand for any number of values. */
  | 'opaque-items'
  /** The `alignof` that lets a type stand where the grammar wants an expression. */
  | 'type-operand'
  /** The `while` before an unknown macro that heads a statement. */
  | 'macro-loop'
  /** The `(` of an old-style list of parameter names. */
  | 'identifier-list'
  /** The `[` of `a[static n]`. */
  | 'static-length';

export interface Word extends RenderedWord {
  /** The indexes of its first and last token. */
  readonly first: number;
  readonly last: number;
  role: WordRole | undefined;
  /** On the `int` that stands for them. */
  specifiers: Specifiers | undefined;
  /** On a declarator's `*` or `[`. */
  qualifiers: Qualifiers | undefined;
  /** On a declared name: where its attributes and unknown macros are. */
  attributes: readonly number[] | undefined;
  expressionLength: number;
}

export class Writer implements Source {
  /** Of the words' texts, for the parser's cache. */
  hash = 0;
  readonly words: Word[] = [];
  private depth = 0;

  /** `at` is the next token to render. */
  constructor(
    readonly tokens: Tokens,
    public names: Names,
    public at: number,
  ) {}

  peek(ahead = 0): string {
    return textAt(this.tokens, this.at + ahead);
  }

  /** Writes one word for the tokens up to `end`. */
  take(text: string, end = this.at + 1, role?: WordRole): Word {
    const word = this.write(text, this.at, end - 1, role);
    this.at = end;
    return word;
  }

  /** Writes a word that no token stands for. */
  insert(text: string, role?: WordRole): Word {
    return this.write(text, this.at, this.at - 1, role);
  }

  accept(text: string): boolean {
    const isThere = this.peek() === text;
    if (isThere) this.take(text);
    return isThere;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.fail();
  }

  /** Writes the braces at hand and leaves out what is between them. */
  emptyBraces(): void {
    const closer = closerOf(this.tokens, this.at);
    this.expect('{');
    this.at = closer;
    this.expect('}');
  }

  /** Notes that the words from `start` on are one whole expression. */
  markExpression(start: number): void {
    const first = this.words[start];
    if (first) first.expressionLength = this.words.length - start;
  }

  fail(): never {
    throw syntaxError(this.tokens[this.at]);
  }

  enter(): void {
    if (++this.depth > MAX_NESTING) throw nestingError();
  }

  leave(): void {
    this.depth--;
  }

  private write(text: string, first: number, last: number, role: WordRole | undefined): Word {
    const word: Word = {
      text,
      first,
      last,
      role,
      specifiers: undefined,
      qualifiers: undefined,
      attributes: undefined,
      expressionLength: 0,
    };
    this.hash = hashWith(this.hash, text);
    this.words.push(word);
    return word;
  }
}
