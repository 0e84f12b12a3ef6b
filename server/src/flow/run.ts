// Runs the blocks of one function: the meaning that the solver is given.
import type { Assembly, Expression } from '../c/tree.js';
import { withoutConversions } from '../c/walk.js';
import { greatest, magnitude } from '../ranges/bigint.js';
import { nextAtomId } from '../ranges/linear.js';
import { hasStatedMax } from '../ranges/range.js';
import { Table } from '../ranges/table.js';
import { runCall } from './calls/call.js';
import { type Guard, pass } from './evaluate/conditions.js';
import { convertValue } from './evaluate/convert.js';
import { declare } from './evaluate/declare.js';
import { evaluate, reference, withOrigin } from './evaluate/expression.js';
import { guardOf } from './evaluate/guards.js';
import { runSwitch } from './evaluate/switch.js';
import { type Block, type Exit, type Instruction, type Slot, successorsOf } from './graph/graph.js';
import type { LoopStep } from './graph/order.js';
import type { Routine } from './graph/routine.js';
import { type LoopStrategy, type Semantics, solve } from './graph/solver.js';
import { checkReturned } from './judge/pointers.js';
import { forgetExposed } from './memory/forget.js';
import { runConfirmed, runTrusting } from './merge/confirm.js';
import { LoopAnalysis } from './merge/loops.js';
import { partition } from './merge/partition.js';
import { collectGarbage, isCluttered } from './state/collect.js';
import { foldSums } from './state/fold.js';
import { RESULT, type State } from './state/state.js';
import { anyValue } from './state/unknowns.js';
import { integer, type Value } from './state/values.js';

type Send = (target: Block, state: State) => void;

/** Gives the states in which the function returns, each holding only its result. */
export function runRoutine(start: State): State[] {
  const { routine } = start.analysis;
  if (!start.analysis.plan.reach.leadsToCheck(routine.entry)) return [];
  const runner = new Runner(routine, start);
  solve(routine.steps, routine.entry, start, runner);
  return runner.returned;
}

class Runner implements Semantics<State> {
  readonly returned: State[] = [];

  /** The loops that are being gone round, the innermost last. */
  private readonly open: LoopAnalysis[] = [];
  private readonly analysis;
  /** Narrower during the last trip round a loop. */
  private reach;
  /** The first atom of the present trip round the innermost loop. */
  private tripStart = 0;

  constructor(
    private readonly routine: Routine,
    start: State,
  ) {
    this.analysis = start.analysis;

    this.reach = start.analysis.plan.reach;
  }

  copy(state: State): State {
    return state.copy();
  }

  enterLoop(loop: LoopStep): LoopStrategy<State> {
    const around = this.reach;
    const strategy = new LoopAnalysis(
      this.analysis,
      loop,
      around.needsRanges(loop.head),
      this.open.at(-1)?.innerDepth ?? 0,
    );
    return {
      begin: (heads, sideEntries) => strategy.begin(heads, sideEntries),
      round: (heads, trip) => {
        if (strategy.isLastTrip) this.reach = around.onLastTripOf(loop);
        const { tripStart } = this;
        this.tripStart = nextAtomId();
        this.open.push(strategy);
        const outcome = strategy.round(heads, trip);
        this.open.pop();
        this.reach = around;
        this.tripStart = tripStart;
        return outcome;
      },
    };
  }

  gather(block: Block, states: State[]): State[] {
    if (!this.reach.leadsToCheck(block)) return [];
    const needsRanges = this.reach.needsRanges(block);
    const isLive = (slot: Slot | typeof RESULT): boolean => slot === RESULT || this.routine.isLive(slot, block);
    const isJoin = states.length > 1 || this.routine.loopOf(block)?.head === block;
    for (const state of states) state.values.keepOnly(isLive);
    if (!isJoin) return states.map((state) => this.tidy(state, block));
    // Paths that are merged whatever they hold need only one collection between them.
    const paths = !needsRanges || this.analysis.budget.isHurried ? partition(states, needsRanges) : states;
    for (const state of paths) collectGarbage(state, block);
    return (paths.length > 1 ? partition(paths, needsRanges, { at: block }) : paths).map((state) =>
      this.tidy(state, block),
    );
  }

  /** Sums are folded just before the next call, so that the test of the last one has found them as it left them. */
  private tidy(state: State, block: Block): State {
    const hasFolded = block.instructions.some(({ kind }) => kind === 'call') && foldSums(state, this.tripStart);
    if (hasFolded || isCluttered(state)) collectGarbage(state, block);
    return state;
  }

  run(block: Block, arrived: State[], send: Send): void {
    let states = arrived;
    this.analysis.spend(states.length);
    for (const instruction of block.instructions) states = this.execute(block, instruction, states);
    runTrusting(states, (state) => this.leave(block, block.exit, state, send));
  }

