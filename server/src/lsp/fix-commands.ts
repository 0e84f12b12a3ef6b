// A client that has not declared code action literals may be given only commands. It sends the chosen one back,
// and the server then asks it to make the edit.
import * as lsp from 'vscode-languageserver';
import { propertyOf } from './client-features.js';
import type { OpenFile } from './open-file.js';
import type { OpenFiles } from './open-files.js';
import { APPLY_FIX_COMMAND } from './protocol.js';

export function commandFor({ title, edit }: lsp.CodeAction, { uri, version }: OpenFile): lsp.Command {
  return { title, command: APPLY_FIX_COMMAND, arguments: [{ uri, version, label: title, edit }] };
}

export async function applyFix(fix: unknown, files: OpenFiles, client: lsp.RemoteWorkspace): Promise<null> {
  const [uri, version, label, edit] = ['uri', 'version', 'label', 'edit'].map((key) => propertyOf(fix, key));
  if (typeof uri !== 'string' || typeof label !== 'string' || !lsp.WorkspaceEdit.is(edit)) {
    throw new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, `${APPLY_FIX_COMMAND} takes a code action's arguments`);
  }
  if (files.get(uri)?.version !== version) {
    throw new lsp.ResponseError(
      lsp.LSPErrorCodes.ContentModified,
      'The document has changed since the fix was offered',
    );
  }
  const { applied, failureReason = 'no reason was given' } = await client.applyEdit({ label, edit });
  if (!applied)
    throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, `The fix was not applied: ${failureReason}`);
  return null;
}
