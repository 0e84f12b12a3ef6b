// Expressions have no side effects, so the order in which C evaluates them cannot matter.
import { checked } from './marks.js';

export const INTEGER_TYPES = [
  ...['int', 'int', 'int', 'unsigned', 'unsigned', 'size_t', 'size_t', 'long', 'unsigned long long'],
  ...['char', 'signed char', 'unsigned char', 'short', 'unsigned short', '_Bool'],
];

const EDGES = [
  ...['99', '100', '127', '128', '255', '256', '999', '1000', '32767', '65535', '65536', '100000', '10u', '1L'],
  ...['2147483647', '0x80000000', '0xffffffffu', '4294967296', '0x7fffffffffffffff', '-1', '-1', '-9', '-10', '-128'],
];
const REALS = [
  '0.0',
  '-0.0',
  '0.5',
  '1.0',
  '-1.0',
  '9.5',
  '9.95',
  '9.996',
  '10.0',
  '99.5f',
  '-99.99',
  '0.1f',
  '1e6',
  '1e-5',
];
const NUMBER_TABLES = ['limits[?]', 'units[?].scale', 'widths[?]', 'widths[?]', 'ceiling'];
const TEXT_TABLES = ['names[?]', 'codes[?]', 'units[?].name', 'labels[?]', 'words[?]', 'banner'];
const COMPARISONS = ['<', '<', '<=', '<=', '>', '>', '>=', '>=', '==', '!='];

export function constant({ random }) {
  return random.chance(0.75) ? String(random.between(0, random.pick([3, 12, 30]))) : random.pick(EDGES);
}

export const character = ({ random }) => random.pick(["'x'", "'/'", "'7'", "' '", "'\\n'"]);

export function literal({ random }, longest = random.pick([3, 6, 14])) {
  const unit = () => (random.chance(0.04) ? random.pick(['\\000', '\\n', '\\303']) : random.pick('abcxyz/ 7'));
  return `"${random.several(0, longest, unit).join('')}"`;
}

/** An integer that can be assigned to. */
export function variable(scope) {
  const { random } = scope;
  const name = random.pick(scope.integers);
  return name.replace('[?]', () => `[${index(scope, 4)}]`);
}

/** Mostly below `count`, which is a power of two. The sanitizer ends a run where it is not. */
function index(scope, count) {
  const { random } = scope;
  const name = random.pick(scope.scalars);
  return random.oneOf(
    [4, () => String(random.between(0, count - 1))],
    [3, () => `${name} & ${random.between(1, count - 1)}`],
    [1, () => `(unsigned)${name} % ${random.between(2, count)}`],
    [1, () => `${name} > ${constant(scope)}`],
  );
}

export const tableEntry = (scope, tables = TEXT_TABLES) =>
  scope.random.pick(tables).replace('?', () => index(scope, 4));

export function integer(scope, depth = scope.random.between(0, 2)) {
  const { random } = scope;
  if (depth === 0) return integerAtom(scope);
  const operand = () => integer(scope, random.between(0, depth - 1));
  const right = () => (random.chance(0.6) ? constant(scope) : operand());
  const arithmetic = (text) => checked('UNFOLDED', `(${text})`);
  const left = () => checked('UNFOLDED', operand());
  return random.oneOf(
    [6, () => arithmetic(`${left()} ${random.pick('++--*')} ${right()}`)],
    [3, () => arithmetic(`${left()} ${random.pick('/%%')} ${right()}`)],
    [3, () => `(${operand()} ${random.pick('&&|^')} ${right()})`],
    [2, () => arithmetic(`${left()} ${random.pick(['<<', '>>', '>>'])} ${shiftCount(scope)}`)],
    [3, () => `(${random.pick(INTEGER_TYPES)})${operand()}`],
    [1, () => arithmetic(`${random.pick('-~!')}(${left()})`)],
    [2, () => `(${condition(scope, 0)} ? ${operand()} : ${right()})`],
    [1, () => clamp(scope, variable(scope), right())],
    [0.5, () => `(${condition(scope, 0)})`],
    [0.5, () => `abs(${checked('NEGATABLE', `(int)${operand()}`)})`],
    [scope.reals.length && 3, () => `(${random.pick(['int', 'long', 'unsigned'])})${real(scope, depth - 1)}`],
  );
}

