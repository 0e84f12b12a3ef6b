import type { Expression } from '../c/tree.js';
import { isSwitchedOn } from '../checks/codes.js';
import { stringFactAt } from '../flow/analyse.js';
import type { CParser } from '../parse/parser.js';
import type { FunctionDefinition, TranslationUnit } from '../parse/unit.js';
import type { HeaderCache } from '../preprocess/header-cache.js';
import type { FileText } from '../preprocess/options.js';
import type { TextEdit } from '../preprocess/piece-text.js';
import type { Location } from '../preprocess/token.js';
import { Analyses, type Analysed, type Analysis } from './analyses.js';
import { type CheckedFile, checkFile, diagnosticsSoFar, type FileVersion, uncheckedFile } from './check-file.js';
import { fixesOf, ignoreActionFor } from './code-actions.js';
import { highlightsAt } from './directive-sites.js';
import { explainCalls } from './explain.js';
import { Faults } from './faults.js';
import { type FailedReading, FrontEnd, type Reading } from './front-end.js';
import type { FileConfiguration, ServiceHost } from './host.js';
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
import { SourceText } from './source-text.js';

/** What all the documents of a service share. */
export interface SharedState {
  readonly host: ServiceHost;
  readonly parser: CParser;
  readonly headers: HeaderCache;
  sourceOf(path: string): SourceText | undefined;
}

/** One C file under one configuration. Offsets are in UTF-16 units. No method throws for anything in the text. */
export class Document {
  /** To be changed only through `edit`. */
  readonly source: SourceText;
  private readonly faults: Faults;
  private readonly frontEnd: FrontEnd;
  private readonly analyses: Analyses;
  /** Stands until the text or a header changes. */
  private checked: CheckedFile | undefined;

  constructor(
    readonly path: string,
    { text, legacyBytes = false }: FileText,
    readonly configuration: FileConfiguration,
    private readonly shared: SharedState,
  ) {
    const { host, parser, headers } = shared;
    this.source = new SourceText(text);
    this.faults = new Faults(path, host);
    this.frontEnd = new FrontEnd({
      path,
      source: this.source,
      legacyBytes,
      configuration,
      parser,
      headers,
      faults: this.faults,
    });
    this.analyses = new Analyses(
      { level: configuration.level, wrappers: configuration.wrappers },
      this.faults,
      isSwitchedOn('unproven-write', configuration.severities),
    );
  }

  /** This does no analysis, so edits that come together cost as much as one. */
  edit(edit: TextEdit): void {
    this.source.apply(edit);
    this.frontEnd.noteEdit(edit);
    this.checked = undefined;
  }

  refreshHeaders(): void {
    this.frontEnd.noteHeaderChange();
    this.checked = undefined;
  }

  dependsOn(path: string): boolean {
    return this.frontEnd.dependsOn(path);
  }

  /** Whether an `#include` found nothing, when the document was last read. */
  lacksHeaders(): boolean {
    return this.frontEnd.lacksHeaders();
  }

  dispose(): void {
    this.frontEnd.dispose();
    this.checked = undefined;
  }

  check(): Report {
    return this.checkedFile().report;
  }

  /**
   * `check`, pausing after each function that needed analysis to tell whether it has findings. After any change the
   * steps must be dropped; the work that they did is kept.
   */
  *checkInSteps(): Generator<boolean, Report> {
    return (yield* this.checkFileInSteps()).report;
  }

  /** Some of what `check` will give: what the functions that are analysed already show on their own. */
  diagnosticsSoFar(): IdentifiedDiagnostic[] {
    return this.answer('gathering early diagnostics', (reading) => diagnosticsSoFar(this.versionOf(reading)));
  }

  /** Whether the declaration or function at the offset has a syntax error, or is skipped for a like reason. */
  isUnreadableAt(offset: number): boolean {
    const problems = this.answer('looking for syntax errors', ({ file, unit }) => [
      ...declarationsTouching(file.topLevels, offset).filter(({ damage }) => damage !== undefined),
      ...functionsTouching(unit, offset, offset).filter((definition) => 'problem' in definition.parse()),
    ]);
    return problems.length > 0;
  }

