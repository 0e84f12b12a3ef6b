// Bounds a linear expression under inequalities. If `c >= 0` is known then `e <= e + k*c`, and choosing `k` to cancel
// an atom gives a new expression to bound by its atoms' own ranges. The search is breadth first and stops after a
// fixed number of such rewritings, so it is sound and repeatable but not complete.
import { clamp, floorDivide, least, magnitude } from './bigint.js';
import { type KnownConstraint, signsOf } from './constraint.js';
import { addMultiple, type Atom, factorOf, type Linear, scale, type Term } from './linear.js';
import { type Evidence, evidence, hasStatedMax, isStrong, isTypeLimit, type Range, usableLow } from './range.js';
import type { Reason } from './reason.js';

export interface Premises {
  readonly constraints: readonly KnownConstraint[];
  rangeOfAtom(atom: Atom): Range;
}

/** What a term's atom counts as at the end that makes the expression large. */
export type Reading = (term: Term, range: Range, expression: Linear) => Evidence | undefined;

/** The original is at most `linear / divisor`. */
interface Rewriting {
  readonly linear: Linear;
  readonly divisor: bigint;
  /** What it was made from, and by adding which constraint. The original has neither. */
  readonly from: Rewriting | undefined;
  readonly used: KnownConstraint | undefined;
  readonly depth: number;
  /** All the constraints that it took are evidence. */
  readonly isEvidence: boolean;
  /** That of the first one. */
  readonly reason: Reason | undefined;
}

const MAX_REWRITINGS = 48;
const MAX_CHAIN = 4;

export const statedReading: Reading = (term, range) => (term.factor > 0n ? range.high : usableLow(range));

/**
 * For bytes needed less bytes available. An unknown count or offset is as small as it can be. An unknown size is
 * taken at its smallest only where the code states that, and it cannot be tied to the need in a way that was lost.
 */
export const shortfallReading: Reading = (term, range, expression) => {
  if (term.factor > 0n) return term.atom.isChoice && mayBeTied(term, expression) ? undefined : largest(term, range);
  const isUntied = expression.terms.every(
    (other) => other.factor < 0n || (other.atom.isPrinted === true && !term.atom.isChoice),
  );
  return isUntied ? statedMinimum(range) : undefined;
};

/** Where a size and the tests that keep it large enough lie far from the write, its least value is no evidence. */
export const relativeReading: Reading = (term, range, expression) =>
  term.factor > 0n ? shortfallReading(term, range, expression) : undefined;

/** For paths that were merged only to confirm a finding, where every size may seem tied to the need. */
export const lenientReading: Reading = (term, range, { terms }) => {
  if (term.factor > 0n) return largest(term, range);
  // A size that was counted out is most likely the number's own count of digits.
  return term.atom.isChoice && terms.some((other) => other.atom.isPrinted) ? undefined : statedMinimum(range);
};

/** What follows a place in a text may be nearly all of it, unless the `end` of the room was measured by that place. */
export function withWholeRest(reading: Reading, end: Linear, isLenient = false): Reading {
  // How far one place lies from another may have been lost, so only a test against the text's end is evidence of that.
  const isInText = ({ atom, factor }: Term): boolean =>
    factor > 0n && !atom.isPrinted && !atom.isCursor && !atom.merges;
  return (term, range, expression) =>
    term.factor < 0n &&
    term.atom.isCursor &&
    factorOf(end, term.atom) <= 0n &&
    (isLenient || expression.terms.some(isInText))
      ? evidence(range.min, undefined)
      : reading(term, range, expression);
}

/** `n <= SIZE_MAX / 48` is as much the limit of a type, for `48 * n`, as `n <= SIZE_MAX` is for `n`. */
function largest({ factor }: Term, { min, max, low, high }: Range): Evidence {
  const isOfType = high && (isTypeLimit(high.value) || (factor > 1n && isTypeLimit(high.value * factor)));
  return high && !isOfType ? high : evidence(low?.value ?? clamp(0n, min, max), undefined, true);
}

/** An offset and a count that came through a merge may never be large together, as in a hash's partial block. */
function mayBeTied(term: Term, { terms }: Linear): boolean {
  const isPlain = ({ atom, factor }: Term): boolean => factor > 0n && !atom.isLength && !atom.isPrinted;
  return isPlain(term) && terms.some((other) => other.atom !== term.atom && isPlain(other));
}

function statedMinimum(range: Range): Evidence | undefined {
  const { low } = range;
  if (!isStrong(low)) return undefined;
  const isStated =
    low.reason?.kind === 'guard' ? low.value > 1n : low.reason?.kind === 'constant' && hasStatedMax(range);
  return isStated ? low : undefined;
}

export function isAtMost(linear: Linear, limit: bigint, premises: Premises): boolean {
  if (boxMax(linear, premises) <= limit) return true;
  return isProvenAtMost(linear, limit, premises);
}

export function isAtLeast(linear: Linear, limit: bigint, premises: Premises): boolean {
  if (boxMin(linear, premises) >= limit) return true;
  return premises.constraints.length > 0 && isProvenAtMost(scale(linear, -1n), -limit, premises);
}

function isProvenAtMost(linear: Linear, limit: bigint, premises: Premises): boolean {
  return search(linear, premises, (found) => floorDivide(boxMax(found.linear, premises), found.divisor) <= limit);
}

