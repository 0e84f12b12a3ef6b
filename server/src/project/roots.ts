import os from 'node:os';
import path from 'node:path';
import { statOf } from './files.js';
import { foldersUpFrom, homeFolder, isWithin } from './paths.js';
import { SETTINGS_FILE } from './settings.js';

const REPOSITORY_MARKS = ['.git', '.hg', '.svn', '.jj'];
const PROJECT_MARKS = [
  SETTINGS_FILE,
  'Makefile',
  'makefile',
  'GNUmakefile',
  'CMakeLists.txt',
  'configure',
  'configure.ac',
  'meson.build',
  'platformio.ini',
  'compile_commands.json',
  'compile_flags.txt',
];

/**
 * The top of the project that a folder belongs to: its repository, else the outermost folder with a build file,
 * else the folder that the user opened, else the folder itself or the one that holds its `src`.
 */
export function projectRoot(folder: string, opened: readonly string[]): string {
  const above = foldersUpFrom(folder).filter((candidate) => !holdsManyProjects(candidate));
  return (
    above.find(isRepository) ??
    above.findLast((candidate) => holdsAny(candidate, PROJECT_MARKS)) ??
    above.findLast((candidate) => opened.includes(candidate)) ??
    above.find((candidate) => /^(src|source)s?$/i.test(path.relative(candidate, folder).split(path.sep)[0] ?? '')) ??
    folder
  );
}

/** What the user has said about where the project is. */
export interface NamedFolders {
  /** The editor's workspace folder. */
  readonly workspace?: string;
  /** Those on the command line, then the current one. */
  readonly named?: readonly string[];
}

/** The folder whose files are one project with those of `folder`: what the index reads, and where a baseline goes. */
export function rootOf(folder: string, { workspace, named = [] }: NamedFolders): string {
  const above = foldersUpFrom(folder).filter((candidate) => !holdsManyProjects(candidate));
  const repository = above.find(isRepository);
  const withSettings = above.filter((candidate) => holdsAny(candidate, [SETTINGS_FILE]));
  return (
    // Settings files add up, so an inner one starts no new project. Another repository does.
    withSettings.findLast((candidate) => repository === undefined || isWithin(repository, candidate)) ??
    withSettings[0] ??
    above.find((candidate) => candidate === workspace) ??
    repository ??
    named.find((candidate) => above.includes(candidate)) ??
    projectRoot(folder, [])
  );
}

export function isRepository(folder: string): boolean {
  return holdsAny(folder, REPOSITORY_MARKS);
}

/** The home folder, the temporary folder, /usr and all above them are no project, whatever lies in them. */
export function holdsManyProjects(folder: string): boolean {
  return [homeFolder(), os.tmpdir(), path.resolve('/usr')].some((wide) => wide !== undefined && isWithin(folder, wide));
}

function holdsAny(folder: string, names: readonly string[]): boolean {
  return names.some((name) => statOf(path.join(folder, name)));
}
