// Loops that build a string by hand. Each joins a way of writing, a way of reading, what one trip stores, and a
// guard that tests room for the right number of bytes, for too few, or for none.
import { observeInteger, observeString } from './calls.js';
import {
  advanced,
  amount,
  buffer,
  byteAt,
  character,
  distance,
  literal,
  string,
  strlen,
  tableEntry,
} from './expressions.js';
import { branchOf, statementOf, TICK } from './lines.js';
import { checked, probed, storeAndAdvance, storeAt, storeThrough } from './marks.js';

const NUL = "'\\0'";

const lines = (...texts) => texts.map((text) => statementOf(`${text};`));

/** `noise(...jumps)` gives other statements to put in between, mostly none. */
export function buildString(scope, noise) {
  const { random } = scope;
  const target = buffer(scope);
  return random.oneOf(
    [12, () => transcribe(scope, writerOf(scope, target), noise)],
    [2, () => pad(scope, writerOf(scope, target), noise)],
    [2, () => digits(scope, writerOf(scope, target), noise)],
    [2, () => transcribe(scope, allocatingWriter(scope), noise)],
    [2, () => transcribe(scope, growingWriter(scope), noise)],
    [2, () => copyInStep(scope, target, noise)],
    [2, () => reverse(scope, target, noise)],
    [3, () => join(scope, target, noise)],
  );
}

/**
 * A writer has statements to `start`, `store`, `print` and `terminate`, a test for whether it `hasRoom` for so many
 * bytes, and expressions for its `text` and for how much of that is `used`.
 */
function writerOf(scope, target) {
  return scope.random.pick([byIndex, byIndex, byPointer, byPointer, byCountdown])(scope, target);
}

function byIndex({ random }, { name, size }) {
  return {
    text: name,
    used: 'k',
    start: lines(`k = ${random.chance(0.8) ? 0 : strlen(name)}`),
    store: (value) =>
      random.chance(0.8) ? lines(storeAt(name, 'k++', value)) : lines(storeAt(name, 'k', value), 'k++'),
    print: (...format) => lines(`k += ${probed('sprintf', advanced(name, 'k'), ...format)}`),
    hasRoom: (count) =>
      random.pick([`k + ${count} <= ${size}`, `k < ${size} - ${count - 1}`, `${size} - k >= ${count}`]),
    terminate: lines(storeAt(name, 'k', NUL)),
  };
}

function byPointer({ random }, { name, size }) {
  const hasEnd = random.chance(0.5);
  const left = distance('end', 'put');
  const tests = (count) =>
    hasEnd
      ? [`${left} >= ${count}`, checked('RELATED', `put < ${advanced('end', 1 - count)}`, 'put', 'end')]
      : [
          `${distance('put', name)} + ${count} <= ${size}`,
          checked(
            'RELATED',
            `put ${random.pick(['<', '<', '!='])} ${advanced(name, `(${size} - ${count - 1})`)}`,
            'put',
            name,
          ),
        ];
  return {
    text: name,
    used: distance('put', name),
    start: lines(
      `put = ${random.chance(0.8) ? name : advanced(name, strlen(name))}`,
      ...(hasEnd ? [`end = ${advanced(name, size)}`] : []),
    ),
    store: (value) => lines(storeAndAdvance('put', value)),
    print: (...format) => lines(`put += ${probed('sprintf', 'put', ...format)}`),
    hasRoom: (count) => random.pick(tests(count)),
    terminate: lines(storeThrough('put', NUL)),
  };
}

function byCountdown(scope, target) {
  return {
    ...byPointer(scope, target),
    start: lines(`put = ${target.name}`, `left = ${target.size}`),
    store: (value) => lines(storeAndAdvance('put', value), 'left--'),
    print: (...format) => lines(`c = ${probed('sprintf', 'put', ...format)}`, 'put += c; left -= c'),
    hasRoom: (count) => `left >= ${count}`,
  };
}

const allocation = (scope, call) => `made = ${call}; if (!made) ${scope.leave}`;

/** Its size follows from the length of its `source`, so it needs no guard if the factor is right. */
function allocatingWriter(scope) {
  const { random } = scope;
  const source = string(scope);
  const writer = random.pick([byIndex, byPointer])(scope, { name: 'made', size: 'left' });
  const size = `left = ${strlen(source)} * ${random.pick([1, 2, 2, 3])} + ${random.pick([0, 1, 1, 2])}`;
  const start = [...lines(size, allocation(scope, probed('calloc', 'left', 1))), ...writer.start];
  return { ...writer, start, source };
}

function growingWriter(scope) {
  const { random } = scope;
  const writer = byIndex(scope, { name: 'made', size: 'left' });
  const growth = random.pick(['left *= 2', `left += ${random.between(1, 8)}`, `left = k + ${random.between(1, 4)}`]);
  return {
    ...writer,
    start: lines(`left = ${random.between(1, 8)}`, allocation(scope, probed('malloc', 'left')), 'k = 0'),
    grow: lines(growth, allocation(scope, probed('realloc', 'made', 'left'))),
  };
}

