// What one path knows about atoms: a range for each, inequalities between them, and which wrapped values turned
// out not to wrap. It only ever grows; copies share their tables until one of them writes.
import { ceilDivide, floorDivide, greatest, magnitude } from './bigint.js';
import {
  boxMax,
  boxMin,
  isAtLeast,
  isAtMost,
  type Premises,
  type Reading,
  statedReading,
  upperBound,
} from './bounds.js';
import { type Constraint, indexed, type KnownConstraint, mentions, sharesAtom } from './constraint.js';
import {
  add,
  type Atom,
  type Condition,
  equal,
  factorOf,
  type Linear,
  multipleOf,
  ofAtom,
  onlyTerm,
  plus,
  sameTerms,
  scale,
  type Setting,
  stride,
  substitute,
  subtract,
  type Term,
  type Test,
} from './linear.js';
import {
  evidence,
  exactly,
  isStrong,
  isTypeLimit,
  mapEvidence,
  narrow,
  type Range,
  settled,
  solveFor,
  usableLow,
} from './range.js';
import type { Reason } from './reason.js';
import { Table } from './table.js';

const MAX_CONSTRAINTS = 32;
const MAX_NONZERO = 12;
const FAR = 1n << 200n;

export class Knowledge implements Premises {
  /** Numbers that may be positive or negative but are not zero, as a flag is after `if (flag)`. */
  nonzero: readonly Linear[] = [];
  /** What merged paths had each found a number to be. Its range takes in the values between, which none of them has. */
  shortlists: readonly Setting[] = [];
  /** Set when a guard turns out to need a sum to run past the top of a wide type. */
  hasOverflowed = false;

  constructor(
    /** The atoms that this path knows more of than their own range says. */
    readonly refined = new Table<Atom, Range>(),
    public constraints: readonly KnownConstraint[] = [],
    readonly equalities = new Table<Atom, Linear>(),
  ) {}

  copy(): Knowledge {
    const copy = new Knowledge(this.refined.copy(), this.constraints, this.equalities.copy());
    copy.nonzero = this.nonzero;
    copy.shortlists = this.shortlists;
    return copy;
  }

  /** True only if nothing differs, but it may be false even then. */
  isCopyOf(other: Knowledge): boolean {
    return (
      this.constraints === other.constraints &&
      this.nonzero === other.nonzero &&
      this.shortlists === other.shortlists &&
      this.refined.isCopyOf(other.refined) &&
      this.equalities.isCopyOf(other.equalities)
    );
  }

  rangeOfAtom(atom: Atom): Range {
    const range = atom.refinedAt === undefined ? atom.range : (this.refined.get(atom, atom.refinedAt) ?? atom.range);
    const hasLapsed = atom.restsOn !== undefined && atom.restsOn.some((setting) => this.rulesOut(setting));
    return hasLapsed && range.high === atom.range.high
      ? { ...range, high: evidence(range.min, undefined, true) }
      : range;
  }

  /** The few values that it can have, if they are known. */
  valuesOf(atom: Atom, { min, max } = this.rangeOfAtom(atom)): readonly bigint[] | undefined {
    return min === max ? [min] : this.shortlists.find((each) => each.atom === atom)?.values;
  }

  rulesOut({ atom, values }: Setting): boolean {
    const range = this.rangeOfAtom(atom);
    const own = this.valuesOf(atom, range);
    return values.every((value) => value < range.min || value > range.max || own?.includes(value) === false);
  }

  resolve(linear: Linear): Linear {
    if (linear.terms.length === 0 || this.equalities.keys.length === 0) return linear;
    const resolved = substitute(linear, (atom) => this.equalities.get(atom));
    return resolved === linear ? linear : this.resolve(resolved);
  }

  rangeOf(unresolved: Linear): Range {
    const linear = this.resolve(unresolved);
    if (linear.terms.length === 0) return exactly(linear.constant);
    const term = onlyTerm(linear);
    if (term?.factor === 1n && linear.constant === 0n && !this.isConstrained(term.atom)) {
      return this.rangeOfAtom(term.atom);
    }
    const upper = upperBound(linear, this, statedReading);
    const lower = upperBound(scale(linear, -1n), this, statedReading);
    const low = mapEvidence(lower.high, (value) => -value);
    // Bounds that cross mean that the path cannot be taken, and then any answer is true.
    return settled(-lower.max, greatest(upper.max, -lower.max), low, upper.high);
  }

