// Carries states through the blocks in order, and round each loop until its strategy is content. It knows nothing
// of what a state is.
import type { Block } from './graph.js';
import { isLoop, type LoopStep, type Step } from './order.js';

export interface Semantics<State> {
  /** Reduces the states that have arrived at a block to those worth keeping apart. */
  gather(block: Block, states: State[]): State[];
  /** Runs a block, using up the states, and sends what results to its successors. */
  run(block: Block, states: State[], send: (target: Block, state: State) => void): void;
  copy(state: State): State;
  enterLoop(loop: LoopStep): LoopStrategy<State>;
}

export interface LoopStrategy<State> {
  /** The states to start from, given those at the head and those that jump into the body. */
  begin(heads: State[], sideEntries: readonly State[]): State[];
  /** `trip` runs the loop once from its head, and gives the states that come back to it. */
  round(heads: readonly State[], trip: () => State[]): RoundOutcome<State>;
}

export interface RoundOutcome<State> {
  /** Whether the states that left the loop in this round count. They do not if a later round covers them. */
  readonly counts: boolean;
  /** Where the next round starts, if one is needed. */
  readonly next: State[] | undefined;
}

type Waiting<State> = Map<Block, State[]>;

export function solve<State>(steps: readonly Step[], entry: Block, start: State, semantics: Semantics<State>): void {
  runSteps(steps, new Map([[entry, [start]]]), semantics);
}

function runSteps<State>(steps: readonly Step[], waiting: Waiting<State>, semantics: Semantics<State>): void {
  for (const step of steps) {
    if (isLoop(step)) runLoop(step, waiting, semantics);
    else runBlock(step, take(step, waiting, semantics), waiting, semantics);
  }
}

function runBlock<State>(block: Block, states: State[], waiting: Waiting<State>, semantics: Semantics<State>): void {
  if (states.length > 0) semantics.run(block, states, (target, state) => send(target, state, waiting));
}

function runLoop<State>(loop: LoopStep, waiting: Waiting<State>, semantics: Semantics<State>): void {
  let heads: State[] | undefined = take(loop.head, waiting, semantics);
  let sideEntries = [...waiting].filter(([block]) => loop.blocks.has(block));
  if (heads.length === 0 && sideEntries.length === 0) return;
  for (const [block] of sideEntries) waiting.delete(block);
  const copies = (states: readonly State[]): State[] => states.map((state) => semantics.copy(state));
  const strategy = semantics.enterLoop(loop);
  heads = strategy.begin(
    heads,
    sideEntries.flatMap(([, states]) => states),
  );
  while (heads) {
    const starts = copies(heads);
    const inner: Waiting<State> = new Map(sideEntries.map(([block, states]) => [block, copies(states)]));
    const outcome: RoundOutcome<State> = strategy.round(heads, () => {
      runBlock(loop.head, starts, inner, semantics);
      runSteps(loop.body, inner, semantics);
      return take(loop.head, inner, semantics);
    });
    if (outcome.counts) {
      for (const [block, states] of inner) for (const state of states) send(block, state, waiting);
      sideEntries = [];
    }
    heads = outcome.next;
  }
}

function send<State>(target: Block, state: State, waiting: Waiting<State>): void {
  const states = waiting.get(target);
  if (states) states.push(state);
  else waiting.set(target, [state]);
}

function take<State>(block: Block, waiting: Waiting<State>, semantics: Semantics<State>): State[] {
  const states = waiting.get(block);
  if (states === undefined) return [];
  waiting.delete(block);
  return semantics.gather(block, states);
}
