// Checks the files that are not open, on request, and keeps what it has published for them up to date. It takes one
// file at a time, and gives way to the open ones.
import { basename } from 'node:path';
import * as lsp from 'vscode-languageserver';
import { counted } from '../checks/wording.js';
import { describeInactiveCode } from '../preprocess/inactive-code.js';
import { readSource } from '../project/files.js';
import { isWithin } from '../project/paths.js';
import type { Document } from '../service/document.js';
import { printable } from '../service/printable.js';
import type { Diagnostic, Report, Summary } from '../service/results.js';
import type { Service } from '../service/service.js';
import { addSummaries } from '../service/summary.js';
import type { Converter } from './convert.js';
import type { Files } from './files.js';
import { OpenFile } from './open-file.js';
import type { Pacer } from './pacer.js';
import type { WorkspaceReport } from './protocol.js';
import type { Publisher } from './publisher.js';
import { uriOfPath } from './uris.js';
import type { Workspace } from './workspace.js';

export interface Surroundings {
  readonly connection: lsp.Connection;
  readonly service: Service;
  readonly files: Files;
  readonly workspace: Workspace;
  readonly publisher: Publisher;
  readonly pacer: Pacer;
  readonly converterFor: (file: OpenFile) => Converter;
}

/** A report, why the file could not be read, or undefined if it is gone, excluded or no longer wanted. */
type Outcome = Report | string | undefined;

export class WorkspaceCheck {
  /** Each file that a check has come to, with what was published for it while it was not open. */
  private readonly published = new Map<string, readonly Diagnostic[]>();
  private readonly stale = new Set<string>();
  private lastTurn: Promise<unknown> = Promise.resolve();
  /** Counts the events after which the steps of a check must start again. */
  private events = 0;
  private isShutDown = false;

  constructor(private readonly surroundings: Surroundings) {}

