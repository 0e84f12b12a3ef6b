// Keeps the service's results in the cache, and the cache within its size.
import fs from 'node:fs';
import path from 'node:path';
import { digestOf } from '../program/digest.js';
import type { Store } from '../program/store.js';
import { assets } from './assets.js';
import { cacheEntry, cacheFolder, ENTRY_NAME } from './cache.js';
import { entriesOf, statOf } from './files.js';

const MOST_BYTES = 512 * 1024 * 1024;
/** Its time tells when the size was last looked at. */
const MARKER = 'trimmed';
const TRIM_INTERVAL_MILLISECONDS = 10 * 60 * 1000;

/** Undefined if the user wants no cache, or there is no telling this build from another. */
export function openStore(): CacheStore | undefined {
  const folder = cacheFolder();
  const version = folder === undefined ? undefined : buildHash();
  return folder === undefined || version === undefined
    ? undefined
    : new CacheStore(path.join(folder, 'results'), version);
}

export class CacheStore implements Store {
  private bytesWritten = 0;
  private hasLookedAtMarker = false;

  constructor(
    private readonly folder: string,
    private readonly version: string,
    private readonly mostBytes = MOST_BYTES,
  ) {}

  read(key: string): unknown {
    const data = cacheEntry(key, this.version, this.folder, digestOf).read();
    return data && JSON.parse(data.toString());
  }

  write(key: string, value: unknown): void {
    const data = Buffer.from(JSON.stringify(value));
    cacheEntry(key, this.version, this.folder, digestOf).write(data);
    this.bytesWritten += data.length;
    if (this.bytesWritten > this.mostBytes / 8 || this.isTrimOverdue()) this.trim();
  }

  private isTrimOverdue(): boolean {
    if (this.hasLookedAtMarker) return false;
    this.hasLookedAtMarker = true;
    return Math.abs(Date.now() - (statOf(path.join(this.folder, MARKER))?.mtimeMs ?? 0)) > TRIM_INTERVAL_MILLISECONDS;
  }

  /** The least recently used go first, and with them in time the drafts of processes that were killed. */
  private trim(): void {
    this.bytesWritten = 0;
    const files = (entriesOf(this.folder) ?? []).flatMap(({ name }) => {
      const file = path.join(this.folder, name);
      const stats = ENTRY_NAME.test(name) ? statOf(file) : undefined;
      return stats ? { file, size: stats.size, used: Math.max(stats.atimeMs, stats.mtimeMs) } : [];
    });
    let total = 0;
    try {
      fs.writeFileSync(path.join(this.folder, MARKER), `${new Date().toISOString()}\n`);
      for (const { file, size } of files.sort((a, b) => b.used - a.used)) {
        total += size;
        if (total > this.mostBytes * 0.75) fs.rmSync(file, { force: true });
      }
    } catch {
      // A cache that cannot be changed does not grow.
    }
  }
}

/** The bundle's first line holds a hash of the rest. */
function buildHash(): string | undefined {
  try {
    const descriptor = fs.openSync(path.join(path.dirname(assets.entry), 'main.cjs'), 'r');
    const start = Buffer.alloc(80);
    fs.readSync(descriptor, start);
    fs.closeSync(descriptor);
    return /^\/\/ (\w+)\n/.exec(start.toString())?.[1];
  } catch {
    return undefined;
  }
}
