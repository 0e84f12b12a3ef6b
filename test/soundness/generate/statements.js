// A statement is `{ parts, isBranch }`. Each part is a line of C, or a list of nested statements.
import {
  assignInteger,
  assignReal,
  assignString,
  callHelper,
  callOpaque,
  changeRecord,
  moveCursor,
  pointAtInteger,
  storeAndAdvance,
  storeCharacter,
} from './assignments.js';
import { allocate, copy, observeInteger, observeString, print, readInput } from './calls.js';
import {
  advanced,
  amount,
  buffer,
  character,
  condition,
  element,
  integer,
  string,
  strlen,
  variable,
} from './expressions.js';
import { formatAndArguments } from './formats.js';
import { checked, hidden, plainText, probed } from './marks.js';

export const statementOf = (...parts) => ({ parts, isBranch: false });

const branchOf = (...parts) => ({ parts, isBranch: true });

export function statementLines(statements) {
  return statements.flatMap(({ parts }) =>
    parts.flatMap((part) => (typeof part === 'string' ? part : statementLines(part).map(indent))),
  );
}

export const indent = (line) => `  ${line}`;

const TICK = hidden(' TICK();');

/** `place` tells how deep statements may still nest, and which jumps are open: `{ depth, jumps }`. */
export function block(scope, place, min = 1, max = 3) {
  return scope.random.several(min, max, () => survivableStatement(scope, place)).flat();
}

/** A copy from a buffer into itself nearly always ends the run, and the statements after it would go untested. */
const COPIES_ONTO_ITSELF = /\b(?:s(?!trlen|trcspn|trnlen|trspn)\w+|memp?cpy)\(\(?([\w.>-]+)\b[^;]*, \(?\1[,)]/;

function survivableStatement(scope, place) {
  const candidate = [statement(scope, place)].flat();
  const isDoomed = COPIES_ONTO_ITSELF.test(plainText(statementLines(candidate).join('\n')));
  return isDoomed && scope.random.chance(0.9) ? survivableStatement(scope, place) : candidate;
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
    [scope.helpers.length && 5, line(callHelper)],
    [place.depth && 6, nested(branch)],
    [place.depth && 3, nested(loop)],
    [place.depth && 1, nested(switchStatement)],
    [place.depth && 1, nested(jump)],
    [place.depth && 3, nested(idiom)],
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
    [1, () => `for (${i} = 0; ${checked('INITIALISED', element(string(scope), i))}; ${i}++)`],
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
  const steps = (...list) => list.flatMap((step) => [...(random.chance(0.3) ? block(scope, place, 1, 1) : []), step]);
  const guarded = (test, ...list) => branchOf(`if (${test}) {`, steps(...list), '}');
  const terminate = (at) => statementOf(`${element(name, at)} = '\\0';`);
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
      () => steps(statementOf(`${cursor} = ${probed('malloc', both)}; if (!${cursor}) return 0;`), ...join(cursor)),
    ],
    [
      scope.cursors.length && 2,
      () =>
        steps(
          statementOf(`${cursor} = ${name};`),
          statementOf(
            `for (int i = 0; i < ${amount(scope)}; i++) {${TICK}`,
            steps(statementOf(storeAndAdvance(cursor, character(scope)))),
            '}',
          ),
          statementOf(`${checked('AT', `*${cursor}`, cursor)} = '\\0';`),
        ),
    ],
  );
}
