import { type CancellationToken, workspace } from 'vscode';
import type { ConfigurationParams, ConfigurationRequest } from 'vscode-languageclient/node';
import { SETTINGS_SECTION } from '../../../server/src/lsp/protocol.js';

/**
 * Answers the server's request for settings, with the allow-list taken from the user's own settings alone.
 * The `machine` scope is not enough: VS Code applies it to the key "strfit.allowedCompilers", and a
 * workspace can also write `"strfit": { "allowedCompilers": [...] }`.
 */
export async function withUsersOwnCompilers(
  request: ConfigurationParams,
  token: CancellationToken,
  next: ConfigurationRequest.HandlerSignature,
): Promise<unknown[]> {
  const sections = await next(request, token);
  if (!Array.isArray(sections)) throw sections;
  const allowedCompilers = workspace.getConfiguration(SETTINGS_SECTION).inspect('allowedCompilers')?.globalValue ?? [];
  return sections.map((section: object | null) => ({ ...section, allowedCompilers }));
}
