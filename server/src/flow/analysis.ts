import { type Plan, planFor } from './plan.js';
import type { Value } from './state/values.js';
import { type BasicTypes, basicTypes } from '../c/basic-types.js';
import type { Target } from '../c/target.js';
import type { Call, Expression, StringLiteral, Variable } from '../c/tree.js';
import type { FunctionDefinition, TranslationUnit } from '../parse/unit.js';
import type { Constraint } from '../ranges/bounds.js';
import type { Atom } from '../ranges/linear.js';
import type { Limits } from '../ranges/range.js';
import type { AnalysisOptions } from './facts.js';
import type { Routine } from './graph/routine.js';
import { Observations } from './judge/observations.js';
import type { MemoryObject } from './state/objects.js';

/** The function being run: the analysed one, or a helper that it calls. */
export interface Frame {
  readonly routine: Routine;
  readonly caller: Frame | undefined;
  /** What the caller holds meanwhile. */
  readonly callerValues: readonly Value[];
  /** The call in the analysed function that led here. */
  readonly via: Call | undefined;
  /** Every run that makes that call gets to the present point. */
  isCertain: boolean;
}

export class BudgetExhausted extends Error {}

/** Steps allowed at full precision, as a base and a share for each token. Past that, paths are merged at once. */
const BASE_STEPS = 30_000;
const STEPS_PER_TOKEN = 25;
/** The analysis gives up at this many times the budget. */
const LAST_RESORT = 40;

/** What lasts for the analysis of one function, whatever the path. */
export class Analysis {
  readonly target: Target;
  readonly types: BasicTypes;
  /** The values that an offset into an object can have. */
  readonly offsets: Limits;
  readonly observations = new Observations();
  readonly consulted = new Map<string, FunctionDefinition | undefined>();
  readonly atoms = new Map<string, Atom>();
  readonly objects = new Map<Variable | StringLiteral, MemoryObject>();
  /** The tests that have held in this trip round the innermost loop. */
  loopTests: Constraint[] | undefined;
  /** Set while one state stands for all trips round a loop. */
  isGeneral = false;
  /** Set while a finding is checked again on the merged paths. */
  isConfirming = false;
  /** The expression whose string is wanted, for a hover. */
  probe: Expression | undefined;
  steps = 0;
  private readonly budget: number;
  private readonly identities = new WeakMap<object, number>();
  private identityCount = 0;
 private readonly plans = new Map<Routine, Plan>();

  constructor(
    private readonly unit: TranslationUnit,
    readonly options: AnalysisOptions,
    public frame: Frame,
    tokenCount: number,
  ) {
    this.target = unit.target;
    this.types = basicTypes(unit.target);
    const largest = (1n << BigInt(unit.target.pointerSize * 8 - 1)) - 1n;
    this.offsets = { min: -largest, max: largest };
    this.budget = BASE_STEPS + STEPS_PER_TOKEN * tokenCount;
  }

  get isOverBudget(): boolean {
    return this.steps > this.budget;
  }

  /** Helpers and unrolling may use half the budget, so that the function's own code never goes short. */
  get hasStepsToSpare(): boolean {
    return this.steps * 2 < this.budget;
  }

  /** The plan for the function being run. */
  get plan(): Plan {
    const { routine, caller } = this.frame;
    const plan = this.plans.get(routine) ?? planFor(this, routine, caller !== undefined);
    this.plans.set(routine, plan);
    return plan;
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.budget * LAST_RESORT) throw new BudgetExhausted();
  }

  definitionOf(name: string): FunctionDefinition | undefined {
    if (!this.consulted.has(name)) this.consulted.set(name, this.unit.definitionOf(name));
    return this.consulted.get(name);
  }

  /** A number for an object, to name it in a key. */
  identityOf(thing: object): number {
    const identity = this.identities.get(thing) ?? this.identityCount++;
    this.identities.set(thing, identity);
    return identity;
  }
}
