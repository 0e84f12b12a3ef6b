import type { Qualifiers } from '../../c/compatibility.js';
import { afterNonDeclarator, looksLikeMacro, type Source, type TypeSeen } from './guesses.js';
import { afterAttribute, afterAttributes, isNameAt, type Keyword, keywordAt } from './keywords.js';
import { afterArguments, closerOf, inside, type Range, textAt } from './tokens.js';

/** What comes before the declarators. Numbers are token indexes. */
export interface Specifiers {
  end: number;
  /** The storage class keywords, by their usual names. */
  readonly storage: string[];
  qualifiers: Qualifiers;
  /** `unsigned`, `long` and the like, by their usual names. */
  readonly basicWords: string[];
  /** A typedef name, or a keyword such as `typeof`. */
  named: number | undefined;
  tag: TagSpecifier | undefined;
  readonly attributes: number[];
  /** Undeclared words: a type from a missing header, or macros from one. */
  readonly unknownWords: number[];
}

export interface TagSpecifier {
  readonly keyword: string;
  readonly name: string | undefined;
  /** Where the type in `enum e : type` starts. */
  readonly underlying: number | undefined;
  readonly body: Range | undefined;
  readonly attributes: readonly number[];
  /** Whether an unknown macro, which might pack or align the type, stands before the name. */
  readonly hasUnknownMacro: boolean;
  readonly end: number;
}

/** Whether the declarator after the specifiers must, may or cannot have a name. */
export type Naming = 'named' | 'optional' | 'abstract';

export function scanSpecifiers(source: Source, start: number, naming: Naming): Specifiers {
  const specifiers: Specifiers = {
    end: start,
    storage: [],
    qualifiers: {},
    basicWords: [],
    named: undefined,
    tag: undefined,
    attributes: [],
    unknownWords: [],
  };
  for (let index = -1; index !== specifiers.end; ) {
    index = specifiers.end;
    const keyword = keywordAt(source.tokens, index);
    if (keyword) specifiers.end = takeKeyword(source, specifiers, keyword);
    else if (source.tokens[index]?.kind === 'identifier') specifiers.end = takeName(source, specifiers, naming);
  }
  return specifiers;
}

export function typeSeen({ basicWords, named, tag, unknownWords }: Specifiers): TypeSeen {
  if (basicWords.length > 0 || named !== undefined || tag) return 'known';
  return unknownWords.length > 0 ? 'guessed' : 'none';
}

/** Whether only an unknown macro with arguments follows the specifiers: `static DEFINE_LOCK(a, 1);`. */
export function isMacroDeclaration({ tokens }: Source, specifiers: Specifiers): boolean {
  const { end } = specifiers;
  if (typeSeen(specifiers) !== 'none' || textAt(tokens, end + 1) !== '(') return false;
  return looksLikeMacro(textAt(tokens, end)) && textAt(tokens, afterArguments(tokens, end)) === ';';
}

export function withQualifier(qualifiers: Qualifiers, { name }: Keyword): Qualifiers {
  if (name === 'const') return { ...qualifiers, isConst: true };
  if (name === 'restrict') return { ...qualifiers, isRestrict: true };
  // An atomic object may change at any time, as a volatile one may.
  return { ...qualifiers, isVolatile: true };
}

/** `start` is at `struct`, `union` or `enum`. */
export function scanTag(source: Source, start: number): TagSpecifier {
  const { tokens } = source;
  const keyword = textAt(tokens, start);
  const attributes: number[] = [];
  let index = afterAttributes(tokens, start + 1, attributes);
  const afterMacro = afterArguments(tokens, index);
  const hasUnknownMacro =
    isNameAt(tokens, index) &&
    ((isNameAt(tokens, afterMacro) && textAt(tokens, afterMacro + 1) === '{') ||
      (afterMacro > index + 1 && textAt(tokens, afterMacro) === '{' && looksLikeMacro(textAt(tokens, index))));
  if (hasUnknownMacro) index = afterMacro;
  const name = isNameAt(tokens, index) ? textAt(tokens, index++) : undefined;
  const underlying = keyword === 'enum' && isUnderlyingType(source, index) ? index + 1 : undefined;
  if (underlying !== undefined) index = scanSpecifiers(source, underlying, 'abstract').end;
  const body = textAt(tokens, index) === '{' ? inside(tokens, index) : undefined;
  const end = body ? afterAttributes(tokens, body.end + 1, attributes) : index;
  return { keyword, name, underlying, body, attributes, hasUnknownMacro, end };
}

