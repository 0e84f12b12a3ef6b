import os from 'node:os';
import { statOf } from '../project/files.js';
import type { Project } from '../project/project.js';
import type { Input } from './inputs.js';
import type { Job } from './pool.js';
import type { FileResult } from './results.js';

/** A new thread must read the headers and warm up again, which pays only for about this much source. */
const BYTES_PER_THREAD = 2_000_000;

/** Checks files on this thread or on several, and reports the results in the files' order. */
export async function checkFiles(
  inputs: readonly Input[],
  project: Project,
  job: Job,
  jobs: number | undefined,
  report: (result: FileResult) => void,
): Promise<void> {
  if (inputs.length === 0) return;
  const threads = Math.min(jobs ?? threadsFor(inputs), inputs.length);
  if (threads > 1) return (await import('./pool.js')).checkOnThreads(inputs, threads, job, report);
  const checker = await (await import('./checker.js')).Checker.create(project, job.standIns);
  for (const input of inputs) {
    report(checker.check(input, job.withFixes));
    // Only between turns of the event loop is a closed pipe noticed, and are weakly held trees released.
    await new Promise(setImmediate);
  }
}

function threadsFor(inputs: readonly Input[]): number {
  const bytes = inputs.reduce((sum, input) => sum + (statOf(input.path)?.size ?? 0), 0);
  return Math.min(os.availableParallelism(), Math.floor(bytes / BYTES_PER_THREAD));
}
