// Checks the files whose answers may have changed, the latest edited first, and tells the client. A check runs
// in slices; an edit in between drops it, so nothing is ever published for a stale version or a closed file.
import { basename } from 'node:path';
import {
  type Connection,
  type WorkDoneProgressServerReporter,
  MessageType,
  ShowMessageNotification,
  type ShowMessageParams,
} from 'vscode-languageserver';
import { NOT_C } from '../preprocess/cplusplus.js';
import type { Document } from '../service/document.js';
import { printable } from '../service/printable.js';
import type { Diagnostic, Report } from '../service/results.js';
import { addSummaries } from '../service/summary.js';
import type { ClientFeatures } from './client-features.js';
import type { Converter } from './convert.js';
import { fileStatusOf } from './file-status.js';
import type { OpenFile } from './open-file.js';
import { now, type Pacer } from './pacer.js';
import { FILE_STATUS_NOTIFICATION } from './protocol.js';
import type { SteadyAnswers } from './steady-answers.js';
import type { FileSettings } from './workspace.js';

export const EMPTY_REPORT: Report = { diagnostics: [], summary: addSummaries([]) };

const PROGRESS_AFTER_MILLISECONDS = 500;
/** Each sending places all the diagnostics again, so a file with many must not do so after every slice. */
const EARLY_INTERVAL_MILLISECONDS = 100;

