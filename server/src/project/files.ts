import fs from 'node:fs';
import type { HeaderText } from '../preprocess/options.js';
import { decode, looksBinary } from './encoding.js';

/** Why a file that exists was not read, as a clause: "it is a folder". */
export interface Unread {
  readonly problem: string;
}

const MIB = 1024 * 1024;
export const MAX_SOURCE_BYTES = 32 * MIB;
export const MAX_DATABASE_BYTES = 256 * MIB;

const ERROR_CLAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ELOOP: 'its symbolic links form a loop',
};

/** Reads C source. A folder counts as no file, so that an `#include` goes on to the next search path. */
export function readSource(path: string): HeaderText | Unread | undefined {
  return readText(path, MAX_SOURCE_BYTES);
}

/** The text of a regular file; undefined if there is none. It never blocks, and never opens a device. */
export function readText(path: string, maxBytes: number): HeaderText | Unread | undefined {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (!stats || stats.isDirectory()) return undefined;
    if (!stats.isFile()) return { problem: 'it is a device, pipe or socket, not a regular file' };
    if (stats.size > maxBytes) return { problem: `it is larger than the limit of ${maxBytes / MIB} MiB` };
    const decoded = decode(readBytes(path, stats.size));
    if (looksBinary(decoded.text)) return { problem: 'it holds binary data, not text' };
    // Inode numbers are missing or inexact on some file systems.
    const hasInode = stats.ino > 0 && Number.isSafeInteger(stats.ino);
    return { ...decoded, identity: hasInode ? `${stats.dev}:${stats.ino}` : realPath(path) };
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    if (['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE'].includes(code)) return undefined;
    return { problem: ERROR_CLAUSES[code] ?? message };
  }
}

export function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return statOf(path)?.isFile() ?? false;
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

/** The path with its links resolved, or as it is if it leads nowhere. */
export function realPath(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return path;
  }
}

/** A folder's entries by name, or undefined if it cannot be listed. */
export function entriesOf(folder: string): fs.Dirent[] | undefined {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return undefined;
  }
}

/** Stops at the stated size: the files of /proc state none, and some of them never end. */
function readBytes(path: string, size: number): Buffer {
  const descriptor = fs.openSync(path, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0));
  try {
    const bytes = Buffer.allocUnsafe(size);
    let filled = 0;
    while (filled < size) {
      const count = fs.readSync(descriptor, bytes, filled, size - filled, null);
      if (count === 0) break;
      filled += count;
    }
    return bytes.subarray(0, filled);
  } finally {
    fs.closeSync(descriptor);
  }
}
