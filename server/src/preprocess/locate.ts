import { skipSplices } from './characters.js';
import { QuotedToken } from './quoted.js';
import { FROM_BODY, type MacroUse, MADE, RESPELLED, SourceToken } from './source.js';
import type { Location, Span, Token } from './token.js';

/** Where the user sees a span: its spelling if it is written in the file, else the outermost macro use. */
export function locate(span: Span): Location {
  if (span.first instanceof QuotedToken) return span.first.locate();
  const { first, last } = writtenSpan(span);
  return { path: first.region.source.path, start: startOf(first), end: endOf(last) };
}

/** A span as the user wrote it, on one line and without comments. */
export function sourceText(span: Span): string {
  if (span.first instanceof QuotedToken) return span.first.text;
  const { first, last } = writtenSpan(span);
  const text = first.region.source.slice(startOf(first), endOf(last));
  if (!MAY_NEED_TIDYING.test(text)) return text;
  return text
    .replace(/\\[ \t]*(?:\r\n?|\n)/g, '')
    .replace(LITERAL_OR_GAP, (_, literal: string | undefined) => literal ?? ' ');
}

/** Where a token's characters really are. One made by `#` or `##`, or given by the compiler's flags, has no place. */
export function spelling(token: Token): Location | undefined {
  if (token instanceof QuotedToken) return undefined;
  const own = sourceToken(token);
  return isSpelled(own) ? { path: own.region.source.path, start: startOf(own), end: endOf(own) } : undefined;
}

/** Where `token.text.slice(from, to)` is spelled, allowing for line splices. */
export function spellingWithin(token: Token, from: number, to: number): Location | undefined {
  const own = sourceToken(token);
  if (!isSpelled(own)) return undefined;
  const start = offsetWithin(own, from);
  return { path: own.region.source.path, start, end: to > from ? offsetWithin(own, to - 1) + 1 : start };
}

export function isFromMacroBody(token: Token): boolean {
  return !(token instanceof QuotedToken) && (sourceToken(token).flags & FROM_BODY) !== 0;
}

/** The outermost macro whose body gave a token. A predefined one is defined in `<built-in>` or `<command line>`. */
export function macroOf(token: Token): { name: string; definition: Location } | undefined {
  const use = isFromMacroBody(token) ? sourceToken(token).use : undefined;
  if (use === undefined) return undefined;
  const { name, region, offset } = use.macro;
  const start = region.start + offset;
  return { name, definition: { path: region.source.path, start, end: start + name.length } };
}

/** Whether a token is spelled in a system header or among the compiler's own macros. */
export function isInSystemHeader(token: Token): boolean {
  return !(token instanceof QuotedToken) && sourceToken(token).region.source.system;
}

/** Whether each character of a literal is one byte of a legacy encoding, and not text to count in UTF-8. */
export function hasLegacyBytes(token: Token): boolean {
  return sourceToken(token).region.source.legacyBytes;
}

const MAY_NEED_TIDYING = /[\s\\/]/;
const LITERAL_OR_GAP = /("(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)*')|(?:\s|\/\*[\s\S]*?\*\/|\/\/.*)+/g;

interface WrittenSpan {
  readonly first: SourceToken;
  readonly last: SourceToken;
}

function writtenSpan(span: Span): WrittenSpan {
  const first = sourceToken(span.first);
  const last = sourceToken(span.last);
  const head = endOfSpan(first, last);
  const tail = endOfSpan(last, first);
  if (head.first.region.source !== tail.first.region.source) return head;
  return {
    first: startOf(head.first) <= startOf(tail.first) ? head.first : tail.first,
    last: startOf(head.last) > startOf(tail.last) ? head.last : tail.last,
  };
}

/** An argument stands for its whole macro use when the span leaves it: `ID(a) + b`, not `a) + b`. */
function endOfSpan(token: SourceToken, other: SourceToken): WrittenSpan {
  const { use } = token;
  if (use === undefined) return { first: token, last: token };
  if ((token.flags & FROM_BODY) !== 0) {
    const outer = endOfSpan(use.first, other);
    return outer.first === use.first ? use : outer;
  }
  const { written } = other;
  const staysInside = written.use === use ? written.argument === token.argument : encloses(use, written);
  return staysInside ? { first: token, last: token } : use;
}

function encloses(use: MacroUse, token: SourceToken): boolean {
  return startOf(use.first) <= startOf(token) && startOf(token) <= startOf(use.last);
}

function isSpelled(token: SourceToken): boolean {
  return (token.flags & MADE) === 0 && token.region.source.role !== 'predefined';
}

function startOf(token: SourceToken): number {
  return token.region.start + token.offset;
}

function endOf(token: SourceToken): number {
  const start = startOf(token);
  if ((token.flags & RESPELLED) === 0) return start + token.text.length;
  const isDigraph = token.region.source.slice(start, start + 1) !== token.text[0];
  return offsetWithin(token, token.text.length * (isDigraph ? 2 : 1) - 1) + 1;
}

/** The offset of the character at `index` of a token's spelling, not counting line splices. */
function offsetWithin(token: SourceToken, index: number): number {
  const start = startOf(token);
  if ((token.flags & RESPELLED) === 0) return start + index;
  for (let length = index + 256; ; length *= 4) {
    const text = token.region.source.slice(start, start + length);
    let at = 0;
    for (let count = 0; count < index; count++) at = skipSplices(text, at + 1);
    if (at + 128 < length || text.length < length) return start + at;
  }
}

function sourceToken(token: Token): SourceToken {
  if (token instanceof SourceToken) return token;
  throw new Error(`The token '${token.text}' did not come from the preprocessor`);
}
