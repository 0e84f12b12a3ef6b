import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Baselines, placesFor } from '../baseline/baseline.js';
import { isWithin } from '../project/paths.js';
import { type FileSetup, Project, type ProjectOptions } from '../project/project.js';
import { SourceFolder } from '../project/source-files.js';
import { SourceTrees } from '../project/source-trees.js';
import type { ProjectSources } from '../service/host.js';
import type { IdentifiedDiagnostic, InlayHintMode } from '../service/results.js';
import type { EditorSettings, FolderSettings } from './editor-settings.js';
import { pathOfUri, standInPath } from './uris.js';

export interface FileSettings extends FileSetup {
  readonly inlayHints: InlayHintMode;
  /** For the index. Undefined if it is switched off. */
  readonly sources: ProjectSources | undefined;
  /** Takes all of the file's findings, and gives those that its baseline does not record. */
  unrecorded<Found extends IdentifiedDiagnostic>(found: readonly Found[]): Found[];
}

/** What the server's own command line gave. */
export type CommandLineSettings = Pick<ProjectOptions, 'overrides' | 'allowedCompilers'>;

interface Folder {
  readonly path: string;
  readonly uri: string;
}

interface SetUpProject {
  readonly project: Project;
  readonly trees: SourceTrees;
  readonly settings: FolderSettings;
}

/** The workspace folders, each with its settings and its project. */
export class Workspace {
  private folders: Folder[] = [];
  /** By folder URI, with undefined for files outside any. They stand until the editor's settings change. */
  private readonly settings = new Map<string | undefined, Promise<FolderSettings>>();
  /** By root. They stand until the editor's settings, a settings file or a compilation database change. */
  private readonly projects = new Map<string, SetUpProject>();
  private baselines = new Baselines();

  constructor(
    private readonly editorSettings: EditorSettings,
    private readonly commandLine: CommandLineSettings,
  ) {}

  changeFolders(addedUris: readonly string[], removedUris: readonly string[]): void {
    const removed = removedUris.map(pathOfUri);
    const added = addedUris.flatMap((uri) => {
      const folder = pathOfUri(uri);
      return folder === undefined ? [] : [{ uri, path: folder }];
    });
    this.folders = [...this.folders.filter((folder) => !removed.includes(folder.path)), ...added];
    this.settings.clear();
    this.forgetProjects();
  }

  pushSettings(settings: unknown): void {
    this.editorSettings.push(settings);
    this.settings.clear();
  }

  forgetProjects(): void {
    this.projects.clear();
    this.baselines = new Baselines();
  }

  forgetHeaders(): void {
    for (const { project } of this.projects.values()) project.forgetHeaders();
  }

  get folderPaths(): string[] {
    return this.folders.map((folder) => folder.path);
  }

  /** A buffer that is no file counts as one in the first folder. */
  pathOf(uri: string): string {
    return pathOfUri(uri) ?? standInPath(uri, this.folders[0]?.path ?? process.cwd());
  }

  /** The C files that `strfit check` would find in a folder. */
  async sourcesIn(folder: string): Promise<string[]> {
    const { project } = await this.projectFor(path.join(folder, 'any.c'));
    return new SourceFolder(path.resolve(folder), project).files();
  }

  async settingsOf(file: string): Promise<FileSettings> {
    const { project, trees, settings } = await this.projectFor(file);
    const setup = project.configure(path.resolve(file));
    const { baselines } = this;
    const baselineProblem = baselines.nearest(file)?.problem;
    return {
      ...setup,
      inlayHints: settings.inlayHints,
      sources: trees.sourcesFor(path.resolve(file)),
      unrecorded: (found) => baselines.unrecorded(file, found),
      problems: [...settings.problems, ...setup.problems, ...(baselineProblem ? [baselineProblem] : [])],
      dependencies: [...setup.dependencies, ...placesFor(file)],
    };
  }

  private async projectFor(file: string): Promise<SetUpProject> {
    const containing = this.folders.filter((folder) => isWithin(folder.path, file));
    const folder = containing.sort((a, b) => b.path.length - a.path.length)[0];
    const pending = this.settings.get(folder?.uri) ?? this.editorSettings.forFolder(folder?.uri);
    this.settings.set(folder?.uri, pending);
    const settings = await pending;
    return this.projectAt(folder?.path ?? path.dirname(file), folder !== undefined, settings);
  }

  private projectAt(root: string, isWorkspace: boolean, settings: FolderSettings): SetUpProject {
    const known = this.projects.get(root);
    if (known && isDeepStrictEqual(known.settings, settings)) return known;
    const project = new Project({
      root: path.resolve(root),
      editorSettings: settings.shared,
      overrides: this.commandLine.overrides,
      allowedCompilers: [...(this.commandLine.allowedCompilers ?? []), ...settings.allowedCompilers],
    });
    const trees = new SourceTrees(project, isWorkspace ? { workspace: path.resolve(root) } : {});
    this.projects.set(root, { project, trees, settings });
    return { project, trees, settings };
  }
}