  expectedMax(linear: Linear, reading: Reading): ReturnType<typeof upperBound> {
    return upperBound(this.resolve(linear), this, reading);
  }

  /** The value, if this path leaves it only one. */
  valueOf(linear: Linear): bigint | undefined {
    if (linear.terms.length === 0) return linear.constant;
    const { min, max } = this.rangeOf(linear);
    return min === max ? min : undefined;
  }

  isNonNegative(linear: Linear): boolean {
    if (linear.terms.length === 0) return linear.constant >= 0n;
    return isAtLeast(this.resolve(linear), 0n, this);
  }

  /** Whether a test has ruled out just this, as `i != 2` does `8 * i - 16 == 0`. */
  isTestedNonZero(linear: Linear): boolean {
    return this.nonzero.some((known) => multipleOf(linear, known) !== undefined);
  }

  isNonZero(linear: Linear): boolean {
    if (this.isTestedNonZero(linear)) return true;
    return this.isNonNegative(plus(linear, -1n)) || isAtMost(this.resolve(linear), -1n, this);
  }

  /** Whether `a <= b` on every run. */
  isOrdered(a: Linear, b: Linear): boolean {
    return sameTerms(a, b) ? a.constant <= b.constant : isAtMost(this.resolve(subtract(a, b)), 0n, this);
  }

  isEqual(a: Linear, b: Linear): boolean {
    return equal(a, b) || (this.isOrdered(a, b) && this.isOrdered(b, a));
  }

  /** Each `assume` gives false if the path turns out to be impossible. */
  assume(condition: Condition, reason: Reason | undefined, isEvidence = true): boolean {
    const { linear } = condition;
    if (condition.is === 'nonzero') return this.assumeNonZero(this.resolve(linear), reason);
    if (condition.is === 'zero' && this.isTestedNonZero(this.resolve(linear))) return false;
    if (!this.assumeNonNegative({ linear, reason, isEvidence })) return false;
    return condition.is === 'nonnegative' || this.assumeNonNegative({ linear: scale(linear, -1n), reason, isEvidence });
  }

  /** Records `a <= b` as true by construction, which is no ground to expect that `a` reaches `b`. */
  relate(a: Linear, b: Linear): void {
    this.assumeNonNegative({ linear: subtract(b, a), reason: undefined, isEvidence: false });
  }

  assumeNonNegative(given: Constraint): boolean {
    const linear = reduced(this.resolve(given.linear));
    if (linear.terms.length === 0) return linear.constant >= 0n;
    if (isAtMost(linear, -1n, this)) return false;
    const constraint = indexed(linear, given);
    const earlier = this.constraints;
    if (linear.terms.length > 1) this.record(constraint);
    if (!this.propagate(constraint)) return false;
    if (earlier.some((other) => sharesAtom(other, constraint) && !this.propagate(other))) return false;
    return this.settleWrapped(linear) && this.settleLeast(linear);
  }

  assumeWithin(linear: Linear, range: Range): boolean {
    const resolved = this.resolve(linear);
    const term = onlyTerm(resolved);
    if (term) return this.restrict(term.atom, solveFor(range, term.factor, resolved.constant));
    const sides = [
      { linear: plus(resolved, -range.min), bound: range.low, end: range.min },
      { linear: plus(scale(resolved, -1n), range.max), bound: range.high, end: range.max },
    ];
    return sides.every(({ linear: side, bound, end }) =>
      this.assumeNonNegative({
        linear: side,
        reason: bound?.reason,
        isEvidence: isStrong(bound) && bound.value === end,
      }),
    );
  }

  restrict(atom: Atom, by: Range): boolean {
    const before = this.rangeOfAtom(atom);
    const after = narrow(before, by);
    if (after === undefined) return false;
    if (after === before) return true;
    if (after.min === after.max && this.valuesOf(atom, before)?.includes(after.min) === false) return false;
    this.setRange(atom, after);
    if (atom.tests === undefined || isDecided(before) || !isDecided(after)) return true;
    return this.applyTest(atom.tests, after.min !== 0n);
  }

  setRange(atom: Atom, range: Range): void {
    const { size } = this.refined;
    this.refined.set(atom, range);
    if (this.refined.size > size) atom.refinedAt = size;
  }

