import { ParsedFile } from '../parse/parsed-file.js';
import type { CParser } from '../parse/parser.js';
import type { TranslationUnit } from '../parse/unit.js';
import type { HeaderCache } from '../preprocess/header-cache.js';
import type { TextEdit } from '../preprocess/piece-text.js';
import { PreprocessedFile } from '../preprocess/preprocessed-file.js';
import type { Steps } from '../program/steps.js';
import type { Faults } from './faults.js';
import type { FileConfiguration } from './host.js';
import type { SourceText } from './source-text.js';

/** One version of a document, preprocessed and indexed. */
export interface Reading {
  readonly file: PreprocessedFile;
  readonly unit: TranslationUnit;
}

export type Lookups = ReturnType<PreprocessedFile['lookups']>;

export interface FailedReading {
  readonly fault: string;
}

export interface FrontEndSetup {
  readonly path: string;
  readonly source: SourceText;
  readonly legacyBytes: boolean;
  readonly configuration: FileConfiguration;
  readonly parser: CParser;
  readonly headers: HeaderCache;
  readonly faults: Faults;
}

/** Keeps the preprocessor and the parser in step with a document. Edits wait until `read` takes them together. */
export class FrontEnd {
  private state: { readonly file: PreprocessedFile; readonly parsed: ParsedFile } | undefined;
  /** Stands until the text or a header changes. */
  private latest: Reading | FailedReading | undefined;
  private waitingEdits: TextEdit[] = [];
  private headersChanged = false;
  /** A first reading that is under way. */
  private loading: Iterator<void, PreprocessedFile> | undefined;
  private deadline = Infinity;

  constructor(private readonly setup: FrontEndSetup) {}

  noteEdit(edit: TextEdit): void {
    if (this.state ?? this.loading) this.waitingEdits.push(edit);
    this.latest = undefined;
  }

  noteHeaderChange(): void {
    this.headersChanged = true;
    this.latest = undefined;
  }

  /** Undefined unless the file has been read to its end, and not unloaded since. */
  lookups(): Lookups | undefined {
    return this.state?.file.lookups();
  }

  /** Whether it is being read, or could not be. Nothing then says which files matter. */
  get isUnsettled(): boolean {
    return !this.state && (this.loading ?? this.latest) !== undefined;
  }

  /** Does the long part of a first `read`, with a pause after each slice of time. */
  *load(sliceMilliseconds: number): Steps<void> {
    while (!this.state && !this.latest) {
      try {
        this.loadUntil(Date.now() + sliceMilliseconds);
      } catch {
        // `read` starts again, and reports the fault.
        return this.unload();
      }
      yield false;
    }
  }

  read(): Reading | FailedReading {
    this.latest ??= this.attempt();
    return this.latest;
  }

  /** The next `read` starts afresh. */
  unload(): void {
    this.loading = undefined;
    this.waitingEdits = [];
    this.state?.file.close();
    this.state = undefined;
    this.latest = undefined;
  }

  private attempt(): Reading | FailedReading {
    const wasIncremental = this.state !== undefined;
    try {
      return this.catchUp();
    } catch (error) {
      const fault = this.setup.faults.report(error, 'reading the file');
      this.unload();
      // The fault may lie in the kept state, and then a fresh start gets past it.
      return wasIncremental ? this.attempt() : { fault };
    } finally {
      this.waitingEdits = [];
      this.headersChanged = false;
    }
  }

  private loadUntil(deadline: number): void {
    const { path, source, legacyBytes, configuration, parser, headers } = this.setup;
    this.deadline = deadline;
    if (!this.loading) {
      const text = { text: source.text, legacyBytes };
      const shouldPause = () => this.deadline !== Infinity && Date.now() > this.deadline;
      this.loading = PreprocessedFile.inSteps(path, text, configuration.preprocess, headers, shouldPause);
      this.headersChanged = false;
    }
    const step = this.loading.next();
    if (!step.done) return;
    this.loading = undefined;
    this.state = { file: step.value, parsed: new ParsedFile(parser, configuration.target) };
  }

  private catchUp(): Reading {
    while (!this.state) this.loadUntil(Infinity);
    const { file, parsed } = this.state;
    if (this.headersChanged) file.refresh();
    if (this.waitingEdits.length > 0) file.edit(this.waitingEdits);
    return { file, unit: parsed.update(file.topLevels) };
  }
}
