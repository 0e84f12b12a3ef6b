// The open files, and what each event in the editor or on disk means for them.
import { isDeepStrictEqual } from 'node:util';
import type { DidChangeTextDocumentParams, TextDocumentItem } from 'vscode-languageserver';
import { readSource } from '../project/files.js';
import { finish, type Steps } from '../program/steps.js';
import type { Dependants, Service } from '../service/service.js';
import { type Files, isSavedInLegacyEncoding } from './files.js';
import { OpenFile } from './open-file.js';
import { BackgroundJob } from './pacer.js';
import type { PositionEncoding } from './positions.js';
import type { Publisher } from './publisher.js';
import type { FileSettings, Workspace } from './workspace.js';

export interface Surroundings {
  readonly service: Service;
  readonly files: Files;
  readonly workspace: Workspace;
  readonly publisher: Publisher;
  readonly encoding: PositionEncoding;
  readonly logError: (message: string) => void;
}

/** Of all time, for comparing the projects' files with the disk. */
const SWEEP_SHARE = 0.02;

export class OpenFiles {
  private readonly byPath = new Map<string, OpenFile>();
  private readonly byUri = new Map<string, OpenFile>();
  private readonly sweeper: BackgroundJob;
  private readonly settler: BackgroundJob;

  constructor(private readonly surroundings: Surroundings) {
    this.sweeper = new BackgroundJob(SWEEP_SHARE, () => this.sweep(), surroundings.logError);
    this.settler = new BackgroundJob(1, () => this.settle(), surroundings.logError);
  }

  /** Under any spelling of its URI. */
  get(uri: string): OpenFile | undefined {
    return this.byUri.get(uri) ?? this.byPath.get(this.surroundings.workspace.pathOf(uri));
  }

  open({ uri, version, text }: TextDocumentItem): void {
    const { files, workspace } = this.surroundings;
    this.close(uri);
    this.lookAtDisk();
    const file = new OpenFile(uri, workspace.pathOf(uri), version, text);
    file.legacyBytes = hasLegacyBytes(file);
    this.byPath.set(file.path, file);
    this.byUri.set(uri, file);
    files.addBuffer(file);
    this.filesChanged(files.readersOf(file));
    this.configure(file, 'edit');
  }

  change({ textDocument, contentChanges }: DidChangeTextDocumentParams): void {
    const { files, publisher, encoding } = this.surroundings;
    const file = this.get(textDocument.uri);
    if (!file) return;
    file.edit(textDocument.version, contentChanges, encoding);
    publisher.schedule(file, 'edit');
    this.filesChanged([file.path, ...files.readersOf(file)]);
  }

  /** Saving may create the file, or change its encoding. */
  saved(uri: string): void {
    const { files } = this.surroundings;
    const file = this.get(uri);
    if (!file) return;
    files.addBuffer(file);
    if (hasLegacyBytes(file) !== file.legacyBytes) {
      file.legacyBytes = !file.legacyBytes;
      this.reopen(file, 'surroundings');
    }
    this.lookAtDisk();
    if (!file.path.endsWith('.c')) this.lookForMissingHeaders();
    this.settleWhenChecked();
  }

  close(uri: string): OpenFile | undefined {
    const { service, files, publisher } = this.surroundings;
    const file = this.get(uri);
    if (!file) return undefined;
    const readers = files.readersOf(file);
    this.byPath.delete(file.path);
    this.byUri.delete(file.uri);
    files.removeBuffer(file);
    publisher.cancel(file);
    service.close(file.path);
    file.document = undefined;
    this.filesChanged(differsFromDisk(file) ? [file.path, ...readers] : readers);
    return file;
  }

  closeAll(): void {
    finish(this.save());
    for (const uri of [...this.byUri.keys()]) this.close(uri);
  }

  configureAll(): void {
    for (const file of this.byPath.values()) this.configure(file, 'surroundings');
  }

  /** Compares every header and settings file that an answer rests on with the disk. */
  lookAtDisk(): void {
    const { files, workspace, publisher } = this.surroundings;
    const changes = files.changesOnDisk();
    if (changes.headers.length > 0) workspace.forgetHeaders();
    this.filesChanged(changes.headers);
    this.sweeper.request();
    if (!changes.settings) return;
    workspace.forgetProjects();
    publisher.forgetMessages();
    this.configureAll();
  }

