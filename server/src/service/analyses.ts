import type { Finding } from '../checks/finding.js';
import { findingsOf } from '../checks/index.js';
import { analyseFunction } from '../flow/analyse.js';
import type { AnalysisOptions, FunctionFacts } from '../flow/facts.js';
import { mayHaveFindings } from '../flow/relevance.js';
import type { FunctionDefinition, TranslationUnit } from '../parse/unit.js';
import type { Faults } from './faults.js';
import { judgeWriting } from './verdict.js';

export type Analysis = Analysed | Skipped;

export interface Analysed {
  readonly kind: 'analysed';
  readonly facts: FunctionFacts;
  readonly findings: readonly Finding[];
  /** Those that write a buffer. */
  readonly calls: number;
  readonly callsProvenToFit: number;
}

export interface Skipped {
  readonly kind: 'skipped';
  readonly reason: string;
  readonly isFault: boolean;
}

/**
 * The results for each function of one document, under one configuration. A result stands while its definition
 * is the same object, and each helper that it consulted is the same object too. Nothing in it holds an offset.
 */
export class Analyses {
  private readonly results = new WeakMap<FunctionDefinition, Analysis>();
  /** What stopped these may have been in a helper, and nothing says which, so each holds for one unit only. */
  private readonly failedIn = new WeakMap<Analysis, TranslationUnit>();

  constructor(
    readonly options: AnalysisOptions,
    private readonly faults: Faults,
  ) {}

  /** Whether a check could apply. Damaged tokens cannot rule that out, and nor can a fault in the asking. */
  isRelevant(definition: FunctionDefinition, unit: TranslationUnit): boolean {
    try {
      return definition.declaration.damage !== undefined || mayHaveFindings(definition, unit, this.options);
    } catch (error) {
      this.faults.report(error, `scanning '${definition.name}'`);
      return true;
    }
  }

  of(definition: FunctionDefinition, unit: TranslationUnit): Analysis {
    const known = this.known(definition, unit);
    if (known) return known;
    const analysis = this.analyse(definition, unit);
    this.results.set(definition, analysis);
    return analysis;
  }

  /** The result if it needs no work. */
  known(definition: FunctionDefinition, unit: TranslationUnit): Analysis | undefined {
    const analysis = this.results.get(definition);
    if (analysis?.kind !== 'analysed')
      return analysis && (this.failedIn.get(analysis) ?? unit) === unit ? analysis : undefined;
    for (const [name, helper] of analysis.facts.consulted) {
      if (unit.definitionOf(name) !== helper) return undefined;
    }
    return analysis;
  }

  private analyse(definition: FunctionDefinition, unit: TranslationUnit): Analysis {
    try {
      const facts = analyseFunction(definition, unit, this.options);
      if ('problem' in facts) return { kind: 'skipped', reason: facts.problem, isFault: false };
      const findings = findingsOf(facts, { target: unit.target, level: this.options.level, definition });
      const verdicts = facts.calls.flatMap((fact) => judgeWriting(fact)?.verdict ?? []);
      const callsProvenToFit = verdicts.filter((verdict) => verdict === 'fits').length;
      return { kind: 'analysed', facts, findings, calls: verdicts.length, callsProvenToFit };
    } catch (error) {
      const skipped: Skipped = {
        kind: 'skipped',
        reason: this.faults.report(error, `analysing '${definition.name}'`),
        isFault: true,
      };
      this.failedIn.set(skipped, unit);
      return skipped;
    }
  }
}
