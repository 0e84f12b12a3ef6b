import path from 'node:path';
import { URI } from 'vscode-uri';
import { withSlashes } from '../project/paths.js';

/**
 * The absolute path of a `file:` URI, with forward slashes. Clients differ in the case of a drive letter and in
 * escaping its colon; all those spellings give one path. Undefined for any other scheme.
 */
export function pathOfUri(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  if (parsed.scheme !== 'file') return undefined;
  const local = parsed.authority === 'localhost' ? parsed.with({ authority: '' }) : parsed;
  return withSlashes(path.resolve(path.sep, local.fsPath));
}

/** A path for a buffer that is no file, such as an untitled one. Nothing is there, and no `#include` names it. */
export function standInPath(uri: string, folder: string): string {
  return withSlashes(path.join(folder, `${encodeURIComponent(uri)}.c`));
}

export function uriOfPath(file: string): string {
  return URI.file(file).toString();
}
