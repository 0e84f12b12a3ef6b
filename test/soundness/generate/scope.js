// Gives a function its variables. Each function takes only a few kinds, so that its statements meet
// on the same ones.
import { constant, INTEGER_TYPES, literal } from './expressions.js';
import { hidden, probed } from './marks.js';

/**
 * `needs` names kinds of variable that the function must have, such as those that its helpers take.
 * @param {'entry' | 'helper'} role
 */
export function createScope(random, role, needs = new Set()) {
  const scope = {
    random,
    role,
    parameters: [], // { name, text, kind, input }: `input` is what the driver passes
    locals: [], // { name, text }
    scalars: [], // integer variables
    integers: [], // every integer lvalue; `[?]` stands for an index
    ints: [], // those of type `int` that have an address
    intPointers: [],
    reals: [],
    buffers: [], // { name, size }
    cursors: [], // `char *` lvalues
    strings: [], // `const char *` lvalues
    records: [],
    helpers: [],
    leave: 'return 0',
    hasTables: random.chance(0.2),
    labels: 0,
  };
  addIntegers(scope);
  addWorkingVariables(scope);
  for (const [probability, add, kind] of role === 'helper' ? HELPER_VARIABLES : ENTRY_VARIABLES) {
    if (needs.has(kind) || random.chance(probability)) add(scope);
  }
  return scope;
}

// Each is `[probability, add, kind]`. No integer may follow a bare `char *`, or strfit could take it for its size.
const HELPER_VARIABLES = [
  [0.15, addDepth],
  [0.6, addStringParameters, 'string'],
  [0.05, addReals],
  [0.2, addIntPointerParameter, 'intPointer'],
  [0.15, addRecordParameter, 'record'],
  [0.35, addOutput],
  [0.12, addCursorParameter],
  [0.08, addStringPointerParameter],
  [0.45, addBarePointers, 'pointer'],
  [0.18, addGlobals, 'globals'],
  [0.06, addStatics],
  [1, addOwnArray],
  [0, addStringVariable, 'stringPointer'],
  [0.2, addCursors, 'cursorPointer'],
];

const ENTRY_VARIABLES = [
  [1, addArrays],
  [0.2, addOutput],
  [0.7, addStringParameters],
  [0.2, addStringVariable, 'stringPointer'],
  [0.12, addReals],
  [0.15, addGlobals, 'globals'],
  [0.15, addLocalRecord, 'record'],
  [0.1, addRecordParameter],
  [0.06, addUnion],
  [0.1, addNumbers],
  [0.08, addRows],
  [0.06, addRecordArray],
  [0.12, addAllocation],
  [0.05, addVariableLengthArray],
  [0.05, addStatics],
  [0.35, addCursors, 'cursorPointer'],
  [0.1, addIntPointerParameter],
  [0.12, addIntPointer],
];

function parameter(scope, kind, type, name, input) {
  scope.parameters.push({ name, kind, input, text: `${type}${type.endsWith('*') ? '' : ' '}${name}` });
}

const local = (scope, name, text) => scope.locals.push({ name, text });

const track = (...arrays) => hidden(arrays.map((array) => ` TRACK(${array});`).join(''));

const arrayNamed = (name) => ({ name, size: `sizeof ${name}` });

function addIntegers(scope) {
  const { random } = scope;
  const add = (name, type) => {
    scope.scalars.push(name);
    scope.integers.push(name, name);
    if (type === 'int') scope.ints.push(name);
  };
  for (const name of ['x', 'y'].slice(0, random.between(1, 2))) {
    const type = random.pick(INTEGER_TYPES);
    parameter(scope, 'integer', type, name, 'any_integer()');
    add(name, type);
  }
  for (const name of ['n', 'm'].slice(0, random.between(1, 2))) {
    const type = name === 'n' ? random.pick(['int', 'int', 'size_t', 'unsigned']) : random.pick(INTEGER_TYPES);
    const value = random.pick([0, 0, constant(scope), `x & ${random.pick([3, 15])}`, `x % ${random.between(2, 20)}`]);
    local(scope, name, `${type} ${name} = ${value};`);
    add(name, type);
  }
}

