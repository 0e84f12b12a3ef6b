// Puts a batch of programs before both judges: gcc, which runs them, and strfit, which reads them.
import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { renderFiles } from './render.js';

const RUNTIME = fileURLToPath(new URL('runtime', import.meta.url));
const RUNTIME_PARTS = ['calls', 'driver', 'frames', 'memory', 'world'];
const BUILT_STRFIT = fileURLToPath(new URL('../../dist/strfit.cjs', import.meta.url));
const SANITIZE = [
  '-fsanitize=signed-integer-overflow,shift,integer-divide-by-zero,bounds,float-cast-overflow,bool',
  '-fsanitize-undefined-trap-on-error',
  '-fsanitize=address',
  '-fsanitize-recover=address',
  '--param=asan-instrumentation-with-call-threshold=0', // checks that are calls compile faster
];

async function output(cwd, command, ...args) {
  const env = { ...process.env, STRFIT_CACHE_DIR: join(cwd, '.cache') };
  const { stdout, stderr } = await promisify(execFile)(command, args, {
    cwd,
    env,
    maxBuffer: 2 ** 30,
    timeout: 600_000,
  });
  if (process.env.STRFIT_DEBUG) process.stderr.write(stderr);
  return stdout;
}

export class Laboratory {
  #folder;
  #options;

  /** `inputs` is how often each function is run. */
  static async open({ inputs = 200, level = 1, strfit = BUILT_STRFIT } = {}) {
    const folder = await mkdtemp(join(tmpdir(), 'strfit-soundness-'));
    const sources = RUNTIME_PARTS.map((part) => join(RUNTIME, `${part}.c`));
    await output(
      folder,
      'gcc',
      '-O1',
      '-Wall',
      '-Wextra',
      '-Werror',
      '-fsanitize=address',
      '-fsanitize-recover=address',
      '-c',
      ...sources,
    );
    return new Laboratory(folder, { inputs, level, strfit });
  }

  constructor(folder, options) {
    this.#folder = folder;
    this.#options = options;
  }

  /**
   * What really happened at each call and store (`outcomes`), and what strfit says (`calls`, `diagnostics`,
   * `skipped`). Lines are counted through all the files, and `programAt[line]` is the index of a line's program.
   */
  async examine(programs) {
    const { files, programAt } = renderFiles(programs);
    const folder = await mkdtemp(join(this.#folder, 'batch-'));
    const [outcomes, claims] = await Promise.all([
      this.#run(join(folder, 'probed'), files),
      this.#analyse(join(folder, 'plain'), files),
    ]);
    await rm(folder, { recursive: true });
    return { outcomes, ...claims, programAt };
  }

  close() {
    return rm(this.#folder, { recursive: true, force: true });
  }

  async #run(folder, files) {
    await writeFiles(folder, files, 'probed');
    const runtime = RUNTIME_PARTS.map((part) => join(this.#folder, `${part}.o`));
    const flags = ['-w', '-D_GNU_SOURCE', '-fno-builtin', ...SANITIZE, '-include', join(RUNTIME, 'probe.h')];
    await output(folder, 'gcc', ...flags, ...files.map(({ name }) => name), ...runtime, '-lm', '-o', 'probed');
    const lines = await output(folder, join(folder, 'probed'), String(this.#options.inputs));
    return lines
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  }

  async #analyse(folder, files) {
    await writeFiles(folder, files, 'plain');
    await writeFile(join(folder, '.strfit.json'), '{}');
    const { strfit, level } = this.#options;
    const flags = ['--format', 'json', '--level', String(level), '-D_GNU_SOURCE'];
    const claims = { calls: [], diagnostics: [], skipped: [], internalFaults: 0 };
    for (const { name, linesBefore } of files.filter(({ hasFunctions }) => hasFunctions)) {
      const answer = JSON.parse(await output(folder, process.execPath, strfit, 'explain', ...flags, name));
      const renumbered = (items) => items.map((item) => ({ ...item, line: linesBefore + item.line }));
      claims.calls = claims.calls.concat(renumbered(answer.calls));
      claims.diagnostics.push(...renumbered(answer.diagnostics));
      claims.skipped.push(...renumbered(answer.summary.skippedFunctions));
      claims.internalFaults += answer.summary.internalFaults;
    }
    return claims;
  }
}

async function writeFiles(folder, files, form) {
  await mkdir(folder);
  await Promise.all(files.map((file) => writeFile(join(folder, file.name), file[form])));
}
