// The functions that a program's entry calls, directly or through each other.
import {
  amount,
  condition,
  constant,
  INTEGER_TYPES,
  integer,
  length,
  literal,
  pointer,
  string,
  strlen,
  tableEntry,
} from './expressions.js';
import { callHelper } from './helper-calls.js';
import { mentioned, statementLines, statementOf, wordsOf } from './lines.js';
import { probed } from './marks.js';
import { createScope } from './scope.js';
import { needsOfShuffle, shuffleBody } from './shuffles.js';
import { block, noise, writing } from './statements.js';
import { listTakerBody, makeVariadic, takeList, wrapperBody } from './variadic.js';

const TYPES = { nothing: 'void ', string: 'const char *', pointer: 'char *' };
const FAILURES = { nothing: 'return', integer: 'return -1', string: 'return "?"', pointer: 'return NULL' };
const EXIT = probed('exit', 1);

/** Gives the helpers, and the `roots` among them that no other calls. */
export function generateHelpers(random, count) {
  const helpers = [];
  const add = (...shape) => {
    helpers.push(declare(random, helpers, ...shape));
    return helpers.at(-1);
  };
  const anyResult = () => random.pick(['nothing', 'nothing', 'integer', 'integer', 'integer', 'string', 'pointer']);
  while (helpers.length < count) {
    const previous = helpers.at(-1);
    random.oneOf(
      [previous ? 8 : 5, () => add(generalBody, anyResult())],
      [
        previous ? 6 : 7,
        () => add(shuffleBody, random.pick(['nothing', 'string', ...Array(4).fill('integer')]), needsOfShuffle(random)),
      ],
      [!previous && 1.2, () => add(allocatorBody, 'pointer', ['string'])],
      [!previous && 1.2, () => add(chooserBody, 'string')],
      [1.5, () => makeVariadic(add(wrapperBody, random.pick(['nothing', 'integer', 'integer', 'pointer'])))],
      [
        1,
        () => {
          const listTaker = takeList(add(listTakerBody, 'integer'));
          makeVariadic(add(wrapperBody, random.pick(['nothing', 'integer'])), listTaker);
        },
      ],
      [previous?.define === generalBody && 0.7, () => helpers.push(twinOf(previous, helpers))],
    );
  }
  const roots = new Set(helpers.filter(({ isCallable }) => isCallable));
  for (const helper of helpers)
    helper.scope.helpers = helpers.slice(0, helper.index).filter(({ isCallable }) => isCallable);
  return { functions: helpers.map((helper) => define(helper, helpers, roots)), roots: [...roots] };
}

function declare(random, earlier, define, returns, needs = []) {
  const scope = createScope(random, 'helper', new Set(needs));
  scope.leave = random.chance(0.85) ? FAILURES[returns] : EXIT;
  return {
    name: `helper@_${earlier.length}`,
    index: earlier.length,
    type: TYPES[returns] ?? `${random.pick(['int', random.pick(INTEGER_TYPES)])} `,
    returns,
    parameters: scope.parameters,
    file: random.between(0, 1),
    prefersStatic: random.chance(0.5),
    isCallable: true,
    aliasing: define === shuffleBody ? 0.5 : 0.08, // how often arguments are the same buffer
    scope,
    define,
  };
}

/** Another body for the same prototype, so that a call may go through a pointer to either. */
function twinOf(original, earlier) {
  original.twin = `helper@_${earlier.length}`;
  return {
    ...original,
    name: original.twin,
    index: earlier.length,
    twin: undefined,
    isCallable: false,
    scope: { ...original.scope },
  };
}

function define(helper, all, roots) {
  const { scope } = helper;
  const { random } = scope;
  const hasDepth = ({ parameters }) => parameters.some(({ kind }) => kind === 'depth');
  const cycle = hasDepth(helper) ? all.slice(helper.index).filter((each) => each.isCallable && hasDepth(each)) : [];
  const below = scope.helpers.at(-1);
  const callees = [
    ...(below && [generalBody, shuffleBody].includes(helper.define) && random.chance(0.8) ? [below] : []),
    ...cycle,
  ];
  if (helper.isCallable && callees.includes(below)) roots.delete(below);
  const { body, ending } = helper.define(helper);
  for (const callee of callees) {
    body.splice(random.pick([0, body.length]), 0, callHelper(scope, placeIn(helper), callee));
  }
  helper.onlyPrints = onlyPrints(helper, body);
  if (!hasDepth(helper) && helper.isCallable && !helper.twin) helper.parameters = usedParameters(helper, body, ending);
  const { name, type, returns, parameters, file, prefersStatic } = helper;
  return { name, type, returns, parameters, file, prefersStatic, locals: scope.locals, body, ending };
}

