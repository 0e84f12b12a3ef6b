// Joins what two paths know. Where they hold different numbers in one place, a new atom stands for "this one on the
// left, that one on the right". Numbers that differ in step share an atom, which keeps `p == buf + 2 * i`. Relations
// are guessed from what either side knows, and kept only if both sides prove them, so any guess is sound.
import { ceilDivide, floorDivide, gcd, least, magnitude } from './bigint.js';
import type { Constraint } from './constraint.js';
import { Knowledge } from './knowledge.js';
import {
  add,
  addMultiple,
  assumptionsOf,
  type Atom,
  constant,
  constantOf,
  divideExactly,
  equal,
  factorOf,
  isCarried,
  keyOf,
  type Linear,
  mergesIn,
  multipleOf,
  newAtom,
  ofAtom,
  plus,
  scale,
  type Setting,
  stride,
  substitute,
  subtract,
} from './linear.js';
import {
  type Evidence,
  exactly,
  hasStatedMax,
  hull,
  isSameRange,
  isStrong,
  type Limits,
  negate,
  type Range,
  rejoin,
  settled,
  solveFor,
  widen,
  within,
} from './range.js';
import type { Reason } from './reason.js';
import { joinedShortlists, settingsOnlyOf } from './settings.js';
import { Table } from './table.js';

/** One place's number on both sides. A side is undefined where the place is not initialised. */
export interface Pair {
  readonly left: Linear | undefined;
  readonly right: Linear | undefined;
  readonly limits: Limits;
  /** Where each side was set, if it is a constant. */
  readonly origins?: readonly [Reason | undefined, Reason | undefined];
  readonly isLength?: boolean;
}

export interface MergeOptions {
  /** Only the relations that both sides share as they stand are kept. */
  readonly skipsGuesses?: boolean;
  /** Set at a loop's head, where the left is the head so far and the right has been round once more. */
  readonly loop?: {
    readonly widens: boolean;
    /** The tests that held on the way round. Undefined once new guesses must stop, so that the loop settles. */
    readonly tests: readonly Constraint[] | undefined;
    /** Atoms from this id on belong to one trip, and mean nothing at the head. */
    readonly firstLocalAtom: number;
    /** The atoms that the last round made. */
    readonly headAtoms: ReadonlySet<Atom> | undefined;
    /** What the loop's counters are likely to stay within. */
    readonly ceilings?: readonly Constraint[];
    /** How far a number is expected to rise, given what it was at the head, where widening leaves it no limit. */
    readonly lasts?: ((before: Linear) => Evidence | undefined) | undefined;
  };
}

export interface Choice {
  readonly atom: Atom;
  readonly left: Linear;
  readonly right: Linear;
  readonly change: Linear;
  /** What each side knew of its own number. */
  readonly ranges: readonly [Range, Range];
}

type Side = 'left' | 'right';

const MAX_SETTINGS = 3;
const MAX_GUESSES = 96;
const MAX_MARGIN = 8n;

export class Merge {
  /** The atoms that this merge made. */
  readonly atoms = new Set<Atom>();
  /** The result's ranges, without what follows from its relations. */
  ranges = new Table<Atom, Range>();
  readonly choices: Choice[] = [];
  private readonly guesses: Constraint[] = [];
  private readonly settings: Partial<Record<Side, Setting[]>> = {};

  constructor(
    private readonly left: Knowledge,
    private readonly right: Knowledge,
    private readonly options: MergeOptions = {},
  ) {}

  number(pair: Pair): Linear {
    if (pair.left && pair.right && equal(pair.left, pair.right)) return pair.left;
    const left = pair.left && this.left.resolve(pair.left);
    const right = pair.right && this.right.resolve(pair.right);
    if (left === undefined || right === undefined) return this.oneSided(left, right, pair);
    if (equal(left, right)) return left;
    return this.inStep(left, right, pair) ?? this.choose(left, right, pair);
  }

  /** Keeps `linear >= 0` if both sides prove it. */
  guess(linear: Linear, reason?: Reason, isEvidence = false): void {
    if (linear.terms.length > 0) this.guesses.push({ linear, reason, isEvidence });
  }

  finish(): Knowledge {
    const { left, right } = this;
    const shared = left.constraints.filter(
      (constraint) => right.constraints.includes(constraint) && !this.isRetired(constraint.linear),
    );
    const equalities = left.equalities.copy();
    equalities.keepOnly((atom) => {
      const [ours, theirs] = [left.equalities.get(atom), right.equalities.get(atom)];
      return ours !== undefined && theirs !== undefined && equal(ours, theirs);
    });
    const joined = new Knowledge(this.joinedRanges(), shared, equalities);
    joined.nonzero = left.nonzero.filter((linear) => right.isNonZero(linear));
    if (!this.options.loop) joined.shortlists = joinedShortlists(left, right);
    if (this.options.skipsGuesses) return joined;
    const tried = new Set<string>();
    const relations: Constraint[] = [];
    for (const guess of this.allGuesses(shared)) {
      const key = keyOf(guess.linear);
      if (tried.has(key) || this.isRetired(guess.linear)) continue;
      if (tried.add(key).size > MAX_GUESSES) break;
      if (!this.holdsOnBothSides(guess.linear)) continue;
      if (guess.linear.terms.length > 1) relations.push(guess);
      else joined.assumeNonNegative(guess);
    }
    this.ranges = joined.refined.copy();
    for (const relation of relations) joined.assumeNonNegative(relation);
    return joined;
  }

