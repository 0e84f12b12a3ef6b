import type { FunctionBody, Variable } from '../../c/tree.js';
import { forEachExpression } from '../../c/walk.js';
import type { Block } from './graph.js';
import { type Liveness, liveness } from './liveness.js';
import { lower } from './lower.js';
import { isLoop, type LoopStep, orderBlocks, type Step } from './order.js';

/** A function, ready to be run. */
export interface Routine {
  readonly function: FunctionBody;
  readonly entry: Block;
  readonly blocks: readonly Block[];
  readonly steps: readonly Step[];
  /** Whether no pointer can reach the variable, so that only assignments to its name change it. */
  isRegister(variable: Variable): boolean;
  /** Whether the slot may still be read when the block starts. */
  readonly isLive: Liveness;
  /** The innermost loop that the block is in. */
  loopOf(block: Block): LoopStep | undefined;
}

/** A body never changes, so an entry goes only with its body. */
const routines = new WeakMap<FunctionBody, Routine>();

export function routineOf(body: FunctionBody): Routine {
  const routine = routines.get(body) ?? prepare(body);
  routines.set(body, routine);
  return routine;
}

function prepare(body: FunctionBody): Routine {
  const addressed = new Set<Variable>();
  forEachExpression(body.body, (expression) => {
    if (expression.kind === 'compound-literal') addressed.add(expression.variable);
    if (expression.kind === 'address' && expression.operand.kind === 'variable')
      addressed.add(expression.operand.variable);
  });
  const isRegister = (variable: Variable): boolean =>
    variable.storage !== 'static' &&
    variable.type.kind !== 'array' &&
    variable.type.kind !== 'record' &&
    !addressed.has(variable);
  const entry = lower(body.body);
  const { blocks, steps } = orderBlocks(entry);
  const loops = blocks.map((): LoopStep | undefined => undefined);
  noteInnermostLoops(steps, undefined, loops);
  const loopOf = (block: Block) => loops[block.index];
  // Many functions are planned and then hardly run, so this waits until it is needed.
  let live: Liveness | undefined;
  const isLive: Liveness = (slot, at) => (live ??= liveness(blocks, isRegister))(slot, at);
  return { function: body, entry, blocks, steps, isRegister, loopOf, isLive };
}

function noteInnermostLoops(
  steps: readonly Step[],
  around: LoopStep | undefined,
  loops: (LoopStep | undefined)[],
): void {
  for (const step of steps) {
    if (isLoop(step)) noteInnermostLoops([step.head, ...step.body], step, loops);
    else loops[step.index] = around;
  }
}
