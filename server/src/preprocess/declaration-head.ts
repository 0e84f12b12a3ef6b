/**
 * Reads the outline of a file-scope declaration: its tokens outside all brackets, and the outermost brackets
 * themselves. It knows no typedef names, and each rule that finds a break matches only what valid C never holds.
 */
import { LINE_START, type SourceToken } from './source.js';

const words = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const TAGS = words('struct union enum');
/** A declaration has at most one of these. */
const BASE_TYPES = words('void char int float double _Bool struct union enum');
const TYPE_WORDS = words('short long signed unsigned');
const STORAGE = words('static extern typedef');
const QUALIFIERS = words('const volatile restrict inline register auto constexpr thread_local');
/** The parentheses after these hold no declarator or parameters. */
const OPERATORS = words(
  '__attribute__ __attribute __declspec __pragma asm __asm __asm__ typeof __typeof __typeof__ typeof_unqual ' +
    '__typeof_unqual__ _Alignas alignas _Atomic _BitInt',
);

function startsDeclaration(word: string): boolean {
  return BASE_TYPES.has(word) || TYPE_WORDS.has(word) || STORAGE.has(word) || QUALIFIERS.has(word);
}

/** Not a keyword, nor a reserved word that some compiler may take for one. */
function isPlainName(token: SourceToken | undefined): boolean {
  if (token?.kind !== 'identifier') return false;
  return !startsDeclaration(token.text) && !OPERATORS.has(token.text) && !/^_[_A-Z]/.test(token.text);
}

/** Whether a `{` after this outline opens a struct, union or enum. */
export function endsInTag(outline: readonly SourceToken[]): boolean {
  for (let index = outline.length - 1; index >= 0; index--) {
    const text = outline[index]?.text ?? '';
    if (TAGS.has(text)) return true;
    if (text === '}' || text === '*' || text === ';') return false;
    if (text === '[' && outline[index - 1]?.text === ')') return false;
    // `struct ALIGNED(8) s {` is still a tag when the macro's header is missing.
    const isTagMacro = TAGS.has(outline[index - 2]?.text ?? '');
    if (text === '(' && !OPERATORS.has(outline[index - 1]?.text ?? '') && !isTagMacro) return false;
  }
  return false;
}

/**
 * The tokens at which a new declaration starts although the one before has not ended: after a half-typed line, or
 * after a call of a macro whose header is missing. `beforeBrace` says that a `{` follows the outline.
 */
export function findBreaks(outline: readonly SourceToken[], beforeBrace: boolean): SourceToken[] {
  const breaks: SourceToken[] = [];
  // Most declarations are on one line, and have no break.
  if (!outline.some(mayStartDeclaration)) return breaks;
  let head = new Head();
  outline.forEach((token, index) => {
    const previous = outline[index - 1];
    let start: SourceToken | undefined;
    if (previous?.text === ';') start = token;
    else if (previous !== undefined) start = head.breakAt(token, outline[index + 1], beforeBrace);
    if (start !== undefined) {
      breaks.push(start);
      head = new Head();
    }
    head.add(token, start === undefined ? previous : undefined);
  });
  return breaks;
}

function mayStartDeclaration(token: SourceToken, index: number, outline: readonly SourceToken[]): boolean {
  if (index === 0) return false;
  return (token.kind === 'identifier' && (token.flags & LINE_START) !== 0) || outline[index - 1]?.text === ';';
}

class Head {
  private hasType = false;
  private hasBaseType = false;
  private hasName = false;
  /** A name after a type, as opposed to a bare `MACRO(...)`. */
  private hasTypedName = false;
  private hasInitializer = false;
  private lastLineStart: SourceToken | undefined;

  breakAt(token: SourceToken, next: SourceToken | undefined, beforeBrace: boolean): SourceToken | undefined {
    if (token.kind !== 'identifier') return undefined;
    if ((token.flags & LINE_START) !== 0) {
      this.lastLineStart = token;
      if (this.hasName && startsDeclaration(token.text)) return token;
      const looksLikeType =
        isPlainName(token) && (next?.text === '*' || isPlainName(next) || startsDeclaration(next?.text ?? ''));
      if (this.hasName && !this.hasInitializer && looksLikeType && (beforeBrace || !this.hasTypedName)) return token;
    }
    return this.hasBaseType && BASE_TYPES.has(token.text) ? this.lastLineStart : undefined;
  }

  add(token: SourceToken, previous: SourceToken | undefined): void {
    const { text } = token;
    if (text === '=') this.hasName = this.hasInitializer = true;
    else if (text === ':') this.hasType = this.hasBaseType = false;
    else if (text === '(') this.hasName ||= !OPERATORS.has(previous?.text ?? '');
    else if (BASE_TYPES.has(text) || TYPE_WORDS.has(text)) {
      this.hasType = true;
      this.hasBaseType ||= BASE_TYPES.has(text);
      this.lastLineStart = undefined;
    } else if (isPlainName(token) && !TAGS.has(previous?.text ?? '')) {
      if (this.hasType) this.hasName = this.hasTypedName = true;
      this.hasType = true;
    }
  }
}

export interface OldStyleHead {
  /** The first token of the parameters' declarations. */
  readonly declarations: SourceToken;
  readonly parameters: ReadonlySet<string>;
}

/** Recognises `int f(a, b) char *a;` when its first `;` is met. */
export function oldStyleHead(
  tokens: readonly SourceToken[],
  outline: readonly SourceToken[],
): OldStyleHead | undefined {
  const declarations = outline.findLast(
    (token, index) =>
      token.kind === 'identifier' &&
      outline[index - 1]?.text === ')' &&
      !OPERATORS.has(token.text) &&
      !OPERATORS.has(outline[index - 3]?.text ?? ''),
  );
  if (declarations === undefined || STORAGE.has(declarations.text)) return undefined;
  const start = tokens.lastIndexOf(declarations);
  const parameters = lastNameList(tokens, start);
  return declaresOneOf(parameters, tokens, start) ? { declarations, parameters } : undefined;
}

/** Whether the tokens from `start` on hold a declarator for one of the names. */
export function declaresOneOf(names: ReadonlySet<string>, tokens: readonly SourceToken[], start: number): boolean {
  for (let index = start + 1; index < tokens.length; index++) {
    if (!names.has(tokens[index]?.text ?? '') || TAGS.has(tokens[index - 1]?.text ?? '')) continue;
    if (tokens[index - 1]?.text !== '(' || !isPlainName(tokens[index - 2])) return true;
  }
  return false;
}

/** The names in the last `f(a, b, c)` before `end`. */
function lastNameList(tokens: readonly SourceToken[], end: number): ReadonlySet<string> {
  for (let close = end - 1; close > 0; close--) {
    if (tokens[close]?.text !== ')') continue;
    const names = new Set<string>();
    for (let index = close - 1; index > 0; index -= 2) {
      const name = tokens[index];
      if (name?.kind !== 'identifier' || startsDeclaration(name.text)) break;
      names.add(name.text);
      if (tokens[index - 1]?.text === '(') return names;
      if (tokens[index - 1]?.text !== ',') break;
    }
  }
  return new Set();
}
