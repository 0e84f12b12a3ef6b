// Writes programs out as C, leaving out the variables and helpers that nothing mentions.
import { indent, mentioned, statementLines, wordsOf } from './generate/lines.js';
import { hidden, plainText, probedText } from './generate/marks.js';
import { CODE_FILES, DATA_FILE, HEADERS } from './generate/world.js';

/** Each file in both forms. Lines are counted from 1 through all files, and `programAt` tells whose each is. */
export function renderFiles(programs) {
  const lines = linesOf(programs);
  const files = [...CODE_FILES, DATA_FILE].map(({ name }) => {
    const own = lines.filter(({ file }) => file === name);
    const text = own.map(({ text }) => `${text}\n`).join('');
    const hasFunctions = own.some(({ program }) => program !== undefined);
    return { name, plain: plainText(text), probed: probedText(text), linesBefore: lines.indexOf(own[0]), hasFunctions };
  });
  return { files, programAt: [undefined, ...lines.map(({ program }) => program)] };
}

/** The program alone, for a person to read, with `remark` on its line `faultyLine`. */
export function renderReproduction(program, faultyLine, remark) {
  const lines = linesOf([program]).map((line) => ({ ...line, text: plainText(line.text) }));
  lines[faultyLine - 1].text += ` // ${remark}`;
  const code = (isWanted) =>
    lines.filter((line) => line.program === 0 && line.text.trim() && isWanted(line)).map(({ text }) => text);
  const section = ({ name, world }, users) => {
    const texts = [...mentioned(world, users.join('\n')).map(({ text }) => text), ...code(({ file }) => file === name)];
    return texts.length > 0 ? [`// ${name}`, ...texts] : [];
  };
  return [
    ...CODE_FILES.flatMap((each) =>
      section(
        each,
        code(({ file }) => file === each.name),
      ),
    ),
    ...section(
      DATA_FILE,
      code(() => true),
    ),
  ].join('\n');
}

/** The entry, and the helpers that it reaches. */
export function liveFunctions({ functions }) {
  const entry = functions.at(-1);
  const helpers = functions.slice(0, -1).map((helper) => ({ ...helper, text: bodyText(helper) }));
  return [...mentioned(helpers, bodyText(entry)), { ...entry, text: bodyText(entry) }];
}

/** Each line is `{ file, text, program }`. */
function linesOf(programs) {
  const lines = [];
  const add = (file, text, program = undefined) => {
    for (const line of text.split('\n')) lines.push({ file: file.name, text: line, program });
  };
  const begin = (file, headers) => {
    add(file, hidden(`#line ${lines.length + 2}`));
    add(file, [...headers.map((header) => `#include <${header}>`), ...file.world.map(({ text }) => text)].join('\n'));
  };
  const texts = programs.map(textsByFile);
  const drivers = [];
  CODE_FILES.forEach((file, fileIndex) => {
    begin(file, HEADERS);
    texts.forEach((byFile, index) => {
      if (byFile[fileIndex]) add(file, byFile[fileIndex].replaceAll('@', index), index);
      if (fileIndex === 0) drivers.push(`{ drive${index}, ${lines.length} }, `);
    });
    if (fileIndex === 0) add(file, hidden(`const struct driver drivers[] = { ${drivers.join('')}{ 0 } };`));
  });
  begin(DATA_FILE, []);
  add(DATA_FILE, hidden('const int line_count = __LINE__;'));
  return lines;
}

function textsByFile(program) {
  const helpers = liveFunctions(program);
  const whole = helpers.pop();
  const entry = { ...whole, parameters: mentioned(whole.parameters, whole.text) };
  const functions = [...helpers, entry];
  const files = CODE_FILES.map((_, index) => functions.filter(({ file }) => file === index));
  const words = files.map((own) => new Set(own.flatMap(({ text }) => wordsOf(text))));
  const head = ({ name, type, parameters, prefersStatic, file }) => {
    const isStatic = prefersStatic && !words[1 - file].has(name);
    return `${isStatic ? 'static ' : ''}${type}${name}(${parameters.map(({ text }) => text).join(', ') || 'void'})`;
  };
  return files.map((own, index) => {
    const isUsedEarly = (helper) =>
      own
        .slice(0, own.includes(helper) ? own.indexOf(helper) : undefined)
        .some(({ text }) => wordsOf(text).includes(helper.name));
    return [
      ...helpers.filter(isUsedEarly).map((helper) => `${head(helper)};`),
      ...own.map((each) => `${head(each)} {${hidden(assumptionsOf(each))}\n${each.text}\n}`),
      ...(index === entry.file ? [hidden(driverOf(program, whole, entry))] : []),
    ].join('\n');
  });
}

function assumptionsOf({ parameters }) {
  const macros = { string: (name) => `STEADY(${name});`, buffer: (name) => `SIZED(${name}, size);` };
  const hasSize = parameters.some(({ kind }) => kind === 'size');
  return parameters
    .flatMap(({ name, kind }) => (kind !== 'buffer' || hasSize ? (macros[kind]?.(name) ?? []) : []))
    .join(' ');
}

/** Every input is drawn, used or not, so that reducing a program leaves the other inputs as they were. */
function driverOf({ seed, landmarks }, whole, entry) {
  const inputs = whole.parameters.map(({ text, input }) => `${text} = ${input};`).join(' ');
  const call = `f@(${entry.parameters.map(({ name }) => name).join(', ')});`;
  return `static void drive@(void) { BEGIN(${seed}u, ${landmarks.join(', ')}); ${inputs} ${call} }`;
}

function bodyText({ locals, body, ending }) {
  const statements = [...statementLines(body), ...(ending === 'return;' ? [] : [ending])];
  const declarations = mentioned(locals, statements.join('\n')).map(({ text }) => text);
  return [...declarations, ...statements].map(indent).join('\n');
}
