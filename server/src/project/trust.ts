// Which programs may run. Opening a repository must run none of its own, so a compiler's name in a database is
// only a wish: what runs is `cc`, `gcc` or `clang` from the user's PATH, or something the user has allowed.
import fs from 'node:fs';
import path from 'node:path';
import { isFile, realPath } from './files.js';
import { isWithin } from './paths.js';

const USUAL_COMPILERS = ['cc', 'gcc', 'clang'];

export class CompilerTrust {
  /** The user's PATH, without the entries that a project could fill. */
  readonly programFolders: readonly string[];
  private readonly projectFolders: readonly string[];

  /** `allowed` holds names to find on the PATH, and absolute paths. */
  constructor(
    private readonly allowed: readonly string[],
    projectFolders: readonly string[],
  ) {
    this.projectFolders = projectFolders.map(realPath);
    // npm and npx put each node_modules/.bin above the current folder on the PATH.
    this.programFolders = (process.env.PATH ?? '')
      .split(path.delimiter)
      .filter((folder) => path.isAbsolute(folder) && !/node_modules[\\/]\.bin/.test(folder))
      .filter((folder) => !this.isInProject(folder));
  }

  usualCompiler(): string | undefined {
    for (const name of USUAL_COMPILERS) {
      const found = this.onPath(name);
      if (found) return found;
    }
    return undefined;
  }

  allowedCompilers(): string[] {
    return this.allowed.flatMap((entry) => (path.isAbsolute(entry) ? entry : this.onPath(entry)) ?? []).filter(isFile);
  }

  /**
   * The trusted program that is the same file as the one wished for, if any. It is given by its trusted path,
   * because a compiler looks for its helpers beside the path that it was started by.
   */
  trustedFormOf(wish: string): string | undefined {
    const file = this.locate(wish);
    if (file === undefined) return undefined;
    const trusted = [...this.allowedCompilers(), ...USUAL_COMPILERS.flatMap((name) => this.onPath(name) ?? [])];
    // One file can be several compilers, told apart by name: ccache and clang both are.
    const isSame = (other: string) => realPath(other) === realPath(file) && !this.isInProject(path.dirname(file));
    return trusted.find((other) => other === file) ?? trusted.find((other) => isSame(other) && isAlias(file, other));
  }

  isAllowed(wish: string): boolean {
    return this.allowed.includes(wish);
  }

  /** Where a name or path leads, whether or not it may run. */
  locate(wish: string): string | undefined {
    if (!path.isAbsolute(wish)) return this.onPath(wish);
    return isFile(wish) ? wish : this.onPath(path.basename(wish));
  }

  private onPath(name: string): string | undefined {
    if (path.basename(name) !== name) return undefined;
    const file = process.platform === 'win32' ? name.replace(/(\.exe)?$/i, '.exe') : name;
    return this.programFolders
      .map((folder) => path.join(folder, file))
      .find((candidate) => isExecutable(candidate) && !this.isInProject(candidate));
  }

  private isInProject(file: string): boolean {
    const real = realPath(file);
    return this.projectFolders.some((folder) => isWithin(folder, real));
  }
}

/** Whether two links to one file start it as the same compiler. */
function isAlias(file: string, other: string): boolean {
  return path.basename(file) === path.basename(other) || /gcc|clang/.test(path.basename(realPath(file)));
}

function isExecutable(file: string): boolean {
  if (!isFile(file)) return false;
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
