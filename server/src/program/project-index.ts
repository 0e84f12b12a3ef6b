// Leads from a name to the files that may define it, and tells its traits, with no file preprocessed.
import { basename, dirname, join } from 'node:path';
import type { Traits } from '../summaries/traits.js';
import { settleFrom } from './components.js';
import { digestOf } from './digest.js';
import type { Definition, Rescan } from './indexed-file.js';
import type { Subject } from './plans.js';
import { type IndexSources, type Listener, ScannedFiles } from './scanned-files.js';
import type { Steps } from './steps.js';
import type { Store } from './store.js';
import { TraitsSolver } from './traits-solver.js';

/** With more definitions of a name than this, they are not compared. */
const MOST_RIVALS = 6;
/** A file that includes this many sources, like Lua's onelua.c, is just another way to build them. */
const FEWEST_IN_AMALGAMATION = 8;

interface StoredTraits {
  readonly fingerprint: string;
  readonly traits: readonly (readonly [string, Traits | null])[];
}

export class ProjectIndex implements Listener {
  /** Grows whenever an answer may have changed. */
  version = 0;
  readonly files: ScannedFiles;
  private traitSteps = 0;
  /** The definitions that other files can see. */
  private readonly shared = new Map<string, Definition[]>();
  private readonly sorted = new Map<string, readonly Definition[]>();
  /** The names that an answer rests on. */
  private readonly asked = new Set<string>();
  /** Gathered from all files when first wanted. */
  private directives: { readonly weak: Set<string>; readonly included: Set<string> } | undefined;
  private solver = this.newSolver();
  /** The names whose traits a module has asked for. */
  private readonly demanded = new Set<string>();
  /** The version for which the solver has them all. */
  private solvedVersion = 0;
  /** Traits from the cache. The solver has not seen what they rest on, so any change to any file ends them. */
  private recalled: ReadonlyMap<string, Traits | null> | undefined;
  private hasAskedCache = false;

  constructor(
    readonly sources: IndexSources,
    private readonly store?: Store,
  ) {
    this.files = new ScannedFiles(sources, store, this);
  }

  /** Grows with each step of its work. */
  get steps(): number {
    return this.files.steps + this.traitSteps;
  }

  /** Whether answers are missing, out of date or slow to come until `catchUp` has run. */
  get isBehind(): boolean {
    return this.files.isBehind || (this.files.wasBuilt && this.solvedVersion !== this.version);
  }

  *build(): Steps<void> {
    this.files.demand();
    yield* this.catchUp();
  }

  *catchUp(): Steps<void> {
    while (this.isBehind) {
      yield* this.files.catchUp();
      this.recall();
      const { version } = this;
      if (version !== this.solvedVersion) yield* this.prepareTraits(this.demanded);
      this.solvedVersion = version;
    }
  }

  /** Undefined if the project has no such function, or the index is not yet built. */
  traitsOf(name: string): Traits | undefined {
    this.demanded.add(name);
    if (!this.files.demand()) return undefined;
    if (this.recalled?.has(name)) return this.recalled.get(name) ?? undefined;
    return this.solver.traitsOf(this.rivals({ kind: 'function', name }));
  }

  /** Works out in steps the traits that `traitsOf` would work out at once. */
  *prepareTraits(names: Iterable<string>): Steps<void> {
    for (const name of this.files.wasBuilt ? names : []) if (!this.recalled?.has(name)) yield* this.solve(name);
  }

  /** Works out the traits that came from the cache, so that an edit need not. */
  *confirmTraits(): Steps<void> {
    if (!this.recalled) return;
    for (const name of this.demanded) yield* this.solve(name);
    this.recalled = undefined;
  }

  *save(): Steps<void> {
    const { store, files } = this;
    if (!store || !files.wasBuilt) return;
    yield* files.save();
    if (this.isBehind || [...this.demanded].every((name) => this.recalled?.has(name))) return;
    const traits = new Map(this.recalled);
    for (const name of this.demanded) traits.set(name, this.traitsOf(name) ?? null);
    store.write(`traits ${this.sources.root}`, {
      fingerprint: this.fingerprint(),
      traits: [...traits],
    } satisfies StoredTraits);
  }

  /** The files, other than `from`, whose definition may be the one that `from` is linked with. */
  definersOf(subject: Subject, from: string): readonly string[] | { readonly problem: string } {
    if (!this.files.demand()) return [];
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

  rescanned({ added, removed, edited }: Rescan, isPlain: boolean): void {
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
    if (!this.files.wasBuilt) return;
    const isAsked = ({ name }: Definition) => this.asked.has(name);
    const stands = isPlain && !this.recalled && !added.some(isAsked) && !removed.some(isAsked);
    if (!stands || !edited.every((definition) => this.solver.withstandsChangeTo(definition))) this.startOver();
  }

  /** `asked` is kept, since those who asked need not ask again if their answers stand. */
  startOver(): void {
    this.sorted.clear();
    this.directives = this.recalled = undefined;
    this.solver = this.newSolver();
    this.version++;
  }

  private *solve(name: string): Steps<void> {
    for (const definition of this.rivals({ kind: 'function', name })) {
      for (const step of settleFrom(definition, this.solver)) {
        this.traitSteps++;
        yield step;
      }
    }
  }

  private recall(): void {
    if (this.hasAskedCache) return;
    this.hasAskedCache = true;
    const stored = this.store?.read(`traits ${this.sources.root}`) as StoredTraits | undefined;
    if (stored && stored.fingerprint === this.fingerprint()) this.recalled = new Map(stored.traits);
  }

  /** Of all that traits rest on. */
  private fingerprint(): string {
    const lines = [...this.files.all.values()].map(
      ({ path, digest }) => `${path} ${digest} ${[...this.sources.wrappersOf(path)].join()}`,
    );
    return digestOf(lines.sort().join('\n'));
  }

  /** An included file is known by its path if it lies beside the includer, and else by its name alone. */
  private gatherDirectives(): { weak: Set<string>; included: Set<string> } {
    if (this.directives) return this.directives;
    const [weak, included] = [new Set<string>(), new Set<string>()];
    for (const { path, directives } of this.files.all.values()) {
      for (const name of directives.weakNames) weak.add(name);
      if (directives.includedSources.length >= FEWEST_IN_AMALGAMATION) continue;
      for (const name of directives.includedSources) {
        const beside = join(dirname(path), name);
        included.add(this.files.all.has(beside) ? beside : basename(name));
      }
    }
    return (this.directives = { weak, included });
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
      sketchOf: (definition) => definition.file.sketchOf(definition),
      wrappersOf: ({ file }) => this.sources.wrappersOf(file.path),
      resolve: (name, from) => this.resolve(name, from),
      traitsOutside: () => undefined,
    });
  }
}
