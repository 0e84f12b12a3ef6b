import type { Expression } from '../c/tree.js';
import type { Finding } from '../checks/finding.js';
import { findingsOf } from '../checks/index.js';
import { analyseFunction, stringFactAt } from '../flow/analyse.js';
import type { CallFact, FunctionFacts, StringFact } from '../flow/facts.js';
import { mayHaveFindings } from '../flow/plan/relevance.js';
import type { FunctionDefinition } from '../parse/unit.js';
import { type Digested, digestsOf, type Module, summaryOf } from '../program/module.js';
import { knownFor, type LinkedPlan, planOf, type Want } from '../program/plans.js';
import type { Answer, Gap, Resolver } from '../program/resolver.js';
import type { Steps } from '../program/steps.js';
import type { UnitQueries } from '../program/unit-queries.js';
import type { SiteRef } from '../summaries/summary.js';
import type { Faults } from './faults.js';
import type { WriteCounts } from './results.js';
import { judgeWriting } from './verdict.js';

export type Analysis = Analysed | Skipped;

export interface Analysed {
  readonly kind: 'analysed';
  readonly facts: FunctionFacts;
  readonly findings: readonly Finding[];
  readonly writes: WriteCounts;
}

export interface Skipped {
  readonly kind: 'skipped';
  readonly reason: string;
  readonly isFault: boolean;
}

/** With every range followed, for a hover. */
export interface Detailed extends Analysed {
  readonly factAt: (expression: Expression) => StringFact | undefined;
}

/** One state of the file, and of all that it can call. */
export interface Present {
  readonly queries: UnitQueries;
  readonly resolver: Resolver;
}

/** An analysis, with the summaries that it was given. */
export interface Resolved<Result> {
  readonly analysis: Result | Skipped;
  readonly wants: readonly Want[];
  readonly answers: readonly Answer[];
  readonly gaps: readonly Gap[];
  /** The places in other functions that have been asked for, so far. */
  readonly located: ReadonlyMap<string, SiteRef>;
}

interface Run {
  readonly used: string;
  readonly misfits: readonly string[];
  readonly located: ReadonlyMap<string, SiteRef>;
  readonly analysis: Detailed | Skipped;
}

/**
 * The results for each function of one document. A result stands while its plan does and the summaries that it used
 * are equal. No result holds an offset.
 */
export class FunctionResults {
  /** How many times a function has been analysed for its findings. */
  count = 0;
  private readonly runs = new WeakMap<LinkedPlan, Run>();
  private readonly latest = new WeakMap<FunctionDefinition, Resolved<Analysed> & { readonly resolver: Resolver }>();

  constructor(
    private readonly module: Module,
    private readonly faults: Faults,
    private readonly audits: boolean,
  ) {}

  /** Whether a check could apply. Damaged tokens cannot rule that out, and nor can a fault in the asking. */
  isRelevant(definition: FunctionDefinition, { queries }: Present): boolean {
    return queries.ask(definition, 'relevance', (setting) =>
      this.faults.contain(
        `scanning '${definition.name}'`,
        true,
        () => definition.declaration.damage !== undefined || mayHaveFindings(definition, setting),
      ),
    );
  }

  /** Whether it has been analysed since its own tokens last changed. */
  isFamiliar(definition: FunctionDefinition): boolean {
    return this.latest.has(definition);
  }

  /** The result if it needs no work. */
  known(definition: FunctionDefinition, { resolver }: Present): Resolved<Analysed> | undefined {
    const latest = this.latest.get(definition);
    return latest?.resolver === resolver ? latest : undefined;
  }

  *of(definition: FunctionDefinition, present: Present): Steps<Resolved<Analysed>> {
    const known = this.known(definition, present);
    if (known) return known;
    const { isNew, ...resolved } = yield* this.resolve(definition, 'findings', present);
    this.latest.set(definition, { ...resolved, resolver: present.resolver });
    if (!isNew) return resolved;
    this.count++;
    yield resolved.analysis.kind === 'analysed' && resolved.analysis.findings.length > 0;
    return resolved;
  }

