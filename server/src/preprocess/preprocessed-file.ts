import type { Chunk } from './chunk.js';
import { NOT_C } from './cplusplus.js';
import { Engine } from './engine.js';
import type { Header, Variant } from './header.js';
import type { HeaderCache } from './header-cache.js';
import { type Guess, HeaderSearch } from './header-search.js';
import { type InactiveCode, inactiveCodeOf } from './inactive-code.js';
import { locate } from './locate.js';
import { MainSource } from './main-source.js';
import { OpenFile } from './open-file.js';
import type { FileText, PreprocessOptions } from './options.js';
import { Pass } from './pass.js';
import { editBetween, PieceText, type TextEdit } from './piece-text.js';
import { readPrelude } from './read-chunk.js';
import { collectHeaders, EMPTY_RECORDING, Recorder, type Recording } from './recording.js';
import type { DiagnosticPragma, MissingHeader, Problem, Remark } from './remarks.js';
import type { Location } from './token.js';
import type { TopLevel } from './top-level.js';

export type { TextEdit };

/** The declarations that an update replaced. All others are the same objects as before. */
export interface Change {
  readonly removed: readonly TopLevel[];
  readonly added: readonly TopLevel[];
}

/** What edits touched: the index of the first chunk in doubt, and the offset past which the text has only moved. */
interface Doubt {
  first: number;
  end: number;
  /** Some chunk's declarations were replaced without reading it. */
  linesMoved: boolean;
}

/**
 * A C file as its top-level declarations, kept up to date under edits.
 *
 * The file is a row of chunks. An edit marks stale the chunks whose text it touches, and moves the later ones. A
 * `Pass` then starts after the last chunk before the edit, with the macro table viewed as it was there.
 */
export class PreprocessedFile {
  /** Those of the headers too, in order. An update makes a new array. C++ has none. */
  topLevels: readonly TopLevel[] = [];
  private readonly source: MainSource;
  private readonly search: HeaderSearch;
  private readonly recorder: Recorder;
  private readonly ownVariants = new WeakMap<Header, Variant[]>();
  private prelude = EMPTY_RECORDING;
  private preludeVersion = 0;
  private chunks: Chunk[] = [];
  private remarks: readonly Remark[] = [];

  constructor(
    readonly path: string,
    file: FileText,
    private readonly options: PreprocessOptions,
    private readonly cache: HeaderCache,
    isReadLater = false,
  ) {
    this.source = new MainSource(path, file.text, file.legacyBytes ?? false);
    this.search = new HeaderSearch(cache, options);
    this.recorder = new Recorder(this.search);
    if (!isReadLater) this.readAll();
  }

  /**
   * Reads a file as the constructor does, and yields whenever `shouldPause` says so, which is asked after each
   * declaration and each header. A header that is invalidated meanwhile calls for a `refresh`.
   */
  static *inSteps(
    path: string,
    file: FileText,
    options: PreprocessOptions,
    cache: HeaderCache,
    shouldPause: () => boolean,
  ): Generator<void, PreprocessedFile> {
    const preprocessed = new PreprocessedFile(path, file, options, cache, true);
    yield* preprocessed.readAllInSteps(shouldPause);
    return preprocessed;
  }

  get text(): string {
    return this.source.text.toString();
  }

  /** Applies edits in order; the offsets of each are those of the text that the one before left. */
  edit(edits: readonly TextEdit[]): Change {
    this.source.check(edits);
    const before = this.topLevels;
    const doubt = { first: this.chunks.length, end: 0, linesMoved: false };
    for (const edit of edits) this.apply(edit, doubt);
    // Where a limit on the whole file strikes depends on all that comes before, so only a full pass can tell.
    if (!this.recorder.isExhausted && edits.length > 0) this.readPart(doubt);
    if (this.recorder.isExhausted) this.readAll();
    return difference(before, this.topLevels);
  }

  setText(text: string): Change {
    return this.edit(text === this.text ? [] : [editBetween(this.text, text)]);
  }

