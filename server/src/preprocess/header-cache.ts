import { Header } from './header.js';
import type { Answer } from './header-search.js';
import type { FileReader } from './options.js';

interface Entry {
  readonly contents: ReturnType<FileReader['read']>;
  /** One file can be reached both as a user's header and as a system one. */
  user?: Header;
  system?: Header;
  lastUse: number;
}

const DEFAULT_BUDGET = 96 << 20;
const ENTRY_WEIGHT = 300;
const MOST_ANSWERS = 10_000;

/**
 * The headers of a process, with their recordings. An entry goes when `invalidate` names it, or when the cache
 * outgrows its budget and it is among the least recently used. Recordings that include a dropped header need no
 * telling: they find another `Header` at that path, and so no longer replay.
 */
export class HeaderCache {
  private readonly files = new Map<string, Entry>();
  private readonly definitions = new Map<string, Entry>();
  private clock = 0;
  /** By search path and request. They all go when any entry does. */
  private readonly answers = new Map<string, Map<string, Answer>>();
  private answerCount = 0;

  /** The budget is in bytes, roughly. */
  constructor(
    private readonly reader: FileReader,
    private readonly budget = DEFAULT_BUDGET,
  ) {}

  /** Forgets a path whose file was changed, made or removed. Open files see that at their next `refresh`. */
  invalidate(path: string): void {
    this.files.delete(path);
    this.dropAnswers();
  }

  clear(): void {
    this.files.clear();
    this.dropAnswers();
  }

  header(path: string, system: boolean): Header | undefined {
    const entry = this.entry(this.files, path, () => this.reader.read(path));
    if (entry.contents === undefined) return undefined;
    const key = system ? 'system' : 'user';
    entry[key] ??= new Header(path, 'header', system, entry.contents);
    return entry[key];
  }

  answerTo(search: string, request: string): Answer | undefined {
    const answer = this.answers.get(search)?.get(request);
    const entry = answer?.found && this.files.get(answer.found.header.path);
    if (entry) entry.lastUse = ++this.clock;
    return answer;
  }

  keepAnswer(search: string, request: string, answer: Answer): void {
    if (++this.answerCount > MOST_ANSWERS) this.dropAnswers();
    this.answers.set(search, (this.answers.get(search) ?? new Map<string, Answer>()).set(request, answer));
  }

  /** `#define` lines from the compiler, or from the user's flags, as a header. */
  predefined(text: string, fromCompiler: boolean): Header {
    const entry = this.entry(this.definitions, text, () => ({ text }));
    const key = fromCompiler ? 'system' : 'user';
    entry[key] ??= new Header(fromCompiler ? '<built-in>' : '<command line>', 'predefined', fromCompiler, { text });
    return entry[key];
  }

  /** Brings the cache back within its budget. */
  trim(): void {
    let total = 0;
    for (const map of [this.files, this.definitions]) for (const entry of map.values()) total += weightOf(entry);
    if (total <= this.budget) return;
    this.dropAnswers();
    const entries = [this.files, this.definitions].flatMap((map) =>
      [...map].map(([key, entry]) => ({ map, key, entry })),
    );
    for (const { map, key, entry } of entries.sort((a, b) => a.entry.lastUse - b.entry.lastUse)) {
      if (total <= this.budget * 0.75) break;
      total -= weightOf(entry);
      map.delete(key);
      // Other headers' recordings may still point here; they must not keep these ones alive in turn.
      for (const header of [entry.user, entry.system]) header?.dropRecordings();
    }
  }

  private dropAnswers(): void {
    this.answers.clear();
    this.answerCount = 0;
  }

  private entry(map: Map<string, Entry>, key: string, read: () => Entry['contents']): Entry {
    let entry = map.get(key);
    if (entry === undefined) {
      entry = { contents: read(), lastUse: 0 };
      map.set(key, entry);
    }
    entry.lastUse = ++this.clock;
    return entry;
  }
}

function weightOf(entry: Entry): number {
  return ENTRY_WEIGHT + (entry.user?.weight ?? 0) + (entry.system?.weight ?? 0);
}
