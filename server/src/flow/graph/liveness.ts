// Which slots may still be read when a block starts. States drop the rest, so their size follows the code nearby and
// not the whole function, and paths that differ only in dead values become one.
import type { Expression, Variable } from '../../c/tree.js';
import { childrenOf } from '../../c/walk.js';
import { type Block, type Instruction, isHoisted, type Slot, successorsOf } from './graph.js';
import { operandsOfDeclaration } from './lower.js';

export interface Liveness {
  isLive(slot: Slot, at: Block): boolean;
}

interface Accesses {
  read(slot: Slot): void;
  write(slot: Slot): void;
}

/** Walks back from each read to the writes before it, so the cost is the total length of the live ranges. */
export function liveness(blocks: readonly Block[], isRegister: (variable: Variable) => boolean): Liveness {
  const entries = new Map(
    blocks.map((block) => [block, { before: [] as Block[], written: new Set<Slot>(), live: new Set<Slot>() }]),
  );
  const pending: [Block, Slot][] = [];
  for (const [block, entry] of entries) {
    for (const next of successorsOf(block)) entries.get(next)?.before.push(block);
    const read = (slot: Slot): void => {
      if (entry.written.has(slot) || entry.live.has(slot)) return;
      entry.live.add(slot);
      pending.push([block, slot]);
    };
    visitBlock(block, { read, write: (slot) => entry.written.add(slot) }, isRegister);
  }
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [block, slot] = next;
    for (const earlier of entries.get(block)?.before ?? []) {
      const entry = entries.get(earlier);
      if (entry === undefined || entry.written.has(slot) || entry.live.has(slot)) continue;
      entry.live.add(slot);
      pending.push([earlier, slot]);
    }
  }
  return { isLive: (slot, at) => entries.get(at)?.live.has(slot) ?? false };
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
