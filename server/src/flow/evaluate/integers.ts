// C's integer arithmetic on linear expressions. Signed overflow is undefined, so it is taken not to happen; unsigned
// results and conversions wrap.
import { integerLimits, wrapInteger } from '../../c/basic-types.js';
import type { ArithmeticOperator } from '../../c/tree.js';
import { typeName } from '../../c/type-name.js';
import type { IntegerType } from '../../c/types.js';
import { sourceText } from '../../preprocess/locate.js';
import type { Span } from '../../preprocess/token.js';
import { divide, multiply, remainder, shiftLeft, shiftRight } from '../../ranges/arithmetic.js';
import { floorDivide, gcd, least } from '../../ranges/bigint.js';
import { bitwise } from '../../ranges/bitwise.js';
import { boxMax } from '../../ranges/bounds.js';
import {
  add,
  assumptionsOf,
  type Atom,
  constant,
  constantOf,
  divideExactly,
  fresh,
  isCarried,
  keyOf,
  type Linear,
  plus,
  scale,
  stride,
  subtract,
} from '../../ranges/linear.js';
import {
  contains,
  evidence,
  isStrong,
  type Limits,
  type Range,
  settled,
  solveFor,
  stated,
  unstated,
  within,
} from '../../ranges/range.js';
import { because, type Reason } from '../../ranges/reason.js';
import type { State } from '../state/state.js';
import { derived, isNarrow, textOf } from '../state/unknowns.js';
import { integer } from '../state/values.js';

/** Up to this, a quotient is kept in relation to what was divided. */
const MAX_DIVISOR = 64n;

export interface Operation {
  readonly state: State;
  readonly type: IntegerType;
  readonly at: Span;
}

export function arithmetic(operation: Operation, operator: ArithmeticOperator, left: Linear, right: Linear): Linear {
  const { knowledge } = operation.state;
  const [a, b] = [knowledge.resolve(left), knowledge.resolve(right)];
  const result = linearResult(operation, operator, a, b) ?? nonlinearResult(operation, operator, a, b);
  return operation.type.signed && result.terms.length > 0 ? result : wrapped(operation, result, undefined);
}

/** The exact result, if that is linear. */
export function linearResult(
  { state, type }: Operation,
  operator: ArithmeticOperator,
  a: Linear,
  b: Linear,
): Linear | undefined {
  if (operator === '+') return add(a, b);
  if (operator === '-') return subtract(a, b);
  const [x, y] = [constantOf(a), state.knowledge.valueOf(b)];
  if (operator === '*' && x !== undefined) return scale(b, x);
  if (y === undefined) return undefined;
  if (operator === '*') return scale(a, y);
  if (operator === '<<' && y >= 0n && y < type.bits)
    return x === undefined && type.signed ? undefined : scale(a, 1n << y);
  return operator === '/' && y !== 0n ? divideExactly(a, y) : undefined;
}

function nonlinearResult(operation: Operation, operator: ArithmeticOperator, a: Linear, b: Linear): Linear {
  const { state, type, at } = operation;
  const limits = integerLimits(type);
  const x = within(state.knowledge.rangeOf(a), limits);
  const y =
    operator === '<<' || operator === '>>'
      ? shiftCount(state.knowledge.rangeOf(b), type)
      : within(state.knowledge.rangeOf(b), limits);
  if (leavesUnchanged(operator, x, y)) return a;
  const reason = because('operation', at, () => `'${sourceText(at)}' limits it`);
  const exact = rangeOfResult(operator, x, y, reason) ?? unstated(limits.min, limits.max);
  if (exact.min === exact.max) return constant(exact.min);
  const isWrapping = !contains(limits, exact) && (!type.signed || operator === '<<');
  const range = isWrapping
    ? settled(limits.min, limits.max, undefined, inside(exact.high, limits))
    : within(exact, limits);
  const operands = operator === '*' && (a.terms[0]?.atom.id ?? 0) > (b.terms[0]?.atom.id ?? 0) ? [b, a] : [a, b];
  const traits = { label: () => `(${sourceText(at)})`, assumptions: assumptionsOf(a, b) };
  const result = derived(
    state,
    { ...traits, operation: `${operator} ${type.bits} ${type.signed}`, operands, limits },
    range,
  );
  state.analysis.trail?.note(integer(result), { kind: 'arithmetic', operator, type }, [integer(a), integer(b)], at);
  if (x.min >= 0n) relateToOperands(state, operator, result, a, b, y);
  if (x.min >= 0n && y.min === y.max) relateParts(state, operator, result, a, y.min);
  return result;
}

