// Statements that change variables and memory without the C library's writers. Each gives one line of C.
import {
  advanced,
  amount,
  buffer,
  character,
  condition,
  constant,
  element,
  integer,
  length,
  pointer,
  real,
  string,
  strlen,
  variable,
} from './expressions.js';
import { checked, probed, storeAndAdvance, storeAt, storeThrough } from './marks.js';

export function assignInteger(scope) {
  const { random } = scope;
  const target = variable(scope);
  const operator = random.pick(['+=', '+=', '-=', '*=', '/=', '%=', '&=', '|=', '^=']);
  const operand = random.chance(0.6) ? constant(scope) : integer(scope, 1);
  const limit = constant(scope);
  return random.oneOf(
    [6, () => `${target} = ${integer(scope)};`],
    [2, () => `${target} = ${length(scope)};`],
    [4, () => `${target} ${operator} ${checked('UNFOLDED', operand)};`],
    [1, () => `${target} ${random.pick(['<<=', '>>='])} ${random.between(1, 9)};`],
    [2, () => `${target}${random.pick(['++', '--'])};`],
    [2, () => `if (${target} ${random.pick('<>')} ${limit}) ${target} = ${limit};`],
    [1, () => `${target} = ${condition(scope)};`],
    [0.5, () => `n = ${random.pick(['x++', '--x', '(x += 3)', '(x = x / 2, x + 1)'])};`],
    [0.3, () => `((unsigned char *)&n)[${random.between(0, 1)}] = ${random.between(0, 255)};`],
  );
}

export function assignReal(scope) {
  return `${scope.random.pick(scope.reals)} ${scope.random.pick(['=', '=', '+=', '*=', '/='])} ${real(scope)};`;
}

export function storeCharacter(scope) {
  const { random } = scope;
  const { name, size } = buffer(scope);
  const unindexed = name.replace(/\[.*\]/, '[1]'); // an index that read `n` would be unsequenced with `n++`
  const value = random.oneOf([5, () => "'\\0'"], [5, () => character(scope)], [1, () => variable(scope)]);
  const cursor = random.pick(scope.cursors);
  return random.oneOf(
    [6, () => `${storeAt(pointer(scope), amount(scope), value)};`],
    [2, () => `${storeAt(name, `${size}${random.pick([' - 1', ' - 1', ' - 1', ' - 2', ''])}`, "'\\0'")};`],
    [1, () => `${storeAt(name, `${strlen(name)}${random.pick(['', ' - 1', ' + 1'])}`, value)};`],
    [1, () => `${storeAt(name, `strcspn(${checked('STRING', name)}, "x\\n")`, "'\\0'")};`],
    [1, () => `${storeAt(unindexed, 'n++', random.pick(["'\\0'", character(scope)]))};`],
    [0.5, () => `${checked('INITIALISED', element(name, amount(scope)))} ${random.pick(['^=', '-='])} 'a';`],
    [scope.cursors.length && 2, () => `${storeThrough(cursor, value)};`],
    [scope.cursors.length && 3, () => `${storeAndAdvance(cursor, value)};`],
  );
}

export function moveCursor(scope) {
  const { random } = scope;
  const cursor = random.pick(scope.cursors);
  const search = `${random.pick(['strchr', 'strrchr'])}(${checked('STRING', pointer(scope))}, ${character(scope)})`;
  return random.oneOf(
    [5, () => `${cursor} = ${pointer(scope)};`],
    [3, () => `${checked('WITHIN', `${cursor} ${random.pick(['+=', '+=', '-='])} ${amount(scope)}`, cursor)};`],
    [1, () => `${checked('WITHIN', `${random.pick(['++', '--'])}${cursor}`, cursor)};`],
    [1, () => `${cursor} = ${advanced(cursor, strlen(cursor))};`],
    [2, () => `${cursor} = ${search}; if (!${cursor}) ${cursor} = ${buffer(scope).name};`],
    [0.5, () => `strtok(${checked('STRING', buffer(scope).name)}, "/ x");`],
  );
}

export const assignString = (scope) => `${scope.random.pick(scope.strings)} = ${string(scope)};`;

export const pointAtInteger = ({ random, intPointers, ints }) => `${random.pick(intPointers)} = &${random.pick(ints)};`;

export function changeRecord(scope) {
  const { random } = scope;
  const record = random.pick(scope.records);
  const source = random.pick([...scope.records, 'shared_record']);
  const members = `.tag = "abc", .count = ${integer(scope, 1)}, .label = "", .cursor = ${buffer(scope).name}`;
  return random.oneOf(
    [3, () => `${record} = ${source};`],
    [1, () => `${record} = (struct record){ ${members} };`],
    [1, () => `memmove(&${record}, &${source}, sizeof ${record});`],
    [1, () => `memset(&${record}, 0, sizeof ${record});`],
    [2, () => `keep_record(&${record});`],
  );
}

/** Each of these may change the globals, and all that was ever handed to one of them. */
export function callOpaque(scope) {
  const { random } = scope;
  const text = random.pick(scope.strings);
  return random.oneOf(
    [4, () => 'opaque();'],
    [2, () => `${random.pick(scope.scalars)} = opaque();`],
    [scope.strings.length && 0.5, () => `${text} = opaque_text();`],
    [scope.strings.length && 0.5, () => `${text} = ${probed('getenv', '"USER"')}; if (!${text}) ${text} = "nobody";`],
    [3, () => `keep_text(${pointer(scope)});`],
    // A helper's integers die before the run ends, and nothing would notice a write to them.
    [scope.role === 'entry' && scope.ints.length && 2, () => `keep_int(&${random.pick(scope.ints)});`],
  );
}
