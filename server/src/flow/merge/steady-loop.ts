// With its counters forgotten, the state on entry covers every trip round a steady loop, or does so once it is joined
// with what one trip leaves.
import { integerLimits } from '../../c/basic-types.js';
import type { Variable } from '../../c/tree.js';
import { type Atom, newAtom, ofAtom } from '../../ranges/linear.js';
import { within } from '../../ranges/range.js';
import type { Steadiness } from '../plan/steadiness.js';
import type { State } from '../state/state.js';
import { integer, UNKNOWN } from '../state/values.js';
import { joinAll, type Joined } from './join.js';

/** The head to try first. The states are left as they are, in case it does not hold. */
export function steadyHead(heads: readonly State[], { carried, counters }: Steadiness): Joined {
  const state = joinAll(
    heads.map((head) => {
      const copy = head.copy();
      for (const variable of carried) {
        if (counters.has(variable) && variable.type.kind === 'integer') continue;
        copy.escape(copy.values.get(variable) ?? UNKNOWN);
        copy.values.set(variable, UNKNOWN);
      }
      return copy;
    }),
  );
  const atoms = new Set(carried.flatMap((variable) => (counters.has(variable) && countOn(state, variable)) || []));
  return { state, atoms, ranges: state.knowledge.refined.copy(), general: new Set() };
}

/** Gives the counter any value from its present one up. */
function countOn({ values, knowledge }: State, counter: Variable): Atom | undefined {
  const start = values.get(counter);
  if (start?.kind !== 'integer' || counter.type.kind !== 'integer') return undefined;
  const limits = integerLimits(counter.type);
  const { min, low } = within(knowledge.rangeOf(start.linear), limits);
  const atom = newAtom({ min, max: limits.max, low, high: undefined }, { isChoice: true, isCarried: true });
  knowledge.relate(start.linear, ofAtom(atom));
  values.set(counter, integer(ofAtom(atom)));
  return atom;
}
