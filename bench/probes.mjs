// An overflow that both strfit and clangd report, to be typed into a function. Only the editor's copy is changed.

const HEAD = /^(?=\w)[^;{}=#()\n]*?\b(\w+)\s*\([^;{}#]*\)\s*\{/gm;
const STATEMENTS = new Set(['if', 'for', 'while', 'switch']);

let typed = 0;

/** It differs each time, so that no cache has seen it. This `sprintf` needs no header, and no macro bans it. */
export function probeText(overflows) {
  const buffer = `char bench_buffer[${overflows ? 4 : 8} + 0 * ${++typed}];`;
  return `{ ${buffer} __builtin___sprintf_chk(bench_buffer, 0, sizeof bench_buffer, "12345"); }`;
}

/** The place just inside one function's opening brace. */
class Probe {
  #length = 0;

  constructor(name, offset, start) {
    Object.assign(this, { name, offset, start });
  }

  typeEdit(overflows) {
    return this.#replaceWith(probeText(overflows));
  }

  removeEdit() {
    return this.#replaceWith('');
  }

  #replaceWith(text) {
    const { start } = this;
    const end = { ...start, character: start.character + this.#length };
    this.#length = text.length;
    return { range: { start, end }, text };
  }
}

/** One for each function whose head starts in the first column. Some may lie in comments or inactive code. */
export function probesIn(text) {
  const heads = [...text.matchAll(HEAD)].filter(([, name]) => !STATEMENTS.has(name));
  return heads.map((head) => {
    const offset = head.index + head[0].length;
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    return new Probe(head[1], offset, { line: lines.length - 1, character: lines.at(-1).length });
  });
}