function shiftCount(scope) {
  const { random } = scope;
  return random.chance(0.7) ? random.pick([1, 2, 4, 8, 24, 28, 31]) : `(${variable(scope)} & 7)`;
}

const clamp = ({ random }, value, limit) => `(${value} ${random.pick('<>')} ${limit} ? ${value} : ${limit})`;

function integerAtom(scope) {
  const { random } = scope;
  return random.oneOf(
    [12, () => variable(scope)],
    [2, () => constant(scope)],
    [2, () => length(scope)],
    [0.5, () => byteOf(scope, string(scope))],
    [scope.hasTables && 2, () => tableEntry(scope, NUMBER_TABLES)],
    [scope.cursors.length && 0.5, () => distance(random.pick(scope.cursors), buffer(scope).name)],
  );
}

export const distance = (to, from) => checked('RELATED', `(${to} - ${from})`, to, from);

export const strlen = (text) => `strlen(${checked('STRING', text)})`;

export function length(scope) {
  const { random } = scope;
  const text = string(scope);
  const limit = random.between(0, 12);
  return random.oneOf(
    [8, () => strlen(text)],
    [1, () => `strnlen(${checked('PREFIX', text, limit)}, ${limit})`],
    [1, () => `${random.pick(['strspn', 'strcspn'])}(${checked('STRING', text)}, "ax/")`],
  );
}

/** A count or offset: small more often than not, so that runs go on. */
export function amount(scope) {
  const { random } = scope;
  return random.oneOf(
    [5, () => String(random.between(0, 6))],
    [2, () => variable(scope)],
    [2, () => `(${variable(scope)} & ${random.pick([1, 3, 6, 7, 15])})`],
    [1, () => `(${variable(scope)} % ${random.between(2, 12)})`],
    [2, () => length(scope)],
    [0.5, () => integer(scope, 1)],
  );
}

export function real(scope, depth = scope.random.between(0, 2)) {
  const { random } = scope;
  if (depth === 0) return random.pick(random.chance(0.8) ? scope.reals : REALS);
  const operand = () => real(scope, depth - 1);
  return random.oneOf(
    [5, () => `(${operand()} ${random.pick('+-*/')} ${random.chance(0.5) ? random.pick(REALS) : operand()})`],
    [3, () => `(${random.pick(['double', 'float'])})${integer(scope, depth - 1)}`],
    [2, () => `(${integer(scope, 0)} ${random.pick('*/')} ${random.pick(REALS)})`],
    [1, () => `(float)${operand()}`],
    [1, () => `(-(${operand()}))`],
    [1, () => `${random.pick(['fabs', 'floor', 'ceil', 'round', 'sqrt'])}(${operand()})`],
    [1, () => clamp(scope, random.pick(scope.reals), random.pick(REALS))],
  );
}

export function condition(scope, depth = scope.random.pick([0, 0, 1, 2])) {
  const { random } = scope;
  if (depth === 0) return comparison(scope);
  const operand = () => condition(scope, depth - 1);
  return random.oneOf(
    [4, () => `(${operand()} ${random.pick(['&&', '&&', '||'])} ${operand()})`],
    [1, () => `!(${operand()})`],
    [0.3, () => `__builtin_expect(!!(${operand()}), 0)`],
  );
}

