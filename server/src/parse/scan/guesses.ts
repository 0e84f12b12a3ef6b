// C cannot be read without knowing which names are types. Where a header is missing, an undeclared name may be a
// type, a value or a macro, and these rules tell which from the tokens around it. Each picks the only reading that
// is valid C or, where several are, one that makes values unknown. A name in capitals, or a reserved one, passes for a macro.
//
//   foo_t *p   (foo_t)x   STACK_OF(X) *s    an unknown type
//   EXPORT int f(void)    int x UNUSED      the declaration alone; one named like NORETURN keeps that meaning
//   "%" PRIfoo "x"                          an unknown string
//   NEW(struct s, 1)      CLAMP(n, 0, 9)    an unknown call, which may assign to its arguments; statements go unread
//   FOREACH(x, list) { ... }                a loop that runs any number of times
//   struct s { HEAD char name[4]; }         a struct of unknown size, whose `name` still holds 4 bytes
import { afterAttributes, isNameAt, isSpecifier, keywordAt } from './keywords.js';
import { afterArguments, closerOf, type Tokens, textAt } from './tokens.js';

/** `local` is a value declared inside the function. */
export type NameKind = 'type' | 'value' | 'local';

export interface Names {
  /** Undefined for a name that nothing declares. */
  kindOf(name: string): NameKind | undefined;
  /** Inside a function, a stray word is more likely half-typed code than a macro. */
  readonly isInFunction: boolean;
}

export interface Source {
  readonly tokens: Tokens;
  readonly names: Names;
}

/** How much of a type the specifiers have given so far: `guessed` means only undeclared words. */
export type TypeSeen = 'none' | 'guessed' | 'known';

export function looksLikeMacro(name: string): boolean {
  return /^(?:[A-Z$][A-Z\d_$]+$|__|_[A-Z])/.test(name);
}

export function isUndeclaredAt({ tokens, names }: Source, index: number): boolean {
  return isNameAt(tokens, index) && names.kindOf(textAt(tokens, index)) === undefined;
}

export function isUnknownMacroAt(source: Source, index: number): boolean {
  return looksLikeMacro(textAt(source.tokens, index)) && isUndeclaredAt(source, index);
}

/**
 * Decides about a name that stands where a declarator could start. Returns `index` if it is the declared name.
 * Otherwise it is a type or a macro, and the result is the index after it and any arguments.
 */
export function afterNonDeclarator(source: Source, index: number, seen: TypeSeen): number {
  const { tokens } = source;
  const next = afterAttributes(tokens, index + 1);
  if (textAt(tokens, next) === '(') return afterCallLike(source, index, next, seen);
  if (textAt(tokens, next) === '*' || isSpecifier(keywordAt(tokens, next))) return index + 1;
  if (!isNameAt(tokens, next)) return index;
  if (seen === 'none') return index + 1;
  // `int x UNUSED` against `int WINAPI f(void)` and `EXPORT foo_t X`.
  const text = textAt(tokens, index);
  const isNextCalled = textAt(tokens, next + 1) === '(';
  if (!isUnknownMacroAt(source, next) || (seen === 'guessed' && (isNextCalled || text.endsWith('_t'))))
    return index + 1;
  const isFollowedByMore = isNextCalled || continuesType(tokens, next + 1);
  return looksLikeMacro(text) && isFollowedByMore ? index + 1 : index;
}

/** `word (...)` is a function, a macro with arguments, or a type before a declarator in parentheses. */
function afterCallLike(source: Source, index: number, opener: number, seen: TypeSeen): number {
  const { tokens } = source;
  const closer = closerOf(tokens, opener);
  const next = afterAttributes(tokens, closer + 1);
  const nextText = textAt(tokens, next);
  if (textAt(tokens, opener + 1) === '*') return index + 1;
  if (nextText === '*' || (nextText === '(' && textAt(tokens, next + 1) === '*')) return closer + 1;
  if (nextText === '(' || nextText === '[') return index + 1;
  const isBeforeName = isNameAt(tokens, next);
  if (!isBeforeName && !isSpecifier(keywordAt(tokens, next))) return index;
  if (isOldStyleHead(source, opener)) return index;
  if (seen === 'none' || !isBeforeName || tokens[opener + 1]?.kind === 'number') return closer + 1;
  return looksLikeMacro(textAt(tokens, index)) && !looksLikeMacro(nextText) ? closer + 1 : index;
}

/** Whether the parentheses hold only names, none of them a type: `f(a, b)`. */
export function isIdentifierList({ tokens, names }: Source, opener: number): boolean {
  for (let index = opener + 1; ; index += 2) {
    if (!isNameAt(tokens, index) || names.kindOf(textAt(tokens, index)) === 'type') return false;
    if (textAt(tokens, index + 1) !== ',') return textAt(tokens, index + 1) === ')';
  }
}

/** `f(a, b) int a, b; {` */
export function isOldStyleHead(source: Source, opener: number): boolean {
  const { tokens } = source;
  if (source.names.isInFunction || !isIdentifierList(source, opener)) return false;
  const brace = tokens.findIndex(({ text }, index) => index > opener && text === '{');
  return textAt(tokens, brace - 1) === ';';
}

