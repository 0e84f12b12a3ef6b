import { isSwitchedOn } from '../checks/codes.js';
import type { FunctionDefinition } from '../parse/unit.js';
import type { TextEdit } from '../preprocess/piece-text.js';
import type { Location } from '../preprocess/token.js';
import type { Module } from '../program/module.js';
import type { Program, Reach } from '../program/program.js';
import type { Resolver } from '../program/resolver.js';
import { finish, type Steps } from '../program/steps.js';
import type { UnitQueries } from '../program/unit-queries.js';
import { type CheckedFile, checkFile, diagnosticsSoFar, type FileVersion, uncheckedFile } from './check-file.js';
import { fixesOf, ignoreActionFor } from './code-actions.js';
import { highlightsAt } from './directive-sites.js';
import { explainCalls } from './explain.js';
import type { Faults } from './faults.js';
import type { FailedReading, Reading } from './front-end.js';
import { type Analysed, type Detailed, FunctionResults } from './function-results.js';
import type { FileConfiguration } from './host.js';
import { render } from './hover/card.js';
import type { Places } from './hover/context.js';
import { bufferSubjects, cardAt, factSubjects, literalSubjects, type Subject } from './hover/subjects.js';
import { hintsOf } from './inlay-hints.js';
import { touches } from './locations.js';
import { declarationsTouching, functionsTouching } from './placement.js';
import type {
  CodeAction,
  Diagnostic,
  ExplainedCall,
  Hover,
  HoverFormat,
  IdentifiedDiagnostic,
  InlayHint,
  InlayHintMode,
  Report,
} from './results.js';
import type { SourceFile } from './source-file.js';
import type { SourceText } from './source-text.js';

/** What a document needs of its service. */
export interface DocumentOwner {
  readonly sourceOf: (path: string) => SourceText | undefined;
  noteEdit(): void;
}

/** One C file under one configuration. Offsets are in UTF-16 units. No method throws for anything in the text. */
export class Document {
  readonly path: string;
  /** To be changed only through `edit`. */
  readonly source: SourceText;
  private readonly faults: Faults;
  private readonly module: Module<SourceFile>;
  private readonly analyses: FunctionResults;
  private checked: (CheckedFile & { readonly revision: object }) | undefined;

  constructor(
    private readonly file: SourceFile,
    readonly configuration: FileConfiguration,
    private readonly program: Program<SourceFile>,
    private readonly owner: DocumentOwner,
  ) {
    this.path = file.path;
    this.source = file.text;
    this.faults = file.faults;
    this.module = program.hold(file);
    const audits = isSwitchedOn('unproven-write', configuration.severities);
    this.analyses = new FunctionResults(this.module, this.faults, audits);
  }

  /** This does no analysis, so edits that come together cost as much as one. */
  edit(edit: TextEdit): void {
    this.file.edit(edit);
    this.program.noteChange(this.module);
    this.owner.noteEdit();
  }

  refreshHeaders(): void {
    this.file.frontEnd.noteHeaderChange();
    this.program.noteChange(this.module);
  }

  /** Whether an `#include` found nothing, when the document was last read. */
  lacksHeaders(): boolean {
    return this.file.frontEnd.lacksHeaders();
  }

  dispose(isMainBuild: boolean): void {
    // One of a file's further builds must not speak for the file afterwards.
    if (isMainBuild) this.program.release(this.module);
    else this.program.remove(this.module);
    this.checked = undefined;
  }

  check(): Report {
    return this.checkedFile().report;
  }

  /** `check`, pausing after each function that needed analysis to tell whether it has findings. */
  *checkInSteps(): Steps<Report> {
    return (yield* this.checkFileInSteps()).report;
  }

  /** Some of what `check` will give: what the functions that are analysed already show on their own. */
  diagnosticsSoFar(): IdentifiedDiagnostic[] {
    const resolver = this.program.revision;
    const version = resolver && this.versionIn(resolver);
    if (!version || 'fault' in version) return [];
    return this.faults.contain('gathering early diagnostics', [], () => diagnosticsSoFar(version));
  }

  /** Whether the declaration or function at the offset has a syntax error, or is skipped for a like reason. */
  isUnreadableAt(offset: number): boolean {
    const reading = this.read();
    if ('fault' in reading) return false;
    return this.faults.contain(
      'looking for syntax errors',
      false,
      () =>
        declarationsTouching(reading.file.topLevels, offset).some(({ damage }) => damage !== undefined) ||
        functionsTouching(reading.unit, offset, offset).some((definition) => 'problem' in definition.parse()),
    );
  }

  /** Every modelled call, in source order. */
  explain(): ExplainedCall[] {
    return this.answer(
      'explaining calls',
      'whole project',
      (version) => detailsOf(version.unit.functions, version),
      (details) =>
        details
          .flatMap(([, detailed]) => explainCalls(detailed, this.configuration, this.places()))
          .filter(({ location }) => location.path === this.path)
          .sort((a, b) => a.location.start - b.location.start),
    );
  }

