/** Work that can pause. A pause tells whether the step before it brought new findings. Dropped steps lose no results. */
export type Steps<Result> = Generator<boolean, Result, undefined>;

export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
