// A cache on disk. It is only ever a shortcut: whatever is missing, damaged or unwritable is computed again.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { MAX_SOURCE_BYTES, readText } from './files.js';

export function cacheFolder(): string {
  const { STRFIT_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (STRFIT_CACHE_DIR) return path.resolve(STRFIT_CACHE_DIR);
  const chosen = [XDG_CACHE_HOME, LOCALAPPDATA].find((folder) => folder && path.isAbsolute(folder));
  const usual = process.platform === 'darwin' ? 'Library/Caches' : '.cache';
  return path.join(chosen ?? path.join(os.homedir(), usual), 'strfit');
}

/** What was stored under the key, if it is still whole. */
export function readCached(key: string): unknown {
  const read = readText(fileFor(key), MAX_SOURCE_BYTES);
  if (!read || 'problem' in read) return undefined;
  const [storedKey, checksum, json = ''] = read.text.split('\n');
  return storedKey === key && checksum === hash(json) ? JSON.parse(json) : undefined;
}

/** The key must be one line. */
export function writeCached(key: string, value: unknown): void {
  const json = JSON.stringify(value);
  replaceFile(fileFor(key), [key, hash(json), json].join('\n'));
}

/** In one step, since other processes may be reading. */
export function replaceFile(file: string, contents: string | Buffer): void {
  const draft = `${file}.${process.pid}-${Math.random().toString(36).slice(2)}`;
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
    fs.writeFileSync(draft, contents);
    fs.renameSync(draft, file);
  } catch {
    fs.rm(draft, { force: true }, () => undefined);
  }
}

function fileFor(key: string): string {
  return path.join(cacheFolder(), `compiler-${hash(key)}`);
}

/** FNV-1a. Loading node:crypto would cost more than the cache saves. */
function hash(text: string): string {
  let value = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) value = Math.imul(value ^ text.charCodeAt(index), 0x01000193);
  return (value >>> 0).toString(16);
}