export function upperBound(
  linear: Linear,
  premises: Premises,
  reading: Reading,
): { max: bigint; high: Evidence | undefined } {
  let max = boxMax(linear, premises);
  let high = boxEvidence(linear, linear, premises, reading);
  let cap: bigint | undefined;
  // An unknown size is expected to be as small as a constraint allows only where that ties it to the need.
  const hasUnknownSize =
    high === undefined &&
    reading !== statedReading &&
    linear.terms.some(({ atom, factor }) => factor < 0n && !atom.isCursor);
  const tiesNeed = (rest: Linear): boolean =>
    rest.terms.every(({ atom }) => factorOf(linear, atom) !== 0n) &&
    linear.terms.some(({ atom, factor }) => factor > 0n && factorOf(rest, atom) === 0n);
  const isGround = (found: Rewriting): boolean => found.isEvidence && (!hasUnknownSize || tiesNeed(found.linear));
  search(linear, premises, (found) => {
    max = least(max, floorDivide(boxMax(found.linear, premises), found.divisor));
    const bound = boxEvidence(found.linear, linear, premises, reading);
    if (bound === undefined) return false;
    const value = floorDivide(bound.value, found.divisor);
    if (isTypeLimit(value) || !isGround(found)) cap = least(cap ?? value, value);
    else if (high === undefined || value < high.value) {
      high = evidence(value, found.reason ?? bound.reason, bound.isDefault);
    }
    return false;
  });
  const limit = least(cap ?? max, max);
  return { max, high: high && high.value > limit ? evidence(limit, high.reason, high.isDefault) : high };
}

export function boxMax(linear: Linear, premises: Premises): bigint {
  let max = linear.constant;
  for (const { atom, factor } of linear.terms) {
    const range = premises.rangeOfAtom(atom);
    max += factor * (factor > 0n ? range.max : range.min);
  }
  return max;
}

export function boxMin(linear: Linear, premises: Premises): bigint {
  let min = linear.constant;
  for (const { atom, factor } of linear.terms) {
    const range = premises.rangeOfAtom(atom);
    min += factor * (factor > 0n ? range.min : range.max);
  }
  return min;
}

/** An atom that a rewriting brought in must have real evidence: `n <= strlen(s)` does not make `n` count as 0. */
function boxEvidence(linear: Linear, original: Linear, premises: Premises, reading: Reading): Evidence | undefined {
  let value = linear.constant;
  let reason: Reason | undefined;
  let isDefault = false;
  for (const term of linear.terms) {
    const range = premises.rangeOfAtom(term.atom);
    const bound =
      reading(term, range, term.factor > 0n ? original : linear) ??
      (range.min === range.max ? evidence(range.min, undefined) : undefined);
    if (bound === undefined) return undefined;
    if (bound.isDefault && factorOf(original, term.atom) === 0n) return undefined;
    value += term.factor * bound.value;
    reason ??= bound.reason;
    isDefault ||= bound.isDefault;
  }
  return evidence(value, reason, isDefault);
}

/** Visits rewritings until `isEnough` accepts one. */
function search(linear: Linear, premises: Premises, isEnough: (found: Rewriting) => boolean): boolean {
  if (premises.constraints.length === 0 || linear.terms.length === 0) return false;
  const queue: Rewriting[] = [
    { linear, divisor: 1n, from: undefined, used: undefined, depth: 0, isEvidence: true, reason: undefined },
  ];
  const { constraints } = premises;
  for (const from of queue) {
    if (from.depth === MAX_CHAIN) break;
    const { positive, negative } = signsOf(from.linear);
    for (let index = 0; index < constraints.length; index++) {
      const constraint = constraints[index];
      if (!constraint || ((positive & constraint.negative) | (negative & constraint.positive)) === 0) continue;
      const found = rewritten(from, constraint);
      if (found === undefined) continue;
      if (isEnough(found)) return true;
      if (queue.push(found) > MAX_REWRITINGS) return false;
    }
  }
  return false;
}

function rewritten(from: Rewriting, used: KnownConstraint): Rewriting | undefined {
  for (let earlier: Rewriting | undefined = from; earlier; earlier = earlier.from) {
    if (earlier.used === used) return undefined;
  }
  const cancelled = termToCancel(from.linear, used.linear);
  if (cancelled === undefined) return undefined;
  const { atom, factor } = cancelled;
  const other = factorOf(used.linear, atom);
  const weight = magnitude(other);
  return {
    linear: addMultiple(scale(from.linear, weight), used.linear, magnitude(factor)),
    divisor: weight === 1n ? from.divisor : from.divisor * weight,
    from,
    used,
    depth: from.depth + 1,
    isEvidence: from.isEvidence && used.isEvidence,
    reason: from.used ? from.reason : used.reason,
  };
}

/** What is needed goes before what is available: by `i < n`, `2 * i - n` is at most `n`, which says more than `i`. */
function termToCancel({ terms }: Linear, by: Linear): Term | undefined {
  let negative: Term | undefined;
  for (const term of terms) {
    const other = factorOf(by, term.atom);
    if (other < 0n && term.factor > 0n) return term;
    if (other > 0n && term.factor < 0n) negative ??= term;
  }
  return negative;
}
