// Turns a test into what it says of atoms on each of its two edges.
import type { ComparisonOperator } from '../../c/tree.js';
import { sourceText } from '../../preprocess/locate.js';
import type { Span } from '../../preprocess/token.js';
import { type Condition, fresh, type Linear, ONE, plus, scale, type Test, ZERO } from '../../ranges/linear.js';
import { evidence, isStrong, stated } from '../../ranges/range.js';
import { because, type Reason, type ReasonKind } from '../../ranges/reason.js';
import type { State } from '../state/state.js';
import { integer, type Value } from '../state/values.js';

export interface Guard extends Test {
  /** For what atoms cannot express. Gives false if the edge cannot be taken. */
  readonly refine?: ((state: State, isSet: boolean) => boolean) | undefined;
}

export const guardReason = (at: Span): Reason => because('guard', at, () => `the test '${sourceText(at)}' limits it`);

export const unknownGuard = (at: Span): Guard => ({ whenSet: [], whenClear: [], reason: guardReason(at) });

/** The guard for `difference OP 0`. */
export function comparisonTest(operator: ComparisonOperator, difference: Linear, at: Span): Guard {
  const atLeast = (linear: Linear, least: bigint): Condition[] => [{ linear: plus(linear, -least), is: 'nonnegative' }];
  const reason = guardReason(at);
  if (operator === '==' || operator === '!=') {
    const guard: Guard = {
      whenSet: [{ linear: difference, is: 'zero' }],
      whenClear: [{ linear: difference, is: 'nonzero' }],
      reason,
    };
    return operator === '==' ? guard : negated(guard);
  }
  const excess = operator === '>' || operator === '>=' ? difference : scale(difference, -1n);
  const margin = operator === '>' || operator === '<' ? 1n : 0n;
  return { whenSet: atLeast(excess, margin), whenClear: atLeast(scale(excess, -1n), 1n - margin), reason };
}

export function nonZeroTest(value: Value, at: Span): Guard {
  if (value.kind === 'integer') return comparisonTest('!=', value.linear, at);
  return value.kind === 'pointer' ? comparisonTest('!=', value.isSet, at) : unknownGuard(at);
}

export function negated({ whenSet, whenClear, reason, refine }: Guard): Guard {
  return {
    whenSet: whenClear,
    whenClear: whenSet,
    reason,
    refine: refine && ((state, isSet) => refine(state, !isSet)),
  };
}

/** Takes one edge of a guard. Gives false if no run does. */
export function pass(state: State, guard: Guard, isSet: boolean): boolean {
  for (const condition of isSet ? guard.whenSet : guard.whenClear) {
    state.analysis.spend(condition.linear.terms.length * (2 + state.knowledge.constraints.length));
    if (condition.is === 'nonnegative') doubtIfLimitUnknown(state, condition.linear);
    if (!state.knowledge.assume(condition, guard.reason)) return false;
    if (state.knowledge.hasOverflowed) state.doubts++;
    state.knowledge.hasOverflowed = false;
  }
  return guard.refine?.(state, isSet) ?? true;
}

/** A guard that is kept as 0 or 1, to be taken when that number is tested. */
export function truthValue(state: State, guard: Guard): Value {
  const holds = ({ linear, is }: Condition): boolean => {
    const { knowledge } = state;
    if (is === 'nonnegative') return knowledge.isNonNegative(linear);
    if (is === 'zero') return knowledge.valueOf(linear) === 0n;
    return knowledge.isNonZero(linear);
  };
  if (guard.whenSet.length > 0 && guard.whenSet.every(holds)) return integer(ONE);
  if (guard.whenClear.length > 0 && guard.whenClear.every(holds)) return integer(ZERO);
  return integer(
    fresh(
      stated(
        0n,
        1n,
        because('operation', guard.reason.at, () => 'a test gives 0 or 1'),
      ),
      { tests: guard },
    ),
  );
}

/** After `if (len > limit) return;` the real limit on `len` is `limit`, whatever that is, and not its type. */
function doubtIfLimitUnknown(state: State, margin: Linear): void {
  const { terms } = state.knowledge.resolve(margin);
  const isUnknownLimit = terms.some(
    ({ atom, factor }) => factor > 0n && !isStrong(state.knowledge.rangeOfAtom(atom).high),
  );
  if (isUnknownLimit) dropEvidence(state, { constant: 0n, terms: terms.filter((term) => term.factor < 0n) }, undefined);
}

/** Something unknown may have limited the value, so its type or array size is no longer evidence. */
export function doubt(state: State, value: Value, only?: ReasonKind): void {
  if (value.kind !== 'integer') return;
  const { trail } = state.analysis;
  if (only === undefined) for (const atom of trail?.inputsOf([value.linear]) ?? []) trail?.doubted.add(atom);
  dropEvidence(state, value.linear, only);
}

function dropEvidence(state: State, linear: Linear, only: ReasonKind | undefined): void {
  for (const { atom } of state.knowledge.resolve(linear).terms) {
    const range = state.knowledge.rangeOfAtom(atom);
    const kind = range.high?.reason?.kind;
    if (
      only
        ? kind === only && !atom.isPrinted && !atom.isLength
        : kind === 'type' || kind === 'array' || kind === 'input'
    ) {
      state.knowledge.setRange(atom, {
        ...range,
        low: undefined,
        high: atom.isLength ? evidence(range.min, undefined, true) : undefined,
      });
    }
    if (atom.wraps?.isUnintended) dropEvidence(state, atom.wraps.value, only);
    for (const condition of atom.tests?.whenSet ?? []) dropEvidence(state, condition.linear, only);
  }
}
