// `strfit check`: which files, which of their findings are news, and what is done about them.
import path from 'node:path';
import { Baselines } from '../baseline/baseline.js';
import { isFile } from '../project/files.js';
import { Project, type ProjectOptions } from '../project/project.js';
import { BaselineRun } from './baseline-run.js';
import { checkFiles } from './pool.js';
import type { StandIns } from './checker.js';
import { findInputs, type Input } from './inputs.js';
import type { UserChoices } from './options.js';
import { Report, type ReportOptions } from './report.js';
import type { CheckAgain, FileResult, PlacedDiagnostic } from './results.js';

export interface CheckOptions extends ReportOptions {
  readonly jobs?: number;
  readonly baseline: boolean;
  readonly writeBaseline?: boolean;
  readonly since?: string;
  readonly fix?: boolean;
}

/** Gives the exit status. */
export async function check(paths: readonly string[], options: CheckOptions, choices: UserChoices): Promise<number> {
  const named = paths.map((name) => path.resolve(name));
  const projectOptions: ProjectOptions = { root: process.cwd(), folders: named, ...choices };
  const project = new Project(projectOptions);
  const inputs = findInputs(paths, project);
  // Bad input ends the run before any time is spent on it.
  const baseline = options.baseline ? new BaselineRun(new Baselines(), inputs.files, named, project) : undefined;
  const since = options.since === undefined ? undefined : await openSince(options.since, named);

  const report = new Report(options, inputs.files);
  report.addRemarks(inputs.remarks);
  for (const failure of inputs.failures) report.addFailure(failure);

  const isFixing = options.fix === true || options.diff === true;
  const withFixes = isFixing || options.format === 'json' || options.format === 'sarif';
  const run = (files: readonly Input[], standIns: StandIns | undefined, take: (result: FileResult) => void) => {
    const presence = presenceIn(standIns);
    const job = { projectOptions: { ...projectOptions, presence }, withFixes, standIns };
    return checkFiles(files, presence ? new Project(job.projectOptions) : project, job, options.jobs, take);
  };
  const checkAll: CheckAgain = async (files, standIns) => {
    const results: FileResult[] = [];
    await run(files, standIns, (result) => {
      results.push(result);
      if (!standIns) report.advance(result.name);
    });
    return results;
  };

  if (!since && !isFixing && !options.writeBaseline) {
    await run(inputs.files, undefined, (result) => {
      report.addResult(result, new Set(baseline?.recordedIn(result)));
      report.advance(result.name);
    });
    return report.finish({ baseline: baseline?.tally() });
  }

  const results = await checkAll(inputs.files, undefined);
  const hidden = new Set<PlacedDiagnostic>(results.flatMap((result) => baseline?.recordedIn(result) ?? []));
  if (baseline && options.writeBaseline) {
    const written = baseline.write(results);
    for (const result of results) report.addResult(result, new Set(result.diagnostics));
    return report.finish({ written });
  }
  report.addRemarks(since?.remarksOn(results) ?? []);
  const old = await since?.alreadyThere(results, hidden, checkAll);
  for (const diagnostic of old ?? []) hidden.add(diagnostic);
  const tallies = { baseline: baseline?.tally(), since: since && { revision: since.name, known: old?.length ?? 0 } };
  if (!isFixing) {
    for (const result of results) report.addResult(result, hidden);
    return report.finish(tallies);
  }

  const { planFixes } = await import('./fix/plan.js');
  const plan = await planFixes(results, hidden, checkAll);
  if (options.diff) report.addPatch(plan.patch());
  else plan.write();
  const shown = options.diff ? { results, hidden } : plan.after;
  for (const result of shown.results) report.addResult(result, shown.hidden);
  return report.finish({ ...tallies, fixes: { ...plan.tally, isWritten: !options.diff } });
}

/** The files that stand-ins add or take away, if any do. */
function presenceIn(standIns: StandIns | undefined): ProjectOptions['presence'] {
  const differing = [...(standIns ?? [])].filter(([file, text]) => isFile(file) !== (text !== undefined));
  return differing.length > 0 ? new Map(differing.map(([file, text]) => [file, text !== undefined])) : undefined;
}

async function openSince(revision: string, named: readonly string[]) {
  const { Since } = await import('./since/since.js');
  return new Since(revision, named[0] ?? process.cwd());
}
