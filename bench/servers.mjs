// Starts strfit or clangd as an editor would, and waits for the diagnostics that an edit should bring.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';

export const STRFIT = fileURLToPath(new URL('../dist/strfit.cjs', import.meta.url));

const PATIENCE_MILLISECONDS = 120_000;

/** A cache that has seen no code, but holds the compiler's answer, as that of any installation in use does. */
export function cacheFolder({ scratchFolder }) {
  const [cache, cwd] = ['cache-', 'empty-'].map((prefix) => fs.mkdtempSync(path.join(scratchFolder, prefix)));
  fs.writeFileSync(path.join(cwd, 'empty.c'), '');
  spawnSync(process.execPath, [STRFIT, 'check'], { cwd, env: { ...process.env, STRFIT_CACHE_DIR: cache } });
  return cache;
}

export function strfitServer({ includePaths, defines }, cache, nodeFlags = []) {
  return {
    name: 'strfit',
    command: [process.execPath, ...nodeFlags, STRFIT, '--stdio'],
    variables: { STRFIT_CACHE_DIR: cache },
    initializationOptions: { settings: { includePaths, defines } },
  };
}

export function clangdServer(options) {
  return {
    name: 'clangd',
    command: [options.clangd, '--background-index=false', '--clang-tidy=false', '--log=error'],
    initializationOptions: { fallbackFlags: compilerFlags(options) },
  };
}

export function compilerFlags({ includePaths, defines }) {
  return [...includePaths.map((folder) => `-I${folder}`), ...defines.map((define) => `-D${define}`)];
}

/** The first line of `--version`, or undefined if the program is not installed. */
export function versionOf(program) {
  return spawnSync(program, ['--version'], { encoding: 'utf8' }).stdout?.split('\n')[0];
}

export class RunningServer {
  #connection;
  #versions = new Map();
  #published;
  #isIndexing = false;
  #onNews = () => {};
  #kill = () => this.process.kill();

  static async start(server, folder) {
    const running = new RunningServer(server);
    await running.#connection.sendRequest('initialize', {
      processId: process.pid,
      rootUri: pathToFileURL(folder).href,
      capabilities: {
        textDocument: { publishDiagnostics: { relatedInformation: true, versionSupport: true } },
        experimental: { strfitFileStatus: true },
      },
      initializationOptions: server.initializationOptions,
    });
    await running.#connection.sendNotification('initialized', {});
    return running;
  }

  constructor({ name, variables, command: [program, ...args] }) {
    this.name = name;
    this.process = spawn(program, args, { env: { ...process.env, ...variables } });
    process.once('exit', this.#kill);
    this.process.stderr.resume();
    this.#connection = createMessageConnection(this.process.stdout, this.process.stdin);
    this.#connection.onNotification('textDocument/publishDiagnostics', (params) => {
      this.#published = params;
      this.#onNews();
    });
    this.#connection.onNotification('strfit/fileStatus', ({ isIndexing }) => {
      this.#isIndexing = isIndexing;
      this.#onNews();
    });
    this.#connection.listen();
  }

  /** Gives the milliseconds until the complete diagnostics came, and the lines on which they report an overflow. */
  open(file, text) {
    const uri = uriOf(file);
    this.#versions.set(uri, 1);
    const textDocument = { uri, languageId: 'c', version: 1, text };
    return this.#notifyAndWait('textDocument/didOpen', { textDocument });
  }

  /** Gives the same as `open`. */
  edit(file, { range, text }) {
    const uri = uriOf(file);
    const version = this.#versions.get(uri) + 1;
    this.#versions.set(uri, version);
    // `wantDiagnostics` is clangd's switch for skipping its debounce.
    const params = { textDocument: { uri, version }, contentChanges: [{ range, text }], wantDiagnostics: true };
    return this.#notifyAndWait('textDocument/didChange', params);
  }

  close(file) {
    return this.#connection.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(file) } });
  }

  /** The high-water mark of resident memory. NaN where there is no /proc. */
  peakMebibytes() {
    const file = `/proc/${this.process.pid}/status`;
    return fs.existsSync(file) ? Number(/VmHWM:\s*(\d+)/.exec(fs.readFileSync(file, 'utf8'))[1]) / 1024 : Number.NaN;
  }

  async stop() {
    const exited = once(this.process, 'exit');
    await this.#connection.sendRequest('shutdown');
    await this.#connection.sendNotification('exit');
    await exited;
    process.off('exit', this.#kill);
    this.#connection.dispose();
  }

  /** strfit gives a file's own findings before those that need other files, and the clock runs until all are in. */
  #notifyAndWait(method, params) {
    const { uri, version } = params.textDocument;
    const start = performance.now();
    return new Promise((resolve, reject) => {
      const giveUp = () => reject(new Error(`${this.name} never gave complete diagnostics for ${uri}`));
      const timer = setTimeout(giveUp, PATIENCE_MILLISECONDS);
      this.#onNews = () => {
        const published = this.#published;
        if (this.#isIndexing || published?.version !== version) return;
        if (fileURLToPath(published.uri) !== fileURLToPath(uri)) return;
        const overflows = published.diagnostics.filter(({ code }) => /overflow|fortify/.test(code));
        const lines = new Set(overflows.map(({ range }) => range.start.line));
        clearTimeout(timer);
        resolve({ milliseconds: performance.now() - start, lines });
      };
      this.#connection.sendNotification(method, params).catch(reject);
    });
  }
}

function uriOf(file) {
  return pathToFileURL(path.resolve(file)).href;
}
