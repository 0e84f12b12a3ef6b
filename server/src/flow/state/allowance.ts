/** The steps allowed at full precision, for a function of that many tokens. */
export const allowanceFor = (tokens: number): number => 40_000 + 20 * tokens;
