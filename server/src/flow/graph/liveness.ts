// Which slots may still be read when a block starts. States drop the rest, so their size follows the code nearby and
// not the whole function, and paths that differ only in dead values become one.
import type { Expression, Variable } from '../../c/tree.js';
import { childrenOf } from '../../c/walk.js';
import { type Block, type Instruction, isHoisted, type Slot } from './graph.js';
import { operandsOfDeclaration } from './lower.js';

interface Accesses {
  read(slot: Slot): void;
  write(slot: Slot): void;
}

export type Liveness = (slot: Slot, at: Block) => boolean;

/** Walks back from each read to the writes before it, so the cost is the total length of the live ranges. */
export function liveness(blocks: readonly Block[], isRegister: (variable: Variable) => boolean): Liveness {
  const uses = new Map<Slot, { readonly readIn: Block[]; readonly writtenIn: Block[] }>();
  const usesOf = (slot: Slot) => {
    const known = uses.get(slot) ?? { readIn: [], writtenIn: [] };
    uses.set(slot, known);
    return known;
  };
  for (const block of blocks) {
    const read = (slot: Slot): void => {
      const { readIn, writtenIn } = usesOf(slot);
      if (writtenIn.at(-1) !== block) readIn.push(block);
    };
    visitBlock(block, { read, write: (slot) => usesOf(slot).writtenIn.push(block) }, isRegister);
  }
  // By block: the last slot that was found to be written in it, and to be live at its start.
  const written = blocks.map((): Slot | undefined => undefined);
  const live = written.slice();
  const stretches = new Map<Slot, number[]>();
  uses.forEach(({ readIn: pending, writtenIn }, slot) => {
    for (const { index } of writtenIn) written[index] = slot;
    let first = blocks.length;
    let last = -1;
    for (let block = pending.pop(); block; block = pending.pop()) {
      const { index } = block;
      if (live[index] === slot) continue;
      live[index] = slot;
      first = Math.min(first, index);
      last = Math.max(last, index);
      for (const earlier of block.predecessors) if (written[earlier.index] !== slot) pending.push(earlier);
    }
    if (last >= 0)
      stretches.set(
        slot,
        turningPoints(first, last, (index) => live[index] === slot),
      );
  });
  return (slot, { index }) => countUpTo(stretches.get(slot) ?? [], index) % 2 === 1;
}

function countUpTo(sorted: readonly number[], limit: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] ?? 0) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where each stretch for which `holds` is true starts and ends. Blocks are in order, so a slot has few stretches. */
function turningPoints(first: number, last: number, holds: (index: number) => boolean): number[] {
  const turns = [first];
  for (let index = first + 1; index <= last; index++) if (holds(index) !== (turns.length % 2 === 1)) turns.push(index);
  turns.push(last + 1);
  return turns;
}

function visitBlock(block: Block, accesses: Accesses, isRegister: (variable: Variable) => boolean): void {
  const visit = (expression: Expression): void => {
    if (isHoisted(expression)) accesses.read(expression);
    else if (expression.kind === 'variable') {
      if (expression.variable.storage !== 'static') accesses.read(expression.variable);
    } else if (
      expression.kind === 'assignment' &&
      !expression.compound &&
      expression.target.kind === 'variable' &&
      isRegister(expression.target.variable)
    ) {
      visit(expression.value);
      accesses.write(expression.target.variable);
    } else if (expression.kind === 'sizeof') {
      if (expression.value === undefined && expression.operand?.kind === 'variable') visit(expression.operand);
    } else for (const child of childrenOf(expression)) visit(child);
  };
  for (const instruction of block.instructions) visitInstruction(instruction, visit, accesses);
  const { exit } = block;
  if (exit.kind === 'branch') visit(exit.condition);
  else if (exit.kind === 'switch') visit(exit.subject);
  else if (exit.kind === 'return' && exit.value) visit(exit.value);
}

function visitInstruction(instruction: Instruction, visit: (expression: Expression) => void, accesses: Accesses): void {
  switch (instruction.kind) {
    case 'evaluate':
      return visit(instruction.expression);
    case 'bind':
      if (typeof instruction.value !== 'bigint') visit(instruction.value);
      return accesses.write(instruction.slot);
    case 'declare':
      operandsOfDeclaration(instruction.variable).forEach(visit);
      return accesses.write(instruction.variable);
    case 'call':
      childrenOf(instruction.call).forEach(visit);
      return accesses.write(instruction.call);
    case 'assembly':
      return [...instruction.statement.outputs, ...instruction.statement.inputs].forEach(visit);
  }
}
