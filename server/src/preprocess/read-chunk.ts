import { defineBuiltins } from './builtins.js';
import { BACKSLASH, CR, codeAt, LF, physicalLineEnd, skipSplices } from './characters.js';
import { Chunk } from './chunk.js';
import { NOT_C } from './cplusplus.js';
import type { Engine } from './engine.js';
import type { HeaderCache } from './header-cache.js';
import { include } from './includes.js';
import { type Lexer, PEEK, TO_THE_END } from './lexer.js';
import { limits, workOf } from './limits.js';
import { type BracesOf, macroBraces } from './macro-braces.js';
import type { MainSource } from './main-source.js';
import type { PreprocessOptions } from './options.js';
import type { Recording } from './recording.js';
import { hasExtraBrace, indentAt, Recovery } from './recovery.js';
import { MADE, SourceToken } from './source.js';

/** Reads what comes before the main file: the predefined macros and the `-include` files. */
export function readPrelude(engine: Engine, options: PreprocessOptions, headers: HeaderCache): Recording {
  const { recorder, file } = engine;
  const { predefined = '', defines = '', forcedIncludes = [], macroIncludes = [] } = options;
  const start = new SourceToken('other', '', MADE, { source: file.lexer.region.source, start: 0 }, 0, undefined);
  const span = { first: start, last: start };
  const includeAll = (names: readonly string[]) => {
    for (const name of names) {
      const request = { name, angled: false, includer: file.path, includerIsSystem: false, after: undefined };
      include(engine, { ...request, mayGuess: true }, span, false);
    }
    engine.splitter.flush();
  };
  recorder.begin();
  defineBuiltins(recorder, predefined.includes('#define __clang__ '));
  recorder.leadingFrom(span, () => {
    engine.readHeader(headers.predefined(predefined, true), undefined);
    engine.readHeader(headers.predefined(defines, false), undefined);
    recorder.withoutDeclarations(() => includeAll(macroIncludes));
    includeAll(forcedIncludes);
  });
  if (options.isCpp) engine.report('limit', span, NOT_C);
  return recorder.end();
}

/** Reads the chunk at the main file's next token. Gives nothing if the lexer's window was too short, or at a pause. */
export function readChunk(engine: Engine, source: MainSource): Chunk | undefined {
  const { recorder, splitter, file } = engine;
  const { lexer } = file;
  const { at, spacing, peeks } = lexer;
  const { work } = recorder;
  const chunk = new Chunk(source, lexer);
  chunk.versionBefore = recorder.table.version;
  chunk.depthBefore = file.groups.length;
  lexer.region = chunk;
  const undo = (): void => {
    recorder.abandon();
    splitter.discard();
    file.setDepth(chunk.depthBefore);
    lexer.at = at;
    lexer.spacing = spacing;
  };
  if (!readOnce(engine, chunk, false) && !source.hasOverrun(lexer) && !engine.wasPaused) {
    undo();
    readOnce(engine, chunk, true);
    // What the first reading looked at is not in the recording.
    recorder.forbidReplay();
  }
  const { reach } = lexer;
  lexer.lookedAt(chunk.start + chunk.braceReach - lexer.base);
  if (source.hasOverrun(lexer) || engine.wasPaused) {
    undo();
    recorder.work = work;
    return undefined;
  }
  lexer.reach = reach;
  recorder.work += workOf.chunk + lexer.peeks - peeks;
  finish(engine, chunk, work);
  return chunk;
}

/** Gives false if the declaration turns out to be unclosed. */
function readOnce(engine: Engine, chunk: Chunk, isSecondReading: boolean): boolean {
  const { recorder, splitter, file } = engine;
  const bracesOf = macroBraces(recorder);
  const recovery = new Recovery(file.lexer, chunk.margin, isSecondReading, bracesOf);
  file.recovery = recovery;
  engine.startAfresh();
  splitter.mayEndFunction = () =>
    engine.file !== file || file.stopped || chunk.indent < 0 || !findsExtraBrace(file.lexer, chunk, bracesOf);
  recorder.begin();
  while (engine.step() && !splitter.isEmpty);
  if (!splitter.isEmpty && !file.stopped) file.lexer.lookedAt(TO_THE_END);
  return !recovery.isUnclosed || recorder.isExhausted;
}

/** Looking in vain counts toward `braceReach` and not `reach`, so that typing after a function leaves it be. */
function findsExtraBrace(lexer: Lexer, chunk: Chunk, bracesOf: BracesOf): boolean {
  lexer.lookedAt(chunk.start + chunk.braceReach - lexer.base);
  const { reach } = lexer;
  if (indentAt(lexer.text, lexer.at - 1) > chunk.margin) return hasExtraBrace(lexer, chunk.margin, true, bracesOf);
  if (hasExtraBrace(lexer, chunk.margin, false, bracesOf)) return true;
  chunk.braceReach = lexer.base + lexer.reach - chunk.start;
  lexer.reach = reach;
  return false;
}

function finish(engine: Engine, chunk: Chunk, workBefore: number): void {
  const { recorder, splitter, file } = engine;
  const { lexer } = file;
  if (recorder.isExhausted) reportExhaustion(engine, chunk);
  splitter.flush();
  chunk.recording = recorder.end(workBefore);
  chunk.topLevels = chunk.recording.topLevels;
  chunk.length = lexer.offset - chunk.start;
  if (!endsInTerminator(chunk)) {
    lexer.lookedAt(joinableEnd(lexer.text, lexer.at));
    lexer.lookedAt(chunk.start + chunk.braceReach - lexer.base);
  }
  chunk.reach = Math.max(lexer.base + lexer.reach - chunk.start, chunk.length);
  chunk.versionAfter = recorder.table.version;
  chunk.depthAfter = file.groups.length;
  chunk.lineTokens = engine.lineTokens.length > 0 ? engine.lineTokens : undefined;
  chunk.isLineFixed = engine.isLineFixed;
}

/** Up to where typing could join the token or line that ends at `at`, even across a splice. */
function joinableEnd(text: string, at: number): number {
  const code = codeAt(text, at);
  if (code === LF || code === CR) return at + 1;
  return (code === BACKSLASH ? physicalLineEnd(text, skipSplices(text, at)) : at) + PEEK;
}

function endsInTerminator(chunk: Chunk): boolean {
  const last = chunk.topLevels.at(-1)?.tokens.at(-1);
  if (!(last instanceof SourceToken) || last.region !== chunk || last.offset !== chunk.length - 1) return false;
  return last.text === ';' || last.text === '}';
}

function reportExhaustion(engine: Engine, chunk: Chunk): void {
  const place = new SourceToken('other', ' ', MADE, chunk, 0, undefined);
  const cause =
    engine.recorder.tokens > limits.fileTokens
      ? `with its headers it has more than ${limits.fileTokens} tokens`
      : `reading it and its headers takes more than ${limits.fileWork} steps`;
  const message = `the file is not read past here: ${cause}`;
  engine.report('limit', { first: place, last: place }, message);
  engine.recorder.forbidReplay();
  engine.splitter.markDamaged(message);
}
