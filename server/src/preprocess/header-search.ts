import { dirname, isAbsolute, normalize, sep } from 'node:path';
import type { Header } from './header.js';
import type { HeaderCache } from './header-cache.js';
import type { FoundHeader, PreprocessOptions } from './options.js';

export interface HeaderRequest {
  readonly name: string;
  readonly angled: boolean;
  readonly includer: string;
  readonly includerIsSystem: boolean;
  /** For `#include_next`: the includer's own search folder, or '' if it was found in none. */
  readonly after: string | undefined;
  /** `__has_include` asks about the search path alone. */
  readonly mayGuess: boolean;
}

export interface Found {
  readonly header: Header;
  /** The search folder that holds it, if it was found through one. */
  readonly folder: string | undefined;
}

/** A question put to `findHeader`, with its answer. */
export interface Guess extends Pick<HeaderRequest, 'name' | 'includer' | 'angled'> {
  readonly found: FoundHeader | undefined;
}

/** What a search found, with the paths that it looked at. */
export interface Answer {
  readonly found: Found | undefined;
  readonly tried: readonly string[];
}

interface Folder {
  readonly path: string;
  readonly system: boolean;
}

const NEEDS_FOLDING = /(?:^|\/)\.\.?(?:\/|$)|\/\//;

/** The built-in headers that belong to one platform or library, and not to ISO C or POSIX. */
const OF_A_PLATFORM = /^(linux|avr|glib|uuid)\b|^(win|ws2|tchar|strsafe|shl|direct\.|io\.|arduino|pgmspace)/i;

/** Finds headers for one file, in GCC's order. Its answers stand until `forget`. */
export class HeaderSearch {
  /** Every path looked at, whether or not a file was there. */
  readonly tried = new Set<string>();
  readonly guesses: Guess[] = [];
  private readonly answers = new Map<string, Found | undefined>();
  private readonly folders: readonly Folder[];
  private readonly firstAngled: number;
  /** Stands for all that an answer rests on, besides the request and the files. */
  private readonly name: string;
  /** The search under way. Other files cannot use it if it made a guess, or followed a `..` through links. */
  private trail = { tried: [] as string[], isShared: true };

  constructor(
    private readonly cache: HeaderCache,
    private readonly options: PreprocessOptions,
  ) {
    const system = new Set(options.systemPaths);
    const user = new Set(options.includePaths?.filter((path) => !system.has(path)));
    const quote = new Set(options.quotePaths?.filter((path) => !system.has(path)));
    this.folders = [...quote, ...user, ...system].map((path) => ({ path, system: system.has(path) }));
    this.firstAngled = quote.size;
    this.name = JSON.stringify([this.folders, quote.size, options.builtInPath]);
  }

  find(request: HeaderRequest): Found | undefined {
    const key = `${request.includer}\n${request.name}\n${+request.angled}${+request.mayGuess}${+request.includerIsSystem}${request.after}`;
    if (!this.answers.has(key)) this.answers.set(key, this.sharedAnswer(key, request));
    return this.answers.get(key);
  }

  forget(): void {
    this.answers.clear();
    this.tried.clear();
    this.guesses.length = 0;
  }

  private sharedAnswer(key: string, request: HeaderRequest): Found | undefined {
    let answer = this.cache.answerTo(this.name, key);
    if (answer === undefined) {
      const trail = (this.trail = { tried: [], isShared: true });
      answer = { found: this.answer(request), tried: trail.tried };
      if (trail.isShared) this.cache.keepAnswer(this.name, key, answer);
    }
    for (const path of answer.tried) this.tried.add(path);
    return answer.found;
  }

  /** A platform's built-in header is the last resort of all, and no sign to `__has_include` that the platform is there. */
  private answer(request: HeaderRequest): Found | undefined {
    const { builtInPath } = this.options;
    const found = this.search(request);
    if (builtInPath === undefined || !OF_A_PLATFORM.test(request.name)) return found ?? this.guess(request);
    if (found !== undefined && found.folder !== builtInPath && !this.isKernelStub(request, found)) return found;
    if (!request.mayGuess) return undefined;
    const builtIn = (name: string) => this.probeIn(builtInPath, name, true, builtInPath);
    // Windows code spells its headers in any case.
    return this.guess(request) ?? builtIn(request.name) ?? builtIn(request.name.toLowerCase());
  }

  /** Linux installs near-empty headers under these names, which only a kernel's own code includes. */
  private isKernelStub({ name, includerIsSystem }: HeaderRequest, { header, folder }: Found): boolean {
    if (includerIsSystem || !header.system || folder === undefined || !/^linux\/(module|string)\.h$/.test(name))
      return false;
    return this.probeIn(folder, 'linux/slab.h', true, folder) === undefined;
  }

  private search({ name: written, angled, includer, includerIsSystem, after }: HeaderRequest): Found | undefined {
    const name = written.replaceAll('\\', '/');
    if (isAbsolute(name)) return this.probe(this.folded(name), false, undefined);
    let first = angled ? this.firstAngled : 0;
    if (after !== undefined) first = this.folders.findLastIndex((folder) => folder.path === after) + 1;
    else if (!angled) {
      const beside = this.probeIn(dirname(includer), name, includerIsSystem, undefined);
      if (beside !== undefined) return beside;
    }
    for (const { path, system } of this.folders.slice(first)) {
      const found = this.probeIn(path, name, system, path);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  private guess({ name, angled, includer, mayGuess }: HeaderRequest): Found | undefined {
    if (!mayGuess) return undefined;
    this.trail.isShared = false;
    if (this.options.findHeader === undefined) return undefined;
    const found = this.options.findHeader(name, includer, angled);
    this.guesses.push({ name, includer, angled, found });
    return found && this.probe(found.path, found.system, undefined);
  }

  private probeIn(parent: string, name: string, system: boolean, folder: string | undefined): Found | undefined {
    return this.probe(this.folded(parent === '' ? name : `${parent}${sep}${name}`), system, folder);
  }

  /** Folding goes a character at a time, which shows in a cold start, and is rarely needed. */
  private folded(path: string): string {
    if (sep === '/' && !NEEDS_FOLDING.test(path)) return path;
    if (path.includes('..')) this.trail.isShared = false;
    return (this.options.foldPath ?? normalize)(path);
  }

  private probe(path: string, system: boolean, folder: string | undefined): Found | undefined {
    this.trail.tried.push(path);
    const header = this.cache.header(path, system);
    return header && { header, folder };
  }
}
