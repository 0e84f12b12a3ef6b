// Evaluates an expression on one path. Its hoisted parts have been computed already.
import { constantValue } from '../../c/constant.js';
import { promoted } from '../../c/conversions.js';
import type {
  ArithmeticOperator,
  Assignment,
  Binary,
  Expression,
  FloatingConstant,
  Increment,
  SizeOf,
  Unary,
} from '../../c/tree.js';
import type { CType } from '../../c/types.js';
import { withoutConversions } from '../../c/walk.js';
import { sourceText } from '../../preprocess/locate.js';
import type { Span } from '../../preprocess/token.js';
import {
  finiteQuotients,
  floatArithmetic,
  floatConstant,
  isWide,
  negateFloat,
  rounded,
} from '../../ranges/floating.js';
import { constant, ONE, ZERO } from '../../ranges/linear.js';
import { because } from '../../ranges/reason.js';
import { checkOffset } from '../judge/overrun.js';
import { observeProbe } from '../judge/probe.js';
import { load } from '../memory/load.js';
import { store } from '../memory/store.js';
import { withShortSums } from '../state/shorten.js';
import type { State } from '../state/state.js';
import { anyValue } from '../state/unknowns.js';
import { floating, integer, onlyPlace, type Place, UNKNOWN, type Value } from '../state/values.js';
import { checkStore } from './character-stores.js';
import { doubt, truthValue } from './conditions.js';
import { convertValue } from './convert.js';
import { guardOf, isComparison } from './guards.js';
import { arithmetic } from './integers.js';
import { addressOf, declaredAt, locationOf } from './locations.js';
import { advance, subtractPointers } from './pointers.js';

export function evaluate(state: State, expression: Expression): Value {
  state.analysis.spend(1);
  const value = valueOf(state, expression) ?? unknown(state, expression);
  if (state.analysis.probe) observeProbe(state, expression, value);
  return value;
}

const unknown = (state: State, at: Expression): Value => anyValue(state.analysis, at.type, at, undefined);

function valueOf(state: State, expression: Expression): Value | undefined {
  switch (expression.kind) {
    case 'integer':
      return integer(expression.value);
    case 'floating':
      return floatLiteral(expression);
    case 'variable':
    case 'member':
    case 'dereference':
    case 'compound-literal':
      return reference(state, expression).read();
    case 'address':
      return addressOf(state, expression.operand);
    case 'conversion':
      return convertValue(
        state,
        evaluate(state, expression.operand),
        expression.operand.type,
        expression.type,
        expression,
      );
    case 'unary':
      return unary(state, expression);
    case 'binary':
      return binary(state, expression);
    case 'assignment':
      return assign(state, expression);
    case 'increment':
      return increment(state, expression);
    case 'sizeof':
      return sizeOfOperand(state, expression);
    case 'opaque':
      for (const operand of expression.operands) handOver(state, operand);
      return undefined;
    case 'string':
    case 'function':
      return UNKNOWN;
    default: {
      // A static initializer has no blocks to compute its hoisted parts, but they are constant.
      const folded = state.values.has(expression) ? undefined : constantValue(expression);
      return folded === undefined ? state.values.get(expression) : integer(folded);
    }
  }
}

/** An operand of something that is not understood. */
function handOver(state: State, operand: Expression): void {
  const value = evaluate(state, operand);
  state.escape(value);
  doubt(state, value);
  if (value.kind === 'list') reference(state, withoutConversions(operand)).write(UNKNOWN);
}

function floatLiteral({ value, exact, type }: FloatingConstant): Value {
  if (type.kind !== 'floating' || !isWide(type.format) || exact === undefined) return floating(floatConstant(value));
  return { ...floating(rounded({ ...floatConstant(value), isWhole: false }, type.format)), exact };
}

/** Something that can be read and assigned, whose address has been worked out once. */
export interface Reference {
  /** Narrower than the expression's own for a bit-field. */
  readonly type: CType;
  /** Undefined for a variable that no pointer can reach. */
  readonly places?: readonly Place[];
  read(): Value;
  write(value: Value, source?: Expression): void;
}

export function reference(state: State, expression: Expression): Reference {
  const { type } = expression;
  if (expression.kind === 'variable' && state.analysis.routine.isRegister(expression.variable)) {
    const { variable } = expression;
    const read = (): Value => {
      const value = type.isVolatile ? undefined : state.values.get(variable);
      if (value && (value.kind !== 'unknown' || type.kind === 'unknown')) return value;
      const made = unknown(state, expression);
      if (value) state.values.set(variable, made);
      return made;
    };
    const write = (value: Value): void => {
      if (type.isVolatile) state.escape(value);
      state.values.set(variable, withShortSums(state, value));
    };
    return { type, read, write };
  }
  const location = locationOf(state, expression);
  if (expression.kind === 'dereference') checkOffset(state, location.places, expression, undefined);
  return {
    type: location.type,
    places: location.places,
    read: () => load(state, location, declaredAt(expression)),
    write: (value, source) => store(state, location, withShortSums(state, value), source),
  };
}

