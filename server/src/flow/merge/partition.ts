// Keeps a few paths apart, so that values chosen together stay together. Paths that hardly differ are merged at once;
// past the limit, a new path is merged with the one that is most like it.
import { isSameCell } from '../memory/contents.js';
import type { State } from '../state/state.js';
import { isSameValue } from '../state/values.js';
import { join } from './join.js';

const MAX_PATHS = 4;
/** One atom's range: merging then loses no tie between two things. */
const NEGLIGIBLE = 1;

export function partition(states: readonly State[], limit = MAX_PATHS): State[] {
  const kept: State[] = [];
  for (const state of states) {
    const distances = kept.map((other) => distance(other, state));
    const nearest = Math.min(...distances);
    const index = distances.indexOf(nearest);
    const partner = kept[index];
    const isFull = kept.length >= (state.analysis.isOverBudget ? 1 : limit);
    if (partner && (nearest <= NEGLIGIBLE || isFull)) kept[index] = join(partner, state).state;
    else kept.push(state);
  }
  return kept;
}

function distance(a: State, b: State): number {
  a.analysis.spend((a.values.size + a.memory.size + a.knowledge.refined.size) >> 2);
  return (
    (a.isDoubtful === b.isDoubtful ? 0 : 50) + valueDistance(a, b) + memoryDistance(a, b) + knowledgeDistance(a, b)
  );
}

function valueDistance(a: State, b: State): number {
  let total = 0;
  for (const [slot, value] of a.values) {
    const other = b.values.get(slot);
    if (other === undefined) total += 1;
    else if (!isSameValue(value, other)) total += value.kind === 'pointer' ? 4 : 2;
  }
  return total + Math.max(0, b.values.size - a.values.size);
}

function memoryDistance(a: State, b: State): number {
  let total = 0;
  for (const [object, ours] of a.memory) {
    const theirs = b.contentsOf(object);
    if (ours === theirs) continue;
    if (ours.runs.length !== theirs.runs.length || ours.runs.some((run, index) => run !== theirs.runs[index]))
      total += 3;
    if (ours.cells === theirs.cells || object.isReadOnly) continue;
    for (const cell of ours.cells) {
      const other = theirs.cells.find((each) => isSameCell(each, cell))?.value;
      if (cell.value && other && !isSameValue(cell.value, other)) total += 2;
    }
  }
  for (const [object, { runs }] of b.memory) if (runs.length > 0 && !a.memory.has(object)) total += 3;
  return total;
}

function knowledgeDistance({ knowledge: a }: State, { knowledge: b }: State): number {
  let total = a.constraints.length === b.constraints.length && a.constraints[0] === b.constraints[0] ? 0 : 1;
  if (a.refined === b.refined) return total;
  for (const [atom, ours] of a.refined) {
    const theirs = b.rangeOfAtom(atom);
    if (ours.min !== theirs.min || ours.max !== theirs.max) total += 1;
  }
  for (const atom of b.refined.keys()) if (!a.refined.has(atom)) total += 1;
  return total;
}
