import type { Operators } from '../c/operators.js';
import type { Target } from '../c/target.js';
import type { CType } from '../c/types.js';
import type { Span, Token } from '../preprocess/token.js';
import { MAX_NESTING, nestingError, syntaxError } from './errors.js';
import type { Lazy } from './lazy.js';
import type { CParser } from './parser.js';
import type { Syntax } from './syntax.js';
import { type Word, Writer } from './render/writer.js';
import type { Range, Tokens } from './scan/tokens.js';
import type { Declared, RecordBody, Scope } from './scope.js';

/** What stays the same throughout one `TopLevel`. */
export interface Setting {
  readonly parser: CParser;
  readonly target: Target;
  readonly operators: Operators;
  readonly tokens: Tokens;
  readonly pack: number | undefined;
  /** Set while a function's body is read. */
  readonly function: { readonly name: string; readonly returns: CType } | undefined;
}

/** Collects what a file-scope declaration adds to the file's symbols and records. */
export interface FileAdditions {
  readonly objects: Map<string, Declared>;
  readonly records: Map<string, Lazy<RecordBody | undefined>>;
  /** False until the whole declaration is read. */
  isComplete: boolean;
}

export interface Context {
  readonly setting: Setting;
  readonly scope: Scope;
  readonly depth: number;
  /** Set only at file scope. */
  readonly additions: FileAdditions | undefined;
}

export function innerContext({ setting, scope, depth }: Context): Context {
  return { setting, scope: scope.inner(), depth, additions: undefined };
}

/** Renders and parses what starts at a token. With `end`, it must reach exactly that far. */
export function parsePiece(context: Context, render: (writer: Writer) => unknown, start: number, end?: number): Piece {
  const { tokens, parser } = context.setting;
  const writer = new Writer(tokens, context.scope, start);
  render(writer);
  if (end !== undefined && writer.at !== end) writer.fail();
  const parsed = parser.parse(writer);
  if ('errorAt' in parsed) throw syntaxError(tokens[writer.words[parsed.errorAt]?.first ?? writer.at - 1]);
  if (context.depth + parsed.depth > MAX_NESTING) throw nestingError();
  return new Piece(context, parsed.root, writer.words, writer.at);
}

/** One statement, declaration or expression: its syntax, and the way from that back to the tokens. */
export class Piece {
  constructor(
    readonly context: Context,
    readonly root: Syntax,
    private readonly words: readonly Word[],
    /** The index of the token after it. */
    readonly end: number,
  ) {}

  get operators(): Operators {
    return this.context.setting.operators;
  }

  get target(): Target {
    return this.context.setting.target;
  }

  /** The same piece, to be read in a scope of its own. */
  inInnerScope(): Piece {
    return new Piece(innerContext(this.context), this.root, this.words, this.end);
  }

  /** The context for reading the tokens that were left out at a node. */
  contextAt(node: Syntax): Context {
    const { setting, scope, depth, additions } = this.context;
    return { setting, scope, depth: depth + node.depth, additions };
  }

  word(index: number): Word {
    const word = this.words[index];
    if (!word) throw syntaxError(undefined);
    return word;
  }

  /** The first token of a word. */
  token(wordIndex: number): Token {
    return this.tokenAt(this.word(wordIndex).first);
  }

  range(node: Syntax): Range {
    return { start: this.word(node.first).first, end: this.word(node.last).last + 1 };
  }

  span(node: Syntax, lastNode = node): Span {
    return { first: this.token(node.first), last: this.tokenAt(this.word(lastNode.last).last) };
  }

  /** A child that the grammar always gives such a node. */
  child(node: Syntax, index: number): Syntax {
    return node.children[index] ?? this.fail(node);
  }

  fail(node: Syntax): never {
    throw syntaxError(this.token(node.first));
  }

  private tokenAt(index: number): Token {
    const token = this.context.setting.tokens[index];
    if (!token) throw syntaxError(undefined);
    return token;
  }
}
