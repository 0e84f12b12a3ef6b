// Decides which parts of a function can matter to a check, so that the rest is not run: the calls whose helpers are
// worth following, and the blocks from which something checked can still be reached. Leaving a helper out only makes
// its effects unknown, so these are guesses that cost precision when wrong, never soundness.
import { isPointerToConst } from './calls/declared.js';
import type { Call, FunctionBody } from '../c/tree.js';
import { withoutConversions } from '../c/walk.js';
import type { Analysis } from './analysis.js';
import type { Block, Slot } from './graph/graph.js';
import type { LoopStep } from './graph/order.js';
import type { Routine } from './graph/routine.js';
import { type Footprint, pointsToText, type Rule, Survey, type Write } from './survey.js';

export interface Plan {
  /** Whether its value may reach a judged call. */
  isWatched(slot: Slot): boolean;
  leadsToCheck(block: Block): boolean;
  /** Whether a finding that depends on ranges may still come. From there on, paths are merged at once. */
  needsRanges(block: Block): boolean;
  /** Whether the lengths and sizes that the call works out may reach a judged call. */
  needsRangesAt(call: Call): boolean;
  /** Whether what happens in the loop may reach a judged call. */
  matters(loop: LoopStep): boolean;
  footprints(loop: LoopStep): Footprint[];
  /** Whether that parameter may reach a call that writes or counts bytes, or may be handed back. */
  usesAsBuffer(index: number): boolean;
  /** The indexes of the parameters that decide what it writes to an array or allocation of its own. */
  decisiveParameters(): readonly number[];
}

export function planFor(analysis: Analysis, routine: Routine, isHelper: boolean): Plan {
  const survey = new Survey(analysis, routine);
  const { parameters } = routine.function;
  const handedOn = survey.assignments
    .filter(({ isPointer }) => isPointer)
    .map(({ targets, sources }) => ({ when: sources, implies: targets }));
  const sized = closure(survey.arrays, handedOn);
  const sizedParameters = parameters.filter((_, index) => isHelper || mayHaveSize(routine.function, index));
  const maybeSized = closure([...sized, ...sizedParameters], handedOn);
  // In `list[i].name` the characters are not those of `list`, whose size then says nothing.
  const maybeSizedText = closure(
    [
      ...survey.arrays.filter(mayHoldText),
      ...sizedParameters,
      ...survey.castToText.filter((slot) => maybeSized.has(slot)),
    ],
    handedOn,
  );
  const isSized = (slots: readonly Slot[]): boolean => slots.some((slot) => sized.has(slot));
  const isGiven = ({ call, helper, buffers }: Write, pointers: ReadonlySet<Slot>, texts = pointers): boolean =>
    call.arguments.some((argument, index) => {
      const sought = pointsToText(withoutConversions(argument).type) ? texts : pointers;
      const isSought = buffers[index]?.some((slot) => sought.has(slot)) === true;
      return isSought && (helper === undefined || analysis.usesAsBuffer(helper, index));
    });
  const mayReadPastLiteral = ({ countsBytes, helper }: Write): boolean =>
    helper === undefined ? countsBytes : analysis.isSetter(helper);
  const maybeLiteral = closure(survey.writes.some(mayReadPastLiteral) ? survey.literals : [], handedOn);
  const judged = survey.writes.filter(
    (write) =>
      write.isAlwaysJudged ||
      isGiven(write, maybeSized, maybeSizedText) ||
      (mayReadPastLiteral(write) && isGiven(write, maybeLiteral)),
  );
  const local = closure(survey.arrays.filter(isLocalArray), handedOn);
  const pointerUses = [
    ...survey.comparisons.filter(({ pointers }) => pointers.every(isSized)),
    ...survey.departures.filter(({ pointers }) => pointers.flat().some((slot) => local.has(slot))),
  ];

  const wantsAll = analysis.options.wantsDetail === true;
  const dependencies = [
    ...survey.assignments.map(({ targets, sources }) => ({ when: targets, implies: sources })),
    ...survey.ties,
  ];
  const seeds = [
    ...judged.flatMap((write) => write.operands),
    ...pointerUses.flatMap(({ pointers }) => pointers.flat()),
    ...(wantsAll ? survey.printed : []),
    ...(isHelper ? survey.results : []),
  ];
  const watched = closure(seeds, dependencies);
  const isWatched = (slot: Slot): boolean => analysis.probe !== undefined || watched.has(slot);

  const needsEveryBlock = isHelper || survey.needsEveryBlock || analysis.probe !== undefined;
  const goals = [...judged.map((write) => write.block), ...pointerUses.flatMap(({ blocks }) => blocks)];
  const beforeRanges = needsEveryBlock || wantsAll ? undefined : leadingTo(goals);
  const beforeCheck = needsEveryBlock ? undefined : leadingTo([...goals, ...survey.checkedBlocks]);
  const needsRanges = (block: Block): boolean => beforeRanges?.has(block) ?? true;
  const footprints = (loop: LoopStep) => [...loop.blocks].flatMap((block) => survey.footprints.get(block) ?? []);
  return {
    isWatched,
    needsRanges,
    needsRangesAt: (call) => wantsAll || isWatched(call) || (survey.operands.get(call)?.some(isWatched) ?? true),
    footprints,
    leadsToCheck: (block) => beforeCheck?.has(block) ?? true,
    matters: (loop) =>
      needsRanges(loop.head) &&
      footprints(loop).some((each) => each.mentioned.some(isWatched) || each.assigned.some(isWatched)),
    usesAsBuffer: (index) => {
      const copies = closure(parameters.slice(index, index + 1), handedOn);
      if (isPointerToConst(parameters[index]?.type))
        return (
          analysis.isSetter(routine.function.symbol.name) &&
          survey.writes.some((write) => write.countsBytes && isGiven(write, copies))
        );
      return survey.results.some((slot) => copies.has(slot)) || survey.writes.some((write) => isGiven(write, copies));
    },
    decisiveParameters: () => {
      const own = survey.writes.filter((write) => write.isDirect && write.buffers.some(isSized));
      const decisive = closure(
        own.flatMap((write) => write.operands),
        dependencies,
      );
      return parameters.flatMap((parameter, index) => (decisive.has(parameter) ? index : []));
    },
  };
}

