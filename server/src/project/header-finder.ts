// Finds a project's own headers where no flags say where they are. A wrong header is worse than none, since it
// gives wrong sizes, so a name that is ambiguous stays missing.
import path from 'node:path';
import type { FoundHeader } from '../preprocess/options.js';
import { entriesOf, isFile, isFolder } from './files.js';
import { remember } from './memo.js';
import { foldersUpFrom, isWithin, nearestTo, withSlashes } from './paths.js';
import { holdsManyProjects } from './roots.js';

const MAX_FOLDERS = 5000;
const HEADER_NAME = /\.(h|inc|inl|def)(\.(in|cmake))?$/i;
/** Every project has its own of these, most often generated, so one that belongs to a library will not do. */
const PRIVATE_NAME = /^(config|version)\.h$/;
const LIBRARY_FOLDER = /^(deps?|vendor|third[_-]?party|3rdparty|ext(ern(al)?)?|contrib|subprojects|tests?|examples?)$/i;

export class HeaderFinder {
  /** The project's headers by lower-case file name. Built at the first miss; both stand until `forget`. */
  private index: Map<string, string[]> | undefined;
  private readonly answers = new Map<string, FoundHeader | undefined>();

  constructor(
    private readonly root: string,
    private readonly presence: ReadonlyMap<string, boolean> = new Map(),
  ) {}

  /** What a build most likely passes, to be searched before the system's headers. */
  likelyPaths(folder: string): { quotePaths: string[]; includePaths: string[] } {
    const above = foldersUpFrom(folder).filter((other) => isWithin(this.root, other) && !holdsManyProjects(other));
    const includePaths = above.flatMap((other) => ['include', 'inc'].map((name) => path.join(other, name)));
    return { quotePaths: above, includePaths: includePaths.filter(isFolder) };
  }

  /** The nearest header whose path ends in the name. Case does not count, as on the system it may come from. */
  readonly find = (name: string, includer: string): FoundHeader | undefined => {
    const folder = path.dirname(path.resolve(includer));
    if (!isWithin(this.root, folder)) return undefined;
    return remember(this.answers, `${folder}\0${name}`, () => this.search(name, folder));
  };

  forget(): void {
    this.index = undefined;
    this.answers.clear();
  }

  private search(name: string, folder: string): FoundHeader | undefined {
    const index = (this.index ??= indexHeaders(this.root, this.presence));
    const tail = withSlashes(name).replace(/^(\.\.?\/)+/, '');
    const matches = (suffix: string) =>
      (index.get(path.posix.basename(suffix).toLowerCase()) ?? [])
        .filter((file) => withSlashes(file).toLowerCase().endsWith(`/${suffix.toLowerCase()}`))
        .filter((file) => !PRIVATE_NAME.test(tail) || !isInOtherLibrary(file, folder));
    const headers = matches(tail);
    // A template that is nearer than any header shows that the one meant has not been generated yet.
    const templates = [...matches(`${tail}.in`), ...matches(`${tail}.cmake`)];
    const generated = headers.filter((file) => /^(_?build|out|cmake-build)/.test(path.relative(this.root, file)));
    const candidates = templates.length > 0 && generated.length > 0 ? generated : [...headers, ...templates];
    const nearest = nearestTo(folder, candidates, (file) => file).filter((file) => headers.includes(file));
    return nearest.length === 1 && nearest[0] ? { path: nearest[0], system: false } : undefined;
  }
}

function isInOtherLibrary(file: string, folder: string): boolean {
  const steps = path.relative(folder, path.dirname(file)).split(path.sep);
  return steps.some((step) => LIBRARY_FOLDER.test(step));
}

/** Breadth first, so that the limit cuts off only the deepest folders. */
function indexHeaders(root: string, presence: ReadonlyMap<string, boolean>): Map<string, string[]> {
  const index = new Map<string, string[]>();
  const add = (file: string) => remember(index, path.basename(file).toLowerCase(), () => []).push(file);
  for (const [file, isPresent] of presence) if (isPresent && HEADER_NAME.test(file) && isWithin(root, file)) add(file);
  const folders = [root];
  const limit = holdsManyProjects(root) ? 1 : MAX_FOLDERS;
  for (const folder of folders) {
    for (const entry of entriesOf(folder) ?? []) {
      if (entry.isDirectory()) {
        const isHidden = entry.name.startsWith('.') || entry.name === 'node_modules';
        if (!isHidden && folders.length < limit) folders.push(path.join(folder, entry.name));
      } else if (HEADER_NAME.test(entry.name)) {
        const file = path.join(folder, entry.name);
        if (!presence.has(file) && (entry.isFile() || isFile(file))) add(file);
      }
    }
  }
  return index;
}
