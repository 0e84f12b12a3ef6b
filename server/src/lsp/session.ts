// Puts the parts together once the client has said what it can do, and hands each message to the right one.
import * as lsp from 'vscode-languageserver';
import { BASELINE_FILE } from '../baseline/baseline.js';
import type { CParser } from '../parse/parser.js';
import { openStore } from '../project/cache-store.js';
import { isFolder } from '../project/files.js';
import { Service } from '../service/service.js';
import { type ClientFeatures, clientFeaturesOf } from './client-features.js';
import { Converter } from './convert.js';
import { EditorSettings } from './editor-settings.js';
import { Files } from './files.js';
import { applyFix } from './fix-commands.js';
import type { OpenFile } from './open-file.js';
import { OpenFiles } from './open-files.js';
import { type Pacer, SLICE_MILLISECONDS } from './pacer.js';
import {
  APPLY_FIX_COMMAND,
  CHECK_FOLDERS_COMMAND,
  FILE_INFO_REQUEST,
  FIX_ALL_KIND,
  SETTINGS_SECTION,
} from './protocol.js';
import { Publisher } from './publisher.js';
import { Requests } from './requests.js';
import { SteadyAnswers } from './steady-answers.js';
import { pathOfUri, uriOfPath } from './uris.js';
import { type CommandLineSettings, Workspace } from './workspace.js';
import { WorkspaceCheck } from './workspace-check.js';

export interface SessionOptions extends CommandLineSettings {
  /** The installed `docs/codes.md`, which each diagnostic links to. */
  readonly codesDocPath: string;
}

const SETTINGS_FILES = ['.strfit.json', BASELINE_FILE, 'compile_commands.json', 'compile_flags.txt'];
const WATCHED_FILES = ['**/*.{h,H,c,inc,inl,def}', `**/{${SETTINGS_FILES.join(',')}}`];

/** A client's watchers see only the workspace, so the disk is polled even where it has them, but seldom. */
const POLL_MILLISECONDS = { withWatchers: 10_000, without: 1000 };