  /** Whether it speaks of an atom that the last round made for the head, and that this round has replaced. */
  private isRetired(linear: Linear): boolean {
    const earlier = this.options.loop?.headAtoms;
    const isReplaced = (atom: Atom): boolean => this.choices.some((choice) => factorOf(choice.left, atom) !== 0n);
    return earlier !== undefined && linear.terms.some(({ atom }) => earlier.has(atom) && isReplaced(atom));
  }

  private joinedRanges(): Table<Atom, Range> {
    const { left, right } = this;
    const atoms: Atom[] = [];
    const ranges: Range[] = [];
    left.refined.forEach((ours, atom, index) => {
      const theirs = right.refined.get(atom, index);
      if (theirs === undefined) return;
      const range =
        theirs === ours && !atom.wraps ? ours : rejoin(rangeOn(left, atom), rangeOn(right, atom), atom.range);
      // The two edges of a test mostly come together as what was known before it.
      if (!atom.wraps && isSameRange(range, atom.range)) return;
      atoms.push(atom);
      ranges.push(range);
    });
    return new Table(atoms, ranges);
  }

  private oneSided(left: Linear | undefined, right: Linear | undefined, pair: Pair): Linear {
    const known = left ?? right;
    if (known === undefined) throw new Error('a merged number is missing on both sides');
    if (known.terms.length === 0) return known;
    const atom = newAtom(within((left ? this.left : this.right).rangeOf(known), pair.limits), {
      isLength: pair.isLength,
    });
    this.atoms.add(atom);
    return ofAtom(atom);
  }

  private inStep(left: Linear, right: Linear, pair: Pair): Linear | undefined {
    // Once guessing has stopped, numbers may go on sharing an atom but not start to.
    const mayStart = this.options.loop === undefined || this.options.loop.tests !== undefined;
    const change = subtract(right, left);
    for (const choice of this.choices) {
      const multiple = multipleOf(change, choice.change);
      if (multiple === undefined) continue;
      const rest = addMultiple(left, choice.left, -multiple);
      if (rest.terms.length > 0 && (!this.options.loop || this.isRetired(rest))) continue;
      if (!mayStart && (left.terms.length === 0 || rest.terms.length > 0)) continue;
      const result = addMultiple(rest, ofAtom(choice.atom), multiple);
      // The value stays inside its type, which the shared atom's own range may not show.
      this.guess(plus(result, -pair.limits.min));
      if (rest.terms.length > 0) this.guess(result);
      return result;
    }
    return undefined;
  }

  /** The atom counts steps, so that a value that moves by 2 stays even. */
  private choose(left: Linear, right: Linear, pair: Pair): Linear {
    const step = gcd(gcd(stride(left), stride(right)), right.constant - left.constant);
    const base = left.constant - floorDivide(left.constant, step) * step;
    const inSteps = (side: Linear): Linear => divideExactly(plus(side, -base), step) ?? side;
    const rangeOf = (knowledge: Knowledge, side: Linear, origin: Reason | undefined): Range => {
      const range = side.terms.length === 0 ? exactly(side.constant, origin) : knowledge.rangeOf(side);
      return solveFor(within(range, pair.limits), step, base);
    };
    const before = rangeOf(this.left, left, pair.origins?.[0]);
    const after = rangeOf(this.right, right, pair.origins?.[1]);
    const limits = { min: ceilDivide(pair.limits.min - base, step), max: floorDivide(pair.limits.max - base, step) };
    const range = this.options.loop?.widens
      ? lasting(widen(before, after, limits), after.max > before.max ? this.options.loop.lasts?.(left) : undefined)
      : hull(withoutLoneGuard(before, after), withoutLoneGuard(after, before));
    const isLength = pair.isLength ?? (!this.options.loop && [left, right].every(isMadeOfLengths));
    const atom = newAtom(range, {
      isLength,
      isChoice: true,
      isCursor: this.isCursor(left, right),
      restsOn: this.options.loop
        ? undefined
        : this.settingsBehind(range.high === after.high ? 'right' : 'left', { left, right }),
      merges: this.options.loop ? 0 : 1 + Math.max(mergesIn(left), mergesIn(right)),
      isCarried: this.options.loop !== undefined || [left, right].some(isCarried),
      assumptions: assumptionsOf(left, right),
    });
    const [leftSteps, rightSteps] = [inSteps(left), inSteps(right)];
    this.atoms.add(atom);
    this.choices.push({
      atom,
      left: leftSteps,
      right: rightSteps,
      change: subtract(rightSteps, leftSteps),
      ranges: [before, after],
    });
    return plus(scale(ofAtom(atom), step), base);
  }

