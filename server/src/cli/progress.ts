import { printable } from '../service/printable.js';
import { isLiveTerminal } from './terminal.js';

const BAR_WIDTH = 24;
const REDRAW_MS = 80;
const ERASE_LINE = '\r\x1b[K';

/** One line on standard error, on a terminal only. */
export class Progress {
  private readonly isEnabled: boolean;
  private isShown = false;
  private drawnAt = Date.now();
  private done = 0;

  constructor(private readonly total: number) {
    this.isEnabled = total > 1 && isLiveTerminal(process.stderr);
  }

  advance(name: string): void {
    this.done++;
    if (!this.isEnabled || Date.now() - this.drawnAt < REDRAW_MS) return;
    const filled = Math.floor((BAR_WIDTH * this.done) / this.total);
    const line = `[${'#'.repeat(filled).padEnd(BAR_WIDTH, '.')}] ${this.done}/${this.total} ${printable(name)}`;
    process.stderr.write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    this.isShown = true;
    this.drawnAt = Date.now();
  }

  /** To be called before anything else is printed. */
  clear(): void {
    if (this.isShown) process.stderr.write(ERASE_LINE);
    this.isShown = false;
  }
}
