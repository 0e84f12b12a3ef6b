// Leads from a name to the files that may define it, and tells its traits, with no file preprocessed.
import { basename, dirname, join } from 'node:path';
import type { FileReader } from '../preprocess/options.js';
import type { Sketch } from '../summaries/sketch.js';
import type { Traits } from '../summaries/traits.js';
import { settleFrom } from './components.js';
import { digestOf } from './digest.js';
import { type Definition, IndexedFile, type Rescan, type StoredFile } from './indexed-file.js';
import type { Subject } from './plans.js';
import type { Steps } from './steps.js';
import type { Store } from './store.js';
import { TraitsSolver } from './traits-solver.js';

/** A project's C files and headers. */
export interface IndexSources {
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

/** With more definitions of a name than this, they are not compared. */
const MOST_RIVALS = 6;

export class ProjectIndex {
  /** Grows whenever an answer may have changed. */
  version = 0;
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
  /** The definitions that other files can see. */
  private readonly shared = new Map<string, Definition[]>();
  private readonly sorted = new Map<string, readonly Definition[]>();
  /** The names that an answer rests on. */
  private readonly asked = new Set<string>();
  /** Gathered from all files when first wanted. */
  private directives: { readonly weak: Set<string>; readonly included: Set<string> } | undefined;
  /** What the cache has for the folders that are being read. It is kept by folder, so a change rewrites little. */
  private readonly storedFolders = new Map<string, ReadonlyMap<string, StoredFile>>();
  private solver = this.newSolver();

  constructor(
    readonly sources: IndexSources,
    private readonly store?: Store,
  ) {}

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

