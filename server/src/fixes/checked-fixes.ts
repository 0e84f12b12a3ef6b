// Applies as many preferred fixes as hold. A fix holds if, when the fixed text is checked again, its finding is gone,
// no new one has come, and no more code goes unread.
//
// Each round tries one fix from each function, all at once, and halves the batch if that fails. Every fix that is
// kept leaves fewer findings, so the rounds end. A trial checks only the files that it edits; all files are checked at
// the end, and if one has suffered from another's fix, the search starts again and checks that one in every trial.
import { type Identified, isNoWorse, matchFindings } from '../baseline/match.js';
import type { Severity } from '../checks/codes.js';
import type { TextEdit } from '../preprocess/piece-text.js';
import { applyEdits, overlap } from './edits.js';

export interface FixableFinding extends Identified {
  readonly severity: Severity;
  /** The edits of its preferred fix, in its own file. */
  readonly fix: readonly TextEdit[] | undefined;
  /** As by a baseline. It is not fixed, and no fix may bring it to light. */
  readonly isHidden: boolean;
}

export interface Verdict {
  readonly text: string;
  readonly findings: readonly FixableFinding[];
  /** How many functions or other parts were not read in full. */
  readonly unread: number;
}

/** Checks the files as if `texts` were on the disk. A file that cannot be checked has no verdict. */
export type Recheck<V extends Verdict> = (
  files: readonly string[],
  texts: ReadonlyMap<string, string>,
) => Promise<ReadonlyMap<string, V>>;

export interface Fixed<V extends Verdict> {
  /** Of the files that changed. */
  readonly texts: ReadonlyMap<string, string>;
  /** Of all files, after the fixes. */
  readonly verdicts: ReadonlyMap<string, V>;
  readonly applied: number;
  /** The fixes that are still on offer, and did not hold. */
  readonly refused: number;
}

interface Candidate {
  readonly file: string;
  readonly finding: FixableFinding;
  readonly edits: readonly TextEdit[];
}

export async function applyCheckedFixes<V extends Verdict>(
  before: ReadonlyMap<string, V>,
  recheck: Recheck<V>,
): Promise<Fixed<V>> {
  const files = [...before.keys()];
  const watched = new Set<string>();
  for (;;) {
    const search = new Search(new Map(before), watched, recheck);
    const fixed = await search.run();
    if (fixed.applied === 0 || files.every((file) => files.length === 1 || watched.has(file))) return fixed;
    const verdicts = await recheck(files, fixed.texts);
    const harmed = files.filter((file) => !watched.has(file) && !holds(fixed.verdicts.get(file), verdicts.get(file)));
    if (harmed.length === 0) return { ...fixed, verdicts };
    for (const file of harmed) watched.add(file);
  }
}

class Search<V extends Verdict> {
  private texts = new Map<string, string>();
  private applied = 0;
  private readonly refused = new Set<string>();

  constructor(
    private readonly verdicts: Map<string, V>,
    private readonly watched: ReadonlySet<string>,
    private readonly recheck: Recheck<V>,
  ) {}

  async run(): Promise<Fixed<V>> {
    // A fix that was refused may hold after another. Leaving it would give a second run something to do.
    let appliedBefore: number;
    do {
      appliedBefore = this.applied;
      this.refused.clear();
      for (let batch = this.nextBatch(); batch.length > 0; batch = this.nextBatch()) await this.round(batch);
    } while (this.refused.size > 0 && this.applied > appliedBefore);
    const { texts, verdicts, applied } = this;
    return { texts, verdicts, applied, refused: this.refused.size };
  }

  /** One fix for each function, since the first often changes what the second should be. */
  private nextBatch(): Candidate[] {
    return [...this.verdicts].flatMap(([file, { findings }]) => {
      const chosen: Candidate[] = [];
      for (const finding of findings) {
        if (!finding.fix || finding.isHidden) continue;
        const candidate = { file, finding, edits: finding.fix };
        const clashes = (other: Candidate) =>
          other.finding.identity.function === finding.identity.function || overlap(other.edits, candidate.edits);
        if (!this.refused.has(nameOf(candidate)) && !chosen.some(clashes)) chosen.push(candidate);
      }
      return chosen;
    });
  }

  private async round(candidates: readonly Candidate[]): Promise<void> {
    const before = new Map(this.verdicts);
    let kept: readonly Candidate[] = [];
    const attempt = async (batch: readonly Candidate[]): Promise<void> => {
      const trial = [...kept, ...batch];
      const fixesIn = (file: string) => trial.filter((candidate) => candidate.file === file);
      const texts = new Map(this.texts);
      for (const { file } of batch) {
        const edits = fixesIn(file).flatMap((candidate) => candidate.edits);
        texts.set(file, applyEdits(before.get(file)?.text ?? '', edits));
      }
      const files = [...new Set([...batch.map(({ file }) => file), ...this.watched])];
      const after = await this.recheck(files, texts);
      const failed = files.filter((file) => !holds(before.get(file), after.get(file), fixesIn(file)));
      if (failed.length === 0) {
        [kept, this.texts] = [trial, texts];
        for (const [file, verdict] of after) this.verdicts.set(file, verdict);
      } else if (batch.length > 1) {
        for (const part of split(batch, failed)) await attempt(part);
      } else {
        for (const candidate of batch) this.refused.add(nameOf(candidate));
      }
    };
    await attempt(candidates);
    this.applied += kept.length;
  }
}

function holds(before: Verdict | undefined, after: Verdict | undefined, fixes: readonly Candidate[] = []): boolean {
  if (!before || !after || after.unread > before.unread) return false;
  const targets = fixes.map(({ finding }) => finding);
  const others = before.findings.filter((finding) => !targets.includes(finding));
  const pairs = matchFindings(after.findings, others, isNoWorse);
  // Another finding on a statement that was fixed can no longer be known by the statement's text.
  const paired = new Set(pairs.values());
  const onFixed = others.filter((one) => !paired.has(one) && !one.isHidden && targets.some(sharesStatementWith(one)));
  const strangers = after.findings.filter((finding) => !pairs.has(finding));
  const byFunction = (one: FixableFinding) => ({ ...one, identity: { ...one.identity, statement: '' } });
  const explained = matchFindings(strangers.map(byFunction), onFixed.map(byFunction), isNoWorse);
  return explained.size === strangers.length;
}

function sharesStatementWith({ identity: a }: Identified): (other: Identified) => boolean {
  return ({ identity: b }) => a.function === b.function && a.statement === b.statement;
}

/** The fixes in the files that passed and those in the others, or else two halves. */
function split(batch: readonly Candidate[], failed: readonly string[]): (readonly Candidate[])[] {
  const parts = [false, true].map((hasFailed) => batch.filter(({ file }) => failed.includes(file) === hasFailed));
  const middle = batch.length >> 1;
  return parts.every((part) => part.length > 0) ? parts : [batch.slice(0, middle), batch.slice(middle)];
}

/** The same in every round, though offsets move. */
function nameOf({ file, finding: { code, identity }, edits }: Candidate): string {
  return JSON.stringify([file, code, identity, edits.map(({ text }) => text)]);
}