const inside = (bound: Range['high'], limits: Limits): Range['high'] =>
  bound && bound.value >= limits.min && bound.value <= limits.max ? bound : undefined;

/** A count outside the width is undefined, and the width is no evidence that the count reaches it. */
function shiftCount(count: Range, type: IntegerType): Range {
  const limits = { min: 0n, max: BigInt(type.bits - 1) };
  return { ...within(count, limits), low: inside(count.low, limits), high: inside(count.high, limits) };
}

function leavesUnchanged(operator: ArithmeticOperator, x: Range, y: Range): boolean {
  if (operator === '%') return x.min >= 0n && x.max < y.min;
  const isLowMask = y.min === y.max && (y.min & (y.min + 1n)) === 0n;
  return operator === '&' && isLowMask && x.min >= 0n && x.max <= y.min;
}

function rangeOfResult(operator: ArithmeticOperator, x: Range, y: Range, reason: Reason): Range | undefined {
  switch (operator) {
    case '*':
      return multiply(x, y);
    case '/':
      return divide(x, y);
    case '%':
      return remainder(x, y, reason);
    case '<<':
      return shiftLeft(x, y);
    case '>>': {
      // A shift that leaves one byte takes that byte out, as a mask would.
      const shifted = shiftRight(x, y);
      const takesByte = shifted.high === undefined && y.min === y.max && shifted.min >= 0n && shifted.max <= 255n;
      return takesByte ? stated(shifted.min, shifted.max, reason) : shifted;
    }
    case '&':
    case '|':
    case '^':
      return bitwise(operator, x, y, reason);
    default:
      return undefined;
  }
}

/** What sizes are computed with: `(size - 1) / 2` and `(n + 7) & ~7`. `a` is not negative. */
function relateToOperands(
  { knowledge }: State,
  operator: ArithmeticOperator,
  result: Linear,
  a: Linear,
  b: Linear,
  y: Range,
): void {
  const fixed = y.min === y.max ? y.min : undefined;
  const divisor = operator === '/' ? fixed : operator === '>>' && fixed !== undefined ? 1n << fixed : undefined;
  if (divisor !== undefined && divisor > 1n && divisor <= MAX_DIVISOR) {
    knowledge.assumeNonNegative({ linear: subtract(a, scale(result, divisor)), reason: undefined, isEvidence: true });
    knowledge.relate(a, plus(scale(result, divisor), divisor - 1n));
  } else if (operator === '%' && fixed === undefined && y.min >= 0n) knowledge.relate(plus(result, 1n), b);
  else if (operator === '&' && fixed !== undefined) {
    const cleared = fixed < 0n ? ~fixed : BigInt.asUintN(32, ~fixed);
    if (
      cleared >= 4096n ||
      (cleared & (cleared + 1n)) !== 0n ||
      (fixed > 0n && knowledge.rangeOf(a).max > (fixed | cleared))
    )
      return;
    knowledge.relate(result, a);
    knowledge.relate(a, plus(result, cleared));
  }
}

/** Where `n % 8` is not 0, `n / 8` is one less than the limit on `n` alone would allow. */
function relateParts(
  { analysis, knowledge }: State,
  operator: ArithmeticOperator,
  part: Linear,
  whole: Linear,
  by: bigint,
): void {
  const isLowMask = operator === '&' && (by & (by + 1n)) === 0n;
  const isQuotient = operator === '/' || operator === '>>';
  const divisor = operator === '>>' ? 1n << by : isLowMask ? by + 1n : isQuotient || operator === '%' ? by : 0n;
  if (divisor < 2n || divisor > MAX_DIVISOR) return;
  const key = `${keyOf(whole)} ${divisor}`;
  const parts = { ...analysis.divisions.get(key), [isQuotient ? 'quotient' : 'remainder']: part };
  analysis.divisions.set(key, parts);
  if (!parts.quotient || !parts.remainder) return;
  const linear = subtract(whole, add(scale(parts.quotient, divisor), parts.remainder));
  knowledge.assumeNonNegative({ linear, reason: undefined, isEvidence: true });
}

