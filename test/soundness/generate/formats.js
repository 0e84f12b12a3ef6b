import { amount, integer, real, string } from './expressions.js';

const LENGTHS = [
  ['', 'int', 'unsigned'],
  ['', 'int', 'unsigned'],
  ['', 'int', 'unsigned'],
  ['hh', 'int', 'int'],
  ['h', 'int', 'int'],
  ['l', 'long', 'unsigned long'],
  ['ll', 'long long', 'unsigned long long'],
  ['z', 'ssize_t', 'size_t'],
];

/** A `printf` format and its arguments, as a list of C expressions. */
export function formatAndArguments(scope) {
  const { random } = scope;
  const pieces = random.several(1, random.pick([1, 2, 3]), () => piece(scope));
  const text = pieces.map(({ text }) => text).join('');
  const format = random.chance(0.05) ? `${random.pick(scope.scalars)} > 3 ? "${text}" : "[${text}]"` : `"${text}"`;
  return [format, ...pieces.flatMap(({ args }) => args)];
}

function piece(scope) {
  const { random } = scope;
  return random.oneOf(
    [2, () => ({ text: random.pick([':', '/', ', ', 'id=', '%%']), args: [] })],
    [5, () => integerDirective(scope)],
    [5, () => stringDirective(scope)],
    [0.7, () => ({ text: '%c', args: [`(int)${integer(scope)}`] })],
    [scope.reals.length && 8, () => realDirective(scope)],
  );
}

const NOTHING = { text: '', args: [] };

/** A width, or after `prefix` a precision. */
function field(scope, prefix, probability) {
  const { random } = scope;
  if (!random.chance(probability)) return NOTHING;
  if (random.chance(0.75)) return { text: `${prefix}${random.between(prefix ? 0 : 1, 8)}`, args: [] };
  return { text: `${prefix}*`, args: [`(int)${amount(scope)}`] };
}

function directive(scope, flags, precision, conversion, argument) {
  const flag = scope.random.chance(0.25) ? scope.random.pick(flags) : '';
  const width = field(scope, '', 0.2);
  return {
    text: `%${flag}${width.text}${precision.text}${conversion}`,
    args: [...width.args, ...precision.args, argument],
  };
}

function integerDirective(scope) {
  const [length, signed, unsigned] = scope.random.pick(LENGTHS);
  const conversion = scope.random.pick('dddiuuxXo');
  const isSigned = 'di'.includes(conversion);
  const flags = isSigned ? '+ 0-' : conversion === 'u' ? '0-' : '#0-';
  const argument = `(${isSigned ? signed : unsigned})${integer(scope)}`;
  return directive(scope, flags, field(scope, '.', 0.12), length + conversion, argument);
}

function realDirective(scope) {
  return directive(scope, '+ #0', field(scope, '.', 0.8), scope.random.pick('ffffgea'), real(scope));
}

function stringDirective(scope) {
  return directive(scope, '-', field(scope, '.', 0.3), 's', string(scope));
}
