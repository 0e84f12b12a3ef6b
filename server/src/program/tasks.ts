// What it takes to summarise one function or variable of a loaded file. A task is the same object while it stands.
import { summariseFunction, summariseVariable } from '../flow/analyse.js';
import type { Known } from '../flow/facts.js';
import type { FunctionDefinition } from '../parse/unit.js';
import type { Span } from '../preprocess/token.js';
import { type AnySummary, isDefinedIn, isStatic, knownFor, planOf, type Subject, type Want } from './plans.js';
import type { UnitQueries } from './unit-queries.js';

export interface Task {
  readonly linkage: 'none' | 'internal' | 'external';
  /** Why it has no summary, if that is because code went unread. */
  readonly problem?: string;
  readonly wants: readonly Want[];
  run?(summaries: readonly (AnySummary | undefined)[], owner: string, locate: Known['locate']): Outcome;
}

interface Outcome {
  readonly result: { readonly summary: AnySummary; readonly sites: readonly Span[] } | undefined;
  readonly misfits: readonly string[];
}

/** Undefined if the file does not define the name. */
export function taskFor(subject: Subject, queries: UnitQueries): Task | undefined {
  if (!isDefinedIn(queries.unit, subject)) return undefined;
  const definition = subject.kind === 'function' ? queries.unit.definitionOf(subject.name) : undefined;
  return definition ? functionTask(definition, queries) : variableTask(subject.name, queries);
}

function functionTask(definition: FunctionDefinition, queries: UnitQueries): Task {
  return queries.ask(definition, 'summary', (setting): Task => {
    const linkage = isStatic(setting.unit, definition.name) ? 'internal' : 'external';
    const body = definition.parse();
    if ('symbol' in body && body.symbol.attributes.weak) return { linkage, wants: [] };
    const plan = planOf(definition, setting, 'summary');
    if ('problem' in plan) return { linkage, problem: plan.problem, wants: [] };
    return {
      linkage,
      wants: plan.wants,
      run(summaries, owner, locate) {
        const { known, misfits } = knownFor(plan, summaries, locate);
        return { result: summariseFunction(plan.prepared, known, owner), misfits };
      },
    };
  });
}

function variableTask(name: string, queries: UnitQueries): Task | undefined {
  const variable = queries.unit.variableOf(name);
  if (!variable) return undefined;
  return queries.ask(variable, 'summary', (setting): Task => {
    const linkage = isStatic(setting.unit, name) ? 'internal' : 'external';
    if (variable.attributes.weak) return { linkage, wants: [] };
    return {
      linkage,
      wants: [],
      run: (_, owner) => ({ result: summariseVariable(variable, setting, owner), misfits: [] }),
    };
  });
}
