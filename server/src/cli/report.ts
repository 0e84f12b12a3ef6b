// Prints results as they come, and the whole at the end.
import type { Severity } from '../checks/codes.js';
import { addSummaries } from '../service/summary.js';
import type { Input } from './inputs.js';
import { annotationFor, withoutCommands } from './output/github.js';
import { codeQualityReport } from './output/gitlab.js';
import { jsonReport } from './output/json.js';
import { PublishedPaths } from './output/published-paths.js';
import { sarifLog } from './output/sarif.js';
import { closingLine, tallyRemarks, unreadRemarks } from './output/summary.js';
import { diagnosticText, patchText } from './output/text.js';
import { Progress } from './progress.js';
import type { FileResult, Outcome, PlacedDiagnostic, Tallies } from './results.js';
import { coloursFor, EXIT, isLiveTerminal, remark, toJson } from './terminal.js';

export interface ReportOptions {
  readonly format: 'text' | 'json' | 'sarif' | 'github' | 'gitlab';
  readonly failOn: Severity | 'none';
  readonly verbose?: boolean;
  /** Standard output then holds the patch alone. */
  readonly diff?: boolean;
}

const FAILING: Readonly<Record<ReportOptions['failOn'], readonly Severity[]>> = {
  none: [],
  error: ['error'],
  warning: ['error', 'warning'],
  info: ['error', 'warning', 'info'],
};

export class Report {
  private readonly results: FileResult[] = [];
  private readonly remarks = new Set<string>();
  private readonly failures: string[] = [];
  private readonly progress: Progress;
  private readonly paths: PublishedPaths;
  private readonly colours = coloursFor(process.stdout);
  private status: number = EXIT.clean;

  constructor(
    private readonly options: ReportOptions,
    inputs: readonly Input[],
  ) {
    this.progress = new Progress(inputs.length);
    this.paths = new PublishedPaths(inputs.map((input) => input.path));
  }

  advance(name: string): void {
    this.progress.advance(name);
  }

  addResult(result: FileResult, hidden: ReadonlySet<PlacedDiagnostic>): void {
    const diagnostics = result.diagnostics.filter((diagnostic) => !hidden.has(diagnostic));
    this.results.push({ ...result, diagnostics });
    this.addRemarks(result.remarks);
    if (result.failure !== undefined) this.addFailure(result.failure);
    const failing = FAILING[this.options.failOn];
    if (diagnostics.some(({ severity }) => failing.includes(severity))) this.raiseStatus(EXIT.findings);
    this.print(diagnostics.map((diagnostic) => this.linesFor(diagnostic)).join(''));
  }

  addPatch(patch: Buffer): void {
    this.print(isLiveTerminal(process.stdout) ? patchText(patch, this.colours) : patch);
  }

  /** Many files share one settings file, so each remark is printed once. */
  addRemarks(remarks: readonly string[]): void {
    for (const text of remarks) {
      if (!this.remarks.has(text)) this.remark(text);
      this.remarks.add(text);
    }
  }

  addFailure(failure: string): void {
    this.failures.push(failure);
    this.raiseStatus(EXIT.trouble);
    this.remark(failure);
  }

  finish(tallies: Tallies): number {
    const { format, verbose = false } = this.options;
    const outcome: Outcome = {
      diagnostics: this.results.flatMap((result) => result.diagnostics),
      summary: addSummaries(this.results.flatMap((result) => result.summary ?? [])),
      remarks: [...this.remarks],
      failures: this.failures,
      tallies,
    };
    if (format === 'json') this.print(toJson(jsonReport(outcome)));
    if (format === 'sarif') this.print(toJson(sarifLog(outcome, this.paths)));
    if (format === 'gitlab') this.print(toJson(codeQualityReport(outcome, this.paths)));
    const closing = [...unreadRemarks(outcome.summary, verbose), ...tallyRemarks(tallies, verbose)];
    for (const text of [...closing, closingLine(outcome)]) this.remark(text);
    return this.status;
  }

  /** Nothing, in the formats that are one document. */
  private linesFor(diagnostic: PlacedDiagnostic): string {
    const { format, diff } = this.options;
    if (format === 'github') return annotationFor(diagnostic, this.paths);
    return format === 'text' && !diff ? diagnosticText(diagnostic, this.colours) : '';
  }

  private print(output: string | Buffer): void {
    if (output.length === 0) return;
    this.progress.clear();
    process.stdout.write(output);
  }

  private remark(text: string): void {
    this.progress.clear();
    remark(this.options.format === 'github' ? withoutCommands(text) : text);
  }

  /** Set at once, since a closed pipe ends the run early. */
  private raiseStatus(status: number): void {
    this.status = Math.max(this.status, status);
    process.exitCode = this.status;
  }
}
