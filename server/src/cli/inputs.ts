// Turns the paths on the command line into the list of files to check.
import path from 'node:path';
import { entriesOf, isFile, isFolder, MAX_SOURCE_BYTES, readText, realPath } from '../project/files.js';
import { foldersUpFrom, isWithin } from '../project/paths.js';
import { isLeftOut, type PathFilter, pathFilter } from '../project/patterns.js';
import type { Project } from '../project/project.js';
import { holdsManyProjects, isRepository } from '../project/roots.js';
import { count, shortPath } from './terminal.js';

export interface Input {
  readonly path: string;
  /** As the user would name it. */
  readonly name: string;
}

export interface Inputs {
  readonly files: Input[];
  readonly remarks: string[];
  /** Folders that could not be listed. */
  readonly failures: string[];
}

export function findInputs(paths: readonly string[], project: Project): Inputs {
  const found: Inputs = { files: [], remarks: [], failures: [] };
  if (paths.length === 0) addDefault(project, found);
  for (const name of paths) {
    const input = { path: path.resolve(name), name };
    if (isFolder(input.path)) addFolder(input, project, found);
    else if (project.isExcluded(input.path, false))
      found.remarks.push(`${name}: not checked, since 'exclude' names it`);
    else found.files.push(input);
  }
  const seen = new Set<string>();
  const isNew = (file: string) => !seen.has(file) && seen.add(file);
  return { ...found, files: found.files.filter((input) => isNew(realPath(input.path))) };
}

function addDefault(project: Project, found: Inputs): void {
  const { database } = project.describeFolder(process.cwd());
  const listed = database?.sourceFiles() ?? [];
  const present = listed.filter(isFile);
  const absent = listed.filter((file) => !isFile(file));
  if (absent.length > 0) {
    found.remarks.push(`${database?.path} lists ${count(absent.length, 'missing file')}, such as ${absent[0]}`);
  }
  if (present.length === 0) addFolder({ path: process.cwd(), name: '.' }, project, found);
  for (const file of present) {
    if (!project.isExcluded(file, false)) found.files.push({ path: file, name: shortPath(file) });
  }
}

function addFolder(top: Input, project: Project, found: Inputs): void {
  const before = found.files.length;
  const visited = new Set<string>();
  const links: [Input, readonly PathFilter[]][] = [];

  const walk = (folder: Input, inherited: readonly PathFilter[]) => {
    const real = realPath(folder.path);
    if (visited.has(real)) return;
    visited.add(real);
    const entries = entriesOf(folder.path);
    if (!entries) found.failures.push(`cannot list the folder ${folder.name}`);
    const filters = [...inherited, ...ignoreFile(folder.path, '.gitignore')];
    for (const entry of entries ?? []) {
      const input = { path: path.join(folder.path, entry.name), name: path.join(folder.name, entry.name) };
      const isLink = entry.isSymbolicLink();
      const leadsOn = isLink ? isFolder(input.path) : entry.isDirectory();
      const isWanted = leadsOn ? !/^(\.|node_modules$)/.test(entry.name) : entry.name.endsWith('.c');
      if (!isWanted || isLeftOut(filters, input.path, leadsOn) || project.isExcluded(input.path, leadsOn)) continue;
      if (leadsOn && isLink) links.push([input, filters]);
      else if (leadsOn) walk(input, filters);
      else if (entry.isFile() || isFile(input.path)) found.files.push(input);
      else found.remarks.push(`${input.name}: not checked, since it is not a regular file`);
    }
  };

  walk(top, filtersAbove(top.path));
  // Links come last, so that a file that is also there by its own name is shown by that.
  for (const [link, filters] of links) {
    const leadsBack = isWithin(realPath(link.path), realPath(top.path));
    if (!leadsBack) walk(link, filters);
  }
  if (found.files.length === before) found.remarks.push(`found no C files to check in ${top.name}`);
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
