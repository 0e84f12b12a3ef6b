// Runs a document's checks and questions in the present revision of its program, from the cache where that can be done.
import { isSwitchedOn } from '../checks/codes.js';
import { bodyOf } from '../flow/plan/outline.js';
import type { Module } from '../program/module.js';
import type { Program, Reach } from '../program/program.js';
import type { Resolver } from '../program/resolver.js';
import { finish, type Steps } from '../program/steps.js';
import type { UnitQueries } from '../program/unit-queries.js';
import { type CheckedFile, checkFile, diagnosticsSoFar, type FileVersion, uncheckedFile } from './check-file.js';
import { fixesOf } from './code-actions.js';
import type { FailedReading, Reading } from './front-end.js';
import { FunctionResults } from './function-results.js';
import type { FileConfiguration } from './host.js';
import { type Context, type KeptCheck, keepCheck, keptCheck, ownPartOfStored } from './kept-check.js';
import { withPatience } from './patience.js';
import type { CodeAction, Diagnostic, IdentifiedDiagnostic, Report } from './results.js';
import type { SourceFile } from './source-file.js';

/** It may be started more than once. */
export type Question<Answer> = (version: FileVersion) => Steps<Answer>;

/** How long other files may hold up a file's own findings, which then cost a second analysis of some functions. */
const CHECK_PATIENCE_MILLISECONDS = 250;
const QUESTION_PATIENCE_MILLISECONDS = 30;

export class DocumentChecker {
  private readonly analyses: FunctionResults;
  private analysed: { readonly resolver: Resolver; readonly checked: CheckedFile; isKept: boolean } | undefined;
  private recalled: { readonly resolver: Resolver; readonly kept: KeptCheck } | undefined;
  /** Other files have held up a check, and none has ended since. */
  private isHeldUp = false;
  private preparedIndexVersion: number | undefined;

  constructor(
    private readonly module: Module<SourceFile>,
    private readonly configuration: FileConfiguration,
    private readonly program: Program<SourceFile>,
    private readonly textOf: (path: string) => string | undefined,
  ) {
    const audits = isSwitchedOn('unproven-write', configuration.severities);
    this.analyses = new FunctionResults(module, module.source.faults, audits);
  }

  get analysisCount(): number {
    return this.analyses.count;
  }

  check(): CheckedFile | KeptCheck {
    return finish(this.checkInSteps());
  }

  *checkInSteps(showOwn?: (report: Report) => void): Steps<CheckedFile | KeptCheck> {
    const steps = this.run((resolver) => this.recallOrAnalyse(resolver));
    if (!showOwn) return yield* steps;
    let done = yield* this.patiently(steps, this.isHeldUp ? 0 : CHECK_PATIENCE_MILLISECONDS);
    if (!done) {
      this.isHeldUp = true;
      const stored = this.module.isLoaded ? undefined : ownPartOfStored(this.module, this.configuration);
      const own = stored ?? (yield* this.ask('checking the file', 'at hand', checkFile))?.report;
      if (own) showOwn(own);
      done = { result: yield* steps };
    }
    this.isHeldUp = false;
    return done.result;
  }

  analyseInSteps(): Steps<CheckedFile> {
    return this.run((resolver) => this.analyse(resolver));
  }

  /** Offers the present findings to the cache. It makes all their fixes, so is not for every keystroke. */
  keep(): void {
    const { analysed, module } = this;
    if (!analysed || analysed.isKept || analysed.resolver !== this.program.revision || !module.source.canStore) return;
    analysed.isKept = true;
    module.source.faults.contain('making a fix', undefined, () =>
      keepCheck(analysed.checked, this.contextIn(analysed.resolver)),
    );
  }

  diagnosticsSoFar(): IdentifiedDiagnostic[] {
    const resolver = this.module.isLoaded ? this.program.revision : undefined;
    const version = resolver && this.versionIn(resolver);
    if (!version || 'fault' in version) return [];
    return version.faults.contain('gathering early diagnostics', [], () => diagnosticsSoFar(version));
  }

  fixesOf(diagnostic: Diagnostic): CodeAction[] {
    const shown = this.analysed?.checked.shown.find((other) => other.diagnostic === diagnostic);
    if (shown) return fixesOf(shown, this.textOf);
    const kept = this.recalled?.kept;
    const fixes = kept?.fixes[kept.report.diagnostics.findIndex((other) => other === diagnostic)] ?? [];
    return fixes.map((fix) => ({ ...fix, diagnostic }));
  }

