import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { assets } from '../project/assets.js';
import type { ProjectOptions } from '../project/project.js';
import type { StandIns } from './checker.js';
import type { Input } from './inputs.js';
import { type FileResult, failedResult } from './results.js';

export interface Job {
  readonly projectOptions: ProjectOptions;
  readonly withFixes: boolean;
  readonly standIns?: StandIns;
}

/** Checks files on worker threads, and reports the results in the files' order. */
export async function checkOnThreads(
  inputs: readonly Input[],
  threads: number,
  job: Job,
  report: (result: FileResult) => void,
): Promise<void> {
  const early = new Map<number, FileResult>();
  let reported = 0;
  // All threads draw from one iterator, so each takes the next file as it becomes free.
  const queue = inputs.entries();

  const runThread = async () => {
    let worker: Worker | undefined;
    for (const [index, input] of queue) {
      worker ??= new Worker(assets.entry, { argv: ['--worker'], workerData: job });
      worker.postMessage(input);
      try {
        const [result] = (await once(worker, 'message')) as [FileResult];
        early.set(index, result);
      } catch (error) {
        // A thread that dies, as by running out of memory, costs only the file that it was on.
        early.set(index, failedResult(input.name, `cannot check ${input.name}: ${(error as Error).message}`));
        worker = undefined;
      }
      for (let result = early.get(reported); result; result = early.get(reported)) {
        early.delete(reported++);
        report(result);
      }
    }
    await worker?.terminate();
  };

  await Promise.all(Array.from({ length: threads }, runThread));
}
