// Leads from a name to the files that may define it, and tells its traits, with no file preprocessed.
import type { FileReader } from '../preprocess/options.js';
import type { Sketch } from '../summaries/sketch.js';
import type { Traits } from '../summaries/traits.js';
import { settleFrom } from './components.js';
import { digestOf } from './digest.js';
import { type Definition, IndexedFile } from './indexed-file.js';
import type { Subject } from './plans.js';
import type { Steps } from './steps.js';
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
  /** How often each name is given by `#include "x.c"` or `#pragma weak`. */
  private readonly marks = new Map<string, number>();
  private solver = this.newSolver();

  constructor(readonly sources: IndexSources) {}

  /** Whether answers are missing or out of date until `catchUp` has run. */
  get isBehind(): boolean {
    return this.state === 'wanted' || (this.state === 'built' && this.waiting.size > 0);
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
        yield false;
      }
      for (const path of this.waiting) {
        this.waiting.delete(path);
        this.update(path);
        yield false;
      }
      if (this.state !== 'wanted') continue;
      this.state = 'built';
      this.startOver();
    }
  }

  /** The files that have come, gone or changed with no word of it. No answer waits for this. */
  *changesOnDisk(): Steps<string[]> {
    const before = this.listed;
    if (this.state !== 'built' || !before) return [];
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
    return this.isBuilt() ? this.solver.traitsOf(this.rivals({ kind: 'function', name })) : undefined;
  }

  /** Works out in steps the traits that `traitsOf` would work out at once. */
  *prepareTraits(names: Iterable<string>): Steps<void> {
    for (const name of this.state === 'built' ? names : []) {
      for (const definition of this.rivals({ kind: 'function', name })) yield* settleFrom(definition, this.solver);
    }
  }

  /** The files, other than `from`, whose definition may be the one that `from` is linked with. */
  definersOf(subject: Subject, from: string): readonly string[] | { readonly problem: string } {
    if (!this.isBuilt()) return [];
    const { sources } = this;
    const all = [...new Set(this.exported(subject).map(({ file }) => file.path))].filter((path) => path !== from);
    const built = all.length > 1 && sources.isBuilt(from) ? all.filter((path) => sources.isBuilt(path)) : [];
    const paths = built.length > 0 ? built : all;
    if (paths.length > MOST_RIVALS) return { problem: `${paths.length} files define it` };
    if (this.marks.has(`weak ${subject.name}`)) return [];
    // What such a file means depends on the macros of the one that includes it.
    const part = paths.find((path) => !path.endsWith('.c') || this.marks.has(`include ${path.split(/[/\\]/).at(-1)}`));
    return part === undefined
      ? paths
      : { problem: `it is defined in ${sources.nameOf(part)}, which other files include` };
  }

  /** What the index could not read, as sentences. */
  problems(): string[] {
    const { listingProblem, unread, sources } = this;
    if (listingProblem !== undefined) return [`other files are not followed, since ${listingProblem}`];
    return [...unread]
      .map(([path, problem]) => `what ${sources.nameOf(path)} defines is unknown, since ${problem}`)
      .sort();
  }

  private isBuilt(): boolean {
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
    const read = belongs ? sources.read(path) : undefined;
    const hasVanished = !read && this.listed?.has(path) && this.state !== 'built';
    this.noteUnread(path, read && 'problem' in read ? read.problem : hasVanished ? 'it does not exist' : undefined);
    if (!read || 'problem' in read) {
      if (known) this.replace(known, '', '');
      this.files.delete(path);
      return;
    }
    const file = known ?? new IndexedFile(path, sources);
    const digest = digestOf(read.text);
    if (digest !== file.digest) this.replace(file, read.text, digest);
    file.stamp = stamp;
    this.files.set(path, file);
  }

  private noteUnread(path: string, problem: string | undefined): void {
    if (this.unread.get(path) === problem) return;
    if (problem === undefined) this.unread.delete(path);
    else this.unread.set(path, problem);
    this.version++;
  }

  private replace(file: IndexedFile, text: string, digest: string): void {
    const marksBefore = file.marks;
    const { added, removed, edited } = file.rescan(text, digest);
    const hasNewMarks = file.marks.join() !== marksBefore.join();
    for (const mark of marksBefore) this.count(mark, -1);
    for (const mark of file.marks) this.count(mark, 1);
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
    if (this.state !== 'built') return;
    const isAsked = ({ name }: Definition) => this.asked.has(name);
    const stands = !hasNewMarks && !added.some(isAsked) && !removed.some(isAsked);
    if (!stands || !edited.every((definition) => this.solver.withstandsChangeTo(definition))) this.startOver();
  }

  private count(mark: string, change: number): void {
    const count = (this.marks.get(mark) ?? 0) + change;
    if (count > 0) this.marks.set(mark, count);
    else this.marks.delete(mark);
  }

  /** `asked` is kept, since those who asked need not ask again if their answers stand. */
  private startOver(): void {
    this.sorted.clear();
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
