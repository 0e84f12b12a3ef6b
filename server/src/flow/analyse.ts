import type { Call, Expression, FunctionBody } from '../c/tree.js';
import { forEachExpression } from '../c/walk.js';
import type { FunctionDefinition, TranslationUnit, Unreadable } from '../parse/unit.js';
import { Analysis, BudgetExhausted } from './state/context.js';
import { unitOf } from './evaluate/declare.js';
import { addressOf } from './evaluate/locations.js';
import { bindUnknownArguments } from './evaluate/parameters.js';
import type { AnalysisOptions, CallFact, FunctionFacts, StringFact } from './facts.js';
import { routineOf } from './graph/routine.js';
import { isExcess } from './judge/fit.js';
import { checkLeftOpen } from './judge/left-open.js';
import { fitsOf } from './judge/merge-facts.js';
import { checkGlobals } from './judge/pointers.js';
import { stringFact } from './judge/probe.js';
import { readText } from './memory/strings.js';
import { runRoutine } from './run.js';
import { State } from './state/state.js';

export function analyseFunction(
  definition: FunctionDefinition,
  unit: TranslationUnit,
  options: AnalysisOptions,
): FunctionFacts | Unreadable {
  const body = definition.parse();
  if ('problem' in body) return body;
  const analysis = begin(definition, body, unit, options);
  const isComplete = run(analysis, body);
  const { observations, consulted, visibleHelpers } = analysis;
  const sources = { consulted, visibleHelpers, glances: [...analysis.glances.values()] };
  if (!isComplete) {
    return {
      calls: [],
      helperCalls: [],
      hazards: [],
      membersReadAsStrings: new Map(),
      ...sources,

      effort: 'abandoned',
    };
  }
  const facts = observations.calls();
  return {
    calls: inSourceOrder(
      body,
      facts.filter((fact) => fact.via === undefined),
    ),
    helperCalls: facts.flatMap((fact) => (fact.via ? asCallersFault(fact) : [])),
    hazards: observations.hazards(),
    membersReadAsStrings: observations.membersReadAsStrings,
    ...sources,

    effort: analysis.isOverBudget ? 'reduced' : 'full',
  };
}

/** What is known of the string that an expression of the function is, or points to, where it is evaluated. */
export function stringFactAt(
  definition: FunctionDefinition,
  unit: TranslationUnit,
  options: AnalysisOptions,
  expression: Expression,
): StringFact | undefined {
  const body = definition.parse();
  if ('problem' in body) return undefined;
  const analysis = begin(definition, body, unit, { ...options, wantsDetail: true });
  if (expression.kind === 'string') {
    const state = new State(analysis);
    const pointer = addressOf(state, expression);
    return stringFact(
      state,
      expression,
      pointer,
      readText({ state, unit: unitOf(expression), at: expression }, pointer),
    );
  }
  analysis.probe = expression;
  return run(analysis, body) ? analysis.observations.probed() : undefined;
}

function begin(
  definition: FunctionDefinition,
  body: FunctionBody,
  unit: TranslationUnit,
  options: AnalysisOptions,
): Analysis {
  const frame = {
    routine: routineOf(body),
    caller: undefined,
    callerValues: [],
    via: undefined,
    isCertain: true,
    needsRanges: true,
    fewestDoubts: 0,
  };
  return new Analysis(unit, options, frame, definition.declaration.tokens.length);
}

/** Gives false if the budget ran out. */
function run(analysis: Analysis, body: FunctionBody): boolean {
  const state = new State(analysis);
  try {
    bindUnknownArguments(state, body);
    const ends = runRoutine(analysis.frame.routine, state);
    analysis.frame.fewestDoubts = Math.min(...ends.map((end) => end.doubts));
    for (const returned of ends) {
      checkGlobals(returned);
      checkLeftOpen(returned);
    }
    return true;
  } catch (error) {
    if (error instanceof BudgetExhausted) return false;
    throw error;
  }
}

/** A helper that only copies a string into a given size means to cut it, unless it always does. */
function asCallersFault(fact: CallFact): CallFact[] {
  const onlyCopies =
    fact.format?.alternatives.every(
      ({ pieces }) => pieces.length <= 1 && pieces[0]?.argument?.values.kind !== 'integer',
    ) ?? true;
  const overflows = onlyCopies && fact.truncation?.verdict !== 'exceeds' ? { ...fact, truncation: undefined } : fact;
  return fitsOf(overflows).some(isExcess) ? [overflows] : [];
}

function inSourceOrder(body: FunctionBody, facts: readonly CallFact[]): CallFact[] {
  if (facts.length < 2) return [...facts];
  const byCall = new Map<Call, CallFact>(facts.map((fact) => [fact.call, fact]));
  const ordered: CallFact[] = [];
  forEachExpression(body.body, (expression) => {
    const fact = expression.kind === 'call' ? byCall.get(expression) : undefined;
    if (fact) ordered.push(fact);
  });
  return ordered;
}
