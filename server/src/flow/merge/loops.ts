// Decides how to go round a loop. One that is seen to be short is run trip by trip. Any other gets a single state at
// its head that covers every trip: join what comes round, then widen until nothing new does, then narrow once.
// A steady loop first tries a head that needs no widening.
// If a trip is costly, the head is found by sketches: hurried trips, after which one full trip gives the findings.
// A loop that does not matter, is nested too deep, or will not settle has all that it changes forgotten instead, which
// takes one trip. So every loop ends within a fixed number of rounds.
import { magnitude } from '../../ranges/bigint.js';
import type { Constraint } from '../../ranges/constraint.js';
import {
  type Atom,
  atomsBehind,
  atomsOf,
  type Condition,
  factorOf,
  type Linear,
  nextAtomId,
  onlyTerm,
  plus,
  scale,
} from '../../ranges/linear.js';
import { type Evidence, isStrong } from '../../ranges/range.js';
import type { Reason } from '../../ranges/reason.js';
import { STORE } from '../../summaries/summary.js';
import type { LoopStep } from '../graph/order.js';
import type { LoopStrategy, RoundOutcome } from '../graph/solver.js';
import { outsideLength } from '../memory/load.js';
import { collectGarbage } from '../state/collect.js';
import type { Analysis } from '../state/context.js';
import { nextObjectId } from '../state/objects.js';
import type { State } from '../state/state.js';
import { havoc } from './havoc.js';
import { join, joinAll, type Joined, matchHead } from './join.js';
import { lastCharacter, measureWalked } from './measure.js';
import { steadyHead } from './steady-loop.js';
import { Unrolling } from './unrolling.js';

const MAX_TESTS = 24;
const GUESSING_ROUNDS = 4;
const MAX_ROUNDS = 7;
/** A steady loop's head takes in what one trip leaves. A number that outgrows that may go with a forgotten counter. */
const STEADY_ROUNDS = 1;
const MAX_DEPTH = 4;
const MAX_BLOCKS = 300;
/** A few trips of this cost would leave no steps to spare for the one that counts. */
const COSTLY_TRIP_STEPS = 2000;

export class LoopAnalysis implements LoopStrategy<State> {
  readonly unrolling = new Unrolling();
  /** The tests that have held on this trip. They are the likely bounds of what the loop changes. */
  private tests: Constraint[] = [];
  /** The numbers that any test has looked at on this trip. */
  private readonly tested = new Set<Atom>();
  private ceilings: Linear[] = [];
  /** It tests something against a number of which nothing is known, so it may well stop before its string ends. */
  private hasUnknownLimit = false;
  private entry: State | undefined;
  private head: Joined | undefined;
  private rounds = 0;
  /** While the loop is taken to be steady, the states to start again from if it is not. */
  private fallback: State[] | undefined;
  /** The latest trip was a sketch. */
  private isSketched = false;
  /** The next trip is known to cover all that are left. */
  isLastTrip = false;

  constructor(
    private readonly analysis: Analysis,
    readonly loop: LoopStep,
    private readonly needsRanges: boolean,
    /** How many loops around it are being gone round more than once. */
    private readonly depth: number,
  ) {}

  /** The depth of a loop inside this one. */
  get innerDepth(): number {
    return this.depth + (this.isLastTrip && this.head === undefined ? 0 : 1);
  }

