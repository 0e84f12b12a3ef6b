/** These make the system headers swap library functions for checked ones. No answer may depend on them. */
const OPTIMISATION_MACRO = /^#(?:define|undef) (?:_FORTIFY_SOURCE|__OPTIMIZE__|__OPTIMIZE_SIZE__)\b/;

/** The directive for `NAME`, `NAME=VALUE` or `NAME(x)=VALUE`, as `-D` takes them. Undefined if it is none of these. */
export function defineLine(written: string): string | undefined {
  const match = /^([A-Za-z_$][\w$]*(?:\([^)\r\n]*\))?)(?:=(.*)|$)/.exec(written.trim());
  // A final backslash would splice the next definition onto this one.
  return match ? `#define ${match[1]} ${(match[2] ?? '1').replace(/[\\\s]+$/, '')}` : undefined;
}

export function undefineLine(name: string): string | undefined {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? `#undef ${name}` : undefined;
}

/** The lines as one text for the preprocessor. */
export function macroText(lines: readonly string[]): string {
  return lines.map((line) => (line === '' || OPTIMISATION_MACRO.test(line) ? '' : `${line}\n`)).join('');
}
