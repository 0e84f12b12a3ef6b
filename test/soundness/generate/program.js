import { observeInteger, observeString } from './calls.js';
import { amount, literal } from './expressions.js';
import { callHelper } from './helper-calls.js';
import { generateHelpers } from './helpers.js';
import { statementLines, statementOf, wordsOf } from './lines.js';
import { plainText, probed } from './marks.js';
import { Random } from './random.js';
import { createScope } from './scope.js';
import { block, building, noise } from './statements.js';

/**
 * A function and the helpers that it calls, the function last. The same seed gives the same program.
 * In names, `@` stands for the program's place in its batch.
 */
export function generateProgram(seed) {
  const random = new Random(seed);
  const { functions: helpers, roots } = generateHelpers(random, random.pick([0, 0, 0, 1, 1, 1, 1, 1, 1, 2, 2, 4]));
  const functions = [...helpers, generateEntry(random, helpers, roots)];
  return { seed, functions, landmarks: numbersIn(functions) };
}

function generateEntry(random, helpers, roots) {
  const needs = needsOf(roots);
  const scope = { ...createScope(random, 'entry', needs), helpers: roots };
  const place = { depth: roots.length ? 1 : 2, jumps: [scope.leave] };
  const calls = roots.flatMap((root) => [
    ...noise(scope, place, 0.3),
    ...random.several(1, random.pick([1, 1, 1, 2]), () => callHelper(scope, place, root)),
  ]);
  const work = random.oneOf(
    [
      roots.length,
      () => [...(needs.has('globals') ? settingGlobals(scope) : []), ...calls, ...noise(scope, place, 0.3)],
    ],
    [!roots.length && 1, () => block(scope, place, 2, 4)],
    [!roots.length && 2, () => [...noise(scope, place, 0.3), ...building(scope, place)]],
  );
  const body = [...work, ...observations(scope, work, helpers)];
  const { parameters, locals } = scope;
  return { name: 'f@', type: 'int ', file: 0, parameters, locals, body, ending: 'return 0;' };
}

function needsOf(roots) {
  const resultKinds = { string: 'stringPointer', pointer: 'cursorPointer' };
  const usesGlobals = ({ scope }) => scope.ints.some((name) => /^(shared_count|counter)$/.test(name));
  return new Set(
    roots.flatMap((root) => [
      ...root.parameters.map(({ kind }) => kind),
      resultKinds[root.returns],
      usesGlobals(root) && 'globals',
    ]),
  );
}

/** Gives strfit something to know, which a helper may then undo. */
function settingGlobals(scope) {
  const lines = [`shared_count = counter = ${amount(scope)};`, `${probed('strcpy', 'shared_text', literal(scope))};`];
  return lines.map((line) => statementOf(line));
}

/** Of what the program mentions. Strings come last, since reading one that has no NUL ends the run. */
function observations(scope, work, helpers) {
  const mentioned = new Set(wordsOf(statementLines(work).join('\n')));
  const isReachedIndirectly = (word) => /^(alias|ip|pp)$/.test(word) || (helpers.length && word.startsWith('shared_'));
  const lvalues = (names) =>
    [...new Set(names)]
      .filter((name) =>
        wordsOf(name).some((word, index) => index === 0 && (mentioned.has(word) || isReachedIndirectly(word))),
      )
      .map((name) => name.replace('?', '1'));
  const texts = [...scope.buffers.map(({ name }) => name), ...scope.cursors, ...scope.strings];
  return [...lvalues(scope.integers).map(observeInteger), ...lvalues(texts).map(observeString)].map((line) =>
    statementOf(line),
  );
}

/** Inputs are drawn near these, to land on both sides of each guard. */
function numbersIn(functions) {
  const text = functions.flatMap(({ locals, body }) => [...locals.map(({ text }) => text), ...statementLines(body)]);
  return [
    ...new Set(
      plainText(text.join('\n'))
        .match(/\b\d{1,10}\b/g)
        .map(Number),
    ),
  ];
}
