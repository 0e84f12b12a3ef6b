// `--since`: which of today's findings a revision had too. Only files with findings are checked a second time.
import path from 'node:path';
import { isNoWorse, matchFindings } from '../../baseline/match.js';
import { isFile, isFolder, realPath } from '../../project/files.js';
import { foldersUpFrom, isWithin } from '../../project/paths.js';
import type { Input } from '../inputs.js';
import { type CheckAgain, type FileResult, type PlacedDiagnostic, pathOf } from '../results.js';
import { shortPath } from '../terminal.js';
import { Git } from './git.js';
import { Revision } from './revision.js';

export class Since {
  /** For messages. */
  readonly name: string;
  private readonly top: string;
  private readonly revision: Revision;

  /** `within` is any file or folder of the work tree. */
  constructor(revision: string, within: string) {
    const git = Git.around(foldersUpFrom(within).find(isFolder) ?? within).seenFrom(process.cwd());
    this.top = realPath(git.folder);
    this.revision = new Revision(git, revision);
    this.name = /^[0-9a-f]{40,}$/.test(revision) ? revision.slice(0, 12) : revision;
  }

  /** Where the comparison is blind. */
  remarksOn(results: readonly FileResult[]): string[] {
    const ignored = results.filter((result) => {
      const file = realOf(result);
      return result.diagnostics.length > 0 && this.existed(file) && this.revision.isIgnored(file);
    });
    return [
      ...this.revision.takenAsToday.map(
        (file) => `${shortPath(file)} has changed since ${this.name}; both sides are checked with it as it is now`,
      ),
      ...ignored.map(({ name }) => `Git ignores ${name}, so it is taken as unchanged since ${this.name}`),
    ];
  }

  /** The findings that the revision had, of those that are not hidden yet. */
  async alreadyThere(
    results: readonly FileResult[],
    hidden: ReadonlySet<PlacedDiagnostic>,
    check: CheckAgain,
  ): Promise<PlacedDiagnostic[]> {
    const { standIns } = this.revision;
    const shownOf = ({ diagnostics }: FileResult) => diagnostics.filter((diagnostic) => !hidden.has(diagnostic));
    const shown = results.flatMap(shownOf);
    const compared = results.filter((result) => shownOf(result).length > 0 && this.existed(realOf(result)));
    const then = byFile(standIns.size === 0 ? compared : await check(compared.map(inputOf), standIns));
    const now = byFile(results);
    const pairsIn = (file: string) => matchFindings(now.get(file) ?? [], then.get(file) ?? [], isNoWorse);
    const stayed = new Set([...then.keys()].flatMap((file) => [...pairsIn(file).keys()]));

    // A finding has moved if another file lost it, as when a file is renamed or split.
    const others = shown.filter((diagnostic) => !stayed.has(diagnostic));
    const sources = this.filesThatDefined(others);
    const fill = async (known: typeof now, files: readonly string[], texts: typeof standIns) => {
      const inputs = files.filter((file) => !known.has(file)).map((file) => ({ path: file, name: file }));
      for (const [file, diagnostics] of byFile(await check(inputs, texts))) known.set(file, diagnostics);
    };
    await fill(then, sources, standIns);
    await fill(
      now,
      sources.filter((file) => isFile(file) && then.get(file)?.length),
      new Map(),
    );
    const lost = sources.flatMap((file) => {
      const kept = new Set(pairsIn(file).values());
      return (then.get(file) ?? []).filter((diagnostic) => !kept.has(diagnostic));
    });
    const moved = matchFindings(others, lost, isNoWorse);
    return shown.filter((diagnostic) => stayed.has(diagnostic) || moved.has(diagnostic));
  }

  private existed(file: string): boolean {
    return isWithin(this.top, file) && !this.revision.added.has(file);
  }

  /** The changed files whose old text names a function of these findings, and is of the same kind as theirs. */
  private filesThatDefined(findings: readonly PlacedDiagnostic[]): string[] {
    return [...this.revision.standIns]
      .filter(([file, old]) =>
        findings.some(
          (one) => path.extname(one.file) === path.extname(file) && old?.text.includes(one.identity.function),
        ),
      )
      .map(([file]) => file);
  }
}

function byFile(results: readonly FileResult[]): Map<string, readonly PlacedDiagnostic[]> {
  return new Map(results.map((result) => [realOf(result), result.diagnostics]));
}

function realOf(result: FileResult): string {
  return realPath(pathOf(result));
}

function inputOf(result: FileResult): Input {
  return { path: pathOf(result), name: result.name };
}
