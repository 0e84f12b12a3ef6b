import path from 'node:path';
import { Baselines, placesFor } from '../baseline/baseline.js';
import { isWithin } from '../project/paths.js';
import { type FileSetup, Project, type ProjectOptions } from '../project/project.js';
import { SourceFolder } from '../project/source-files.js';
import type { IdentifiedDiagnostic, InlayHintMode } from '../service/results.js';
import type { EditorSettings, FolderSettings } from './editor-settings.js';
import { pathOfUri, standInPath } from './uris.js';

export interface FileSettings extends FileSetup {
  readonly inlayHints: InlayHintMode;
  /** Takes all of the file's findings, and gives those that its baseline does not record. */
  unrecorded<Found extends IdentifiedDiagnostic>(found: readonly Found[]): Found[];
}

/** What the server's own command line gave. */
export type CommandLineSettings = Pick<ProjectOptions, 'overrides' | 'allowedCompilers'>;

interface Folder {
  readonly path: string;
  readonly uri: string;
}

/** The workspace folders, each with its settings and its project. */
export class Workspace {
  private folders: Folder[] = [];
  /** By folder URI, with undefined for files outside any. They stand until the editor's settings change. */
  private readonly settings = new Map<string | undefined, Promise<FolderSettings>>();
  /** By root. They stand until the editor's settings, a settings file or a compilation database change. */
  private readonly projects = new Map<string, { readonly project: Project; readonly settings: FolderSettings }>();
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
    this.forgetSettings();
  }

  pushSettings(settings: unknown): void {
    this.editorSettings.push(settings);
    this.forgetSettings();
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
    const { project, settings } = await this.projectFor(file);
    const setup = project.configure(path.resolve(file));
    const { baselines } = this;
    const baselineProblem = baselines.nearest(file)?.problem;
    return {
      ...setup,
      inlayHints: settings.inlayHints,
      unrecorded: (found) => baselines.unrecorded(file, found),
      problems: [...settings.problems, ...setup.problems, ...(baselineProblem ? [baselineProblem] : [])],
      dependencies: [...setup.dependencies, ...placesFor(file)],
    };
  }

  private async projectFor(file: string): Promise<{ project: Project; settings: FolderSettings }> {
    const containing = this.folders.filter((folder) => isWithin(folder.path, file));
    const folder = containing.sort((a, b) => b.path.length - a.path.length)[0];
    const pending = this.settings.get(folder?.uri) ?? this.editorSettings.forFolder(folder?.uri);
    this.settings.set(folder?.uri, pending);
    const settings = await pending;
    return { project: this.projectAt(folder?.path ?? path.dirname(file), settings), settings };
  }

  private forgetSettings(): void {
    this.settings.clear();
    this.forgetProjects();
  }

  private projectAt(root: string, settings: FolderSettings): Project {
    const known = this.projects.get(root);
    if (known?.settings === settings) return known.project;
    const project = new Project({
      root: path.resolve(root),
      editorSettings: settings.shared,
      overrides: this.commandLine.overrides,
      allowedCompilers: [...(this.commandLine.allowedCompilers ?? []), ...settings.allowedCompilers],
    });
    this.projects.set(root, { project, settings });
    return project;
  }
}
