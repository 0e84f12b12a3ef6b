import type { Summary } from './results.js';

export function addSummaries(summaries: readonly Summary[]): Summary {
  const total = (count: (summary: Summary) => number) => summaries.reduce((sum, summary) => sum + count(summary), 0);
  return {
    files: total((summary) => summary.files),
    functions: total((summary) => summary.functions),
    calls: total((summary) => summary.calls),
    callsProvenToFit: total((summary) => summary.callsProvenToFit),
    missingHeaders: [...new Set(summaries.flatMap((summary) => summary.missingHeaders))],
    skippedFunctions: summaries.flatMap((summary) => summary.skippedFunctions),
    reducedEffort: summaries.flatMap((summary) => summary.reducedEffort),
    problems: summaries.flatMap((summary) => summary.problems),
    internalFaults: total((summary) => summary.internalFaults),
  };
}
