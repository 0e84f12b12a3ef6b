// Helpers of a few plain steps, whose every value strfit can know. Their callers pass arguments that alias each other
// and the globals, so that the order of reads and writes decides the result, and any slip in a summary shows.
import { buffer, byteAt, character, literal, strlen, variable } from './expressions.js';
import { branchOf, statementOf } from './lines.js';
import { probed, storeAt } from './marks.js';

const KINDS = ['string', 'intPointer', 'record', 'pointer', 'globals'];

export const needsOfShuffle = (random) => KINDS.filter(() => random.chance(0.6));

export function shuffleBody({ scope, returns }) {
  const { random } = scope;
  // Read both before and after the steps, which may change it.
  const watched = value(scope);
  const body = [statementOf(`n = ${watched};`), ...random.several(1, 4, () => step(scope))];
  const results = {
    nothing: () => 'return;',
    integer: () => `return ${random.pick([watched, watched, value(scope)])};`,
    string: () => `return ${text(scope)};`,
  };
  return { body, ending: results[returns]() };
}

function step(scope) {
  const { random } = scope;
  const { name } = buffer(scope);
  const line = (make) => () => statementOf(`${make()};`);
  const test = () => `${value(scope)} ${random.pick(['<', '>', '==', '!='])} ${random.between(0, 5)}`;
  return random.oneOf(
    [4, line(() => `n ${random.pick(['=', '=', '+='])} ${value(scope)}`)],
    [
      5,
      line(
        () =>
          `${variable(scope)} ${random.pick(['=', '=', '+='])} ${random.pick([value(scope), random.between(0, 9)])}`,
      ),
    ],
    [
      4,
      line(() => probed(random.pick(['strcpy', 'strcat']), name, random.chance(0.7) ? literal(scope, 4) : text(scope))),
    ],
    [1, line(() => probed('sprintf', name, '"%d"', `(int)${value(scope)}`))],
    [3, line(() => storeAt(name, random.pick([0, 1, 2, 3, strlen(name)]), random.pick(["'\\0'", character(scope)])))],
    [0.7, line(() => random.pick(['opaque()', `keep_text(${name})`, `shared_cursor = ${name}`]))],
    [scope.cursors.length && 1, line(() => `${random.pick(scope.cursors)} = ${name}`)],
    [scope.cursors.length && 1, line(() => probed('strcpy', random.pick(scope.cursors), literal(scope, 3)))],
    [1, line(() => `if (${test()}) ${scope.leave}`)],
    [2, () => branchOf(`if (${test()}) {`, [step(scope)], '}')],
  );
}

const text = (scope) => scope.random.pick([...scope.strings, buffer(scope).name]);

function value(scope) {
  const { random } = scope;
  return random.oneOf(
    [2, () => 'n'],
    [5, () => variable(scope)],
    [5, () => strlen(text(scope))],
    [1, () => byteAt(text(scope), random.between(0, 1))],
  );
}
