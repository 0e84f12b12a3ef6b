// Every integer is a linear expression over atoms. An atom stands for one number that never changes, such as a
// parameter's value on entry or the length that a string had, so what a guard says of it holds for all its copies.
import { gcd } from './bigint.js';
import type { Range } from './range.js';
import type { Reason } from './reason.js';

export interface Atom extends AtomTraits {
  /** Grows with each new atom. Only the order matters. */
  readonly id: number;
  /** What holds before any guard. */
  readonly range: Range;
  /** The last search for atoms in use that found this one. */
  lastMark: number;
  /** Where a path last added it to the atoms that it has refined. Undefined for most, which no path ever refines. */
  refinedAt: number | undefined;
}

export interface AtomTraits {
  /** How the source would write it, for formulas in messages. */
  readonly label?: (() => string) | undefined;
  /** The length of a string or of an output, taken to be too small to make a sum wrap around. */
  readonly isLength?: boolean | undefined;
  /** A merge made it, from different numbers on two paths. */
  readonly isChoice?: boolean | undefined;
  /** Its evidence comes from a path on which these held, and lapses where one of them is ruled out. */
  readonly restsOn?: readonly Setting[] | undefined;
  /** The function itself worked it out, in a way that was not followed. */
  readonly isLost?: boolean | undefined;
  /** How many merges in a row went into it, outside loops. */
  readonly merges?: number | undefined;
  /** It is what earlier trips round a loop have left. */
  readonly isCarried?: boolean | undefined;
  /** How far into a string a search or a walk has got. */
  readonly isCursor?: boolean | undefined;
  /** The width of a printed number. */
  readonly isPrinted?: boolean | undefined;
  /** What its range takes on trust. */
  readonly assumptions?: (() => readonly string[]) | undefined;
  /** What it was computed from, if computing it again gives this same atom. */
  readonly operands?: readonly Linear[] | undefined;
  /** It is the smaller of its two operands. */
  readonly isLeast?: boolean | undefined;
  readonly wraps?: Wrapping | undefined;
  readonly tests?: Test | undefined;
}

/** The atom has one of these values. */
export interface Setting {
  readonly atom: Atom;
  readonly values: readonly bigint[];
}

/** The atom equals `value` plus some multiple of `modulus` or, with no modulus, equals it unless it is negative. */
export interface Wrapping {
  readonly value: Linear;
  readonly modulus: bigint | undefined;
  /** Whether wrapping would be an accident, so that the expected reading leaves it out. */
  readonly isUnintended: boolean;
}

/** What follows once the atom is known to be zero or not, as for a saved comparison. */
export interface Test {
  readonly whenSet: readonly Condition[];
  readonly whenClear: readonly Condition[];
  readonly reason: Reason;
}

export interface Condition {
  readonly linear: Linear;
  readonly is: 'nonnegative' | 'zero' | 'nonzero';
}

export interface Term {
  readonly atom: Atom;
  readonly factor: bigint;
}

export interface Linear {
  readonly constant: bigint;
  /** Ordered by atom, with no zero factor. */
  readonly terms: readonly Term[];
}

let atomCount = 0;

/** Atoms made from now on have at least this id. */
export const nextAtomId = (): number => atomCount;

export function newAtom(range: Range, traits: AtomTraits = {}): Atom {
  const { label, isLength, isChoice, merges, isCarried, isPrinted, assumptions, operands, isLeast, wraps, tests } =
    traits;
  return {
    id: atomCount++,
    range,
    lastMark: 0,
    refinedAt: undefined,
    label,
    isLength,
    isChoice,
    restsOn: traits.restsOn,
    isLost: traits.isLost,
    isCursor: traits.isCursor,
    merges,
    isCarried,
    isPrinted,
    assumptions,
    operands,
    isLeast,
    wraps,
    tests,
  };
}

const NO_TERMS: readonly Term[] = [];

export const constant = (value: bigint | number): Linear => ({ constant: BigInt(value), terms: NO_TERMS });
export const ofAtom = (atom: Atom): Linear => ({ constant: 0n, terms: [{ atom, factor: 1n }] });
export const fresh = (range: Range, traits?: AtomTraits): Linear => ofAtom(newAtom(range, traits));

export const ZERO = constant(0n);
export const ONE = constant(1n);

export const constantOf = (linear: Linear): bigint | undefined =>
  linear.terms.length === 0 ? linear.constant : undefined;

export const onlyTerm = (linear: Linear): Term | undefined => (linear.terms.length === 1 ? linear.terms[0] : undefined);

export function plus(linear: Linear, amount: bigint | number): Linear {
  return { constant: linear.constant + BigInt(amount), terms: linear.terms };
}

export const add = (a: Linear, b: Linear): Linear => addMultiple(a, b, 1n);
export const subtract = (a: Linear, b: Linear): Linear => addMultiple(a, b, -1n);

export function scale(linear: Linear, factor: bigint): Linear {
  if (factor === 1n) return linear;
  if (factor === 0n) return ZERO;
  if (linear.terms.length === 0) return { constant: linear.constant * factor, terms: NO_TERMS };
  const terms = linear.terms.map((term) => ({ atom: term.atom, factor: term.factor * factor }));
  return { constant: linear.constant * factor, terms };
}