function comparison(scope) {
  const { random } = scope;
  const compare = (left, right) => `${left} ${random.pick(COMPARISONS)} ${right}`;
  const term = () => (random.chance(0.5) ? length(scope) : variable(scope));
  const sum = () => checked('UNFOLDED', `${term()} ${random.pick('++-')} ${random.pick([term(), constant(scope)])}`);
  const limit = () => (random.chance(0.5) ? buffer(scope).size : constant(scope));
  const text = () => checked('STRING', string(scope));
  return random.oneOf(
    [8, () => compare(variable(scope), constant(scope))],
    [3, () => compare(variable(scope), variable(scope))],
    [3, () => compare(integer(scope, 1), integer(scope, 0))],
    [3, () => compare(length(scope), limit())],
    [3, () => compare(...(random.chance(0.7) ? [sum(), limit()] : [limit(), sum()]))],
    [2, () => `${random.pick(['', '!'])}${variable(scope)}`],
    [1, () => `(${variable(scope)} & ${constant(scope)})`],
    [1, () => `${byteOf(scope, string(scope))} ${random.pick(['==', '!='])} ${random.pick(['0', character(scope)])}`],
    [0.7, () => `strcmp(${text()}, ${random.pick([literal(scope, 2), text()])}) ${random.pick(['==', '!='])} 0`],
    [0.3, () => `!strncmp(${text()}, ${literal(scope, 3)}, ${random.between(0, 3)})`],
    [0.5, () => `${random.pick(['isdigit', 'isalpha', 'isspace', 'isprint'])}((unsigned char)${variable(scope)})`],
    [scope.reals.length && 8, () => compare(real(scope, random.pick([0, 0, 1])), real(scope, 0))],
    [scope.reals.length && 1, () => `${random.pick(['isnan', 'isfinite', 'isinf'])}(${random.pick(scope.reals)})`],
    [scope.cursors.length && 1, () => comparePointers(scope)],
  );
}

function comparePointers(scope) {
  const { random } = scope;
  const cursor = random.pick(scope.cursors);
  const { name } = buffer(scope);
  if (random.chance(0.5)) return `${cursor} ${random.pick(['==', '!='])} ${name}`;
  return checked('RELATED', `${cursor} ${random.pick(COMPARISONS)} ${advanced(name, amount(scope))}`, cursor, name);
}

/** A writable array or allocation, with the expression that gives its size. */
export function buffer(scope) {
  const { name, size } = scope.random.pick(scope.buffers);
  return { name: name.replace('[?]', () => `[${index(scope, 2)}]`), size };
}

export const advanced = (pointer, offset) => checked('WITHIN', `(${pointer} + ${offset})`, pointer);

export const element = (pointer, offset) => checked('AT', `${pointer}[${offset}]`, pointer);

export const byteAt = (text, offset) => checked('INITIALISED', element(text, offset));

const byteOf = (scope, text) => byteAt(text, scope.random.chance(0.6) ? 0 : amount(scope));

/** A `char *` that may be written through. */
export function pointer(scope) {
  const { random } = scope;
  const base = () => (scope.cursors.length && random.chance(0.4) ? random.pick(scope.cursors) : buffer(scope).name);
  return random.oneOf(
    [12, base],
    [2, () => advanced(base(), amount(scope))],
    [1, () => ((start) => advanced(start, strlen(start)))(base())],
    [0.5, () => `(&${element(base(), amount(scope))})`],
    [0.7, () => `(${variable(scope)} > ${constant(scope)} ? ${base()} : ${base()})`],
  );
}

/** A `const char *`. */
export function string(scope) {
  const { random } = scope;
  return random.oneOf(
    [scope.strings.length && 6, () => random.pick(scope.strings)],
    [scope.strings.length && 0.5, () => advanced(random.pick(scope.strings), random.between(1, 3))],
    [4, () => buffer(scope).name],
    [scope.cursors.length && 1.5, () => random.pick(scope.cursors)],
    [0.5, () => advanced(buffer(scope).name, random.between(1, 4))],
    [2, () => literal(scope)],
    [0.7, () => `(${variable(scope)} ? ${literal(scope)} : ${literal(scope)})`],
    [scope.hasTables && 3, () => tableEntry(scope)],
    [scope.hasTables && 1, () => `${random.pick(['modes', 'titles'])}[${index(scope, 2)}]`],
  );
}
