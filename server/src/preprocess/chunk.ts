import { defineBuiltins } from './builtins.js';
import { BACKSLASH, codeAt, physicalLineEnd, skipSplices } from './characters.js';
import type { Engine } from './engine.js';
import type { HeaderCache } from './header-cache.js';
import { include } from './includes.js';
import { Lexer } from './lexer.js';
import { limits } from './limits.js';
import type { PreprocessOptions } from './options.js';
import type { Recording } from './recording.js';
import { hasExtraBrace, indentAt, Recovery } from './recovery.js';
import { LINE_START, MADE, type Region, type Source, SourceToken } from './source.js';
import type { TopLevel } from './top-level.js';

/**
 * A stretch of the main file with nothing unfinished at either end: most often one declaration or one directive.
 * It is the unit that an edit redoes. Lengths count from its start, so that it moves as one.
 */
export class Chunk implements Region {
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
  recording: Recording = EMPTY;
  topLevels: readonly TopLevel[] = EMPTY.topLevels;
  lineTokens: readonly SourceToken[] | undefined;
  /** Its line's number went into more than `lineTokens`. */
  isLineFixed = false;

  /** `indent` is -1 after other text on its line; `startsLine` allows for comments there. */
  constructor(
    readonly source: Source,
    public start: number,
    readonly indent: number,
    readonly startsLine: boolean,
  ) {}

  get end(): number {
    return this.start + this.length;
  }

  /** Whether its surroundings still say the same about its first line. */
  startsAt(lexer: Lexer): boolean {
    return this.indent === indentAt(lexer.text, lexer.at) && this.startsLine === ((lexer.spacing & LINE_START) !== 0);
  }

  /** Looks again for an extra `}` in what follows it. */
  findsExtraBrace(text: string): boolean {
    const lexer = new Lexer(text, this, this.end);
    lexer.spacing = 0;
    const found = hasExtraBrace(lexer, Math.max(this.indent, 0));
    this.braceReach = lexer.reach - this.start;
    return found;
  }

  /**
   * Follows a change in the number of lines above it. A declaration that holds `__LINE__` becomes a new `TopLevel`,
   * except through `assert`, where the number is only passed to the C library and no result can depend on it.
   */
  shiftLines(lines: number): void {
    this.isStale ||= this.isLineFixed;
    if (this.lineTokens === undefined) return;
    for (const token of this.lineTokens) token.text = String(Number(token.text) + lines);
    if (this.lineTokens.every(({ region: { source } }) => source.system && /\bassert\.h$/.test(source.path))) return;
    this.topLevels = this.topLevels.map((topLevel) => ({ ...topLevel }));
  }
}

const EMPTY: Recording = { steps: [], topLevels: [], remarks: [], work: 0, tokens: 0, usesMainFile: false };

/** What comes before the main file: the predefined macros and the `-include` files. */
export function readPrelude(engine: Engine, options: PreprocessOptions, headers: HeaderCache): Recording {
  const { recorder, file } = engine;
  const { predefined = '', defines = '', forcedIncludes = [] } = options;
  const start = new SourceToken('other', '', MADE, { source: file.lexer.region.source, start: 0 }, 0, undefined);
  const span = { first: start, last: start };
  recorder.begin();
  defineBuiltins(recorder, predefined.includes('#define __clang__ '));
  recorder.changingRemarks(
    (remark) => ({ ...remark, mainSpan: span }),
    () => {
      engine.readHeader(headers.predefined(predefined, true), undefined);
      engine.readHeader(headers.predefined(defines, false), undefined);
      for (const name of forcedIncludes) {
        const request = { name, angled: false, includer: file.path, includerIsSystem: false, after: undefined };
        include(engine, { ...request, mayGuess: true }, span, false);
      }
      engine.splitter.flush();
    },
  );
  return recorder.end();
}

