import type { Finding } from '../checks/finding.js';
import { findingsOf } from '../checks/index.js';
import { analyseFunction } from '../flow/analyse.js';
import type { AnalysisOptions, CallFact, FunctionFacts } from '../flow/facts.js';
import { mayHaveFindings } from '../flow/plan/relevance.js';
import { intersects } from '../parse/sets.js';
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

/** A result, with the file-scope names that were looked up for it. */
interface Cached<Result> {
  readonly result: Result;
  readonly names: Set<string>;
}

/**
 * The results for each function of one document, under one configuration. A result stands while its definition is
 * the same object and no name that was looked up for it has changed. An analysis outlives even that, unless it read
 * the changed helper's body or would now decide otherwise about reading it. No result holds an offset.
 */
export class Analyses {
  private readonly relevance = new WeakMap<FunctionDefinition, Cached<boolean>>();
  private readonly results = new WeakMap<FunctionDefinition, Cached<Analysis>>();
  private latestUnit: TranslationUnit | undefined;
  /** Stands for one unit only. */
  private lastDetailed: { readonly definition: FunctionDefinition; readonly result: Analysis } | undefined;

  constructor(
    readonly options: AnalysisOptions,
    private readonly faults: Faults,
    private readonly audits: boolean,
  ) {}

  /** Must see every unit of the document, in order, before anything is asked about it. */
  advanceTo(unit: TranslationUnit): void {
    if (unit === this.latestUnit) return;
    this.latestUnit = unit;
    this.lastDetailed = undefined;
    if (unit.changedNames.size === 0) return;
    const isTouched = ({ names }: Cached<unknown>) => intersects(names, unit.changedNames);
    for (const definition of unit.functions) {
      const relevance = this.relevance.get(definition);
      if (relevance && isTouched(relevance)) this.relevance.delete(definition);
      const analysis = this.results.get(definition);
      if (analysis && isTouched(analysis) && !this.stillStands(analysis, unit)) this.results.delete(definition);
    }
  }

  /** Whether a check could apply. Damaged tokens cannot rule that out, and nor can a fault in the asking. */
  isRelevant(definition: FunctionDefinition, unit: TranslationUnit): boolean {
    const known = this.relevance.get(definition);
    if (known) return known.result;
    const names = new Set<string>();
    const result = this.faults.contain(
      `scanning '${definition.name}'`,
      true,
      () =>
        definition.declaration.damage !== undefined || mayHaveFindings(definition, watched(unit, names), this.options),
    );
    this.relevance.set(definition, { result, names });
    return result;
  }

  /** Whether a check has nothing left to do for it. */
  isSettled(definition: FunctionDefinition): boolean {
    return this.results.has(definition) || this.relevance.get(definition)?.result === false;
  }

  /** The result if it needs no work. */
  known(definition: FunctionDefinition): Analysis | undefined {
    return this.results.get(definition)?.result;
  }

  of(definition: FunctionDefinition, unit: TranslationUnit): Analysis {
    const known = this.known(definition);
    if (known) return known;
    const names = new Set<string>();
    const result = this.analyse(definition, watched(unit, names));
    this.results.set(definition, { result, names });
    return result;
  }

  /** With every range followed, for a hover. Only the last is kept, since hovers come in runs on one function. */
  inDetail(definition: FunctionDefinition, unit: TranslationUnit): Analysis {
    const analysis = this.of(definition, unit);
    if (analysis.kind !== 'analysed') return analysis;
    if (this.lastDetailed?.definition !== definition) {
      const detailed = this.analyse(definition, unit, { ...this.options, wantsDetail: true });
      const result = detailed.kind === 'analysed' ? withJudgedCalls(detailed, analysis) : analysis;
      this.lastDetailed = { definition, result };
    }
    return this.lastDetailed.result;
  }

  private stillStands({ result, names }: Cached<Analysis>, unit: TranslationUnit): boolean {
    if (result.kind !== 'analysed') return false;
    const { consulted, glances } = result.facts;
    // The same answer may now rest on other names.
    const view = watched(unit, names);
    return (
      [...consulted].every(([name, helper]) => unit.definitionOf(name) === helper) &&
      this.faults.contain('looking at a helper', false, () =>
        glances.every(({ question, answer }) => question(view) === answer),
      )
    );
  }

  private analyse(definition: FunctionDefinition, unit: TranslationUnit, options = this.options): Analysis {
    try {
      const facts = analyseFunction(definition, unit, options);
      if ('problem' in facts) return { kind: 'skipped', reason: facts.problem, isFault: false };
      const findings = findingsOf(facts, {
        target: unit.target,
        level: this.options.level,
        definition,
        audits: this.audits,
      });
      const verdicts = facts.calls.flatMap((fact) => judgeWriting(fact)?.verdict ?? []);
      const callsProvenToFit = verdicts.filter((verdict) => verdict === 'fits').length;
      return { kind: 'analysed', facts, findings, calls: verdicts.length, callsProvenToFit };
    } catch (error) {
      return { kind: 'skipped', reason: this.faults.report(error, `analysing '${definition.name}'`), isFault: true };
    }
  }
}

/** The same unit, adding each name that is looked up in it to `names`. */
function watched(unit: TranslationUnit, names: Set<string>): TranslationUnit {
  return {
    ...unit,
    definitionOf: (name) => {
      names.add(name);
      return unit.definitionOf(name);
    },
    declarationsOf: (name) => {
      names.add(name);
      return unit.declarationsOf(name);
    },
  };
}

/** A hover must agree with the diagnostics, so a call that writes keeps the fact that they came from. */
function withJudgedCalls(detailed: Analysed, judged: Analysed): Analysed {
  const writes = new Map(
    judged.facts.calls.filter((fact) => fact.write?.fit.room ?? fact.truncation).map((fact) => [fact.call.first, fact]),
  );
  const own = (fact: CallFact): CallFact => {
    const write = writes.get(fact.call.first);
    return write?.call.last === fact.call.last ? write : fact;
  };
  return { ...judged, facts: { ...detailed.facts, calls: detailed.facts.calls.map(own) } };
}
