import type { CParser } from '../parse/parser.js';
import { HeaderCache } from '../preprocess/header-cache.js';
import type { FileText } from '../preprocess/options.js';
import { Program } from '../program/program.js';
import type { Steps } from '../program/steps.js';
import type { Store } from '../program/store.js';
import { Document } from './document.js';
import { FileRecords } from './file-records.js';
import type { FileConfiguration, ProjectSources, ServiceHost } from './host.js';
import { KnownFiles } from './known-files.js';
import { LinkedProject, type Surroundings } from './linked-project.js';
import { SourceFile } from './source-file.js';
import type { SourceText } from './source-text.js';

export interface ServiceOptions {
  /** How many files that are not open keep their tokens, so that more can be asked of them at little cost. */
  readonly mostLoaded?: number;
  /** The cache on disk. */
  readonly store?: Store;
  /** For a user who waits: how long reading a file may go on without a pause. */
  readonly sliceMilliseconds?: number;
}

/** The documents whose answers may change with a file. */
export interface Dependants {
  readonly includers: Set<Document>;
  /** They are of the same project, and most of them will turn out not to. */
  readonly linked: Set<Document>;
}

interface Opened {
  readonly document: Document;
  readonly file: SourceFile;
  readonly program: Program<SourceFile>;
  readonly project: LinkedProject | undefined;
}

/** The facade that the editor and the command line share. One serves a whole thread: its documents share headers. */
export class Service {
  private readonly opened = new Map<string, Opened>();
  /** By root. */
  private readonly projects = new Map<string, LinkedProject>();
  private readonly headers: HeaderCache;
  private readonly files: KnownFiles;
  private readonly surroundings: Surroundings;

  constructor(host: ServiceHost, parser: CParser, { mostLoaded = 4, store, sliceMilliseconds }: ServiceOptions = {}) {
    this.files = new KnownFiles(host);
    this.headers = new HeaderCache(this.files);
    const records = store && new FileRecords(store, this.files);
    const openFileAt = (path: string) => this.opened.get(path)?.file;
    this.surroundings = {
      host,
      parser,
      headers: this.headers,
      records,
      store,
      sliceMilliseconds,
      mostLoaded,
      openFileAt,
    };
  }

  /**
   * Nothing is read or analysed until the document is asked something. It replaces any other at the path.
   * Without `sources`, the analysis stays within the file and its headers.
   */
  open(path: string, text: FileText, configuration: FileConfiguration, sources?: ProjectSources): Document {
    this.close(path);
    const project = sources && this.projectOf(sources);
    const program = project?.programAt(configuration.level) ?? new Program<SourceFile>();
    const known = program.moduleAt(path)?.source;
    const isReusable = known !== undefined && known.holds(text) && known.suits(configuration);
    const file = isReusable ? known : new SourceFile(path, text, configuration, sources?.root, this.surroundings);
    const document = new Document(file, configuration, program, {
      sourceOf: (other) => this.sourceOf(other),
      noteEdit: () => this.textChanged(path),
    });
    this.opened.set(path, { document, file, program, project });
    this.textChanged(path);
    return document;
  }

  close(path: string): void {
    const opened = this.opened.get(path);
    if (!opened) return;
    this.opened.delete(path);
    const { document, file, project } = opened;
    document.dispose(project !== undefined && file.suits(project.sources.configure(path)));
    this.textChanged(path);
  }

  /** To be called when `host.read(path)` may now answer differently. */
  fileChanged(path: string): Dependants {
    const touched = this.textChanged(path);
    const isChanged = this.files.has(path) && !this.files.isUnchanged(path);
    if (isChanged) {
      this.headers.invalidate(path);
      this.files.forget(path);
    }
    const dependants = this.refresh((file) => isChanged && file.dependsOn(path));
    for (const { document, project } of this.opened.values()) {
      if (project && touched.has(project) && document.path !== path) dependants.linked.add(document);
    }
    return dependants;
  }

  /** To be called when a header that no search path leads to may have come or gone. */
  guessesChanged(): Dependants {
    return this.refresh((file) => file.hasStaleGuess());
  }

  /** Stores what the cache lacks. */
  *saveInSteps(isWorthKeeping: (path: string) => boolean = () => true): Steps<void> {
    for (const { index } of this.allProjects()) if (index.files.wasBuilt) yield* index.catchUp();
    for (const program of this.allPrograms()) {
      for (const module of program.allModules()) {
        // A summary that is stored must go with the traits that it was made from.
        if (!program.revision || program.moduleAt(module.source.path) !== module) continue;
        if (!isWorthKeeping(module.source.path)) continue;
        this.opened.get(module.source.path)?.document.keep();
        module.save();
        yield false;
      }
    }
    for (const { index } of this.allProjects()) yield* index.save();
  }

  /** The files of any project that have changed with no word of it. They are for `fileChanged`. */
  *changesOnDisk(): Steps<string[]> {
    const changed: string[][] = [];
    for (const { index } of this.allProjects()) changed.push(yield* index.files.changesOnDisk());
    return changed.flat();
  }

  /** The text that a location's offsets refer to: an open document, or another file as it was read. */
  sourceOf(path: string): SourceText | undefined {
    const open = this.opened.get(path)?.file.text;
    if (open ?? this.files.has(path)) return open ?? this.files.sourceOf(path);
    return [...this.allPrograms()].find((program) => program.moduleAt(path))?.moduleAt(path)?.source.text;
  }

  private refresh(isStale: (file: SourceFile) => boolean): Dependants {
    const dependants: Dependants = { includers: new Set(), linked: new Set() };
    for (const program of this.allPrograms()) {
      const stale = program.allModules().filter(({ source }) => isStale(source));
      for (const module of stale) {
        module.source.frontEnd.noteHeaderChange();
        program.noteChange(module);
      }
      for (const opened of stale.length > 0 ? this.opened.values() : []) {
        const isIncluder = stale.some(({ source }) => source === opened.file);
        if (opened.program === program) dependants[isIncluder ? 'includers' : 'linked'].add(opened.document);
      }
    }
    return dependants;
  }

  private allPrograms(): Set<Program<SourceFile>> {
    const linked = [...this.allProjects()].flatMap((project) => project.allPrograms());
    return new Set([...linked, ...[...this.opened.values()].map(({ program }) => program)]);
  }

  private projectOf(sources: ProjectSources): LinkedProject {
    const known = this.projects.get(sources.root);
    const project = known?.sources === sources ? known : new LinkedProject(sources, this.surroundings);
    this.projects.set(sources.root, project);
    return project;
  }

  private allProjects(): Set<LinkedProject> {
    return new Set([...this.projects.values(), ...[...this.opened.values()].flatMap(({ project }) => project ?? [])]);
  }

  private textChanged(path: string): Set<LinkedProject> {
    return new Set([...this.allProjects()].filter((project) => project.textChanged(path)));
  }
}
