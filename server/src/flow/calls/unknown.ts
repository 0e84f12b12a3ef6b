// A call with no summary. It may change what it is given and whatever unknown code can reach.
import { isPointerToConst } from '../../c/pointer-types.js';
import type { FunctionSymbol } from '../../c/tree.js';
import type { FunctionType } from '../../c/types.js';
import { bitOf } from '../../summaries/sketch.js';
import { doubt } from '../evaluate/conditions.js';
import { isText } from '../evaluate/parameters.js';
import { noteHazard } from '../judge/hazards.js';
import { bufferAt } from '../judge/quantities.js';
import { pointsToCharacters } from '../library/copy.js';
import type { CallSite } from '../library/site.js';
import { forgetExposed, forgetPointee } from '../memory/forget.js';
import { inputAt, probablyText } from '../memory/load.js';
import { readText } from '../memory/strings.js';
import { staleMark, withRuns } from '../state/contents.js';
import { arrayStart } from '../state/objects.js';
import type { State } from '../state/state.js';
import { anyValue } from '../state/unknowns.js';
import { type Argument, onlyPlace, type Place, placesOf, type Value } from '../state/values.js';

/** Such functions often end the program or jump away without being declared to. */
const ENDING_NAME = /(^|_|[a-z](?=[A-Z]))(die|fatal|panic|abort|exit|bail|throw|usage|assert|croak|fail$)|error$/i;

export function runUnknownCall(
  site: CallSite,
  type: FunctionType | undefined,
  symbol: FunctionSymbol | undefined,
): Value {
  const { state, call } = site;
  const attributes = symbol?.attributes ?? {};
  const isDeclared = symbol?.isDeclared ?? type !== undefined;
  const traits = symbol && site.state.analysis.plan.setting.traitsOf(symbol.name);
  site.given.forEach((argument, index) => {
    const parameter = isDeclared ? type?.parameters[index] : undefined;
    const isPrinted = parameter === undefined && attributes.format?.family.includes('printf') === true;
    const isReadOnly = attributes.access?.some((each) => each.pointer === index && each.mode === 'read_only') === true;
    if (isPrinted || isReadOnly || attributes.pure || isPointerToConst(parameter?.type)) {
      if (call.type.kind === 'pointer' || call.type.kind === 'record') state.escape(argument.value);
    } else
      handOver(
        site,
        argument,
        parameter !== undefined && (traits === undefined || (traits.written & bitOf(index)) !== 0),
      );
    if (site.result === 'used') doubtInput(state, argument.value);
    // A name that nothing declares may be a macro from a missing header, such as an assertion.
    if (!isDeclared) doubt(state, argument.value);
  });
  if (!attributes.pure && attributes.formatArgument === undefined) forgetExposed(state);
  doubtIfEnding(state, site);
  const message = attributes.formatArgument === undefined ? undefined : site.given[attributes.formatArgument];
  return (message && probablyText(state, message.value, call)) ?? anyValue(state.analysis, call.type, call, call);
}

/** A function that is given bytes from outside, and whose result is used, may be what checks them. */
function doubtInput(state: State, value: Value): void {
  doubt(state, value, 'input');
  for (const place of placesOf(value)) {
    const contents = state.memory.get(place.object);
    if (contents && inputAt(state, place))
      state.memory.set(place.object, { ...contents, runs: [staleMark(place.offset), ...contents.runs] });
  }
}

export function doubtIfEnding(state: State, { result, name }: CallSite): void {
  if (result !== 'used' && ENDING_NAME.test(name)) state.doubts++;
}

/** Only a parameter that is declared writable, and not seen to be only read, is evidence that the array gets filled. */
function handOver({ state }: CallSite, argument: Argument, isFilled: boolean): void {
  state.escape(argument.value);
  for (const place of placesOf(argument.value)) {
    if (place.object.isReadOnly || (place.object.isConstText && !isFilled)) continue;
    const isCharacters =
      pointsToCharacters(argument, 1) || pointsToCharacters(argument, state.analysis.target.wcharSize);
    forgetPointee(state, place, isFilled && isCharacters);
    if (!isFilled && isCharacters) markStale(state, place);
  }
}

export function markStale(state: State, place: Place): void {
  const { object } = place;
  if (!object.isReadOnly && !object.isConstText)
    state.memory.set(object, withRuns(state.knowledge, state.contentsOf(object), [staleMark(arrayStart(place))]));
}

export function checkStringArguments(site: CallSite, type: FunctionType): void {
  type.parameters.forEach((parameter, index) => {
    const argument = site.given[index];
    const isString = parameter.type.kind === 'pointer' && isPointerToConst(parameter.type) && isText(parameter.type.to);
    if (argument && isString && !parameter.attributes.nonstring) checkTerminated(site, argument, type, index);
  });
}

/** A `const char *` with no length beside it is a string. Other causes than these may be fixed-width tags. */
function checkTerminated(site: CallSite, { expression, value }: Argument, type: FunctionType, index: number): void {
  const { state, call } = site;
  const place = onlyPlace(value);
  const hasLength = type.parameters[index + 1]?.type.kind === 'integer';
  if (
    place === undefined ||
    hasLength ||
    !state.memory.get(place.object)?.runs.some((run) => run.cause?.kind === 'call')
  )
    return;
  const { cause } = readText({ state: state.copy(), unit: 1, at: expression }, value);
  if (cause?.kind !== 'call' || cause.name.startsWith('mem')) return;
  noteHazard(state, expression, {
    kind: 'unterminated',
    use: { call, argument: expression },
    buffer: bufferAt(state, place),
    isCertain: false,
    cause,
  });
}
