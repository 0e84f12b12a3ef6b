import { type Atom, factorOf, type Linear } from './linear.js';
import type { Reason } from './reason.js';

/** `linear >= 0` */
export interface Constraint {
  readonly linear: Linear;
  readonly reason: Reason | undefined;
  /** The code states it, so a value may be expected to go right up to it. */
  readonly isEvidence: boolean;
}

/** A bit for each atom, by the sign of its factor. Atoms share bits, so these can only rule an atom out. */
export interface Signs {
  readonly positive: number;
  readonly negative: number;
}

/** Most constraints have nothing to do with a question, and their signs tell so without a look at their terms. */
export interface KnownConstraint extends Constraint, Signs {}

/** Few enough for V8 to keep the bits as a small integer. */
const BITS = 30;

const bitOf = (atom: Atom): number => 1 << (atom.id % BITS);

export function signsOf({ terms }: Linear): Signs {
  let positive = 0;
  let negative = 0;
  for (const { atom, factor } of terms) {
    if (factor > 0n) positive |= bitOf(atom);
    else negative |= bitOf(atom);
  }
  return { positive, negative };
}

export function indexed(linear: Linear, { reason, isEvidence }: Constraint): KnownConstraint {
  const { positive, negative } = signsOf(linear);
  return { linear, reason, isEvidence, positive, negative };
}

export function mentions({ linear, positive, negative }: KnownConstraint, atom: Atom): boolean {
  return ((positive | negative) & bitOf(atom)) !== 0 && factorOf(linear, atom) !== 0n;
}

export function sharesAtom(a: KnownConstraint, b: KnownConstraint): boolean {
  if (((a.positive | a.negative) & (b.positive | b.negative)) === 0) return false;
  return b.linear.terms.some(({ atom }) => factorOf(a.linear, atom) !== 0n);
}
