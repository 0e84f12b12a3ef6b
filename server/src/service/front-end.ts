import { ParsedFile } from '../parse/parsed-file.js';
import type { CParser } from '../parse/parser.js';
import type { TranslationUnit } from '../parse/unit.js';
import type { HeaderCache } from '../preprocess/header-cache.js';
import type { TextEdit } from '../preprocess/piece-text.js';
import { PreprocessedFile } from '../preprocess/preprocessed-file.js';
import type { Faults } from './faults.js';
import type { FileConfiguration } from './host.js';
import type { SourceText } from './source-text.js';

/** One version of a document, preprocessed and indexed. */
export interface Reading {
  readonly file: PreprocessedFile;
  readonly unit: TranslationUnit;
}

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
  private wasRead = false;

  constructor(private readonly setup: FrontEndSetup) {}

  noteEdit(edit: TextEdit): void {
    if (this.state) this.waitingEdits.push(edit);
    this.latest = undefined;
  }

  noteHeaderChange(): void {
    this.headersChanged = true;
    this.latest = undefined;
  }

  /** After a fault nothing says what was read, so any file may be the cure. */
  dependsOn(path: string): boolean {
    return this.state ? this.state.file.dependsOn(path) : this.wasRead || this.latest !== undefined;
  }

  lacksHeaders(): boolean {
    return this.state !== undefined && this.state.file.missingHeaders().length > 0;
  }

  read(): Reading | FailedReading {
    this.latest ??= this.attempt();
    return this.latest;
  }

  /** The next `read` starts afresh. */
  unload(): void {
    this.wasRead ||= this.latest !== undefined;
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

  private catchUp(): Reading {
    const { path, source, legacyBytes, configuration, parser, headers } = this.setup;
    if (this.headersChanged) this.state?.file.refresh();
    if (this.waitingEdits.length > 0) this.state?.file.edit(this.waitingEdits);
    this.state ??= {
      file: new PreprocessedFile(path, { text: source.text, legacyBytes }, configuration.preprocess, headers),
      parsed: new ParsedFile(parser, configuration.target),
    };
    const { file, parsed } = this.state;
    return { file, unit: parsed.update(file.topLevels) };
  }
}
