// One pass over a version of a file. Analyses come from the cache where they still stand; what is done afresh
// is only what depends on offsets or on all functions together: placing, silencing and counting.
import type { Finding } from '../checks/finding.js';
import { findingsOfFile, standsAlone } from '../checks/index.js';
import type { FunctionDefinition } from '../parse/unit.js';
import { locate } from '../preprocess/locate.js';
import type { Location } from '../preprocess/token.js';
import type { Analysed, Analysis, FunctionResults, Present, Resolved } from './function-results.js';
import type { Steps } from '../program/steps.js';
import { DiagnosticPragmas } from './diagnostic-pragmas.js';
import type { Faults } from './faults.js';
import type { Reading } from './front-end.js';
import type { FileConfiguration } from './host.js';
import { identityOf } from './identity.js';
import { isIgnoredByComment } from './ignore-comments.js';
import { placeFinding } from './placement.js';
import type { IdentifiedDiagnostic, Report } from './results.js';
import type { SourceText } from './source-text.js';
import { faultSummary, summarise } from './summary.js';
import { unusedIgnores } from './unused-ignores.js';

export interface FileVersion extends Reading, Present {
  readonly path: string;
  readonly source: SourceText;
  readonly configuration: FileConfiguration;
  readonly analyses: FunctionResults;
  /** What the index could not read. */
  readonly indexProblems: () => readonly string[];
  readonly faults: Faults;
}

export interface CheckedFile {
  readonly report: Report;
  readonly shown: readonly ShownFinding[];
  /** What each function that was analysed had from others. */
  readonly resolved: readonly Resolved<Analysed>[];
}

export interface ShownFinding {
  readonly finding: Finding;
  readonly diagnostic: IdentifiedDiagnostic;
  /** The whole call or expression at fault, in the document. */
  readonly statement: Location;
}

/** Pauses after each function that needed analysis, and tells whether that one has findings. */
export function* checkFile(version: FileVersion): Steps<CheckedFile> {
  const { analyses, unit } = version;
  try {
    // A function that was just edited goes first. Then the shortest, so that a few long ones hold back no others.
    const rankOf = (definition: FunctionDefinition) =>
      definition.declaration.tokens.length + (analyses.isFamiliar(definition) ? 2 ** 30 : 0);
    for (const definition of unit.functions.toSorted((a, b) => rankOf(a) - rankOf(b))) {
      if (analyses.isRelevant(definition, version)) yield* analyses.of(definition, version);
    }
    const results = new Map<FunctionDefinition, Analysis>();
    const resolved = new Map<FunctionDefinition, Resolved<Analysed>>();
    function* add(definition: FunctionDefinition): Steps<void> {
      const each = yield* analyses.of(definition, version);
      results.set(definition, each.analysis);
      resolved.set(definition, each);
    }
    for (const definition of unit.functions) if (analyses.isRelevant(definition, version)) yield* add(definition);
    for (const definition of mayReadOpenMembers(results, unit.functions)) yield* add(definition);
    const placed = placeAll(results, version);
    const shown = unsilenced(placed, version);
    const diagnostics = [...shown.map(({ diagnostic }) => diagnostic), ...unusedIgnores(placed, results, version)];
    diagnostics.sort((a, b) => a.location.start - b.location.start);
    const summary = summarise(results, resolved, version);
    return { shown, resolved: [...resolved.values()], report: { diagnostics, summary } };
  } catch (error) {
    return uncheckedFile(version.path, version.faults.report(error, 'checking the file'));
  }
}

/** Of a check under way, the diagnostics that no function still to come can take back or change. */
export function diagnosticsSoFar(version: FileVersion): IdentifiedDiagnostic[] {
  const results = new Map<FunctionDefinition, Analysis>();
  for (const definition of version.unit.functions) {
    const analysis = version.analyses.known(definition, version)?.analysis;
    if (analysis?.kind !== 'analysed' || analysis.findings.length === 0) continue;
    if (version.analyses.isRelevant(definition, version))
      results.set(definition, { ...analysis, findings: analysis.findings.filter(standsAlone) });
  }
  return unsilenced(placeAll(results, version), version).map(({ diagnostic }) => diagnostic);
}

/** A function that only reads strings has no fault of its own, but may show that another leaves a member open. */
function mayReadOpenMembers(
  results: ReadonlyMap<FunctionDefinition, Analysis>,
  functions: readonly FunctionDefinition[],
): FunctionDefinition[] {
  const names = new Set<string | undefined>();
  for (const analysis of results.values()) {
    for (const hazard of analysis.kind === 'analysed' ? analysis.facts.hazards : []) {
      const origin = hazard.kind === 'unterminated' && hazard.use === undefined ? hazard.buffer.origin : undefined;
      if (origin?.kind === 'member') names.add(origin.member.name);
    }
  }
  if (names.size === 0) return [];
  return functions.filter((each) => !results.has(each) && each.declaration.tokens.some(({ text }) => names.has(text)));
}

export function uncheckedFile(path: string, fault: string): CheckedFile {
  return { shown: [], resolved: [], report: { diagnostics: [], summary: faultSummary(path, fault) } };
}

/** A function whose findings cannot be placed is recorded in `results` as skipped. */
function placeAll(results: Map<FunctionDefinition, Analysis>, { faults }: FileVersion): ShownFinding[] {
  const analysed = [...results].filter(
    (entry): entry is [FunctionDefinition, Analysed] => entry[1].kind === 'analysed',
  );
  const findings = findingsOfFile(analysed.map(([, analysis]) => analysis));
  return analysed.flatMap(([definition, { facts }], index) => {
    try {
      return (findings[index] ?? []).map((finding) => {
        const diagnostic = { ...placeFinding(finding, facts, definition), identity: identityOf(finding, definition) };
        const within = locate(finding.within);
        return {
          finding,
          diagnostic,
          statement: within.path === diagnostic.location.path ? within : diagnostic.location,
        };
      });
    } catch (error) {
      const reason = faults.report(error, `placing the findings of '${definition.name}'`);
      results.set(definition, { kind: 'skipped', reason, isFault: true });
      return [];
    }
  });
}

/** In source order, at the severities that the settings give. */
function unsilenced(placed: readonly ShownFinding[], { file, source, configuration }: FileVersion): ShownFinding[] {
  if (placed.length === 0) return [];
  const pragmas = new DiagnosticPragmas(file.diagnosticPragmas());
  // A macro that uses its argument twice gives the same finding twice.
  const distinct = new Map<string, ShownFinding>();
  for (const shown of placed) {
    const { diagnostic, statement } = shown;
    const { code, location, message } = diagnostic;
    const severity = configuration.severities[code] ?? diagnostic.severity;
    const isIgnored = [location, statement].some(
      ({ start, end }) =>
        isIgnoredByComment(source, source.lineAt(start), code, source.lineAt(end)) || pragmas.ignores(code, start),
    );
    if (severity === 'off' || isIgnored) continue;
    distinct.set(`${location.start} ${code} ${message}`, { ...shown, diagnostic: { ...diagnostic, severity } });
  }
  return [...distinct.values()].sort((a, b) => a.diagnostic.location.start - b.diagnostic.location.start);
}
