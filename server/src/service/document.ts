import type { FunctionDefinition } from '../parse/unit.js';
import type { TextEdit } from '../preprocess/piece-text.js';
import type { Location } from '../preprocess/token.js';
import type { Module } from '../program/module.js';
import type { Program } from '../program/program.js';
import { finish, type Steps } from '../program/steps.js';
import type { FileVersion } from './check-file.js';
import { ignoreActionFor } from './code-actions.js';
import { highlightsAt } from './directive-sites.js';
import { DocumentChecker, type Question } from './document-checker.js';
import { explainCalls } from './explain.js';
import type { Faults } from './faults.js';
import type { Analysed, Detailed } from './function-results.js';
import type { FileConfiguration } from './host.js';
import { render } from './hover/card.js';
import type { Places } from './hover/context.js';
import { bufferSubjects, cardAt, factSubjects, literalSubjects } from './hover/subjects.js';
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
  private readonly checker: DocumentChecker;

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
    this.checker = new DocumentChecker(this.module, configuration, program, (path) => owner.sourceOf(path)?.text);
  }

  /** This does no analysis, so edits that come together cost as much as one. */
  edit(edit: TextEdit): void {
    this.file.edit(edit);
    this.program.noteChange(this.module);
    this.owner.noteEdit();
  }

  /** Offers the present findings to the cache. */
  keep(): void {
    this.checker.keep();
  }

  dispose(isMainBuild: boolean): void {
    this.keep();
    if (isMainBuild) return this.program.release(this.module);
    // It stood alone, or is one of a file's further builds, which must not speak for the file afterwards.
    this.module.save();
    this.program.remove(this.module);
  }

  /** While this and the text are the same, so are the hints. */
  get analysisCount(): number {
    return this.checker.analysisCount;
  }

  check(): Report {
    return this.checker.check().report;
  }

  /**
   * `check`, pausing after each function that needed analysis to tell whether it has findings. If other files keep
   * it waiting, `showOwn` is given the findings that are at hand.
   */
  *checkInSteps(showOwn?: (report: Report) => void): Steps<Report> {
    return (yield* this.checker.checkInSteps(showOwn)).report;
  }

  /** Does what hints and actions need done. A check that came from the cache has analysed nothing. */
  *analyseInSteps(): Steps<Report> {
    return (yield* this.checker.analyseInSteps()).report;
  }

  /** Some of what `check` will give: what the functions that are analysed already show on their own. */
  diagnosticsSoFar(): IdentifiedDiagnostic[] {
    return this.checker.diagnosticsSoFar();
  }

  /** Whether the declaration or function at the offset has a syntax error, or is skipped for a like reason. */
  isUnreadableAt(offset: number): boolean {
    const reading = this.checker.read();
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
    const { path, configuration } = this;
    const places = this.places();
    const steps = this.checker.ask('explaining calls', 'whole project', function* (version) {
      return (yield* detailsOf(version.unit.functions, version))
        .flatMap(([, detailed]) => explainCalls(detailed, configuration, places))
        .filter(({ location }) => location.path === path)
        .sort((a, b) => a.location.start - b.location.start);
    });
    return finish(steps) ?? [];
  }

  /** With `uriOf`, each reason links to its line. */
  hover(offset: number, format: HoverFormat, uriOf?: Places['uriOf']): Hover | undefined {
    return finish(this.checker.ask('making a hover', 'whole project', this.hoverAt(offset, format, uriOf)));
  }

  /** `hover`, but while the file's check is waiting for other files, it does not. */
  hoverInSteps(offset: number, format: HoverFormat, uriOf?: Places['uriOf']): Steps<Hover | undefined> {
    return this.checker.askSoon('making a hover', this.hoverAt(offset, format, uriOf));
  }

  /** An editor asks for these at each move of the cursor, so they never wait for other files. */
  highlights(offset: number): Location[] {
    const steps = this.checker.ask('finding highlights', 'at hand', function* (version) {
      const functions = yield* checkedFunctions(offset, offset, version);
      return highlightsAt(
        functions.flatMap(({ facts }) => facts.calls),
        offset,
      );
    });
    return finish(steps) ?? [];
  }

  inlayHints(start: number, end: number, mode: InlayHintMode): InlayHint[] {
    if (mode === 'never') return [];
    const hintsFor = (functions: Analysed[]) => hintsOf(functions, this, mode, this.configuration);
    const steps = this.checker.ask('making inlay hints', 'whole project', function* (version) {
      return hintsFor(yield* checkedFunctions(start, end, version));
    });
    return finish(steps)?.filter(({ offset }) => start <= offset && offset <= end) ?? [];
  }

  /** For each diagnostic whose call touches the stretch: its fixes, the preferred one first, then "ignore". */
  codeActions(start: number, end: number): CodeAction[] {
    const nearby = finish(this.checker.analyseInSteps()).shown.filter(
      ({ diagnostic, statement }) => touches(diagnostic.location, start, end) || touches(statement, start, end),
    );
    return [
      ...nearby.flatMap(({ diagnostic }) => this.fixesOf(diagnostic)),
      ...nearby.map((shown) => ignoreActionFor(shown, this.source)),
    ];
  }

  /** The diagnostic must come from `check` on the present text. */
  fixesOf(diagnostic: Diagnostic): CodeAction[] {
    return this.faults.contain('making a fix', [], () => this.checker.fixesOf(diagnostic));
  }

  private places(uriOf?: Places['uriOf']): Places {
    return { path: this.path, sourceOf: this.owner.sourceOf, uriOf };
  }

  private hoverAt(offset: number, format: HoverFormat, uriOf: Places['uriOf']): Question<Hover | undefined> {
    const places = this.places(uriOf);
    return function* (version) {
      const { path, file, unit, configuration } = version;
      const details = yield* detailsOf(functionsTouching(unit, offset, offset), version);
      const subjects = [
        ...details.flatMap(([definition, detailed]) => [
          ...factSubjects(detailed, configuration),
          ...bufferSubjects(definition, detailed.factAt),
        ]),
        ...declarationsTouching(file.topLevels, offset).flatMap(({ tokens }) => literalSubjects(tokens, unit.target)),
      ];
      const [found] = cardAt(
        subjects.filter(({ location }) => location.path === path),
        offset,
      );
      return found && { location: found.location, text: render(found.card, format, places) };
    };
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