export class Session {
  private readonly features: ClientFeatures;
  private readonly workspace: Workspace;
  private readonly files: OpenFiles;
  private readonly requests: Requests;
  private readonly steady: SteadyAnswers;
  private readonly unopened: WorkspaceCheck;
  private poll: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: lsp.Connection,
    params: lsp.InitializeParams,
    options: SessionOptions,
    parser: CParser,
    pacer: Pacer,
  ) {
    const features = clientFeaturesOf(params.capabilities);
    const logError = (message: string) => connection.console.error(message);
    const disk = new Files();
    const host = { read: disk.read.bind(disk), stampOf: disk.stampOf.bind(disk), logFault: logError };
    const service = new Service(host, parser, { store: openStore(), sliceMilliseconds: SLICE_MILLISECONDS });
    const headers = {
      sourceOf: (path: string) => service.sourceOf(path),
      bufferAt: (path: string) => disk.bufferAt(path),
    };
    const codesDocUri = uriOfPath(options.codesDocPath);
    const converterFor = (file: OpenFile) => new Converter(file, headers, features, codesDocUri);
    const checkAgain = (file: OpenFile) => publisher.schedule(file, 'surroundings');
    const steady = new SteadyAnswers(headers.bufferAt, checkAgain);
    const publisher: Publisher = new Publisher(connection, features, pacer, steady, converterFor);
    const editorSettings = new EditorSettings(connection, features.pullsSettings, params.initializationOptions);
    const workspace = new Workspace(editorSettings, options);
    workspace.changeFolders(folderUrisOf(params), []);
    this.features = features;
    this.workspace = workspace;
    this.files = new OpenFiles({ service, files: disk, workspace, publisher, encoding: features.encoding, logError });
    this.requests = new Requests(this.files, features, pacer, steady, converterFor, checkAgain);
    this.steady = steady;
    this.unopened = new WorkspaceCheck({ connection, service, files: disk, workspace, publisher, pacer, converterFor });
    this.listen();
  }

  get capabilities(): lsp.ServerCapabilities {
    const { codeActionLiterals, appliesEdits } = this.features;
    return {
      positionEncoding: this.features.encoding,
      textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
      hoverProvider: true,
      documentHighlightProvider: true,
      inlayHintProvider: true,
      codeActionProvider: codeActionLiterals
        ? { codeActionKinds: [lsp.CodeActionKind.QuickFix, FIX_ALL_KIND] }
        : appliesEdits,
      executeCommandProvider: {
        commands: [CHECK_FOLDERS_COMMAND, ...(codeActionLiterals ? [] : [APPLY_FIX_COMMAND])],
        workDoneProgress: true,
      },
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    };
  }

  shutDown(): void {
    clearInterval(this.poll);
    this.requests.shutDown();
    this.unopened.shutDown();
    this.files.closeAll();
  }

  private listen(): void {
    const { connection, files, requests, steady, unopened, workspace } = this;
    connection.onInitialized(() => this.startWatching());
    connection.onDidOpenTextDocument(({ textDocument }) => {
      unopened.interrupt();
      files.open(textDocument);
    });
    connection.onDidChangeTextDocument((params) => {
      unopened.interrupt();
      files.change(params);
      const file = files.get(params.textDocument.uri);
      if (file) steady.edited(file);
    });
    connection.onDidSaveTextDocument(({ textDocument }) => {
      steady.stopTyping();
      files.saved(textDocument.uri);
      this.changedOnDisk(textDocument.uri);
    });
    connection.onDidCloseTextDocument(async ({ textDocument }) => {
      const file = files.close(textDocument.uri);
      if (!file) return;
      steady.closed(file);
      unopened.fileChanged(file.path);
      await connection.sendDiagnostics({ uri: file.uri, diagnostics: [] });
    });
    connection.onDidChangeWatchedFiles(({ changes }) => {
      files.lookAtDisk();
      if (changes.some(({ type }) => type === lsp.FileChangeType.Created)) files.lookForMissingHeaders();
      files.filesChanged(changes.map(({ uri }) => workspace.pathOf(uri)));
      for (const { uri } of changes) this.changedOnDisk(uri);
    });
    connection.onDidChangeConfiguration((params) => {
      workspace.pushSettings(params?.settings);
      files.configureAll();
      unopened.settingsChanged();
    });
    connection.onHover((params, token) => requests.hover(params, token));
    connection.onDocumentHighlight((params, token) => requests.highlights(params, token));
    connection.onCodeAction((params, token) => requests.codeActions(params, token));
    connection.onExecuteCommand(({ command, arguments: args }, token, progress) => {
      if (command === CHECK_FOLDERS_COMMAND) return this.checkFolders(args ?? [], token, progress);
      if (command === APPLY_FIX_COMMAND) return applyFix(args?.[0], files, connection.workspace);
      throw new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, `There is no command '${command}'`);
    });
    connection.languages.inlayHint.on((params, token) => requests.inlayHints(params, token));
    connection.onRequest(
      FILE_INFO_REQUEST,
      (params: { textDocument: lsp.TextDocumentIdentifier }, token: lsp.CancellationToken) =>
        requests.fileInfo(params, token),
    );
  }

  private changedOnDisk(uri: string): void {
    const path = this.workspace.pathOf(uri);
    if (SETTINGS_FILES.some((name) => path.endsWith(`/${name}`))) this.unopened.settingsChanged();
    else this.unopened.fileChanged(path);
  }

  private async checkFolders(uris: unknown[], token: lsp.CancellationToken, given: lsp.WorkDoneProgressReporter) {
    const named = uris.map((uri) => {
      const folder = typeof uri === 'string' ? pathOfUri(uri) : undefined;
      if (folder !== undefined && isFolder(folder)) return folder;
      throw new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, `${JSON.stringify(uri)} is not the URI of a folder`);
    });
    const folders = named.length > 0 ? named : this.workspace.folderPaths;
    if (folders.length === 0) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, 'No folder is open');
    this.files.lookAtDisk();
    if (!lsp.WorkDoneProgressReporter.isNullInstance(given)) return this.unopened.checkFolders(folders, given, [token]);
    const progress = await this.connection.window.createWorkDoneProgress();
    return this.unopened.checkFolders(folders, progress, [token, progress.token]);
  }

  private startWatching(): void {
    const { connection, features, files, workspace } = this;
    const register = (registration: Promise<unknown>) =>
      registration.catch((error: unknown) => connection.console.warn(`A registration was refused: ${String(error)}`));
    if (features.watchesFiles) {
      const watchers = WATCHED_FILES.map((globPattern) => ({ globPattern }));
      void register(connection.client.register(lsp.DidChangeWatchedFilesNotification.type, { watchers }));
    }
    if (features.registersForSettings) {
      void register(
        connection.client.register(lsp.DidChangeConfigurationNotification.type, { section: SETTINGS_SECTION }),
      );
    }
    connection.onNotification(lsp.DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
      const urisOf = (folders: lsp.WorkspaceFolder[]) => folders.map(({ uri }) => uri);
      workspace.changeFolders(urisOf(event.added), urisOf(event.removed));
      files.configureAll();
    });
    const interval = features.watchesFiles ? POLL_MILLISECONDS.withWatchers : POLL_MILLISECONDS.without;
    this.poll = setInterval(() => files.lookAtDisk(), interval).unref();
  }
}

function folderUrisOf({ workspaceFolders, rootUri, rootPath }: lsp.InitializeParams): string[] {
  if (workspaceFolders?.length) return workspaceFolders.map(({ uri }) => uri);
  const root = rootUri ?? (rootPath && uriOfPath(rootPath));
  return root ? [root] : [];
}
