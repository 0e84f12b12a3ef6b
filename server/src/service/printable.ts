/** Control and bidirectional formatting characters, line separators, and bytes that are not valid in their encoding. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

const C_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Spells as escapes the characters that would act on a terminal or an editor instead of showing. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => C_ESCAPES[character] ?? numericEscape(character.charCodeAt(0)));
}

function numericEscape(code: number): string {
  // The lone surrogates from U+DC80 stand for the bytes of a file that is not UTF-8.
  const isByte = code < 0x80 || (code >= 0xdc80 && code <= 0xdcff);
  return isByte ? `\\x${(code & 0xff).toString(16).padStart(2, '0')}` : `\\u${code.toString(16).padStart(4, '0')}`;
}
