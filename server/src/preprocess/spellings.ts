/** The shapes of names, numbers and punctuators, for the lexer. */
import { APOSTROPHE, BACKSLASH, codeAt, DOT, detach, isWordCharacter, MINUS, PLUS, QUOTE } from './characters.js';

export const LETTER = 1;
export const IN_NAME = 2;
/** After a name it may make that longer, or a literal's prefix. */
export const ALTERS_NAME = 4;
export const PUNCTUATOR = 8;
export const STARTS_LONGER = 16;
/** After a punctuator it may make that longer, a number or a comment. */
export const ALTERS_PUNCTUATOR = 32;

/** The bits above, for each ASCII character. */
export const TRAITS = new Uint8Array(128);

function addTrait(bits: number, characters: string): void {
  for (const character of characters) {
    const code = character.charCodeAt(0);
    TRAITS[code] = (TRAITS[code] ?? 0) | bits;
  }
}

addTrait(LETTER | IN_NAME, 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_$');
addTrait(IN_NAME | ALTERS_PUNCTUATOR, '0123456789');
addTrait(ALTERS_NAME, '"\'\\');
addTrait(PUNCTUATOR, '[](){}~?;,');
addTrait(PUNCTUATOR | STARTS_LONGER, '.&*+-!/%<>=^|:#');
addTrait(ALTERS_PUNCTUATOR, '.&*+-%<>=|:#\\');

export const HASH_MASK = 0xffffff;

export function shortHash(text: string, start: number, end: number): number {
  return text.charCodeAt(start) * 961 + text.charCodeAt(end - 1) * 31 + end - start;
}

/** A direct-mapped cache of spellings, so that most tokens allocate no string. A collision evicts. */
const spellings = new Array<string>(1 << 14).fill('');

export function intern(text: string, start: number, end: number, hash: number): string {
  if (end === start + 1) return text.charAt(start);
  const slot = (hash ^ (hash >> 10)) & (spellings.length - 1);
  const known = spellings[slot] ?? '';
  if (known.length === end - start && text.startsWith(known, start)) return known;
  const spelled = detach(text.slice(start, end));
  if (spelled.length < 100) spellings[slot] = spelled;
  return spelled;
}

export function wordEnd(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && (isWordCharacter(text.charCodeAt(at)) || isUniversalName(text, at))) at++;
  return at;
}

export function isUniversalName(text: string, at: number): boolean {
  return text.charCodeAt(at) === BACKSLASH && /^\\[uU][0-9a-fA-F]{4}/.test(text.slice(at, at + 6));
}

export function opensPrefixedLiteral(text: string, start: number, end: number): boolean {
  const next = codeAt(text, end);
  return (next === QUOTE || next === APOSTROPHE) && /^(?:[LuU]|u8)$/.test(text.slice(start, end));
}

export function numberEnd(text: string, start: number): number {
  for (let at = start + 1; ; at++) {
    const code = codeAt(text, at);
    if (code === DOT || isWordCharacter(code)) continue;
    const isExponentSign = (code === PLUS || code === MINUS) && 'eEpP'.includes(text.charAt(at - 1));
    const isSeparator = code === APOSTROPHE && isWordCharacter(codeAt(text, at + 1));
    if (!isExponentSign && !isSeparator) return at;
  }
}

const LONG_PUNCTUATOR = /\.\.\.|<<=|>>=|%:%:|->|\+\+|--|<<|>>|&&|\|\||##|<:|:>|<%|%>|%:|[-+*/%&|^<>=!]=/y;

/** 0 if no punctuator starts there. */
export function punctuatorLength(text: string, start: number): number {
  if (((TRAITS[text.charCodeAt(start)] ?? 0) & PUNCTUATOR) === 0) return 0;
  LONG_PUNCTUATOR.lastIndex = start;
  return LONG_PUNCTUATOR.test(text) ? LONG_PUNCTUATOR.lastIndex - start : 1;
}
