// Which files below a folder belong to a project: not those that Git ignores, `exclude` names, or a hidden folder holds.
import path from 'node:path';
import { entriesOf, isFile, isFolder, MAX_SOURCE_BYTES, readText, realPath } from './files.js';
import { memoize } from './memo.js';
import { foldersUpFrom, isWithin } from './paths.js';
import { isLeftOut, type PathFilter, pathFilter } from './patterns.js';
import type { Project } from './project.js';
import { holdsManyProjects, isRepository } from './roots.js';

export interface Found {
  readonly path: string;
  /** `irregular`: a device, a pipe or a link that leads nowhere. `unlisted`: a folder that cannot be listed. */
  readonly kind: 'file' | 'linked file' | 'irregular' | 'folder' | 'unlisted';
}

export interface Scope {
  readonly names: RegExp;
  /** How far the walk goes: into no folder, those of the tree, or also those that links lead to. */
  readonly depth: 'flat' | 'tree' | 'links';
}

export const C_FILES: Scope = { names: /\.c$/, depth: 'links' };

const HIDDEN_FOLDER = /^(\.|node_modules$)/;

export class SourceFolder {
  private readonly filtersIn = memoize((folder: string): readonly PathFilter[] => [
    ...(folder === this.top ? filtersAbove(folder) : this.filtersIn(path.dirname(folder))),
    ...ignoreFile(folder, '.gitignore'),
  ]);

  /** It reads each `.gitignore` once. */
  constructor(
    private readonly top: string,
    private readonly project: Pick<Project, 'isExcluded'>,
    private readonly scope: Scope = C_FILES,
  ) {}

  /** The paths that `strfit check` would check, and no word of what it could not. */
  files(): string[] {
    return [...this.walk()].filter(({ kind }) => kind.endsWith('file')).map((found) => found.path);
  }

  /** By name within each folder. */
  *walk(): Generator<Found, void> {
    const visited = new Set<string>();
    const links: string[] = [];
    yield* this.walkFolder(this.top, visited, links);
    // Links come last, so that a file that is also there by its own name is shown by that.
    for (const link of this.scope.depth === 'links' ? links : []) {
      const leadsBack = isWithin(realPath(link), realPath(this.top));
      if (!leadsBack) yield* this.walkFolder(link, visited, links);
    }
  }

  /** Whether the walk would give a file at this path, links aside. */
  admits(file: string): boolean {
    if (file === this.top || !isWithin(this.top, file)) return false;
    const above = foldersUpFrom(path.dirname(file));
    return this.isWanted(file, false) && above.slice(0, above.indexOf(this.top)).every((up) => this.isWanted(up, true));
  }

  private *walkFolder(folder: string, visited: Set<string>, links: string[]): Generator<Found, void> {
    const real = realPath(folder);
    if (visited.has(real)) return;
    visited.add(real);
    const entries = entriesOf(folder);
    yield { path: folder, kind: entries ? 'folder' : 'unlisted' };
    for (const entry of entries ?? []) {
      const isLink = entry.isSymbolicLink();
      if (!isLink && !entry.isDirectory() && !this.scope.names.test(entry.name)) continue;
      const file = path.join(folder, entry.name);
      const leadsOn = isLink ? isFolder(file) : entry.isDirectory();
      if (!this.isWanted(file, leadsOn)) continue;
      if (leadsOn && isLink) links.push(file);
      else if (leadsOn) yield* this.walkFolder(file, visited, links);
      else yield { path: file, kind: entry.isFile() ? 'file' : isFile(file) ? 'linked file' : 'irregular' };
    }
  }

  private isWanted(file: string, leadsOn: boolean): boolean {
    const { names, depth } = this.scope;
    const name = path.basename(file);
    if (leadsOn ? depth === 'flat' || HIDDEN_FOLDER.test(name) : !names.test(name)) return false;
    return !isLeftOut(this.filtersIn(path.dirname(file)), file, leadsOn) && !this.project.isExcluded(file, leadsOn);
  }
}

/** The project's rules from above a folder, but for those that hide the folder: the user has asked for it. */
function filtersAbove(folder: string): PathFilter[] {
  const above = foldersUpFrom(folder);
  const repository = above.find(isRepository);
  const isInside = (parent: string) => (repository ? isWithin(repository, parent) : !holdsManyProjects(parent));
  const parents = above.slice(1).filter(isInside).toReversed();
  return [
    ...(repository ? ignoreFile(repository, '.git/info/exclude') : []),
    ...parents.flatMap((parent) => ignoreFile(parent, '.gitignore')),
  ].filter((filter) => !filter(folder, true));
}

function ignoreFile(folder: string, name: string): PathFilter[] {
  const read = readText(path.join(folder, name), MAX_SOURCE_BYTES);
  return read && 'text' in read ? [pathFilter(folder, read.text.split(/[\r\n]+/))] : [];
}
