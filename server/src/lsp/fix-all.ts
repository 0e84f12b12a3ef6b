// `source.fixAll.strfit`: what `strfit check --fix` would do to one buffer, as edits.
import { diffLines } from 'diff';
import { applyCheckedFixes, type Verdict } from '../fixes/checked-fixes.js';
import { editBetween, type TextEdit } from '../preprocess/piece-text.js';
import type { Document } from '../service/document.js';
import type { IdentifiedDiagnostic } from '../service/results.js';
import type { FileSettings } from './workspace.js';

/** The fixes are tried on the document itself, which keeps its text but must have any check under way dropped. */
export async function editsThatFixAll(document: Document, settings: FileSettings): Promise<TextEdit[]> {
  const { path, source } = document;
  const original = source.text;
  const become = (text: string) => {
    for (const edit of editsBetween(source.text, text).reverse()) document.edit(edit);
  };
  const { texts } = await applyCheckedFixes(new Map([[path, verdictOn(document, settings)]]), (_, trial) => {
    try {
      become(trial.get(path) ?? original);
      return Promise.resolve(new Map([[path, verdictOn(document, settings)]]));
    } finally {
      become(original);
    }
  });
  return editsBetween(original, texts.get(path) ?? original);
}

function verdictOn(document: Document, settings: FileSettings): Verdict {
  const { diagnostics, summary } = document.check();
  const shown = new Set(settings.unrecorded(diagnostics));
  return {
    text: document.source.text,
    unread: summary.skippedFunctions.length + summary.problems.length,
    findings: diagnostics.map((diagnostic) => ({
      ...diagnostic,
      isHidden: !shown.has(diagnostic),
      fix: preferredFix(diagnostic, document),
    })),
  };
}

/** This may run on every save, so it leaves other files alone. */
function preferredFix(diagnostic: IdentifiedDiagnostic, document: Document): TextEdit[] | undefined {
  const edits = document.fixesOf(diagnostic).find(({ isPreferred }) => isPreferred)?.edits;
  if (!edits?.every(({ location }) => location.path === document.path)) return undefined;
  return edits.map(({ location: { start, end }, text }) => ({ start, end, text }));
}

/** In order, with offsets into `old`. They are small, so that the cursor and the other functions' analyses stay. */
function editsBetween(old: string, text: string): TextEdit[] {
  const hunks: TextEdit[] = [];
  let offset = 0;
  for (const { value, added, removed } of diffLines(old, text)) {
    const start = offset;
    if (!added) offset += value.length;
    if (!added && !removed) continue;
    const earlier = hunks.at(-1)?.end === start ? hunks.pop() : undefined;
    hunks.push({ start: earlier?.start ?? start, end: offset, text: (earlier?.text ?? '') + (added ? value : '') });
  }
  return hunks.map((hunk) => {
    const { start, end, text: changed } = editBetween(old.slice(hunk.start, hunk.end), hunk.text);
    return { start: hunk.start + start, end: hunk.start + end, text: changed };
  });
}