function mayHoldText(array: Slot): boolean {
  let type = array.kind === 'address' ? array.operand.type : undefined;
  while (type?.kind === 'array') type = type.element;
  return type === undefined || type.kind === 'integer' || type.kind === 'unknown';
}

function isLocalArray(slot: Slot): boolean {
  let inner = slot.kind === 'address' && slot.operand.type.kind === 'array' ? slot.operand : undefined;
  while (inner?.kind === 'member') inner = inner.record;
  return inner?.kind === 'variable' ? inner.variable.storage !== 'static' : inner?.kind === 'compound-literal';
}

function mayHaveSize({ parameters }: FunctionBody, index: number): boolean {
  const [own, next] = [parameters[index], parameters[index + 1]];
  const isCharacters = own?.type.kind === 'pointer' && own.type.to.kind === 'integer' && !own.type.to.isConst;
  return isCharacters && (next?.type.kind === 'integer' || own.parameter?.declaredArray !== undefined);
}

function closure(seeds: readonly Slot[], rules: readonly Rule[]): Set<Slot> {
  const reached = new Set(seeds);
  if (reached.size === 0) return reached;
  const waiting = new Map<Slot, Rule[]>();
  for (const rule of rules) {
    for (const slot of rule.when) {
      if (!waiting.has(slot)) waiting.set(slot, []);
      waiting.get(slot)?.push(rule);
    }
  }
  for (const slot of reached)
    for (const rule of waiting.get(slot) ?? []) for (const next of rule.implies) reached.add(next);
  return reached;
}

function leadingTo(goals: readonly Block[]): Set<Block> {
  const needed = new Set(goals);
  for (const block of needed) for (const earlier of block.predecessors) needed.add(earlier);
  return needed;
}
