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

/** By the blocks' indexes. Walks back from each read to the writes before it, so the cost is that of the live ranges. */
export function liveSlots(blocks: readonly Block[], isRegister: (variable: Variable) => boolean): Slot[][] {
  const live = blocks.map((): Slot[] => []);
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
  const lastWritten = blocks.map((): Slot | undefined => undefined);
  uses.forEach(({ readIn: pending, writtenIn }, slot) => {
    for (const { index } of writtenIn) lastWritten[index] = slot;
    for (let block = pending.pop(); block; block = pending.pop()) {
      const slots = live[block.index];
      if (slots === undefined || slots.at(-1) === slot) continue;
      slots.push(slot);
      for (const earlier of block.predecessors) if (lastWritten[earlier.index] !== slot) pending.push(earlier);
    }
  });
  return live;
}

function visitBlock(block: Block, accesses: Accesses, isRegister: (variable: Variable) => boolean): void {
  const visit = (expression: Expression): void => {
    if (isHoisted(expression)) accesses.read(expression);
    else if (expression.kind === 'variable') {
      if (expression.variable.storage !== 'static') accesses.read(expression.variable);
    } else if (expression.kind === 'sizeof') {
      if (expression.value === undefined && expression.operand?.kind === 'variable') visit(expression.operand);
    } else for (const child of childrenOf(expression)) visit(child);
  };
  for (const instruction of block.instructions) visitInstruction(instruction, visit, accesses, isRegister);
  const { exit } = block;
  if (exit.kind === 'branch') visit(exit.condition);
  else if (exit.kind === 'switch') visit(exit.subject);
  else if (exit.kind === 'return' && exit.value) visit(exit.value);
}

function visitInstruction(
  instruction: Instruction,
  visit: (expression: Expression) => void,
  accesses: Accesses,
  isRegister: (variable: Variable) => boolean,
): void {
  switch (instruction.kind) {
    case 'evaluate': {
      const { expression } = instruction;
      const isPlain = expression.kind === 'assignment' && expression.compound === undefined;
      if (!isPlain || expression.target.kind !== 'variable' || !isRegister(expression.target.variable)) {
        return visit(expression);
      }
      visit(expression.value);
      return accesses.write(expression.target.variable);
    }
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