/** A reader has statements to `start`, the loop's `test` and `step`, and the present `byte`. */
function readerOf(scope, source = undefined) {
  const { random } = scope;
  const text = source ?? string(scope);
  const indexed = { start: lines('j = 0'), step: 'j++', byte: byteAt(text, 'j') };
  const byte = checked('INITIALISED', checked('AT', '*get', 'get'));
  const until = (value) => (random.chance(0.25) ? `${value} && ${value} != ${character(scope)}` : value);
  const input = { start: [], test: `(c = ${probed('getchar')}) != EOF && c != '\\n'`, step: '', byte: 'c' };
  return random.oneOf(
    [4, () => ({ ...indexed, test: until(indexed.byte) })],
    [4, () => ({ start: lines(`get = ${text}`), test: until(byte), step: 'get++', byte })],
    [2, () => ({ ...indexed, test: `j ${random.pick(['<', '<', '<='])} ${strlen(text)}` })],
    [!source && 1, () => ({ ...indexed, test: `j < ${amount(scope)}` })],
    [!source && 1, () => input],
  );
}

/** What one trip does with a byte, and the most that it stores. */
function tripOf(scope, { store, print }, byte) {
  const { random } = scope;
  const isSpecial = `${byte} == ${character(scope)}`;
  const hex = (nibble) => `"0123456789abcdef"[${nibble} & 15]`;
  const spelled = () => [...store("'%'"), ...store("'2'"), ...store("'0'")];
  return random.oneOf(
    [5, () => [1, store(byte)]],
    [1, () => [1, store(`toupper((unsigned char)${byte})`)]],
    [0.5, () => [1, store(`${isSpecial} ? ${random.pick([NUL, "'_'"])} : ${byte}`)]],
    [0.5, () => [1, store(`${byte} ${random.pick(['-', '^', '&'])} ${random.pick(["'a'", '8'])}`)]],
    [2, () => [1, [statementOf(`if (${isSpecial}) continue;`), ...store(byte)]]],
    [3, () => [2, [branchOf(`if (${isSpecial}) {`, store("'\\\\'"), '}'), ...store(byte)]]],
    [2, () => [3, [branchOf(`if (${isSpecial}) {`, spelled(), '} else {', store(byte), '}')]]],
    [1, () => [2, [...store(hex(`${byte} >> 4`)), ...store(hex(byte))]]],
    [1, () => [2, print('"%02x"', `(unsigned char)${byte}`)]],
  );
}

/** The loop, with its guard. A right one leaves room for the `most` that a trip stores, and for the NUL. */
function guardedLoop(scope, writer, { test, step }, most, trip, noise) {
  const { random } = scope;
  const hasRoom = writer.hasRoom(Math.max(1, most + random.pick([1, 1, 1, 0, 0, -1, 2])));
  const body = [...noise('break', 'continue'), ...trip, ...noise('break')];
  const loop = (condition, statements) => statementOf(`for (; ${condition}; ${step}) {${TICK}`, statements, '}');
  if (writer.grow) return loop(test, [branchOf(`if (!(${hasRoom})) {`, writer.grow, '}'), ...body]);
  return random.oneOf(
    [4, () => loop(`${test} && ${hasRoom}`, body)],
    [
      2,
      () => loop(test, [statementOf(`if (!(${hasRoom})) ${random.pick(['break', 'break', scope.leave])};`), ...body]),
    ],
    [0.5, () => loop(test, [...body, statementOf(`if (!(${hasRoom})) break;`)])],
    [1, () => loop(test, [branchOf(`if (${hasRoom}) {`, body, '}')])],
    [writer.source ? 20 : 2, () => loop(test, body)],
  );
}

function finish(scope, writer, noise) {
  const { random } = scope;
  return [
    ...(random.chance(0.15) ? writer.store(character(scope)) : []),
    ...noise(),
    ...(random.chance(0.9) ? writer.terminate : []),
    statementOf(observeInteger(writer.used)),
    statementOf(observeString(writer.text)),
  ];
}

/** Copies, filters, escapes or encodes. */
function transcribe(scope, writer, noise) {
  const reader = readerOf(scope, writer.source);
  const [most, trip] = tripOf(scope, writer, reader.byte);
  return [
    ...writer.start,
    ...reader.start,
    ...(scope.random.chance(0.15) ? writer.store(character(scope)) : []),
    guardedLoop(scope, writer, reader, most, trip, noise),
    ...finish(scope, writer, noise),
  ];
}

function pad(scope, writer, noise) {
  const { random } = scope;
  const test = `${writer.used} ${random.pick(['<', '<', '<='])} ${random.pick([amount(scope), random.between(2, 90)])}`;
  const loop = guardedLoop(scope, writer, { test, step: '' }, 1, writer.store(character(scope)), noise);
  return [...writer.start, loop, ...finish(scope, writer, noise)];
}

