// Keeps a scan of each of a project's files in step with the disk and the editor, from the cache where it can.
import { basename, dirname } from 'node:path';
import type { FileReader } from '../preprocess/options.js';
import { digestOf } from './digest.js';
import { IndexedFile, type Rescan, type StoredFile } from './indexed-file.js';
import type { Steps } from './steps.js';
import type { Store } from './store.js';

/** A project's C files and headers. */
export interface IndexSources {
  readonly root: string;
  readonly list: () => Steps<readonly string[] | { readonly problem: string }>;
  /** Whether `list` would give the path, were there a file. */
  readonly admits: (path: string) => boolean;
  readonly read: FileReader['read'];
  /** The same only while the file's text is. Undefined where that cannot be told without reading it. */
  readonly stampOf: (path: string) => string | undefined;
  /** Whether a compilation database lists it. */
  readonly isBuilt: (path: string) => boolean;
  readonly wrappersOf: (path: string) => ReadonlyMap<string, string>;
  /** As a message gives it. */
  readonly nameOf: (path: string) => string;
}

export interface Listener {
  /** `isPlain`: the file was there before and still is, and says the same of other files. */
  rescanned(rescan: Rescan, isPlain: boolean): void;
  /** The first scan has ended, or `problems` has changed. */
  startOver(): void;
}

export class ScannedFiles {
  /** Grows with each step of its work. */
  steps = 0;
  /** Nothing is read until something is asked. */
  private state: 'unwanted' | 'wanted' | 'built' = 'unwanted';
  private listed: ReadonlySet<string> | undefined;
  private firstListing: Steps<unknown> | undefined;
  private listingProblem: string | undefined;
  private readonly waiting = new Set<string>();
  private readonly files = new Map<string, IndexedFile>();
  private readonly unread = new Map<string, string>();
  /** What the cache has for the folders that are being read. It is kept by folder, so a change rewrites little. */
  private readonly storedFolders = new Map<string, ReadonlyMap<string, StoredFile>>();

  constructor(
    private readonly sources: IndexSources,
    private readonly store: Store | undefined,
    private readonly listener: Listener,
  ) {}

  get all(): ReadonlyMap<string, IndexedFile> {
    return this.files;
  }

  /** Whether answers are missing or out of date until `catchUp` has run. */
  get isBehind(): boolean {
    return this.state === 'wanted' || (this.state === 'built' && this.waiting.size > 0);
  }

  get wasBuilt(): boolean {
    return this.state === 'built';
  }

  /** Gives false if no answer can rest on the file. */
  fileChanged(path: string): boolean {
    const isKnown = this.listed?.has(path) || this.files.has(path) || this.unread.has(path);
    if (!isKnown && !this.sources.admits(path)) return false;
    this.waiting.add(path);
    return this.state !== 'unwanted';
  }

  *catchUp(): Steps<void> {
    while (this.isBehind) {
      while (!this.listed) {
        // It is kept here, so that a check which is dropped loses none of it.
        this.firstListing ??= this.list();
        this.firstListing.next();
        this.steps++;
        yield false;
      }
      for (const path of this.waiting) {
        this.waiting.delete(path);
        this.update(path);
        this.steps++;
        yield false;
      }
      if (this.state !== 'wanted') continue;
      this.state = 'built';
      this.storedFolders.clear();
      this.listener.startOver();
    }
  }

  /** The files that have come, gone or changed with no word of it. No answer waits for this. */
  *changesOnDisk(): Steps<string[]> {
    const before = this.listed;
    if (!this.wasBuilt || !before) return [];
    const now = yield* this.list();
    const changed: string[] = [];
    for (const path of new Set([...before, ...now, ...this.files.keys()])) {
      const file = this.files.get(path);
      if (before.has(path) !== now.has(path) || !(file ? this.isCurrent(file) : this.isStillUnread(path)))
        changed.push(path);
      yield false;
    }
    return changed;
  }

  *save(): Steps<void> {
    const folders = new Map<string, IndexedFile[]>();
    for (const { path, isUnsaved } of this.files.values()) if (isUnsaved) folders.set(dirname(path), []);
    for (const file of folders.size > 0 ? this.files.values() : []) folders.get(dirname(file.path))?.push(file);
    for (const [folder, files] of folders) {
      const stored = files.filter(({ digest }) => digest !== '').map((file) => [basename(file.path), file.stored()]);
      for (const file of files) file.isUnsaved = false;
      this.store?.write(`index ${folder}`, stored);
      yield false;
    }
  }

