// Plants overflows that both strfit and clangd report, each with a one-character edit that turns it off and on.
// Only the editor's copy of the file is changed.
import fs from 'node:fs';
import path from 'node:path';

const PROBED_FUNCTIONS = 12;

/** A line that ends a function's head: `int f(void) {`, `){` or a lone `{` below a `)`, in the first column. */
function opensFunction(lines, index) {
  const line = lines[index];
  if (/^\{\s*$/.test(line)) return /\)\s*$/.test(lines[index - 1] ?? '');
  return /^(?!\s|(?:if|else|for|while|switch)\b)[^;=#}]*\)\s*\{\s*$/.test(line);
}

function spreadOver(items, count) {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, index) => items[Math.floor(((index + 0.5) * items.length) / count)]);
}

/** This form of `sprintf` needs no header, and no project bans it with a macro. */
function overflowOf(size) {
  return `{ char bench_buffer[${size}]; __builtin___sprintf_chk(bench_buffer, 0, sizeof bench_buffer, "12345"); }`;
}

/** Switches one digit between 4, with which line `line` overflows, and 8, with which it does not. */
class Probe {
  overflows = true;

  constructor(digit, line) {
    this.range = { start: digit, end: { ...digit, character: digit.character + 1 } };
    this.line = line;
  }

  nextEdit() {
    this.overflows = !this.overflows;
    return { range: this.range, text: this.overflows ? '4' : '8', line: this.line, overflows: this.overflows };
  }
}

/**
 * The text with probes in functions spread over the file. Two more take their size from a `#define` and an
 * `#include` on the first lines, where an edit has the most text after it.
 */
export function plantProbes(text, scratchFolder) {
  for (const size of [4, 8]) {
    fs.writeFileSync(path.join(scratchFolder, `size${size}.h`), `#define BENCH_INCLUDED ${size}\n`);
  }
  const lines = ['#define BENCH_DEFINED 4', `#include "${path.join(scratchFolder, 'size4.h')}"`];
  const original = text.split(/\r\n?|\n/);
  const heads = [...original.keys()].filter((index) => opensFunction(original, index));
  const chosen = new Set(spreadOver(heads, PROBED_FUNCTIONS));
  const probeAt = (editedLine, line) =>
    new Probe({ line: editedLine, character: lines[editedLine].search(/4(\]|\.h"$|$)/) }, line);
  const inFunctions = [];
  for (const [index, line] of original.entries()) {
    lines.push(line);
    if (!chosen.has(index)) continue;
    const planted = lines.push(overflowOf(4)) - 1;
    inFunctions.push(probeAt(planted, planted));
  }
  const defined = lines.push(`void bench_defined(void) ${overflowOf('BENCH_DEFINED')}`) - 1;
  const included = lines.push(`void bench_included(void) ${overflowOf('BENCH_INCLUDED')}`, '') - 2;
  return { text: lines.join('\n'), inFunctions, onDefine: probeAt(0, defined), onInclude: probeAt(1, included) };
}