  /** Undefined if the file cannot be read, or strfit has a fault. */
  *ask<Answer>(activity: string, reach: Reach, question: Question<Answer>): Steps<Answer | undefined> {
    try {
      return yield* this.program.run(reach, (resolver) => this.askIn(resolver, question));
    } catch (error) {
      this.module.source.report(error, activity);
      return undefined;
    }
  }

  /** Once the file is checked, the other files that are wanted are wanted for this question alone. */
  *askSoon<Answer>(activity: string, question: Question<Answer>): Steps<Answer | undefined> {
    const { revision } = this.program;
    const isChecked = revision !== undefined && revision === (this.analysed ?? this.recalled)?.resolver;
    const patience = isChecked ? Infinity : QUESTION_PATIENCE_MILLISECONDS;
    const done = this.isHeldUp
      ? undefined
      : yield* this.patiently(this.ask(activity, 'whole project', question), patience);
    return done ? done.result : yield* this.ask(activity, 'at hand', question);
  }

  read(): (Reading & { readonly queries: UnitQueries }) | FailedReading {
    const queries = this.module.load();
    const reading = this.module.source.frontEnd.read();
    if ('problem' in queries) return { fault: queries.problem };
    return 'fault' in reading ? reading : { ...reading, queries };
  }

  private *run<Checked>(check: (resolver: Resolver) => Steps<Checked>): Steps<Checked | CheckedFile> {
    const { source } = this.module;
    try {
      return yield* this.program.run('whole project', check);
    } catch (error) {
      return uncheckedFile(source.path, source.report(error, 'reading other files'));
    }
  }

  private patiently<Result>(steps: Steps<Result>, milliseconds: number): Steps<{ result: Result } | undefined> {
    return withPatience(steps, milliseconds, () => this.program.workElsewhere);
  }

  private *askIn<Answer>(resolver: Resolver, question: Question<Answer>): Steps<Answer | undefined> {
    yield* this.module.source.load();
    const version = this.versionIn(resolver);
    return 'fault' in version ? undefined : yield* question(version);
  }

  private *recallOrAnalyse(resolver: Resolver): Steps<CheckedFile | KeptCheck> {
    if (this.analysed?.resolver === resolver) return this.analysed.checked;
    if (this.recalled?.resolver === resolver) return this.recalled.kept;
    yield* resolver.linker.restore(this.module);
    const kept = yield* keptCheck(this.contextIn(resolver));
    this.recalled = kept && { resolver, kept };
    return kept ?? (yield* this.analyse(resolver));
  }

  private *analyse(resolver: Resolver): Steps<CheckedFile> {
    if (this.analysed?.resolver === resolver) return this.analysed.checked;
    const { source } = this.module;
    yield* source.load();
    const version = this.versionIn(resolver);
    if ('unit' in version && source.isInteractive) yield* this.prepareTraits(version);
    const checked = 'fault' in version ? uncheckedFile(source.path, version.fault) : yield* checkFile(version);
    this.analysed = { resolver, checked, isKept: false };
    return checked;
  }

  /** A plan asks for traits with no pause, and the first that it asks for may rest on half the project. */
  private *prepareTraits({ unit }: FileVersion): Steps<void> {
    const index = this.program.project?.index;
    if (!index || index.version === this.preparedIndexVersion) return;
    yield* index.confirmTraits();
    const called = new Set(unit.functions.flatMap(({ declaration }) => [...bodyOf(declaration).called]));
    yield* index.prepareTraits([...called].filter((name) => !unit.definitionOf(name)));
    this.preparedIndexVersion = index.version;
  }

  private readonly indexProblems = (): readonly string[] =>
    this.module.hasAskedIndex ? (this.program.project?.index.files.problems() ?? []) : [];

  private contextIn(resolver: Resolver): Context {
    const { module, configuration, indexProblems, textOf } = this;
    return { module, resolver, configuration, indexProblems, textOf };
  }

  private versionIn(resolver: Resolver): FileVersion | FailedReading {
    const { configuration, analyses, indexProblems } = this;
    const { path, text: source, faults } = this.module.source;
    const reading = this.read();
    if ('fault' in reading) return reading;
    return { path, source, configuration, analyses, faults, resolver, indexProblems, ...reading };
  }
}
