// The laws that every domain must keep, stated once.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

const RUNS = { seed: 7, numRuns: 400 };
/** Each end of a number can move once and its step can shrink a few times, and a state here has two numbers. */
const MOST_WIDENINGS = 16;

/** `covers(a, b)` is the order: every run that `b` describes, `a` does too. `meet` gives undefined for bottom. */
export function latticeLaws(name, { values, covers, join, widen, meet }) {
  const holds = (law) => fc.assert(fc.property(values, values, values, law), RUNS);
  const isSame = (a, b) => covers(a, b) && covers(b, a);

  describe(name, () => {
    it('is ordered', () => {
      holds((a) => covers(a, a));
      holds((a, b, c) => covers(join(join(a, b), c), a));
      expect(fc.sample(fc.tuple(values, values), RUNS).some(([a, b]) => !covers(a, b))).toBe(true);
    });

    it('joins to something that covers both', () => holds((a, b) => covers(join(a, b), a) && covers(join(a, b), b)));

    it('gains nothing by joining a value with itself', () => holds((a) => isSame(join(a, a), a)));

    it('joins alike in either order', () => holds((a, b) => isSame(join(a, b), join(b, a))));

    it('widens to something that covers both', () => holds((a, b) => covers(widen(a, b), a) && covers(widen(a, b), b)));

    it('stops widening', () => {
      const settles = fc.property(values, fc.array(values, { minLength: 100, maxLength: 100 }), (first, later) => {
        let [head, widenings] = [first, 0];
        for (const next of later) if (!covers(head, next)) [head, widenings] = [widen(head, next), widenings + 1];
        return widenings <= MOST_WIDENINGS;
      });
      fc.assert(settles, { ...RUNS, numRuns: 100 });
    });

    if (!meet) return;

    it('meets to something that both cover, and that absorbs a join', () => {
      holds((a, b) => meet(a, b) === undefined || (covers(a, meet(a, b)) && covers(b, meet(a, b))));
      holds((a, b) => isSame(meet(a, join(a, b)), a));
    });
  });
}