  /** What the index could not read, as sentences. */
  problems(): string[] {
    const { listingProblem, unread, sources } = this;
    if (listingProblem !== undefined) return [`other files are not followed, since ${listingProblem}`];
    return [...unread]
      .map(([path, problem]) => `what ${sources.nameOf(path)} defines is unknown, since ${problem}`)
      .sort();
  }

  /** Gives whether it is built. If not, the next `catchUp` builds it. */
  demand(): boolean {
    if (this.state === 'unwanted') this.state = 'wanted';
    return this.state === 'built';
  }

  private *list(): Steps<ReadonlySet<string>> {
    const found = yield* this.sources.list();
    const problem = 'problem' in found ? found.problem : undefined;
    if (problem !== this.listingProblem) this.listener.startOver();
    this.listingProblem = problem;
    const listed = new Set('problem' in found ? [] : found);
    for (const path of this.listed ? [] : listed) this.waiting.add(path);
    this.listed = listed;
    return listed;
  }

  private isCurrent(file: IndexedFile): boolean {
    const stamp = this.sources.stampOf(file.path);
    if (stamp !== undefined && stamp === file.stamp) return true;
    const read = this.sources.read(file.path);
    if (!read || 'problem' in read || digestOf(read.text) !== file.digest) return false;
    file.stamp = stamp;
    return true;
  }

  private isStillUnread(path: string): boolean {
    const read = this.sources.read(path);
    return !read || ('problem' in read && read.problem === this.unread.get(path));
  }

  private update(path: string): void {
    const { sources } = this;
    const known = this.files.get(path);
    // Part of a project could hide a second definition.
    const belongs = this.listingProblem === undefined && (this.listed?.has(path) === true || sources.admits(path));
    const stamp = belongs ? sources.stampOf(path) : undefined;
    if (stamp !== undefined && stamp === known?.stamp) return;
    const stored = belongs && !this.wasBuilt && !known ? this.storedAt(path) : undefined;
    if (stamp !== undefined && stamp === stored?.stamp) return this.add(path, stamp, (file) => file.restore(stored));
    const read = belongs ? sources.read(path) : undefined;
    const hasVanished = !read && this.listed?.has(path) && (!this.wasBuilt || known?.digest === '');
    this.noteUnread(path, read && 'problem' in read ? read.problem : hasVanished ? 'it does not exist' : undefined);
    if (!read || 'problem' in read) {
      this.files.delete(path);
      if (known) this.rescan(known, '', '');
      return;
    }
    const digest = digestOf(read.text);
    if (!known) {
      this.add(path, stamp, (file) =>
        digest === stored?.digest ? file.restore(stored) : file.rescan(read.text, digest),
      );
    } else if (digest !== known.digest) {
      this.rescan(known, read.text, digest);
    }
    const file = this.files.get(path);
    if (file) Object.assign(file, { stamp, isUnsaved: file.isUnsaved || stamp !== undefined });
  }

  private storedAt(path: string): StoredFile | undefined {
    const folder = dirname(path);
    const read = () => new Map(this.store?.read(`index ${folder}`) as [string, StoredFile][] | undefined);
    const stored = this.storedFolders.get(folder) ?? read();
    this.storedFolders.set(folder, stored);
    return stored.get(basename(path));
  }

  private add(path: string, stamp: string | undefined, fill: (file: IndexedFile) => Rescan): void {
    const file = new IndexedFile(path, this.sources, (stale) => this.waiting.add(stale));
    file.stamp = stamp;
    this.files.set(path, file);
    this.listener.rescanned(fill(file), false);
  }

  private rescan(file: IndexedFile, text: string, digest: string): void {
    const before = JSON.stringify(file.directives);
    const rescan = file.rescan(text, digest);
    this.listener.rescanned(rescan, this.files.has(file.path) && JSON.stringify(file.directives) === before);
  }

  private noteUnread(path: string, problem: string | undefined): void {
    if (this.unread.get(path) === problem) return;
    if (problem === undefined) this.unread.delete(path);
    else this.unread.set(path, problem);
    this.listener.startOver();
  }
}
