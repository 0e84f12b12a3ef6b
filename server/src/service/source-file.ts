import type { AnalysisOptions } from '../flow/facts.js';
import type { CParser } from '../parse/parser.js';
import type { TranslationUnit, Unreadable } from '../parse/unit.js';
import type { HeaderCache } from '../preprocess/header-cache.js';
import type { FileText } from '../preprocess/options.js';
import type { TextEdit } from '../preprocess/piece-text.js';
import type { ModuleSource, StoredModule } from '../program/module.js';
import type { Steps } from '../program/steps.js';
import { Faults } from './faults.js';
import { type FileRecords, guessesStand, type RecordName } from './file-records.js';
import { FrontEnd, type Lookups } from './front-end.js';
import type { FileConfiguration, ServiceHost } from './host.js';
import { digestOfAnswer } from './known-files.js';
import { SourceText } from './source-text.js';

/** What all the files of a service share. */
export interface Tools {
  readonly host: ServiceHost;
  readonly parser: CParser;
  readonly headers: HeaderCache;
  readonly records: FileRecords | undefined;
  /** How long reading a file may go on without a pause. Undefined where nobody waits for one. */
  readonly sliceMilliseconds: number | undefined;
}

/** A C file's text under one configuration: a document's, or that of a file which is read only for its summaries. */
export class SourceFile implements ModuleSource {
  /** To be changed only through `edit`. */
  readonly text: SourceText;
  readonly options: AnalysisOptions;
  readonly faults: Faults;
  readonly frontEnd: FrontEnd;
  private readonly legacyBytes: boolean;
  private readonly unread: Unreadable | undefined;
  /** What was looked at for it, while it is unloaded or known only from the cache. */
  private lastLookups: Lookups | undefined;

  constructor(
    readonly path: string,
    contents: FileText | Unreadable,
    readonly configuration: FileConfiguration,
    private readonly root: string | undefined,
    private readonly tools: Tools,
  ) {
    const { host, parser, headers } = tools;
    const { text, legacyBytes = false } = 'text' in contents ? contents : { text: '' };
    this.text = new SourceText(text);
    this.legacyBytes = legacyBytes;
    this.unread = 'problem' in contents ? contents : undefined;
    this.options = { level: configuration.level, wrappers: configuration.wrappers };
    this.faults = new Faults(path, host);
    const { faults } = this;
    this.frontEnd = new FrontEnd({ path, source: this.text, legacyBytes, configuration, parser, headers, faults });
  }

  holds(contents: FileText | Unreadable): boolean {
    if ('problem' in contents) return contents.problem === this.unread?.problem;
    return !this.unread && contents.text === this.text.text && (contents.legacyBytes ?? false) === this.legacyBytes;
  }

  /** Whether its summaries would be the same under another configuration. */
  suits({ level, target, preprocess, wrappers }: FileConfiguration): boolean {
    const own = this.configuration;
    return level === own.level && target === own.target && preprocess === own.preprocess && wrappers === own.wrappers;
  }

  get contents(): FileText {
    return { text: this.text.text, legacyBytes: this.legacyBytes };
  }

  edit(edit: TextEdit): void {
    this.text.apply(edit);
    this.frontEnd.noteEdit(edit);
  }

  dependsOn(path: string): boolean {
    return this.frontEnd.isUnsettled || (this.lookups()?.paths.has(path) ?? false);
  }

  /** Whether a header that no search path leads to would now be looked for elsewhere. */
  hasStaleGuess(): boolean {
    const lookups = this.lookups();
    return lookups !== undefined && !guessesStand(lookups, this.configuration);
  }

  *load(): Steps<void> {
    const { sliceMilliseconds } = this.tools;
    if (sliceMilliseconds !== undefined && !this.unread) yield* this.frontEnd.load(sliceMilliseconds);
  }

  unload(): void {
    this.lastLookups = this.lookups();
    this.frontEnd.unload();
  }

  /** Whether a user waits, so that long work must pause. */
  get isInteractive(): boolean {
    return this.tools.sliceMilliseconds !== undefined;
  }

  get canStore(): boolean {
    return this.tools.records !== undefined && !this.unread && !this.faults.hasAny;
  }

  readStored(): StoredModule | undefined {
    const record = this.canStore ? this.tools.records?.read(this.recordName()) : undefined;
    this.lastLookups = record?.lookups ?? this.lastLookups;
    return record?.module;
  }

  store(module: StoredModule): void {
    const lookups = this.lookups();
    if (lookups) this.tools.records?.write(this.recordName(), module, lookups);
  }

  unit(): TranslationUnit | Unreadable {
    if (this.unread) return this.unread;
    const reading = this.frontEnd.read();
    return 'fault' in reading ? { problem: reading.fault } : reading.unit;
  }

  isReadInPart(): boolean {
    const reading = this.frontEnd.read();
    if ('fault' in reading) return true;
    const { file } = reading;
    const isDamaged = file.topLevels.some(({ damage, inMainFile }) => inMainFile && damage !== undefined);
    return isDamaged || file.problems().length > 0 || file.missingHeaders().length > 0;
  }

  report(error: unknown, activity: string): string {
    return this.faults.report(error, activity);
  }

  private lookups(): Lookups | undefined {
    return this.frontEnd.lookups() ?? this.lastLookups;
  }

  private recordName(): RecordName {
    const { path, configuration, root } = this;
    return { path, textDigest: digestOfAnswer(this.contents), configuration, root };
  }
}
