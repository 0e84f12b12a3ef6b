// Talks to the built server over its standard input and output, as an editor does.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import * as lsp from 'vscode-languageserver/node';
import { onTestFinished } from 'vitest';
import { assets } from '../../server/src/project/assets.js';
import { SourceText } from '../../server/src/service/source-text.js';

export const CAPABLE_EDITOR: lsp.ClientCapabilities = {
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    publishDiagnostics: { relatedInformation: true, codeDescriptionSupport: true, versionSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
  },
};

export interface ClientOptions {
  /** Written to a new folder, which is the workspace. */
  readonly files?: Readonly<Record<string, string | Buffer>>;
  /** Subfolders to be the workspace folders instead. */
  readonly folders?: readonly string[];
  readonly capabilities?: lsp.ClientCapabilities;
  readonly initializationOptions?: unknown;
  /** Answers `workspace/configuration`. */
  readonly settingsFor?: (scopeUri: string | undefined) => unknown;
}

export class Client {
  readonly root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'strfit-lsp-')));
  readonly process = spawn(process.execPath, [assets.entry, '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  readonly exited = once(this.process, 'exit').then(([status]) => status);
  readonly connection = lsp.createMessageConnection(this.process.stdout, this.process.stdin);
  /** Every request and notification from the server, in order. */
  readonly received: { method: string; params }[] = [];
  capabilities: lsp.ServerCapabilities = {};
  private readonly buffers = new Map<string, { source: SourceText; version: number }>();
  private wake = () => {};

  /** The server is stopped and the folder removed when the test ends. */
  constructor({ files = {}, settingsFor }: ClientOptions = {}) {
    for (const [name, contents] of Object.entries(files)) this.write(name, contents);
    const record = (method: string, params) => {
      this.received.push({ method, params });
      this.wake();
      if (method === 'workspace/applyEdit') return { applied: true };
      return method === 'workspace/configuration'
        ? params.items.map(({ scopeUri }) => settingsFor?.(scopeUri) ?? null)
        : null;
    };
    this.connection.onNotification(record);
    this.connection.onRequest(record);
    this.connection.listen();
    onTestFinished(async () => {
      this.connection.dispose();
      this.process.kill();
      await this.exited;
      fs.rmSync(this.root, { recursive: true });
    });
  }

  static async start(options: ClientOptions = {}): Promise<Client> {
    const client = new Client(options);
    const { capabilities } = await client.request('initialize', {
      processId: process.pid,
      rootUri: client.uriOf('.'),
      workspaceFolders: options.folders?.map((name) => ({ name, uri: client.uriOf(name) })),
      capabilities: { ...CAPABLE_EDITOR, ...options.capabilities },
      initializationOptions: options.initializationOptions,
    });
    client.capabilities = capabilities;
    client.notify('initialized', {});
    return client;
  }

  /** A name is a path in the workspace, or a URI. */
  uriOf(name: string): string {
    return /^\w+:/.test(name) ? name : pathToFileURL(path.join(this.root, name)).href;
  }

  write(name: string, contents: string | Buffer): void {
    fs.mkdirSync(path.dirname(path.join(this.root, name)), { recursive: true });
    fs.writeFileSync(path.join(this.root, name), contents);
  }

  notify(method: string, params?: object): void {
    void (params ? this.connection.sendNotification(method, params) : this.connection.sendNotification(method));
  }

  request<Result = lsp.LSPAny>(method: string, params?: object): Promise<Result> {
    return params ? this.connection.sendRequest(method, params) : this.connection.sendRequest(method);
  }

  /** A request about a document. */
  ask(method: string, name: string, params: object = {}) {
    return this.request(method, { textDocument: { uri: this.uriOf(name) }, ...params });
  }

  open(name: string, text = fs.readFileSync(path.join(this.root, name), 'utf8')): void {
    this.buffers.set(name, { source: new SourceText(text), version: 1 });
    this.notify('textDocument/didOpen', { textDocument: { uri: this.uriOf(name), languageId: 'c', version: 1, text } });
  }

  close(name: string): void {
    this.notify('textDocument/didClose', { textDocument: { uri: this.uriOf(name) } });
  }

  save(name: string): void {
    this.notify('textDocument/didSave', { textDocument: { uri: this.uriOf(name) } });
  }

  textOf(name: string): string {
    return this.buffers.get(name)!.source.text;
  }

  /** Where `needle` first occurs, in UTF-16. */
  rangeOf(name: string, needle: string): lsp.Range {
    const { source } = this.buffers.get(name)!;
    const start = source.text.indexOf(needle);
    if (start < 0) throw new Error(`${name} has no ${needle}`);
    return { start: source.positionAt(start), end: source.positionAt(start + needle.length) };
  }

  edit(name: string, start: number, end: number, text: string): void {
    const buffer = this.buffers.get(name)!;
    const range = { start: buffer.source.positionAt(start), end: buffer.source.positionAt(end) };
    buffer.source = new SourceText(buffer.source.text.slice(0, start) + text + buffer.source.text.slice(end));
    this.change(name, [{ range, text }]);
  }

  replace(name: string, needle: string, text: string): void {
    const start = this.textOf(name).indexOf(needle);
    if (start < 0) throw new Error(`${name} has no ${needle}`);
    this.edit(name, start, start + needle.length, text);
  }

  change(name: string, contentChanges: lsp.TextDocumentContentChangeEvent[]): void {
    const version = ++this.buffers.get(name)!.version;
    this.notify('textDocument/didChange', { textDocument: { uri: this.uriOf(name), version }, contentChanges });
  }

  paramsOf(method: string) {
    return this.received.filter((message) => message.method === method).map(({ params }) => params);
  }

  publishedFor(name: string): lsp.PublishDiagnosticsParams[] {
    return this.paramsOf('textDocument/publishDiagnostics').filter(({ uri }) => uri === this.uriOf(name));
  }

  /** The latest diagnostics, once they are for the buffer's present version and number `count`, if that is given. */
  async diagnostics(name: string, count?: number): Promise<lsp.Diagnostic[]> {
    const { version } = this.buffers.get(name)!;
    return this.until(() => {
      const latest = this.publishedFor(name).at(-1);
      const isAwaited =
        latest?.version === version && (count ?? latest.diagnostics.length) === latest.diagnostics.length;
      return isAwaited ? latest.diagnostics : undefined;
    });
  }

  async until<Result>(look: () => Result | undefined | false): Promise<Result> {
    for (;;) {
      const result = look();
      if (result) return result;
      const died = this.exited.then((status) => Promise.reject(new Error(`The server exited with status ${status}`)));
      await Promise.race([new Promise<void>((resolve) => (this.wake = resolve)), died]);
    }
  }
}
