import type { Goal } from '../facts.js';

/** The steps allowed at full precision, for a function of that many tokens. */
export const allowanceFor = (tokens: number, goal: Goal): number =>
  goal === 'summary' ? 4000 + 6 * tokens : 40_000 + 20 * tokens;
