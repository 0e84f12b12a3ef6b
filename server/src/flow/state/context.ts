import { type BasicTypes, basicTypes } from '../../c/basic-types.js';
import type { Target } from '../../c/target.js';
import type { Expression, StringLiteral, Variable } from '../../c/tree.js';
import type { Span } from '../../preprocess/token.js';
import type { Atom, Linear } from '../../ranges/linear.js';
import type { Limits } from '../../ranges/range.js';
import type { AnalysisOptions, Known } from '../facts.js';
import type { Routine } from '../graph/routine.js';
import type { Plan } from '../plan/plan.js';
import { allowanceFor } from './allowance.js';
import { Budget } from './budget.js';
import type { MemoryObject } from './objects.js';
import { Observations } from './observations.js';
import { StandIns } from './stand-ins.js';
import { Trail } from './trail.js';
import type { ListValue } from './values.js';

/** What lasts for the analysis of one function, whatever the path. Nothing here says how to go about a step. */
export class Analysis {
  readonly target: Target;
  readonly types: BasicTypes;
  /** The values that an offset into an object can have. */
  readonly offsets: Limits;
  readonly options: AnalysisOptions;
  readonly routine: Routine;

  readonly budget: Budget;

  readonly observations = new Observations();
  /** Kept only where the goal is a summary. */
  readonly trail: Trail | undefined;

  // One thing has one atom, object or number on every path.
  /** The arguments that `...` takes. */
  readonly rest: ListValue = { kind: 'list', items: undefined };
  readonly atoms = new Map<string, Atom>();
  readonly divisions = new Map<string, { readonly quotient?: Linear; readonly remainder?: Linear }>();
  readonly objects = new Map<Variable | StringLiteral | string, MemoryObject>();
  private readonly standIns = new Map<Span, StandIns>();
  private readonly identities = new Map<object, number>();

  constructor(
    readonly plan: Plan,
    readonly known: Known,
    /** The expression whose string is wanted, for a hover. */
    readonly probe?: Expression,
  ) {
    const { unit, options } = plan.setting;
    this.target = unit.target;
    this.types = basicTypes(unit.target);
    const largest = (1n << BigInt(unit.target.pointerSize * 8 - 1)) - 1n;
    this.offsets = { min: -largest, max: largest };
    this.options = options;
    this.routine = plan.routine;
    this.budget = new Budget(allowanceFor(plan));
    this.trail = plan.goal === 'summary' ? new Trail() : undefined;
  }

  spend(steps: number): void {
    this.budget.spend(steps);
  }

  /** Each call has its own, since one callee's write is another fact at each. */
  standInsAt(call: Span): StandIns {
    const standIns = this.standIns.get(call) ?? new StandIns(this.known, call);
    this.standIns.set(call, standIns);
    return standIns;
  }

  /** A number for an object, to name it in a key. */
  identityOf(thing: object): number {
    const identity = this.identities.get(thing) ?? this.identities.size;
    this.identities.set(thing, identity);
    return identity;
  }
}
