// One file of a program, with the summaries made from it. They are plain data, so they outlast the file's tokens:
// a module can be unloaded, and is loaded again only when something that it has not yet answered is asked.
import type { AnalysisOptions, Known } from '../flow/facts.js';
import type { TranslationUnit, Unreadable } from '../parse/unit.js';
import { locate } from '../preprocess/locate.js';
import type { Location, Span } from '../preprocess/token.js';
import type { Traits } from '../summaries/traits.js';
import { digestOf } from './digest.js';
import type { AnySummary, Subject } from './plans.js';
import type { Steps } from './steps.js';
import { type Task, taskFor } from './tasks.js';
import { isSameAnswer } from './traits-solver.js';
import { UnitQueries } from './unit-queries.js';

/** A file with its flags. */
export interface ModuleSource {
  readonly path: string;
  readonly options: AnalysisOptions;
  /** Does in steps what `unit` would do at once. */
  load(): Steps<void>;
  unload(): void;
  /** The same object until the file or a header changes. */
  unit(): TranslationUnit | Unreadable;
  /** Whether a definition may have been lost to a missing header or a syntax error. */
  isReadInPart(): boolean;
  readonly canStore: boolean;
  /** What `store` was last given, by any process, for this text with these flags and headers. */
  readStored(): StoredModule | undefined;
  store(module: StoredModule): void;
  /** Logs a fault inside strfit, and gives the reason to show. */
  report(error: unknown, activity: string): string;
}

export interface StoredModule {
  /** What the index said. All the rest stands only while it says the same. */
  readonly traits: readonly (readonly [string, Traits | null])[];
  readonly entries: readonly (readonly [string, Entry])[];
  readonly kept: readonly (readonly [string, unknown])[];
}

/** What a module has under one name. */
export interface Entry extends Omit<Task, 'run'> {
  readonly made: Partial<Record<Slot, Made>>;
}

/** The round, since a function in a cycle of calls may have two. `?` marks a provisional summary. */
export type Slot = `${number}` | `${number}?`;

export interface Made {
  /** The digests of the summaries that it was made from. */
  readonly used: string;
  /** Most summaries from the cache are only compared by their digests, so each is parsed when it is first used. */
  readonly json?: string;
  readonly digest: string;
  readonly problem?: string;
  readonly misfits: readonly string[];
  sites: readonly (Span | Location | null)[];
}

/** A summary, or the lack of one. Equal summaries have equal digests. */
export type Digested = Pick<Made, 'json' | 'digest'>;

const parsed = new WeakMap<Digested, AnySummary>();

export function summaryOf(made: Digested): AnySummary | undefined {
  if (made.json !== undefined && !parsed.has(made)) parsed.set(made, JSON.parse(made.json) as AnySummary);
  return parsed.get(made);
}

export class Module<Source extends ModuleSource = ModuleSource> {
  private queries: UnitQueries | undefined;
  private readonly entries = new Map<string, Entry>();
  /** An entry with a task stands while the task does. One without stands until anything about the module changes. */
  private readonly tasks = new Map<Entry, { readonly subject: Subject; readonly task: Task }>();
  private readonly traitsAsked = new Map<string, Traits | undefined>();
  private readonly keptResults = new Map<string, unknown>();
  private isUnsaved = false;

  constructor(
    readonly source: Source,
    private readonly traitsElsewhere: (name: string) => Traits | undefined,
  ) {}

  get isLoaded(): boolean {
    return this.queries !== undefined;
  }

  get hasAskedIndex(): boolean {
    return this.traitsAsked.size > 0;
  }

  load(): UnitQueries | Unreadable {
    const unit = this.source.unit();
    if ('problem' in unit) {
      this.queries = undefined;
      return unit;
    }
    this.queries ??= new UnitQueries(unit, this.source, (name) => {
      const traits = this.traitsElsewhere(name);
      // An older answer must stay until `reviewTraits` has seen it.
      if (!this.traitsAsked.has(name)) this.traitsAsked.set(name, traits);
      return traits;
    });
    this.queries.advanceTo(unit);
    return this.queries;
  }

  unload(): void {
    this.save();
    this.dropStaleEntries();
    this.placeSites();
    this.tasks.clear();
    this.queries = undefined;
    this.source.unload();
  }

  /** Takes in what the cache has and this module lacks. The index must be up to date. */
  adopt({ traits, entries, kept }: StoredModule): void {
    this.reviewTraits();
    if (!traits.every(([name, answer]) => isSameAnswer(answer ?? undefined, this.traitsElsewhere(name)))) return;
    for (const [name, answer] of traits) this.traitsAsked.set(name, answer ?? undefined);
    for (const [key, entry] of entries) if (!this.entries.has(key)) this.entries.set(key, entry);
    for (const [key, result] of kept) if (!this.keptResults.has(key)) this.keptResults.set(key, result);
  }

