import { commands, ProgressLocation, window } from 'vscode';
import type { Server } from './server.js';

const SHOW_UNREAD = 'Show What Was Not Read';

/** The findings reach the Problems view as the server publishes them. */
export async function checkWorkspace(server: Server): Promise<void> {
  const options = { location: ProgressLocation.Notification, title: 'strfit', cancellable: true };
  const report = await window.withProgress(options, (progress, token) => {
    let shown = 0;
    return server.checkWorkspace(token, (percentage = shown, message) => {
      progress.report({ increment: percentage - shown, message });
      shown = percentage;
    });
  });
  if (!report) return;
  if (report.findings > 0) await commands.executeCommand('workbench.actions.view.problems');
  const buttons = report.unread.length > 0 ? [SHOW_UNREAD] : [];
  const choice = await window.showInformationMessage(`strfit: ${report.text}`, ...buttons);
  if (choice === SHOW_UNREAD) await commands.executeCommand('strfit.showLog');
}
