// Follows a call into a function whose body is visible, with the caller's own arguments and state.

import type { FunctionBody, FunctionSymbol, Statement } from '../../c/tree.js';
import { withoutConversions } from '../../c/walk.js';
import { nextAtomId } from '../../ranges/linear.js';
import { isStrong, unstated } from '../../ranges/range.js';
import { Table } from '../../ranges/table.js';
import { type Frame, MAX_HELPER_DEPTH } from '../state/context.js';
import { convertValue } from '../evaluate/convert.js';
import { withOrigin } from '../evaluate/expression.js';
import { bindParameter, isText } from '../evaluate/parameters.js';
import type { Glance } from '../facts.js';
import { routineOf } from '../graph/routine.js';
import type { Argument } from '../judge/overrun.js';
import { partition } from '../merge/partition.js';
import { MAX_WRITER_TOKENS } from '../plan/relevance.js';
import { pointsToBytes } from '../../c/pointer-types.js';
import { runRoutine } from '../run.js';
import { arrayEnd } from '../state/objects.js';
import { RESULT, type State } from '../state/state.js';
import { anyValue } from '../state/unknowns.js';
import { placesOf, type Value } from '../state/values.js';
import { CallSite, type Outcome } from '../library/site.js';

const MAX_PATHS = 3;
/** The longest helper that is followed for a number that it returns or stores. */
const MAX_TOKENS = 320;
/** So that one costly helper leaves steps for the others. */
const MAX_STEPS_IN_ONE = 2500;
/** Once no steps are to spare, these are left for the helpers that may overflow. */
const RESERVED_STEPS = 800;

export function helperFor(site: CallSite, symbol: FunctionSymbol): FunctionBody | undefined {
  const { analysis } = site.state;
  if (symbol.attributes.weak || symbol.type.isVariadic || analysis.mergesAtOnce) return undefined;
  if (!analysis.hasBody(symbol.name) || !isWorthFollowing(site, symbol.name)) return undefined;
  let depth = 0;
  for (let frame: Frame | undefined = analysis.frame; frame; frame = frame.caller, depth++) {
    if (frame.routine.function.symbol.name === symbol.name || depth === MAX_HELPER_DEPTH) return undefined;
  }
  const body = analysis.definitionOf(symbol.name)?.parse();
  return !body || 'problem' in body || body.parameters.length !== site.given.length ? undefined : body;
}

function isWorthFollowing(site: CallSite, name: string): boolean {
  const { state, call, given } = site;
  const { analysis } = state;
  if ((analysis.helperSteps.get(name) ?? 0) > MAX_STEPS_IN_ONE) return false;
  const { hasStepsToSpare } = analysis;
  if (!hasStepsToSpare && analysis.reservedStepsUsed > RESERVED_STEPS) return false;
  const returnsName = call.type.kind === 'pointer' && isText(call.type.to) && call.type.to.isConst === true;
  const longest = returnsName ? MAX_WRITER_TOKENS : MAX_TOKENS;
  if (hasStepsToSpare && analysis.plan.isWatched(call) && analysis.hasBodyWithin(name, longest)) return true;
  const isUsedBuffer = ({ expression, value }: Argument, index: number): boolean =>
    pointsToBytes(expression.type) &&
    placesOf(value).some(
      (place) => arrayEnd(place) !== undefined && (!place.object.isReadOnly || analysis.isSetter(name)),
    ) &&
    analysis.usesAsBuffer(name, index);
  if (given.some(isUsedBuffer)) return true;
  const stated = given.flatMap(({ value }, index) => (isStated(state, value) ? index : []));
  return stated.length > 0 && analysis.decisiveArguments(name).some((index) => stated.includes(index));
}

/** Whether the value tells a helper more than the helper's own analysis knows. */
function isStated(state: State, value: Value): boolean {
  if (value.kind === 'integer') return isStrong(state.knowledge.rangeOf(value.linear).high);
  return placesOf(value).some(
    (place) => arrayEnd(place) ?? place.object.textLength ?? state.contentsOf(place.object).runs.length > 0,
  );
}

