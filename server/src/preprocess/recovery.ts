/**
 * Keeps a half-typed declaration of the main file from taking the rest of the file with it.
 *
 * Layout alone never ends a declaration, since valid code may be laid out in any way. A declaration is first read
 * as C says. It is known to be unclosed only if the file ends inside it; if a function definition starts inside it at
 * its own margin and no bracket further on closes it; or if a comment in it holds its closing brace, the start of
 * another function and the start of another comment. It is then read again, and this time ends where its layout
 * says it does: after a `}` at its margin, or before the next line there that can start a declaration.
 */
import { CLOSE_BRACE, CR, commentEnd, isBlank, isWordCharacter, LF, matchesAt, SLASH } from './characters.js';
import { type Lexer, TO_THE_END } from './lexer.js';
import { Lookahead } from './lookahead.js';
import type { BracesOf } from './macro-braces.js';
import { LINE_START } from './source.js';

/** The tokens that may be looked at ahead for one declaration, so that no text takes quadratic time. */
const MAX_PEEKS = 100_000;

const STATEMENT = /(?:if|else|for|while|do|switch|case|default|return|goto|break|continue|sizeof)\b|[\w$]+\s*:/y;
const DECLARATION = /[A-Za-z_$][\w$]*(?:\s+[\w$]|\s*[*(/])/y;
const LAST_BRACE = /\}[ \t]{0,40};?[ \t]{0,40}(?:[\r\n]|\/[/*])/y;
const BLANK_LINE = /\n\s*\n|\r\r/;
const HOLDS_FUNCTION = /^[ \t]*[A-Za-z_][^;{}()\r\n]{0,200}\([^;{}]{0,1000}\)\s*\{/m;

/** The blanks before the token at `offset`, or -1 if something else precedes it on its line. */
export function indentAt(text: string, offset: number): number {
  let at = offset;
  let indent = 0;
  for (; at > 0 && isBlank(text.charCodeAt(at - 1)); at--) if (' \t'.includes(text.charAt(at - 1))) indent++;
  return at === 0 || text.charCodeAt(at - 1) === LF || text.charCodeAt(at - 1) === CR ? indent : -1;
}

/** Watches the lines of one declaration, and tells when to stop reading it. */
export class Recovery {
  /** The first reading found the declaration unclosed. */
  isUnclosed = false;
  private lines = 0;
  /** The body is not indented, so a line at the margin says little. */
  private isFlush = false;
  /** Just past a `}` that is alone at the margin. */
  private closedAt = -1;
  /** The brackets were seen to close by here. */
  private trustedUntil = -1;
  private readonly peekLimit: number;

  constructor(
    private readonly lexer: Lexer,
    private readonly margin: number,
    private readonly isSecondReading: boolean,
    private readonly bracesOf: BracesOf,
  ) {
    this.peekLimit = lexer.peeks + MAX_PEEKS;
  }

  /**
   * Asked inside brackets, once the lexer has moved from `gapStart` to the character `code`. If the declaration ends
   * in that gap, gives the offset; otherwise -1.
   */
  endWithin(gapStart: number, code: number, inMacroCall: boolean): number {
    const { lexer } = this;
    const { text, at } = lexer;
    if (this.isSecondReading && this.closedAt === gapStart) return gapStart;
    const brace = lexer.lastComment >= gapStart ? this.braceInComment(gapStart) : -1;
    if (brace >= 0 && (this.isSecondReading || HOLDS_FUNCTION.test(text.slice(brace, at)))) {
      this.isUnclosed = true;
      return brace;
    }
    if (code === -1) {
      this.isUnclosed = true;
      lexer.lookedAt(TO_THE_END);
    }
    if (code === -1 || (lexer.spacing & LINE_START) === 0 || lexer.isAtDirective(code)) return -1;
    return this.endsBeforeLine(gapStart, inMacroCall) ? gapStart : -1;
  }

  private endsBeforeLine(gapStart: number, inMacroCall: boolean): boolean {
    const { text, at } = this.lexer;
    const isFirstLine = this.lines++ === 0;
    if (!this.isAtMargin(at)) return false;
    if (!this.isFlush && matchesAt(LAST_BRACE, text, at)) this.closedAt = at + 1;
    if (!matchesAt(DECLARATION, text, at) || matchesAt(STATEMENT, text, at)) {
      this.isFlush ||= isFirstLine && isWordCharacter(text.charCodeAt(at));
      return false;
    }
    if (this.isSecondReading) {
      this.isFlush ||= isFirstLine && !BLANK_LINE.test(text.slice(gapStart, at));
      return !this.isFlush || text.charCodeAt(gapStart - 1) === CLOSE_BRACE || this.isAtFunction();
    }
    this.isUnclosed = at > this.trustedUntil && this.isAtFunction() && !this.isClosedLater(inMacroCall);
    return this.isUnclosed;
  }

  private isAtMargin(offset: number): boolean {
    const indent = indentAt(this.lexer.text, offset);
    return indent >= 0 && indent <= this.margin;
  }

  /** A comment that was left open runs to the end of some later one, over the function's own closing brace. */
  private braceInComment(gapStart: number): number {
    const { text, at: gapEnd } = this.lexer;
    for (let at = gapStart; at < gapEnd; at++) {
      if (text.charCodeAt(at) !== SLASH) continue;
      const end = Math.max(commentEnd(text, at), at + 1);
      const comment = text.slice(at, end);
      if (comment.includes('/*', 2)) {
        const brace = [...comment.matchAll(/\}/g)].find(({ index }) => this.isAtMargin(at + index));
        if (brace !== undefined) return at + brace.index + 1;
      }
      at = end - 1;
    }
    return -1;
  }

  /** Whether the text here reads `type name(...) {`. */
  private isAtFunction(): boolean {
    if (this.lexer.peeks > this.peekLimit) return false;
    const ahead = new Lookahead(this.lexer);
    let words = 0;
    let token = ahead.next();
    for (; token !== undefined && (token === '*' || /^[A-Za-z_$]/.test(token)); token = ahead.next()) words++;
    if (token !== '(' || words < 2) return false;
    for (let depth = 1; depth > 0; ) {
      token = ahead.next();
      if (token === undefined || token === ';' || token === '{') return false;
      depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    }
    return ahead.next() === '{';
  }

  /** GNU C allows a function in a function, though not a `static` one; a macro's argument may hold anything. */
  private isClosedLater(inMacroCall: boolean): boolean {
    const [opener, closer] = inMacroCall ? '()' : '{}';
    const ahead = new Lookahead(this.lexer);
    let depth = 0;
    for (let token = ahead.next(); token !== undefined; token = ahead.next()) {
      depth += token === opener ? 1 : token === closer ? -1 : inMacroCall ? 0 : this.bracesOf(token);
      if (depth < 0) {
        this.trustedUntil = ahead.start;
        return true;
      }
      if (token === 'static' && depth === 0 && !inMacroCall && this.isAtMargin(ahead.start)) break;
    }
    return false;
  }
}

/**
 * Whether the function that seems to end where the lexer is has one `}` too many: indented code follows it, and then
 * a `}` at its margin that closes nothing. If its own last brace was indented, that counts as such code. A macro
 * that opens a brace may account for it; without `bracesOf` none is thought to.
 */
export function hasExtraBrace(lexer: Lexer, margin: number, wasIndented: boolean, bracesOf?: BracesOf): boolean {
  const ahead = new Lookahead(lexer);
  let depth = 0;
  let isAfterCode = wasIndented;
  for (let token = ahead.next(); token !== undefined && !ahead.leftGroup; token = ahead.next()) {
    // Which group of a conditional is taken is not known yet, so its brackets are not counted.
    const isCertain = ahead.openGroups === 0;
    const indent = indentAt(lexer.text, ahead.start);
    const isAtMargin = indent >= 0 && indent <= margin && !matchesAt(STATEMENT, lexer.text, ahead.start);
    if (isAtMargin && !isAfterCode) return false;
    if (isAtMargin && isCertain) return token === '}' && indent === margin && depth <= 0;
    if (bracesOf !== undefined && bracesOf(token) > 0) return false;
    isAfterCode = true;
    if (isCertain) depth += token === '{' ? 1 : token === '}' ? -1 : 0;
  }
  return false;
}
