// Decides which parts of a function can matter to a check, so that the rest is not run: the calls whose helpers are
// worth following, and the blocks from which something checked can still be reached. Leaving a helper out only makes
// its effects unknown, so these are guesses that cost precision when wrong, never soundness.
import type { Call } from '../../c/tree.js';
import type { Analysis } from '../state/context.js';
import type { Block, Slot } from '../graph/graph.js';
import type { LoopStep } from '../graph/order.js';
import type { Routine } from '../graph/routine.js';
import { Buffers } from './buffers.js';
import { Reach } from './reach.js';
import { Rules } from './rules.js';
import { type Footprint, Survey, type Write } from './survey.js';

export interface Plan {
  /** Whether its value may reach a judged call. */
  isWatched(slot: Slot): boolean;
  readonly reach: Reach;
  /** Whether the lengths of the strings that the call reads may reach a call that writes. */
  needsLengths(call: Call): boolean;
  /** Whether what happens in the loop may reach a judged call. */
  matters(loop: LoopStep): boolean;
  footprints(loop: LoopStep): Footprint[];
  /** Whether a caller's array is worth following into the parameter at that index. */
  usesAsBuffer(index: number): boolean;
  /** The indexes of the parameters that decide what it writes to an array or allocation of its own. */
  decisiveParameters(): readonly number[];
}

export function planFor(analysis: Analysis, routine: Routine, isHelper: boolean): Plan {
  const survey = new Survey(analysis, routine);
  const buffers = new Buffers(analysis, routine.function, survey);
  const judged = buffers.judgedWrites(isHelper);
  const pointerUses = buffers.pointerUses();

  const wantsAll = analysis.options.wantsDetail === true;
  const dependencies = new Rules(() => [
    ...survey.assignments.map(({ targets, sources }) => ({ when: targets, implies: sources })),
    ...survey.ties,
  ]);
  const watched = dependencies.closure([
    ...operandsOf(judged),
    ...pointerUses.flatMap(({ pointers }) => pointers.flat()),
    ...(wantsAll ? survey.printed : []),
    ...(isHelper ? survey.results : []),
  ]);
  const isWatched = (slot: Slot): boolean => analysis.probe !== undefined || watched.has(slot);
  // A write whose room is unknown may still overlap its source.
  const written = dependencies.closure(operandsOf(survey.writes));
  const isMeasured = (slot: Slot): boolean => isWatched(slot) || written.has(slot);

  const needsEveryBlock = isHelper || survey.needsEveryBlock || analysis.probe !== undefined;
  const goals = [...judged.map((write) => write.block), ...pointerUses.flatMap(({ blocks }) => blocks)];
  const everyBlock =
    needsEveryBlock || wantsAll
      ? routine.blocks.filter((block) => analysis.probe !== undefined || !onlyCounts(block, routine))
      : [];
  const reach = new Reach({
    checks: needsEveryBlock ? everyBlock : [...goals, ...survey.checkedBlocks],
    ranges: needsEveryBlock || wantsAll ? everyBlock : goals,
  });
  const footprints = (loop: LoopStep) => [...loop.blocks].flatMap((block) => survey.footprints.get(block) ?? []);
  return {
    isWatched,
    reach,
    needsLengths: (call) => wantsAll || isMeasured(call) || (survey.operands.get(call)?.some(isMeasured) ?? true),
    footprints,
    matters: (loop) => footprints(loop).some((each) => each.mentioned.some(isWatched) || each.assigned.some(isWatched)),
    usesAsBuffer: (index) => buffers.isUsedAsBuffer(index),
    decisiveParameters: () => {
      const decisive = dependencies.closure(operandsOf(buffers.ownWrites()));
      return routine.function.parameters.flatMap((parameter, index) => (decisive.has(parameter) ? index : []));
    },
  };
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
