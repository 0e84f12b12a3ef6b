// Wrappers of `vsnprintf`. All that starts, copies, uses and ends a `va_list` is one statement, so that reducing a
// program cannot leave a list that is used before its start.
import { boundedDestination } from './calls.js';
import { advanced, buffer, literal, pointer, strlen } from './expressions.js';
import { callOf } from './helper-calls.js';
import { statementOf } from './lines.js';
import { probed } from './marks.js';
import { noise } from './statements.js';

const FORMAT = { name: 'format', kind: 'format', text: 'const char *format' };

/** With a `listTaker`, the wrapper passes its list on to that. It may first take one argument for itself. */
export function makeVariadic(helper, listTaker = undefined) {
  const { random, locals } = helper.scope;
  helper.parameters.push(FORMAT, { name: '...', kind: 'rest', text: '...' });
  helper.takesFirst = random.oneOf([12, () => undefined], [1, () => 'integer'], [1, () => 'pointer']);
  helper.listTaker = listTaker;
  locals.push({ name: 'ap', text: 'va_list ap;' }, { name: 'again', text: 'va_list again;' });
}

export function takeList(helper) {
  helper.parameters.push(FORMAT, { name: 'ap', kind: 'list', text: 'va_list ap' });
  helper.scope.locals.push({ name: 'again', text: 'va_list again;' });
  helper.isCallable = false;
  return helper;
}

export const listTakerBody = ({ scope }) => ({ body: [statementOf(...printing(scope, COPYING))], ending: 'return n;' });

export function wrapperBody({ scope, takesFirst, listTaker, returns }) {
  const { random } = scope;
  const first = { integer: ['n = va_arg(ap, int);'], pointer: ['put = va_arg(ap, char *);'] }[takesFirst] ?? [];
  const start = ['va_start(ap, format);', ...first];
  const restarting = (measure) => [measure('ap'), 'va_end(ap);', ...start];
  const passOn = () => [`n = ${callOf(scope, listTaker, false, { format: () => 'format', list: () => 'ap' })};`];
  const work = listTaker ? passOn() : printing(scope, random.pick([COPYING, restarting]));
  const body = [
    statementOf(...start, ...work, 'va_end(ap);'),
    ...(takesFirst === 'pointer' ? [statementOf(`${probed('strcpy', 'put', literal(scope, 5))};`)] : []),
    ...between(scope),
  ];
  const endings = { nothing: 'return;', integer: 'return n;', pointer: `return made ? made : ${buffer(scope).name};` };
  return { body, ending: endings[returns] };
}

const COPYING = (measure) => ['va_copy(again, ap);', measure('again'), 'va_end(again);'];

const between = (scope) => noise(scope, { depth: 0, jumps: [probed('exit', 1)] }, 0.15);

/** The parts of a statement that uses up `ap`. `keepingList(measure)` gives lines that measure and leave it unused. */
function printing(scope, keepingList) {
  const { random } = scope;
  const { name, size } = buffer(scope);
  const print = (to, bound) =>
    `n = ${bound ? probed('vsnprintf', to, bound, 'format', 'ap') : probed('vsprintf', to, 'format', 'ap')};`;
  const measure = (list) => `n = ${probed('vsnprintf', 'NULL', 0, 'format', list)};`;
  const steps = (...lines) => [...lines.map((line) => statementOf(line)), ...between(scope)];
  const slack = () => random.pick(['', ' + 1', ' + 1', ' + 1']);
  const allocate = `made = ${probed('malloc', `n${slack()}`)}; if (!made) ${probed('exit', 1)};`;
  const refuse = `if (n ${random.pick(['>=', '>=', '>'])} ${size}) ${probed('exit', 1)};`;
  const prefix = `k = ${random.pick([strlen(name), probed('sprintf', name, '"[%d] "', '(int)(x & 15)')])};`;
  return random.oneOf(
    [4, () => [steps(), print(...boundedDestination(scope))]],
    [3, () => [steps(), print(pointer(scope))]],
    [2, () => [steps(prefix), print(advanced(name, 'k'), random.pick([`${size} - k`, `${size} - k`, size, '']))]],
    [3, () => [...keepingList(measure), steps(allocate), print('made', random.pick(['', `n${slack()}`]))]],
    [2, () => [...keepingList(measure), steps(refuse), print(name)]],
  );
}
