// One text gives two programs. What stands between « and » is seen by gcc and hidden from strfit:
//
//   «PROBE_»strcpy(«WITHIN(a, »a + n«)», s);
//
// Marks only insert, and never a line break, so a line number means the same in both.

export const plainText = (text) => text.replace(/«[^»]*»/g, '');

export const probedText = (text) => text.replace(/[«»]/g, '');

export const hidden = (text) => `«${probedText(text)}»`;

/** `expression` for strfit, `macro(...leading, expression)` for gcc. */
export function checked(macro, expression, ...leading) {
  return `${hidden(`${macro}(${leading.map((argument) => `${argument}, `).join('')}`)}${expression}«)»`;
}

/** A library call whose outcome is recorded. At most one may stand on a line. */
export const probed = (name, ...args) => `«PROBE_»${name}(${args.join(', ')})`;