  *build(): Steps<void> {
    if (!this.demand()) yield* this.catchUp();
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
      this.startOver();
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

  /** Undefined if the project has no such function, or the index is not yet built. */
  traitsOf(name: string): Traits | undefined {
    return this.demand() ? this.solver.traitsOf(this.rivals({ kind: 'function', name })) : undefined;
  }

  /** Works out in steps the traits that `traitsOf` would work out at once. */
  *prepareTraits(names: Iterable<string>): Steps<void> {
    for (const name of this.wasBuilt ? names : []) {
      for (const definition of this.rivals({ kind: 'function', name })) {
        for (const step of settleFrom(definition, this.solver)) {
          this.steps++;
          yield step;
        }
      }
    }
  }

  /** The files, other than `from`, whose definition may be the one that `from` is linked with. */
  definersOf(subject: Subject, from: string): readonly string[] | { readonly problem: string } {
    if (!this.demand()) return [];
    const { sources } = this;
    const all = [...new Set(this.exported(subject).map(({ file }) => file.path))].filter((path) => path !== from);
    const built = all.length > 1 && sources.isBuilt(from) ? all.filter((path) => sources.isBuilt(path)) : [];
    const paths = built.length > 0 ? built : all;
    if (paths.length > MOST_RIVALS) return { problem: `${paths.length} files define it` };
    const { weak, included } = this.gatherDirectives();
    if (weak.has(subject.name)) return [];
    // What such a file means depends on the macros of the one that includes it.
    const isPart = (path: string) => (included.has(path) || included.has(basename(path))) && !sources.isBuilt(path);
    const part = paths.find((path) => !path.endsWith('.c') || isPart(path));
    return part === undefined
      ? paths
      : { problem: `it is defined in ${sources.nameOf(part)}, which other files include` };
  }

  *save(): Steps<void> {
    if (!this.store || !this.wasBuilt) return;
    const folders = new Map<string, IndexedFile[]>();
    for (const { path, isUnsaved } of this.files.values()) if (isUnsaved) folders.set(dirname(path), []);
    for (const file of folders.size > 0 ? this.files.values() : []) folders.get(dirname(file.path))?.push(file);
    for (const [folder, files] of folders) {
      const stored = files.filter(({ digest }) => digest !== '').map((file) => [basename(file.path), file.stored()]);
      for (const file of files) file.isUnsaved = false;
      this.store.write(`index ${folder}`, stored);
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
  private demand(): boolean {
    if (this.state === 'unwanted') this.state = 'wanted';
    return this.state === 'built';
  }

  private *list(): Steps<ReadonlySet<string>> {
    const found = yield* this.sources.list();
    const problem = 'problem' in found ? found.problem : undefined;
    if (problem !== this.listingProblem) this.version++;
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
      if (known) this.change(known, () => known.rescan('', ''));
      this.files.delete(path);
      if (this.directives?.included.has(path)) this.startOver();
      return;
    }
    const digest = digestOf(read.text);
    if (!known) {
      this.add(path, stamp, (file) =>
        digest === stored?.digest ? file.restore(stored) : file.rescan(read.text, digest),
      );
    } else if (digest !== known.digest) {
      this.change(known, () => known.rescan(read.text, digest));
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
    this.change(file, () => fill(file));
    // An `#include "x.c"` may now mean this file.
    if (this.directives?.included.has(basename(path))) this.startOver();
  }

  /** An included file is known by its path if it lies beside the includer, and else by its name alone. */
  private gatherDirectives(): { weak: Set<string>; included: Set<string> } {
    if (this.directives) return this.directives;
    const [weak, included] = [new Set<string>(), new Set<string>()];
    for (const { path, directives } of this.files.values()) {
      for (const name of directives.weakNames) weak.add(name);
      for (const name of directives.includedSources) {
        const beside = join(dirname(path), name);
        included.add(this.files.has(beside) ? beside : basename(name));
      }
    }
    return (this.directives = { weak, included });
  }

  private noteUnread(path: string, problem: string | undefined): void {
    if (this.unread.get(path) === problem) return;
    if (problem === undefined) this.unread.delete(path);
    else this.unread.set(path, problem);
    this.version++;
  }

  private change(file: IndexedFile, rescan: () => Rescan): void {
    const before = JSON.stringify(file.directives);
    const { added, removed, edited } = rescan();
    const hasNewDirectives = JSON.stringify(file.directives) !== before;
    for (const definition of removed) {
      const others = this.shared.get(definition.name)?.filter((other) => other !== definition) ?? [];
      if (others.length > 0) this.shared.set(definition.name, others);
      else this.shared.delete(definition.name);
    }
    for (const definition of added) {
      if (!definition.isShared) continue;
      const others = this.shared.get(definition.name);
      if (others) others.push(definition);
      else this.shared.set(definition.name, [definition]);
    }
    if (!this.wasBuilt) return;
    const isAsked = ({ name }: Definition) => this.asked.has(name);
    const stands = !hasNewDirectives && !added.some(isAsked) && !removed.some(isAsked);
    if (!stands || !edited.every((definition) => this.solver.withstandsChangeTo(definition))) this.startOver();
  }

  /** `asked` is kept, since those who asked need not ask again if their answers stand. */
  private startOver(): void {
    this.sorted.clear();
    this.directives = undefined;
    this.solver = this.newSolver();
    this.version++;
  }

  /** In an order that does not depend on when each file was read. */
  private named(name: string): readonly Definition[] {
    this.asked.add(name);
    const byPlace = (a: Definition, b: Definition) =>
      a.file === b.file ? a.start - b.start : a.file.path < b.file.path ? -1 : 1;
    const sorted = this.sorted.get(name) ?? this.shared.get(name)?.toSorted(byPlace) ?? [];
    this.sorted.set(name, sorted);
    return sorted;
  }

  private exported({ kind, name }: Subject): Definition[] {
    return this.named(name).filter((definition) => definition.kind === kind);
  }

  private rivals(subject: Subject): Definition[] {
    return this.exported(subject).slice(0, MOST_RIVALS);
  }

  /** Which headers a file includes is not known, so a name that is not its own may be any header's or file's. */
  private resolve(name: string, from: Definition): readonly Definition[] {
    const isCallable = (definition: Definition) => definition.kind !== 'variable' && definition !== from;
    const shared = this.named(name);
    const own = from.file.named(name);
    if (from.kind !== 'macro' && own.includes(from)) return own;
    if (own.some(isCallable)) return own.filter(isCallable);
    const inHeaders = shared.filter((each) => isCallable(each) && each.kind !== 'function').slice(0, MOST_RIVALS);
    return [...inHeaders, ...this.rivals({ kind: 'function', name })];
  }

  private newSolver(): TraitsSolver<Definition> {
    return new TraitsSolver({
      sketchOf: (definition): Sketch | undefined => definition.file.sketchOf(definition),
      wrappersOf: ({ file }) => this.sources.wrappersOf(file.path),
      resolve: (name, from) => this.resolve(name, from),
      traitsOutside: () => undefined,
    });
  }
}
