// Statements that call the program's own functions.
import { advanced, buffer, condition, constant, integer, literal, pointer, real, string } from './expressions.js';
import { formatAndArguments } from './formats.js';
import { statementOf } from './lines.js';
import { helperCall } from './marks.js';

/** A recursive call is one to a helper that is not among the caller's own `helpers`, which come before it. */
export function callHelper(scope, place, helper) {
  const isRecursive = !scope.helpers.includes(helper);
  const line = usingResult(scope, place, helper, callOf(scope, helper, isRecursive));
  return statementOf(isRecursive ? `if (depth > 0) { ${line} }` : line);
}

/** `fixed` gives the arguments of some kinds. */
export function callOf(scope, helper, isRecursive, fixed = {}) {
  const { random } = scope;
  const { name, size } = buffer(scope);
  const skipped = random.chance(0.1) ? random.between(1, 3) : 0;
  const addressOf = (lvalues, otherwise) => random.pick(lvalues.length ? lvalues : [otherwise]);
  const passed = [];
  const passing = (argument, ...buffers) => {
    passed.push(...(buffers.length ? buffers : [argument]));
    return argument;
  };
  const alias = () => (random.chance(0.8) ? name : advanced(name, random.between(1, 2)));
  const argumentOf = {
    integer: () => (random.chance(0.5) ? constant(scope) : integer(scope, random.between(0, 1))),
    depth: () => (isRecursive ? 'depth - 1' : random.pick(['0', '1', '2', '3', 'x & 3'])),
    real: () => (scope.reals.length ? real(scope) : '99.5'),
    string: () => (random.chance(helper.aliasing) ? alias() : random.chance(0.4) ? literal(scope) : string(scope)),
    buffer: () => passing(skipped ? advanced(name, skipped) : name),
    size: () => (random.chance(0.85) ? `${size}${skipped ? ` - ${skipped}` : ''}` : `${size} ${random.pick('+-')} 1`),
    pointer: () => passing(random.chance(helper.aliasing + 0.2) ? alias() : pointer(scope)),
    intPointer: () => `&${addressOf(scope.ints, 'shared_count')}`,
    stringPointer: () => `&${addressOf(scope.strings, 'shared_record.label')}`,
    cursorPointer: () => `&${passing(addressOf(scope.cursors, 'shared_cursor'))}`,
    record: () => {
      const record = addressOf(scope.records, 'shared_record');
      return passing(`&${record}`, `${record}.name`, `${record}.tag`);
    },
    format: () => {
      const [format, ...values] = formatAndArguments(scope);
      return [
        format,
        ...(helper.takesFirst ? [helper.takesFirst === 'pointer' ? argumentOf.pointer() : '7'] : []),
        ...values,
      ];
    },
    rest: () => [],
    ...fixed,
  };
  const args = helper.parameters.flatMap(({ kind }) => argumentOf[kind]());
  const callee = helper.twin && random.chance(0.5) ? `(x & 1 ? ${helper.name} : ${helper.twin})` : helper.name;
  const role = helper.parameters.at(-1).kind !== 'rest' ? 'PLAIN' : helper.onlyPrints ? 'PURE_WRAPPER' : 'WRAPPER';
  return helperCall(`${callee}(${args.join(', ')})`, role, passed);
}

function usingResult(scope, place, { returns }, call) {
  const { random } = scope;
  const jump = random.pick(place.jumps);
  const assigned = (lvalues, otherwise) => {
    const target = random.pick(lvalues.length ? lvalues : [otherwise]);
    return `${target} = ${call};${random.chance(0.7) ? ` if (!${target}) ${scope.leave};` : ''}`;
  };
  if (returns === 'string') return assigned(scope.strings, 'get');
  if (returns === 'pointer') return assigned(scope.cursors, 'made');
  return random.oneOf(
    [2, () => `${call};`],
    [0.3, () => `if (${condition(scope, 0)}) ${call};`],
    [returns === 'integer' && 6, () => `${random.pick(scope.scalars)} ${random.pick(['=', '=', '=', '+='])} ${call};`],
    [
      returns === 'integer' && 3,
      () => `if (${call} ${random.pick(['<', '>', '==', '!='])} ${random.pick('0013')}) ${jump};`,
    ],
  );
}
