import type { Steps } from '../program/steps.js';

/**
 * Runs steps until they end, or have spent the allowance on other files; they can then be run on.
 * `workElsewhere` grows with each step that is spent so.
 */
export function* withPatience<Result>(
  steps: Steps<Result>,
  milliseconds: number,
  workElsewhere: () => number,
): Steps<{ result: Result } | undefined> {
  for (let spent = 0; spent <= milliseconds; ) {
    const [start, before] = [Date.now(), workElsewhere()];
    const step = steps.next();
    if (step.done) return { result: step.value };
    if (workElsewhere() !== before) spent += Date.now() - start;
    yield step.value;
  }
  return undefined;
}
