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
import type { TokenKind } from './token.js';

/**
 * Cuts text into preprocessing tokens. A token is scanned as if the text held no line splices; in the rare case
 * that one touches it, the token is scanned again a character at a time with the splices left out.
 */
export class Lexer {
  /** What the gap before the next token held. */
  spacing = LINE_START;
  /** The end of the text that was looked at ahead of `at`. */
  reach = 0;

  constructor(
    readonly text: string,
    public region: Region,
    public at = 0,
  ) {}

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
        const end = code === SLASH ? commentEnd(text, at) : code === BACKSLASH ? spliceEnd(text, at) : at;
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

  /** The token that starts with the character that `skipGap` gave. */
  read(code: number): SourceToken {
    const { text, at: start } = this;
    const kind = this.scan(code);
    let spelled: string;
    if (kind === 'punctuator') spelled = this.at === start + 1 ? text.charAt(start) : intern(text, start, this.at);
    else spelled = kind === 'string' ? detach(text.slice(start, this.at)) : intern(text, start, this.at);
    const token = new SourceToken(kind, spelled, this.spacing, this.region, start - this.region.start, undefined);
    this.spacing = 0;
    if (this.touchesSplice(token)) return this.respell(token, start);
    if (kind === 'punctuator' && spelled.length > 1) return usualForm(token);
    if (kind === 'other' && spelled.length > 1) token.flags |= UNTERMINATED;
    return token;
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
        if (code === SLASH) end = commentEnd(text, at);
        else if (code === QUOTE || code === APOSTROPHE) end = literalEnd(text, at);
        if (end < 0 && code === SLASH) this.reach = Infinity;
      } else if (code === BACKSLASH) end = spliceEnd(text, at);
      at = end > at ? end : at + 1;
    }
    this.at = at;
    this.spacing = 0;
  }

  /** `<name>` is one token after `#include`, whatever it holds. */
  readAngledName(): SourceToken | undefined {
    if (this.skipGap(true) !== 60) return undefined;
    const { text, at: start } = this;
    const length = text.slice(start, physicalLineEnd(text, start)).indexOf('>') + 1;
    if (length === 0) return undefined;
    this.at = start + length;
    const name = detach(text.slice(start, this.at));
    return new SourceToken('other', name, 0, this.region, start - this.region.start, undefined);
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
      this.reach = Infinity;
      this.at = physicalLineEnd(text, start);
      return 'other';
    }
    const length = punctuatorLength(text, start, code);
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

  private touchesSplice(token: SourceToken): boolean {
    if (token.kind === 'string' || token.kind === 'character') return /[\r\n]/.test(token.text);
    if (codeAt(this.text, this.at) !== BACKSLASH || token.kind === 'other' || token.text === ';') return false;
    const after = skipSplices(this.text, this.at);
    return token.text !== '}' && after > this.at && codeAt(this.text, after) > SPACE;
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
      if (lexer.at + 4 > joined.length && joined.length === wanted) continue;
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

/** A direct-mapped cache of spellings, so that most tokens allocate no string. A collision evicts. */
const spellings = new Array<string>(1 << 14).fill('');

function intern(text: string, start: number, end: number): string {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (hash * 31 + text.charCodeAt(at)) & 0xffffff;
  const slot = (hash ^ (hash >> 10)) & (spellings.length - 1);
  const known = spellings[slot];
  if (known !== undefined && known.length === end - start && text.startsWith(known, start)) return known;
  const spelled = detach(text.slice(start, end));
  if (spelled.length < 100) spellings[slot] = spelled;
  return spelled;
}

function wordEnd(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && (isWordCharacter(text.charCodeAt(at)) || isUniversalName(text, at))) at++;
  return at;
}

function isUniversalName(text: string, at: number): boolean {
  return text.charCodeAt(at) === BACKSLASH && /^\\[uU][0-9a-fA-F]{4}/.test(text.slice(at, at + 6));
}

function opensPrefixedLiteral(text: string, start: number, end: number): boolean {
  const next = codeAt(text, end);
  return (next === QUOTE || next === APOSTROPHE) && /^(?:[LuU]|u8)$/.test(text.slice(start, end));
}

const NUMBER = /(?:[eEpP][+-]|'?\w|[.$])*/y;

function numberEnd(text: string, start: number): number {
  let at = start + 1;
  while (isDigit(codeAt(text, at))) at++;
  const next = codeAt(text, at);
  if (next !== DOT && next !== APOSTROPHE && !isWordCharacter(next)) return at;
  NUMBER.lastIndex = at;
  NUMBER.test(text);
  return NUMBER.lastIndex;
}

const LONG_PUNCTUATOR = /\.\.\.|<<=|>>=|%:%:|->|\+\+|--|<<|>>|&&|\|\||##|<:|:>|<%|%>|%:|[-+*/%&|^<>=!]=/y;

/** For each ASCII character: 1 if it is a punctuator, 2 if it may also start one, 4 if it may continue one. */
const PUNCTUATION = new Uint8Array(128);
for (const [bit, characters] of [
  [1, '[](){}.&*+-~!/%<>=^|?:;,#'],
  [2, '.&*+-!/%<>=^|:#'],
  [4, '.&+-%<>=|:#'],
] as const) {
  for (const character of characters) {
    const code = character.charCodeAt(0);
    PUNCTUATION[code] = (PUNCTUATION[code] ?? 0) | bit;
  }
}

function punctuation(code: number): number {
  return code >= 0 && code < 128 ? (PUNCTUATION[code] ?? 0) : 0;
}

function punctuatorLength(text: string, start: number, code: number): number {
  const first = punctuation(code);
  if ((first & 2) === 0 || (punctuation(codeAt(text, start + 1)) & 4) === 0) return first & 1;
  LONG_PUNCTUATOR.lastIndex = start;
  return LONG_PUNCTUATOR.test(text) ? LONG_PUNCTUATOR.lastIndex - start : 1;
}