function digits(scope, writer, noise) {
  const number = scope.random.pick(scope.scalars);
  const base = scope.random.pick([2, 8, 10, 10]);
  const reader = { test: number, step: `${number} /= ${base}` };
  const loop = guardedLoop(scope, writer, reader, 1, writer.store(`'0' + ${number} % ${base}`), noise);
  return [...writer.start, loop, ...finish(scope, writer, noise)];
}

/** One counter serves both strings, or the store is the loop's test. */
function copyInStep(scope, { name, size }, noise) {
  const { random } = scope;
  const source = string(scope);
  const next = checked('INITIALISED', checked('AT', '*get++', 'get'));
  const limit = random.pick(['', ` && k < ${size}`, ` && k < ${size} - 1`, ` && k + 1 < ${size}`]);
  const copy = random.oneOf(
    [
      3,
      () => [
        statementOf(
          `for (k = 0; ${byteAt(source, 'k')}${limit}; k++) {${TICK}`,
          [...lines(storeAt(name, 'k', byteAt(source, 'k'))), ...noise('break')],
          '}',
        ),
        ...lines(storeAt(name, 'k', NUL)),
      ],
    ],
    [
      2,
      () => [
        ...lines(`put = ${name}`, `get = ${source}`),
        statementOf(`while ((${storeAndAdvance('put', next)})) {${TICK}`, noise('break'), '}'),
        statementOf(observeInteger(distance('put', name))),
      ],
    ],
  );
  return [...copy, statementOf(observeString(name))];
}

function reverse(scope, { name, size }, noise) {
  const { random } = scope;
  const source = string(scope);
  const counting = (test, ...body) =>
    statementOf(`for (j = 0; ${test}; j++) {${TICK}`, [...lines(...body), ...noise('break')], '}');
  const mirror = `k - j${random.pick([' - 1', ' - 1', ' - 1', ''])}`;
  const mirrored = () => [
    ...lines(`k = ${strlen(source)}`, `if (k ${random.pick(['>=', '>=', '>'])} ${size}) ${scope.leave}`),
    counting(
      'j < k',
      storeAt(
        name,
        ...random.pick([
          ['j', byteAt(source, mirror)],
          [mirror, byteAt(source, 'j')],
        ]),
      ),
    ),
    ...lines(storeAt(name, 'k', NUL)),
  ];
  const inPlace = () => [
    ...lines(`k = ${strlen(name)}`),
    counting(
      'j < k / 2',
      `c = ${byteAt(name, 'j')}`,
      storeAt(name, 'j', byteAt(name, mirror)),
      storeAt(name, mirror, 'c'),
    ),
  ];
  const fromTheEnd = () => [
    ...lines(`k = ${size}${random.pick([' - 1', ' - 1', ''])}`, storeAt(name, 'k', NUL)),
    counting(`j < ${amount(scope)}${random.pick(['', ' && k > 0'])}`, storeAt(name, '--k', character(scope))),
    statementOf(observeString(advanced(name, 'k'))),
  ];
  return [...random.pick([mirrored, inPlace, fromTheEnd])(), statementOf(observeString(name))];
}

/** Appends with the library, trip after trip. */
function join(scope, { name, size }, noise) {
  const { random } = scope;
  const item = random.pick([string(scope), literal(scope, 4), tableEntry(scope), 'names[j & 3]', 'labels[j & 3]']);
  const test = random.pick([`j < ${amount(scope)}`, `j < ${random.between(2, 100)}`, `${probed('getchar')} != EOF`]);
  const slack = random.pick([0, 1, 1, 2, 2]);
  const guard = (used) =>
    random.chance(0.7) ? lines(`if (${used} + ${strlen(item)} + ${slack} > ${size}) break`) : [];
  const end = advanced(name, 'k');
  const trip = random.oneOf(
    [
      3,
      () => [...guard(strlen(name)), ...lines(probed('strcat', name, item), `if (j) ${probed('strcat', name, '","')}`)],
    ],
    [1, () => lines(probed('strncat', name, item, `${size} - ${strlen(name)} - ${random.pick('011')}`))],
    [2, () => [...guard('k'), ...lines(`k += ${probed('sprintf', end, '"%s,"', item)}`)]],
    [2, () => [...guard('k'), ...lines(`k += ${probed('snprintf', end, `${size} - k`, '"%s,"', item)}`)]],
    [1, () => [...guard('k'), ...lines(probed('memcpy', end, item, `${strlen(item)} + 1`), `k += ${strlen(item)}`)]],
  );
  return [
    ...lines('k = 0', ...(random.chance(0.8) ? [storeAt(name, 0, NUL)] : [])),
    statementOf(`for (j = 0; ${test}; j++) {${TICK}`, [...trip, ...noise('break', 'continue')], '}'),
    statementOf(observeString(name)),
  ];
}
