// Each append adds terms to an offset, to the string's end and to the tests of them. Atoms that the state only ever
// holds together, as their sum, are folded into one, so that the thousandth append costs what the tenth did.
import { shortfallReading } from '../../ranges/bounds.js';
import type { Knowledge } from '../../ranges/knowledge.js';
import {
  add,
  addMultiple,
  assumptionsOf,
  type Atom,
  atomsOf,
  factorOf,
  fresh,
  type Linear,
  mergesIn,
  ofAtom,
  subtract,
  ZERO,
} from '../../ranges/linear.js';
import { withoutAccidents } from '../../ranges/optimism.js';
import { settled } from '../../ranges/range.js';
import { isWritten } from './contents.js';
import { rewriteNumbers } from './rewrite.js';
import type { State } from './state.js';
import type { Value } from './values.js';

/** A shorter sum keeps its terms, which messages explain one by one. */
const MAX_TERMS = 8;

/** Folds only atoms from `firstAtom` on, since a loop's head knows the earlier ones. Tells whether it folded any. */
export function foldSums(state: State, firstAtom: number): boolean {
  const isLong = (linear: Linear): boolean => weightOf(linear, MAX_TERMS) > MAX_TERMS;
  const holdsLong = (value: Value | undefined): boolean =>
    value?.kind === 'integer'
      ? isLong(value.linear)
      : value?.kind === 'pointer' && value.places.some(({ offset }) => isLong(offset));
  const isWorthwhile =
    state.values.values.some(holdsLong) ||
    state.memory.values.some(
      ({ cells, runs }) => runs.some(({ to }) => isLong(to)) || cells.some(({ value }) => holdsLong(value)),
    );
  if (!isWorthwhile) return false;
  const { trail } = state.analysis;
  state.dropFragments();
  const uses = usesIn(state);
  const groups = new Map<string, Linear>();
  for (const [atom, use] of uses) {
    if (use === undefined || atom.id < firstAtom || atom.tests || trail?.isGiven(atom) || trail?.isBlurred(atom))
      continue;
    groups.set(use, add(groups.get(use) ?? ZERO, ofAtom(atom)));
  }
  const long = [...groups.values()].filter((sum) => weightOf(sum, MAX_TERMS, uses) > MAX_TERMS / 2);
  for (const sum of long) fold(state, sum);
  return long.length > 0;
}

/** Counts the terms, with those behind each wrapped one that are not `held`, but not far past the limit. */
function weightOf({ terms }: Linear, limit: number, held?: Uses): number {
  let weight = terms.length;
  for (const { atom } of terms) {
    if (atom.wraps === undefined || weight > limit) continue;
    const { value } = atom.wraps;
    if (!held || value.terms.every((term) => held.get(term.atom) === undefined))
      weight += weightOf(value, limit - weight, held);
  }
  return weight;
}

/** For each atom, which numbers hold it and by what factor. Undefined if something that cannot be rewritten does. */
type Uses = Map<Atom, string | undefined>;

function usesIn(state: State): Uses {
  const { knowledge } = state;
  const uses: Uses = new Map();
  const fixed = state.memory.keys.flatMap(({ size }) => size ?? []);
  for (const value of state.values.values)
    if (value.kind === 'pointer') fixed.push(...value.places.flatMap(({ object }) => object.size ?? []));
  let count = 0;
  const note = (linear: Linear): Linear => {
    count++;
    for (const { atom, factor } of knowledge.resolve(linear).terms) {
      uses.set(atom, `${uses.get(atom) ?? ''} ${count}:${factor}`);
      if (atom.wraps) fixed.push(atom.wraps.value);
      for (const condition of atom.tests?.whenSet ?? []) fixed.push(condition.linear);
    }
    return linear;
  };
  // A sum that is tested at every step is too costly to keep for its ties to the strings that went into it.
  const isTested = knowledge.constraints.some(({ linear }) => linear.terms.length > MAX_TERMS);
  rewriteNumbers(state, note, (contents) => isTested && !isWritten(contents));
  state.analysis.spend((count + uses.size) >> 1);
  for (const linear of fixed) for (const atom of atomsOf(knowledge.resolve(linear))) uses.set(atom, undefined);
  return uses;
}

function fold(state: State, sum: Linear): void {
  const { knowledge } = state;
  const whole = standInFor(knowledge, sum);
  const change = subtract(whole, sum);
  const folded = (linear: Linear): Linear => {
    const resolved = knowledge.resolve(linear);
    const [factor = 0n, ...others] = sum.terms.map(({ atom }) => factorOf(resolved, atom));
    return factor !== 0n && others.every((other) => other === factor) ? addMultiple(resolved, change, factor) : linear;
  };
  rewriteNumbers(state, folded);
  knowledge.restate(folded);
}

function standInFor(knowledge: Knowledge, sum: Linear): Linear {
  const atoms = atomsOf(sum);
  const { min, max, low, high } = knowledge.rangeOf(sum);
  // Terms that may never be large together give their sum no grounds to be.
  const expected = withoutAccidents(knowledge, sum).expectedMax(sum, shortfallReading).high;
  return fresh(settled(min, max, low, expected && (high ?? expected).value < expected.value ? high : expected), {
    label: labelOfSum(atoms),
    isLength: atoms.every(({ isLength, isPrinted }) => isLength === true || isPrinted === true),
    isPrinted: atoms.every(({ isPrinted }) => isPrinted),
    isChoice: atoms.some(({ isChoice }) => isChoice),
    merges: mergesIn(sum),
    isCarried: atoms.some(({ isCarried }) => isCarried),
    assumptions: assumptionsOf(sum),
  });
}

/** Names the first term. That may be an earlier fold, so the text is worked out once. */
function labelOfSum(atoms: readonly Atom[]): Atom['label'] {
  const first = atoms[0]?.label;
  if (first === undefined || atoms.some(({ label }) => label === undefined)) return undefined;
  let text: string | undefined;
  return () => (text ??= first().endsWith(' + ...)') ? first() : `(${first()} + ...)`);
}
