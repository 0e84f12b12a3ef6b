// In a summary's run, a join notes which side each new value comes from, and what that side knew of the caller's
// values. So `on ? "yes" : "no"` is still just "no" for a caller that passes 0.
import { type Condition, constant, type Linear, ofAtom, plus, subtract } from '../../ranges/linear.js';
import type { Choice } from '../../ranges/merge.js';
import type { State } from '../state/state.js';
import type { Trail } from '../state/trail.js';
import { integer, placesOf, type PointerValue, type Value } from '../state/values.js';

const MAX_CONDITIONS = 6;

export function noteChoices(joined: State, left: State, right: State, choices: readonly Choice[]): void {
  const { trail } = joined.analysis;
  if (trail === undefined) return;
  let known: Condition[][] | undefined;
  const when = (side: 0 | 1) =>
    (known ??= [conditionsOf(trail, left, right), conditionsOf(trail, right, left)])[side] ?? [];
  for (const { atom, ranges, ...sides } of choices) {
    trail.noteChoice(integer(ofAtom(atom)), [
      { when: when(0), value: integer(sides.left), range: ranges[0] },
      { when: when(1), value: integer(sides.right), range: ranges[1] },
    ]);
  }
  joined.values.forEach((value, slot) => {
    const [ours, theirs] = [left.values.get(slot), right.values.get(slot)];
    const isNew = (side: Value | undefined): side is PointerValue =>
      side?.kind === 'pointer' && side.places !== placesOf(value);
    if (placesOf(value).length === 0 || !isNew(ours) || !isNew(theirs)) return;
    const isText = (side: PointerValue) => side.places.every(({ object }) => object.isReadOnly);
    if (placesOf(value).length === 1 && !(isText(ours) && isText(theirs))) return;
    if ([...ours.places, ...theirs.places].some(({ offset }) => offset.terms.length > 0)) return;
    trail.noteChoice(value, [
      { when: when(0), value: ours },
      { when: when(1), value: theirs },
    ]);
  });
}

/** What one side knows of the inputs that the other does not. */
function conditionsOf(trail: Trail, { knowledge: own }: State, { knowledge: other }: State): Condition[] {
  const conditions: Condition[] = [];
  const isOfInputs = ({ terms }: Linear): boolean => terms.every(({ atom }) => trail.isInput(atom));
  own.refined.forEach(({ min, max }, atom) => {
    if (!trail.isInput(atom)) return;
    const theirs = other.rangeOfAtom(atom);
    if (min > theirs.min) conditions.push({ linear: plus(ofAtom(atom), -min), is: 'nonnegative' });
    if (max < theirs.max) conditions.push({ linear: subtract(constant(max), ofAtom(atom)), is: 'nonnegative' });
  });
  for (const each of own.constraints) {
    if (!other.constraints.includes(each) && isOfInputs(each.linear))
      conditions.push({ linear: each.linear, is: 'nonnegative' });
  }
  for (const linear of own.nonzero)
    if (!other.nonzero.includes(linear) && isOfInputs(linear)) conditions.push({ linear, is: 'nonzero' });
  return conditions.slice(0, MAX_CONDITIONS);
}
