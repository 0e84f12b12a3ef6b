import {
  assignInteger,
  assignReal,
  assignString,
  callOpaque,
  changeRecord,
  moveCursor,
  pointAtInteger,
  storeCharacter,
} from './assignments.js';
import { buildString } from './building.js';
import { allocate, copy, observeInteger, observeString, print, readInput } from './calls.js';
import { advanced, amount, buffer, byteAt, condition, integer, string, strlen, variable } from './expressions.js';
import { formatAndArguments } from './formats.js';
import { callHelper } from './helper-calls.js';
import { branchOf, statementLines, statementOf, TICK } from './lines.js';
import { plainText, probed, storeAt } from './marks.js';

/** `place` tells how deep statements may still nest, and which jumps are open: `{ depth, jumps }`. */
export function block(scope, place, min = 1, max = 3) {
  return scope.random.several(min, max, () => survivable(scope, () => statement(scope, place))).flat();
}

/** Statements that write to a buffer. */
export function writing(scope, place) {
  return survivable(scope, () =>
    scope.random.oneOf(
      [3, () => statementOf(print(scope))],
      [4, () => statementOf(copy(scope))],
      [2, () => statementOf(storeCharacter(scope))],
      [2, () => idiom(scope, place)],
      [7, () => building(scope, place)],
    ),
  );
}

/** Now and then a statement, to come between the steps of an idiom. */
export const noise = (scope, place, probability) => (scope.random.chance(probability) ? block(scope, place, 1, 1) : []);

export const building = (scope, place) =>
  buildString(scope, (...jumps) => noise(scope, { depth: 0, jumps: [...jumps, ...place.jumps] }, 0.1));

