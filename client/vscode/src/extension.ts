import { commands, type ExtensionContext, languages, window, workspace } from 'vscode';
import { checkWorkspace } from './check-workspace.js';
import { serveCodePages } from './code-links.js';
import { FileInfoView } from './file-info.js';
import { C_DOCUMENTS, Server } from './server.js';
import { StatusItem } from './status-item.js';

let server: Server | undefined;

export function activate(context: ExtensionContext): void {
  const log = window.createOutputChannel('strfit', { log: true });
  const status = new StatusItem();
  const running = new Server(context.extensionPath, log, status);
  const fileInfo = new FileInfoView(running);
  server = running;

  // VS Code takes every `.h` file for C++, so C++ activates the extension too. The server waits for real work.
  const startIfNeeded = () => {
    if (workspace.textDocuments.some((document) => languages.match(C_DOCUMENTS, document))) void running.start();
  };
  context.subscriptions.push(
    log,
    status,
    fileInfo,
    serveCodePages(context.extensionUri),
    commands.registerCommand('strfit.checkWorkspace', () => checkWorkspace(running)),
    commands.registerCommand('strfit.restart', () => running.restart()),
    commands.registerCommand('strfit.showLog', () => log.show()),
    commands.registerCommand('strfit.showFileInfo', () => fileInfo.show()),
    workspace.onDidGrantWorkspaceTrust(() => running.stop().then(startIfNeeded)),
    workspace.onDidOpenTextDocument(startIfNeeded),
  );
  startIfNeeded();
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}
