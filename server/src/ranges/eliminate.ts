// Takes atoms that nothing holds any more out of a path's constraints, and keeps what they implied of the others.
import { magnitude } from './bigint.js';
import { boxMin, type Premises } from './bounds.js';
import { type Constraint, indexed, type KnownConstraint, mentions } from './constraint.js';
import { addMultiple, type Atom, atomsOf, factorOf, ofAtom, plus, scale, subtract } from './linear.js';
import { hasStatedMax, hasStatedMin } from './range.js';

/** An atom that would leave more pairs than this is replaced only by its bounds. */
const MAX_PAIRS = 4;

export function eliminated(
  given: readonly KnownConstraint[],
  premises: Premises,
  isKept: (atom: Atom) => boolean,
): readonly KnownConstraint[] {
  let constraints = given;
  for (const atom of new Set(given.flatMap(({ linear }) => atomsOf(linear))))
    if (!isKept(atom)) constraints = without(atom, constraints, premises);
  return withoutWeaker(constraints, premises);
}

/** After `a + b < size`, an earlier `a < size` adds nothing if `b` is not negative. */
function withoutWeaker(constraints: readonly KnownConstraint[], premises: Premises): KnownConstraint[] {
  const implies = (strong: KnownConstraint, weak: KnownConstraint): boolean =>
    (strong.isEvidence || !weak.isEvidence) &&
    (weak.positive & ~strong.positive) === 0 &&
    (weak.negative & ~strong.negative) === 0 &&
    boxMin(subtract(weak.linear, strong.linear), premises) >= 0n;
  let kept: KnownConstraint[] = [];
  for (const each of constraints)
    if (!kept.some((other) => implies(other, each))) kept = [...kept.filter((other) => !implies(each, other)), each];
  return kept;
}

function without(atom: Atom, constraints: readonly KnownConstraint[], premises: Premises): KnownConstraint[] {
  const affected = constraints.filter((each) => mentions(each, atom));
  const above = affected.filter(({ linear }) => factorOf(linear, atom) < 0n);
  const below = affected.filter((each) => !above.includes(each));
  const range = premises.rangeOfAtom(atom);
  const floor = { linear: plus(ofAtom(atom), -range.min), reason: undefined, isEvidence: hasStatedMin(range) };
  const ceiling = {
    linear: plus(scale(ofAtom(atom), -1n), range.max),
    reason: range.high?.reason,
    isEvidence: hasStatedMax(range),
  };
  const implied = [
    ...(above.length * below.length > MAX_PAIRS ? [] : above).flatMap((a) => below.map((b) => summed(atom, a, b))),
    ...above.map((each) => summed(atom, each, floor)),
    ...below.map((each) => summed(atom, ceiling, each)),
  ];
  const rest = constraints.filter((each) => !affected.includes(each));
  const useful = implied.filter(({ linear }) => linear.terms.length > 1 && boxMin(linear, premises) < 0n);
  return [...rest, ...useful.map((each) => indexed(each.linear, each))];
}

/** Cancels the atom between a limit above it and one below it. */
function summed(atom: Atom, above: Constraint, below: Constraint): Constraint {
  const weightOf = ({ linear }: Constraint): bigint => magnitude(factorOf(linear, atom));
  return {
    linear: addMultiple(scale(above.linear, weightOf(below)), below.linear, weightOf(above)),
    reason: above.reason ?? below.reason,
    isEvidence: above.isEvidence && below.isEvidence,
  };
}
