import { type BasicTypes, basicTypes } from '../../c/basic-types.js';
import type { Target } from '../../c/target.js';
import type { Call, Expression, StringLiteral, Variable } from '../../c/tree.js';
import type { FunctionDefinition, TranslationUnit } from '../../parse/unit.js';
import type { Constraint } from '../../ranges/constraint.js';
import type { Atom } from '../../ranges/linear.js';
import type { Limits } from '../../ranges/range.js';
import type { AnalysisOptions, Glance } from '../facts.js';
import { type Routine, routineOf } from '../graph/routine.js';
import { Observations } from '../judge/observations.js';
import { type Plan, planFor } from '../plan/plan.js';
import { allocatorQuestion, MAX_SETTER_TOKENS, writerQuestion } from '../plan/relevance.js';
import type { MemoryObject } from './objects.js';
import type { Value } from './values.js';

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
  /** What the plan says of the block being run. */
  needsRanges: boolean;
  /** The fewest doubts among the paths being run. */
  fewestDoubts: number;
}

export class BudgetExhausted extends Error {}

/** Steps allowed at full precision, as a base and a share for each token. Past that, paths are merged at once. */
const BASE_STEPS = 12_000;
const STEPS_PER_TOKEN = 6;
/** The analysis gives up at this many times the budget. */
const LAST_RESORT = 40;
export const MAX_HELPER_DEPTH = 3;

/** What lasts for the analysis of one function, whatever the path. */
export class Analysis {
  readonly target: Target;
  readonly types: BasicTypes;
  /** The values that an offset into an object can have. */
  readonly offsets: Limits;
  readonly observations = new Observations();
  readonly consulted = new Map<string, FunctionDefinition | undefined>();
  readonly visibleHelpers = new Set<string>();
  readonly glances = new Map<string, Glance>();
  readonly atoms = new Map<string, Atom>();
  readonly objects = new Map<Variable | StringLiteral, MemoryObject>();
  /** The `const char *` strings that have been taken not to change while something else might have changed them. */
  readonly trusted = new Set<MemoryObject>();
  /** The `snprintf` calls whose result has been held against a size that is not constant, which may be the right one. */
  readonly testedResults = new Set<Call>();
  /** The steps spent in each helper so far. */
  readonly helperSteps = new Map<string, number>();
  /** The steps spent in helpers since none have been to spare. */
  reservedStepsUsed = 0;
  /** The tests that have held in this trip round the innermost loop. */
  loopTests: Constraint[] | undefined;
  /** How many loops are being gone round more than once. */
  loopDepth = 0;
  /** Set while one state stands for all trips round a loop. */
  isGeneral = false;
  /** Some `snprintf` has given a result that may pass its bound. */
  hasOverruns = false;
  /** Set while a finding is checked again on the merged paths. */
  isConfirming = false;
  /** The expression whose string is wanted, for a hover. */
  probe: Expression | undefined;
  sizeAfterCollection = 0;
  steps = 0;
  /** The step after which the present trip round a loop is only a sketch, whose findings will not count. */
  sketchesAfter = Infinity;
  private readonly budget: number;
  private readonly identities = new WeakMap<object, number>();
  private identityCount = 0;
  private readonly plans = { own: new Map<Routine, Plan>(), helper: new Map<Routine, Plan>() };
  private readonly bufferUses = new Map<string, boolean>();
  private surveyDepth = 0;
  private readonly decisive = new Map<string, readonly number[]>();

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

  /** In a hurry, paths are merged at once, no helper is followed, and each loop takes one trip. */
  get isHurried(): boolean {
    return this.isOverBudget || this.steps > this.sketchesAfter;
  }

  get mergesAtOnce(): boolean {
    return this.isHurried || !this.frame.needsRanges;
  }

  /** Helpers and unrolling may use half the budget, so that the function's own code never goes short. */
  get hasStepsToSpare(): boolean {
    return this.steps * 2 < this.budget && !this.isHurried;
  }

  /** The plan for the function being run. */
  get plan(): Plan {
    return this.planOf(this.frame.routine, this.frame.caller !== undefined);
  }

  /** The indexes of the arguments that decide what the helper of that name writes to a buffer of its own. */
  decisiveArguments(name: string): readonly number[] {
    if (!this.decisive.has(name)) {
      // Stands in while the helper is surveyed, as it may call itself.
      this.decisive.set(name, []);
      if (this.isSetter(name)) this.decisive.set(name, this.planOfHelper(name)?.decisiveParameters() ?? []);
    }
    return this.decisive.get(name) ?? [];
  }

  /** Whether the helper of that name is short, and itself calls a function that writes. */
  isSetter(name: string): boolean {
    return this.hasBodyWithin(name, MAX_SETTER_TOKENS) && this.reachesWriter(name, 1);
  }

  /** Whether the helper of that name may fill that argument, or copy from it. */
  usesAsBuffer(name: string, index: number): boolean {
    const key = `${name} ${index}`;
    if (!this.bufferUses.has(key)) {
      // Stands in for a helper that calls itself, and for one too far down to be followed.
      this.bufferUses.set(key, true);
      if (this.surveyDepth < MAX_HELPER_DEPTH) {
        this.surveyDepth++;
        this.bufferUses.set(key, this.reachesWriter(name) && this.planOfHelper(name)?.usesAsBuffer(index) === true);
        this.surveyDepth--;
      }
    }
    return this.bufferUses.get(key) === true;
  }

  private planOfHelper(name: string): Plan | undefined {
    const body = this.definitionOf(name)?.parse();
    return body && !('problem' in body) ? this.planOf(routineOf(body), true) : undefined;
  }

  private planOf(routine: Routine, isHelper: boolean): Plan {
    const plans = this.plans[isHelper ? 'helper' : 'own'];
    const known = plans.get(routine);
    if (known) return known;
    const plan = planFor(this, routine, isHelper);
    plans.set(routine, plan);
    return plan;
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.budget * LAST_RESORT) throw new BudgetExhausted();
  }

  /** The question is kept with the facts and asked again after edits, so it must hold on to no part of the analysis. */
  glance(key: string, question: Glance['question']): boolean {
    const known = this.glances.get(key);
    if (known) return known.answer;
    const answer = question(this.unit);
    this.glances.set(key, { question, answer });
    return answer;
  }

  hasBody(name: string): boolean {
    if (this.visibleHelpers.has(name)) return true;
    const isVisible = this.glance(`body ${name}`, lengthQuestion(name, Infinity));
    if (isVisible) this.visibleHelpers.add(name);
    return isVisible;
  }

  hasBodyWithin(name: string, tokens: number): boolean {
    return this.glance(`length ${name} ${tokens}`, lengthQuestion(name, tokens));
  }

  reachesWriter(name: string, depth?: number): boolean {
    return this.glance(`writer ${name} ${depth}`, writerQuestion(name, this.options, depth));
  }

  reachesAllocator(name: string): boolean {
    return this.glance(`allocator ${name}`, allocatorQuestion(name, this.options));
  }

  /** Any edit to this helper will make the analysis run again. A `glance` is cheaper where it will do. */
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

function lengthQuestion(name: string, tokens: number): Glance['question'] {
  return (unit) => {
    const definition = unit.definitionOf(name);
    return definition !== undefined && definition.declaration.tokens.length <= tokens;
  };
}