  /** A loop that walks a string makes a cursor of what starts as a constant. */
  private isCursor(left: Linear, right: Linear): boolean {
    const isOfCursors = ({ terms }: Linear): boolean => terms.every(({ atom, factor }) => atom.isCursor && factor > 0n);
    const { loop } = this.options;
    if (!loop) return [left, right].some((side) => side.terms.length > 0 && isOfCursors(side));
    return Boolean(loop.ceilings?.length) && left.constant <= right.constant && [left, right].every(isOfCursors);
  }

  /** After `if (op == 1) strcat(...)` the string is long only where `op` is 1, which the next `op == 2` rules out. */
  private settingsBehind(side: Side, numbers: Record<Side, Linear>): readonly Setting[] | undefined {
    const [own, other] = side === 'left' ? [this.left, this.right] : [this.right, this.left];
    const fixed = (this.settings[side] ??= settingsOnlyOf(own, other));
    const inherited = numbers[side].terms.flatMap(({ atom, factor }) =>
      factor > 0n && atom.restsOn && !atom.restsOn.some((setting) => own.rulesOut(setting)) ? atom.restsOn : [],
    );
    return fixed.length + inherited.length > 0 ? [...fixed, ...inherited].slice(0, MAX_SETTINGS) : undefined;
  }

  private *allGuesses(shared: readonly Constraint[]): Generator<Constraint> {
    const { loop } = this.options;
    const guessesFreely = loop === undefined || loop.tests !== undefined;
    yield* this.guesses;
    // These come before the head's own, since a later round knows better whether they are evidence.
    for (const ceiling of guessesFreely ? (loop?.ceilings ?? []) : []) {
      for (const { atom } of this.choices) yield { ...ceiling, linear: subtract(ceiling.linear, ofAtom(atom)) };
    }
    for (const test of loop?.widens ? (loop.tests ?? []) : []) yield* this.pastTest(test);

    yield* this.carried(this.left.constraints, 'left', shared);
    if (!guessesFreely) return;

    for (const test of loop?.widens === false ? (loop.tests ?? []) : [])
      yield* this.below({ ...test, isEvidence: false });
    if (loop?.tests) yield* this.carried(loop.tests, 'right', []);
    // What the right side knows would creep outward with each round, as `i <= 2`, `i <= 3`.
    if (loop?.widens) return;
    if (loop) yield* this.rates();
    yield* this.carried(this.right.constraints, 'right', shared);
    for (const choice of this.choices) yield* this.boundsBySide(choice);
  }

  /**
   * On a first trip the counter is a constant, so `n + 1 < size` is only a test of `size`. For each number that changes,
   * this finds the margin that it keeps to such a limit on both sides.
   */
  private *below(test: Constraint): Generator<Constraint> {
    const { terms } = test.linear;
    if (terms.some(({ atom }) => atom.id >= (this.options.loop?.firstLocalAtom ?? Infinity))) return;
    for (const { atom, left, change } of this.choices) {
      const progress = subtract(ofAtom(atom), {
        constant: 0n,
        terms: left.terms.filter((term) => !term.atom.isChoice),
      });
      if (this.right.isNonNegative(change)) yield* this.withMargin(subtract({ constant: 0n, terms }, progress), test);
    }
  }

  /** A trip may take a number some way past the test that let it start. */
  private *pastTest(test: Constraint): Generator<Constraint> {
    for (const { left, atom, change } of this.choices) {
      const linear = restated(test.linear, left, atom);
      if (!linear || linear.terms.length <= 1 || factorOf(linear, atom) >= 0n) continue;
      const reach = linear.constant - factorOf(linear, atom) * this.right.rangeOf(change).max;
      for (const guess of this.withMargin({ constant: 0n, terms: linear.terms }, test)) {
        // One that the test still leaves room beyond would creep outward, and hide the test itself.
        if (guess.linear.constant < linear.constant) continue;
        // One beyond the test and a step is only what an odd start, such as a size of 0, leaves possible.
        yield guess.linear.constant > reach ? { ...guess, isEvidence: false } : guess;
      }
    }
  }

  private *withMargin(gap: Linear, { reason, isEvidence }: Constraint): Generator<Constraint> {
    const [before, after] = [
      this.left.rangeOf(this.on('left', gap)).min,
      this.right.rangeOf(this.on('right', gap)).min,
    ];
    const margin = least(before, after);
    // What the head so far merely fails to rule out is no evidence.
    if (magnitude(margin) <= MAX_MARGIN)
      yield { linear: plus(gap, -margin), reason, isEvidence: isEvidence && margin === after };
  }

