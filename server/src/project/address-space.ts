// Running under `ulimit -v`. V8 reserves 10 GiB of addresses for each WebAssembly memory, unless Node starts with a flag.
import type { Serializable } from 'node:child_process';
import { readFileSync } from 'node:fs';

const FLAG = '--disable-wasm-trap-handler';
const GIB = 2 ** 30;

/** What Node, the parser and a large file take for one thread, with that flag. */
const BYTES_PER_THREAD = 1.5 * GIB;

/** In bytes. Only Linux enforces one. */
export function addressSpaceLimit(): number {
  try {
    const limits = process.platform === 'linux' ? readFileSync('/proc/self/limits', 'latin1') : '';
    return Number(/^Max address space +(\d+)/m.exec(limits)?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
}

/** How many threads fit, the main one included. V8 aborts the process when one does not. */
export function threadsThatFit(): number {
  return Math.floor(addressSpaceLimit() / BYTES_PER_THREAD);
}

/** Gives true if this process is to do nothing more: a limit is in force, and a second one does the work, or none can. */
export function relaunchUnderLimit(load: (name: 'node:child_process') => unknown): boolean {
  if (process.execArgv.includes(FLAG) || addressSpaceLimit() === Infinity) return false;
  if (threadsThatFit() === 0) {
    console.error(
      `strfit: 'ulimit -v' allows less than the ${BYTES_PER_THREAD / GIB} GiB of address space that it needs`,
    );
    process.exitCode = 2;
    return true;
  }
  // Node has it from 20.15 and 22.2 on.
  if (!process.allowedNodeEnvironmentFlags.has(FLAG)) return false;
  const { spawn } = load('node:child_process') as typeof import('node:child_process');
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: ['inherit', 'inherit', 'inherit', process.send ? 'ipc' : 'ignore'],
  });
  if (process.send) {
    child.on('message', (message) => process.send?.(message));
    process.on('message', (message: Serializable) => child.connected && child.send(message));
    process.on('disconnect', () => child.connected && child.disconnect());
  }
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  child.on('exit', (status, signal) => {
    if (signal === null) process.exit(status);
    process.removeAllListeners(signal).kill(process.pid, signal);
  });
  return true;
}
