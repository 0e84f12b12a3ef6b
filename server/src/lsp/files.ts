import type { FileReader } from '../preprocess/options.js';
import { readSource, realPath, statOf } from '../project/files.js';
import { withSlashes } from '../project/paths.js';
import { stampOf } from '../project/source-stamps.js';
import type { OpenFile } from './open-file.js';

/** The files as the user sees them: open buffers over the disk. It remembers what was asked, to tell what changed. */
export class Files implements FileReader {
  /** By real path, since a header may be opened under one name and included under another. */
  private readonly buffers = new Map<string, OpenFile>();
  /** For each real path, the paths by which it was read. */
  private readonly aliases = new Map<string, Set<string>>();
  private readonly headerStamps = new Stamps();
  private readonly settingsStamps = new Stamps();

  read(path: string): ReturnType<FileReader['read']> {
    const key = this.watch(path);
    const buffer = this.buffers.get(key);
    return buffer ? { text: buffer.source.text, legacyBytes: buffer.legacyBytes, identity: key } : readSource(path);
  }

  /** An answer may rest on this as on a `read`. */
  stampOf(path: string): string | undefined {
    return this.buffers.has(this.watch(path)) ? undefined : stampOf(path);
  }

  trackSettings(paths: readonly string[]): void {
    for (const path of paths) if (!this.settingsStamps.has(path)) this.settingsStamps.take(path);
  }

  /** Each change is given once. */
  changesOnDisk(): { headers: string[]; settings: boolean } {
    return { headers: this.headerStamps.changed(), settings: this.settingsStamps.changed().length > 0 };
  }

  addBuffer(file: OpenFile): void {
    this.removeBuffer(file);
    this.buffers.set(keyOf(file.path), file);
  }

  removeBuffer(file: OpenFile): void {
    for (const [key, buffer] of this.buffers) if (buffer === file) this.buffers.delete(key);
  }

  /** The paths by which a buffer's file was read as a header. */
  readersOf(file: OpenFile): string[] {
    for (const [key, buffer] of this.buffers) if (buffer === file) return [...(this.aliases.get(key) ?? [])];
    return [];
  }

  bufferAt(path: string): OpenFile | undefined {
    return this.buffers.get(keyOf(path));
  }

  /** Gives the key of its buffer. A change that nobody has been told of stays one, though the file is read again. */
  private watch(path: string): string {
    const exists = this.headerStamps.has(path) ? statOf(path) : this.headerStamps.take(path);
    const key = exists ? keyOf(path) : path;
    this.aliases.set(key, (this.aliases.get(key) ?? new Set<string>()).add(path));
    return key;
  }
}

export function isSavedInLegacyEncoding(path: string): boolean {
  const saved = readSource(path);
  return saved !== undefined && 'text' in saved && saved.legacyBytes === true;
}

function keyOf(path: string): string {
  return withSlashes(realPath(path));
}

/** The state on disk of the paths that answers rest on, missing ones included. */
class Stamps {
  private readonly known = new Map<string, string | undefined>();

  has(path: string): boolean {
    return this.known.has(path);
  }

  /** Undefined if nothing is there. */
  take(path: string): string | undefined {
    const stats = statOf(path);
    const stamp = stats && `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    this.known.set(path, stamp);
    return stamp;
  }

  changed(): string[] {
    return [...this.known].filter(([path, stamp]) => this.take(path) !== stamp).map(([path]) => path);
  }
}