/** Converts to the operation's type. `from` is the operand's type in a conversion, and undefined in arithmetic. */
export function wrapped(operation: Operation, value: Linear, from: IntegerType | undefined): Linear {
  const { state, type } = operation;
  const limits = integerLimits(type);
  if (from && contains(limits, integerLimits(from))) return value;
  const linear = state.knowledge.resolve(value);
  if (linear.terms.length === 0) return constant(wrapInteger(linear.constant, type));
  const whole = state.knowledge.rangeOf(linear);
  const range = from ? within(whole, integerLimits(from)) : whole;
  if (range.min >= limits.min && (range.max <= limits.max || isModestLength(operation, linear))) return linear;
  const modulus = 1n << BigInt(type.bits);
  const turns = floorDivide(range.min - limits.min, modulus);
  if (turns === floorDivide(range.max - limits.min, modulus)) return plus(linear, -turns * modulus);
  const isCounting = !from && !type.signed && isCarried(linear) && range.max - linear.constant <= limits.max;
  const steps = isCounting ? wrappedInSteps(operation, linear, range) : undefined;
  if (steps) return steps;
  const wraps = { value: linear, modulus, isUnintended: !isNarrow(state.analysis, type) };
  const traits = {
    operation: `wrap ${type.bits} ${type.signed}`,
    operands: [linear],
    limits,
    wraps,
    label: textOf(operation.at),
  };
  const result = derived(state, traits, wrappedRange(operation, range, from));
  state.analysis.trail?.note(integer(result), { kind: 'wrap', type, from }, [integer(linear)], operation.at);
  return result;
}

/** An unsigned counter that goes up by 4 is a multiple of 4 even if it wraps around. */
function wrappedInSteps(operation: Operation, linear: Linear, range: Range): Linear | undefined {
  const { state, type } = operation;
  const whole = 1n << BigInt(type.bits);
  const step = gcd(gcd(stride(linear), linear.constant), whole);
  const value = divideExactly(linear, step);
  if (step === 1n || value === undefined) return undefined;
  const modulus = whole / step;
  const traits = {
    operation: `wrap at ${modulus}`,
    operands: [value],
    limits: { min: 0n, max: modulus - 1n },
    wraps: { value, modulus, isUnintended: !isNarrow(state.analysis, type) },
  };
  return scale(derived(state, traits, solveFor(wrappedRange(operation, range, undefined), step, 0n)), step);
}

/** No string is so long that `strlen(a) + strlen(b) + 1` or `int n = strlen(s)` wraps. */
function isModestLength({ state, type }: Operation, linear: Linear): boolean {
  return !isNarrow(state.analysis, type) && modestMax(state, linear) <= integerLimits(type).max;
}

export function modestMax({ knowledge, analysis }: State, linear: Linear): bigint {
  const modest = 1n << BigInt(analysis.types.int.bits - 6);
  const rangeOfAtom = (atom: Atom): Range => {
    const range = knowledge.rangeOfAtom(atom);
    return atom.isLength && range.min < modest ? unstated(range.min, least(range.max, modest)) : range;
  };
  return boxMax(linear, { constraints: [], rangeOfAtom });
}

function wrappedRange({ state, type, at }: Operation, source: Range, from: IntegerType | undefined): Range {
  const limits = integerLimits(type);
  const reason = because('type', at, () => `it is converted to '${typeName(type)}'`);
  if (isNarrow(state.analysis, type)) return stated(limits.min, limits.max, reason);
  const { low } = source;
  // A negative `char` does become huge. A `size_t` that only may go below zero is usually guarded out of sight.
  const isMeant = from !== undefined && (type.bits <= state.analysis.types.int.bits || low?.reason?.kind === 'type');
  if (isMeant && !type.signed && isStrong(low) && low.value < 0n) {
    return settled(
      limits.min,
      limits.max,
      inside(source.high, limits) && evidence(0n, reason),
      evidence(limits.max, low.reason),
    );
  }
  return settled(limits.min, limits.max, inside(low, limits), inside(source.high, limits));
}

/** Any number at all, for an operation on something unknown. */
export function anyInteger({ type, at }: Pick<Operation, 'type' | 'at'>): Linear {
  const { min, max } = integerLimits(type);
  return fresh(unstated(min, max), { label: textOf(at) });
}