  noteTests({ knowledge }: State, conditions: readonly Condition[], reason: Reason): void {
    const { tests } = this;
    for (const condition of conditions) {
      if (this.head && !isSignTest(condition.linear))
        for (const atom of atomsBehind([condition.linear])) this.tested.add(atom);
      if (this.isLastTrip || tests.length >= MAX_TESTS || condition.is === 'zero') return;
      const linear = knowledge.resolve(condition.linear);
      const sides = condition.is === 'nonnegative' ? [linear] : [plus(linear, -1n), plus(scale(linear, -1n), -1n)];
      for (const side of sides) {
        if (side.terms.length === 0 || !knowledge.isNonNegative(side)) continue;
        tests.push({ linear: side, reason, isEvidence: true });
        this.hasUnknownLimit ||= side.terms.some(
          ({ atom, factor }) =>
            factor > 0n &&
            !atom.tests &&
            !isStrong(atom.range.high) &&
            !this.ceilings.some((ceiling) => factorOf(ceiling, atom) !== 0n),
        );
      }
      const implied = condition.is === 'nonzero' ? linear.terms[0]?.atom.tests : undefined;
      for (const inner of implied?.whenSet ?? [])
        tests.push({ linear: inner.linear, reason: implied?.reason, isEvidence: true });
    }
  }

  begin(heads: State[], sideEntries: readonly State[]): State[] {
    const { analysis, loop } = this;
    const isAffordable = !analysis.budget.isHurried && this.depth < MAX_DEPTH && loop.blocks.size <= MAX_BLOCKS;
    if (isAffordable && this.needsRanges && analysis.plan.matters(loop)) {
      const steadiness = sideEntries.length === 0 ? analysis.plan.steadiness(loop) : undefined;
      if (steadiness) {
        this.head = steadyHead(heads, steadiness);
        this.fallback = heads;
        collectGarbage(this.head.state, loop.head);
        return [this.head.state];
      }
      const walks = analysis.plan.walks(loop);
      // Paths that are merged first measure a string once, and so agree on its length.
      const starts = walks.strings.length > 0 && heads.length > 1 ? [joinAll(heads)] : heads;
      this.ceilings = starts.flatMap((state) => measureWalked(state, walks));
      return starts;
    }
    const starts =
      sideEntries.length === 0 ? heads : [joinAll([...heads, ...sideEntries.map((state) => state.copy())])];
    return starts.map((state) => this.forgetChanges(state));
  }

  private forgetChanges(state: State): State {
    this.isLastTrip = true;
    havoc(state, this.analysis.plan.footprints(this.loop));
    return state;
  }

  round(heads: readonly State[], trip: () => State[]): RoundOutcome<State> {
    const { observations, budget } = this.analysis;
    const { steps } = budget;
    const mark = observations.mark();
    const locals = { atom: nextAtomId(), object: nextObjectId() };
    const returned = this.travel(trip, this.isLastTrip || heads.length === 0);
    if (!this.isSketched) {
      if (this.isLastTrip || returned.length === 0) return { counts: true, next: undefined };

      const names = observations.all
        .slice(mark)
        .flatMap((each) =>
          each.kind === 'call' && (each.fact.name !== STORE || each.fact.write?.fit.room)
            ? each.fact.name
            : each.kind === 'deferred'
              ? each.name
              : [],
        );
      const isChecked = names.some((name) => name !== STORE);
      if (
        heads.length === 0 ||
        (!this.head && this.unrolling.isWorthGoingOn(this.analysis, this.loop, budget.steps - steps, isChecked))
      )
        return { counts: true, next: returned };
      // A limit holds at the head only once a trip has tested it: before that, an `int size` may be negative.
      if (!this.head && this.unrolling.trips === 1n && names.includes(STORE) && this.tests.length > 0)
        return { counts: true, next: [joinAll(returned)] };
    }
    this.isLastTrip = returned.length === 0;
    const next = this.isLastTrip ? heads : this.nextHeads(heads, returned, locals);
    if (next === undefined) return { counts: true, next };
    observations.rollBack(mark);
    return { counts: false, next: [...next] };
  }

  private travel(trip: () => State[], mustCount: boolean): State[] {
    const { budget } = this.analysis;
    const limit = mustCount ? Infinity : this.isSketched ? -1 : budget.steps + COSTLY_TRIP_STEPS;
    this.unrolling.startTrip();
    this.tests = [];
    const wasHurried = budget.isHurried;
    const returned = budget.hurryingAfter(limit, trip);
    // Where all is hurried anyway, another trip would be no better.
    this.isSketched = budget.steps > limit && !wasHurried;
    return returned;
  }

