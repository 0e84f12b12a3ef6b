// Shares files out among threads. This one starts on them at once, and calls on others when the work proves long:
// a new thread must read the headers and warm up again, which does not pay for a few files or for cached ones.
import os from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import { threadsThatFit } from '../project/address-space.js';
import { assets } from '../project/assets.js';
import { cacheArguments } from '../project/cache.js';
import type { Project, ProjectOptions } from '../project/project.js';
import { Checker, type StandIns } from './checker.js';
import type { Input } from './inputs.js';
import { type FileResult, failedResult } from './results.js';

export interface Job {
  readonly projectOptions: ProjectOptions;
  readonly withFixes: boolean;
  readonly standIns?: StandIns;
}

export interface WorkerData extends Job {
  readonly inputs: readonly Input[];
  /** Holds the index of the next file to be taken, by any thread. */
  readonly next: Int32Array;
}

/** A worker says which file it has taken, then gives its result. */
export interface WorkerMessage {
  readonly index: number;
  readonly result?: FileResult;
}

const MILLISECONDS_PER_THREAD = 500;
const MEMORY_PER_THREAD = 2 ** 30;

/** Checks files on this thread or on several, and reports the results in the files' order. */
export async function checkFiles(
  inputs: readonly Input[],
  project: Project,
  job: Job,
  jobs: number | undefined,
  report: (result: FileResult) => void,
): Promise<void> {
  if (inputs.length === 0) return;
  const pool = new Pool(inputs, job, report);
  await pool.growTo(jobs ?? 1);
  const checker = await Checker.create(project, job.standIns);
  const start = Date.now();
  for (let index = pool.take(), input = inputs[index]; input; input = inputs[(index = pool.take())]) {
    pool.add(index, checker.check(input, job.withFixes));
    if (jobs === undefined) await pool.growTo(threadsFor(Date.now() - start, index + 1, inputs.length));
    // Only between turns of the event loop is a closed pipe noticed, and are weakly held trees released.
    await nextTurn();
  }
  checker.save();
  await pool.finish();
}

function threadsFor(milliseconds: number, done: number, total: number): number {
  if (milliseconds < MILLISECONDS_PER_THREAD) return 1;
  const left = (milliseconds / done) * (total - done);
  const memory = Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
  return Math.floor(Math.min(os.availableParallelism(), left / MILLISECONDS_PER_THREAD, memory / MEMORY_PER_THREAD));
}

class Pool {
  private readonly next = new Int32Array(new SharedArrayBuffer(4));
  private readonly early = new Map<number, FileResult>();
  private reported = 0;
  private whenAllReported: (() => void) | undefined;
  /** Each has a result to give or results to store. The others are `starting`. */
  private readonly working: Promise<unknown>[] = [];
  private readonly starting = new Set<Worker>();
  private threads = 1;

  constructor(
    private readonly inputs: readonly Input[],
    private readonly job: Job,
    private readonly report: (result: FileResult) => void,
  ) {}

  take(): number {
    return Atomics.add(this.next, 0, 1);
  }

  add(index: number, result: FileResult): void {
    this.early.set(index, result);
    for (let ready = this.early.get(this.reported); ready; ready = this.early.get(this.reported)) {
      this.early.delete(this.reported++);
      this.report(ready);
    }
    if (this.reported === this.inputs.length) this.whenAllReported?.();
  }

  async growTo(threads: number): Promise<void> {
    if (threads <= this.threads) return;
    const { Worker } = await import('node:worker_threads');
    const most = Math.min(threads, threadsThatFit(), this.inputs.length - Atomics.load(this.next, 0));
    const workerData: WorkerData = { ...this.job, inputs: this.inputs, next: this.next };
    for (; this.threads < most; this.threads++) {
      this.listenTo(new Worker(assets.entry, { argv: ['--worker', ...cacheArguments()], workerData }));
    }
  }

  async finish(): Promise<void> {
    if (this.reported < this.inputs.length) await new Promise<void>((resolve) => (this.whenAllReported = resolve));
    await Promise.all([...this.working, ...[...this.starting].map((worker) => worker.terminate())]);
  }

  private listenTo(worker: Worker): void {
    let taken: number | undefined;
    let reason = 'its thread ended';
    const exited = new Promise((resolve) => worker.once('exit', resolve));
    this.starting.add(worker);
    worker.on('message', ({ index, result }: WorkerMessage) => {
      if (this.starting.delete(worker)) this.working.push(exited);
      taken = result ? undefined : index;
      if (result) this.add(index, result);
    });
    worker.on('error', ({ message }: Error) => (reason = message));
    worker.on('exit', () => {
      // A thread that dies, as by running out of memory, costs only the file that it was on.
      const input = this.inputs[taken ?? -1];
      if (taken !== undefined && input)
        this.add(taken, failedResult(input.name, `cannot check ${input.name}: ${reason}`));
    });
  }
}
