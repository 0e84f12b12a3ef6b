// Turns the paths on the command line into the list of files to check.
import path from 'node:path';
import { isFile, isFolder, realPath } from '../project/files.js';
import type { Project } from '../project/project.js';
import { SourceFolder } from '../project/source-files.js';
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
  // The output must not depend on the order in which a shell or a hook gives the paths.
  for (const name of paths.toSorted()) {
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
  for (const { path: file, kind } of new SourceFolder(top.path, project).walk()) {
    const name = file === top.path ? top.name : path.join(top.name, path.relative(top.path, file));
    if (kind === 'unlisted') found.failures.push(`cannot list the folder ${name}`);
    else if (kind === 'irregular') found.remarks.push(`${name}: not checked, since it is not a regular file`);
    else if (kind !== 'folder') found.files.push({ path: file, name });
  }
  if (found.files.length === before) found.remarks.push(`found no C files to check in ${top.name}`);
}
