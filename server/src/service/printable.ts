/** Control and bidirectional formatting characters, line separators, and lone surrogates. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

const C_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Spells as escapes the characters that would act on a terminal or an editor instead of showing. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => C_ESCAPES[character] ?? numericEscape(character.charCodeAt(0)));
}

function numericEscape(code: number): string {
  return code <= 0xff ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u${code.toString(16).padStart(4, '0')}`;
}