  private on(side: Side, linear: Linear): Linear {
    return substitute(linear, (atom) => this.choices.find((choice) => choice.atom === atom)?.[side]);
  }

  /** A side's constraints as they stand, and restated in terms of the new atoms. */
  private *carried(constraints: readonly Constraint[], side: Side, shared: readonly Constraint[]) {
    for (const constraint of constraints) {
      if (!shared.includes(constraint)) yield constraint;
      const { reason, isEvidence } = constraint;
      let all = constraint.linear;
      for (const choice of this.choices) {
        const one = restated(constraint.linear, choice[side], choice.atom);
        if (one === undefined) continue;
        yield { linear: one, reason, isEvidence };
        all = restated(all, choice[side], choice.atom) ?? all;
      }
      if (all !== constraint.linear) yield { linear: all, reason, isEvidence };
    }
  }

  /** After `if (n > cap) n = cap;` the new `n` is at most `cap`, and at most the old `n`. */
  private *boundsBySide({ atom, left, right }: Choice): Generator<Constraint> {
    for (const side of this.options.loop?.widens ? [] : [left, right]) {
      if (side.terms.length === 0) continue;
      const below = subtract(side, ofAtom(atom));
      yield { linear: below, reason: atom.range.high?.reason, isEvidence: true };
      yield { linear: scale(below, -1n), reason: undefined, isEvidence: false };
    }
  }

  /** If a counter moves by 1 each trip and a length by 2 to 4, the length has moved by at most 4 times as much. */
  private *rates(): Generator<Constraint> {
    const counter = this.choices.find((choice) => magnitude(constantOf(choice.change) ?? 0n) === 1n);
    if (counter === undefined) return;
    const trips = scale(subtract(ofAtom(counter.atom), counter.left), counter.change.constant);
    for (const choice of this.choices) {
      if (choice === counter) continue;
      // Of a start that an earlier merge made, only the furthest matters.
      const start = this.left.rangeOf(choice.left);
      const isMerged =
        choice.left.terms.some(({ atom }) => atom.isChoice) &&
        hasStatedMax(start) &&
        this.right.isNonNegative(choice.change);
      const moved = subtract(ofAtom(choice.atom), isMerged ? constant(start.max) : choice.left);
      const rate = this.right.rangeOf(choice.change);
      if (rate.min < 0n && rate.max > 0n) continue;
      for (const [range, distance] of [
        [rate, moved],
        [negate(rate), scale(moved, -1n)],
      ] as const) {
        const linear = subtract(scale(trips, range.max), distance);
        if (magnitude(range.max) < 1n << 24n)
          yield { linear, reason: range.high?.reason, isEvidence: hasStatedMax(range) };
      }
    }
  }

  private holdsOnBothSides(linear: Linear): boolean {
    const firstLocal = this.options.loop?.firstLocalAtom ?? Infinity;
    const chosen = (atom: Atom) => this.choices.find((choice) => choice.atom === atom);
    const isMeaningless = (atom: Atom) => (this.atoms.has(atom) ? !chosen(atom) : atom.id >= firstLocal);
    if (linear.terms.some((term) => isMeaningless(term.atom))) return false;
    return this.right.isNonNegative(this.on('right', linear)) && this.left.isNonNegative(this.on('left', linear));
  }
}

const rangeOn = (knowledge: Knowledge, atom: Atom): Range =>
  knowledge.equalities.has(atom) ? within(knowledge.rangeOf(ofAtom(atom)), atom.range) : knowledge.rangeOfAtom(atom);

const lasting = (range: Range, high: Evidence | undefined): Range =>
  high ? settled(range.min, range.max, range.low, high) : range;

/** A guard on one side is no limit on a number that may be anything on the other. */
function withoutLoneGuard(side: Range, other: Range): Range {
  const isLone = side.high?.reason?.kind === 'guard' && !isStrong(other.high) && other.max > side.max;
  return isLone ? { ...side, high: undefined } : side;
}

const isMadeOfLengths = (linear: Linear): boolean =>
  magnitude(linear.constant) < 4096n &&
  linear.terms.every((term) => term.atom.isLength && magnitude(term.factor) <= 4n);

/** Rewrites `linear` with `atom` in the place of `value`, by cancelling one of the atoms that they share. */
function restated(linear: Linear, value: Linear, atom: Atom): Linear | undefined {
  for (const term of value.terms) {
    const factor = factorOf(linear, term.atom);
    if (factor === 0n || factor % term.factor !== 0n) continue;
    return add(linear, scale(subtract(ofAtom(atom), value), factor / term.factor));
  }
  return undefined;
}
