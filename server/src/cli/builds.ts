import type { Summary } from '../service/results.js';
import type { FileResult, PlacedDiagnostic } from './results.js';

/** One result for a file that was checked under each of its builds. The counts are those of the first. */
export function mergeBuilds(first: FileResult, others: readonly FileResult[]): FileResult {
  if (others.length === 0) return first;
  const all = [first, ...others];
  const keyOf = ({ line, column, code }: PlacedDiagnostic) => `${line}:${column} ${code}`;
  const isInAll = (one: PlacedDiagnostic) => all.every((each) => each.diagnostics.map(keyOf).includes(keyOf(one)));
  const diagnostics = distinct(
    all.flatMap((each) => each.diagnostics),
    keyOf,
  )
    // A comment that silences something in any build is in use.
    .filter((each) => each.code !== 'unused-ignore' || isInAll(each))
    .sort((a, b) => a.line - b.line || a.column - b.column);
  const summary = first.summary && others.flatMap((each) => each.summary ?? []).reduce(withGapsOf, first.summary);
  return { ...first, diagnostics, summary };
}

function withGapsOf(summary: Summary, other: Summary): Summary {
  const both = <T>(list: (each: Summary) => readonly T[]) =>
    distinct([...list(summary), ...list(other)], (item) => JSON.stringify(item));
  return {
    ...summary,
    missingHeaders: both((each) => each.missingHeaders),
    skippedFunctions: both((each) => each.skippedFunctions),
    reducedEffort: both((each) => each.reducedEffort),
    problems: both((each) => each.problems),
    inactiveCode: other.inactiveCode.lines < summary.inactiveCode.lines ? other.inactiveCode : summary.inactiveCode,
    internalFaults: summary.internalFaults + other.internalFaults,
  };
}

/** The first with each key. */
function distinct<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  const byKey = new Map<string, T>();
  for (const item of items) if (!byKey.has(keyOf(item))) byKey.set(keyOf(item), item);
  return [...byKey.values()];
}
