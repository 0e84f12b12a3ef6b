import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** A container's user may have none. */
export function homeFolder(): string | undefined {
  try {
    return path.isAbsolute(os.homedir()) ? os.homedir() : undefined;
  } catch {
    return undefined;
  }
}

/** The folder, then each one above it. */
export function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/** Whether an absolute path is the folder or lies below it. */
export function isWithin(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative !== '..' && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

export function withSlashes(file: string): string {
  return file.replaceAll('\\', '/');
}

/** Resolves a path from a file that may have been written on Windows, whichever system reads it. */
export function resolveWritten(folder: string, written: string): string {
  const file = withSlashes(written);
  const start = /^[a-z]:\//i.test(file) ? path.sep : folder;
  if (!file.includes('..')) return path.resolve(start, file);
  return path.resolve(foldPath(path.isAbsolute(file) ? file : `${path.resolve(start)}/${file}`));
}

/** Takes `..` out of a path as the system does: from a linked folder it leads above the link's target. */
export function foldPath(file: string): string {
  const [first = '', ...rest] = file.split(/\/\.\.(?=\/|$)/);
  if (process.platform === 'win32' || !path.isAbsolute(file)) return path.normalize(file);
  return rest.reduce((folder, next) => path.join(linkTarget(folder), '..', next), path.resolve('/', first));
}

function linkTarget(folder: string): string {
  try {
    return fs.lstatSync(folder).isSymbolicLink() ? fs.realpathSync.native(folder) : folder;
  } catch {
    return folder;
  }
}

/**
 * The candidates nearest to a folder: those that share the most folders with it and, among them, the shallowest.
 * All that tie are given, in their order.
 */
export function nearestTo<T>(folder: string, candidates: Iterable<T>, pathOf: (candidate: T) => string): T[] {
  const parts = folder.split(path.sep);
  let nearest: T[] = [];
  let best = { shared: -1, depth: 0 };
  for (const candidate of candidates) {
    const others = pathOf(candidate).split(path.sep);
    let shared = 0;
    while (shared < parts.length && parts[shared] === others[shared]) shared++;
    const lead = shared - best.shared || best.depth - others.length;
    if (lead === 0) nearest.push(candidate);
    if (lead > 0) {
      nearest = [candidate];
      best = { shared, depth: others.length };
    }
  }
  return nearest;
}
