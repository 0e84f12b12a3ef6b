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

// The outcomes of these are recorded by line, so at most one may stand on each.

export const probed = (name, ...args) => `«PROBE_»${name}(${args.join(', ')})`;

export const storeAt = (base, index, value) => store(base, `«DECAYED(»${base}«)»[${index}]`, value);

export const storeThrough = (cursor, value) => store(cursor, `*${cursor}`, value);

/** The cursor must not go on into an array that happens to follow its own. */
export const storeAndAdvance = (cursor, value) =>
  `«({ char stored_ = »${store(cursor, `*${cursor}++`, value)}${hidden(`; WITHIN(${cursor} - 1, ${cursor}); stored_; })`)}`;

const store = (base, lvalue, value) => `${hidden(`STORE(${base}, `)}${lvalue}«, value_» = ${value}«)»`;

/** `role` is an `enum role` of runtime/probe.h. `passed` are the buffers for whose overflow the call answers. */
export const helperCall = (call, role, passed) =>
  `«CALL(»${call}${hidden(`, ${[role, passed.length, ...passed].join(', ')})`)}`;
