import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { type CancellationToken, type LogOutputChannel, type Uri, workspace } from 'vscode';
import {
  ExecuteCommandRequest,
  LanguageClient,
  type State,
  type StaticFeature,
  TransportKind,
  WorkDoneProgress,
} from 'vscode-languageclient/node';
import {
  CHECK_FOLDERS_COMMAND,
  type ExperimentalCapabilities,
  FILE_INFO_REQUEST,
  FILE_STATUS_NOTIFICATION,
  type FileInfo,
  type FileStatus,
  type InitializationOptions,
  SETTINGS_SECTION,
  type WorkspaceReport,
} from '../../../server/src/lsp/protocol.js';
import { withUsersOwnCompilers } from './allowed-compilers.js';
import { withRenderedCodeLinks } from './code-links.js';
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

  /** Starts the server if no C file has. Undefined if the user cancels. */
  async checkWorkspace(
    token: CancellationToken,
    onProgress: (percentage: number | undefined, message: string | undefined) => void,
  ): Promise<WorkspaceReport | undefined> {
    await this.start();
    const { client } = this;
    if (!client?.isRunning()) throw new Error('strfit is not running. See "strfit: Show Log".');
    const workDoneToken = randomUUID();
    const listener = client.onProgress(WorkDoneProgress.type, workDoneToken, (news) => {
      if (news.kind !== 'end') onProgress(news.percentage, news.message);
    });
    try {
      const params = { command: CHECK_FOLDERS_COMMAND, workDoneToken };
      return (await client.sendRequest(ExecuteCommandRequest.type, params, token)) as WorkspaceReport;
    } catch (error) {
      if (token.isCancellationRequested) return undefined;
      throw error;
    } finally {
      listener.dispose();
    }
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
        middleware: {
          handleDiagnostics: withRenderedCodeLinks,
          provideHover: withReadableTables,
          workspace: { configuration: withUsersOwnCompilers },
        },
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