/** What building loops and variadic wrappers work with. Other statements leave these alone. */
function addWorkingVariables(scope) {
  const counter = () => scope.random.pick(['int', 'int', 'size_t', 'size_t', 'unsigned']);
  for (const name of ['j', 'k', 'left']) local(scope, name, `${counter()} ${name} = 0;`);
  for (const name of ['put', 'end', 'made']) local(scope, name, `char *${name} = NULL;`);
  local(scope, 'get', 'const char *get = NULL;');
  local(scope, 'c', 'int c = 0;');
}

/** Nothing assigns to it, so a recursion that counts it down ends. */
function addDepth(scope) {
  parameter(scope, 'depth', 'int', 'depth');
}

/** The helper only guesses at their size. */
function addBarePointers(scope) {
  for (const name of ['to', 'also'].slice(0, scope.random.pick([1, 1, 1, 2]))) {
    parameter(scope, 'pointer', 'char *', name);
    scope.buffers.push({ name, size: String(scope.random.pick([4, 8, 12, 16])) });
  }
}

function addCursorParameter(scope) {
  parameter(scope, 'cursorPointer', 'char **', 'place');
  scope.cursors.push('(*place)');
}

function addStringPointerParameter(scope) {
  parameter(scope, 'stringPointer', 'const char **', 'word');
  scope.strings.push('(*word)');
}

/** For a helper that has no other buffer, and now and then for one that has. */
function addOwnArray(scope) {
  const { random } = scope;
  if (scope.buffers.length > 0 && random.chance(0.85)) return;
  const size = random.between(4, 32);
  const text = literal(scope, 4);
  const initializer = random.chance(0.7) ? `«; const char *ignored_» = ${text}«; INITIALLY(${text})»` : '';
  local(scope, 'own', `char own[${size}]« OFF_STACK»${initializer};`);
  scope.buffers.push(arrayNamed('own'));
}

function addArrays(scope) {
  const { random } = scope;
  for (const name of ['a', 'b'].slice(0, random.between(1, 2))) {
    const size = random.between(
      ...random.pick([
        [2, 12],
        [8, 24],
        [16, 64],
      ]),
    );
    const initializer = random.oneOf(
      [1, () => undefined],
      [2, () => random.pick(['""', '{ 0 }'])],
      [5, () => literal(scope, Math.min(size, 14))],
      [1, () => random.pick(["{ 'a', 'b' }", "{ [1] = 'x' }", "{ 'a' }"])],
    );
    const declaration = `char ${name}[${size}]`;
    const poison = hidden(` POISON(${name});`);
    local(scope, name, (initializer ? `${declaration} = ${initializer};` : `${declaration};${poison}`) + track(name));
    scope.buffers.push(arrayNamed(name));
  }
}

/** The size is `const`, so that it stays the true size. */
function addOutput(scope) {
  parameter(scope, 'buffer', 'char *', 'out', 'any_buffer()');
  parameter(scope, 'size', 'const size_t', 'size', 'room_of(out)');
  scope.buffers.push({ name: 'out', size: 'size' });
}

function addStringParameters(scope) {
  for (const name of ['s', 't'].slice(0, scope.random.between(1, 2))) {
    parameter(scope, 'string', 'const char *', name, 'any_string()');
    scope.strings.push(name);
  }
}

function addStringVariable(scope) {
  local(scope, 'w', `const char *w = ${literal(scope)};`);
  scope.strings.push('w');
}

function addReals(scope) {
  parameter(scope, 'real', scope.random.pick(['double', 'double', 'float']), 'd', 'any_real()');
  local(scope, 'e', `${scope.random.pick(['double', 'float'])} e = 1.5;`);
  scope.reals.push('d', 'e');
}

function addGlobals(scope) {
  const name = scope.random.pick(['shared_count', 'shared_count', 'counter']);
  scope.integers.push(name, name);
  scope.ints.push(name);
  scope.buffers.push(scope.random.chance(0.8) ? arrayNamed('shared_text') : { name: 'scratch', size: '24' });
  if (scope.random.chance(0.3)) scope.cursors.push('shared_cursor');
  if (scope.random.chance(0.3)) addMembers(scope, 'shared_record', 'shared_record.');
}

function addMembers(scope, record, prefix) {
  const { random } = scope;
  scope.records.push(record);
  scope.integers.push(`${prefix}count`, `${prefix}count`, prefix + random.pick(['bits', 'delta', 'small']));
  scope.ints.push(`${prefix}count`);
  scope.buffers.push(arrayNamed(prefix + random.pick(['name', 'name', 'tag'])));
  if (random.chance(0.3)) scope.strings.push(`${prefix}label`);
  if (random.chance(0.3)) scope.cursors.push(`${prefix}cursor`);
}

