import { COPIES_TEXT } from '../../summaries/traits.js';
import type { Plan } from '../plan/plan.js';

/** The steps allowed at full precision. A summary gets fewer, unless its function may overflow by what it is passed. */
export function allowanceFor({ goal, length, setting, routine }: Plan): number {
  const { deciding = 0, flags = 0 } = setting.traitsOf(routine.function.symbol.name) ?? {};
  const isMinor = goal === 'summary' && deciding === 0 && (flags & COPIES_TEXT) === 0;
  return isMinor ? 4000 + 6 * length : 40_000 + 32 * length;
}
