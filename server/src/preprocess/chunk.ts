import type { Lexer } from './lexer.js';
import type { MainSource } from './main-source.js';
import { EMPTY_RECORDING, type Recording } from './recording.js';
import { hasExtraBrace, indentAt } from './recovery.js';
import { LINE_START, type Region, type SourceToken } from './source.js';
import type { TopLevel } from './top-level.js';

/**
 * A stretch of the main file with nothing unfinished at either end: most often one declaration or one directive.
 * It is the unit that an edit redoes. Lengths count from its start, so that it moves as one.
 */
export class Chunk implements Region {
  start: number;
  length = 0;
  /** How much text it depends on. An edit there makes it stale. */
  reach = 0;
  /** How much text was looked at for an extra `}` without finding one. An edit there calls for another look. */
  braceReach = 0;
  isStale = false;
  /** The macro table's version, and the number of open conditionals, at its start and its end. */
  versionBefore = 0;
  versionAfter = 0;
  depthBefore = 0;
  depthAfter = 0;
  recording: Recording = EMPTY_RECORDING;
  topLevels: readonly TopLevel[] = EMPTY_RECORDING.topLevels;
  /** The tokens that `__LINE__` gave. */
  lineTokens: readonly SourceToken[] | undefined = undefined;
  /** Its line's number went into more than those. */
  isLineFixed = false;
  /** -1 after anything else on its line. */
  readonly indent: number;
  /** True after comments on its line too. */
  private readonly startsLine: boolean;

  /** It starts where the lexer is. */
  constructor(
    readonly source: MainSource,
    lexer: Lexer,
  ) {
    this.start = lexer.offset;
    this.indent = indentAt(lexer.text, lexer.at);
    this.startsLine = (lexer.spacing & LINE_START) !== 0;
  }

  get end(): number {
    return this.start + this.length;
  }

  get margin(): number {
    return Math.max(this.indent, 0);
  }

  /** Whether the lexer is at its start, and what comes before on that line is as it was. */
  startsAt(lexer: Lexer): boolean {
    if (this.start !== lexer.offset || this.startsLine !== ((lexer.spacing & LINE_START) !== 0)) return false;
    return this.indent === indentAt(lexer.text, lexer.at);
  }

  /** Follows an edit at `offset`, before its end or after it, which put in `inserted` characters. */
  noteEditAfterStart(offset: number, inserted: number): void {
    if (offset < this.start + this.reach) this.isStale = true;
    if (this.isStale || offset >= this.start + this.braceReach) return;
    const lexer = this.source.lexerAt(this.end, this.braceReach - this.length + inserted + 1024);
    this.isStale = hasExtraBrace(lexer, this.margin, false) || this.source.hasOverrun(lexer);
    this.braceReach = lexer.base + lexer.reach - this.start;
  }

  /**
   * Follows a change in the number of lines above it, and tells whether that replaced its declarations. One that
   * holds `__LINE__` becomes a new `TopLevel`, except through `assert`, where the number is only passed to the C
   * library and no result can depend on it.
   */
  shiftLines(lines: number): boolean {
    this.isStale ||= this.isLineFixed;
    if (this.lineTokens === undefined) return false;
    for (const token of this.lineTokens) token.text = String(Number(token.text) + lines);
    if (this.lineTokens.every(({ region: { source } }) => source.system && /\bassert\.h$/.test(source.path)))
      return false;
    this.topLevels = this.topLevels.map((topLevel) => ({ ...topLevel }));
    return true;
  }
}
