// The findings that a team has accepted for now. A file answers to the nearest baseline above it.
import path from 'node:path';
import { isFile, isFolder, MAX_DATABASE_BYTES, readText, realPath } from '../project/files.js';
import { memoize } from '../project/memo.js';
import { foldersUpFrom, isWithin } from '../project/paths.js';
import { type Entries, entryName, parseBaseline } from './format.js';
import { type Identified, matchFindings } from './match.js';

export const BASELINE_FILE = '.strfit-baseline.json';

export class Baseline {
  readonly folder: string;
  /** The entries of files that are gone. They follow their functions, so that a file can be renamed. */
  private orphans: readonly Identified[] | undefined;

  constructor(
    readonly file: string,
    readonly entries: Entries = new Map(),
    /** Why it could not be read, as a whole message. It then has no entries. */
    readonly problem?: string,
  ) {
    this.folder = path.dirname(file);
  }

  nameOf(file: string): string {
    const [top, real] = [realPath(this.folder), realPath(file)];
    return entryName(isWithin(top, real) ? path.relative(top, real) : path.relative(this.folder, file));
  }

  isGone(name: string): boolean {
    // Git may have checked a name out in either form of Unicode.
    return ![name, name.normalize('NFD')].some((form) => isFile(path.join(this.folder, form)));
  }

  /** The entry for each of a file's findings that has one, leaving aside those that other files have `taken`. */
  match<Found extends Identified>(
    file: string,
    found: readonly Found[],
    taken: ReadonlySet<Identified> = new Set(),
  ): Map<Found, Identified> {
    const own = matchFindings(found, this.entries.get(this.nameOf(file)) ?? []);
    const others = found.filter((finding) => !own.has(finding));
    if (others.length === 0) return own;
    this.orphans ??= [...this.entries].flatMap(([name, list]) => (this.isGone(name) ? list : []));
    const free = this.orphans.filter((entry) => !taken.has(entry));
    return new Map([...own, ...matchFindings(others, free)]);
  }
}

/** It reads each baseline once. When one of the `placesFor` a file changes, make a new one. */
export class Baselines {
  private readonly at = memoize(readBaseline);

  nearest(file: string): Baseline | undefined {
    for (const place of placesFor(file)) {
      const baseline = this.at(place);
      if (baseline) return baseline;
    }
    return undefined;
  }

  /** A file's findings without those that its baseline records. */
  unrecorded<Found extends Identified>(file: string, found: readonly Found[]): Found[] {
    const recorded = found.length > 0 ? this.nearest(file)?.match(file, found) : undefined;
    return found.filter((finding) => !recorded?.has(finding));
  }
}

/** Where a file's baseline may lie, in order. A link that leads out of the project still belongs to it. */
export function placesFor(file: string): string[] {
  const folders = [realPath(file), file].flatMap((name) => foldersUpFrom(path.dirname(name)));
  return [...new Set(folders)].map((folder) => path.join(folder, BASELINE_FILE));
}

function readBaseline(file: string): Baseline | undefined {
  const read = isFolder(file) ? { problem: 'it is a folder' } : readText(file, MAX_DATABASE_BYTES);
  if (!read) return undefined;
  if ('problem' in read) return new Baseline(file, undefined, `${file}: cannot read the baseline: ${read.problem}`);
  const parsed = parseBaseline(read.text);
  if (!('cause' in parsed)) return new Baseline(file, parsed);
  const remedy = parsed.isFromLaterVersion ? 'Upgrade strfit' : 'Mend it, or delete it and run --write-baseline';
  return new Baseline(file, undefined, `${file}:${parsed.line}: cannot read the baseline: ${parsed.cause}. ${remedy}.`);
}
