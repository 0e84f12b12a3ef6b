import { Disposable, EventEmitter, type TextDocumentContentProvider, Uri, ViewColumn, window, workspace } from 'vscode';
import type { Server } from './server.js';

const PAGE = Uri.from({ scheme: 'strfit', path: 'strfit file details.txt' });

/** Shows the active file's flags, target and missing headers in a read-only editor. */
export class FileInfoView implements TextDocumentContentProvider, Disposable {
  private text = '';
  private readonly changes = new EventEmitter<Uri>();
  readonly onDidChange = this.changes.event;
  private readonly resources = Disposable.from(
    this.changes,
    workspace.registerTextDocumentContentProvider(PAGE.scheme, this),
  );

  constructor(private readonly server: Server) {}

  async show(): Promise<void> {
    const uri = window.activeTextEditor?.document.uri;
    const info = uri && (await this.server.fileInfo(uri));
    if (!info) {
      void window.showInformationMessage('strfit is not checking this file. Open a C file, or see "strfit: Show Log".');
      return;
    }
    this.text = info.text;
    this.changes.fire(PAGE);
    await window.showTextDocument(PAGE, { viewColumn: ViewColumn.Beside, preserveFocus: true });
  }

  provideTextDocumentContent(): string {
    return this.text;
  }

  dispose(): void {
    this.resources.dispose();
  }
}