  /** Takes in the headers that were invalidated in the cache. */
  refresh(): Change {
    const before = this.topLevels;
    this.search.forget();
    this.readAll();
    return difference(before, this.topLevels);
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

  inactiveCode(): InactiveCode {
    return inactiveCodeOf(this.remarks.flatMap((remark) => ('group' in remark ? remark.group : [])));
  }

  /** The paths of the headers in use. It walks all the recordings, so is not for every keystroke. */
  headers(): Set<string> {
    const paths = new Set<string>();
    const seen = new Set<Recording>();
    for (const recording of [this.prelude, ...this.chunks.map((chunk) => chunk.recording)]) {
      collectHeaders(recording, paths, seen);
    }
    return paths;
  }

  /** All that the result depends on besides the text and the options: the paths tried, and `findHeader`'s answers. */
  lookups(): { readonly paths: ReadonlySet<string>; readonly guesses: readonly Guess[] } {
    return { paths: this.search.tried, guesses: this.search.guesses };
  }

  /** Whether changing, making or removing the file at `path` may change the result. */
  dependsOn(path: string): boolean {
    return this.search.tried.has(path);
  }

  /** Lets go of the text, which a token kept elsewhere would otherwise keep alive. */
  close(): void {
    this.source.text = new PieceText('');
    this.topLevels = this.remarks = this.chunks = [];
  }

  private apply(edit: TextEdit, doubt: Doubt): void {
    const { start, end, text } = edit;
    const lines = this.source.apply(edit);
    const shift = text.length - (end - start);
    doubt.end = Math.max(doubt.end > end ? doubt.end + shift : 0, start + text.length);
    this.chunks.forEach((chunk, index) => {
      if (chunk.start >= end) {
        chunk.start += shift;
        if (lines !== 0 && chunk.shiftLines(lines)) doubt.linesMoved = true;
        if (chunk.isStale) doubt.end = Math.max(doubt.end, chunk.start + 1);
      } else {
        chunk.noteEditAfterStart(start, text.length);
        if (!chunk.isStale) return;
      }
      if (index < doubt.first) doubt.first = index;
    });
  }

  private readAll(): void {
    this.readAllInSteps().next();
  }

  private *readAllInSteps(shouldPause?: () => boolean): Generator<void, void> {
    const { recorder } = this;
    const engine = this.newEngine();
    recorder.table.version = recorder.work = recorder.tokens = 0;
    recorder.table.discardLater();
    this.prelude = readPrelude(engine, this.options, this.cache);
    this.preludeVersion = recorder.table.version;
    const pass = new Pass(engine, this.source, this.chunks, 0, false);
    while (!pass.run(this.source.text.length, shouldPause)) yield;
    this.chunks = pass.chunks;
    this.gather();
  }

  private readPart({ first, end, linesMoved }: Doubt): void {
    const { recorder, chunks } = this;
    let { work, tokens } = recorder;
    recorder.work = recorder.tokens = 0;
    recorder.table.version = chunks[first - 1]?.versionAfter ?? this.preludeVersion;
    const pass = new Pass(this.newEngine(), this.source, chunks, first, true);
    pass.run(end);
    const replaced = chunks.slice(first, pass.next);
    for (const { recording } of replaced) {
      work -= recording.work;
      tokens -= recording.tokens;
    }
    recorder.count({ work, tokens });
    this.chunks = chunks.slice(0, first).concat(pass.chunks, chunks.slice(pass.next));
    if (linesMoved || !this.replaceOne(replaced, pass.chunks)) this.gather();
    recorder.table.sweep();
  }

  /** The usual keystroke, which needs no walk over the chunks: one declaration for another, and no remarks. */
  private replaceOne(replaced: readonly Chunk[], made: readonly Chunk[]): boolean {
    const [old, now] = [replaced, made].map(([chunk, ...more]) =>
      more.length === 0 && chunk?.topLevels.length === 1 && chunk.recording.remarks.length === 0
        ? chunk.topLevels[0]
        : undefined,
    );
    if (old?.inMainFile !== true || now === undefined || this.topLevels.length === 0) return false;
    this.topLevels = this.topLevels.with(this.topLevels.indexOf(old), now);
    return true;
  }

  private gather(): void {
    const topLevels = [...this.prelude.topLevels];
    const remarks = [...this.prelude.remarks];
    for (const chunk of this.chunks) {
      for (const topLevel of chunk.topLevels) topLevels.push(topLevel);
      for (const remark of chunk.recording.remarks) remarks.push(remark);
    }
    const refusal = remarks.find((remark) => 'problem' in remark && remark.problem.message === NOT_C);
    this.topLevels = refusal ? [] : topLevels;
    this.remarks = refusal ? [refusal] : remarks;
    this.cache.trim();
  }

  private newEngine(): Engine {
    const { recorder, source } = this;
    return new Engine(recorder, new OpenFile(source.lexerAt(0, 0), source.lines, recorder), this.ownVariants);
  }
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
  const [old, now] = [
    new Set(before.slice(head, before.length - tail)),
    new Set(after.slice(head, after.length - tail)),
  ];
  return { removed: [...old].filter((each) => !now.has(each)), added: [...now].filter((each) => !old.has(each)) };
}
