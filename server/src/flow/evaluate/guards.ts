// Evaluates a condition once, and gives the guard that its two edges share.

import type { FloatFormat } from '../../c/target.js';
import type { Binary, ComparisonOperator, Expression } from '../../c/tree.js';
import { type FloatRange, floatAtLeast, floatAtMost, negateFloat } from '../../ranges/floating.js';
import { subtract } from '../../ranges/linear.js';
import type { Reason } from '../../ranges/reason.js';
import { checkResultTest } from '../judge/overrun.js';
import type { State } from '../state/state.js';
import type { FloatValue, Value } from '../state/values.js';
import { comparisonTest, doubt, type Guard, negated, nonZeroTest, unknownGuard } from './conditions.js';
import { evaluate } from './expression.js';
import { comparePointers } from './pointers.js';

const COMPARISONS: ReadonlySet<string> = new Set(['<', '<=', '>', '>=', '==', '!=']);

export const isComparison = (operator: string): operator is ComparisonOperator => COMPARISONS.has(operator);

export function guardOf(state: State, condition: Expression): Guard {
  if (condition.kind === 'unary' && condition.operator === '!') return negated(guardOf(state, condition.operand));
  if (condition.kind === 'binary' && isComparison(condition.operator))
    return compare(state, condition, condition.operator);
  const isTest = condition.kind === 'conversion' && condition.type.kind === 'integer' && yieldsTruth(condition);
  return isTest ? guardOf(state, condition.operand) : nonZeroTest(evaluate(state, condition), condition);
}

function yieldsTruth({ type, operand }: Expression & { kind: 'conversion' }): boolean {
  return (
    (type.kind === 'integer' && type.rank === 'bool') || (operand.kind === 'binary' && isComparison(operand.operator))
  );
}

function compare(state: State, comparison: Binary, operator: ComparisonOperator): Guard {
  const [left, right] = [evaluate(state, comparison.left), evaluate(state, comparison.right)];
  if (left.kind === 'integer' && right.kind === 'integer' && [comparison.left, comparison.right].every(hasKnownType)) {
    checkResultTest(state, comparison, left, right);
    return comparisonTest(operator, subtract(left.linear, right.linear), comparison);
  }
  if (left.kind === 'pointer' && right.kind === 'pointer')
    return comparePointers(state, comparison, operator, left, right);
  const guard = unknownGuard(comparison);
  if (left.kind === 'floating' && right.kind === 'floating' && comparison.left.type.kind === 'floating') {
    const { format } = comparison.left.type;
    return {
      ...guard,
      refine: (edge, isSet) => refineFloats(edge, { operator, isSet, format, reason: guard.reason }, left, right),
    };
  }
  doubt(state, left);
  doubt(state, right);
  return guard;
}

const hasKnownType = (expression: Expression): boolean => expression.type.kind !== 'unknown';

interface FloatEdge {
  readonly operator: ComparisonOperator;
  readonly isSet: boolean;
  readonly format: FloatFormat;
  readonly reason: Reason;
}

function refineFloats(state: State, edge: FloatEdge, left: FloatValue, right: FloatValue): boolean {
  const { operator, isSet } = edge;
  const order = (small: FloatValue, large: FloatValue, isStrict: boolean, admitsNaN: boolean): boolean => {
    const limit = { isStrict, admitsNaN, format: edge.format, reason: edge.reason };
    if (small.magnitudeOf) {
      const between = (range: FloatRange) => {
        const capped = floatAtMost(range, { ...limit, bound: large.range });
        return capped && floatAtLeast(capped, { ...limit, bound: negateFloat(large.range) });
      };
      if (!refineCopies(state, small.magnitudeOf, between)) return false;
    }
    return (
      refineCopies(state, small, (range) => floatAtMost(range, { ...limit, bound: large.range })) &&
      refineCopies(state, large, (range) => floatAtLeast(range, { ...limit, bound: small.range }))
    );
  };
  if (operator === '==' || operator === '!=') {
    return isSet !== (operator === '==') || (order(left, right, false, false) && order(right, left, false, false));
  }
  const [small, large] = operator === '<' || operator === '<=' ? [left, right] : [right, left];
  const isStrict = operator === '<' || operator === '>';
  return isSet ? order(small, large, isStrict, false) : order(large, small, !isStrict, true);
}

/** Floats have no atoms, so a guard is applied to every variable and cell that holds the same number. */
function refineCopies(
  state: State,
  tested: FloatValue,
  refine: (range: FloatRange) => FloatRange | undefined,
): boolean {
  if (refine(tested.range) === undefined) return false;
  const isCopy = (value: Value | undefined): value is FloatValue =>
    value?.kind === 'floating' && value.identity === tested.identity;
  const refined = (value: FloatValue): FloatValue => ({
    ...value,
    range: refine(value.range) ?? value.range,
    printsAs: undefined,
  });
  state.values.forEach((value, slot) => {
    if (isCopy(value)) state.values.set(slot, refined(value));
  });
  state.memory.forEach((contents, object) => {
    if (!contents.cells.some((cell) => isCopy(cell.value))) return;
    const cells = contents.cells.map((cell) => (isCopy(cell.value) ? { ...cell, value: refined(cell.value) } : cell));
    state.memory.set(object, { ...contents, cells });
  });
  return true;
}