  /** From now on the atom reads as `value`, which inherits what was known of it: its type's limits only if `isProven`. */
  identify(atom: Atom, value: Linear, isProven = true): boolean {
    const range = this.rangeOfAtom(atom);
    const affected = this.constraints.filter((constraint) => mentions(constraint, atom));
    this.constraints = this.constraints.filter((constraint) => !affected.includes(constraint));
    this.equalities.set(atom, value);
    const guarded = (bound: Range['low']) => (bound?.reason?.kind === 'guard' ? bound : undefined);
    const min = isProven || range.min > atom.range.min ? range.min : -FAR;
    const max = isProven || range.max < atom.range.max ? range.max : FAR;
    const inherited = { min, max, low: guarded(range.low), high: guarded(range.high) };
    return this.assumeWithin(value, inherited) && affected.every((constraint) => this.assumeNonNegative(constraint));
  }

  /** Forgets the other atoms and constraints. */
  keepOnly(isKept: (atom: Atom) => boolean, constraints: readonly KnownConstraint[]): void {
    if (constraints.length !== this.constraints.length || constraints.some((each, i) => each !== this.constraints[i]))
      this.constraints = constraints.slice(0, MAX_CONSTRAINTS);
    const isLive = (linear: Linear): boolean => linear.terms.every((term) => isKept(term.atom));
    if (!this.nonzero.every(isLive)) this.nonzero = this.nonzero.filter(isLive);
    if (this.shortlists.length > 0) this.shortlists = this.shortlists.filter(({ atom }) => isKept(atom));
    this.equalities.keepOnly(isKept);
    this.refined.keepOnly(isKept);
  }

  /** Writes each relation in other terms. `change` gives the same object for one that stays, and never changes a value. */
  restate(change: (linear: Linear) => Linear): void {
    this.constraints = this.constraints.flatMap((constraint) => {
      const linear = change(constraint.linear);
      return linear === constraint.linear ? constraint : linear.terms.length > 1 ? indexed(linear, constraint) : [];
    });
    this.nonzero = this.nonzero.map(change);
  }

  isConstrained(atom: Atom): boolean {
    return this.constraints.some((constraint) => mentions(constraint, atom));
  }

  private assumeNonZero(linear: Linear, reason: Reason | undefined): boolean {
    for (const side of [linear, scale(linear, -1n)]) {
      if (!this.isNonNegative(side)) continue;
      // After `c != 255` it is still only its type that says `c` may be large.
      const term = onlyTerm(side);
      const earlier = term && term.factor < 0n ? this.rangeOfAtom(term.atom).high?.reason : undefined;
      const cause = earlier?.kind === 'type' || earlier?.kind === 'array' ? earlier : reason;
      return this.assumeNonNegative({ linear: plus(side, -1), reason: cause, isEvidence: true });
    }
    if (!this.isNonZero(linear)) this.nonzero = [linear, ...this.nonzero].slice(0, MAX_NONZERO);
    const tests = linear.constant === 0n ? onlyTerm(linear)?.atom.tests : undefined;
    return tests === undefined || this.applyTest(tests, true);
  }

  private applyTest(test: Test, isSet: boolean): boolean {
    return (isSet ? test.whenSet : test.whenClear).every((condition) => {
      if (!this.assume(condition, test.reason)) return false;
      // A cursor that has reached the end of its string is that string's length from now on.
      const linear = this.resolve(condition.linear);
      const last = condition.is === 'zero' && linear.terms.length > 1 ? linear.terms.at(-1) : undefined;
      return last?.atom.isCarried && last.factor === -1n
        ? this.identify(last.atom, add(linear, ofAtom(last.atom)))
        : true;
    });
  }

  private record(constraint: KnownConstraint): void {
    const { linear } = constraint;
    if (boxMin(linear, this) >= 0n) return;
    const twin = this.constraints.find((other) => sameTerms(other.linear, linear));
    if (twin && twin.linear.constant <= linear.constant) return;
    this.constraints = [constraint, ...this.constraints.filter((other) => other !== twin)].slice(0, MAX_CONSTRAINTS);
  }

