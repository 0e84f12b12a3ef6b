import { setImmediate as nextTurn } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { Project } from '../project/project.js';
import { Checker } from './checker.js';
import type { WorkerData, WorkerMessage } from './pool.js';

/** Takes files until none is left, and sends the main thread their results. */
export async function work(): Promise<void> {
  const port = parentPort;
  if (!port) throw new Error('--worker is for strfit itself to pass');
  const { projectOptions, withFixes, standIns, inputs, next } = workerData as WorkerData;
  const checker = await Checker.create(new Project(projectOptions), standIns);
  const send = (message: WorkerMessage) => port.postMessage(message);
  for (;;) {
    const index = Atomics.add(next, 0, 1);
    const input = inputs[index];
    if (!input) return checker.save();
    send({ index });
    send({ index, result: checker.check(input, withFixes) });
    await nextTurn();
  }
}