export class Publisher {
  /** The most urgent last. */
  private waiting: OpenFile[] = [];
  private running: Promise<void> | undefined;
  /** The files whose inlay hints may have changed though their text has not, so that the client cannot know. */
  private readonly needHintRefresh = new WeakSet<OpenFile>();
  private readonly checkedOnce = new WeakSet<OpenFile>();
  private readonly lastStatus = new WeakMap<OpenFile, string>();
  /** They have shown their own findings, and wait for other files. */
  private readonly heldUp = new WeakSet<OpenFile>();
  private readonly lastSent = new WeakMap<OpenFile, string>();
  private readonly analysisCounts = new WeakMap<OpenFile, number | undefined>();
  private readonly shownMessages = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly features: ClientFeatures,
    private readonly pacer: Pacer,
    private readonly steady: SteadyAnswers,
    private readonly converterFor: (file: OpenFile) => Converter,
  ) {}

  /**
   * `edit`: the user changed this file. `surroundings`: a header or a setting changed, which is less urgent.
   * `project`: some other file changed, which seldom matters, so the client is told only of a difference.
   */
  schedule(file: OpenFile, cause: 'edit' | 'surroundings' | 'project'): void {
    file.revision++;
    this.heldUp.delete(file);
    if (cause !== 'project') this.lastSent.delete(file);
    if (cause === 'surroundings') this.needHintRefresh.add(file);
    if (cause === 'edit') this.waiting = [...this.waiting.filter((other) => other !== file), file];
    else if (!this.waiting.includes(file)) this.waiting.unshift(file);
    this.running ??= this.run();
  }

  async whenIdle(): Promise<void> {
    while (this.running) await this.running;
  }

  cancel(file: OpenFile): void {
    file.revision++;
    this.waiting = this.waiting.filter((other) => other !== file);
  }

  /** A message is shown once, until the settings that it may be about change. */
  forgetMessages(): void {
    this.shownMessages.clear();
  }

  private async run(): Promise<void> {
    while (this.waiting.length > 0) {
      await this.pacer.whenQuiet();
      const file = this.waiting.at(-1);
      if (!file) break;
      await this.check(file).catch((error: unknown) => {
        this.cancel(file);
        this.connection.console.error(`${file.path}: could not publish diagnostics: ${String(error)}`);
      });
    }
    this.running = undefined;
  }

  private async check(file: OpenFile): Promise<void> {
    const held = this.steady.heldDiagnostics(file);
    if (held) {
      this.waiting.pop();
      return this.sendDiagnostics(file, held, true);
    }
    const { revision, document, settings } = file;
    const isWanted = () => file.revision === revision && this.waiting.at(-1) === file;
    const showOwn = (own: Report) => settings && void this.publishOwn(file, settings, own).catch(() => undefined);
    const report = document
      ? await this.withProgress(
          file,
          this.pacer.run(document.checkInSteps(showOwn), isWanted, this.earlySender(file, document)),
        )
      : EMPTY_REPORT;
    if (!report || !isWanted()) return;
    this.waiting.pop();
    // A file with no settings yet is scheduled again when they come.
    if (settings) await Promise.all(this.publish(file, settings, report));
  }

  /** Only a first check gives early diagnostics. After an edit they would take away ones that still stand. */
  private earlySender(file: OpenFile, document: Document) {
    if (!this.features.earlyDiagnostics || this.checkedOnce.has(file)) return undefined;
    let isBehind = false;
    let lastSent = -Infinity;
    return (hasNews: boolean): Promise<void> | undefined => {
      isBehind ||= hasNews;
      if (!isBehind || now() < lastSent + EARLY_INTERVAL_MILLISECONDS) return undefined;
      isBehind = false;
      const diagnostics = file.settings?.unrecorded(document.diagnosticsSoFar()) ?? [];
      if (diagnostics.length === 0) return undefined;
      lastSent = now();
      return this.sendDiagnostics(file, diagnostics);
    };
  }

  /** While other files hold the check up. An empty list at this point would pass for a clean file. */
  private async publishOwn(file: OpenFile, settings: FileSettings, report: Report): Promise<void> {
    if (this.heldUp.has(file)) return;
    this.heldUp.add(file);
    // The other open files need not wait for their own.
    if (this.waiting.some((other) => !this.heldUp.has(other))) {
      this.waiting = [file, ...this.waiting.filter((other) => other !== file)];
    }
    const found = settings.unrecorded(report.diagnostics);
    const sent = this.features.fileStatus ? this.sendStatus(file, settings, report, true) : [];
    if (found.length > 0 || this.checkedOnce.has(file)) {
      this.checkedOnce.add(file);
      sent.push(this.sendDiagnostics(file, this.steady.diagnostics(file, found, true)));
    }
    await Promise.all(sent);
  }

  private sendDiagnostics(file: OpenFile, found: readonly Diagnostic[], unlessSame = false): Promise<void> {
    const converter = this.converterFor(file);
    const diagnostics = found.map((diagnostic) => converter.diagnostic(diagnostic));
    const json = JSON.stringify(diagnostics);
    if (unlessSame && this.lastSent.get(file) === json) return Promise.resolve();
    if (unlessSame) this.lastSent.set(file, json);
    else this.lastSent.delete(file);
    return this.connection.sendDiagnostics({ uri: file.uri, version: file.version, diagnostics });
  }

  /** Tells the user of a check that is long enough for silence to pass for a clean file. */
  private async withProgress<Result>(file: OpenFile, work: Promise<Result>): Promise<Result> {
    let shown: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
    const begin = async () => {
      const progress = await this.connection.window.createWorkDoneProgress();
      progress.begin('strfit', undefined, `checking ${printable(basename(file.path))}`);
      return progress;
    };
    const timer = setTimeout(() => {
      shown = begin().catch(() => undefined);
    }, PROGRESS_AFTER_MILLISECONDS);
    try {
      return await work;
    } finally {
      clearTimeout(timer);
      void shown?.then((progress) => progress?.done());
    }
  }

  private publish(file: OpenFile, settings: FileSettings, report: Report): Promise<void>[] {
    this.checkedOnce.add(file);
    const analyses = file.document?.analysisCount;
    if (this.lastSent.has(file) && this.analysisCounts.get(file) !== analyses) this.needHintRefresh.add(file);
    this.analysisCounts.set(file, analyses);
    const shown = this.steady.diagnostics(file, settings.unrecorded(report.diagnostics));
    const sent = [this.sendDiagnostics(file, shown, true)];
    if (this.features.fileStatus) sent.push(...this.sendStatus(file, settings, report));
    const limits = report.summary.problems
      .filter(({ isLimit }) => isLimit)
      .flatMap(({ reason }) => {
        if (!reason.startsWith(NOT_C)) return `${file.path}: ${reason}`;
        // A C++ project has many headers, so this is said once for all, and only where no status says it.
        return this.features.fileStatus ? [] : reason;
      });
    for (const problem of [...settings.problems, ...limits]) sent.push(...this.showOnce(printable(problem)));
    if (this.needHintRefresh.delete(file) && this.features.refreshesInlayHints) {
      // The client's answer is not waited for, and a refusal changes nothing.
      this.connection.languages.inlayHint.refresh().catch(() => undefined);
    }
    return sent;
  }

  private sendStatus(file: OpenFile, settings: FileSettings, { summary }: Report, isIndexing = false): Promise<void>[] {
    const status = fileStatusOf(file.uri, settings, summary, isIndexing);
    const json = JSON.stringify(status);
    if (this.lastStatus.get(file) === json) return [];
    this.lastStatus.set(file, json);
    return [this.connection.sendNotification(FILE_STATUS_NOTIFICATION, status)];
  }

  private showOnce(problem: string): Promise<void>[] {
    if (this.shownMessages.has(problem)) return [];
    this.shownMessages.add(problem);
    this.connection.console.warn(problem);
    const params: ShowMessageParams = { type: MessageType.Warning, message: `strfit: ${problem}` };
    return [this.connection.sendNotification(ShowMessageNotification.type, params)];
  }
}
