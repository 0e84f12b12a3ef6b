// Paths for those who know the repository and not this machine: code hosts, and `git apply`.
import path from 'node:path';
import { realPath } from '../../project/files.js';
import { foldersUpFrom, isWithin } from '../../project/paths.js';
import { holdsManyProjects, isRepository } from '../../project/roots.js';

export class PublishedPaths {
  private knownBase: string | undefined;

  constructor(private readonly inputs: readonly string[]) {}

  /** The top of the current repository, or else the current folder, unless the files all lie elsewhere. */
  get base(): string {
    return (this.knownBase ??= baseFor(this.inputs));
  }

  /** From the base, with slashes and without links. Undefined for a file outside it, such as a system header. */
  within(file: string): string | undefined {
    return relativeTo(this.base, path.resolve(file));
  }

  /** The same, with `..` if need be. */
  of(file: string): string {
    return this.within(file) ?? path.relative(this.base, path.resolve(file)).replaceAll(path.sep, '/');
  }
}

function baseFor(inputs: readonly string[]): string {
  const here = repositoryOf(process.cwd()) ?? process.cwd();
  const files = inputs.map(realPath);
  const [first] = files;
  if (first === undefined || inputs.some((file) => relativeTo(here, file) !== undefined)) return here;
  const common = foldersUpFrom(path.dirname(first)).find((folder) => files.every((file) => isWithin(folder, file)));
  return common === undefined ? here : (repositoryOf(common) ?? common);
}

function relativeTo(base: string, file: string): string | undefined {
  const inside = [realPath(file), file].find((name) => isWithin(base, name));
  return inside && path.relative(base, inside).replaceAll(path.sep, '/');
}

function repositoryOf(folder: string): string | undefined {
  return foldersUpFrom(folder).find((above) => !holdsManyProjects(above) && isRepository(above));
}
