import { OPEN_PAREN } from './characters.js';
import type { Header } from './header.js';
import { type Lexer, PEEK } from './lexer.js';
import type { LineCounter } from './line-counter.js';
import type { Meaning } from './macro-table.js';
import type { Recorder } from './recording.js';
import type { Recovery } from './recovery.js';
import type { SourceToken } from './source.js';

/** A file that is being read: the main one, or a header with its place on the include stack. */
export class OpenFile {
  /** Where each conditional group that is being read starts. Such a group was taken, so nothing else is kept. */
  groups: number[] = [];
  /** Only the main file has one. */
  recovery: Recovery | undefined;
  /** Nothing more is to be read. */
  stopped = false;
  /** A `#line` was met. */
  isRenumbered = false;
  private readonly ownState = new UnrecordedState();

  constructor(
    public lexer: Lexer,
    private readonly lines: LineCounter,
    private readonly recorder: Recorder,
    readonly header?: Header,
    /** The search folder that the header was found in. */
    readonly folder?: string,
    readonly depth = 0,
  ) {}

  get path(): string {
    return this.lexer.region.source.path;
  }

  /** For the main file, where only the number of open groups matters. */
  setDepth(groups: number): void {
    while (this.groups.length < groups) this.groups.push(0);
    this.groups.length = groups;
  }

  nextIsOpenParen(): boolean {
    const { lexer } = this;
    const { at, spacing } = lexer;
    const code = lexer.skipGap();
    lexer.lookedAt(lexer.at + PEEK);
    lexer.at = at;
    lexer.spacing = spacing;
    return code === OPEN_PAREN;
  }

  presumedLine(token: SourceToken): number {
    return this.lines.lineAt(token.region.start + token.offset) + Number(this.renumbering(LINE_SHIFT) ?? 0);
  }

  presumedPath(): string {
    const path = this.renumbering(PRESUMED_PATH);
    return typeof path === 'string' ? path : this.path;
  }

  /** Acts on a `#line` that has just been read. */
  renumber(nextLine: number, path: string | undefined): void {
    this.isRenumbered = true;
    const state = this.header === undefined ? this.recorder : this.ownState;
    state.write(LINE_SHIFT, nextLine - this.lines.lineAt(this.lexer.offset) - 1);
    if (path !== undefined) state.write(PRESUMED_PATH, path);
  }

  private renumbering(name: string): Meaning {
    return (this.header === undefined ? this.recorder : this.ownState).read(name);
  }
}

const LINE_SHIFT = '#line number';
const PRESUMED_PATH = '#line path';

/** A header's `#line` ends with the header. The main file's is recorded, as reading may resume anywhere after it. */
class UnrecordedState {
  private readonly values: Record<string, Meaning> = {};

  read(name: string): Meaning {
    return this.values[name];
  }

  write(name: string, meaning: Meaning): void {
    this.values[name] = meaning;
  }
}
