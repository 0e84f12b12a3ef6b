// File-scope declarations are read on demand, and one may need another, to any depth. So that the stack stays
// small, a value that is needed too deep is postponed: the outermost computation unwinds, works that value out
// first, and starts again. Each postponement settles one more value, so this ends.

const MAX_DEPTH = 24;

let depth = 0;

class Postponed extends Error {
  constructor(readonly needed: Lazy<unknown>) {
    super('postponed');
  }
}

/** A value computed on first use. `compute` may be abandoned midway and run again. */
export class Lazy<T> {
  private result: { readonly value: T } | undefined;
  private isRunning = false;

  /**
   * `whileRunning` is the answer to a computation that needs its own result. `mayPostpone` is false for a value
   * that an abandoned computation would make anew, since working it out first would gain nothing.
   */
  constructor(
    private readonly compute: () => T,
    private readonly whileRunning: T,
    private readonly mayPostpone: () => boolean = () => true,
  ) {}

  get value(): T {
    this.force();
    return this.result ? this.result.value : this.whileRunning;
  }

  force(): void {
    if (this.result || this.isRunning) return;
    if (depth >= MAX_DEPTH && this.mayPostpone()) throw new Postponed(this);
    if (depth === 0) this.runOutermost();
    else this.run();
  }

  private run(): void {
    this.isRunning = true;
    depth++;
    try {
      this.result = { value: this.compute() };
    } finally {
      depth--;
      this.isRunning = false;
    }
  }

  private runOutermost(): void {
    const waiting: Lazy<unknown>[] = [this];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      try {
        next.run();
      } catch (error) {
        if (!(error instanceof Postponed)) {
          for (const abandoned of waiting) abandoned.isRunning = false;
          throw error;
        }
        next.isRunning = true;
        waiting.push(next, error.needed);
      }
    }
  }
}
