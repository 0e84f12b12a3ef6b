import {
  APOSTROPHE,
  BACKSLASH,
  COLON,
  CR,
  codeAt,
  commentEnd,
  DOT,
  detach,
  HASH,
  isBlank,
  isDigit,
  isWordCharacter,
  LESS_THAN,
  LF,
  literalEnd,
  PERCENT,
  physicalLineEnd,
  QUOTE,
  SLASH,
  SPACE,
  STAR,
  skipSplices,
  spliceEnd,
} from './characters.js';
import { LINE_START, RESPELLED, type Region, SPACE_BEFORE, SourceToken, UNTERMINATED } from './source.js';
import {
  ALTERS_NAME,
  ALTERS_PUNCTUATOR,
  HASH_MASK,
  IN_NAME,
  intern,
  isUniversalName,
  LETTER,
  numberEnd,
  opensPrefixedLiteral,
  PUNCTUATOR,
  punctuatorLength,
  STARTS_LONGER,
  shortHash,
  TRAITS,
  wordEnd,
} from './spellings.js';
import type { TokenKind } from './token.js';

/** A `reach` past any text. It is a small integer, unlike `Infinity`, which keeps the fields that hold it fast. */
export const TO_THE_END = 2 ** 29;

/** How far past a token the lexer may look to find its end, as in `..` before `.`. */
export const PEEK = 4;

/**
 * Cuts text into preprocessing tokens. A token is scanned as if the text held no line splices; in the rare case
 * that one touches it, the token is scanned again a character at a time with the splices left out.
 */
export class Lexer {
  /** The index in `text` of the next character. */
  at = 0;
  /** What the gap before the next token held. */
  spacing = LINE_START;
  /** The index up to which the text was looked at ahead of `at`. */
  reach = 0;
  /** Counts the tokens that its forks have read. */
  peeks = 0;
  /** The index of the last comment passed. */
  lastComment = -1;
  /** No block comment that starts here or later has an end. */
  private endlessFrom = TO_THE_END;

  /** `text` may be a window on its source, which starts at the offset `base`. */
  constructor(
    readonly text: string,
    public region: Region,
    readonly base = 0,
  ) {}

  get offset(): number {
    return this.base + this.at;
  }

  /** Moves to the start of the source, or to the end of a token. */
  moveTo(offset: number): void {
    this.at = offset - this.base;
    this.spacing = offset === 0 ? LINE_START : 0;
    this.reach = 0;
  }

  /** A second lexer at the same place, to look ahead with. */
  fork(): Lexer {
    const fork = new Lexer(this.text, this.region, this.base);
    fork.at = this.at;
    fork.spacing = this.spacing;
    fork.endlessFrom = this.endlessFrom;
    return fork;
  }

  /** Notes what a fork has seen so far. */
  learnFrom(fork: Lexer): void {
    this.peeks++;
    this.endlessFrom = Math.min(this.endlessFrom, fork.endlessFrom);
    this.lookedAt(Math.max(fork.reach, fork.at + PEEK));
  }

  lookedAt(index: number): void {
    if (index > this.reach) this.reach = index;
  }

  /** Moves over white space and comments, and gives the character there, or -1 at the end. */
  skipGap(stopAtLineEnd = false): number {
    const { text } = this;
    let { at, spacing } = this;
    let code = -1;
    for (; at < text.length; code = -1) {
      code = text.charCodeAt(at);
      if (code === SPACE) {
        at++;
        spacing |= SPACE_BEFORE;
      } else if (code === LF || code === CR) {
        if (stopAtLineEnd) break;
        at++;
        spacing = SPACE_BEFORE | LINE_START;
      } else {
        const end = code === SLASH ? this.commentEnd(at) : code === BACKSLASH ? spliceEnd(text, at) : at;
        if (end > at) at = end;
        else if (isBlank(code)) at++;
        else break;
        if (code !== BACKSLASH) spacing |= SPACE_BEFORE;
      }
    }
    this.at = at;
    this.spacing = spacing;
    return code;
  }

  /** Whether the character that `skipGap` gave starts a directive. */
  isAtDirective(code: number): boolean {
    if ((this.spacing & LINE_START) === 0) return false;
    return code === HASH || (code === PERCENT && codeAt(this.text, skipSplices(this.text, this.at + 1)) === COLON);
  }

  /**
   * The token that starts with the character that `skipGap` gave. Plain names and lone punctuators are nearly all
   * tokens, and most are read before this code is optimised, when every call counts; so they are handled here.
   */
  read(code: number): SourceToken {
    const { text, at: start } = this;
    const traits = code < 128 ? (TRAITS[code] ?? 0) : 0;
    let end = start + 1;
    let next = end < text.length ? text.charCodeAt(end) : 0;
    let hash = code;
    if ((traits & LETTER) !== 0) {
      while (next < 128 && ((TRAITS[next] ?? 0) & IN_NAME) !== 0) {
        hash = (hash * 31 + next) & HASH_MASK;
        next = ++end < text.length ? text.charCodeAt(end) : 0;
      }
    }
    const after = next < 128 ? (TRAITS[next] ?? 0) : ALTERS_NAME;
    const isName = (traits & LETTER) !== 0 && (after & ALTERS_NAME) === 0;
    const isPunctuator =
      (traits & PUNCTUATOR) !== 0 && ((traits & STARTS_LONGER) === 0 || (after & ALTERS_PUNCTUATOR) === 0);
    if (!isName && !isPunctuator) return this.readAny(code);
    const { spacing, region } = this;
    const spelled = intern(text, start, end, hash);
    this.at = end;
    this.spacing = 0;
    return new SourceToken(
      isName ? 'identifier' : 'punctuator',
      spelled,
      spacing,
      region,
      this.base + start - region.start,
      undefined,
    );
  }

