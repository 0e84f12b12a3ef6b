// Decides which parts of a function can matter to its goal, so that the rest is not run: the calls whose summaries are
// worth making, and the blocks from which something checked can still be reached. Leaving a summary out only makes a
// call's effects unknown, so these are guesses that cost precision when wrong, never soundness.
import { pointsToText } from '../../c/pointer-types.js';
import type { Assignment, Call, FunctionBody, FunctionSymbol, Variable } from '../../c/tree.js';
import type { FunctionDefinition, Unreadable } from '../../parse/unit.js';
import { isInSystemHeader } from '../../preprocess/locate.js';
import type { Span } from '../../preprocess/token.js';
import { innermost } from '../../summaries/compare.js';
import { mayOverflow } from '../../summaries/requirements.js';
import { ALLOCATES, ENDS, NAMES } from '../../summaries/traits.js';
import type { Goal, Known, Setting } from '../facts.js';
import type { Block, Slot } from '../graph/graph.js';
import type { LoopStep } from '../graph/order.js';
import { type Routine, routineOf } from '../graph/routine.js';
import { Buffers } from './buffers.js';
import { computationsOf, dependenciesOf, flowsOf } from './flows.js';
import { linkageOf } from './linkage.js';
import { Reach } from './reach.js';
import { Readers } from './readers.js';
import { Rules } from './rules.js';
import { carriesRanges } from './shapes.js';
import { type Steadiness, steadinessOf } from './steadiness.js';
import { surveyOf } from './survey-blocks.js';
import type { Footprint, PointerUse, ProjectCall, Survey, Write } from './survey.js';
import { type Walks, walksOf } from './walks.js';
import { variablesIn } from './shapes.js';
import { wantsOf } from './wants.js';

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
  readonly readers: Readers;
  /** Whether its value may reach a judged call. */
  isWatched(slot: Slot): boolean;
  /** Whether its value may flow into one, which makes it worth keeping paths apart for. */
  isSource(slot: Slot): boolean;
  /** Whether a fact about the call may depend on which path leads to it. */
  needsConfirming(call: Call): boolean;
  /** Whether what the called function requires may be decided here. */
  isJudged(call: Call): boolean;
  /** Whether what the call returns or leaves may reach a judged call. */
  needsEffects(call: Call): boolean;
  /** Whether the lengths of the strings that the call reads may reach a call that writes. */
  needsLengths(call: Call): boolean;
  /** Whether what happens in the loop may reach a judged call. */
  matters(loop: LoopStep): boolean;
  /** Undefined if a trip round the loop builds on the last one in a way that may reach a judged call. */
  steadiness(loop: LoopStep): Steadiness | undefined;
  /** Whether a loop that writes text walks through the parameter's, and nothing is seen to write there. */
  isCopiedFrom(parameter: Variable): boolean;
  footprints(loop: LoopStep): Footprint[];
  walks(loop: LoopStep): Walks;
  /** The call that a character store passes for. */
  storeAt(assignment: Assignment): Call | undefined;
  blockOf(call: Span): Block | undefined;
  /** The same, less the work for calls whose summaries turn out to require nothing. */
  given(known: Known): Plan;
}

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

export function planFor(routine: Routine, extent: Pick<Plan, 'head' | 'length'>, setting: Setting, goal: Goal): Plan {
  const survey = surveyOf(routine, setting);
  const buffers = new Buffers(routine.function, survey);
  const flows = () => flowsOf(survey, buffers);
  const ground: Ground = {
    ...extent,
    setting,
    goal,
    routine,
    survey,
    flows: new Rules(flows),
    origins: new Rules(() =>
      survey.assignments
        .filter(({ isPointer }) => isPointer)
        .map(({ targets, sources }) => ({
          when: targets,
          implies: sources.filter(({ type }) => type.kind !== 'integer'),
        })),
    ),
    dependencies: new Rules(() => dependenciesOf(survey)),
    pointerUses: goal === 'summary' ? [] : buffers.pointerUses(),
    needsExits: goal === 'summary' && hasUsefulExits(routine.function, extent.length, setting),
  };
  const judged = buffers.judgedWrites(goal);
  if (goal !== 'summary') return planOn(ground, judged);
  // What a function writes whatever it is passed is its own affair, unless the caller gets the text.
  const given = new Rules(() =>
    computationsOf(survey).map(({ when, implies }) => ({ when: implies, implies: when })),
  ).closure(routine.function.parameters.filter(carriesRanges));
  const lasting = ground.needsExits ? [...mentionedIn(survey)].filter(({ storage }) => storage === 'static') : [];
  const shared = buffers.pointersFrom([...routine.function.parameters, ...lasting]);
  const isUpToCaller = ({ operands, buffers: targets }: Write): boolean =>
    operands.some((slot) => given.has(slot)) || targets.flat().some((slot) => shared.has(slot));
  return planOn(ground, judged.filter(isUpToCaller));
}

/** What does not depend on which writes are judged. */
interface Ground extends Pick<Plan, 'setting' | 'goal' | 'routine' | 'head' | 'length' | 'needsExits'> {
  readonly survey: Survey;
  /** From a value to those that it is computed from. */
  readonly flows: Rules;
  /** From a pointer to the pointers that it may be a copy of. */
  readonly origins: Rules;
  /** As `flows`, and to those that it is tested against. */
  readonly dependencies: Rules;
  readonly pointerUses: readonly PointerUse[];
}

