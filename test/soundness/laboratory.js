// Puts a batch of programs before both judges: gcc, which runs them, and strfit, which reads them.
import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { renderFile } from './render.js';

const RUNTIME = fileURLToPath(new URL('runtime', import.meta.url));
const RUNTIME_PARTS = ['calls', 'driver', 'memory', 'world'];
const BUILT_STRFIT = fileURLToPath(new URL('../../dist/strfit.cjs', import.meta.url));
const SANITIZE = [
  '-fsanitize=signed-integer-overflow,shift,integer-divide-by-zero,bounds,float-cast-overflow,bool',
  '-fsanitize-undefined-trap-on-error',
];

async function output(cwd, command, ...args) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, maxBuffer: 2 ** 30, timeout: 600_000 });
  return stdout;
}

export class Laboratory {
  #folder;
  #options;

  /** `inputs` is how often each function is run. */
  static async open({ inputs = 300, level = 1, strfit = BUILT_STRFIT } = {}) {
    const folder = await mkdtemp(join(tmpdir(), 'strfit-soundness-'));
    const sources = RUNTIME_PARTS.map((part) => join(RUNTIME, `${part}.c`));
    await output(folder, 'gcc', '-O1', '-Wall', '-Wextra', '-Werror', '-c', ...sources);
    return new Laboratory(folder, { inputs, level, strfit });
  }

  constructor(folder, options) {
    this.#folder = folder;
    this.#options = options;
  }

  /** What really happened at each call (`outcomes`), and what strfit says (`calls`, `diagnostics`, `summary`). */
  async examine(programs, { withDiagnostics = true } = {}) {
    const { plain, probed, programAt } = renderFile(programs);
    const folder = await mkdtemp(join(this.#folder, 'batch-'));
    const [outcomes, claims] = await Promise.all([
      this.#run(folder, probed),
      this.#analyse(folder, plain, withDiagnostics),
    ]);
    await rm(folder, { recursive: true });
    return { outcomes, ...claims, programAt };
  }

  close() {
    return rm(this.#folder, { recursive: true, force: true });
  }

  async #run(folder, source) {
    await writeFile(join(folder, 'probed.c'), source);
    const runtime = RUNTIME_PARTS.map((part) => join(this.#folder, `${part}.o`));
    const flags = ['-w', '-D_GNU_SOURCE', '-fno-builtin', ...SANITIZE, '-include', join(RUNTIME, 'probe.h')];
    await output(folder, 'gcc', ...flags, 'probed.c', ...runtime, '-lm', '-o', 'probed');
    const lines = await output(folder, join(folder, 'probed'), String(this.#options.inputs));
    return lines
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  }

  async #analyse(folder, source, withDiagnostics) {
    await writeFile(join(folder, 'plain.c'), source);
    const { strfit, level } = this.#options;
    const flags = ['--format', 'json', '--level', String(level), '-D_GNU_SOURCE', 'plain.c'];
    const ask = async (...command) => JSON.parse(await output(folder, process.execPath, strfit, ...command, ...flags));
    const { calls, summary } = await ask('explain');
    if (!withDiagnostics) return { calls, diagnostics: [], summary };
    const { diagnostics } = await ask('check', '--fail-on', 'none');
    return { calls, diagnostics, summary };
  }
}