  nextOnLine(): SourceToken | undefined {
    const code = this.skipGap(true);
    return code === -1 || code === LF || code === CR ? undefined : this.read(code);
  }

  restOfLine(): SourceToken[] {
    const tokens: SourceToken[] = [];
    for (let token = this.nextOnLine(); token !== undefined; token = this.nextOnLine()) tokens.push(token);
    return tokens;
  }

  /** Moves to the end of the logical line without making tokens. */
  skipLine(): void {
    const { text } = this;
    let { at } = this;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      let end = at;
      if (code <= SLASH) {
        if (code === LF || code === CR) break;
        if (code === SLASH) end = this.commentEnd(at);
        else if (code === QUOTE || code === APOSTROPHE) end = literalEnd(text, at);
      } else if (code === BACKSLASH) end = spliceEnd(text, at);
      at = end > at ? end : at + 1;
    }
    this.at = at;
    this.spacing = 0;
  }

  /** `<name>` is one token after `#include`, whatever it holds. */
  readAngledName(): SourceToken | undefined {
    if (this.skipGap(true) !== LESS_THAN) return undefined;
    const { text, at: start } = this;
    const length = text.slice(start, physicalLineEnd(text, start)).indexOf('>') + 1;
    if (length === 0) return undefined;
    this.at = start + length;
    return this.tokenFrom(start, 'other');
  }

  private commentEnd(at: number): number {
    const isKnownEndless = at >= this.endlessFrom && codeAt(this.text, at + 1) === STAR;
    const end = isKnownEndless ? -1 : commentEnd(this.text, at);
    if (end > at) this.lastComment = at;
    if (end >= 0) return end;
    this.endlessFrom = Math.min(this.endlessFrom, at);
    this.reach = TO_THE_END;
    return end;
  }

  private readAny(code: number): SourceToken {
    const { text, at: start } = this;
    const kind = this.scan(code);
    const token = this.tokenFrom(start, kind);
    this.spacing = 0;
    const isLiteral = kind === 'string' || kind === 'character';
    if (isLiteral ? /[\r\n]/.test(token.text) : kind !== 'other' && continuesAfterSplice(text, this.at)) {
      return this.respell(token, start);
    }
    return kind === 'punctuator' ? usualForm(token) : token;
  }

  private tokenFrom(start: number, kind: TokenKind): SourceToken {
    const { text, at, region } = this;
    const spelled =
      at - start > 3 ? detach(text.slice(start, at)) : intern(text, start, at, shortHash(text, start, at));
    return new SourceToken(kind, spelled, this.spacing, region, this.base + start - region.start, undefined);
  }

  private scan(code: number): TokenKind {
    const { text, at: start } = this;
    if (code === QUOTE || code === APOSTROPHE) return this.scanLiteral(start);
    if (isDigit(code) || (code === DOT && isDigit(codeAt(text, start + 1)))) {
      this.at = numberEnd(text, start);
      return 'number';
    }
    if (isWordCharacter(code) || isUniversalName(text, start)) {
      const end = wordEnd(text, start);
      if (end - start <= 2 && opensPrefixedLiteral(text, start, end)) return this.scanLiteral(end);
      this.at = end;
      return 'identifier';
    }
    if (code === SLASH && codeAt(text, start + 1) === STAR) {
      // `skipGap` stops at a comment only if it never ends; it then takes just its own line.
      this.spacing |= UNTERMINATED;
      this.at = physicalLineEnd(text, start);
      return 'other';
    }
    const length = punctuatorLength(text, start);
    this.at = start + Math.max(length, 1);
    return length > 0 ? 'punctuator' : 'other';
  }

  private scanLiteral(quoteAt: number): TokenKind {
    const end = literalEnd(this.text, quoteAt);
    this.at = end < 0 ? physicalLineEnd(this.text, quoteAt) : end;
    if (end >= 0) return this.text.charCodeAt(quoteAt) === QUOTE ? 'string' : 'character';
    while (this.at < this.text.length && /\\[ \t]*$/.test(this.text.slice(Math.max(quoteAt, this.at - 16), this.at))) {
      this.at = physicalLineEnd(this.text, this.at + (this.text.startsWith('\r\n', this.at) ? 2 : 1));
    }
    this.spacing |= UNTERMINATED;
    return 'other';
  }

  private respell(token: SourceToken, start: number): SourceToken {
    const { text } = this;
    for (let wanted = token.text.length + 16; ; wanted *= 2) {
      let joined = '';
      const ends: number[] = [];
      for (let at = start; at < text.length && joined.length < wanted; at = skipSplices(text, at + 1)) {
        joined += text.charAt(at);
        ends.push(at + 1);
      }
      const lexer = new Lexer(joined, this.region);
      const kind = lexer.scan(joined.charCodeAt(0));
      if (lexer.at + PEEK > joined.length && joined.length === wanted) continue;
      this.at = ends[lexer.at - 1] ?? this.at;
      const flags = token.flags | RESPELLED | (lexer.spacing & UNTERMINATED);
      return usualForm(new SourceToken(kind, joined.slice(0, lexer.at), flags, token.region, token.offset, undefined));
    }
  }
}

const DIGRAPHS = new Map(Object.entries({ '<:': '[', ':>': ']', '<%': '{', '%>': '}', '%:': '#', '%:%:': '##' }));

function usualForm(token: SourceToken): SourceToken {
  const usual = DIGRAPHS.get(token.text);
  if (usual !== undefined) {
    token.text = usual;
    token.flags |= RESPELLED;
  }
  return token;
}

function continuesAfterSplice(text: string, at: number): boolean {
  const after = skipSplices(text, at);
  return after > at && codeAt(text, after) > SPACE;
}
