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
  blocks.forEach((block, index) => {
    block.index = index;
    for (const next of successorsOf(block)) next.predecessors.push(block);
  });
  return { blocks, steps: components(blocks) };
}

/** Kosaraju's second pass. A search enters each component at its head, so the order serves every level. */
function components(ordered: readonly Block[]): Step[] {
  const unplaced = new Set(ordered);
  const steps: Step[] = [];
  for (const head of ordered) {
    if (!unplaced.delete(head)) continue;
    // A loop comes back to its head from later in the order.
    if (head.predecessors.every(({ index }) => index < head.index)) {
      steps.push(head);
      continue;
    }
    const members = [head];
    for (const member of members) {
      for (const before of member.predecessors) if (unplaced.delete(before)) members.push(before);
    }
    if (members.length === 1 && !head.predecessors.includes(head)) steps.push(head);
    else {
      const body = members.slice(1).sort((a, b) => a.index - b.index);
      steps.push({ head, body: components(body), blocks: new Set(members) });
    }
  }
  return steps;
}

function reversePostorder(entry: Block): Block[] {
  const finished: Block[] = [];
  const seen = new Set([entry]);
  const path = [{ block: entry, unvisited: successorsOf(entry).slice() }];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const next = top.unvisited.pop();
    if (next === undefined) {
      finished.push(top.block);
      path.pop();
    } else if (!seen.has(next)) {
      seen.add(next);
      path.push({ block: next, unvisited: successorsOf(next).slice() });
    }
  }
  return finished.reverse();
}