  private execute(block: Block, instruction: Instruction, states: State[]): State[] {
    if (instruction.kind === 'call') {
      const run = (state: State) => runCall(state, instruction.call, instruction.result);
      const after = this.analysis.plan.needsConfirming(instruction.call)
        ? runConfirmed(states, run)
        : runTrusting(states, run).flat();
      return after.length > states.length ? partition(after, this.reach.needsRanges(block)) : after;
    }
    const { plan } = this.analysis;
    if (
      instruction.kind === 'evaluate' &&
      instruction.expression.kind === 'assignment' &&
      plan.storeAt(instruction.expression)
    ) {
      return runConfirmed(states, (state) => {
        runPlain(state, instruction);
        return [state];
      });
    }
    runTrusting(states, (state) => runPlain(state, instruction));
    return states;
  }

  private leave(block: Block, exit: Exit, state: State, send: Send): void {
    switch (exit.kind) {
      case 'jump':
        return exit.targets.forEach((target, index) =>
          send(target, index === exit.targets.length - 1 ? state : state.copy()),
        );
      case 'branch': {
        const guard = guardOf(state, exit.condition);
        this.noteDistance(block, exit, state, guard);
        const whenTrue = state.copy();
        const mayBeTrue = pass(whenTrue, guard, true);
        const mayBeFalse = pass(state, guard, false);
        const loop = this.open.at(-1);
        if (mayBeTrue) loop?.noteTests(whenTrue, guard.whenSet, guard.reason);
        if (mayBeFalse) loop?.noteTests(state, guard.whenClear, guard.reason);
        this.analysis.trail?.noteTest(
          block,
          guard.whenSet.map(({ linear }) => linear),
        );
        if (loop && mayBeTrue && mayBeFalse) this.noteBreak(block, loop);
        if (mayBeTrue) send(exit.whenTrue, whenTrue);
        if (mayBeFalse) send(exit.whenFalse, state);
        return;
      }
      case 'switch':
        return runSwitch(block, exit, state, send);
      case 'return': {
        const value = exit.value && withOrigin(evaluate(state, exit.value), exit.value);
        if (exit.value && value) checkReturned(state, exit.value, value);
        state.values = value ? new Table<Slot | typeof RESULT, Value>([RESULT], [value]) : new Table();
        this.returned.push(state);
      }
    }
  }

  private noteBreak(block: Block, { loop, unrolling }: LoopAnalysis): void {
    const goesOn = (to: Block): boolean => !loop.blocks.has(to) && this.reach.needsRanges(to);
    if (block !== loop.head && successorsOf(block).some(goesOn)) unrolling.breaks++;
  }

  /** Tells a loop how far a test that can leave it is from doing so. */
  private noteDistance(block: Block, exit: Exit & { kind: 'branch' }, state: State, guard: Guard): void {
    const strategy = this.open.at(-1);
    const loop = strategy?.loop;
    if (
      loop === undefined ||
      strategy === undefined ||
      loop.blocks.has(exit.whenTrue) === loop.blocks.has(exit.whenFalse)
    )
      return;
    const [stays] = loop.blocks.has(exit.whenTrue) ? guard.whenSet : guard.whenClear;
    if (stays === undefined || stays.is === 'zero') return;
    creditGuard(state, exit.condition, guard);
    const range = state.knowledge.rangeOf(stays.linear);
    const { min, max } = range;
    const { distances } = strategy.unrolling;
    const distance = stays.is === 'nonzero' ? greatest(magnitude(min), magnitude(max)) : max;
    // Each trip is taken for one that happens, so the count of trips must be one that the code gives grounds for.
    if (min === max || ((stays.is === 'nonnegative' || min >= 0n) && hasStatedMax(range)))
      distances.set(block, greatest(distance, distances.get(block) ?? 0n));
  }
}

function runPlain(state: State, instruction: Exclude<Instruction, { kind: 'call' }>): void {
  if (instruction.kind === 'evaluate') evaluate(state, instruction.expression);
  else if (instruction.kind === 'declare') declare(state, instruction.variable);
  else if (instruction.kind === 'assembly') runAssembly(state, instruction.statement);
  else if (typeof instruction.value === 'bigint') state.values.set(instruction.slot, integer(instruction.value));
  else {
    const { slot, value } = instruction;
    state.values.set(
      slot,
      withOrigin(convertValue(state, evaluate(state, value), value.type, slot.type, value), value),
    );
  }
}

function runAssembly(state: State, { inputs, outputs }: Assembly): void {
  for (const input of inputs) state.escape(evaluate(state, input));
  forgetExposed(state);
  for (const output of outputs)
    reference(state, output).write(anyValue(state.analysis, output.type, output, undefined));
}

/** On each trip of an unrolled loop the counter is a constant, but it is the loop's test that limits it. */
function creditGuard(state: State, condition: Expression, { reason }: Guard): void {
  for (const operand of condition.kind === 'binary' ? [condition.left, condition.right].map(withoutConversions) : []) {
    const value = operand.kind === 'variable' ? state.values.get(operand.variable) : undefined;
    if (operand.kind === 'variable' && value?.kind === 'integer' && value.linear.terms.length === 0) {
      state.values.set(operand.variable, { ...value, origin: reason });
    }
  }
}
