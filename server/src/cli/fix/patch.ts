import { formatPatch, structuredPatch } from 'diff';
import { PublishedPaths } from '../output/published-paths.js';

export interface Change {
  readonly file: string;
  readonly before: Buffer;
  readonly after: Buffer;
}

/** A patch for `git apply` or `patch -p1`. It is of the bytes, so it fits a file in any encoding. */
export function patchOf(changes: readonly Change[]): Buffer {
  const paths = new PublishedPaths(changes.map(({ file }) => file));
  const patches = changes.map(({ file, before, after }) => {
    const name = paths.of(file);
    const [from, to] = [before.toString('latin1'), after.toString('latin1')];
    const patch = structuredPatch(`a/${name}`, `b/${name}`, from, to, undefined, undefined, { context: 3 });
    return formatPatch({ ...patch, isGit: true });
  });
  return Buffer.from(patches.join(''), 'latin1');
}
