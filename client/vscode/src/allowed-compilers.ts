import { type CancellationToken, workspace } from 'vscode';
import type { ConfigurationParams, ConfigurationRequest } from 'vscode-languageclient/node';
import { SETTINGS_SECTION } from '../../../server/src/lsp/protocol.js';

/**
 * Answers the server's request for settings, with the allow-list taken from the user's own settings alone.
 * The setting's `machine` scope asks VS Code for the same. This holds however a workspace spells the key.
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