/** Reads the chunk that starts at the main file's next token. */
export function readChunk(engine: Engine): Chunk {
  const { recorder, splitter, file } = engine;
  const { lexer, groups } = file;
  const { at: start, spacing } = lexer;
  const chunk = new Chunk(lexer.region.source, start, indentAt(lexer.text, start), (spacing & LINE_START) !== 0);
  const workBefore = recorder.work;
  chunk.versionBefore = recorder.table.version;
  chunk.depthBefore = groups.length;
  lexer.region = chunk;
  lexer.reach = 0;
  if (!readOnce(engine, chunk, false)) {
    lexer.reach = Math.max(lexer.reach, lexer.at + 4);
    recorder.abandon();
    splitter.discard();
    lexer.at = start;
    lexer.spacing = spacing;
    file.setDepth(chunk.depthBefore);
    readOnce(engine, chunk, true);
    // What the first reading looked at is not in the recording.
    recorder.forbidReplay();
  }
  if (recorder.isExhausted) reportExhaustion(engine, chunk);
  splitter.flush();
  chunk.recording = { ...recorder.end(), work: recorder.work - workBefore };
  chunk.topLevels = chunk.recording.topLevels;
  chunk.length = lexer.at - start;
  // Any other ending could be joined by what is typed after it.
  const last = chunk.topLevels.at(-1)?.tokens.at(-1);
  const isSealed =
    last instanceof SourceToken &&
    last.region === chunk &&
    last.offset === chunk.length - 1 &&
    /^[;}]$/.test(last.text);
  chunk.reach = Math.max(lexer.reach, isSealed ? lexer.at : joinableEnd(lexer.text, lexer.at)) - start;
  chunk.versionAfter = recorder.table.version;
  chunk.depthAfter = groups.length;
  chunk.lineTokens = engine.lineTokens.length > 0 ? engine.lineTokens : undefined;
  chunk.isLineFixed = engine.isLineFixed;
  return chunk;
}

/** Gives false if the declaration turns out to be unclosed. */
function readOnce(engine: Engine, chunk: Chunk, isSecondReading: boolean): boolean {
  const { recorder, splitter, file } = engine;
  const { lexer } = file;
  const margin = Math.max(chunk.indent, 0);
  const recovery = new Recovery(lexer, margin, isSecondReading);
  file.recovery = recovery;
  engine.startAfresh();
  splitter.mayEndFunction = () => engine.file !== file || file.stopped || !checkExtraBrace(lexer, chunk, margin);
  recorder.begin();
  while (engine.step() && !splitter.isEmpty);
  if (recorder.isExhausted) return true;
  if (!splitter.isEmpty && !file.stopped) lexer.reach = Infinity;
  return !recovery.isUnclosed;
}

/** The end of the text after `at` that can change how the token or line that ends there is read. */
function joinableEnd(text: string, at: number): number {
  return codeAt(text, at) === BACKSLASH ? physicalLineEnd(text, skipSplices(text, at)) + 1 : at + 1;
}

function checkExtraBrace(lexer: Lexer, chunk: Chunk, margin: number): boolean {
  const { reach } = lexer;
  if (chunk.braceReach > 0) lexer.reach = Math.max(reach, chunk.start + chunk.braceReach);
  const kept = lexer.reach;
  if (hasExtraBrace(lexer, margin)) return true;
  chunk.braceReach = lexer.reach - chunk.start;
  lexer.reach = kept;
  return false;
}

function reportExhaustion(engine: Engine, chunk: Chunk): void {
  const place = new SourceToken('other', ' ', MADE, chunk, 0, undefined);
  const cause =
    engine.recorder.tokens > limits.fileTokens
      ? `with its headers it has more than ${limits.fileTokens} tokens`
      : `its macros and headers take more than ${limits.fileWork} steps`;
  const message = `the file is not read past here: ${cause}`;
  engine.report('limit', { first: place, last: place }, message);
  engine.recorder.forbidReplay();
  engine.splitter.markDamaged(message);
}
