// Gives the service each project's files, for its index.
import path from 'node:path';
import type { FileText } from '../preprocess/options.js';
import type { Steps } from '../program/steps.js';
import type { ProjectSources } from '../service/host.js';
import { readSource, realPath } from './files.js';
import { memoize } from './memo.js';
import { withSlashes } from './paths.js';
import type { Project } from './project.js';
import { holdsManyProjects, type NamedFolders, rootOf } from './roots.js';
import { stampOf } from './source-stamps.js';
import { SourceFolder } from './source-files.js';

/** By real path, the texts to read in place of what the disk holds. Undefined stands for no file. */
export type StandIns = ReadonlyMap<string, FileText | undefined>;

const MOST_FILES = 50_000;
const MOST_FOLDERS = 20_000;

export class SourceTrees {
  private readonly rootOf = memoize((folder: string) => rootOf(folder, this.named));
  private readonly treeAt = memoize((root: string) => this.newTree(root));

  constructor(
    private readonly project: Project,
    private readonly named: NamedFolders,
    private readonly standIns?: StandIns,
  ) {}

  /** Undefined if the settings switch the index off. */
  sourcesFor(file: string): ProjectSources | undefined {
    const folder = path.dirname(file);
    return this.project.describeFolder(folder).settings.index === false ? undefined : this.treeAt(this.rootOf(folder));
  }

  readonly read = (file: string): ReturnType<typeof readSource> => {
    const real = this.standInFor(file);
    if (real === undefined) return readSource(file);
    const text = this.standIns?.get(real);
    return text && { ...text, identity: real };
  };

  readonly stampOf = (file: string): string | undefined =>
    this.standInFor(file) === undefined ? stampOf(file) : undefined;

  private standInFor(file: string): string | undefined {
    const real = this.standIns && realPath(path.resolve(file));
    return real !== undefined && this.standIns?.has(real) ? real : undefined;
  }

  private newTree(root: string): ProjectSources {
    const { project, read, stampOf } = this;
    // What lies below a home folder, or the temporary one, is no one project.
    const newFolder = () =>
      new SourceFolder(root, project, { names: /\.[ch]$/, depth: holdsManyProjects(root) ? 'flat' : 'tree' });
    let folder = newFolder();
    const realRoot = realPath(root);
    const isBehindLink = (file: string) =>
      ![file, path.join(realRoot, path.relative(root, file))].includes(realPath(file));
    const describe = (file: string) => project.describeFolder(path.dirname(file));
    return {
      root,
      read,
      stampOf,
      list: () => this.list((folder = newFolder()), root, realRoot),
      admits: (file) => folder.admits(file) && !isBehindLink(file),
      configure: (file) => project.configure(file).configuration,
      wrappersOf: (file) => describe(file).wrappers,
      isBuilt: memoize((file: string) => {
        const [command] = describe(file).database?.commandsFor(file) ?? [];
        return command !== undefined && command.borrowedFrom === undefined;
      }),
      nameOf: memoize((file: string) => withSlashes(path.relative(root, file))),
    };
  }

  private *list(folder: SourceFolder, root: string, realRoot: string): Steps<string[] | { problem: string }> {
    const files = new Set<string>();
    const links: string[] = [];
    let folders = 0;
    for (const { path: file, kind } of folder.walk()) {
      if (kind === 'folder') folders++;
      else if (kind === 'linked file') links.push(file);
      else if (kind !== 'unlisted') files.add(file);
      if (files.size > MOST_FILES) return { problem: `${root} holds more than ${MOST_FILES} C files and headers` };
      if (folders > MOST_FOLDERS) return { problem: `${root} holds more than ${MOST_FOLDERS} folders` };
      yield false;
    }
    const withinRoot = (real: string) => path.join(root, path.relative(realRoot, real));
    const linked = new Map(links.toReversed().map((link) => [withinRoot(realPath(link)), link]));
    for (const [target, link] of linked) if (!files.has(target)) files.add(link);
    for (const [real, text] of this.standIns ?? []) {
      if (!text) files.delete(withinRoot(real));
      else if (folder.admits(withinRoot(real))) files.add(withinRoot(real));
    }
    return [...files];
  }
}
