// The server links each code to a heading of codes.md, which VS Code would open as text at its first line. So the
// link leads to a page of that section alone, which the manifest has VS Code open as a Markdown preview.
import path from 'node:path';
import { type Disposable, Uri, workspace } from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';

const SCHEME = 'strfit-code';

export const withRenderedCodeLinks: Middleware['handleDiagnostics'] = (uri, diagnostics, next) => {
  for (const { code } of diagnostics) {
    if (typeof code === 'object') code.target = Uri.from({ scheme: SCHEME, path: `/${code.value}.md` });
  }
  next(uri, diagnostics);
};

export function serveCodePages(extension: Uri): Disposable {
  return workspace.registerTextDocumentContentProvider(SCHEME, {
    async provideTextDocumentContent(page) {
      const all = Buffer.from(await workspace.fs.readFile(Uri.joinPath(extension, 'docs', 'codes.md'))).toString();
      const heading = `## ${path.posix.basename(page.path, '.md')}`;
      return all.split(/^(?=## )/m).find((section) => section.split(/\r?\n/, 1)[0] === heading) ?? all;
    },
  });
}
