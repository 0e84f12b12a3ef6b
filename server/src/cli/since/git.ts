// Git's plumbing only. Its porcelain, even `git diff`, may rewrite the index.
import { spawnSync } from 'node:child_process';
import { isWithin } from '../../project/paths.js';
import { holdsManyProjects } from '../../project/roots.js';
import { CompilerTrust } from '../../project/trust.js';
import { BadInput } from '../terminal.js';

/** A hook gets these for its own repository, and they would mislead Git in a submodule. */
const REPOSITORY_VARIABLE = /^GIT_(DIR|WORK_TREE|INDEX_FILE|PREFIX|COMMON_DIR)$/;

export class Git {
  constructor(
    private readonly program: string,
    readonly folder: string,
  ) {}

  /** In the work tree that holds the folder. */
  static around(folder: string): Git {
    // As with compilers, no program that the project itself holds may run.
    const program = new CompilerTrust([], holdsManyProjects(folder) ? [] : [folder]).locate('git');
    if (program === undefined) throw new BadInput("--since needs Git, and there is no 'git' on the PATH");
    const { status, stdout, stderr } = new Git(program, folder).spawn(['rev-parse', '--show-toplevel']);
    if (status === 0) return new Git(program, stdout.toString().replace(/\n$/, ''));
    const isOutside = /not a git repository|must be run in a work tree/.test(stderr.toString());
    const cause = isOutside ? `${folder} is not in one` : `Git says: ${oneLine(stderr)}`;
    throw new BadInput(`--since needs a Git work tree, and ${cause}`);
  }

  /** A revision that is typed in a superproject is one of its own, even for a path in a submodule. */
  seenFrom(folder: string): Git {
    if (isWithin(this.folder, folder)) return this;
    const outer = this.run(['rev-parse', '--show-superproject-working-tree']).toString().replace(/\n$/, '');
    const git = outer === '' ? undefined : this.in(outer).seenFrom(folder);
    return git && isWithin(git.folder, folder) ? git : this;
  }

  in(folder: string): Git {
    return new Git(this.program, folder);
  }

  /** Undefined if the name stands for no commit or tree here. */
  treeOf(revision: string): string | undefined {
    const resolve = (name: string) => {
      const { status, stdout } = this.spawn(['rev-parse', '--verify', '--quiet', '--end-of-options', name]);
      return status === 0 ? /^[0-9a-f]+$/.exec(stdout.toString().trim())?.[0] : undefined;
    };
    // In two steps, since `:/text` would take the suffix for part of the text.
    const object = resolve(revision);
    return object && resolve(`${object}^{tree}`);
  }

  isShallow(): boolean {
    return this.run(['rev-parse', '--is-shallow-repository']).toString().trim() === 'true';
  }

  /** The output of a command that takes `-z`. */
  list(command: string, ...args: string[]): string[] {
    return this.run([command, '-z', ...args])
      .toString()
      .split('\0')
      .slice(0, -1);
  }

  blobs(ids: readonly string[]): Buffer[] {
    if (ids.length === 0) return [];
    const output = this.run(['cat-file', '--batch'], `${ids.join('\n')}\n`);
    let offset = 0;
    return ids.map((id) => {
      const start = output.indexOf('\n', offset) + 1;
      const size = / blob (\d+)\n$/.exec(output.toString('latin1', offset, start))?.[1];
      if (size === undefined) throw new BadInput(`--since: the repository in ${this.folder} lacks the object ${id}`);
      offset = start + Number(size) + 1;
      return output.subarray(start, offset - 1);
    });
  }

  private run(args: readonly string[], input?: string): Buffer {
    const { status, stdout, stderr } = this.spawn(args, input);
    if (status !== 0) throw new BadInput(`--since: 'git ${args[0]}' failed in ${this.folder}: ${oneLine(stderr)}`);
    return stdout;
  }

  private spawn(args: readonly string[], input?: string) {
    const inherited = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLE.test(name));
    const result = spawnSync(this.program, ['-c', 'core.fsmonitor=', ...args], {
      cwd: this.folder,
      env: { ...Object.fromEntries(inherited), GIT_OPTIONAL_LOCKS: '0', LC_ALL: 'C' },
      input,
      maxBuffer: Infinity,
    });
    if (result.error && result.status === null) throw new BadInput(`--since: cannot run Git: ${result.error.message}`);
    return result;
  }
}

function oneLine(message: Buffer): string {
  return message.toString().trim().replace(/\s+/g, ' ');
}
