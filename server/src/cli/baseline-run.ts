// What one run makes of the baselines: which findings they hide, which entries are stale, and their next contents.
import path from 'node:path';
import { BASELINE_FILE, Baseline, type Baselines } from '../baseline/baseline.js';
import { printBaseline } from '../baseline/format.js';
import type { Identified } from '../baseline/match.js';
import { isCode, isSwitchedOn } from '../checks/codes.js';
import { isFolder, realPath } from '../project/files.js';
import { remember } from '../project/memo.js';
import { isWithin } from '../project/paths.js';
import type { Project } from '../project/project.js';
import { holdsManyProjects, rootOf } from '../project/roots.js';
import type { Input } from './inputs.js';
import { replaceFiles } from './replace-files.js';
import { type FileResult, type PlacedDiagnostic, pathOf, type Tallies } from './results.js';
import { BadInput, shortPath } from './terminal.js';

export class BaselineRun {
  private readonly inUse = new Set<Baseline>();
  private readonly pairs = new Map<PlacedDiagnostic, Identified>();
  private readonly taken = new Set<Identified>();
  /** The entries whose findings this run would have given, if they were still there. */
  private readonly lookedFor = new Set<Identified>();
  private readonly named: readonly string[];

  /** `named` holds the paths on the command line. */
  constructor(
    private readonly baselines: Baselines,
    inputs: readonly Input[],
    named: readonly string[],
    private readonly project: Project,
  ) {
    this.named = named.length > 0 ? named : [process.cwd()];
    for (const file of [...this.named.filter(isFolder).map(placeIn), ...inputs.map((input) => input.path)]) {
      const baseline = baselines.nearest(file);
      if (baseline?.problem) throw new BadInput(baseline.problem.replace(baseline.file, shortPath(baseline.file)));
      if (baseline) this.inUse.add(baseline);
    }
    for (const baseline of this.inUse) this.lookForGoneFiles(baseline);
  }

  /** To be called once for each file. */
  recordedIn(result: FileResult): PlacedDiagnostic[] {
    const file = pathOf(result);
    const baseline = this.baselines.nearest(file);
    if (!baseline) return [];
    const pairs = baseline.match(file, result.diagnostics, this.taken);
    for (const [diagnostic, entry] of pairs) {
      this.pairs.set(diagnostic, entry);
      this.taken.add(entry);
    }
    for (const entry of baseline.entries.get(baseline.nameOf(file)) ?? []) {
      if (this.wouldShow(entry, result)) this.lookedFor.add(entry);
    }
    return [...pairs.keys()];
  }

  tally(): Tallies['baseline'] {
    if (this.inUse.size === 0) return undefined;
    const stale = [...this.inUse].flatMap(({ folder, entries }) =>
      [...entries].flatMap(([name, list]) =>
        list
          .filter((entry) => this.lookedFor.has(entry) && !this.taken.has(entry))
          .map(({ code, identity }) => ({
            file: shortPath(path.join(folder, name)),
            function: identity.function,
            code,
          })),
      ),
    );
    return { known: this.pairs.size, stale };
  }

  /** Records the findings, after `recordedIn` has seen them. An entry that the run says nothing about stays. */
  write(results: readonly FileResult[]): Tallies['written'] {
    const fresh = new Map<string, Baseline>();
    const homeOf = (file: string) => {
      const root = this.rootFor(file);
      const nearest = this.baselines.nearest(file);
      // One that was left in the home folder must not gather every project below it.
      if (nearest && (!holdsManyProjects(nearest.folder) || nearest.folder === root)) return nearest;
      return remember(fresh, root, () => new Baseline(path.join(root, BASELINE_FILE)));
    };
    const next = new Map<Baseline, { entries: Map<string, Identified[]>; findings: number }>();
    const draftOf = (baseline: Baseline) =>
      remember(next, baseline, () => ({ entries: this.untouchedEntries(baseline), findings: 0 }));

    for (const folder of this.named.filter(isFolder)) {
      const isCovered = results.some((result) => isWithin(folder, pathOf(result)));
      // Its last file may have gone.
      if (!isCovered && this.baselines.nearest(placeIn(folder))) draftOf(homeOf(placeIn(folder)));
    }
    for (const result of results.filter(({ failure }) => failure === undefined)) {
      const baseline = homeOf(pathOf(result));
      const draft = draftOf(baseline);
      // An entry that still matches is kept as it is, which keeps the file's history quiet.
      const entries = result.diagnostics.map((diagnostic) => this.pairs.get(diagnostic) ?? diagnostic);
      remember(draft.entries, baseline.nameOf(pathOf(result)), () => []).push(...entries);
      draft.findings += entries.length;
    }
    replaceFiles(new Map([...next].map(([{ file }, { entries }]) => [file, Buffer.from(printBaseline(entries))])));
    return [...next].map(([{ file }, { findings }]) => ({ file: shortPath(file), findings }));
  }

  private untouchedEntries({ entries }: Baseline): Map<string, Identified[]> {
    const isUntouched = (entry: Identified) => !this.lookedFor.has(entry) && !this.taken.has(entry);
    return new Map([...entries].map(([name, list]) => [name, list.filter(isUntouched)]));
  }

  /** That of the folder that the user named, so that one run over a tree with submodules writes one baseline. */
  private rootFor(file: string): string {
    const folders = this.named.filter(isFolder);
    const start = folders.find((folder) => isWithin(folder, file)) ?? path.dirname(file);
    return realPath(rootOf(start, { named: [...folders, process.cwd()] }));
  }

  private lookForGoneFiles(baseline: Baseline): void {
    const named = this.named.map(realPath);
    for (const [name, list] of baseline.entries) {
      const isNamed = named.some((top) => isWithin(top, path.join(baseline.folder, name)));
      if (isNamed && baseline.isGone(name)) for (const entry of list) this.lookedFor.add(entry);
    }
  }

  private wouldShow({ code, identity }: Identified, result: FileResult): boolean {
    const { summary } = result;
    if (!summary || summary.internalFaults > 0 || !isCode(code)) return false;
    if (summary.skippedFunctions.some(({ name }) => name === identity.function)) return false;
    return isSwitchedOn(code, this.project.configure(pathOf(result)).configuration.severities);
  }
}

function placeIn(folder: string): string {
  return path.join(realPath(folder), BASELINE_FILE);
}
