// Decides which parts of a function can matter to a check, so that the rest is not run: the calls whose helpers are
// worth following, and the blocks from which something checked can still be reached. Leaving a helper out only makes
// its effects unknown, so these are guesses that cost precision when wrong, never soundness.
import type { FunctionBody, Variable } from '../c/tree.js';
import type { Analysis } from './analysis.js';
import { type Block, type Slot, successorsOf } from './graph/graph.js';
import type { Routine } from './graph/routine.js';
import { type Footprint, type Rule, Survey } from './survey.js';

export interface Plan {
  /** No finding depends on a range, so paths are merged at once and nothing is followed. */
  readonly isSketch: boolean;
  /** Whether its value may reach a checked call. */
  isWatched(slot: Slot): boolean;

  leadsToCheck(block: Block): boolean;
  /** Whether what happens in these blocks may reach a checked call. */
  matters(blocks: ReadonlySet<Block>): boolean;
  footprints(blocks: ReadonlySet<Block>): Footprint[];
  /** Whether it writes to a buffer whose size it can know without its caller. */
  readonly writesOwnBuffer: boolean;
}

export function planFor(analysis: Analysis, routine: Routine, isHelper: boolean): Plan {
  const survey = new Survey(analysis, routine);
  const flows = survey.assignments
    .filter((each) => each.isPointer)
    .map(({ targets, sources }) => ({ when: sources, implies: targets }));
  const sized = closure(survey.arrays, flows);
  const parameters = routine.function.parameters.filter((_, index) => isHelper || mayHaveSize(routine.function, index));
  const maybeSized = closure([...sized, ...parameters], flows);
  const judged = survey.writes.filter(
    (write) => write.buffers.some((slot) => maybeSized.has(slot)) || write.isAlwaysJudged,
  );
  const isSized = (slots: readonly Slot[]): boolean => slots.some((slot) => sized.has(slot));
  const pointerUses = survey.pointerUses.filter(({ pointers }) => pointers.every(isSized));
  const isSketch = !isHelper && !analysis.options.wantsDetail && judged.length + pointerUses.length === 0;
  const seeds = [
    ...pointerUses.flatMap(({ pointers }) => pointers.flat()),
    ...(isSketch ? [] : survey.printed),
    ...judged.flatMap((write) => write.operands),
    ...(isHelper ? survey.results : []),
  ];
  const sources = survey.assignments.map(({ targets, sources: implies }) => ({ when: targets, implies }));
  const matters = closure(seeds, [...sources, ...survey.ties]);

  const goals = [
    ...survey.checkedBlocks,
    ...judged.map((write) => write.block),
    ...pointerUses.flatMap(({ blocks }) => blocks),
  ];
  const needed = isHelper || survey.needsEveryBlock || analysis.probe ? undefined : leadingTo(goals, routine.blocks);
  const footprints = (blocks: ReadonlySet<Block>) => [...blocks].flatMap((block) => survey.footprints.get(block) ?? []);
  const isWatched = (variable: Variable): boolean =>
    matters.has(variable) || (!isSketch && variable.type.kind === 'array' && variable.storage !== 'static');
  return {
    footprints,
    matters: (blocks) =>
      analysis.probe !== undefined ||
      footprints(blocks).some((each) => each.mentioned.some(isWatched) || each.assigned.some(isWatched)),
    isSketch,
    isWatched: (slot) => analysis.probe !== undefined || matters.has(slot),
    leadsToCheck: (block) => needed?.has(block) ?? true,
    writesOwnBuffer: survey.writes.some((write) => write.isDirect && isSized(write.buffers)),
  };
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

function leadingTo(goals: readonly Block[], blocks: readonly Block[]): Set<Block> {
  const needed = new Set(goals);
  for (let size = 0; size < needed.size; ) {
    size = needed.size;
    for (const block of blocks.toReversed())
      if (successorsOf(block).some((next) => needed.has(next))) needed.add(block);
  }
  return needed;
}