/** Whether a block item is a declaration. */
export function startsDeclaration(source: Source, start: number): boolean {
  const { tokens, names } = source;
  const index = afterAttributes(tokens, start);
  const keyword = keywordAt(tokens, index);
  if (keyword) return isSpecifier(keyword);
  if (tokens[index]?.kind !== 'identifier') return false;
  const kind = names.kindOf(textAt(tokens, index));
  if (kind !== undefined) return kind === 'type';
  const hasArguments = textAt(tokens, index + 1) === '(';
  if (hasArguments && isPointerDeclarator(tokens, index + 1)) return true;
  return continuesDeclaration(source, afterArguments(tokens, index), hasArguments || isUnknownMacroAt(source, index));
}

/** After an undeclared word. If that may be a macro that stands for a statement, what follows must be clearer. */
function continuesDeclaration(source: Source, start: number, mayBeStatement: boolean): boolean {
  const { tokens, names } = source;
  let index = start;
  while (textAt(tokens, index) === '*') index++;
  if (isSpecifier(keywordAt(tokens, index))) return true;
  if (!isNameAt(tokens, index)) return index > start && isPointerDeclarator(tokens, index);
  const kind = names.kindOf(textAt(tokens, index));
  if (!mayBeStatement || kind === 'type') return true;
  let end = index + 1;
  while (textAt(tokens, end) === '[') end = closerOf(tokens, end) + 1;
  const isArray = end > index + 1;
  end = afterAttributes(tokens, end);
  const next = textAt(tokens, end);
  if (next === '=') {
    const isAggregate = textAt(tokens, end + 1) === '{';
    return isAggregate || (isArray ? tokens[end + 1]?.kind === 'string' && !kind : kind !== 'local');
  }
  return next === ';' || next === ',' || continuesType(tokens, end);
}

/** Whether the token shows that the word before it is not the declared name. */
function continuesType(tokens: Tokens, index: number): boolean {
  const keyword = keywordAt(tokens, index);
  if (keyword) return isSpecifier(keyword) && keyword.role !== 'attribute';
  return textAt(tokens, index) === '*' || tokens[index]?.kind === 'identifier';
}

/** `(*name)(` or `(*name)[`, or with no name. */
function isPointerDeclarator(tokens: Tokens, opener: number): boolean {
  if (textAt(tokens, opener) !== '(') return false;
  const closer = closerOf(tokens, opener);
  const star = isNameAt(tokens, opener + 1) && looksLikeMacro(textAt(tokens, opener + 1)) ? opener + 2 : opener + 1;
  const isShort = closer <= star + 2 || textAt(tokens, star + 2) === '[';
  return textAt(tokens, star) === '*' && isShort && ['(', '['].includes(textAt(tokens, closer + 1));
}

/** Whether the tokens can only be a type name: `int`, a typedef, `foo_t *)`, `foo_t const`, `foo_t (*)(int)`. */
export function startsTypeName(source: Source, index: number): boolean {
  const { tokens, names } = source;
  const keyword = keywordAt(tokens, index);
  if (keyword) return keyword.name === '__extension__' ? startsTypeName(source, index + 1) : isSpecifier(keyword);
  if (tokens[index]?.kind !== 'identifier') return false;
  const kind = names.kindOf(textAt(tokens, index));
  if (kind !== undefined) return kind === 'type';
  if (textAt(tokens, index + 3) === ')' && isPointerDeclarator(tokens, index + 1)) return true;
  const next = afterArguments(tokens, index);
  let end = next;
  while (textAt(tokens, end) === '*') end++;
  if (isSpecifier(keywordAt(tokens, end))) return true;
  if (end > next) return [')', ',', '['].includes(textAt(tokens, end)) || isPointerDeclarator(tokens, end);
  if (textAt(tokens, end) === '[') return textAt(tokens, end + 1) === ']';
  return isNameAt(tokens, end) && startsTypeName(source, end);
}

/** Whether the parenthesis opens a cast or a compound literal. */
export function opensTypeName(source: Source, opener: number): boolean {
  const { tokens } = source;
  if (startsTypeName(source, opener + 1)) return true;
  if (!isUndeclaredAt(source, opener + 1)) return false;
  let closer = afterArguments(tokens, opener + 1);
  while (textAt(tokens, closer) === '[') closer = closerOf(tokens, closer) + 1;
  return textAt(tokens, closer) === ')' && startsCastOperand(source, closer + 1);
}

function startsCastOperand(source: Source, index: number): boolean {
  const { tokens } = source;
  const token = tokens[index];
  if (token?.kind !== 'punctuator') return token !== undefined && keywordAt(tokens, index)?.role !== 'statement';
  switch (token.text) {
    case '{':
    case '~':
    case '!':
      return true;
    case '(':
      return textAt(tokens, index + 1) !== ')';
    // Read as a bitwise and, `(foo_t)&x` would hide that the address of `x` is taken.
    case '&':
    case '++':
    case '--':
      return isNameAt(tokens, index + 1) || textAt(tokens, index + 1) === '(';
    default:
      return false;
  }
}
