import type { ServiceHost } from './host.js';

/** Logs the faults inside strfit that one document meets. Each is logged once, though every keystroke may meet it. */
export class Faults {
  private readonly logged = new Set<string>();

  constructor(
    private readonly path: string,
    private readonly host: ServiceHost,
  ) {}

  get hasAny(): boolean {
    return this.logged.size > 0;
  }

  /** Gives the reason to show for the code that went unread. */
  report(error: unknown, activity: string): string {
    const reason = `internal fault while ${activity}: ${error instanceof Error ? error.message : String(error)}`;
    if (!this.logged.has(reason)) {
      this.logged.add(reason);
      const frames = error instanceof Error ? (/\n\s+at .*/s.exec(error.stack ?? '')?.[0] ?? '') : '';
      this.host.logFault(`${this.path}: ${reason}${frames}`);
    }
    return reason;
  }

  /** The action's result, or `fallback` if it throws. */
  contain<Result>(activity: string, fallback: Result, action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      this.report(error, activity);
      return fallback;
    }
  }
}