  /** Every modelled call, in source order. */
  explain(): ExplainedCall[] {
    return this.answer('explaining calls', ({ unit }) =>
      unit.functions
        .flatMap((definition) => ifAnalysed(this.analyses.inDetail(definition, unit)))
        .flatMap((analysed) => explainCalls(analysed, this.configuration, this.places()))
        .filter(({ location }) => location.path === this.path)
        .sort((a, b) => a.location.start - b.location.start),
    );
  }

  /** With `uriOf`, each reason links to its line. */
  hover(offset: number, format: HoverFormat, uriOf?: Places['uriOf']): Hover | undefined {
    const [found] = this.answer('making a hover', ({ file, unit }) => {
      const subjects = [
        ...functionsTouching(unit, offset, offset).flatMap((definition) => this.subjectsIn(definition, unit)),
        ...declarationsTouching(file.topLevels, offset).flatMap(({ tokens }) => literalSubjects(tokens, unit.target)),
      ];
      return cardAt(
        subjects.filter(({ location }) => location.path === this.path),
        offset,
      );
    });
    return found && { location: found.location, text: render(found.card, format, this.places(uriOf)) };
  }

  highlights(offset: number): Location[] {
    return this.answer('finding highlights', ({ unit }) =>
      highlightsAt(
        this.checkedFunctions(unit, offset, offset).flatMap(({ facts }) => facts.calls),
        offset,
      ),
    );
  }

  inlayHints(start: number, end: number, mode: InlayHintMode): InlayHint[] {
    if (mode === 'never') return [];
    return this.answer('making inlay hints', ({ unit }) =>
      hintsOf(this.checkedFunctions(unit, start, end), this, mode, this.configuration).filter(
        ({ offset }) => start <= offset && offset <= end,
      ),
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
    const textOf = (path: string) => this.shared.sourceOf(path)?.text;
    return shown ? this.faults.contain('making a fix', [], () => fixesOf(shown, textOf)) : [];
  }

  private checkedFile(): CheckedFile {
    const steps = this.checkFileInSteps();
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
    }
  }

  private *checkFileInSteps(): Generator<boolean, CheckedFile> {
    if (this.checked) return this.checked;
    const reading = this.read();
    this.checked =
      'fault' in reading ? uncheckedFile(this.path, reading.fault) : yield* checkFile(this.versionOf(reading));
    return this.checked;
  }

  private versionOf(reading: Reading): FileVersion {
    const { path, source, configuration, analyses, faults } = this;
    return { path, source, configuration, analyses, faults, ...reading };
  }

  private read(): Reading | FailedReading {
    const reading = this.frontEnd.read();
    if ('unit' in reading) this.analyses.advanceTo(reading.unit);
    return reading;
  }

  private answer<Item>(activity: string, find: (reading: Reading) => Item[]): Item[] {
    const reading = this.read();
    return 'fault' in reading ? [] : this.faults.contain(activity, [], () => find(reading));
  }

  /** Leaves out the functions that no check applies to: they write and format nothing. */
  private checkedFunctions(unit: TranslationUnit, start: number, end: number): Analysed[] {
    return functionsTouching(unit, start, end)
      .filter((definition) => this.analyses.isRelevant(definition, unit))
      .flatMap((definition) => ifAnalysed(this.analyses.of(definition, unit)));
  }

  private places(uriOf?: Places['uriOf']): Places {
    return { path: this.path, sourceOf: (path) => this.shared.sourceOf(path), uriOf };
  }

  private subjectsIn(definition: FunctionDefinition, unit: TranslationUnit): Subject[] {
    const analysis = this.analyses.inDetail(definition, unit);
    if (analysis.kind !== 'analysed') return [];
    const factAt = (expression: Expression) => stringFactAt(definition, unit, this.analyses.options, expression);
    return [...factSubjects(analysis, this.configuration), ...bufferSubjects(definition, factAt)];
  }
}

function ifAnalysed(analysis: Analysis): Analysed[] {
  return analysis.kind === 'analysed' ? [analysis] : [];
}
