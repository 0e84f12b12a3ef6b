// In a summary's run, sets aside the calls and stores that the function cannot judge but a caller may.
import type { Expression } from '../../c/tree.js';
import { mentions } from '../../ranges/constraint.js';
import { type Linear, ZERO } from '../../ranges/linear.js';
import type { Access, CallFact } from '../facts.js';
import type { Deferred } from '../state/observations.js';
import type { State } from '../state/state.js';
import type { Trail } from '../state/trail.js';
import { type Argument, placesOf, UNKNOWN, type Value } from '../state/values.js';
import { callsAmong } from './gather.js';
import { storesOf } from './merge-facts.js';

type Operation = Pick<Deferred, 'call' | 'name' | 'given' | 'result'>;

/** Runs the operation, which observes its own fact. `listed` are the arguments that it has in a `va_list`. */
export function deferring<Result>(
  state: State,
  operation: Operation,
  run: () => Result,
  listed: readonly Argument[] = [],
): Result {
  const { trail, observations } = state.analysis;
  if (
    !trail ||
    state.analysis.budget.isSpent ||
    !operation.given.some(({ value }) => isUpToCaller(state, trail, value))
  )
    return run();
  const [before, mark] = [state.copy(), observations.mark()];
  const result = run();
  const fact = callsAmong(observations.all.slice(mark)).find(({ call }) => call === operation.call);
  if (fact && isLeftOpen(trail, fact, [...operation.given, ...listed])) {
    observations.add({
      kind: 'deferred',
      state: before,
      ...operation,
      route: [],
      isCertain: true,
      guards: [],
      unsureOn: [],
    });
  }
  return result;
}

function isUpToCaller(state: State, trail: Trail, value: Value): boolean {
  if (trail.dependsOnParameter(value)) return true;
  const isGiven = (linear: Linear): boolean => linear.terms.some(({ atom }) => trail.isGiven(atom));
  const isTied = (linear: Linear): boolean =>
    isGiven(linear) ||
    linear.terms.some(({ atom }) => atom.operands?.some(isTied)) ||
    state.knowledge.constraints.some(
      (each) => isGiven(each.linear) && linear.terms.some(({ atom }) => mentions(each, atom)),
    );
  if (value.kind === 'integer') return isTied(value.linear);
  return placesOf(value).some(
    ({ object, offset }) =>
      isTied(offset) ||
      isGiven(object.size ?? ZERO) ||
      (!object.isReadOnly && state.contentsOf(object).runs.some(({ to }) => isTied(to))),
  );
}

function isLeftOpen(trail: Trail, fact: CallFact, given: readonly Argument[]): boolean {
  const valueOf = (expression: Expression | undefined) =>
    given.find((each) => each.expression === expression)?.value ?? UNKNOWN;
  const isCallers = (expression: Expression | undefined): boolean =>
    placesOf(valueOf(expression)).some(({ object }) => trail.isGiven(object));
  if (isCallers(fact.format?.argument) && given.some(({ value }) => value.kind === 'list')) return true;
  const isOpen = ({ pointer, buffer, fit }: Access): boolean => {
    const isCallersRoom = isCallers(pointer) && (buffer.size === undefined || buffer.origin.kind === 'parameter');
    return isCallersRoom || (fit.verdict === 'unknown' && fit.room !== undefined);
  };
  return [fact.write, fact.bound, ...fact.reads, ...storesOf(fact)].some((access) => access && isOpen(access));
}