/** A copy from a buffer into itself nearly always ends the run, and the statements after it would go untested. */
const COPIES_ONTO_ITSELF = /\b(?:s(?!trlen|trcspn|trnlen|trspn)\w+|memp?cpy)\(\(?([\w.>-]+)\b[^;]*, \(?\1[,)]/;

function survivable(scope, make) {
  const candidate = [make()].flat();
  const isDoomed = COPIES_ONTO_ITSELF.test(plainText(statementLines(candidate).join('\n')));
  return isDoomed && scope.random.chance(0.9) ? survivable(scope, make) : candidate;
}

function statement(scope, place) {
  const line = (make) => () => statementOf(make(scope));
  const nested = (make) => () => make(scope, { ...place, depth: place.depth - 1 });
  return scope.random.oneOf(
    [6, line(assignInteger)],
    [4, line(print)],
    [5, line(copy)],
    [4, line(storeCharacter)],
    [0.7, line(readInput)],
    [1.5, line(callOpaque)],
    [3, () => statementOf(observeInteger(integer(scope)))],
    [2, () => statementOf(observeString(string(scope)))],
    [2.5, () => statementOf(`if (${condition(scope)}) ${scope.random.pick(place.jumps)};`)],
    [1.5, () => statementOf(`if (${testWithEffect(scope)}) ${scope.random.pick(place.jumps)};`)],
    [scope.reals.length && 3, line(assignReal)],
    [scope.strings.length && 0.7, line(assignString)],
    [scope.cursors.length && 3, line(moveCursor)],
    [scope.cursors.length && 1.5, line(allocate)],
    [scope.intPointers.length && scope.ints.length && 2, line(pointAtInteger)],
    [scope.records.length && 2, line(changeRecord)],
    [scope.helpers.length && 3, () => callHelper(scope, place, scope.random.pick(scope.helpers))],
    [place.depth && 6, nested(branch)],
    [place.depth && 3, nested(loop)],
    [place.depth && 1, nested(switchStatement)],
    [place.depth && 1, nested(jump)],
    [place.depth && 3, nested(idiom)],
    [place.depth && 2, nested(building)],
  );
}

function testWithEffect(scope) {
  const { random } = scope;
  const { name, size } = buffer(scope);
  const order = random.pick(['>', '>=', '<']);
  const printed = probed('snprintf', name, size, ...formatAndArguments(scope));
  return random.oneOf(
    [3, () => `(n = ${integer(scope)}) ${order} ${random.pick([size, random.between(0, 12)])}`],
    [3, () => `${random.pick([printed, `(n = ${printed})`, `(size_t)${printed}`])} ${order} ${size}`],
    [
      2,
      () => `${condition(scope, 0)} ${random.pick(['&&', '||'])} ${random.pick(['n++', '--n', '(n += 2)'])} ${order} 3`,
    ],
    [1, () => `${condition(scope, 0)} && opaque() > 5`],
  );
}

function branch(scope, place) {
  const otherwise = scope.random.chance(0.4) ? ['} else {', block(scope, place)] : [];
  return branchOf(`if (${condition(scope)}) {`, block(scope, place), ...otherwise, '}');
}

function loop(scope, place) {
  const { random } = scope;
  const body = block(scope, { ...place, jumps: ['break', 'continue', ...place.jumps] });
  const i = random.pick(scope.scalars);
  const limit = random.pick([amount(scope), random.between(1, 5), random.between(1, 40)]);
  const header = random.oneOf(
    [5, () => `for (${i} = ${random.pick('0001')}; ${i} ${random.pick(['<', '<', '<=', '!='])} ${limit}; ${i}++)`],
    [1, () => `for (${i} = 0; ${i} < ${limit}; ${i} += ${random.between(2, 5)})`],
    [2, () => `for (${i} = ${limit}; ${i} ${random.pick(['>', '>='])} 0; ${i}--)`],
    [3, () => `for (int i = 0; i < ${limit}; i++)`],
    [1, () => `for (; ${i}; ${i} ${random.pick(['/= 10', '>>= 4'])})`],
    [1, () => `for (${i} = 0; ${byteAt(string(scope), i)}; ${i}++)`],
    [1, () => `while (${i}-- > 0)`],
    [1, () => `while (${condition(scope)})`],
    [1, () => 'while (opaque() & 3)'],
    [1, () => undefined],
  );
  if (header) return statementOf(`${header} {${TICK}`, body, '}');
  return statementOf(`do {${TICK}`, body, `} while (++${i}, ${i} < ${limit});`);
}

function switchStatement(scope, place) {
  const { random } = scope;
  const inner = { ...place, jumps: ['break', ...place.jumps] };
  const labels = ['case -1', 'case 0', 'case 1', 'case 2: case 3', 'case 5 ... 9', 'default', 'case 100'];
  const cases = labels
    .filter((label) => random.chance(label === 'default' ? 0.6 : 0.35))
    .flatMap((label) => [
      `${label}:;`,
      [...block(scope, inner, 1, 2), statementOf(random.chance(0.7) ? 'break;' : ';')],
    ]);
  return statementOf(`switch (${integer(scope, random.between(0, 1))}) {`, ...cases, '}');
}

function jump(scope, place) {
  const label = `label${++scope.labels}`;
  const guarded = `if (${condition(scope)}) goto ${label};`;
  const body = (jumps) => block(scope, { ...place, jumps });
  return scope.random.oneOf(
    [3, () => statementOf(guarded, body([`goto ${label}`, ...place.jumps]), `${label}:;`)],
    [2, () => statementOf(`${label}:;${TICK}`, body(place.jumps), `if (n++, n <= ${amount(scope)}) goto ${label};`)],
    [
      1,
      () => statementOf(guarded, `while (n++ < 4) {${TICK}`, body(place.jumps), `${label}:;`, body(place.jumps), '}'),
    ],
  );
}

/** The ways in which people make a string fit, off by one at times, and with other statements in between. */
function idiom(scope, place) {
  const { random } = scope;
  const { name, size } = buffer(scope);
  const [first, second] = [string(scope), string(scope)];
  const less = random.pick(['<', '<', '<=']);
  const slack = random.pick(['', ' + 1', ' + 1', ' + 2']);
  const count = variable(scope);
  const cursor = random.pick(scope.cursors);
  const call = (...args) => statementOf(`${probed(...args)};`);
  const steps = (...list) => list.flatMap((step) => [...noise(scope, place, 0.2), step]);
  const guarded = (test, ...list) => branchOf(`if (${test}) {`, steps(...list), '}');
  const terminate = (at) => statementOf(`${storeAt(name, at, "'\\0'")};`);
  const both = `${strlen(first)} + ${strlen(second)}${slack}`;
  const join = (to) => [call('strcpy', to, first), call('strcat', to, second)];
  const append = probed('snprintf', advanced(name, 'n'), `${size} - n`, ...formatAndArguments(scope));
  return random.oneOf(
    [2, () => guarded(`${strlen(first)} ${less} ${size}`, call('strcpy', name, first))],
    [2, () => guarded(`${both} ${less} ${size}`, ...join(name))],
    [2, () => guarded(`${strlen(first)} ${less} ${size} - ${strlen(name)}`, call('strcat', name, first))],
    [
      2,
      () =>
        steps(
          statementOf(`${count} = ${strlen(first)};`),
          guarded(`${count}${slack} ${less} ${size}`, call('memcpy', name, first, count), terminate(count)),
        ),
    ],
    [1, () => steps(call('strncpy', name, first, `${size} - 1`), terminate(`${size} - 1`))],
    [
      2,
      () =>
        steps(
          statementOf('n = 0;'),
          statementOf(`n += ${append};`),
          guarded(`n ${less} ${size}`, statementOf(`n += ${append};`)),
        ),
    ],
    [
      scope.cursors.length && 3,
      () =>
        steps(statementOf(`${cursor} = ${probed('malloc', both)}; if (!${cursor}) ${scope.leave};`), ...join(cursor)),
    ],
    [
      2,
      () =>
        steps(
          statementOf(`n = ${probed('read', 0, name, `${size}${random.pick(['', ' - 1'])}`)};`),
          guarded(`(long)n ${random.pick(['>', '>='])} 0`, terminate('n')),
        ),
    ],
  );
}
