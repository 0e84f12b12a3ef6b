import { readFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { defaultTarget } from '../../server/src/c/targets.js';
import { typeName } from '../../server/src/c/type-name.js';
import { forEachExpression } from '../../server/src/c/walk.js';
import { ParsedFile } from '../../server/src/parse/parsed-file.js';
import type { FunctionDefinition } from '../../server/src/parse/unit.js';
import { HeaderCache } from '../../server/src/preprocess/header-cache.js';
import { PreprocessedFile } from '../../server/src/preprocess/preprocessed-file.js';
import { bodyOf, parseC, parser } from '../support/parse.js';
import { MAIN_PATH, preprocess, readerOf } from '../support/preprocess.js';
import { RandomEditor } from '../support/random-edits.js';
import { GLIBC_HEADERS, installed } from '../support/programs.js';
import { printDefinition, printVariable } from './print.js';

const SOURCE = `
enum { SIZE = 4 };
typedef char label[SIZE];
struct item { label name; struct later *later; };
extern const char *names[];
static int count;
int helper(int n, char to[SIZE]);

int uses_item(struct item *item) {
  return sizeof item->name + helper(1, names[0]);
}

int helper(int n, char to[SIZE]) {
  return n + count;
}

struct later { char text[2]; };
const char *names[] = { "a", "bc" };

int alone(int n) {
  label local = "ab";
  return n * 2;
}

int uses_later(struct item item) {
  return sizeof item.later->text + sizeof names + count;
}
`;

function open(text: string) {
  const file = preprocess(text);
  const parsed = new ParsedFile(parser, defaultTarget);
  const editor = {
    unit: parsed.update(file.topLevels),
    edit(edit: { start: number; end: number; text: string }) {
      file.edit([edit]);
      editor.unit = parsed.update(file.topLevels);
    },
    /** Returns the functions that got a new definition. */
    replace(old: string, text: string): string[] {
      const before = editor.unit.functions;
      before.forEach(describeFunction);
      const start = file.text.indexOf(old);
      editor.edit({ start, end: start + old.length, text });
      return editor.unit.functions.filter((definition) => !before.includes(definition)).map(({ name }) => name);
    },
  };
  return editor;
}

/** The tree, with all that can be learnt from it about file-scope names. */
function describeFunction(definition: FunctionDefinition): string {
  const parts = [definition.name, printDefinition(definition)];
  const body = definition.parse();
  if ('problem' in body) return parts.join('\n');
  forEachExpression(body.body, (node) => {
    parts.push(typeName(node.type));
    if (node.kind === 'variable') parts.push(printVariable(node.variable));
    if (node.kind === 'function') parts.push(typeName(node.symbol.type), JSON.stringify(node.symbol.attributes));
  });
  return parts.join('\n');
}

it("keeps every other function and symbol after an edit inside a function's body", () => {
  const editor = open(SOURCE);
  const { symbol, body } = bodyOf(editor.unit, 'helper');
  const caller = bodyOf(editor.unit, 'uses_item');
  expect(editor.replace('n + count', 'n - count')).toEqual(['helper']);
  const edited = bodyOf(editor.unit, 'helper');
  expect(edited.symbol).toBe(symbol);
  expect(edited.body.statements[0].value.right.variable).toBe(body.statements[0].value.right.variable);
  expect(bodyOf(editor.unit, 'uses_item')).toBe(caller);
});

it.each([
  ['static int count', 'static long count', ['helper', 'uses_later']],
  ['"bc"', '"bcd"', ['uses_item', 'uses_later']],
  ['SIZE = 4', 'SIZE = 5', ['uses_item', 'helper', 'alone', 'uses_later']],
  ['int alone(int n)', 'int alone(long n)', ['alone']],
  ['int alone', 'int added(void) { return 0; }\nint alone', ['added', 'alone']],
])('renews only what depends on a change from %s to %s', (old, text, renewed) => {
  expect(open(SOURCE).replace(old, text)).toEqual(renewed);
});

it('says which names an edit changed', () => {
  const editor = open(SOURCE);
  expect(editor.unit.changedNames).toEqual(new Set());
  editor.replace('n * 2', 'n * 3');
  expect(editor.unit.changedNames).toEqual(new Set(['alone']));
  editor.replace('static int count', 'static long count');
  expect(editor.unit.changedNames).toEqual(new Set(['count', 'helper', 'uses_later']));
});

it.skipIf(!installed(GLIBC_HEADERS))('parses nothing until it is asked, and then only what is used', () => {
  const parse = vi.spyOn(parser, 'parse');
  const unit = parseC('#include <stdio.h>\n#include <stdlib.h>\nvoid f(void) { puts(""); }', { system: true });
  expect(unit.declarationsOf('puts')).toHaveLength(1);
  expect(parse).not.toHaveBeenCalled();
  bodyOf(unit, 'f');
  expect(parse).toHaveBeenCalledTimes(3);
  parse.mockRestore();
});

it.each([
  ['declarations', SOURCE],
  ['dialect', readFileSync('test/cases/dialect/gnu.c', 'utf8')],
])('answers as a fresh start does, in any order, after random edits to %s', (_, source) => {
  const editor = open(source);
  const typist = new RandomEditor(source, Number(process.env.SEED ?? 1));
  for (let step = 0; step < Number(process.env.EDITS ?? 300); step++) {
    editor.edit(typist.next());
    const fresh = parseC(typist.text).functions.toReversed().map(describeFunction).reverse();
    expect(editor.unit.functions.map(describeFunction), typist.text).toEqual(fresh);
  }
});

it('keeps apart files that start with the same headers and go on with others', () => {
  const files = { 'all.h': 'int a; int b; int c;', 'one.h': 'int one; int both;', 'two.h': 'long both; int two;' };
  const cache = new HeaderCache(readerOf(files));
  const declared = (header) => {
    const { topLevels } = new PreprocessedFile(
      MAIN_PATH,
      { text: `#include "all.h"\n#include "${header}"\nint a;` },
      {},
      cache,
    );
    const unit = new ParsedFile(parser, defaultTarget).update(topLevels);
    return ['a', 'one', 'two', 'both'].map((name) =>
      unit
        .declarationsOf(name)
        .map(({ tokens }) => tokens[0].text)
        .join(),
    );
  };
  expect(declared('one.h')).toEqual(['int,int', 'int', '', 'int']);
  expect(declared('two.h')).toEqual(['int,int', '', 'int', 'long']);
});

it('finds a declaration at each place that its header is included', () => {
  const unit = parseC('#include "a.h"\nlong a;\n#include "a.h"', { files: { 'a.h': 'int a;' } });
  expect(unit.declarationsOf('a').map(({ tokens }) => tokens[0].text)).toEqual(['int', 'long', 'int']);
});
