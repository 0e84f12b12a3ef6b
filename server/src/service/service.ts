import type { CParser } from '../parse/parser.js';
import { HeaderCache } from '../preprocess/header-cache.js';
import type { FileText } from '../preprocess/options.js';
import { Program } from '../program/program.js';
import type { Steps } from '../program/steps.js';
import { Document } from './document.js';
import type { FileConfiguration, ProjectSources, ServiceHost } from './host.js';
import { LinkedProject, type Surroundings } from './linked-project.js';
import { SourceFile } from './source-file.js';
import { SourceText } from './source-text.js';

export interface ServiceOptions {
  /** How many files that are not open keep their tokens, so that more can be asked of them at little cost. */
  readonly mostLoaded?: number;
}

interface Opened {
  readonly document: Document;
  readonly file: SourceFile;
  readonly project: LinkedProject | undefined;
}

/** The facade that the editor and the command line share. One serves a whole thread: its documents share headers. */
export class Service {
  private readonly opened = new Map<string, Opened>();
  /** By root. */
  private readonly projects = new Map<string, LinkedProject>();
  private readonly headers: HeaderCache;
  /** The text that each header's tokens point into. It stands until `fileChanged`, as the header does. */
  private readonly headerSources = new Map<string, { readonly source: SourceText; readonly legacyBytes: boolean }>();
  private readonly surroundings: Surroundings;

  constructor(
    private readonly host: ServiceHost,
    parser: CParser,
    { mostLoaded = 4 }: ServiceOptions = {},
  ) {
    this.headers = new HeaderCache({ read: (path) => this.readHeader(path) });
    const openFileAt = (path: string) => this.opened.get(path)?.file;
    this.surroundings = { host, parser, headers: this.headers, mostLoaded, openFileAt };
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
    const file = isReusable ? known : new SourceFile(path, text, configuration, this.surroundings);
    const document = new Document(file, configuration, program, {
      sourceOf: (other) => this.sourceOf(other),
      noteEdit: () => this.textChanged(path),
    });
    this.opened.set(path, { document, file, project });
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

  /** To be called when `host.read(path)` may now answer differently. Gives the documents whose answers may change. */
  fileChanged(path: string): Document[] {
    const touched = this.textChanged(path);
    const readers = new Set<Document>();
    if (!this.isUnchanged(path)) {
      const isReader = (file: SourceFile) => file.frontEnd.dependsOn(path);
      for (const { document, file } of this.opened.values()) if (isReader(file)) readers.add(document);
      this.headers.invalidate(path);
      this.headerSources.delete(path);
      for (const document of readers) document.refreshHeaders();
      for (const project of this.allProjects()) if (project.headerChanged(isReader)) touched.add(project);
    }
    return [...this.opened.values()]
      .filter(
        ({ document, project }) => readers.has(document) || (project && touched.has(project) && document.path !== path),
      )
      .map(({ document }) => document);
  }

  /** The files of any project that have changed with no word of it. They are for `fileChanged`. */
  *changesOnDisk(): Steps<string[]> {
    const changed: string[][] = [];
    for (const { index } of this.allProjects()) changed.push(yield* index.changesOnDisk());
    return changed.flat();
  }

  /** The text that a location's offsets refer to: an open document, or another file as it was read. */
  sourceOf(path: string): SourceText | undefined {
    const known = this.opened.get(path)?.file.text ?? this.headerSources.get(path)?.source;
    const programs = known ? [] : [...this.allProjects()].flatMap((project) => project.allPrograms());
    return known ?? programs.find((program) => program.moduleAt(path))?.moduleAt(path)?.source.text;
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

  /** Opening, saving or touching a header must not cost its dependants their analyses. */
  private isUnchanged(path: string): boolean {
    const known = this.headerSources.get(path);
    const answer = known && this.host.read(path);
    if (!known || !answer || 'problem' in answer) return false;
    return answer.text === known.source.text && (answer.legacyBytes ?? false) === known.legacyBytes;
  }

  private readHeader(path: string): ReturnType<ServiceHost['read']> {
    const answer = this.host.read(path);
    if (answer && 'text' in answer) {
      this.headerSources.set(path, { source: new SourceText(answer.text), legacyBytes: answer.legacyBytes ?? false });
    }
    return answer;
  }
}
