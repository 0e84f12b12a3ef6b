// Decides how to go round a loop. One that is seen to be short is run trip by trip. Any other gets a single state at
// its head that covers every trip: join what comes round, then widen until nothing new does, then narrow once.
// If a trip is costly, the head is found by sketches: hurried trips, after which one full trip gives the findings.
// A loop that does not matter, is nested too deep, or will not settle has all that it changes forgotten instead, which
// takes one trip. So every loop ends within a fixed number of rounds.

import type { Constraint } from '../../ranges/constraint.js';
import { nextAtomId } from '../../ranges/linear.js';
import type { Analysis } from '../state/context.js';
import type { Block } from '../graph/graph.js';
import type { LoopStep } from '../graph/order.js';
import type { LoopStrategy, RoundOutcome } from '../graph/solver.js';
import { collectGarbage } from '../state/collect.js';
import { nextObjectId } from '../state/objects.js';
import type { State } from '../state/state.js';
import { havoc } from './havoc.js';
import { type Joined, join, joinAll, matchHead } from './join.js';

const MAX_UNROLLED_TRIPS = 64n;
/** How far from its exit a counter may start, before its step is known. */
const MAX_FIRST_DISTANCE = 512n;
const MAX_DOUBLING_DISTANCE = 1n << 24n;
/** Steps that unrolling may take in a loop that writes strings, and in any other. */
const UNROLLING_STEPS = { checked: 6000, unchecked: 400 };
const GUESSING_ROUNDS = 3;
const MAX_ROUNDS = 6;
const MAX_DEPTH = 4;
const MAX_BLOCKS = 300;
/** A few trips of this cost would leave no steps to spare for the one that counts. */
const COSTLY_TRIP_STEPS = 2000;

export class LoopAnalysis implements LoopStrategy<State> {
  /** For each test that can leave the loop, how far it was from doing so on this trip. */
  distances = new Map<Block, bigint>();
  private earlierDistances: (Map<Block, bigint> | undefined)[] = [];
  private trips = 0n;
  private entry: State | undefined;
  private head: Joined | undefined;
  private rounds = 0;
  /** The latest trip was a sketch. */
  private isSketched = false;
  /** The next trip is known to cover all that are left. */
  isLastTrip = false;

  constructor(
    private readonly analysis: Analysis,
    readonly loop: LoopStep,
    private readonly needsRanges: boolean,
  ) {}

  begin(heads: State[], sideEntries: readonly State[]): State[] {
    const { analysis, loop } = this;
    const isAffordable = !analysis.isHurried && analysis.loopDepth < MAX_DEPTH && loop.blocks.size <= MAX_BLOCKS;
    if (isAffordable && this.needsRanges && analysis.plan.matters(loop)) return heads;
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
    const { observations, steps } = this.analysis;
    const mark = observations.mark();
    const locals = { atom: nextAtomId(), object: nextObjectId() };
    const tests: Constraint[] = [];
    const returned = this.travel(trip, tests, this.isLastTrip || heads.length === 0);
    if (!this.isSketched) {
      if (this.isLastTrip || returned.length === 0) return { counts: true, next: undefined };
      const isChecked = observations.mark() > mark;
      if (heads.length === 0 || (!this.head && this.isWorthUnrolling(this.analysis.steps - steps, isChecked)))
        return { counts: true, next: returned };
    }
    this.isLastTrip = returned.length === 0;
    const next = this.isLastTrip ? heads : this.nextHeads(heads, returned, tests, locals);
    if (next === undefined) return { counts: true, next };
    observations.rollBack(mark);
    return { counts: false, next: [...next] };
  }

  /** Makes one trip, and gathers the tests that held on it. */
  private travel(trip: () => State[], tests: Constraint[], mustCount: boolean): State[] {
    const { analysis } = this;
    const { loopTests, loopDepth, isGeneral, sketchesAfter } = analysis;
    const limit = mustCount ? Infinity : this.isSketched ? -1 : analysis.steps + COSTLY_TRIP_STEPS;
    this.distances = new Map();
    analysis.loopTests = tests;
    analysis.loopDepth += this.isLastTrip && this.head === undefined ? 0 : 1;
    analysis.isGeneral ||= this.head !== undefined;
    analysis.sketchesAfter = Math.min(sketchesAfter, limit);
    const returned = trip();
    analysis.loopTests = loopTests;
    analysis.loopDepth = loopDepth;
    analysis.isGeneral = isGeneral;
    analysis.sketchesAfter = sketchesAfter;
    // Where all is hurried anyway, another trip would be no better.
    this.isSketched = analysis.steps > limit && !analysis.isHurried;
    return returned;
  }

  private isWorthUnrolling(cost: number, isChecked: boolean): boolean {
    const [last, beforeLast] = this.earlierDistances;
    this.earlierDistances = [this.distances, last];
    this.trips++;
    if (!this.analysis.hasStepsToSpare) return false;
    return [...this.distances].some(([block, distance]) => {
      const mayDouble = isChecked && distance < MAX_DOUBLING_DISTANCE;
      if (last === undefined) return mayDouble || distance <= MAX_FIRST_DISTANCE;
      const step = (last.get(block) ?? 0n) - distance;
      if (step <= 0n) return false;
      // A counter that doubles looks slow at first.
      const lastStep = beforeLast && (beforeLast.get(block) ?? 0n) - distance - step;
      if (mayDouble && (lastStep === undefined || (lastStep > 0n && step >= 2n * lastStep))) return true;
      const left = distance / step;
      const affordable = UNROLLING_STEPS[isChecked ? 'checked' : 'unchecked'];
      return this.trips + left <= MAX_UNROLLED_TRIPS && Number(left) * cost <= affordable;
    });
  }

  /** Undefined once the present head covers every trip. */
  private nextHeads(
    heads: readonly State[],
    returned: State[],
    tests: Constraint[],
    locals: { atom: number; object: number },
  ): State[] | undefined {
    const { head, analysis } = this;
    const back = joinAll(returned);
    const entry = (this.entry ??= joinAll(heads));
    if (head) {
      const { match, isComplete } = matchHead(head, back, locals.object);
      if (isComplete && match.holds()) {
        const first = matchHead(head, entry, locals.object);
        const isNarrowed = !analysis.isHurried && first.isComplete && match.narrowHead(first.match);
        this.isLastTrip = isNarrowed || this.isSketched;
        return this.isLastTrip ? [head.state] : undefined;
      }
    }
    if (analysis.isHurried || this.rounds === MAX_ROUNDS)
      return [this.forgetChanges(join(head?.state ?? entry, back).state)];
    const widens = head !== undefined;
    const loop = {
      widens,
      tests: this.rounds < GUESSING_ROUNDS ? tests : undefined,
      firstLocalAtom: locals.atom,
      headAtoms: head?.atoms,
    };
    this.head = join(head?.state ?? entry, back, { loop }, locals.object);
    this.rounds++;
    collectGarbage(this.head.state, this.loop.head);
    return [this.head.state];
  }
}
