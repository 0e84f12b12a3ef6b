// Starts strfit or clangd as an editor would, and waits for the diagnostics that an edit should bring.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';

export const STRFIT = fileURLToPath(new URL('../dist/strfit.cjs', import.meta.url));

const PATIENCE_MILLISECONDS = 120_000;

export function strfitServer({ includePaths, defines }, nodeFlags = []) {
  return {
    name: 'strfit',
    command: [process.execPath, ...nodeFlags, STRFIT, '--stdio'],
    initializationOptions: { settings: { includePaths, defines } },
  };
}

export function clangdServer(program, flags) {
  return {
    name: 'clangd',
    command: [program, '--background-index=false', '--clang-tidy=false', '--log=error'],
    initializationOptions: { fallbackFlags: compilerFlags(flags) },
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
  #onDiagnostics = () => {};

  static async start(server, folder, experimental = {}) {
    const running = new RunningServer(server);
    await running.#connection.sendRequest('initialize', {
      processId: process.pid,
      rootUri: pathToFileURL(folder).href,
      capabilities: {
        textDocument: { publishDiagnostics: { relatedInformation: true, versionSupport: true } },
        experimental,
      },
      initializationOptions: server.initializationOptions,
    });
    await running.#connection.sendNotification('initialized', {});
    return running;
  }

  constructor({ name, command: [program, ...args] }) {
    this.name = name;
    this.process = spawn(program, args);
    this.process.stderr.resume();
    this.#connection = createMessageConnection(this.process.stdout, this.process.stdin);
    this.#connection.onNotification('textDocument/publishDiagnostics', (params) => this.#onDiagnostics(params));
    this.#connection.listen();
  }

  /** Resolves with the lines on which an overflow is reported, once diagnostics come whose lines are awaited. */
  open(file, text, isAwaited = () => true) {
    const uri = uriOf(file);
    this.#versions.set(uri, 1);
    const textDocument = { uri, languageId: 'c', version: 1, text };
    return this.#notifyAndWait('textDocument/didOpen', { textDocument }, isAwaited);
  }

  /** Resolves once the new version's diagnostics do, or do not, report an overflow on the line. */
  edit(file, { range, text, line, overflows }) {
    const uri = uriOf(file);
    const version = this.#versions.get(uri) + 1;
    this.#versions.set(uri, version);
    // `wantDiagnostics` is clangd's switch for skipping its debounce.
    const params = { textDocument: { uri, version }, contentChanges: [{ range, text }], wantDiagnostics: true };
    return this.#notifyAndWait('textDocument/didChange', params, (lines) => lines.has(line) === overflows);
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
    this.#connection.dispose();
  }

  #notifyAndWait(method, params, isAwaited) {
    const { uri, version } = params.textDocument;
    return new Promise((resolve, reject) => {
      const giveUp = () => reject(new Error(`${this.name} never gave the awaited diagnostics for ${uri}`));
      const timer = setTimeout(giveUp, PATIENCE_MILLISECONDS);
      this.#onDiagnostics = (published) => {
        if (published.version !== version || fileURLToPath(published.uri) !== fileURLToPath(uri)) return;
        const overflows = published.diagnostics.filter(({ code }) => /overflow|fortify/.test(code));
        const lines = new Set(overflows.map(({ range }) => range.start.line));
        if (!isAwaited(lines)) return;
        clearTimeout(timer);
        resolve(lines);
      };
      this.#connection.sendNotification(method, params).catch(reject);
    });
  }
}

function uriOf(file) {
  return pathToFileURL(path.resolve(file)).href;
}
