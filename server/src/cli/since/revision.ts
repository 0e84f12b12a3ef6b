// A revision, as the difference from the work tree. Its files are checked where today's lie, so absolute paths in a
// compilation database still hold, and generated headers, which no revision has, are still found.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { FileText } from '../../preprocess/options.js';
import { COMMANDS_FILE, FLAGS_FILE } from '../../project/database.js';
import { decode, looksBinary } from '../../project/encoding.js';
import { MAX_SOURCE_BYTES, realPath, statOf } from '../../project/files.js';
import { foldersUpFrom } from '../../project/paths.js';
import { SETTINGS_FILE } from '../../project/settings.js';
import { BadInput, shortPath } from '../terminal.js';
import type { Git } from './git.js';

const MODES = { absent: '000000', link: '120000', submodule: '160000' };
const SETUP_FILES = [SETTINGS_FILE, COMMANDS_FILE, FLAGS_FILE];

/** All paths are real ones. */
export class Revision {
  /** What to read in place of the disk. */
  readonly standIns = new Map<string, FileText | undefined>();
  /** Files that the revision did not have, though some stay in sight for its `#include` lines. */
  readonly added = new Set<string>();
  /** Changes that cannot be undone by standing in for a text. */
  readonly takenAsToday: string[] = [];
  /** Its files and submodules. */
  private readonly tracked = new Set<string>();

  constructor(git: Git, name: string) {
    const tree = git.treeOf(name);
    if (tree === undefined) throw new BadInput(`--since: ${missing(git, `'${name}'`)}`);
    this.compare(git, tree);
  }

  /** Whether Git has no word on the file, which is then taken as unchanged. */
  isIgnored(file: string): boolean {
    return !this.added.has(file) && !foldersUpFrom(file).some((name) => this.tracked.has(name));
  }

  private compare(git: Git, tree: string): void {
    const top = realPath(git.folder);
    const names = git.list('ls-tree', '-r', '--name-only', tree);
    for (const name of names) this.tracked.add(path.join(top, name));
    this.addUntracked(git, new Set(names.map((name) => path.basename(name))));
    const fields = git.list(
      'diff-index',
      '--raw',
      '--no-abbrev',
      '--no-renames',
      '--ignore-submodules=none',
      tree,
      '--',
    );
    const changed = new Map<string, string>();
    for (let index = 0; index < fields.length; index += 2) {
      const [then, now, id = ''] = (fields[index] ?? '').slice(1).split(' ');
      const file = path.join(top, fields[index + 1] ?? '');
      if (now === MODES.submodule) this.compareSubmodule(git.in(file), then === MODES.submodule ? id : undefined);
      else if (then === MODES.absent) this.add(file, true);
      else if (then === MODES.submodule) this.takenAsToday.push(file);
      else if (then === MODES.link || now === MODES.link) this.compareLink(file, id);
      else if (mayHaveChanged(file, id)) changed.set(file, id);
    }
    const blobs = git.blobs([...changed.values()]);
    [...changed.keys()].forEach((file, index) => this.restore(file, blobs[index] ?? Buffer.alloc(0)));
  }

  /** An untracked header may have been generated, so it stays, unless it could shadow one that the revision has. */
  private addUntracked(git: Git, knownNames: ReadonlySet<string>): void {
    for (const name of git.list('ls-files', '--others', '--exclude-standard')) {
      const file = path.join(realPath(git.folder), name);
      // Git lists a repository within this one as a folder.
      if (name.endsWith('/')) this.addRepository(git.in(file));
      else this.add(file, name.endsWith('.c') || knownNames.has(path.basename(name)));
    }
  }

  private compareSubmodule(git: Git, commit: string | undefined): void {
    if (!statOf(path.join(git.folder, '.git'))) return;
    if (commit === undefined) return this.addRepository(git);
    const tree = git.treeOf(commit);
    if (tree === undefined) {
      throw new BadInput(`--since: in the submodule ${shortPath(git.folder)}, ${missing(git, commit)}`);
    }
    this.compare(git, tree);
  }

  /** Its headers stay: a dependency that the build fetches was there for the revision too. */
  private addRepository(git: Git): void {
    for (const name of git.list('ls-files', '--cached', '--others', '--exclude-standard')) {
      this.add(path.join(realPath(git.folder), name), false);
    }
  }

  private add(file: string, isOutOfSight: boolean): void {
    this.added.add(file);
    if (isOutOfSight) this.standIns.set(file, undefined);
  }

  private compareLink(file: string, id: string): void {
    const isLink = fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
    if (!isLink || !hasId(fs.readlinkSync(file, 'buffer'), id)) this.takenAsToday.push(file);
  }

  private restore(file: string, blob: Buffer): void {
    this.added.delete(file);
    const text = blob.length <= MAX_SOURCE_BYTES ? decode(blob) : undefined;
    this.standIns.set(file, text && !looksBinary(text.text) ? text : undefined);
    if (SETUP_FILES.includes(path.basename(file))) this.takenAsToday.push(file);
  }
}

function missing(git: Git, revision: string): string {
  return git.isShallow()
    ? `this shallow clone does not have the revision ${revision}; 'git fetch --unshallow' brings the rest`
    : `Git knows no revision ${revision}`;
}

/** Git lists every file whose time has changed, as all have in a copied tree. */
function mayHaveChanged(file: string, id: string): boolean {
  try {
    const stats = fs.statSync(file);
    return !stats.isFile() || (stats.size <= MAX_SOURCE_BYTES && !hasId(fs.readFileSync(file), id));
  } catch {
    return true;
  }
}

function hasId(bytes: Buffer, id: string): boolean {
  const hash = createHash(id.length === 40 ? 'sha1' : 'sha256');
  return hash.update(`blob ${bytes.length}\0`).update(bytes).digest('hex') === id;
}
