// The order that goes with `Merge`: a loop's head covers a state if the head's own atoms can be given values that
// make every number of the head equal to the state's, and the state proves all that the head knows.
import type { Knowledge } from './knowledge.js';
import { type Atom, divideExactly, type Linear, ofAtom, onlyTerm, plus, substitute, ZERO } from './linear.js';
import type { Pair } from './merge.js';
import {
  contains,
  hasStatedMax,
  hasStatedMin,
  hull,
  type Limits,
  narrow,
  type Range,
  solveFor,
  unstated,
  within,
} from './range.js';

export class Match {
  private readonly pairs: { readonly left: Linear; readonly right: Linear }[] = [];
  private readonly values = new Map<Atom, Linear>();
  private readonly limits = new Map<Atom, Limits>();

  constructor(
    private readonly head: Knowledge,
    private readonly headAtoms: ReadonlySet<Atom>,
    private readonly other: Knowledge,
    /** A range that only follows from the head's relations needs no proof of its own. */
    private readonly ranges = head.refined,
  ) {}

  number({ left, right, limits }: Pair): void {
    if (left === undefined || right === undefined) return;
    this.pairs.push({ left, right });
    const term = onlyTerm(left);
    if (term === undefined || !this.headAtoms.has(term.atom) || this.values.has(term.atom)) return;
    const value = divideExactly(plus(this.other.resolve(right), -left.constant), term.factor);
    if (value === undefined) return;
    this.values.set(term.atom, value);
    this.limits.set(term.atom, solveFor(unstated(limits.min, limits.max), term.factor, left.constant));
  }

  holds(): boolean {
    const { head, other } = this;
    const inOther = (linear: Linear): Linear => substitute(linear, (atom) => this.values.get(atom));
    const isInRange = (atom: Atom): boolean => {
      const range = this.ranges.get(atom) ?? atom.range;
      if (!this.values.has(atom) && other.rangeOfAtom(atom) === range) return true;
      return contains(range, other.rangeOf(inOther(ofAtom(atom)))) || this.isCutByType(atom, range);
    };
    return (
      this.pairs.every(({ left, right }) => other.isEqual(inOther(left), right)) &&
      [...this.values.keys(), ...head.refined.keys].every(isInRange) &&
      head.constraints.every((constraint) => other.isNonNegative(inOther(constraint.linear))) &&
      head.nonzero.every((linear) => other.isNonZero(linear)) &&
      head.equalities.keys.every((atom) => other.isEqual(ofAtom(atom), head.equalities.get(atom) ?? ZERO))
    );
  }

  /**
   * Wins back what widening gave up, as in `i = (i + 1) % 10`: at the head, a number is what it was on entry or what
   * came round. `this` matched what came round. Tells whether a bound gained evidence.
   */
  narrowHead(entry: Match): boolean {
    let hasGained = false;
    for (const atom of this.values.keys()) {
      const [first, later] = [entry.rangeOf(atom), this.rangeOf(atom)];
      const before = this.head.rangeOfAtom(atom);
      // Where a number starts is no evidence of how far it goes.
      const both = later && first ? hull(first, later) : later;
      const after =
        both && narrow(before, { ...both, high: later?.high || both.max === first?.max ? both.high : undefined });
      if (after === undefined || (first === undefined && entry.mentions(atom))) continue;
      this.head.setRange(atom, after);
      hasGained ||= (hasStatedMax(after) && after.max < before.max) || (hasStatedMin(after) && after.min > before.min);
    }
    return hasGained;
  }

  private mentions(atom: Atom): boolean {
    return this.pairs.some(({ left }) => left.terms.some((term) => term.atom === atom));
  }

  private rangeOf(atom: Atom): Range | undefined {
    const value = this.values.get(atom);
    return value && this.other.rangeOf(value);
  }

  /** `i + 1` may seem to pass `INT_MAX`, which it cannot on any defined run. */
  private isCutByType(atom: Atom, range: Range): boolean {
    const [value, limits] = [this.rangeOf(atom), this.limits.get(atom)];
    return value !== undefined && limits !== undefined && contains(range, within(value, limits));
  }
}
