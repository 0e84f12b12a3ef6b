// A cache on disk. It is only ever a shortcut: whatever is missing, damaged or unwritable is computed again.
import fs from 'node:fs';
import path from 'node:path';
import { homeFolder } from './paths.js';

export interface CacheEntry {
  /** What was written for this version, if it is still whole. */
  read(): Buffer | undefined;
  write(data: Buffer): void;
}

/** Data that starts at such an offset is hashed, and read by V8, without being copied first. */
const ALIGNMENT = 8;

/** The name of an entry's file, or of a draft of one. */
export const ENTRY_NAME = /^[\da-f]{1,8}(\.\d+-\w*)?$/;

/** Each name has one file, so a new version replaces the old one. */
export function cacheEntry(name: string, version: string, folder = cacheFolder(), checksum = hash): CacheEntry {
  if (folder === undefined) return { read: () => undefined, write: () => undefined };
  const file = path.join(folder, hash(Buffer.from(name)));
  const headerFor = (data: Buffer) => {
    const fields = JSON.stringify([name, version, checksum(data)]);
    return `${fields}${' '.repeat(ALIGNMENT - 1 - (Buffer.byteLength(fields) % ALIGNMENT))}\n`;
  };
  return {
    read() {
      try {
        const stored = fs.readFileSync(file);
        const end = stored.indexOf('\n') + 1;
        const data = stored.subarray(end);
        return stored.toString('utf8', 0, end) === headerFor(data) ? data : undefined;
      } catch {
        return undefined;
      }
    },
    write: (data) => replaceFile(file, Buffer.concat([Buffer.from(headerFor(data)), data])),
  };
}

/** The command's own options about the cache. The launcher needs them before the arguments are parsed. */
export function cacheArguments(): string[] {
  const args = process.argv.slice(2);
  const options = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  if (options.includes('--no-cache')) return ['--no-cache'];
  const at = options.findLastIndex((option) => /^--cache-dir(=|$)/.test(option));
  const folder = at < 0 ? undefined : options[at]?.slice('--cache-dir='.length) || options[at + 1];
  return folder ? ['--cache-dir', folder] : [];
}

/** Undefined if there is to be no cache. */
export function cacheFolder(): string | undefined {
  const [option, named] = cacheArguments();
  if (option !== undefined) return named === undefined ? undefined : path.resolve(named);
  const { STRFIT_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (STRFIT_CACHE_DIR) return path.resolve(STRFIT_CACHE_DIR);
  const chosen = [XDG_CACHE_HOME, LOCALAPPDATA].find((folder) => folder && path.isAbsolute(folder));
  const usual = process.platform === 'darwin' ? 'Library/Caches' : '.cache';
  const home = homeFolder();
  return chosen ? path.join(chosen, 'strfit') : home && path.join(home, usual, 'strfit');
}

/** In one step, since other processes may be reading. */
function replaceFile(file: string, contents: Buffer): void {
  const draft = `${file}.${process.pid}-${Math.random().toString(36).slice(2)}`;
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
    fs.writeFileSync(draft, contents);
    fs.renameSync(draft, file);
  } catch {
    fs.rm(draft, { force: true }, () => undefined);
  }
}

/** A multiplicative hash, four bytes a step. Loading node:crypto would cost much of what the cache saves. */
function hash(data: Buffer): string {
  const { buffer, byteOffset } = data.byteOffset % 4 === 0 ? data : new Uint8Array(data);
  const words = new Int32Array(buffer, byteOffset, data.length >> 2);
  let value = data.subarray(words.byteLength).reduce((tail, byte) => Math.imul(tail, 257) + byte, data.length);
  for (let index = 0; index < words.length; index++) {
    value = Math.imul(value ^ (value >>> 15) ^ (words[index] ?? 0), 0x9e3779b1);
  }
  return (value >>> 0).toString(16);
}