function planOn(ground: Ground, judged: readonly Write[]): Plan {
  const { setting, goal, routine, head, length, needsExits, survey, flows, origins, dependencies, pointerUses } =
    ground;
  const mentioned = mentionedIn(survey);
  const checked = [
    ...operandsOf(judged),
    ...(goal === 'detail' ? [...survey.printed, ...[...mentioned].filter(mayHoldString)] : []),
  ];
  const seeds = [...checked, ...(needsExits ? survey.results : [])];
  const pointers = pointerUses.flatMap((use) => use.pointers.flat());
  const watched = dependencies.closure([...seeds, ...pointers, ...survey.dwindling]);
  const isWatched = (slot: Slot): boolean => watched.has(slot);
  // Through the tests that they share, nearly all values bear on each other. Only those that flow in earn more work.
  // Of a pointer that is compared or leaves, only the array that it points into matters.
  const sources = new Set([...flows.closure(seeds), ...origins.closure(pointers)]);
  // A write whose room is unknown may still overlap its source.
  const written = flows.closure(operandsOf(survey.writes));
  const isMeasured = (slot: Slot): boolean => isWatched(slot) || written.has(slot);
  const everyBlock = () => routine.blocks.filter((block) => !onlyCounts(block, routine));
  const ranges =
    needsExits || goal === 'detail'
      ? everyBlock()
      : [...judged.map(({ block }) => block), ...pointerUses.flatMap(({ blocks }) => blocks), ...laterUses(survey)];
  const reach = new Reach({
    checks: [
      ...ranges,
      ...(goal === 'summary' ? survey.listBlocks : survey.checkedBlocks),
      ...survey.constantCalls.flatMap((call) => survey.blocks.get(call) ?? []),
      ...(goal === 'findings' && survey.leavesOpen ? everyBlock() : []),
    ],
    ranges,
  });
  const judgedCalls = new Set([...judged.map(({ call }) => call), ...survey.constantCalls]);
  const wants = wantsOf(survey.projectCalls, { goal, reach, judgedCalls, sources, inputs: flows.closure(checked) });
  const walks = new Map<LoopStep, Walks>();
  const footprints = (loop: LoopStep) => [...loop.blocks].flatMap((block) => survey.footprints.get(block) ?? []);
  const changesWhatMatters = ({ assigned, mentioned: read }: Footprint): boolean =>
    assigned.some((variable) => sources.has(variable)) ||
    read.some((variable) => sources.has(variable) && carriesRanges(variable));
  const walksIn = (loop: LoopStep): Walks => {
    const found = walks.get(loop) ?? walksOf(loop, setting);
    walks.set(loop, found);
    return found;
  };
  const plan: Plan = {
    setting,
    goal,
    routine,
    length,
    head,
    needsExits,
    reach,
    readers: new Readers(survey.footprints),
    wantedFunctions: wants.symbols,
    wantedVariables: [...mentioned].filter((variable) => isWatched(variable) && isDefinedElsewhere(variable, setting)),
    projectCalls: survey.projectCalls,
    isWatched,
    isSource: (slot) => sources.has(slot),
    needsConfirming: (call) => goal === 'detail' || wants.judged.has(call) || survey.checkedCalls.has(call),
    isJudged: (call) => wants.judged.has(call),
    needsEffects: (call) => wants.followed.has(call),
    needsLengths: (call) =>
      goal === 'detail' || isMeasured(call) || (survey.operands.get(call)?.some(isMeasured) ?? true),
    isCopiedFrom: (parameter) => {
      const offsetsIn = (some: Iterable<Footprint>) => [...some].flatMap(({ offsets }) => offsets);
      const loops = [...new Set(routine.blocks.flatMap((block) => routine.loopOf(block) ?? []))];
      const copying = loops.filter((loop) => offsetsIn(footprints(loop)).length > 0);
      return (
        origins.closure(copying.flatMap((loop) => walksIn(loop).strings.flatMap(variablesIn))).has(parameter) &&
        !origins.closure(offsetsIn(survey.footprints.values())).has(parameter)
      );
    },
    footprints,
    walks: walksIn,
    steadiness: (loop) => steadinessOf(loop, footprints(loop), walksIn(loop), { routine, flows, sources }),
    matters: (loop) => judged.some(({ block }) => loop.blocks.has(block)) || footprints(loop).some(changesWhatMatters),
    storeAt: (assignment) => survey.stores.get(assignment),
    blockOf: (call) => survey.blocks.get(call),
    given: ({ functions }) => {
      const isIdle = ({ call: { callee }, isDirect }: Write): boolean =>
        !isDirect && callee.kind === 'function' && !functions.get(callee.symbol.name)?.requires.some(mayOverflow);
      return judged.some(isIdle)
        ? planOn(
            ground,
            judged.filter((write) => !isIdle(write)),
          )
        : plan;
    },
  };
  return plan;
}

const mentionedIn = ({ footprints }: Survey): Set<Variable> =>
  new Set([...footprints.values()].flatMap(({ mentioned }) => mentioned));

function laterUses({ lasting, assignments, footprints }: Survey): Block[] {
  if (lasting.length === 0) return [];
  const results = new Rules(() =>
    assignments.map(({ targets, sources }) => ({ when: sources, implies: targets })),
  ).closure(lasting);
  return [...footprints].flatMap(([block, { mentioned }]) =>
    mentioned.some((variable) => results.has(variable)) ? block : [],
  );
}

function hasUsefulExits({ symbol }: FunctionBody, length: number, setting: Setting): boolean {
  const { written = 0, filled = 0, flags = 0 } = setting.traitsOf(symbol.name) ?? {};
  const handsBackText =
    (written | filled) !== 0 ||
    (flags & (ALLOCATES | ENDS)) !== 0 ||
    ((flags & NAMES) !== 0 && pointsToText(symbol.type.returns));
  return length <= (handsBackText ? MAX_TOKENS : MAX_PLAIN_TOKENS);
}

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
