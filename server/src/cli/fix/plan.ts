// `--fix` and `--diff`: the files as they would be with every fix that holds. Nothing is written until all is known.
import fs from 'node:fs';
import { matchFindings } from '../../baseline/match.js';
import { applyCheckedFixes, type Verdict } from '../../fixes/checked-fixes.js';
import type { TextEdit } from '../../preprocess/piece-text.js';
import { decode } from '../../project/encoding.js';
import { realPath } from '../../project/files.js';
import { SourceText } from '../../service/source-text.js';
import { replaceFiles } from '../replace-files.js';
import { type CheckAgain, type FileResult, type PlacedDiagnostic, pathOf, type Tallies } from '../results.js';
import { BadInput } from '../terminal.js';
import { withText } from './encode.js';
import { type Change, patchOf } from './patch.js';

export interface FixPlan {
  readonly tally: Omit<NonNullable<Tallies['fixes']>, 'isWritten'>;
  /** What a check of the fixed files gives. */
  readonly after: { readonly results: readonly FileResult[]; readonly hidden: ReadonlySet<PlacedDiagnostic> };
  patch(): Buffer;
  write(): void;
}

interface FileVerdict extends Verdict {
  readonly result: FileResult;
  readonly hidden: readonly PlacedDiagnostic[];
}

export async function planFixes(
  results: readonly FileResult[],
  hidden: ReadonlySet<PlacedDiagnostic>,
  check: CheckAgain,
): Promise<FixPlan> {
  const originals = new Map(
    results.filter(({ summary }) => summary).map((result) => [result.name, new Original(result, hidden)]),
  );
  const originalsOf = (names: Iterable<string>) => [...names].flatMap((name) => originals.get(name) ?? []);
  const before = new Map([...originals].map(([name, original]) => [name, original.verdictOn(original.result)]));

  const { texts, verdicts, applied, refused } = await applyCheckedFixes(before, async (names, trial) => {
    const standIns = new Map(originalsOf(trial.keys()).map((one) => [realPath(one.path), one.standIn(trial)]));
    const again = await check(originalsOf(names), standIns);
    return new Map(
      again.flatMap((result) => {
        const verdict = result.summary && originals.get(result.name)?.verdictOn(result, trial.get(result.name));
        return verdict ? [[result.name, verdict] as const] : [];
      }),
    );
  });

  const changed = [...originals.values()].filter(({ name }) => texts.has(name));
  const changes = changed.map((original) => original.changeTo(original.standIn(texts).text));
  return {
    tally: { applied, files: changed.map(({ name }) => name), refused },
    after: {
      results: results.map((result) => verdicts.get(result.name)?.result ?? result),
      hidden: new Set([...verdicts.values()].flatMap((verdict) => verdict.hidden)),
    },
    patch: () => patchOf(changes),
    write() {
      for (const original of changed) original.ensureUnchanged();
      replaceFiles(new Map(changes.map(({ file, after }) => [file, after])));
    },
  };
}

/** A file as the first check found it. */
class Original {
  readonly name: string;
  readonly path: string;
  /** Left empty where there is no finding, and so nothing to fix. */
  private readonly bytes: Buffer;
  private readonly decoded: ReturnType<typeof decode>;
  private readonly hidden: readonly PlacedDiagnostic[];

  constructor(
    readonly result: FileResult,
    hidden: ReadonlySet<PlacedDiagnostic>,
  ) {
    this.name = result.name;
    this.path = pathOf(result);
    this.bytes = result.diagnostics.length > 0 ? this.read() : Buffer.alloc(0);
    this.decoded = decode(this.bytes);
    this.hidden = result.diagnostics.filter((diagnostic) => hidden.has(diagnostic));
  }

  standIn(texts: ReadonlyMap<string, string>): ReturnType<typeof decode> {
    return { ...this.decoded, text: texts.get(this.name) ?? this.decoded.text };
  }

  verdictOn(result: FileResult, text = this.decoded.text): FileVerdict {
    const { diagnostics, summary } = result;
    const source = new SourceText(text);
    const hidden = matchFindings(diagnostics, this.hidden);
    return {
      result,
      text,
      hidden: [...hidden.keys()],
      findings: diagnostics.map((one) => ({ ...one, fix: preferredEdits(one, source), isHidden: hidden.has(one) })),
      unread: summary ? summary.skippedFunctions.length + summary.reducedEffort.length + summary.problems.length : 0,
    };
  }

  changeTo(text: string): Change {
    const after = withText(this.bytes, text);
    if (!after) throw new BadInput(`cannot fix ${this.name}: its encoding is damaged. No file was changed.`);
    return { file: this.path, before: this.bytes, after };
  }

  ensureUnchanged(): void {
    if (this.read().equals(this.bytes)) return;
    throw new BadInput(`cannot fix ${this.name}: it was edited while strfit ran. No file was changed.`);
  }

  private read(): Buffer {
    try {
      return fs.readFileSync(this.path);
    } catch (error) {
      throw new BadInput(`cannot fix ${this.name}: ${(error as Error).message}. No file was changed.`);
    }
  }
}

/** None if the fix reaches into a header: the files that include it may not be in this run. */
function preferredEdits({ file, fixes }: PlacedDiagnostic, source: SourceText): TextEdit[] | undefined {
  const offsetAt = (line: number, column: number) => source.offsetAt({ line: line - 1, character: column - 1 });
  return fixes
    .find(({ isPreferred, edits }) => isPreferred && edits.every((edit) => edit.file === file))
    ?.edits.map(({ line, column, endLine, endColumn, text }) => ({
      start: offsetAt(line, column),
      end: offsetAt(endLine, endColumn),
      text,
    }));
}