/** Runs a helper only for its findings. Its paths and what it leaves would make the rest of the caller costlier too. */
export function judgeHelper({ state, call, name, given, result }: CallSite, body: FunctionBody): void {
  const { analysis } = state;
  const usedBefore = analysis.reservedStepsUsed - analysis.steps;
  runHelper(new CallSite(state.copy(), call, name, given, result), body);
  analysis.reservedStepsUsed = usedBefore + analysis.steps;
}

export function runHelper(site: CallSite, body: FunctionBody): Outcome[] {
  const { state, call } = site;
  const { analysis } = state;
  const [caller, callerValues, loopTests] = [analysis.frame, state.values, analysis.loopTests];
  const routine = routineOf(body);
  const stepsBefore = analysis.steps - (analysis.helperSteps.get(body.symbol.name) ?? 0);
  analysis.frame = {
    routine,
    caller,
    callerValues: caller.callerValues.concat(callerValues.values),
    via: caller.via ?? call,
    isCertain: caller.isCertain,
    needsRanges: true,
    fewestDoubts: caller.fewestDoubts,
  };
  state.values = new Table();
  body.parameters.forEach((parameter, index) => {
    const { expression, value } = site.argument(index);
    bindParameter(
      state,
      parameter,
      withOrigin(convertValue(state, value, expression.type, parameter.type, expression), expression),
    );
  });
  const firstOwnAtom = nextAtomId();
  const returned = partition(withoutPartialLimits(runRoutine(routine, state), firstOwnAtom), MAX_PATHS);
  analysis.helperSteps.set(body.symbol.name, analysis.steps - stepsBefore);
  analysis.frame = caller;
  analysis.loopTests = loopTests;
  return returned.map((after) => {
    const value = after.values.get(RESULT) ?? anyValue(analysis, call.type, call, undefined);
    after.values = callerValues.copy();
    return { state: after, value };
  });
}

/** If a helper can return any number, the narrow field that it reads on another path is no limit on its result. */
function withoutPartialLimits(returned: State[], firstOwnAtom: number): State[] {
  const results = returned.flatMap(({ values, knowledge }) => {
    const value = values.get(RESULT);
    return value?.kind === 'integer' ? [{ knowledge, linear: knowledge.resolve(value.linear) }] : [];
  });
  if (results.every(({ knowledge, linear }) => isStrong(knowledge.rangeOf(linear).high))) return returned;
  for (const { knowledge, linear } of results) {
    for (const { atom } of linear.terms) {
      const range = knowledge.rangeOfAtom(atom);
      if (atom.id >= firstOwnAtom && !atom.isLength) knowledge.setRange(atom, unstated(range.min, range.max));
    }
  }
  return returned;
}

const ENDINGS: ReadonlySet<string> = new Set([
  'exit',
  '_exit',
  '_Exit',
  'abort',
  'longjmp',
  '_longjmp',
  'siglongjmp',
  '__builtin_trap',
  '__builtin_unreachable',
]);

/** True also for a `die()` that lacks the attribute but ends in `exit`. */
export function neverReturns(site: CallSite, symbol: FunctionSymbol): boolean {
  if (symbol.attributes.noreturn || ENDINGS.has(symbol.name)) return true;
  const { name, type } = symbol;
  const { analysis } = site.state;
  return (
    type.returns.kind === 'void' && analysis.hasBody(name) && analysis.glance(`ends ${name}`, endingQuestion(name))
  );
}

function endingQuestion(name: string): Glance['question'] {
  return (unit) => {
    const definition = unit.definitionOf(name);
    const tokens = definition?.declaration.tokens ?? [];
    if (!tokens.slice(-40).some((token) => ENDINGS.has(token.text)) || tokens.some((token) => token.text === 'return'))
      return false;
    const body = definition?.parse();
    return body !== undefined && !('problem' in body) && endsProgram(body.body);
  };
}

function endsProgram(statement: Statement | undefined): boolean {
  if (statement?.kind === 'block') return endsProgram(statement.statements.at(-1));
  const last = statement?.kind === 'expression' ? withoutConversions(statement.expression) : undefined;
  return last?.kind === 'call' && last.callee.kind === 'function' && ENDINGS.has(last.callee.symbol.name);
}
