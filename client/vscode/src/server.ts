import path from 'node:path';
import { type LogOutputChannel, type Uri, workspace } from 'vscode';
import { LanguageClient, type State, type StaticFeature, TransportKind } from 'vscode-languageclient/node';
import {
  type ExperimentalCapabilities,
  FILE_INFO_REQUEST,
  FILE_STATUS_NOTIFICATION,
  type FileInfo,
  type FileStatus,
  type InitializationOptions,
  SETTINGS_SECTION,
} from '../../../server/src/lsp/protocol.js';
import { withUsersOwnCompilers } from './allowed-compilers.js';
import { withReadableTables } from './hover-layout.js';

export const C_DOCUMENTS = [
  { language: 'c', scheme: 'file' },
  { language: 'c', scheme: 'untitled' },
  { language: 'cpp', scheme: 'file', pattern: '**/*.h' },
];

export interface ServerListener {
  stateChanged(state: State): void;
  fileChanged(status: FileStatus): void;
}

/** The bundled language server, run on VS Code's own Node. */
export class Server {
  private client: LanguageClient | undefined;
  /** Starts and stops take turns, since a client that is starting cannot be stopped. */
  private lastChange = Promise.resolve();

  constructor(
    private readonly extensionPath: string,
    private readonly log: LogOutputChannel,
    private readonly listener: ServerListener,
  ) {}

  /** Does nothing if it was started before, so a server that keeps failing waits for the user to restart it. */
  start(): Promise<void> {
    return this.inTurn(async () => {
      if (this.client) return;
      this.log.info(`Starting the server on Node ${process.versions.node}`);
      this.client = this.createClient();
      await this.client.start();
    });
  }

  stop(): Promise<void> {
    return this.inTurn(async () => {
      const { client } = this;
      this.client = undefined;
      if (client?.isRunning()) await client.dispose();
    });
  }

  async restart(): Promise<void> {
    await this.stop();
    await this.start();
  }

  /** Null if the server is not running, or does not have the file open. */
  async fileInfo(uri: Uri): Promise<FileInfo | null> {
    await this.lastChange;
    if (!this.client?.isRunning()) return null;
    const textDocument = { uri: this.client.code2ProtocolConverter.asUri(uri) };
    return this.client.sendRequest<FileInfo | null>(FILE_INFO_REQUEST, { textDocument });
  }

  private inTurn(change: () => Promise<void>): Promise<void> {
    this.lastChange = this.lastChange.then(change).catch((error: unknown) => this.log.error(String(error)));
    return this.lastChange;
  }

  private createClient(): LanguageClient {
    const module = path.join(this.extensionPath, 'dist', 'strfit.cjs');
    // Windows looks for programs in the current folder first, so that must not be the workspace.
    const options = { cwd: this.extensionPath };
    const initializationOptions: InitializationOptions = { trusted: workspace.isTrusted };
    const client = new LanguageClient(
      SETTINGS_SECTION,
      'strfit',
      { module, options, transport: TransportKind.stdio },
      {
        documentSelector: C_DOCUMENTS,
        diagnosticCollectionName: 'strfit',
        outputChannel: this.log,
        initializationOptions,
        middleware: { provideHover: withReadableTables, workspace: { configuration: withUsersOwnCompilers } },
      },
    );
    client.registerFeature(protocolAdditions);
    client.onNotification(FILE_STATUS_NOTIFICATION, (status: FileStatus) => this.listener.fileChanged(status));
    client.onDidChangeState(({ newState }) => this.listener.stateChanged(newState));
    return client;
  }
}

const protocolAdditions: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = {
      strfitFileStatus: true,
      strfitEarlyDiagnostics: true,
    } satisfies ExperimentalCapabilities;
  },
  initialize() {},
  getState: () => ({ kind: 'static' }),
  clear() {},
};
