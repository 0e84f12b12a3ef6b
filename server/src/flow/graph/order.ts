// Orders blocks so that each comes after all that lead to it, except round a loop. Loops are found as strongly
// connected components, and inner loops as the components that remain without the head, so `goto` needs no rule.
import { type Block, successorsOf } from './graph.js';

export type Step = Block | LoopStep;

export interface LoopStep {
  readonly head: Block;
  readonly body: readonly Step[];
  /** The head and all blocks of the body. */
  readonly blocks: ReadonlySet<Block>;
}

export const isLoop = (step: Step): step is LoopStep => 'head' in step;

export function orderBlocks(entry: Block): { blocks: readonly Block[]; steps: readonly Step[] } {
  const blocks = reversePostorder(entry);
  const predecessors = new Map<Block, Block[]>(blocks.map((block) => [block, []]));
  for (const block of blocks) for (const next of successorsOf(block)) predecessors.get(next)?.push(block);
  return { blocks, steps: components(blocks, predecessors) };
}

/** Kosaraju's second pass. A search enters each component at its head, so the order serves every level. */
function components(ordered: readonly Block[], predecessors: ReadonlyMap<Block, readonly Block[]>): Step[] {
  const unplaced = new Set(ordered);
  const position = new Map(ordered.map((block, index) => [block, index]));
  const steps: Step[] = [];
  for (const head of ordered) {
    if (!unplaced.delete(head)) continue;
    const members = [head];
    for (const member of members) {
      for (const before of predecessors.get(member) ?? []) if (unplaced.delete(before)) members.push(before);
    }
    if (members.length === 1 && !successorsOf(head).includes(head)) steps.push(head);
    else {
      const body = members.slice(1).sort((a, b) => (position.get(a) ?? 0) - (position.get(b) ?? 0));
      steps.push({ head, body: components(body, predecessors), blocks: new Set(members) });
    }
  }
  return steps;
}

function reversePostorder(entry: Block): Block[] {
  const finished: Block[] = [];
  const seen = new Set([entry]);
  const path = [{ block: entry, unvisited: [...successorsOf(entry)] }];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const next = top.unvisited.pop();
    if (next === undefined) {
      finished.push(top.block);
      path.pop();
    } else if (!seen.has(next)) {
      seen.add(next);
      path.push({ block: next, unvisited: [...successorsOf(next)] });
    }
  }
  return finished.reverse();
}
