import { observeInteger, observeString } from './calls.js';
import { INTEGER_TYPES, integer, string } from './expressions.js';
import { plainText } from './marks.js';
import { Random } from './random.js';
import { createScope } from './scope.js';
import { block, statementOf } from './statements.js';

/**
 * A function and the helpers that it calls, the function last. The same seed gives the same program.
 * In names, `@` stands for the program's place in its file.
 */
export function generateProgram(seed) {
  const random = new Random(seed);
  const helpers = [];
  while (helpers.length < 2 && random.chance(0.25)) helpers.push(generateHelper(random, [...helpers]));
  const functions = [...helpers, generateEntry(random, helpers)];
  return { seed, functions, landmarks: numbersIn(functions) };
}

function generateEntry(random, helpers) {
  const scope = { ...createScope(random, 'entry'), helpers };
  const body = [...block(scope, { depth: 2, jumps: ['return 0'] }, 2, 7), ...observations(scope)];
  return { name: 'f@', type: 'int ', parameters: scope.parameters, locals: scope.locals, body, ending: 'return 0;' };
}

function generateHelper(random, helpers) {
  const scope = { ...createScope(random, 'helper'), helpers };
  const returns = random.chance(0.3) ? 'string' : 'integer';
  const result = () => `return ${returns === 'string' ? string(scope) : integer(scope)}`;
  return {
    name: `helper@_${helpers.length}`,
    type: `static ${returns === 'string' ? 'const char *' : `${random.pick(INTEGER_TYPES)} `}`,
    returns,
    parameters: scope.parameters,
    locals: scope.locals,
    body: block(scope, { depth: 1, jumps: [result()] }, 1, 3),
    ending: `${result()};`,
  };
}

/** Strings come last, since reading one that has no NUL ends the run. */
function observations(scope) {
  const lvalues = (names) => [...new Set(names)].map((name) => name.replace('?', '1'));
  const texts = [...scope.buffers.map(({ name }) => name), ...scope.cursors, ...scope.strings];
  return [...lvalues(scope.integers).map(observeInteger), ...lvalues(texts).map(observeString)].map((line) =>
    statementOf(line),
  );
}

/** Inputs are drawn near these, to land on both sides of each guard. */
function numbersIn(functions) {
  const numbers = plainText(JSON.stringify(functions)).match(/\b\d{1,10}\b/g);
  return [...new Set(numbers.map(Number))];
}
