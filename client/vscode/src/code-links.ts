// The server links each code to a heading of codes.md. VS Code would open that as text at its first line, so the
// link becomes a command that shows the rendered page at the heading.
import { commands, Uri } from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';

export const EXPLAIN_CODE_COMMAND = 'strfit.explainCode';

export const withRenderedCodeLinks: Middleware['handleDiagnostics'] = (uri, diagnostics, next) => {
  for (const { code } of diagnostics) {
    if (typeof code !== 'object') continue;
    code.target = Uri.from({ scheme: 'command', path: EXPLAIN_CODE_COMMAND, query: JSON.stringify([code.value]) });
  }
  next(uri, diagnostics);
};

export async function explainCode(extension: Uri, code = ''): Promise<void> {
  const page = Uri.joinPath(extension, 'docs', 'codes.md').with({ fragment: code });
  await commands.executeCommand('markdown.showPreviewToSide', page);
}
