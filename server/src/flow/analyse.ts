// The ways in which one function is run: for its facts, for one string, and for its summary.
import { unknownType } from '../c/basic-types.js';
import type { Call, Expression, Variable } from '../c/tree.js';
import { forEachExpression } from '../c/walk.js';
import { type FunctionSummary, STORE, type VariableSummary } from '../summaries/summary.js';
import { unitOf } from './evaluate/declare.js';
import { addressOf } from './evaluate/locations.js';
import { bindUnknownArguments } from './evaluate/parameters.js';
import type { CallFact, FunctionFacts, Known, Setting, StringFact } from './facts.js';
import { routineOf } from './graph/routine.js';
import { asCallersConcern } from './judge/blame.js';
import { callsAmong, hazardsAmong, stringAmong } from './judge/gather.js';
import { checkLeftOpen } from './judge/left-open.js';
import { checkGlobals } from './judge/pointers.js';
import { stringFact } from './judge/probe.js';
import { readText } from './memory/strings.js';
import { type Plan, planFor } from './plan/plan.js';
import { runRoutine } from './run.js';
import { BudgetExhausted } from './state/budget.js';
import { Analysis } from './state/context.js';
import { standInFunction } from './state/stand-ins.js';
import { State } from './state/state.js';
import { type Made, summaryOfRun, summaryOfVariable } from './summary/make.js';

export function analyseFunction(plan: Plan, known: Known): FunctionFacts {
  const analysis = new Analysis(plan.given(known), known);
  const ends = run(analysis);
  const { observations, budget } = analysis;
  const fewestDoubts = Math.min(...(ends ?? []).map((end) => end.doubts));
  for (const end of ends?.filter(({ doubts }) => doubts === fewestDoubts) ?? []) {
    checkGlobals(end);
    checkLeftOpen(end);
  }
  const isMisplacedByResult = ({ callee }: Call) =>
    observations.all.some((each) => each.kind === 'hazard' && each.at === callee);
  const facts = ends ? callsAmong(observations.all) : [];
  const own = inSourceOrder(
    plan,
    facts.filter((fact) => fact.via === undefined),
  );
  return {
    calls: own.filter(({ name }) => name !== STORE),
    stores: own.filter(({ name, write, call }) => name === STORE && write?.fit.room && !isMisplacedByResult(call)),
    helperCalls: facts.flatMap((fact) => (fact.via ? asCallersConcern(fact, plan.goal) : [])),
    hazards: ends ? hazardsAmong(observations.all) : [],
    membersReadAsStrings: observations.membersReadAsStrings,
    visibleHelpers: new Set(plan.projectCalls.map(({ symbol }) => symbol.name)),
    summaryUses: plan.projectCalls.flatMap(({ call, symbol }) => {
      const summary = known.functions.get(symbol.name);
      return summary ? { call, summary } : [];
    }),
    effort: ends === undefined ? 'abandoned' : budget.isSpent ? 'reduced' : 'full',
  };
}

/** What is known of the string that an expression of the function is, or points to, where it is evaluated. */
export function stringFactAt(plan: Plan, known: Known, expression: Expression): StringFact | undefined {
  const analysis = new Analysis(plan.given(known), known, expression);
  if (expression.kind !== 'string') return run(analysis) && stringAmong(analysis.observations.all);
  const state = new State(analysis);
  const pointer = addressOf(state, expression);
  return stringFact(state, expression, pointer, readText({ state, unit: unitOf(expression), at: expression }, pointer));
}

/** `owner` names the function in the summary's sites. The plan's goal must be a summary. */
export function summariseFunction(plan: Plan, known: Known, owner: string): Made<FunctionSummary> | undefined {
  const analysis = new Analysis(plan.given(known), known);
  const { trail } = analysis;
  return withinBudget(() => {
    const ends = run(analysis);
    return ends && trail && summaryOfRun(analysis, trail, ends, owner);
  });
}

const NOTHING_KNOWN: Known = { functions: new Map(), variables: new Map(), locate: () => undefined };

export function summariseVariable(
  variable: Variable,
  setting: Setting,
  owner: string,
): Made<VariableSummary> | undefined {
  // An initializer is read as a function would read it that does nothing else.
  const body = {
    symbol: standInFunction('', unknownType),
    parameters: [],
    body: { kind: 'block', statements: [] },
  } as const;
  const plan = planFor(routineOf(body), { head: variable.nameSpan, length: 0 }, setting, 'findings');
  return withinBudget(() => summaryOfVariable(new Analysis(plan, NOTHING_KNOWN), variable, owner));
}

/** Gives the states in which the function returns. */
function run(analysis: Analysis): State[] | undefined {
  return withinBudget(() => {
    const state = new State(analysis);
    bindUnknownArguments(state, analysis.routine.function);
    return runRoutine(state);
  });
}

function withinBudget<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof BudgetExhausted) return undefined;
    throw error;
  }
}

function inSourceOrder(plan: Plan, facts: readonly CallFact[]): CallFact[] {
  if (facts.length < 2) return [...facts];
  const byCall = new Map<Expression | undefined, CallFact>(facts.map((fact) => [fact.call, fact]));
  const ordered: CallFact[] = [];
  forEachExpression(plan.routine.function.body, (expression) => {
    const fact = byCall.get(expression.kind === 'assignment' ? plan.storeAt(expression) : expression);
    if (fact) ordered.push(fact);
  });
  return ordered;
}
