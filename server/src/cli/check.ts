import path from 'node:path';
import type { Severity } from '../checks/codes.js';
import { Project, type ProjectOptions } from '../project/project.js';
import { addSummaries } from '../service/summary.js';
import { checkFiles } from './check-files.js';
import { findInputs } from './inputs.js';
import type { UserChoices } from './options.js';
import { jsonReport } from './output/json.js';
import { sarifLog } from './output/sarif.js';
import { closingLine, unreadRemarks } from './output/summary.js';
import { diagnosticText } from './output/text.js';
import { Progress } from './progress.js';
import type { FileResult, Outcome } from './results.js';
import { coloursFor, EXIT, remark, toJson } from './terminal.js';

export interface CheckOptions {
  readonly format: 'text' | 'json' | 'sarif';
  readonly failOn: Severity | 'none';
  readonly jobs?: number;
  readonly verbose?: boolean;
}

const FAILING: Readonly<Record<CheckOptions['failOn'], readonly Severity[]>> = {
  none: [],
  error: ['error'],
  warning: ['error', 'warning'],
  info: ['error', 'warning', 'info'],
};

/** Gives the exit status. */
export async function check(paths: readonly string[], options: CheckOptions, choices: UserChoices): Promise<number> {
  const projectOptions: ProjectOptions = {
    root: process.cwd(),
    folders: paths.map((name) => path.resolve(name)),
    ...choices,
  };
  const project = new Project(projectOptions);
  const inputs = findInputs(paths, project);
  const run = new Run(options, inputs.files.length);
  run.addRemarks(inputs.remarks);
  for (const failure of inputs.failures) run.addFailure(failure);

  const job = { projectOptions, withFixes: options.format !== 'text' };
  await checkFiles(inputs.files, project, job, options.jobs, (result) => run.addResult(result));
  return run.finish();
}

/** Prints results as they come, and the whole at the end. */
class Run {
  private readonly results: FileResult[] = [];
  private readonly remarks = new Set<string>();
  private readonly failures: string[] = [];
  private readonly progress: Progress;
  private readonly colours = coloursFor(process.stdout);
  private status: number = EXIT.clean;

  constructor(
    private readonly options: CheckOptions,
    fileCount: number,
  ) {
    this.progress = new Progress(fileCount);
  }

  addResult(result: FileResult): void {
    this.results.push(result);
    this.addRemarks(result.remarks);
    if (result.failure !== undefined) this.addFailure(result.failure);
    const failing = FAILING[this.options.failOn];
    if (result.diagnostics.some(({ severity }) => failing.includes(severity))) this.raiseStatus(EXIT.findings);
    if (this.options.format === 'text' && result.diagnostics.length > 0) {
      this.progress.clear();
      process.stdout.write(result.diagnostics.map((diagnostic) => diagnosticText(diagnostic, this.colours)).join(''));
    }
    this.progress.advance(result.name);
  }

  /** Many files share one settings file, so each remark is printed once. */
  addRemarks(remarks: readonly string[]): void {
    for (const text of remarks) {
      if (this.remarks.has(text)) continue;
      this.remarks.add(text);
      this.progress.clear();
      remark(text);
    }
  }

  addFailure(failure: string): void {
    this.failures.push(failure);
    this.raiseStatus(EXIT.trouble);
    this.progress.clear();
    remark(failure);
  }

  finish(): number {
    this.progress.clear();
    const outcome: Outcome = {
      diagnostics: this.results.flatMap((result) => result.diagnostics),
      summary: addSummaries(this.results.flatMap((result) => result.summary ?? [])),
      remarks: [...this.remarks],
      failures: this.failures,
    };
    if (this.options.format === 'json') process.stdout.write(toJson(jsonReport(outcome)));
    if (this.options.format === 'sarif') process.stdout.write(toJson(sarifLog(outcome)));
    for (const text of unreadRemarks(outcome.summary, this.options.verbose ?? false)) remark(text);
    remark(closingLine(outcome));
    return this.status;
  }

  /** Set at once, since a closed pipe ends the run early. */
  private raiseStatus(status: number): void {
    this.status = Math.max(this.status, status);
    process.exitCode = this.status;
  }
}
