// The modules that may be linked together, analysed at one level. Every change to one of them starts a new revision,
// in which each summary is checked against its inputs when it is next wanted, and made again only if they differ.
import type { Location } from '../preprocess/token.js';
import type { SiteRef } from '../summaries/summary.js';
import { Module, type ModuleSource, type Slot } from './module.js';
import type { Subject } from './plans.js';
import type { ProjectIndex } from './project-index.js';
import { type Linker, Resolver } from './resolver.js';
import type { Steps } from './steps.js';

/** `at hand`: what would have to wait for the index, or for another file to be read, counts as unknown. */
export type Reach = 'whole project' | 'at hand';

export interface Linkable<Source> {
  readonly index: ProjectIndex;
  sourceAt(path: string): Source;
  /** How many modules keep their tokens, besides those that are held. */
  readonly mostLoaded: number;
}

export class Program<Source extends ModuleSource> {
  private readonly modules = new Map<string, Module<Source>>();
  /** Those of open documents. */
  private readonly held = new Set<Module>();
  /** The others that have tokens, the least recently used first. */
  private readonly loaded = new Set<Module>();
  /** Those that another has wanted something from. */
  private readonly wanted = new WeakSet<Module>();
  /** Those that the cache was asked about. */
  private readonly restored = new WeakSet<Module>();
  private loads = 0;
  /** For the present revision. */
  private resolver: Resolver | undefined;
  private indexVersion: number | undefined;

  /** With no project, each module stands alone. */
  constructor(readonly project?: Linkable<Source>) {}

  /** Stands for the present state of all files: results may be keyed on it. Undefined while the index is behind. */
  get revision(): Resolver | undefined {
    return this.project?.index.isBehind ? undefined : this.presentResolver();
  }

  /** Grows with each step that is spent on the index, or on a file that is not open. */
  get workElsewhere(): number {
    return this.loads + (this.project?.index.steps ?? 0);
  }

  moduleAt(path: string): Module<Source> | undefined {
    return this.modules.get(path);
  }

  allModules(): Module<Source>[] {
    return [...this.modules.values()];
  }

  /** Keeps a module loaded until `release`. One with another source at the same path is replaced. */
  hold(source: Source): Module<Source> {
    const known = this.modules.get(source.path);
    if (known && known.source !== source) {
      known.save();
      this.remove(known);
    }
    const module = known?.source === source ? known : this.add(source);
    this.loaded.delete(module);
    this.held.add(module);
    return module;
  }

  release(module: Module<Source>): void {
    this.held.delete(module);
    // One that nobody has wanted so far is the first to make room.
    const isFull = this.loaded.size >= (this.project?.mostLoaded ?? 0) && !this.wanted.has(module);
    if (module.isLoaded && !isFull) this.noteUse(module);
    else this.unload(module);
  }

  /** What it has not saved is lost. */
  remove(module: Module<Source>): void {
    this.modules.delete(module.source.path);
    this.held.delete(module);
    this.loaded.delete(module);
    module.source.unload();
    this.resolver = undefined;
  }

  /** To be called when a module's text or one of its headers has changed. */
  noteChange(module: Module): void {
    module.noteChange();
    this.resolver = undefined;
  }

  /** Runs the work again from its start whenever a file changes while it is paused, or it finds the index wanting. */
  *run<Result>(reach: Reach, work: (resolver: Resolver) => Steps<Result>): Steps<Result> {
    const waits = reach === 'whole project';
    for (;;) {
      if (waits && this.project) yield* this.project.index.catchUp();
      const present = this.presentResolver();
      const steps = work(waits ? present : new Resolver(this.linker(false), present));
      const isCurrent = () => present === (waits ? this.revision : this.presentResolver());
      do {
        const step = steps.next();
        if (!isCurrent()) break;
        if (step.done) return step.value;
        yield step.value;
      } while (isCurrent());
    }
  }

  private presentResolver(): Resolver {
    const index = this.project?.index;
    if (index && index.version !== this.indexVersion && !index.isBehind) {
      this.indexVersion = index.version;
      this.resolver = undefined;
      for (const module of this.modules.values()) module.reviewTraits();
    }
    this.resolver ??= new Resolver(this.linker(true));
    return this.resolver;
  }

  private linker(waits: boolean): Linker {
    return {
      candidatesFor: (subject, from) => this.candidatesFor(subject, from),
      restore: (module) => this.restore(module, waits),
      load: (module, use) => this.load(module, waits, use),
      ownerOf: ({ source }, { kind, name }, slot) => `${slot} ${kind} ${name} ${source.path}`,
      nameOf: ({ source: { path } }) => this.project?.index.sources.nameOf(path) ?? path.replace(/^.*[/\\]/, ''),
      locate: (site) => this.locate(site),
    };
  }

  private locate({ owner, index }: SiteRef): Location | undefined {
    const [, slot, kind, name = '', path = ''] = /^(\S+) (\w+) (\S+) (.*)$/s.exec(owner) ?? [];
    return this.modules.get(path)?.locate({ kind: kind as Subject['kind'], name }, slot as Slot, index);
  }

  private candidatesFor(subject: Subject, from: Module): ReturnType<Linker['candidatesFor']> {
    const { project } = this;
    if (!project) return [];
    const paths = project.index.definersOf(subject, from.source.path);
    if ('problem' in paths) return paths;
    return paths.map((path) => {
      const module = this.modules.get(path) ?? this.add(project.sourceAt(path));
      this.wanted.add(module);
      return module;
    });
  }

  private add(source: Source): Module<Source> {
    const module = new Module(source, (name) => this.project?.index.traitsOf(name));
    this.modules.set(source.path, module);
    return module;
  }

  private *restore(module: Module, waits: boolean): Steps<void> {
    if (!waits || this.restored.has(module)) return;
    const revision = this.resolver;
    const stored = module.source.readStored();
    const index = this.project?.index;
    if (stored && index && stored.traits.length > 0) {
      yield* index.build();
      yield* index.prepareTraits(stored.traits.map(([name]) => name));
    }
    if (revision !== this.resolver) return;
    this.restored.add(module);
    if (stored) module.adopt(stored);
    if (this.held.has(module)) return;
    this.loads++;
    yield false;
  }

  private *load(module: Module, waits: boolean, use: 'look' | 'summarise'): Steps<boolean> {
    const isHeld = this.held.has(module);
    if (!waits) return module.isLoaded && (isHeld || use === 'look');
    if (!isHeld) this.noteUse(module);
    for (const step of module.source.load()) {
      if (!isHeld) this.loads++;
      yield step;
    }
    if (!isHeld && !this.held.has(module)) this.noteUse(module);
    return true;
  }

  private noteUse(module: Module): void {
    this.loads++;
    this.loaded.delete(module);
    this.loaded.add(module);
    for (const oldest of this.loaded) {
      if (this.loaded.size <= (this.project?.mostLoaded ?? 0)) break;
      this.unload(oldest);
    }
  }

  private unload(module: Module): void {
    this.loaded.delete(module);
    module.unload();
    if (!this.wanted.has(module)) this.modules.delete(module.source.path);
  }
}
