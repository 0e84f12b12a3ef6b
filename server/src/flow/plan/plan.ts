// Decides which parts of a function can matter to its goal, so that the rest is not run: the calls whose summaries are
// worth making, and the blocks from which something checked can still be reached. Leaving a summary out only makes a
// call's effects unknown, so these are guesses that cost precision when wrong, never soundness.
import { pointsToBytes, pointsToText } from '../../c/pointer-types.js';
import type { Assignment, Call, FunctionBody, FunctionSymbol, Variable } from '../../c/tree.js';
import type { FunctionDefinition, Unreadable } from '../../parse/unit.js';
import { isInSystemHeader } from '../../preprocess/locate.js';
import type { Span } from '../../preprocess/token.js';
import { innermost } from '../../summaries/compare.js';
import { ALLOCATES, ENDS, IS_SHORT, NAMES } from '../../summaries/traits.js';
import type { Goal, Setting } from '../facts.js';
import type { Block, Slot } from '../graph/graph.js';
import type { LoopStep } from '../graph/order.js';
import { type Routine, routineOf } from '../graph/routine.js';
import { Buffers } from './buffers.js';
import { linkageOf } from './linkage.js';
import { Reach } from './reach.js';
import { Rules } from './rules.js';
import { type Footprint, type ProjectCall, Survey, type Write } from './survey.js';
import { type Walks, walksOf } from './walks.js';

export interface Plan {
  readonly setting: Setting;
  readonly goal: Goal;
  readonly routine: Routine;
  /** In tokens. */
  readonly length: number;
  /** Stands for the function where a reason has no better place. */
  readonly head: Span;
  readonly wantedFunctions: readonly FunctionSymbol[];
  readonly wantedVariables: readonly Variable[];
  readonly projectCalls: readonly ProjectCall[];
  /** Whether every path is run to its end. */
  readonly needsExits: boolean;
  readonly reach: Reach;
  /** Whether its value may reach a judged call. */
  isWatched(slot: Slot): boolean;
  /** Whether what the called function requires may be decided here. */
  isJudged(call: Call): boolean;
  /** Whether what the call returns or leaves may reach a judged call. */
  needsEffects(call: Call): boolean;
  /** Whether the lengths of the strings that the call reads may reach a call that writes. */
  needsLengths(call: Call): boolean;
  /** Whether what happens in the loop may reach a judged call. */
  matters(loop: LoopStep): boolean;
  footprints(loop: LoopStep): Footprint[];
  walks(loop: LoopStep): Walks;
  /** The call that a character store passes for. */
  storeAt(assignment: Assignment): Call | undefined;
  blockOf(call: Span): Block | undefined;
}

export type Prepared = Plan;

/** The longest function whose results are worked out though it hands back no text. */
const MAX_PLAIN_TOKENS = 400;
const MAX_TOKENS = 4000;

export function prepare(definition: FunctionDefinition, setting: Setting, goal: Goal): Plan | Unreadable {
  const body = definition.parse();
  const { tokens } = definition.declaration;
  const [first] = tokens;
  if (first === undefined) return { problem: 'it has no tokens' };
  return 'problem' in body
    ? body
    : planFor(routineOf(body), { head: { first, last: first }, length: tokens.length }, setting, goal);
}

