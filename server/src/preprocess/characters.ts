/** Scanning raw text without making tokens. Each function takes an offset and gives a later one. */

export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const HASH = 35;
export const PERCENT = 37;
export const APOSTROPHE = 39;
export const OPEN_PAREN = 40;
export const STAR = 42;
export const PLUS = 43;
export const MINUS = 45;
export const DOT = 46;
export const SLASH = 47;
export const COLON = 58;
export const LESS_THAN = 60;
export const BACKSLASH = 92;
export const CLOSE_BRACE = 125;
const CTRL_Z = 26;
const NO_BREAK_SPACE = 0xa0;
const BOM = 0xfeff;

/** The character at an offset, or -1 past the end. Reading out of bounds would slow the optimised callers. */
export function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : -1;
}

export function isBlank(code: number): boolean {
  if (code > SPACE) return code === BOM || code === NO_BREAK_SPACE;
  return code === SPACE || code === TAB || code === 11 || code === 12 || code === 0 || code === CTRL_Z;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isWordCharacter(code: number): boolean {
  if (code >= 97) return code <= 122 || (code > NO_BREAK_SPACE && code !== BOM);
  return code >= 65 ? code <= 90 || code === 95 : (code >= 48 && code <= 57) || code === 36;
}

/** Past the backslash at `at` and the line break after it; `at` itself if no line break follows. */
export function spliceEnd(text: string, at: number): number {
  let next = at + 1;
  let code = codeAt(text, next);
  while (code === SPACE || code === TAB) code = codeAt(text, ++next);
  if (code === CR) return codeAt(text, next + 1) === LF ? next + 2 : next + 1;
  return code === LF ? next + 1 : at;
}

export function skipSplices(text: string, from: number): number {
  let at = from;
  while (codeAt(text, at) === BACKSLASH) {
    const end = spliceEnd(text, at);
    if (end === at) break;
    at = end;
  }
  return at;
}

const BLOCK_COMMENT_END = /\*(?:\\[ \t]*(?:\r\n?|\n))*\//g;
const LINE_COMMENT_END = /[\r\n](?<!\\[ \t]*(?:\r\n?|\n))/g;

/** Past the comment that the slash at `at` opens; `at` if it opens none; -1 if the comment never ends. */
export function commentEnd(text: string, at: number): number {
  const second = skipSplices(text, at + 1);
  const code = codeAt(text, second);
  if (code === STAR) {
    BLOCK_COMMENT_END.lastIndex = second + 1;
    return BLOCK_COMMENT_END.test(text) ? BLOCK_COMMENT_END.lastIndex : -1;
  }
  if (code !== SLASH) return at;
  LINE_COMMENT_END.lastIndex = second + 1;
  return LINE_COMMENT_END.test(text) ? LINE_COMMENT_END.lastIndex - 1 : text.length;
}

/** Past the literal that the quote at `at` opens, or -1 if its line ends first. */
export function literalEnd(text: string, at: number): number {
  const quote = text.charCodeAt(at);
  let escaped = false;
  for (let next = at + 1; next < text.length; next++) {
    const code = text.charCodeAt(next);
    if (code === LF || code === CR) break;
    if (code === BACKSLASH) {
      const end = spliceEnd(text, next);
      if (end > next) next = end - 1;
      else escaped = !escaped;
    } else if (code === quote && !escaped) return next + 1;
    else escaped = false;
  }
  return -1;
}

/** The next line break, whatever comes before it. */
export function physicalLineEnd(text: string, from: number): number {
  let at = from;
  while (at < text.length && text.charCodeAt(at) !== LF && text.charCodeAt(at) !== CR) at++;
  return at;
}

/** The line breaks that end within the first `length` characters. */
export function countLineBreaks(text: string, length = text.length): number {
  let count = 0;
  for (let at = 0; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code <= CR && (code === LF || (code === CR && codeAt(text, at + 1) !== LF))) count++;
  }
  return count;
}

/** V8 keeps a whole string alive for any slice of 13 characters or more; this gives one that stands alone. */
export function detach(slice: string): string {
  return slice.length < 13 ? slice : [slice.slice(0, 1), slice.slice(1)].join('');
}

/** Tests a sticky pattern at an offset. */
export function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}