  *inDetail(definition: FunctionDefinition, present: Present): Steps<Detailed | undefined> {
    const { analysis: judged } = yield* this.of(definition, present);
    if (judged.kind !== 'analysed') return undefined;
    const { analysis: detailed } = yield* this.resolve(definition, 'detail', present);
    if (detailed.kind !== 'analysed') return { ...judged, factAt: () => undefined };
    return { ...judged, facts: withJudgedCalls(detailed.facts, judged.facts), factAt: detailed.factAt };
  }

  private *resolve(
    definition: FunctionDefinition,
    goal: 'findings' | 'detail',
    { queries, resolver }: Present,
  ): Steps<Resolved<Detailed> & { readonly isNew: boolean }> {
    const plan = queries.ask(definition, goal, (setting): LinkedPlan | Skipped =>
      this.contain(definition, (): LinkedPlan | Skipped => {
        const planned = planOf(definition, setting, goal);
        return 'problem' in planned ? { kind: 'skipped', reason: planned.problem, isFault: false } : planned;
      }),
    );
    if ('kind' in plan) return { analysis: plan, wants: [], answers: [], gaps: [], located: new Map(), isNew: false };
    const answers = yield* resolver.answers(this.module, plan.wants);
    const given = answers.map(({ made }) => made);
    const earlier = this.runs.get(plan);
    const run =
      earlier?.used === digestsOf(given) ? earlier : this.run(definition, goal, plan, given, { queries, resolver });
    this.runs.set(plan, run);
    const gaps = [...answers.flatMap((answer) => answer.gaps), ...resolver.misfitGaps(this.module, run.misfits)];
    return { analysis: run.analysis, wants: plan.wants, answers, gaps, located: run.located, isNew: run !== earlier };
  }

  private run(
    definition: FunctionDefinition,
    goal: 'findings' | 'detail',
    plan: LinkedPlan,
    given: readonly Digested[],
    { queries, resolver }: Present,
  ): Run {
    const located = new Map<string, SiteRef>();
    const { locate } = resolver.linker;
    const { known, misfits } = knownFor(plan, given.map(summaryOf), (site) => {
      located.set(`${site.index} ${site.owner}`, { owner: site.owner, index: site.index });
      return locate(site);
    });
    const analysis = this.contain(definition, (): Detailed => {
      const facts = analyseFunction(plan.prepared, known);
      const { level } = this.module.source.options;
      const context = { target: queries.unit.target, level, definition, audits: this.audits };
      return {
        kind: 'analysed',
        facts,
        findings: goal === 'findings' ? findingsOf(facts, context) : [],
        writes: countWrites(facts),
        factAt: (expression) => stringFactAt(plan.prepared, known, expression),
      };
    });
    return { used: digestsOf(given), misfits, located, analysis };
  }

  private contain<Result>({ name }: FunctionDefinition, action: () => Result): Result | Skipped {
    try {
      return action();
    } catch (error) {
      return { kind: 'skipped', reason: this.faults.report(error, `analysing '${name}'`), isFault: true };
    }
  }
}

function countWrites(facts: FunctionFacts): WriteCounts {
  const count = (writes: readonly CallFact[]) => {
    const verdicts = writes.flatMap((fact) => judgeWriting(fact)?.verdict ?? []);
    return [verdicts.length, verdicts.filter((verdict) => verdict === 'fits').length] as const;
  };
  const [[calls, callsProvenToFit], [stores, storesProvenToFit]] = [count(facts.calls), count(facts.stores)];
  return { calls, callsProvenToFit, stores, storesProvenToFit };
}

/** A hover must agree with the diagnostics, so a call that writes keeps the fact that they came from. */
function withJudgedCalls(detailed: FunctionFacts, judged: FunctionFacts): FunctionFacts {
  const writes = new Map(
    [...judged.calls, ...judged.stores]
      .filter((fact) => fact.write?.fit.room ?? fact.truncation)
      .map((fact) => [fact.call.first, fact]),
  );
  const own = (fact: CallFact): CallFact => {
    const write = writes.get(fact.call.first);
    return write?.call.last === fact.call.last ? write : fact;
  };
  return { ...detailed, calls: detailed.calls.map(own), stores: detailed.stores.map(own) };
}
