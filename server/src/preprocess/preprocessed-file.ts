/**
 * A C file as its top-level declarations, kept up to date under edits.
 *
 * The file is a row of chunks. An edit marks stale the chunks whose text it touches, and moves the later ones. Reading
 * then resumes at the end of the last chunk before the edit, with the macro table viewed as it was there. Whenever
 * it arrives at the start of an old chunk, that chunk is kept: at no cost if no macro was defined or dropped in
 * between, as the table's later history still stands; otherwise if its recording replays.
 */
import { type Chunk, readChunk, readPrelude } from './chunk.js';
import { Engine } from './engine.js';
import type { Header, Variant } from './header.js';
import type { HeaderCache } from './header-cache.js';
import { HeaderSearch } from './header-search.js';
import { Lexer } from './lexer.js';
import { limits } from './limits.js';
import { locate } from './locate.js';
import { editBetween, MainSource, type TextEdit } from './main-source.js';
import { OpenFile } from './open-file.js';
import type { FileText, PreprocessOptions } from './options.js';
import { collectHeaders, Recorder, type Recording } from './recording.js';
import type { DiagnosticPragma, MissingHeader, Problem, Remark } from './remarks.js';
import type { Location } from './token.js';
import type { TopLevel } from './top-level.js';

export type { TextEdit };

/** The declarations that an update replaced. All others are the same objects as before. */
export interface Change {
  readonly removed: readonly TopLevel[];
  readonly added: readonly TopLevel[];
}

export class PreprocessedFile {
  /** Those of the headers too, in order. An update makes a new array. */
  topLevels: readonly TopLevel[] = [];
  private readonly source: MainSource;
  private readonly search: HeaderSearch;
  private readonly recorder: Recorder;
  private readonly ownVariants = new WeakMap<Header, Variant[]>();
  private prelude: Recording | undefined;
  private preludeVersion = 0;
  private chunks: Chunk[] = [];
  private remarks: readonly Remark[] = [];

  constructor(
    readonly path: string,
    file: FileText,
    private readonly options: PreprocessOptions,
    private readonly cache: HeaderCache,
  ) {
    this.source = new MainSource(path, file.text, file.legacyBytes ?? false);
    this.search = new HeaderSearch(cache, options);
    this.recorder = new Recorder(this.search);
    this.read(0, Infinity);
  }

  get text(): string {
    return this.source.text;
  }

  /** Applies edits in order; the offsets of each are those of the text that the one before left. */
  edit(edits: readonly TextEdit[]): Change {
    let from = Infinity;
    let to = 0;
    for (const edit of edits) {
      const { start, end, text } = edit;
      if (!(start >= 0 && start <= end && end <= this.text.length)) {
        throw new RangeError(
          `The edit from ${start} to ${end} is outside the ${this.text.length} characters of ${this.path}`,
        );
      }
      this.apply(edit);
      from = Math.min(from, start);
      to = Math.max(to > end ? to + text.length - (end - start) : 0, start + text.length);
    }
    return this.update(from, to);
  }

  setText(text: string): Change {
    return this.edit(text === this.text ? [] : [editBetween(this.text, text)]);
  }

  /** Takes in the headers that were invalidated in the cache. */
  refresh(): Change {
    this.search.forget();
    this.prelude = undefined;
    return this.update(0, Infinity);
  }

  problems(): Problem[] {
    return this.remarks.flatMap((remark) => ('problem' in remark ? { ...remark.problem, ...place(remark) } : []));
  }

  missingHeaders(): MissingHeader[] {
    return this.remarks.flatMap((remark) => ('missing' in remark ? { ...remark.missing, ...place(remark) } : []));
  }

  /** In the order that they act, those of headers included. */
  diagnosticPragmas(): DiagnosticPragma[] {
    return this.remarks.flatMap((remark) => ('pragma' in remark ? { ...remark.pragma, ...place(remark) } : []));
  }

  /** The paths of the headers in use. */
  headers(): Set<string> {
    const paths = new Set<string>();
    const seen = new Set<Recording>();
    if (this.prelude !== undefined) collectHeaders(this.prelude, paths, seen);
    for (const chunk of this.chunks) collectHeaders(chunk.recording, paths, seen);
    return paths;
  }

  /** Whether changing, making or removing the file at `path` may change the result. */
  dependsOn(path: string): boolean {
    return this.search.tried.has(path);
  }

  /** Lets go of the text, which a token kept elsewhere would otherwise keep alive. */
  close(): void {
    this.source.text = '';
    this.topLevels = this.remarks = this.chunks = [];
  }

  private apply(edit: TextEdit): void {
    const { start, end } = edit;
    const lines = this.source.apply(edit);
    const shift = edit.text.length - (end - start);
    for (const chunk of this.chunks) {
      if (chunk.start >= end) {
        chunk.start += shift;
        if (lines !== 0) chunk.shiftLines(lines);
      } else if (start < chunk.start + chunk.reach) chunk.isStale = true;
      else if (start < chunk.start + chunk.braceReach && !chunk.isStale)
        chunk.isStale = chunk.findsExtraBrace(this.text);
    }
  }

