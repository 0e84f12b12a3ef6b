import { parentPort, workerData } from 'node:worker_threads';
import { Project } from '../project/project.js';
import { Checker } from './checker.js';
import type { Input } from './inputs.js';
import type { Job } from './pool.js';

/** Answers each file that the main thread sends with its result. */
export async function work(): Promise<void> {
  const port = parentPort;
  if (!port) throw new Error('--worker is for strfit itself to pass');
  const { projectOptions, withFixes, standIns } = workerData as Job;
  const checker = await Checker.create(new Project(projectOptions), standIns);
  port.on('message', (input: Input) => port.postMessage(checker.check(input, withFixes)));
}
