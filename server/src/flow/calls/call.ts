import type { Call, FunctionSymbol } from '../../c/tree.js';
import type { FunctionType } from '../../c/types.js';
import { sourceText } from '../../preprocess/locate.js';
import type { FunctionSummary } from '../../summaries/summary.js';
import { ENDINGS } from '../../summaries/traits.js';
import { evaluate } from '../evaluate/expression.js';
import type { ResultUse } from '../graph/graph.js';
import { isExcess } from '../judge/fit.js';
import { checkArguments } from '../judge/overrun.js';
import { allocate } from '../library/allocate.js';
import { checkDeclared } from '../library/declared.js';
import { CallSite, type Outcome } from '../library/site.js';
import type { State } from '../state/state.js';
import { placesOf, UNKNOWN } from '../state/values.js';
import { callLibrary } from './library-call.js';
import { checkForwarded, judgeRequirements, keepsTextSteady, outcomesOf } from './summarised.js';
import { checkStringArguments, doubtIfEnding, markStale, runUnknownCall } from './unknown.js';
import { runListMacro } from './variadic.js';

/** Gives the states after the call, with its result in its slot. */
export function runCall(state: State, call: Call, result: ResultUse): State[] {
  const symbol = call.callee.kind === 'function' ? call.callee.symbol : undefined;
  if (symbol === undefined) evaluate(state, call.callee);
  const given = call.arguments.map((expression) => ({ expression, value: evaluate(state, expression) }));
  const site = new CallSite(state, call, symbol?.name ?? sourceText(call.callee), given, result);
  return (symbol ? callNamed(site, symbol) : callThroughPointer(site)).map((outcome) => {
    if (result === 'used') outcome.state.values.set(call, outcome.value);
    return outcome.state;
  });
}

function callNamed(site: CallSite, symbol: FunctionSymbol): Outcome[] {
  const { state, call } = site;
  if (runListMacro(site)) return [{ state, value: UNKNOWN }];
  const outcomes = callLibrary(site, symbol);
  if (outcomes) return outcomes;
  const { attributes, type, name } = symbol;
  const { known, plan, budget } = state.analysis;
  const found = known.functions.get(name);
  const summary = found && takesArguments(found, site.given.length) ? found : undefined;
  checkDeclared(site, type, attributes);
  checkStringArguments(site, type);
  if (summary) checkForwarded(site, summary);
  const isJudged = summary !== undefined && plan.isJudged(call) && !budget.isSketching;
  const isSteady = summary !== undefined && (isJudged || plan.needsEffects(call)) && keepsTextSteady(site, summary);
  if (isJudged && !isExcess(site.write?.fit)) judgeRequirements(site, summary, isSteady);

  checkArguments(state, call, site.given.slice(0, type.isVariadic ? type.parameters.length : undefined));
  if (attributes.noreturn || ENDINGS.has(name) || summary?.ensures?.length === 0) return [];
  const size = attributes.allocSize;
  if (size?.length && size.every((index) => index < site.given.length)) {
    const takesPointer = site.given.some(({ value }) => value.kind === 'pointer');
    if (takesPointer) runUnknownCall(site, type, symbol);
    return [{ state, value: allocate(site, { kind: 'allocate', size, contents: takesPointer ? 'kept' : 'unknown' }) }];
  }
  if (!summary?.ensures || !plan.needsEffects(call)) return [{ state, value: runUnknownCall(site, type, symbol) }];
  if (!isSteady) {
    // That what it leaves cannot be trusted here is no sign that it fills an array.
    const value = runUnknownCall(site, type, symbol);
    for (const place of site.given.flatMap((argument) => placesOf(argument.value))) markStale(state, place);
    return [{ state, value }];
  }
  // What `va_arg` takes is out of the summary's sight, so a write through it is one through any pointer.
  if (summary.forwards?.family !== 'print')
    for (const { value } of site.given.slice(summary.parameters.length)) state.escape(value);
  const returns = outcomesOf(site, summary, summary.ensures);
  for (const outcome of returns) doubtIfEnding(outcome.state, site);
  return returns;
}

const takesArguments = ({ parameters, isVariadic }: FunctionSummary, count: number): boolean =>
  isVariadic ? count >= parameters.length : count === parameters.length;

function callThroughPointer(site: CallSite): Outcome[] {
  const { type } = site.call.callee;
  const pointee = type.kind === 'pointer' ? type.to : type;
  const signature: FunctionType | undefined = pointee.kind === 'function' ? pointee : undefined;
  if (signature) checkStringArguments(site, signature);
  checkArguments(site.state, site.call, site.given.slice(0, signature?.parameters.length));
  return [{ state: site.state, value: runUnknownCall(site, signature, undefined) }];
}
