import type { Knowledge } from './knowledge.js';
import type { Atom, Linear } from './linear.js';

/**
 * The same knowledge, supposing that nothing near these numbers wrapped around by accident. `malloc(n + 1)` wraps for one
 * value of `n`, which forbids a proof but is no reason to overlook that `n + 2` bytes are then copied.
 */
export function withoutAccidents(knowledge: Knowledge, ...linears: Linear[]): Knowledge {
  const atoms = accidentsNear(knowledge, linears);
  if (atoms.length === 0) return knowledge;
  const last = answers.get(knowledge);
  const known = last?.source.isCopyOf(knowledge)
    ? last
    : { source: knowledge.copy(), results: new Map<string, Knowledge>() };
  answers.set(knowledge, known);
  const key = atoms.map(({ id }) => id).join();
  const result = known.results.get(key) ?? unwrapping(known.source, atoms);
  known.results.set(key, result);
  return result;
}

/** Judging one call asks the same several times. No caller changes what it is given. */
const answers = new WeakMap<Knowledge, { source: Knowledge; results: Map<string, Knowledge> }>();

function unwrapping(knowledge: Knowledge, atoms: readonly Atom[]): Knowledge {
  let result = knowledge;
  for (const atom of atoms) {
    if (atom.wraps === undefined || result.equalities.has(atom)) continue;
    const attempt = result.copy();
    if (attempt.identify(atom, atom.wraps.value, false)) result = attempt;
  }
  return result;
}

const isAccident = (atom: Atom): boolean => atom.wraps?.isUnintended === true;
const hasAccident = ({ terms }: Linear): boolean => terms.some(({ atom }) => isAccident(atom));

function accidentsNear(knowledge: Knowledge, linears: readonly Linear[]): Atom[] {
  // A wrapped atom is given a range where it is made, so on most paths this shows that there is none.
  if (!knowledge.refined.keys.some(isAccident) && !linears.some(hasAccident)) return [];
  const near = new Set<Atom>();
  const reach = (from: Linear): void => {
    for (const { atom } of knowledge.resolve(from).terms) {
      if (near.has(atom)) continue;
      near.add(atom);
      if (atom.wraps?.isUnintended) reach(atom.wraps.value);
    }
  };
  const touches = (other: Linear): boolean => knowledge.resolve(other).terms.some((term) => near.has(term.atom));
  linears.forEach(reach);
  for (const atom of knowledge.refined.keys) if (atom.wraps?.isUnintended && touches(atom.wraps.value)) near.add(atom);
  for (const constraint of knowledge.constraints) if (touches(constraint.linear)) reach(constraint.linear);
  return [...near].filter(isAccident).sort((a, b) => a.id - b.id);
}