  /** A new file may be one that was missing, though no search path leads to it. */
  lookForMissingHeaders(): void {
    this.surroundings.workspace.forgetHeaders();
    this.schedule(this.surroundings.service.guessesChanged());
  }

  private *sweep(): Steps<void> {
    const changed = yield* this.surroundings.service.changesOnDisk();
    this.filesChanged(changed);
    if (changed.some((path) => path.endsWith('.h'))) this.lookForMissingHeaders();
  }

  private settleWhenChecked(): void {
    void this.surroundings.publisher.whenIdle().then(() => this.settler.request());
  }

  /** A file whose findings came from the cache is analysed now, so that the first keystroke need not wait for that. */
  private *settle(): Steps<void> {
    yield* this.save();
    for (const file of this.byPath.values()) {
      const { document } = file;
      for (const step of document?.analyseInSteps() ?? []) {
        yield step;
        if (file.document !== document) break;
      }
    }
  }

  /** A text that is only in the editor is seldom seen again. */
  private save(): Steps<void> {
    return this.surroundings.service.saveInSteps((path) => {
      const file = this.byPath.get(path);
      return !file || !differsFromDisk(file);
    });
  }

  /** To be called for files that have changed in a buffer or on disk. */
  filesChanged(paths: readonly string[]): void {
    for (const path of new Set(paths)) this.schedule(this.surroundings.service.fileChanged(path));
  }

  private schedule({ includers, linked }: Dependants): void {
    for (const document of [...includers, ...linked]) {
      const file = this.byPath.get(document.path);
      if (file) this.surroundings.publisher.schedule(file, includers.has(document) ? 'surroundings' : 'project');
    }
  }

  private configure(file: OpenFile, cause: 'edit' | 'surroundings'): void {
    const { workspace, files, logError } = this.surroundings;
    const configured = workspace.settingsOf(file.path).then(
      (settings) => {
        if (file.configured !== configured || this.byPath.get(file.path) !== file) return;
        files.trackSettings(settings.dependencies);
        this.applySettings(file, settings, cause);
      },
      (error: unknown) => logError(`${file.path}: could not work out its settings: ${String(error)}`),
    );
    file.configured = configured;
  }

  /** Editors announce a change of any setting, and most leave every analysis standing. */
  private applySettings(file: OpenFile, settings: FileSettings, cause: 'edit' | 'surroundings'): void {
    const isSame =
      file.settings !== undefined &&
      file.settings.sources === settings.sources &&
      isDeepStrictEqual(analysisInputs(file.settings), analysisInputs(settings));
    file.settings = settings;
    if (isSame) this.surroundings.publisher.schedule(file, cause);
    else this.reopen(file, cause);
  }

  private reopen(file: OpenFile, cause: 'edit' | 'surroundings'): void {
    const { service, publisher } = this.surroundings;
    const { path, settings, source, legacyBytes } = file;
    service.close(path);
    file.document =
      settings && !settings.isExcluded
        ? service.open(path, { text: source.text, legacyBytes }, settings.configuration, settings.sources)
        : undefined;
    file.source = file.document?.source ?? source;
    publisher.schedule(file, cause);
    if (file.document && differsFromDisk(file)) this.filesChanged([path]);
    this.settleWhenChecked();
  }
}

/** Only a file that holds more than ASCII can be in a legacy encoding, which spares reading the others. */
function hasLegacyBytes({ path, source }: OpenFile): boolean {
  return /[\u0080-\uffff]/.test(source.text) && isSavedInLegacyEncoding(path);
}

function differsFromDisk({ path, source }: OpenFile): boolean {
  const saved = readSource(path);
  return !saved || 'problem' in saved || saved.text !== source.text;
}

function analysisInputs({ configuration, isExcluded }: FileSettings): unknown {
  const { findHeader, ...preprocess } = configuration.preprocess;
  return { ...configuration, preprocess, findsHeaders: findHeader !== undefined, isExcluded };
}