  /** With `uriOf`, each reason links to its line. */
  hover(
    offset: number,
    format: HoverFormat,
    uriOf?: Places['uriOf'],
    reach: Reach = 'whole project',
  ): Hover | undefined {
    const [found] = this.answer(
      'making a hover',
      reach,
      (version) => detailsAt(offset, version),
      (details, { file, unit }) => {
        const subjects = [
          ...details.flatMap(([definition, detailed]) => this.subjectsIn(definition, detailed)),
          ...declarationsTouching(file.topLevels, offset).flatMap(({ tokens }) => literalSubjects(tokens, unit.target)),
        ];
        return cardAt(
          subjects.filter(({ location }) => location.path === this.path),
          offset,
        );
      },
    );
    return found && { location: found.location, text: render(found.card, format, this.places(uriOf)) };
  }

  highlights(offset: number, reach: Reach = 'whole project'): Location[] {
    return this.answer(
      'finding highlights',
      reach,
      (version) => checkedFunctions(offset, offset, version),
      (functions) =>
        highlightsAt(
          functions.flatMap(({ facts }) => facts.calls),
          offset,
        ),
    );
  }

  inlayHints(start: number, end: number, mode: InlayHintMode): InlayHint[] {
    if (mode === 'never') return [];
    return this.answer(
      'making inlay hints',
      'whole project',
      (version) => checkedFunctions(start, end, version),
      (functions) =>
        hintsOf(functions, this, mode, this.configuration).filter(({ offset }) => start <= offset && offset <= end),
    );
  }

  /** For each diagnostic whose call touches the stretch: its fixes, the preferred one first, then "ignore". */
  codeActions(start: number, end: number): CodeAction[] {
    const nearby = this.checkedFile().shown.filter(
      ({ diagnostic, statement }) => touches(diagnostic.location, start, end) || touches(statement, start, end),
    );
    return [
      ...nearby.flatMap(({ diagnostic }) => this.fixesOf(diagnostic)),
      ...nearby.map((shown) => ignoreActionFor(shown, this.source)),
    ];
  }

  /** The diagnostic must come from `check` on the present text. */
  fixesOf(diagnostic: Diagnostic): CodeAction[] {
    const shown = this.checkedFile().shown.find((other) => other.diagnostic === diagnostic);
    const textOf = (path: string) => this.owner.sourceOf(path)?.text;
    return shown ? this.faults.contain('making a fix', [], () => fixesOf(shown, textOf)) : [];
  }

  private checkedFile(): CheckedFile {
    return finish(this.checkFileInSteps());
  }

  private checkFileInSteps(): Steps<CheckedFile> {
    return this.program.run('whole project', (resolver) => this.checkIn(resolver));
  }

  private *checkIn(resolver: Resolver): Steps<CheckedFile> {
    if (this.checked?.revision === resolver) return this.checked;
    const version = this.versionIn(resolver);
    const checked = 'fault' in version ? uncheckedFile(this.path, version.fault) : yield* checkFile(version);
    this.checked = { ...checked, revision: resolver };
    return this.checked;
  }

  private read(): (Reading & { readonly queries: UnitQueries }) | FailedReading {
    const queries = this.module.load();
    const reading = this.file.frontEnd.read();
    if ('problem' in queries) return { fault: queries.problem };
    return 'fault' in reading ? reading : { ...reading, queries };
  }

  private versionIn(resolver: Resolver): FileVersion | FailedReading {
    const { path, source, configuration, analyses, faults, module, program } = this;
    const indexProblems = () => (module.hasAskedIndex ? (program.project?.index.problems() ?? []) : []);
    const reading = this.read();
    return 'fault' in reading
      ? reading
      : { path, source, configuration, analyses, faults, resolver, indexProblems, ...reading };
  }

  /** `analyse` may run more than once, and `describe` is given what its last run found. */
  private answer<Found, Item>(
    activity: string,
    reach: Reach,
    analyse: (version: FileVersion) => Steps<Found>,
    describe: (found: Found, version: FileVersion) => Item[],
  ): Item[] {
    const versionIn = (resolver: Resolver) => this.versionIn(resolver);
    const steps = this.program.run(reach, function* (resolver): Steps<Item[]> {
      const version = versionIn(resolver);
      return 'fault' in version ? [] : describe(yield* analyse(version), version);
    });
    return this.faults.contain(activity, [], () => finish(steps));
  }

  private places(uriOf?: Places['uriOf']): Places {
    return { path: this.path, sourceOf: this.owner.sourceOf, uriOf };
  }

  private subjectsIn(definition: FunctionDefinition, detailed: Detailed): Subject[] {
    return [...factSubjects(detailed, this.configuration), ...bufferSubjects(definition, detailed.factAt)];
  }
}

/** Leaves out the functions that no check applies to: they write and format nothing. */
function* checkedFunctions(start: number, end: number, version: FileVersion): Steps<Analysed[]> {
  const { analyses, unit } = version;
  const found: Analysed[] = [];
  for (const definition of functionsTouching(unit, start, end)) {
    if (!analyses.isRelevant(definition, version)) continue;
    const { analysis } = yield* analyses.of(definition, version);
    if (analysis.kind === 'analysed') found.push(analysis);
  }
  return found;
}

function detailsAt(offset: number, version: FileVersion): Steps<[FunctionDefinition, Detailed][]> {
  return detailsOf(functionsTouching(version.unit, offset, offset), version);
}

function* detailsOf(
  definitions: readonly FunctionDefinition[],
  version: FileVersion,
): Steps<[FunctionDefinition, Detailed][]> {
  const found: [FunctionDefinition, Detailed][] = [];
  for (const definition of definitions) {
    const detailed = yield* version.analyses.inDetail(definition, version);
    if (detailed) found.push([definition, detailed]);
  }
  return found;
}