  /** Tightens each atom of a constraint by the ranges of the others. */
  private propagate(constraint: Constraint): boolean {
    const { linear } = constraint;
    // Tightening an atom moves the end of it that this sum does not use.
    const slack = boxMax(linear, this);
    return linear.terms.every((term) => {
      const { atom, factor } = term;
      const range = this.rangeOfAtom(atom);
      const statedReach = constraint.isEvidence ? this.statedReach(linear, term) : undefined;
      const isStated = statedReach !== undefined && !isTypeLimit(statedReach);
      if (!isStated && slack >= (range.max - range.min) * magnitude(factor)) return true;
      const reach = slack - factor * (factor > 0n ? range.max : range.min);
      const high = isStated ? evidence(statedReach, this.typeReasonIn(linear, term) ?? constraint.reason) : undefined;
      return this.restrict(atom, solveFor({ min: -FAR, max: reach, low: undefined, high }, -factor, 0n));
    });
  }

  /** In `i < n` with a narrow `n`, it is still only that type that limits `i`. */
  private typeReasonIn({ terms }: Linear, bounded: Term): Reason | undefined {
    for (const { atom, factor } of terms) {
      const reason = atom !== bounded.atom && factor > 0n ? this.rangeOfAtom(atom).high?.reason : undefined;
      if (reason?.kind === 'type') return reason;
    }
    return undefined;
  }

  private statedReach({ constant, terms }: Linear, bounded: Term): bigint | undefined {
    let reach = constant;
    for (const { atom, factor } of terms) {
      if (atom === bounded.atom) continue;
      const range = this.rangeOfAtom(atom);
      const bound = factor > 0n ? range.high : usableLow(range);
      // In `a + b <= 63`, `a` may have it all: `b` can be as small as its range allows.
      if (bounded.factor < 0n && factor < 0n && range.min >= 0n) reach += factor * range.min;
      else if (isStrong(bound)) reach += factor * bound.value;
      else return undefined;
    }
    return reach;
  }

  /** After `(size_t)n < 32`, an `int` cannot have been negative, so the two are one number. */
  private settleWrapped(changed: Linear): boolean {
    for (const atom of this.refined.keys.filter(isWrapped)) {
      const { wraps } = atom;
      if (wraps === undefined || this.equalities.has(atom)) continue;
      const range = this.rangeOfAtom(atom);
      const value = this.resolve(wraps.value);
      if (!changed.terms.some((term) => term.atom === atom || factorOf(value, term.atom) !== 0n)) continue;
      const turns =
        wraps.modulus === undefined ? (range.min >= 0n ? 0n : undefined) : this.turnsOf(atom, wraps.modulus, value);
      this.hasOverflowed ||= turns !== undefined && turns < 0n && wraps.isUnintended && atom.range.min === 0n;
      if (turns !== undefined && !this.identify(atom, plus(value, turns * (wraps.modulus ?? 0n)))) return false;
    }
    return true;
  }

  /** Once a test shows that `snprintf` cut nothing, the text that it left is as long as its output. */
  private settleLeast(changed: Linear): boolean {
    for (const atom of this.refined.keys.filter(isLeast)) {
      const [length, bound] = atom.operands ?? [];
      if (!length || !bound || this.equalities.has(atom) || factorOf(changed, atom) !== 0n) continue;
      if (!this.resolve(length).terms.some((term) => factorOf(changed, term.atom) !== 0n)) continue;
      if (this.isOrdered(length, bound) && !this.identify(atom, length)) return false;
    }
    return true;
  }

  private turnsOf(atom: Atom, modulus: bigint, value: Linear): bigint | undefined {
    const [wrapped, plain] = [this.rangeOf(ofAtom(atom)), this.rangeOf(value)];
    const fewest = ceilDivide(wrapped.min - plain.max, modulus);
    return fewest === floorDivide(wrapped.max - plain.min, modulus) ? fewest : undefined;
  }
}

const isWrapped = (atom: Atom): boolean => atom.wraps !== undefined;

const isLeast = (atom: Atom): boolean => atom.isLeast === true;

const isDecided = (range: Range): boolean => range.min > 0n || range.max < 0n || range.min === range.max;

/** Over the integers, `2x - 3 >= 0` is `x - 2 >= 0`. */
function reduced(linear: Linear): Linear {
  const step = stride(linear);
  if (step <= 1n) return linear;
  const terms = linear.terms.map((term) => ({ atom: term.atom, factor: term.factor / step }));
  return { constant: floorDivide(linear.constant, step), terms };
}