  /** What grows on each trip, with no test of it, grows for as long as the input goes on. */
  private inputEvidence(entry: State): ((before: Linear) => Evidence | undefined) | undefined {
    const { input, endsOnlyAtText, isCounted } = this.analysis.plan.walks(this.loop);
    const walked = endsOnlyAtText && isCounted ? lastCharacter(entry, this.ceilings) : undefined;
    const high = input ? outsideLength(this.analysis, input, 'the input').high : walked;
    // A test of one counter may be what holds another back.
    const isHeldBack = [...(this.head?.atoms ?? [])].some((atom) => !atom.isLength && this.tested.has(atom));
    if (high === undefined || isHeldBack) return undefined;
    return (before) => (atomsOf(before).some((atom) => this.tested.has(atom)) ? undefined : high);
  }

  private startAgain(heads: State[]): State[] {
    this.fallback = this.head = this.entry = undefined;
    this.rounds = 0;
    this.isSketched = false;
    return heads;
  }

  /** Undefined once the present head covers every trip. */
  private nextHeads(
    heads: readonly State[],
    returned: State[],
    locals: { atom: number; object: number },
  ): State[] | undefined {
    const { head, analysis } = this;
    const back = joinAll(returned);
    const entry = (this.entry ??= joinAll(heads));
    if (head) {
      const { match, isComplete } = matchHead(head, back, locals.object);
      if (this.fallback && this.rounds >= STEADY_ROUNDS && !match.holds()) return this.startAgain(this.fallback);
      if (isComplete && match.holds()) {
        const first = this.fallback || analysis.budget.isHurried ? undefined : matchHead(head, entry, locals.object);
        const isNarrowed = first?.isComplete === true && match.narrowHead(first.match);
        this.isLastTrip = isNarrowed || this.isSketched;
        return this.isLastTrip ? [head.state] : undefined;
      }
    }
    if (analysis.budget.isHurried || this.rounds === MAX_ROUNDS)
      return [this.forgetChanges(join(head?.state ?? entry, back).state)];
    const widens = this.rounds > 0;
    const loop = {
      widens,
      tests: this.rounds < GUESSING_ROUNDS ? this.tests : undefined,
      firstLocalAtom: locals.atom,
      headAtoms: head?.atoms,
      ceilings: this.ceilings.map((linear) => ({
        linear,
        reason: entry.knowledge.rangeOf(linear).high?.reason,
        isEvidence: !this.hasUnknownLimit && analysis.plan.walks(this.loop).isCounted,
      })),
      lasts: this.inputEvidence(entry),
    };
    this.head = join(head?.state ?? entry, back, { loop }, locals.object);
    if (!analysis.plan.walks(this.loop).isCounted) distrustRates(this.head);
    this.rounds++;
    collectGarbage(this.head.state, this.loop.head);
    return [this.head.state];
  }
}

/** How fast one number can grow with another says nothing of how far it gets, where a third may end the loop first. */
function distrustRates({ state: { knowledge }, atoms }: Joined): void {
  const isRate = ({ linear, reason }: Constraint) =>
    reason?.kind !== 'guard' && atomsOf(linear).filter((atom) => atoms.has(atom)).length > 1;
  knowledge.constraints = knowledge.constraints.map((each) =>
    each.isEvidence && isRate(each) ? { ...each, isEvidence: false } : each,
  );
}

/** `i > 0`, `i == 0` and a flag's `!quoted` set no limit on what goes up. */
function isSignTest(linear: Linear): boolean {
  const atom = magnitude(linear.constant) <= 1n ? onlyTerm(linear)?.atom : undefined;
  return atom?.tests ? atom.tests.whenSet.every((each) => isSignTest(each.linear)) : atom?.isCarried === true;
}
