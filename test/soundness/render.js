// Writes programs out as C, leaving out the variables and helpers that nothing mentions.
import { hidden, plainText, probedText } from './generate/marks.js';
import { indent, statementLines } from './generate/statements.js';
import { HEADERS, WORLD } from './generate/world.js';

/** One file in both forms. `programAt[line]` is the index of the program that a line, counted from 1, is in. */
export function renderFile(programs) {
  const lines = [...HEADERS.map((header) => `#include <${header}>`), ...WORLD.map(({ text }) => text)];
  const programAt = [];
  programs.forEach((program, index) => {
    for (const line of programLines(program)) programAt[lines.push(line.replaceAll('@', index))] = index;
  });
  const drivers = programs.map((_, index) => `drive${index}, `).join('');
  lines.push(hidden(`void (*const drivers[])(void) = { ${drivers}0 }; const int line_count = __LINE__;`), '');
  const text = lines.join('\n');
  return { plain: plainText(text), probed: probedText(text), programAt };
}

/** The program alone, for a person to read, with `remark` on its line `offset`. */
export function renderReproduction(program, offset, remark) {
  const lines = programLines(program).map((line) => plainText(line).replaceAll('@', ''));
  lines[offset] += ` // ${remark}`;
  const declarations = mentioned(WORLD, lines.join('\n')).map(({ text }) => text);
  return [...declarations, ...lines].join('\n').trimEnd();
}

function programLines({ seed, functions, landmarks }) {
  const entry = functions.at(-1);
  const helpers = functions.slice(0, -1).map((helper) => ({ name: helper.name, text: functionText(helper) }));
  const parameters = mentioned(entry.parameters, bodyText(entry));
  const text = functionText({ ...entry, parameters });
  // Every input is drawn, used or not, so that reducing a program leaves the other inputs as they were.
  const inputs = entry.parameters.map(({ text, input }) => `${text} = ${input};`).join(' ');
  const call = `f@(${parameters.map(({ name }) => name).join(', ')});`;
  const driver = `static void drive@(void) { BEGIN(${seed}u, ${landmarks.join(', ')}); ${inputs} ${call} }`;
  return [...mentioned(helpers, text).map(({ text }) => text), text, hidden(driver)].join('\n').split('\n');
}

function functionText(definition) {
  const parameters = definition.parameters.map(({ text }) => text).join(', ') || 'void';
  const steady = definition.parameters.flatMap(({ name, kind }) => (kind === 'string' ? `STEADY(${name});` : []));
  return `${definition.type}${definition.name}(${parameters}) {${hidden(steady.join(' '))}\n${bodyText(definition)}\n}`;
}

function bodyText({ locals, body, ending }) {
  const statements = [...statementLines(body), ending];
  const declarations = mentioned(locals, statements.join('\n')).map(({ text }) => text);
  return [...declarations, ...statements].map(indent).join('\n');
}

/** The declarations that `text` needs. A declaration only ever mentions earlier ones. */
function mentioned(declarations, text) {
  const needed = [];
  const words = new Set(wordsOf(text));
  for (const declaration of declarations.toReversed()) {
    if (!words.has(declaration.name)) continue;
    needed.unshift(declaration);
    for (const word of wordsOf(declaration.text)) words.add(word);
  }
  return needed;
}

const wordsOf = (text) => text.replace(/"[^"\n]*"|'[^'\n]*'/g, '').match(/[\w@]+/g) ?? [];
