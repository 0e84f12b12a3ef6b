import type { FunctionDefinition } from '../parse/unit.js';
import { addInactiveCode } from '../preprocess/inactive-code.js';
import type { Problem } from '../preprocess/remarks.js';
import type { Gap } from '../program/resolver.js';
import type { Analysis } from './function-results.js';
import type { FileVersion } from './check-file.js';
import { locateName, locateToken } from './placement.js';
import { printable } from './printable.js';
import type { FunctionRemark, Remark, Summary, WriteCounts } from './results.js';

type Gaps = ReadonlyMap<FunctionDefinition, { readonly gaps: readonly Gap[] }>;

/** `results` holds the functions that a check could apply to. */
export function summarise(
  results: ReadonlyMap<FunctionDefinition, Analysis>,
  gaps: Gaps,
  version: FileVersion,
): Summary {
  const { path, source, file, unit } = version;
  const remark = (definition: FunctionDefinition, reason: string): FunctionRemark => {
    const line = source.lineAt(locateName(definition).start) + 1;
    return { path, line, name: printable(definition.name), reason: printable(reason) };
  };
  const skippedFunctions: FunctionRemark[] = [];
  const reducedEffort: FunctionRemark[] = [];
  const writes: WriteCounts[] = [];
  let internalFaults = 0;
  for (const [definition, analysis] of results) {
    if (analysis.kind === 'skipped') {
      skippedFunctions.push(remark(definition, analysis.reason));
      if (analysis.isFault) internalFaults++;
      continue;
    }
    writes.push(analysis.writes);
    const { effort } = analysis.facts;
    if (effort === 'abandoned') skippedFunctions.push(remark(definition, 'it is past the limit on analysis steps'));
    if (effort === 'reduced') reducedEffort.push(remark(definition, 'a limit on analysis steps was reached'));
  }
  return {
    files: 1,
    functions: unit.functions.length,
    ...addWrites(writes),
    internalFaults,
    missingHeaders: [...new Set(file.missingHeaders().map(({ name }) => printable(name)))],
    skippedFunctions,
    reducedEffort,
    problems: [
      ...file.problems().map((problem) => remarkOn(problem, version)),
      ...damagedDeclarations(version),
      ...gapRemarks(gaps, version),
    ],
    inactiveCode: file.inactiveCode(),
  };
}

/** For a file that a fault inside strfit kept from being checked at all. */
export function faultSummary(path: string, fault: string): Summary {
  const problems: Remark[] = [{ path, line: 1, reason: printable(fault), isLimit: true }];
  return { ...addSummaries([]), files: 1, problems, internalFaults: 1 };
}

export function addSummaries(summaries: readonly Summary[]): Summary {
  const total = (count: (summary: Summary) => number) => summaries.reduce((sum, summary) => sum + count(summary), 0);
  return {
    files: total((summary) => summary.files),
    functions: total((summary) => summary.functions),
    ...addWrites(summaries),
    missingHeaders: [...new Set(summaries.flatMap((summary) => summary.missingHeaders))],
    skippedFunctions: summaries.flatMap((summary) => summary.skippedFunctions),
    reducedEffort: summaries.flatMap((summary) => summary.reducedEffort),
    problems: withSharedOnce(summaries.flatMap((summary) => summary.problems)),
    inactiveCode: addInactiveCode(summaries.map((summary) => summary.inactiveCode)),
    internalFaults: total((summary) => summary.internalFaults),
  };
}

function addWrites(all: readonly WriteCounts[]): WriteCounts {
  const total = (key: keyof WriteCounts) => all.reduce((sum, counts) => sum + counts[key], 0);
  const [calls, stores] = [total('calls'), total('stores')];
  return { calls, callsProvenToFit: total('callsProvenToFit'), stores, storesProvenToFit: total('storesProvenToFit') };
}

/** Many files can meet one trouble of the project's. It is told for the first of them by name. */
function withSharedOnce(remarks: readonly Remark[]): Remark[] {
  const firsts = new Map<string, Remark>();
  for (const remark of remarks) {
    const first = firsts.get(remark.reason);
    if (remark.isShared && (!first || remark.path < first.path)) firsts.set(remark.reason, remark);
  }
  return remarks.filter((remark) => !remark.isShared || firsts.get(remark.reason) === remark);
}

/** Each at the first function that meets it. The file's own unread functions are among those skipped. */
function gapRemarks(gaps: Gaps, version: FileVersion): Remark[] {
  const { path, source } = version;
  const lines = new Map(version.indexProblems().map((reason) => [reason, 1]));
  for (const [definition, { gaps: met }] of gaps) {
    for (const { reason, unreadIn } of met) {
      if (unreadIn !== path && !lines.has(reason)) lines.set(reason, source.lineAt(locateName(definition).start) + 1);
    }
  }
  return [...lines].map(([reason, line]) => ({ path, line, reason: printable(reason), isShared: true }));
}

function remarkOn({ kind, message, location, mainLocation }: Problem, { path, source }: FileVersion): Remark {
  const remark = { path, line: source.lineAt(mainLocation.start) + 1, isLimit: kind === 'limit' };
  if (location.path === path) return { ...remark, reason: printable(message) };
  return { ...remark, reason: printable(`${message} (in ${location.path})`), isShared: true };
}

/** Damage that leaves no function to blame, such as a head whose parenthesis never closes, may still hide one. */
function damagedDeclarations({ path, source, file, unit }: FileVersion): Remark[] {
  const damaged = file.topLevels.filter(({ damage, inMainFile }) => damage !== undefined && inMainFile);
  return damaged.flatMap((declaration) => {
    const [first] = declaration.tokens;
    if (!first || unit.functions.some((definition) => definition.declaration === declaration)) return [];
    const reason = printable(`a declaration was not read: ${declaration.damage}`);
    return { path, line: source.lineAt(locateToken(first).start) + 1, reason };
  });
}
