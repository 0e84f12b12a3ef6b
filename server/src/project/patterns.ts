import path from 'node:path';
import ignore from 'ignore';
import { isWithin } from './paths.js';

/** Whether patterns leave a path out (true), take it back in with `!` (false), or say nothing of it. */
export type PathFilter = (file: string, isFolder: boolean) => boolean | undefined;

/** A filter from patterns in the syntax of `.gitignore` that start from a folder. */
export function pathFilter(folder: string, patterns: readonly string[]): PathFilter {
  const rules = ignore({ ignorecase: process.platform === 'win32', allowRelativePaths: true }).add([...patterns]);
  return (file, isFolder) => {
    if (file === folder || !isWithin(folder, file)) return undefined;
    const relative = path.relative(folder, file).split(path.sep).join('/');
    const { ignored, unignored } = rules.test(isFolder ? `${relative}/` : relative);
    return ignored || (unignored ? false : undefined);
  };
}

/** The last filter that speaks of the path decides. */
export function isLeftOut(filters: readonly PathFilter[], file: string, isFolder: boolean): boolean {
  return filters.reduce((verdict, filter) => filter(file, isFolder) ?? verdict, false);
}