function addLocalRecord(scope) {
  const members = `.name = ${literal(scope, 11)}, .count = ${scope.random.between(0, 12)}, .label = "id", .cursor = a`;
  local(scope, 'r', `struct record r = { ${members} };${track('r.name', 'r.tag')}`);
  addMembers(scope, 'r', 'r.');
  if (scope.random.chance(0.7)) return;
  local(scope, 'alias', 'struct record *alias = &r;');
  addMembers(scope, '(*alias)', 'alias->');
}

function addRecordParameter(scope) {
  for (const name of ['given', 'other'].slice(0, scope.random.between(1, 2))) {
    parameter(scope, 'record', 'struct record *', name, 'any_record()');
    addMembers(scope, `(*${name})`, `${name}->`);
  }
}

function addUnion(scope) {
  local(scope, 'u', `union overlay u = { ${literal(scope, 7)} };${track('u.text')}`);
  scope.integers.push('u.word', 'u.half', 'u.first');
  scope.buffers.push(arrayNamed('u.text'));
}

function addNumbers(scope) {
  local(scope, 'v', `int v[4] = { ${scope.random.several(1, 4, () => constant(scope)).join(', ')} };`);
  scope.integers.push('v[?]', 'v[?]', 'v[1]');
  scope.ints.push('v[1]', 'v[0]');
}

function addRows(scope) {
  const size = scope.random.between(4, 16);
  const rows = `{ ${literal(scope, 3)}, ${literal(scope, size - 1)} }`;
  local(scope, 'rows', `char rows[2][${size}] = ${rows};${hidden(' TRACK_ROWS(rows);')}`);
  scope.buffers.push({ name: 'rows[?]', size: 'sizeof rows[0]' });
}

function addRecordArray(scope) {
  const entries = `{ .name = ${literal(scope, 11)}, .count = 2 }, { .name = ${literal(scope, 11)}, .count = 11 }`;
  local(scope, 'list', `struct record list[2] = { ${entries} };${track('list[0].name', 'list[1].name')}`);
  scope.integers.push('list[0].count', 'list[x & 1].count');
  scope.buffers.push({ name: 'list[?].name', size: 'sizeof list[0].name' });
}

function addAllocation(scope) {
  const size = scope.random.pick([String(scope.random.between(1, 30)), '((x & 15) + 4)']);
  const call = scope.random.pick([probed('malloc', 'capacity'), probed('calloc', 'capacity', 1)]);
  local(scope, 'capacity', `const size_t capacity = ${size};`);
  local(scope, 'h', `char *h = ${call}; if (!h) return 0;`);
  scope.buffers.push({ name: 'h', size: 'capacity' });
}

function addVariableLengthArray(scope) {
  const size = `(x & 15) + ${scope.random.between(1, 9)}`;
  local(scope, 'vla', `char vla[${size}];${hidden(' POISON(vla);')}${track('vla')}`);
  scope.buffers.push(arrayNamed('vla'));
}

function addStatics(scope) {
  local(scope, 'calls', 'static int calls = 1;');
  local(scope, 'cache', `static char cache[16] = "ab";${track('cache')}`);
  scope.integers.push('calls');
  scope.buffers.push(arrayNamed('cache'));
}

function addCursors(scope) {
  for (const name of ['p', 'q'].slice(0, scope.random.between(1, 2))) {
    local(scope, name, `char *${name} = ${scope.random.pick(scope.buffers).name.replace('?', '0')};`);
    scope.cursors.push(name);
  }
  if (scope.random.chance(0.8)) return;
  local(scope, 'pp', 'char **pp = &p;');
  scope.cursors.push('(*pp)');
}

function addIntPointerParameter(scope) {
  parameter(scope, 'intPointer', 'int *', 'result', 'any_int_pointer()');
  scope.integers.push('(*result)', '(*result)');
  scope.ints.push('(*result)');
}

function addIntPointer(scope) {
  local(scope, 'ip', `int *ip = &${scope.random.pick(scope.ints.length ? scope.ints : ['shared_count'])};`);
  scope.intPointers.push('ip');
  scope.integers.push('(*ip)', '(*ip)');
}
