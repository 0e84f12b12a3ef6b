// Work waits for the messages that have arrived already, and for no others: there is no timer.
// The connection hands over one message for each turn of the event loop, and a message takes a few turns to
// get from the pipe to its handler. So that many turns without one show that none is waiting.
import { setImmediate as nextTurn, setTimeout as rest } from 'node:timers/promises';

const TURNS_FROM_PIPE_TO_HANDLER = 3;

/** How long work may keep messages waiting, give or take one function's analysis. */
export const SLICE_MILLISECONDS = 10;

/** In milliseconds. The first use of `performance` would load a dozen of Node's modules. */
export const now = (): number => process.uptime() * 1000;

export class Pacer {
  private messagesSeen = 0;

  noteMessage(): void {
    this.messagesSeen++;
  }

  /** Resolves once every message that has arrived is handled. */
  async whenQuiet(): Promise<void> {
    for (let quietTurns = 0; quietTurns < TURNS_FROM_PIPE_TO_HANDLER; ) {
      const seen = this.messagesSeen;
      await nextTurn();
      quietTurns = this.messagesSeen === seen ? quietTurns + 1 : 0;
    }
  }

  /**
   * Runs the steps in slices, with messages handled in between. Undefined if the result stops being wanted.
   * `afterSlice` is told whether any step of the slice gave true.
   */
  async run<Result>(
    steps: Iterator<boolean, Result>,
    isWanted: () => boolean,
    afterSlice?: (hasNews: boolean) => Promise<void> | undefined,
  ): Promise<Result | undefined> {
    while (isWanted()) {
      const deadline = now() + SLICE_MILLISECONDS;
      let hasNews = false;
      do {
        const step = steps.next();
        if (step.done) return step.value;
        hasNews ||= step.value;
      } while (now() < deadline);
      await afterSlice?.(hasNews);
      await this.whenQuiet();
    }
    return undefined;
  }
}

/** Work that no answer waits for. Requests that come while it runs or rests are served by one more run. */
export class BackgroundJob {
  private readonly pacer = new Pacer();
  private isRequested = false;
  private isBusy = false;

  /** `share` is the part of all time that it may take, however often it is asked for. */
  constructor(
    private readonly share: number,
    private readonly work: () => Iterator<boolean, void>,
    private readonly logError: (message: string) => void,
  ) {}

  request(): void {
    this.isRequested = true;
    if (!this.isBusy) void this.run();
  }

  private async run(): Promise<void> {
    this.isBusy = true;
    while (this.isRequested) {
      await this.pacer.whenQuiet();
      this.isRequested = false;
      const start = now();
      await this.pacer.run(this.work(), () => true).catch((error: unknown) => this.logError(String(error)));
      await rest((now() - start) * (1 / this.share - 1), undefined, { ref: false });
    }
    this.isBusy = false;
  }
}
