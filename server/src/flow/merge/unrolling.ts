// Tells from the trips so far whether a loop is short enough to be run trip by trip.
import type { Block, Slot } from '../graph/graph.js';
import type { LoopStep } from '../graph/order.js';
import type { Plan } from '../plan/plan.js';
import type { Analysis } from '../state/context.js';

const MAX_TRIPS = 64n;
/** How far from its exit a counter may start, before its step is known. */
const MAX_FIRST_DISTANCE = 512n;
const MAX_DOUBLING_DISTANCE = 1n << 24n;
/** Steps that unrolling may take in a loop that writes strings, and in any other. */
const ALLOWANCE = { checked: 6000, unchecked: 400 };
/** No loop is unrolled once the function has taken this many steps, and a few more for each token. */
const LAST_STEP = 6000;
/** About what it takes to merge a path that breaks out with those of the other trips. */
const BREAK_STEPS = 200;

type Distances = ReadonlyMap<Block, bigint>;

export class Unrolling {
  trips = 0n;
  /** For each test that can leave the loop, how far it was from doing so on this trip. */
  distances = new Map<Block, bigint>();
  /** The paths that have left on this trip by a test below its head, and go on to a check. */
  breaks = 0;
  private earlier: readonly (Distances | undefined)[] = [];

  startTrip(): void {
    this.distances = new Map();
    this.breaks = 0;
  }

  /** To be asked once after each trip, with the steps that it took. */
  isWorthGoingOn({ budget, plan }: Analysis, loop: LoopStep, steps: number, isChecked: boolean): boolean {
    const [last, beforeLast] = this.earlier;
    this.earlier = [this.distances, last];
    this.trips++;
    if (budget.isHurried || budget.steps > LAST_STEP + 3 * plan.length) return false;
    // The digits run out long before a limit that is there for safety, which at a head would pass for evidence.
    if (plan.walks(loop).divides && this.distances.size > 0) return this.trips <= MAX_TRIPS;
    if (this.distances.size > 0 && isChecked && appendsEntries(plan, loop)) return this.trips <= MAX_TRIPS;
    const cost = steps + this.breaks * BREAK_STEPS;
    return [...this.distances].some(([block, distance]) => {
      const mayDouble = isChecked && distance < MAX_DOUBLING_DISTANCE;
      if (last === undefined) return mayDouble || distance <= MAX_FIRST_DISTANCE;
      const step = (last.get(block) ?? 0n) - distance;
      if (step <= 0n) return false;
      // A counter that doubles looks slow at first.
      const lastStep = beforeLast && (beforeLast.get(block) ?? 0n) - distance - step;
      if (mayDouble && (lastStep === undefined || (lastStep > 0n && step >= 2n * lastStep))) return true;
      const left = distance / step;
      return this.trips + left <= MAX_TRIPS && Number(left) * cost <= ALLOWANCE[isChecked ? 'checked' : 'unchecked'];
    });
  }
}

/** With a distance, the test of the entry was decided, so the table is known and its end will be seen. */
function appendsEntries(plan: Plan, loop: LoopStep): boolean {
  const footprints = plan.walks(loop).endsAtEntry ? plan.footprints(loop) : [];
  const moves = (slot: Slot): boolean => footprints.some(({ assigned }) => assigned.some((each) => each === slot));
  return footprints.some(({ grown, offsets }) => grown.length > 0 || offsets.some(moves));
}
