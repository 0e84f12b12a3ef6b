// What a function knows on entry when nothing is known of its caller.
import { sizeOf } from '../../c/layout.js';
import { isWideCharacter } from '../../c/pointer-types.js';
import type { Expression, FunctionBody, Variable } from '../../c/tree.js';
import type { CType } from '../../c/types.js';
import { forEachExpression, withoutConversions } from '../../c/walk.js';
import { libraryFunction } from '../../libc/lookup.js';
import { constant, fresh, type Linear, scale } from '../../ranges/linear.js';
import { store } from '../memory/store.js';
import { BLANK_CONTENTS } from '../state/contents.js';
import { newObject } from '../state/objects.js';
import type { State } from '../state/state.js';
import { anyValue, EITHER } from '../state/unknowns.js';
import { pointerTo, startOf, type Value } from '../state/values.js';
import { variableObject } from './declare.js';

export function bindUnknownArguments(state: State, body: FunctionBody): void {
  const numbers = new Map<Variable, Value>();
  for (const parameter of body.parameters) {
    if (parameter.type.kind !== 'pointer')
      numbers.set(parameter, anyValue(state.analysis, parameter.type, parameter.nameSpan, parameter.nameSpan));
  }
  body.parameters.forEach((parameter, index) => {
    const isList = parameter.type.kind === 'unknown' && parameter.type.alias?.endsWith('va_list') === true;
    const value: Value = isList
      ? { kind: 'list', items: undefined }
      : (numbers.get(parameter) ?? pointerArgument(state, body, index, numbers));
    state.analysis.trail?.note(value, { kind: 'argument', index }, [], parameter.nameSpan);
    bindParameter(state, parameter, value);
  });
}

function bindParameter(state: State, parameter: Variable, value: Value): void {
  if (state.analysis.routine.isRegister(parameter)) {
    state.values.set(parameter, value);
    return;
  }
  const object = variableObject(state.analysis, parameter);
  state.memory.set(object, { ...BLANK_CONTENTS, isBlank: value.kind !== 'unknown' && value.kind !== 'record' });
  if (value.kind !== 'unknown')
    store(state, { places: [startOf(object)], type: parameter.type, member: undefined, at: parameter.nameSpan }, value);
}

function pointerArgument(
  state: State,
  body: FunctionBody,
  index: number,
  numbers: ReadonlyMap<Variable, Value>,
): Value {
  const variable = body.parameters[index];
  if (variable?.type.kind !== 'pointer') throw new Error('not a pointer parameter');
  const { to } = variable.type;
  const count = elementCount(state, body, index, numbers);
  const element = to.kind === 'void' ? 1 : sizeOf(to);
  const size = count && element !== undefined ? scale(count.linear, BigInt(element)) : undefined;
  const origin =
    size && count
      ? ({ kind: 'parameter', variable, isPresumed: count.isPresumed } as const)
      : ({ kind: 'unknown' } as const);
  const isNonstring = variable.attributes.nonstring ?? variable.parameter?.attributes.nonstring;
  const isArgv =
    (variable.name === 'argv' || (body.symbol.name === 'main' && index > 0)) && to.kind === 'pointer' && isText(to.to);
  // Old code leaves `const` out. A summary may take it as read, since each caller checks that the text stays as it is.
  const { trail, plan } = state.analysis;
  const isConstText = isText(to) && (to.isConst === true || (trail !== undefined && plan.isCopiedFrom(variable)));
  const traits = { size, isParameter: true, isConstText, holdsOutsideStrings: isArgv };
  const object = newObject('outside', origin, () => variable.name, {
    ...traits,
    nonstring: isNonstring ? variable.nameSpan : undefined,
  });
  return pointerTo(startOf(object), fresh(EITHER));
}

export const isText = (type: CType): boolean =>
  type.kind === 'integer' && (type.name === 'char' || isWideCharacter(type));

