import type { Remark, Summary } from '../../service/results.js';
import type { Outcome } from '../results.js';
import { shortPath } from '../terminal.js';

export function jsonReport({ diagnostics, summary, remarks, failures }: Outcome) {
  return {
    version: 1,
    diagnostics: diagnostics.map(({ lineText, ...diagnostic }) => diagnostic),
    summary: { ...jsonSummary(summary), unreadable: failures, remarks },
  };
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