/** Notes where a constant was set, as it has no atom to carry a reason. */
export function withOrigin(value: Value, at: Span): Value {
  if (value.kind !== 'integer' || value.linear.terms.length > 0 || value.origin) return value;
  const origin = because('constant', at, () => `it can be ${sourceText(at)}`);
  return { kind: 'integer', linear: value.linear, origin, overrun: value.overrun };
}

function assign(state: State, expression: Assignment): Value {
  const { target, compound } = expression;
  const operand = evaluate(state, expression.value);
  const place = reference(state, target);
  if (place.places) checkStore(state, expression, place.places);
  if (compound === undefined) {
    const value =
      place.type === target.type ? operand : convertValue(state, operand, target.type, place.type, expression);
    place.write(withOrigin(value, expression.value), expression.value);
    return value;
  }
  return update(state, expression, place, compound, { value: operand, type: expression.value.type }).after;
}

function increment(state: State, expression: Increment): Value {
  const { target, step, isPostfix } = expression;
  const type = promoted(target.type, state.analysis.target);
  const one =
    type.kind === 'floating'
      ? { value: floating(floatConstant(1)), type }
      : { value: integer(ONE), type: state.analysis.types.int };
  const { before, after } = update(
    state,
    expression,
    reference(state, target),
    { operator: step > 0 ? '+' : '-', type },
    one,
  );
  return isPostfix ? before : after;
}

interface Operand {
  readonly value: Value;
  readonly type: CType;
}

function update(
  state: State,
  at: Expression,
  place: Reference,
  how: NonNullable<Assignment['compound']>,
  operand: Operand,
) {
  const before = place.read();
  const left = { value: convertValue(state, before, place.type, how.type, at), type: how.type };
  const result =
    operate(state, how.operator, left, operand, how.type, at) ?? anyValue(state.analysis, how.type, at, undefined);
  const converted = convertValue(state, result, how.type, place.type, at);
  const isSet = converted.kind === 'integer' && converted.linear.terms.length === 0;
  const after = isSet
    ? { ...converted, origin: because('constant', at, () => `'${sourceText(at)}' brings it there`) }
    : converted;
  place.write(after);
  return { before, after };
}

function unary(state: State, expression: Unary): Value | undefined {
  const { operator, type } = expression;
  if (operator === '!') return truthValue(state, guardOf(state, expression));
  const value = evaluate(state, expression.operand);
  if (value.kind === 'floating') {
    const exact = value.exact && { numerator: -value.exact.numerator, denominator: value.exact.denominator };
    return { ...floating(negateFloat(value.range)), exact: exact?.numerator === 0n ? undefined : exact };
  }
  if (value.kind !== 'integer' || type.kind !== 'integer') return undefined;
  return integer(
    arithmetic({ state, type, at: expression }, '-', operator === '-' ? ZERO : constant(-1n), value.linear),
  );
}

function binary(state: State, expression: Binary): Value | undefined {
  const { operator } = expression;
  if (isComparison(operator)) return truthValue(state, guardOf(state, expression));
  const [left, right] = [evaluate(state, expression.left), evaluate(state, expression.right)];
  if (left.kind === 'pointer' && right.kind === 'pointer') return subtractPointers(state, expression, left, right);
  const operands = [
    { value: left, type: expression.left.type },
    { value: right, type: expression.right.type },
  ] as const;
  return operate(state, operator, ...operands, expression.type, expression);
}

function operate(
  state: State,
  operator: ArithmeticOperator,
  left: Operand,
  right: Operand,
  type: CType,
  at: Span,
): Value | undefined {
  const [a, b] = [left.value, right.value];
  if (a.kind === 'pointer' && type.kind === 'pointer') {
    return advance(state, a, type, right.type.kind === 'integer' ? b : UNKNOWN, operator === '-' ? -1n : 1n, at);
  }
  if (a.kind === 'integer' && b.kind === 'integer' && type.kind === 'integer') {
    const overrun = operator === '+' || operator === '-' ? (a.overrun ?? b.overrun) : undefined;
    const linear = arithmetic({ state, type, at }, operator, a.linear, b.linear);
    return { kind: 'integer', linear, origin: linear.terms.length === 0 ? (a.origin ?? b.origin) : undefined, overrun };
  }
  const isFloatOperator = operator === '+' || operator === '-' || operator === '*' || operator === '/';
  if (a.kind === 'floating' && b.kind === 'floating' && type.kind === 'floating' && isFloatOperator) {
    const printsAs = operator === '/' ? finiteQuotients(a.range, b.range, type.format) : undefined;
    return { ...floating({ ...floatArithmetic(operator, a.range, b.range, type.format) }), printsAs };
  }
  for (const value of [a, b]) {
    state.escape(value);
    doubt(state, value);
  }
  return undefined;
}

function sizeOfOperand(state: State, { value, operand }: SizeOf): Value | undefined {
  if (value !== undefined) return integer(value);
  const array =
    operand?.kind === 'variable' && operand.type.kind === 'array' ? state.values.get(operand.variable) : undefined;
  const size = array && onlyPlace(array)?.object.size;
  return size && integer(size);
}
