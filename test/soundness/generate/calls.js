// Statements that call the C library. Each gives one line of C.
import { advanced, amount, buffer, character, pointer, string, strlen, variable } from './expressions.js';
import { formatAndArguments } from './formats.js';
import { checked, probed } from './marks.js';

/** A destination with a bound that is right more often than not. */
export function boundedDestination(scope) {
  const { random } = scope;
  const { name, size } = buffer(scope);
  const offset = random.pick([variable(scope), strlen(name), random.between(1, 3)]);
  return random.oneOf(
    [5, () => [name, size]],
    [2, () => [name, `${size} - 1`]],
    [2, () => [advanced(name, offset), `${size} - ${offset}`]],
    [4, () => [pointer(scope), amount(scope)]],
  );
}

/** Drops an integer result, or stores it where later statements will use it. */
function usingResult(scope, call) {
  const { random } = scope;
  if (random.chance(0.6)) return `${call};`;
  return `n ${random.pick(['=', '+='])} ${call};`;
}

export function print(scope) {
  const { random } = scope;
  const format = formatAndArguments(scope);
  const cursor = random.pick(scope.cursors);
  return random.oneOf(
    [5, () => usingResult(scope, probed('sprintf', pointer(scope), ...format))],
    [5, () => usingResult(scope, probed('snprintf', ...boundedDestination(scope), ...format))],
    [1, () => usingResult(scope, probed('snprintf', 'NULL', 0, ...format))],
    [1, () => `${probed('sprintf', 'sink', ...format)};`],
    [scope.cursors.length && 3, () => `${cursor} += ${probed('sprintf', cursor, ...format)};`],
  );
}

export function copy(scope) {
  const { random } = scope;
  const source = string(scope);
  const { name, size } = buffer(scope);
  const count = () => random.pick([amount(scope), amount(scope), strlen(source), `${strlen(source)} + 1`]);
  const [destination, bound] = boundedDestination(scope);
  const fill = random.pick(['0', '0', character(scope), character(scope), variable(scope)]);
  const cursor = random.pick(scope.cursors);
  const call = random.oneOf(
    [4, () => probed('strcpy', pointer(scope), source)],
    [4, () => probed('strcat', pointer(scope), source)],
    [3, () => probed('strncpy', destination, source, bound)],
    [2, () => probed('strncat', pointer(scope), source, amount(scope))],
    [1, () => probed('strncat', name, source, `${size} - ${strlen(name)} - ${random.pick('011')}`)],
    [4, () => probed(random.pick(['memcpy', 'memcpy', 'memmove']), pointer(scope), source, count())],
    [3, () => probed('memset', destination, fill, bound)],
    [scope.cursors.length && 2, () => `${cursor} = ${probed('stpcpy', pointer(scope), source)}`],
    [scope.cursors.length && 0.5, () => `${cursor} = ${probed('stpncpy', destination, source, bound)}`],
    [scope.cursors.length && 0.5, () => `${cursor} = ${probed('mempcpy', pointer(scope), source, count())}`],
    [scope.cursors.length && 0.5, () => `${cursor} = ${probed(random.pick(['strcpy', 'strcat']), name, source)}`],
  );
  return `${call};`;
}

export function readInput(scope) {
  const { random } = scope;
  const [destination, bound] = boundedDestination(scope);
  const text = string(scope);
  const conversion = random.pick(['s', 's', '[a-z]', 'c']);
  const date = random.pick(['%H:%M', '%d', '%F', '%a %b', '%j%%', '%y%m', '%e', '%B']);
  return random.oneOf(
    [2, () => `${probed('fgets', destination, bound, 'stdin')};`],
    [2, () => `if (!${probed('fgets', destination, bound, 'stdin')}) ${scope.leave};`],
    [3, () => `n = ${probed('read', 0, destination, bound)};`],
    [3, () => usingResult(scope, probed('sscanf', text, `"%${random.between(1, 9)}${conversion}"`, pointer(scope)))],
    [scope.ints.length && 1, () => `sscanf(${checked('STRING', string(scope))}, "%3d", &${random.pick(scope.ints)});`],
    [1, () => `n = ${probed('strftime', destination, bound, `"${date}"`, 'gmtime(&(time_t){ x & 0x7fffffff })')};`],
  );
}

export function allocate(scope) {
  const { random } = scope;
  const cursor = random.pick(scope.cursors);
  const size = `${amount(scope)} + ${random.between(0, 9)}`;
  const call = random.oneOf(
    [4, () => probed('malloc', size)],
    [2, () => probed('calloc', size, random.between(1, 2))],
    [2, () => probed('strdup', string(scope))],
    [1, () => probed('strndup', string(scope), amount(scope))],
    [1, () => probed('realloc', cursor, size)],
  );
  return `${cursor} = ${call}; if (!${cursor}) ${scope.leave};`;
}

/** The output's length is the integer's magnitude, which shows its range far more sharply than its digits do. */
export const observeInteger = (value) => `«MEASURE_»snprintf(NULL, 0, "%*s", (int)${value}, "");`;

export const observeString = (text) => `${probed('snprintf', 'NULL', 0, '"%s"', text)};`;