/** `a + b * multiple` */
export function addMultiple(a: Linear, b: Linear, multiple: bigint): Linear {
  const isPlain = multiple === 1n;
  const sum = a.constant + (isPlain ? b.constant : b.constant * multiple);
  const { terms: ours } = a;
  if (b.terms.length === 0 || multiple === 0n) return { constant: sum, terms: ours };
  const terms: Term[] = [];
  let index = 0;
  for (const term of b.terms) {
    const { atom } = term;
    let own = termAt(ours, index);
    for (; own !== undefined && own.atom.id < atom.id; own = termAt(ours, ++index)) terms.push(own);
    const factor = isPlain ? term.factor : term.factor * multiple;
    if (own?.atom !== atom) terms.push(isPlain ? term : { atom, factor });
    else {
      const total = factor + own.factor;
      if (total !== 0n) terms.push({ atom, factor: total });
      index++;
    }
  }
  for (let own = termAt(ours, index); own !== undefined; own = termAt(ours, ++index)) terms.push(own);
  return { constant: sum, terms };
}

/** V8 falls back on slow code for an array that was once read past its end. */
const termAt = (terms: readonly Term[], index: number): Term | undefined =>
  index < terms.length ? terms[index] : undefined;

export function sameTerms(a: Linear, b: Linear): boolean {
  if (a.terms === b.terms) return true;
  if (a.terms.length !== b.terms.length) return false;
  return a.terms.every((term, index) => term.atom === b.terms[index]?.atom && term.factor === b.terms[index].factor);
}

export const equal = (a: Linear, b: Linear): boolean => a === b || (a.constant === b.constant && sameTerms(a, b));

export function factorOf(linear: Linear, atom: Atom): bigint {
  for (const term of linear.terms) if (term.atom === atom) return term.factor;
  return 0n;
}

/** The step between the values that it can take, or 0 for a constant. */
export const stride = (linear: Linear): bigint => linear.terms.reduce((step, term) => gcd(step, term.factor), 0n);

export function divideExactly(linear: Linear, divisor: bigint): Linear | undefined {
  if (divisor === 1n) return linear;
  if (linear.constant % divisor !== 0n || linear.terms.some((term) => term.factor % divisor !== 0n)) return undefined;
  const terms = linear.terms.map((term) => ({ atom: term.atom, factor: term.factor / divisor }));
  return { constant: linear.constant / divisor, terms };
}

/** Replaces atoms all at once. Gives the same object if there is nothing to replace. */
export function substitute(linear: Linear, replacement: (atom: Atom) => Linear | undefined): Linear {
  let result = linear;
  for (const term of linear.terms) {
    const value = replacement(term.atom);
    if (value) result = addMultiple(result, subtract(value, ofAtom(term.atom)), term.factor);
  }
  return result;
}

export function keyOf(linear: Linear): string {
  let key = String(linear.constant);
  for (const term of linear.terms) key += `+${term.factor}#${term.atom.id}`;
  return key;
}

/** As C would write it. Undefined if an atom has no name in the source. */
export function formulaOf(linear: Linear): string | undefined {
  if (linear.terms.some((term) => term.atom.label === undefined)) return undefined;
  const parts = linear.terms.map(({ atom, factor }) => {
    const size = factor < 0n ? -factor : factor;
    return { isNegative: factor < 0n, text: `${size === 1n ? '' : `${size} * `}${atom.label?.()}` };
  });
  if (linear.constant !== 0n) {
    parts.push({ isNegative: linear.constant < 0n, text: String(linear.constant).replace('-', '') });
  }
  parts.sort((a, b) => Number(a.isNegative) - Number(b.isNegative));
  const text = parts.map((part) => `${part.isNegative ? '-' : '+'} ${part.text}`).join(' ');
  return text.replace(/^\+ /, '').replace(/^- /, '-') || '0';
}

/** What a number computed from these takes on trust. */
export function assumptionsOf(...linears: readonly Linear[]): AtomTraits['assumptions'] {
  const sources = linears.flatMap((linear) => linear.terms.flatMap((term) => term.atom.assumptions ?? []));
  if (sources.length <= 1) return sources[0];
  let known: readonly string[] | undefined;
  return () => (known ??= [...new Set(sources.flatMap((source) => source()))]);
}

/** The `k` for which `value` is `k * unit`, if there is one. */
export function multipleOf(value: Linear, unit: Linear): bigint | undefined {
  const [whole, part] = [value.terms[0]?.factor ?? value.constant, unit.terms[0]?.factor ?? unit.constant];
  if (value.terms.length !== unit.terms.length || whole % part !== 0n) return undefined;
  return equal(value, scale(unit, whole / part)) ? whole / part : undefined;
}

export const isCarried = ({ terms }: Linear): boolean => terms.some(({ atom }) => atom.isCarried);

export const mergesIn = ({ terms }: Linear): number =>
  terms.reduce((most, { atom }) => Math.max(most, atom.merges ?? 0), 0);

export const atomsOf = ({ terms }: Linear): Atom[] => terms.map(({ atom }) => atom);

/** The atoms of some numbers, with those that they were computed from or say something of. */
export function atomsBehind(linears: readonly Linear[]): Atom[] {
  const atoms = new Set(linears.flatMap(atomsOf));
  for (const { operands = [], tests } of atoms) {
    const conditions = tests ? [...tests.whenSet, ...tests.whenClear].map(({ linear }) => linear) : [];
    for (const linear of [...operands, ...conditions]) for (const { atom } of linear.terms) atoms.add(atom);
  }
  return [...atoms];
}