  save(): void {
    if (!this.isUnsaved || !this.source.canStore) return;
    // This also brings the list of headers up to date.
    if (this.isLoaded) this.load();
    this.dropStaleEntries();
    // Another thread or process may have asked other things of the same file.
    const stored = this.source.readStored();
    if (stored) this.adopt(stored);
    this.source.store({
      traits: [...this.traitsAsked].map(([name, traits]) => [name, traits ?? null]),
      entries: [...this.entries].map(([key, entry]) => [key, { ...entry, made: this.placed(entry.made) }]),
      kept: [...this.keptResults],
    });
    this.isUnsaved = false;
  }

  /** Keeps plain data that was worked out from the module, until anything about it changes. */
  keep(name: string, result: unknown): void {
    this.keptResults.set(name, result);
    this.isUnsaved = true;
  }

  kept(name: string): unknown {
    return this.keptResults.get(name);
  }

  /** To be called when the text or a header has changed. */
  noteChange(): void {
    for (const [key, entry] of this.entries) if (!this.tasks.has(entry)) this.entries.delete(key);
    this.keptResults.clear();
  }

  /** To be called when `traitsElsewhere` may answer differently. */
  reviewTraits(): void {
    if ([...this.traitsAsked].every(([name, traits]) => isSameAnswer(traits, this.traitsElsewhere(name)))) return;
    this.traitsAsked.clear();
    this.queries?.forgetTraits();
    this.noteChange();
  }

  /** The entry, if it needs no tokens. */
  storedEntry(subject: Subject): Entry | undefined {
    const entry = this.entries.get(keyOf(subject));
    return entry && !this.tasks.has(entry) ? entry : undefined;
  }

  entryFor(subject: Subject): Entry {
    const known = this.entries.get(keyOf(subject));
    if (known && !this.tasks.has(known)) return known;
    const task = this.taskFor(subject);
    if (known && this.tasks.get(known)?.task === task) return known;
    if (known) this.tasks.delete(known);
    const entry = { linkage: task.linkage, problem: task.problem, wants: task.wants, made: {} };
    this.entries.set(keyOf(subject), entry);
    this.tasks.set(entry, { subject, task });
    this.isUnsaved = true;
    return entry;
  }

  /** `answers` are for the entry's wants. `owner` is what the summary's own sites will carry. */
  summarise(subject: Subject, answers: readonly Digested[], owner: string, locate: Known['locate']): Made {
    const used = digestsOf(answers);
    this.isUnsaved = true;
    try {
      const { result, misfits = [] } = this.taskFor(subject).run?.(answers.map(summaryOf), owner, locate) ?? {};
      const json = result && JSON.stringify(result.summary);
      return { used, json, digest: json ? digestOf(json) : '', misfits, sites: result?.sites ?? [] };
    } catch (error) {
      const problem = this.source.report(error, `summarising '${subject.name}'`);
      return { used, digest: '', problem, misfits: [], sites: [] };
    }
  }

  locate(subject: Subject, slot: Slot, index: number): Location | undefined {
    return this.place(this.entries.get(keyOf(subject))?.made[slot]?.sites[index] ?? null);
  }

  private dropStaleEntries(): void {
    for (const [entry, { subject, task }] of this.tasks) {
      if (this.taskFor(subject) === task) continue;
      this.tasks.delete(entry);
      this.entries.delete(keyOf(subject));
    }
  }

  /** In place, since a resolver's answers would keep the tokens alive. */
  private placeSites(): void {
    for (const { made } of this.entries.values()) {
      for (const each of Object.values(made)) if (each) each.sites = this.placesOf(each);
    }
  }

  private placesOf({ sites }: Made): (Location | null)[] {
    return sites.map((site) => this.place(site) ?? null);
  }

  private placed(made: Entry['made']): Entry['made'] {
    const place = (each: Made) => ({ ...each, sites: this.placesOf(each) });
    return Object.fromEntries(Object.entries(made).map(([slot, each]) => [slot, each && place(each)]));
  }

  private place(site: Span | Location | null): Location | undefined {
    return site && 'first' in site ? locate(site) : (site ?? undefined);
  }

  private taskFor(subject: Subject): Task {
    try {
      const queries = this.load();
      if ('problem' in queries) return withoutSummary(queries.problem);
      return taskFor(subject, queries) ?? (this.source.isReadInPart() ? LOST : ABSENT);
    } catch (error) {
      return withoutSummary(this.source.report(error, `planning '${subject.name}'`));
    }
  }
}

const ABSENT: Task = { linkage: 'none', wants: [] };
const LOST = withoutSummary('its file has a syntax error or lacks a header');

function withoutSummary(problem: string): Task {
  return { linkage: 'external', problem, wants: [] };
}

export function keyOf({ kind, name }: Subject): string {
  return `${kind} ${name}`;
}

export function digestsOf(answers: readonly Digested[]): string {
  return answers.map(({ digest }) => digest).join(' ');
}