  private update(from: number, to: number): Change {
    const before = this.topLevels;
    if (from !== Infinity) this.read(from, to);
    return difference(before, this.topLevels);
  }

  /** Brings the chunks up to date, given that the text outside `from` to `to` has only moved. */
  private read(from: number, to: number): void {
    const { recorder, source } = this;
    const lexer = new Lexer(source.text, { source, start: 0 });
    const engine = new Engine(recorder, new OpenFile(lexer, source.lines, recorder), this.ownVariants);
    const old = this.chunks;
    const wasExhausted = recorder.isExhausted;
    if (this.prelude === undefined || wasExhausted) {
      recorder.table.version = recorder.work = recorder.tokens = 0;
      recorder.table.discardLater();
      this.prelude = readPrelude(engine, this.options, this.cache);
      this.preludeVersion = recorder.table.version;
      this.chunks = [];
      this.readOn(engine, old, 0, Infinity, false);
    } else {
      const first = old.findIndex((chunk) => chunk.isStale || chunk.end > from);
      this.chunks = old.slice(0, first < 0 ? old.length : first);
      this.resume(engine, this.prelude);
      this.readOn(engine, old, this.chunks.length, to, true);
    }
    this.gather(this.prelude);
    recorder.table.sweep();
  }

  /** Restores the state at the end of the chunks that are kept. */
  private resume({ file }: Engine, prelude: Recording): void {
    const last = this.chunks.at(-1);
    this.recorder.table.version = last?.versionAfter ?? this.preludeVersion;
    Object.assign(this.recorder, totals(prelude, this.chunks));
    if (last !== undefined) passOver(file, last);
  }

  /** Reads to the end of the file, keeping what it can of `old` from index `next` on. */
  private readOn(engine: Engine, old: readonly Chunk[], from: number, editEnd: number, hasHistory: boolean): void {
    const { recorder, chunks } = this;
    const { table } = recorder;
    const { file } = engine;
    const { lexer } = file;
    const discards = hasHistory ? table.discards : -1;
    let next = from;
    while (!recorder.isExhausted && lexer.skipGap() !== -1) {
      let chunk = old[next];
      while (chunk !== undefined && (chunk.isStale || chunk.start < lexer.at)) chunk = old[++next];
      if (chunk?.start !== lexer.at || chunk.depthBefore !== file.groups.length || !chunk.startsAt(lexer)) {
        chunks.push(readChunk(engine));
        continue;
      }
      const { version } = table;
      if (table.discards === discards && version === chunk.versionBefore && this.fits(chunk.recording)) {
        if (chunk.start >= editEnd && this.keepAll(old, next)) return;
        table.version = chunk.versionAfter;
        recorder.work += chunk.recording.work;
        recorder.tokens += chunk.recording.tokens;
      } else {
        table.discardLater();
        if (!recorder.replay(chunk.recording)) {
          chunk.isStale = true;
          continue;
        }
        chunk.versionBefore = version;
        chunk.versionAfter = table.version;
      }
      chunks.push(chunk);
      passOver(file, chunk);
    }
    table.discardLater();
    this.cache.trim();
  }

  private fits({ work, tokens }: Pick<Recording, 'work' | 'tokens'>): boolean {
    return this.recorder.work + work <= limits.fileWork && this.recorder.tokens + tokens <= limits.fileTokens;
  }

  /** Keeps every old chunk from `from` on, if none is stale. */
  private keepAll(old: readonly Chunk[], from: number): boolean {
    let work = 0;
    let tokens = 0;
    for (let index = from; index < old.length; index++) {
      const chunk = old[index];
      if (chunk === undefined || chunk.isStale) return false;
      work += chunk.recording.work;
      tokens += chunk.recording.tokens;
    }
    if (!this.fits({ work, tokens })) return false;
    this.chunks = this.chunks.concat(old.slice(from));
    return true;
  }

  private gather(prelude: Recording): void {
    const topLevels = [...prelude.topLevels];
    const remarks = [...prelude.remarks];
    for (const chunk of this.chunks) {
      for (const topLevel of chunk.topLevels) topLevels.push(topLevel);
      for (const remark of chunk.recording.remarks) remarks.push(remark);
    }
    this.topLevels = topLevels;
    this.remarks = remarks;
  }
}

function passOver(file: OpenFile, chunk: Chunk): void {
  file.lexer.at = chunk.end;
  file.lexer.spacing = 0;
  file.setDepth(chunk.depthAfter);
}

function totals(prelude: Recording, chunks: readonly Chunk[]): { work: number; tokens: number } {
  let { work, tokens } = prelude;
  for (const { recording } of chunks) {
    work += recording.work;
    tokens += recording.tokens;
  }
  return { work, tokens };
}

function place({ span, mainSpan }: Remark): { location: Location; mainLocation: Location } {
  const location = locate(span);
  return { location, mainLocation: mainSpan === undefined ? location : locate(mainSpan) };
}

function difference(before: readonly TopLevel[], after: readonly TopLevel[]): Change {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  const removed = new Set(before.slice(head, before.length - tail));
  const added = after.slice(head, after.length - tail).filter((topLevel) => !removed.delete(topLevel));
  return { removed: [...removed], added };
}