function elementCount(
  state: State,
  body: FunctionBody,
  index: number,
  numbers: ReadonlyMap<Variable, Value>,
): { linear: Linear; isPresumed: boolean } | undefined {
  const [pointer, next] = [body.parameters[index], body.parameters[index + 1]];
  const sized = (variable: Variable | undefined, isPresumed: boolean) => {
    const value = variable && numbers.get(variable);
    return value?.kind === 'integer' ? { linear: value.linear, isPresumed } : undefined;
  };
  const access = body.symbol.attributes.access?.find((each) => each.pointer === index)?.size;
  if (access !== undefined) return sized(body.parameters[access], false);
  const declared = pointer?.parameter?.declaredArray;
  const isCharacters = pointer?.type.kind === 'pointer' && isText(pointer.type.to);
  if (declared?.type.length && (declared.isStatic || (isCharacters && declared.type.length > 1))) {
    return { linear: constant(declared.type.length), isPresumed: !declared.isStatic };
  }
  const length = declared?.type.lengthExpression && withoutConversions(declared.type.lengthExpression);
  if (length?.kind === 'variable')
    return sized(
      body.parameters.find((each) => each.name === length.variable.name),
      false,
    );
  if (pointer?.type.kind !== 'pointer' || !isCharacters || pointer.type.to.isConst || next?.type.kind !== 'integer')
    return undefined;
  return isSizeOf(state, body, pointer, next) ? sized(next, true) : undefined;
}

const isSizeName = (name: string): boolean =>
  /(size|sz|siz|cap|capacity|room|space|avail)$|^(buf|buffer|out|dst|dest)_?len$/i.test(name);

/**
 * `(char *out, size_t n)` may mean an array of `n` or a string of length `n`. It is the array if the name says so or
 * the function uses it so, unless it touches `out[n]`.
 */
function isSizeOf({ analysis }: State, body: FunctionBody, pointer: Variable, size: Variable): boolean {
  const is = (expression: Expression | undefined, variable: Variable): boolean => {
    const inner = expression && withoutConversions(expression);
    return inner?.kind === 'variable' && inner.variable === variable;
  };
  const isLess = (expression: Expression | undefined): boolean => {
    const inner = expression && withoutConversions(expression);
    return inner?.kind === 'binary' && inner.operator === '-' && is(inner.left, size);
  };
  let [isUsedSo, isRefuted] = [isSizeName(size.name), false];
  forEachExpression(body.body, (expression) => {
    if (
      expression.kind === 'dereference' &&
      expression.pointer.kind === 'binary' &&
      is(expression.pointer.left, pointer)
    ) {
      isRefuted ||= is(expression.pointer.right, size);
    }
    if (expression.kind !== 'call' || expression.callee.kind !== 'function' || !is(expression.arguments[0], pointer))
      return;
    const model = libraryFunction(expression.callee.symbol.name, analysis.options.wrappers)?.model;
    const isBoundSecond =
      model?.kind === 'format-time' ||
      (model?.kind === 'print' && model.bound !== undefined) ||
      (model?.kind === 'input' && model.terminates);
    const isBoundThird = model?.kind === 'copy-padded' || (model?.kind === 'copy-string' && model.bound === 'result');
    const bound = isBoundSecond ? expression.arguments[1] : isBoundThird ? expression.arguments[2] : undefined;
    isUsedSo ||= is(bound, size) || (model?.kind === 'copy-padded' && isLess(bound));
  });
  return isUsedSo && !isRefuted && !countsAnother(body, pointer, size);
}

/** In `for (i = 0; i < size; i++) sprintf(out + 2 * i, "%02x", in[i])`, it is the size of `in`. */
function countsAnother({ body }: FunctionBody, pointer: Variable, size: Variable): boolean {
  const variableOf = (expression: Expression): Variable | undefined => {
    const inner = withoutConversions(expression);
    return inner.kind === 'variable' ? inner.variable : undefined;
  };
  const counters = new Set<Variable | undefined>();
  const indexed = new Set<Variable | undefined>();
  forEachExpression(body, (expression) => {
    if (expression.kind !== 'binary') return;
    const [left, right] = [variableOf(expression.left), variableOf(expression.right)];
    if (expression.operator === '<' && right === size) counters.add(left);
    if (expression.operator === '+' && right && counters.has(right) && left?.type.kind === 'pointer') indexed.add(left);
  });
  return indexed.size > 0 && !indexed.has(pointer);
}