  /** After a cancellation, what was found so far stays published. */
  async checkFolders(
    folders: readonly string[],
    progress: lsp.WorkDoneProgressReporter,
    tokens: readonly lsp.CancellationToken[],
  ): Promise<WorkspaceReport> {
    const isWanted = () => !this.isShutDown && !tokens.some((token) => token.isCancellationRequested);
    progress.begin('strfit', 0, 'looking for C files', true);
    try {
      const lists = await Promise.all(folders.map((folder) => this.surroundings.workspace.sourcesIn(folder)));
      const paths = new Set(lists.flat());
      for (const path of this.published.keys()) {
        if (!paths.has(path) && folders.some((folder) => isWithin(folder, path)))
          await this.inTurn(() => this.forget(path));
      }
      const outcomes: Outcome[] = [];
      for (const path of paths) {
        const done = outcomes.length;
        progress.report((100 * done) / paths.size, `${done + 1} of ${paths.size}: ${printable(basename(path))}`);
        outcomes.push(await this.checkInTurn(path, isWanted));
        if (!isWanted()) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestCancelled, 'Cancelled');
      }
      return this.sumUp(outcomes);
    } finally {
      progress.done();
    }
  }

  /** To be called when a buffer is opened, edited or closed. */
  interrupt(): void {
    this.events++;
  }

  /** Checks the file again, and those whose notes lead into it. */
  fileChanged(path: string): void {
    const leadsThere = ({ notes }: Diagnostic) => notes.some(({ location }) => location.path === path);
    this.checkAgain((other, diagnostics) => other === path || diagnostics.some(leadsThere));
  }

  /** What is shown must follow the settings. To find more is the work of another whole check. */
  settingsChanged(): void {
    this.checkAgain((_, diagnostics) => diagnostics.length > 0);
  }

  shutDown(): void {
    this.isShutDown = true;
  }

  private checkAgain(isAffected: (path: string, diagnostics: readonly Diagnostic[]) => boolean): void {
    this.interrupt();
    for (const [path, diagnostics] of this.published) {
      if (!isAffected(path, diagnostics) || this.stale.has(path)) continue;
      this.stale.add(path);
      void this.checkInTurn(path, () => !this.isShutDown);
    }
  }

  private checkInTurn(path: string, isWanted: () => boolean): Promise<Outcome> {
    return this.inTurn(() => this.check(path, isWanted)).catch(
      (error: unknown) => `${path}: could not be checked: ${String(error)}`,
    );
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const turn = this.lastTurn.then(work);
    this.lastTurn = turn.catch(() => undefined);
    return turn;
  }

  private async check(path: string, isWanted: () => boolean): Promise<Outcome> {
    const { service, files, workspace, pacer } = this.surroundings;
    this.stale.delete(path);
    if (!this.published.has(path)) this.published.set(path, []);
    while (await this.giveWay(isWanted)) {
      const settings = await workspace.settingsOf(path);
      files.trackSettings(settings.dependencies);
      const shown = (report: Report) => ({ ...report, diagnostics: settings.unrecorded(report.diagnostics) });
      const buffer = files.bufferAt(path);
      if (buffer && !buffer.settings) await buffer.configured;
      if (buffer) return buffer.document && shown(buffer.document.check());
      const text = settings.isExcluded ? undefined : readSource(path);
      if (!text || 'problem' in text) {
        await this.publish(path, [], []);
        return text && `${path}: cannot be read: ${text.problem}`;
      }
      const document = service.open(path, text, settings.configuration, settings.sources);
      const { events } = this;
      try {
        const report = await pacer.run(document.checkInSteps(), () => isWanted() && this.events === events);
        if (report) return await this.publishReport(document, shown(report));
      } finally {
        // If the user has opened the file meanwhile, the document at this path is theirs.
        if (files.bufferAt(path)?.document?.path !== path) service.close(path);
      }
    }
    return undefined;
  }

  private async giveWay(isWanted: () => boolean): Promise<boolean> {
    const { pacer, publisher } = this.surroundings;
    await pacer.whenQuiet();
    await publisher.whenIdle();
    return isWanted();
  }

  private async publishReport({ path, source }: Document, report: Report): Promise<Report> {
    const file = new OpenFile(uriOfPath(path), path, 0, '');
    file.source = source;
    const converter = this.surroundings.converterFor(file);
    const converted = report.diagnostics.map((diagnostic) => converter.diagnostic(diagnostic));
    await this.publish(path, report.diagnostics, converted);
    return report;
  }

  private async publish(path: string, found: readonly Diagnostic[], diagnostics: lsp.Diagnostic[]): Promise<void> {
    const isNews = found.length > 0 || (this.published.get(path)?.length ?? 0) > 0;
    this.published.set(path, found);
    if (isNews) await this.surroundings.connection.sendDiagnostics({ uri: uriOfPath(path), diagnostics });
  }

  private async forget(path: string): Promise<void> {
    if (!this.surroundings.files.bufferAt(path)) await this.publish(path, [], []);
    this.published.delete(path);
  }

  /** What went unread is counted in the report, and named in the client's log. */
  private sumUp(outcomes: readonly Outcome[]): WorkspaceReport {
    const reports = outcomes.filter((outcome) => typeof outcome === 'object');
    const failures = outcomes.filter((outcome) => typeof outcome === 'string');
    const summary = addSummaries(reports.map((report) => report.summary));
    const findings = reports.reduce((sum, { diagnostics }) => sum + diagnostics.length, 0);
    const unread = [...failures, ...unreadIn(summary)].map(printable);
    if (unread.length > 0) this.surroundings.connection.console.warn(unread.join('\n'));
    const count = (amount: number, noun: string) => counted(BigInt(amount), noun);
    const gap = (amount: number, noun: string, fate: string) => (amount > 0 ? [count(amount, noun) + fate] : []);
    const text = [
      `${count(findings, 'finding')} in ${count(reports.length, 'file')}`,
      ...gap(failures.length, 'file', ' not read'),
      ...gap(summary.skippedFunctions.length, 'function', ' skipped'),
      ...gap(summary.missingHeaders.length, 'header', ' missing'),
      ...gap(summary.inactiveCode.lines, 'line', ' in inactive #if'),
      ...gap(summary.problems.length, 'problem', ''),
    ].join('; ');
    return { files: reports.length, findings, unread, text };
  }
}

function unreadIn({ skippedFunctions, missingHeaders, inactiveCode, problems }: Summary): string[] {
  return [
    ...skippedFunctions.map(({ path, line, name, reason }) => `${path}:${line}: skipped '${name}': ${reason}`),
    ...missingHeaders.map((name) => `header not found: ${name}`),
    ...[describeInactiveCode(inactiveCode) ?? []].flat(),
    ...problems.map(({ path, line, reason }) => `${path}:${line}: ${reason}`),
  ];
}
