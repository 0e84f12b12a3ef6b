// Counts the steps of one function's analysis. Steps and not time, so that answers repeat on any machine.
export class BudgetExhausted extends Error {}

/** The analysis gives up at this many times the limit. */
const LAST_RESORT = 40;

export class Budget {
  steps = 0;
  private hurriesAfter = Infinity;

  constructor(private readonly limit: number) {}

  /** From here on only what is certain is reported, so running out can silence a finding and never make one. */
  get isSpent(): boolean {
    return this.steps > this.limit;
  }

  /** In a hurry, paths are merged at once and each loop takes one trip. */
  get isHurried(): boolean {
    return this.isSpent || this.steps > this.hurriesAfter;
  }

  /** Only a trip round a loop that a later one will replace is hurried before the steps are spent. */
  get isSketching(): boolean {
    return !this.isSpent && this.isHurried;
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.limit * LAST_RESORT) throw new BudgetExhausted();
  }

  /** Runs the action, in a hurry from that step on. */
  hurryingAfter<Result>(step: number, action: () => Result): Result {
    const outer = this.hurriesAfter;
    this.hurriesAfter = Math.min(outer, step);
    const result = action();
    this.hurriesAfter = outer;
    return result;
  }
}
