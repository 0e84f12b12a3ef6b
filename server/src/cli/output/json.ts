import type { Remark, Summary } from '../../service/results.js';
import type { Outcome, PlacedDiagnostic, Tallies } from '../results.js';
import { shortPath } from '../terminal.js';

export function jsonReport({ diagnostics, summary, remarks, failures, tallies }: Outcome) {
  return {
    version: 1,
    diagnostics: diagnostics.map(jsonDiagnostic),
    summary: { ...jsonSummary(summary), unreadable: failures, remarks, ...jsonTallies(tallies) },
  };
}

export function jsonDiagnostic({ lineText, identity, fixes, ...diagnostic }: PlacedDiagnostic) {
  return { ...diagnostic, fixes: fixes.map(({ title, edits }) => ({ title, edits })) };
}

export function jsonTallies({ baseline, since, fixes }: Tallies) {
  return { baseline, since, fixes: fixes && { applied: fixes.applied, files: fixes.files, refused: fixes.refused } };
}

export function jsonSummary(summary: Summary) {
  const named = <T extends Remark>({ path, ...rest }: T) => ({ file: shortPath(path), ...rest });
  return {
    ...summary,
    skippedFunctions: summary.skippedFunctions.map(named),
    reducedEffort: summary.reducedEffort.map(named),
    problems: summary.problems.map(named),
  };
}
