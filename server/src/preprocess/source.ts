import type { Token, TokenKind } from './token.js';

/** A text that tokens are spelled in. */
export interface Source {
  readonly path: string;
  readonly role: 'main' | 'header' | 'predefined';
  readonly system: boolean;
  readonly legacyBytes: boolean;
  slice(start: number, end: number): string;
}

/** Tokens count their offsets from a region's start, so an edit moves a whole declaration with one addition. */
export interface Region {
  readonly source: Source;
  start: number;
}

/** A use of a macro as it is written in a file, from its name to its closing parenthesis. */
export interface MacroUse {
  readonly macro: { readonly name: string; readonly region: Region; readonly offset: number };
  readonly first: SourceToken;
  readonly last: SourceToken;
}

export const SPACE_BEFORE = 1;
export const LINE_START = 2;
/** The spelling holds a line splice or is a digraph, so it is longer than the text. */
export const RESPELLED = 4;
/** A literal or comment with no end. */
export const UNTERMINATED = 8;
/** A macro's name met inside its own expansion: it never expands again. */
export const PAINTED = 16;
export const FROM_BODY = 32;
/** Made by `#`, `##` or a built-in macro, so spelled nowhere. */
export const MADE = 64;
/** The value of `__LINE__` in the main file. */
export const LINE_NUMBER = 128;
/** Above the flags sits the number of the macro argument that a token was written in. */
const ARGUMENT_SHIFT = 8;

export const SPACING = SPACE_BEFORE | LINE_START;

/** The one class behind every `Token`. A large file holds a million of them, so it stays small. */
export class SourceToken implements Token {
  declare readonly kind: TokenKind;
  declare text: string;
  declare flags: number;
  declare readonly region: Region;
  declare readonly offset: number;
  /** With `FROM_BODY`, the use that gave this token; without, the innermost use it is an argument of. */
  declare use: MacroUse | undefined;

  constructor(kind: TokenKind, text: string, flags: number, region: Region, offset: number, use: MacroUse | undefined) {
    this.kind = kind;
    this.text = text;
    this.flags = flags;
    this.region = region;
    this.offset = offset;
    this.use = use;
  }

  withFlags(flags: number): SourceToken {
    return new SourceToken(this.kind, this.text, flags, this.region, this.offset, this.use);
  }

  get argument(): number {
    return this.flags >> ARGUMENT_SHIFT;
  }

  markAsArgument(use: MacroUse, argument: number): void {
    this.use = use;
    this.flags = (this.flags & ((1 << ARGUMENT_SHIFT) - 1)) | (argument << ARGUMENT_SHIFT);
  }

  /** The token written in a file that stands for this one: itself, or the name of the macro that gave it. */
  get written(): SourceToken {
    return this.use !== undefined && (this.flags & FROM_BODY) !== 0 ? this.use.first : this;
  }
}