export function planFor(
  routine: Routine,
  { head, length }: Pick<Plan, 'head' | 'length'>,
  setting: Setting,
  goal: Goal,
): Plan {
  const survey = new Survey(setting, routine);
  const buffers = new Buffers(routine.function, survey);
  const flows = () => [
    ...survey.assignments.map(({ targets, sources }) => ({ when: targets, implies: sources })),
    ...survey.computations,
  ];
  const dependencies = new Rules(() => [...flows(), ...survey.ties]);
  const needsExits = goal === 'summary' && hasUsefulExits(routine.function, length, setting);
  const judged = buffers.judgedWrites(goal);
  const pointerUses = goal === 'summary' ? [] : buffers.pointerUses();
  const mentioned = new Set([...survey.footprints.values()].flatMap((each) => each.mentioned));
  const checked = [
    ...operandsOf(judged),
    ...(goal === 'detail' ? [...survey.printed, ...[...mentioned].filter(mayHoldString)] : []),
  ];
  const seeds = needsExits ? [...checked, ...survey.results] : checked;
  const watched = dependencies.closure([...seeds, ...pointerUses.flatMap(({ pointers }) => pointers.flat())]);
  // Through the tests that they share, nearly all values bear on each other. Only those that flow in get a summary.
  const flowRules = new Rules(flows);
  const [sources, inputs] =
    survey.projectCalls.length > 0 ? [flowRules.closure(seeds), flowRules.closure(checked)] : [];
  const isWatched = (slot: Slot): boolean => watched.has(slot);
  // A write whose room is unknown may still overlap its source.
  const written = dependencies.closure(operandsOf(survey.writes));
  const isMeasured = (slot: Slot): boolean => isWatched(slot) || written.has(slot);
  const needsEveryBlock = needsExits || goal === 'detail' || (goal === 'findings' && survey.needsEveryBlock);
  const goals = needsEveryBlock
    ? routine.blocks.filter((block) => !onlyCounts(block, routine))
    : [...judged.map((write) => write.block), ...pointerUses.flatMap(({ blocks }) => blocks)];
  const reach = new Reach({ checks: needsEveryBlock ? goals : [...goals, ...survey.checkedBlocks], ranges: goals });

  const judgedCalls = new Set([...judged.map(({ call }) => call), ...survey.constantCalls]);
  const passesFormat = ({ traits, symbol }: ProjectCall): boolean =>
    traits.format !== 0 &&
    (symbol.type.isVariadic ? !symbol.attributes.format || goal === 'detail' : goal === 'summary');
  const isFollowed = ({ call, traits, block, concerns }: ProjectCall): boolean => {
    if (!reach.needsRanges(block)) return false;
    if (judgedCalls.has(call) && (traits.written || traits.filled || sources?.has(call))) return true;
    const { type } = call;
    if (sources?.has(call) && pointsToBytes(type))
      return (
        (traits.flags & (ALLOCATES | NAMES)) !== 0 || (traits.flags & IS_SHORT && handsBackArgument(call)) === true
      );
    const givesNumber = sources?.has(call) === true && (type.kind === 'integer' || type.kind === 'floating');
    return (traits.flags & IS_SHORT) !== 0 && (givesNumber || concerns.some((slot) => inputs?.has(slot)));
  };
  const wanted = survey.projectCalls.filter(
    (each) =>
      reach.leadsToCheck(each.block) &&
      (isFollowed(each) ||
        judgedCalls.has(each.call) ||
        passesFormat(each) ||
        (each.traits.flags & ENDS && reach.needsRanges(each.block) && !each.symbol.attributes.noreturn)),
  );
  const followed = new Set(wanted.filter(isFollowed).map(({ call }) => call));
  for (const each of wanted) if (passesFormat(each)) judgedCalls.add(each.call);
  const walks = new Map<LoopStep, Walks>();
  const footprints = (loop: LoopStep) => [...loop.blocks].flatMap((block) => survey.footprints.get(block) ?? []);
  return {
    setting,
    goal,
    routine,
    length,
    head,
    wantedFunctions: [...new Set(wanted.map(({ symbol }) => symbol))],
    wantedVariables: [...mentioned].filter((variable) => isWatched(variable) && isDefinedElsewhere(variable, setting)),
    projectCalls: survey.projectCalls,
    needsExits,
    reach,
    isWatched,
    isJudged: (call) => judgedCalls.has(call),
    needsEffects: (call) => followed.has(call),
    needsLengths: (call) =>
      goal === 'detail' || isMeasured(call) || (survey.operands.get(call)?.some(isMeasured) ?? true),
    footprints,
    walks: (loop) => {
      const found = walks.get(loop) ?? walksOf(loop, setting);
      walks.set(loop, found);
      return found;
    },
    matters: (loop) => footprints(loop).some((each) => each.mentioned.some(isWatched) || each.assigned.some(isWatched)),
    storeAt: (assignment) => survey.stores.get(assignment),
    blockOf: (call) => survey.blocks.get(call),
  };
}

function hasUsefulExits({ symbol }: FunctionBody, length: number, { traitsOf }: Setting): boolean {
  const { written = 0, filled = 0, flags = 0 } = traitsOf(symbol.name) ?? {};
  const handsBackText =
    (written | filled) !== 0 ||
    (flags & (ALLOCATES | ENDS)) !== 0 ||
    ((flags & NAMES) !== 0 && pointsToText(symbol.type.returns));
  return length <= (handsBackText ? MAX_TOKENS : MAX_PLAIN_TOKENS);
}

/** As `skip_spaces(s)` does. A typedef for a pointer is mostly a string with a header before it. */
const handsBackArgument = (call: Call): boolean =>
  call.type.alias === undefined && call.arguments.some(({ type }) => pointsToText(type));

const mayHoldString = ({ type }: Variable): boolean =>
  type.kind === 'array' || type.kind === 'record' || pointsToText(type);

/** An array whose size, or a constant whose value, only its definition tells. */
function isDefinedElsewhere(variable: Variable, { unit }: Setting): boolean {
  const { type, isFileScope, nameSpan } = variable;
  if (!isFileScope) return false;
  const element = innermost(type);
  const isTable = type.kind === 'array' && (type.length === undefined || element.kind === 'pointer');
  if (!(isTable || element.isConst) || variable.initializer || isInSystemHeader(nameSpan.first)) return false;
  return linkageOf(variable, unit) === 'external';
}

const operandsOf = (writes: readonly Write[]): Slot[] => writes.flatMap(({ operands }) => operands);

/** The `i++` of a `for` loop is where all paths through its body meet, and nothing can be found there. */
function onlyCounts({ instructions, exit }: Block, routine: Routine): boolean {
  return (
    exit.kind === 'jump' &&
    instructions.every((each) => {
      const target =
        each.kind === 'evaluate' && each.expression.kind === 'increment' ? each.expression.target : undefined;
      return target?.kind === 'variable' && routine.isRegister(target.variable);
    })
  );
}
