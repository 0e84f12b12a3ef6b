// Replaces users' files. All are written out beside their targets before any is renamed into place, so a read-only
// file or a full disk changes none, and no reader ever sees half of one.
import fs from 'node:fs';
import path from 'node:path';
import { realPath, statOf } from '../project/files.js';
import { BadInput, shortPath } from './terminal.js';

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
};

/** A link stays a link, and a file keeps its mode and, if the system allows, its owner. */
export function replaceFiles(contents: ReadonlyMap<string, Buffer>): void {
  const steps = [...contents].map(([file, bytes], index) => {
    const target = realPath(file);
    return { file, bytes, target, draft: path.join(path.dirname(target), `.strfit-${process.pid}-${index}.tmp`) };
  });
  try {
    for (const { file, bytes, target, draft } of steps) {
      explained(file, 'No file was changed.', () => writeDraft(draft, bytes, target));
    }
    steps.forEach(({ file, target, draft }, index) => {
      const outcome = index === 0 ? 'No file was changed.' : `The ${index} before it were changed.`;
      explained(file, outcome, () => fs.renameSync(draft, target));
    });
  } finally {
    for (const { draft } of steps) if (statOf(draft)) fs.rmSync(draft);
  }
}

function writeDraft(draft: string, bytes: Buffer, target: string): void {
  const old = statOf(target);
  // A rename would get past the mode, and so would root; but the mode says what the owner wants.
  if (old && (old.mode & 0o222) === 0) throw new Error('it is read-only');
  if (old) fs.accessSync(target, fs.constants.W_OK);
  const descriptor = fs.openSync(draft, 'wx', old && 0o600);
  try {
    fs.writeFileSync(descriptor, bytes);
    if (old) keepOwnerAndMode(descriptor, old);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function keepOwnerAndMode(descriptor: number, { uid, gid, mode }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, -1, gid);
    fs.fchownSync(descriptor, uid, -1);
  } catch {
    // Only root may give a file away. An editor that saves by renaming does no better.
  }
  fs.fchmodSync(descriptor, mode & 0o7777);
}

function explained(file: string, outcome: string, act: () => void): void {
  try {
    act();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new BadInput(`cannot write ${shortPath(file)}: ${CAUSES[code] ?? message}. ${outcome}`);
  }
}