/** Each argument is one more way for a run to end early. Those of recursions and twins are settled before their bodies. */
function usedParameters({ parameters, scope }, body, ending) {
  const text = [...statementLines(body), ending].join('\n');
  const used = new Set([
    'x',
    '...',
    ...wordsOf(text),
    ...mentioned(scope.locals, text).flatMap(({ text }) => wordsOf(text)),
  ]);
  if (used.has('out') || used.has('size')) used.add('out').add('size');
  return parameters.filter(({ name }) => used.has(name));
}

/** `explain` gives the `output` of a helper's gravest write, which is known only where there is just one. */
function onlyPrints({ listTaker }, body) {
  const writes = statementLines(body)
    .join('\n')
    .match(/STORE\(|CALL\(|PROBE_»(?!exit|malloc|vsnprintf\(NULL)|memset|memmove|strtok|sscanf|\^=|-= 'a'/g);
  return writes?.length === 1 && (listTaker?.onlyPrints ?? true);
}

const placeIn = (helper) => ({ depth: 1, jumps: [helper.scope.leave, resultOf(helper)] });

function resultOf({ scope, returns }) {
  const { random } = scope;
  if (returns === 'nothing') return 'return';
  if (returns === 'string') return `return ${string(scope)}`;
  if (returns === 'pointer') return `return ${pointer(scope)}`;
  return `return ${random.pick([integer(scope), integer(scope, 0), length(scope), constant(scope), 'n'])}`;
}

function generalBody(helper) {
  const { scope } = helper;
  const { random } = scope;
  const place = placeIn(helper);
  const guard = random.chance(0.3) ? [statementOf(`if (${condition(scope, 0)}) ${random.pick(place.jumps)};`)] : [];
  const work = random.oneOf(
    [6, () => [...noise(scope, place, 0.2), ...writing(scope, { ...place, depth: 0 }), ...noise(scope, place, 0.2)]],
    [3, () => block(scope, place, 1, 2)],
    [2, () => []],
  );
  return { body: [...guard, ...work, ...outputs(scope)], ending: `${resultOf(helper)};` };
}

/** Assignments to some of the out-parameters. */
function outputs(scope) {
  const { random } = scope;
  const assignments = {
    intPointer: (name) => `*${name} ${random.pick(['=', '=', '+='])} ${random.pick([amount(scope), length(scope)])};`,
    stringPointer: (name) => `*${name} = ${string(scope)};`,
    cursorPointer: (name) => `*${name} = ${random.chance(0.6) ? pointer(scope) : probed('calloc', amount(scope), 1)};`,
    record: (name) => `${name}->${random.chance(0.5) ? `count = ${amount(scope)}` : `label = ${literal(scope)}`};`,
  };
  return scope.parameters
    .filter(({ kind }) => kind in assignments && random.chance(0.6))
    .map(({ kind, name }) => statementOf(assignments[kind](name)));
}

function allocatorBody(helper) {
  const { scope } = helper;
  const { random } = scope;
  const slack = random.pick(['', ' + 1', ' + 1', ' + 2']);
  const [call, ...filling] = random.oneOf(
    [3, () => [probed('malloc', `x${slack}`)]],
    [2, () => [probed('calloc', 'x', random.between(1, 3))]],
    [1, () => [probed('realloc', 'NULL', `x${slack}`)]],
    [1, () => [probed('strdup', 's')]],
    [2, () => [probed('malloc', `${strlen('s')}${slack}`), probed('strcpy', 'made', 's')]],
    [2, () => [probed('malloc', `${strlen('s')} + 1${slack}`), probed('sprintf', 'made', '"%s/"', 's')]],
  );
  const body = [
    ...noise(scope, placeIn(helper), 0.2),
    statementOf(`made = ${call}; if (!made) ${random.pick([EXIT, scope.leave])};`),
    ...filling.map((line) => statementOf(`${line};`)),
    ...(random.chance(0.15) ? [statementOf(random.pick(['keep_text(made);', 'shared_cursor = made;']))] : []),
  ];
  return { body, ending: 'return made;' };
}

function chooserBody({ scope }) {
  const { random } = scope;
  const choice = () =>
    `return ${random.oneOf([12, () => literal(scope)], [2, () => tableEntry(scope)], [1, () => 'NULL'])};`;
  const body = random.chance(0.5)
    ? [statementOf('switch (x) {', ...random.several(1, 6, (_, index) => `case ${index}: ${choice()}`), '}')]
    : random.several(1, 4, () => statementOf(`if (${condition(scope, 0)}) ${choice()}`));
  return { body, ending: choice() };
}
