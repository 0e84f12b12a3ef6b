// Finds the names that a file-scope declaration declares, from its tokens alone, so that it need not be parsed
// until one of them is used.
import type { TopLevel } from '../../preprocess/top-level.js';
import { afterNonDeclarator, type Names, type Source } from './guesses.js';
import { afterAttributes, isNameAt, keywordAt } from './keywords.js';
import { isMacroDeclaration, scanSpecifiers, scanTag } from './specifiers.js';
import { endOfItem, itemsIn, textAt } from './tokens.js';

export interface Outline {
  /** The declarators' names, in order. A function definition has one. */
  readonly declarators: readonly string[];
  /** Those, the enumerators, and the tags that get a body, as `tagKey` spells them. */
  readonly names: readonly string[];
  readonly isTypedef: boolean;
}

/** A header is shared by files that declare different things, so no name is taken as known. */
const NO_NAMES: Names = { kindOf: () => undefined, isInFunction: false };

/** A `TopLevel` never changes, so nothing invalidates this. */
const outlines = new WeakMap<TopLevel, Outline>();

/** Counts among the names of a declaration that has this attribute anywhere, so that a file can be asked for any. */
export const NONSTRING = 'attribute nonstring';

export function tagKey(keyword: string, tag: string): string {
  return `${keyword} ${tag}`;
}

export function outlineOf(topLevel: TopLevel): Outline {
  let outline = outlines.get(topLevel);
  if (!outline) {
    outline = scanOutline(topLevel);
    outlines.set(topLevel, outline);
  }
  return outline;
}

function scanOutline({ tokens, bodyStart }: TopLevel): Outline {
  const source = { tokens, names: NO_NAMES };
  const specifiers = scanSpecifiers(source, 0, 'named');
  const declarators: string[] = [];
  if (isMacroDeclaration(source, specifiers)) return { declarators, names: declarators, isTypedef: false };
  for (let start = specifiers.end; start < tokens.length; ) {
    // The specifiers end before a name only if it is the declared one.
    const name = start === specifiers.end && isNameAt(tokens, start) ? start : declaratorName(source, start);
    if (name !== undefined) declarators.push(textAt(tokens, name));
    const end = bodyStart >= 0 ? tokens.length : endOfItem(tokens, start);
    start = textAt(tokens, end) === ',' ? end + 1 : tokens.length;
  }
  const tagged = specifiers.tag?.body ? namesFromTags(source, specifiers.end) : [];
  if (hasNonstring(tokens, bodyStart < 0 ? tokens.length : bodyStart)) tagged.push(NONSTRING);
  const names = tagged.length > 0 ? [...declarators, ...tagged] : declarators;
  return { declarators, names, isTypedef: specifiers.storage.includes('typedef') };
}

function hasNonstring(tokens: TopLevel['tokens'], end: number): boolean {
  for (let index = 0; index < end; index++) {
    const text = textAt(tokens, index);
    if (text === 'nonstring' || text === '__nonstring__') return true;
  }
  return false;
}

function declaratorName(source: Source, start: number): number | undefined {
  const { tokens } = source;
  for (let index = start; ; ) {
    index = afterAttributes(tokens, index);
    const text = textAt(tokens, index);
    if (text === '*' || text === '(' || text === '^' || keywordAt(tokens, index)?.role === 'qualifier') {
      index++;
      continue;
    }
    if (!isNameAt(tokens, index)) return undefined;
    const next = afterNonDeclarator(source, index, 'known');
    if (next === index) return index;
    index = next;
  }
}

/** Tags and enumerators belong to the file however deep in a struct they are defined. */
function namesFromTags(source: Source, end: number): string[] {
  const { tokens } = source;
  const names: string[] = [];
  for (let index = 0; index < end; index++) {
    const text = textAt(tokens, index);
    if (text !== 'struct' && text !== 'union' && text !== 'enum') continue;
    const { name, body } = scanTag(source, index);
    if (body && name !== undefined) names.push(tagKey(text, name));
    if (body && text === 'enum') for (const { start } of itemsIn(tokens, body)) names.push(textAt(tokens, start));
  }
  return names;
}