/** The colon could also start a bit-field's width or a `_Generic` association. */
function isUnderlyingType({ tokens, names }: Source, colon: number): boolean {
  if (textAt(tokens, colon) !== ':') return false;
  const role = keywordAt(tokens, colon + 1)?.role;
  if (role) return role === 'basic' || role === 'type-operator';
  return textAt(tokens, colon + 2) === '{' || names.kindOf(textAt(tokens, colon + 1)) === 'type';
}

/** Returns the index after the keyword, or its own index if it is no specifier. */
function takeKeyword(source: Source, specifiers: Specifiers, keyword: Keyword): number {
  const index = specifiers.end;
  switch (keyword.role) {
    case 'storage':
      specifiers.storage.push(keyword.name);
      return index + 1;
    case 'qualifier':
      specifiers.qualifiers = withQualifier(specifiers.qualifiers, keyword);
      return index + 1;
    case 'ignored':
      return index + 1;
    case 'basic':
      if (specifiers.tag || specifiers.named !== undefined) return mayFollowNamed(source, specifiers, keyword);
      specifiers.basicWords.push(keyword.name);
      return index + 1;
    case 'tag':
      if (typeSeen(specifiers) === 'known') return index;
      specifiers.tag = scanTag(source, index);
      return specifiers.tag.end;
    case 'type-operator':
      specifiers.named = index;
      return closerOf(source.tokens, index + 1) + 1;
    case 'attribute':
      specifiers.attributes.push(index);
      return afterAttribute(source.tokens, index);
    default:
      return index;
  }
}

/** `_BitInt(8) unsigned` and `_Float32 _Complex` are types. `struct s {} int` lacks a semicolon. */
function mayFollowNamed({ tokens }: Source, specifiers: Specifiers, { name }: Keyword): number {
  const isBitPrecise = keywordAt(tokens, specifiers.named ?? -1)?.name === '_BitInt';
  if (!isBitPrecise && name !== '_Complex') return specifiers.end;
  specifiers.basicWords.push(name);
  return specifiers.end + 1;
}

/** Returns the index after the name, or its own index if the declarator starts with it. */
function takeName(source: Source, specifiers: Specifiers, naming: Naming): number {
  const { tokens, names } = source;
  const index = specifiers.end;
  const seen = typeSeen(specifiers);
  const text = textAt(tokens, index);
  if (seen === 'none' && names.kindOf(text) === 'type') {
    specifiers.named = index;
    return index + 1;
  }
  let end = afterNonDeclarator(source, index, seen);
  if (end === index && (naming === 'abstract' || (naming === 'optional' && seen === 'none'))) {
    end = afterArguments(tokens, index);
  }
  if (end === index) return index;
  const kind = names.kindOf(text);
  if (kind === 'type' && seen === 'guessed') {
    specifiers.named = index;
    return index + 1;
  }
  if (names.isInFunction && (kind !== undefined || isSecondPlainWord(source, specifiers, text))) return index;
  specifiers.unknownWords.push(index);
  return end;
}

/** `int x y = 1;` is half-typed code, and `x` no macro. */
function isSecondPlainWord({ tokens }: Source, specifiers: Specifiers, text: string): boolean {
  if (looksLikeMacro(text)) return false;
  return typeSeen(specifiers) === 'known' || specifiers.unknownWords.some((at) => !looksLikeMacro(textAt(tokens, at)));
}
