// Takes again, with a caller's values, a step that a summary records.
import { unknownType } from '../../c/basic-types.js';
import type { CType, Member } from '../../c/types.js';
import type { Definition, FunctionSummary, MemberName } from '../../summaries/summary.js';
import { convertValue } from '../evaluate/convert.js';
import { withOrigin } from '../evaluate/expression.js';
import { arithmetic, wrapped } from '../evaluate/integers.js';
import { distance } from '../evaluate/pointers.js';
import { sizeAgain } from '../library/print-directive.js';
import { outputOf, unlessFailed } from '../library/print.js';
import { resultOfNumbers } from '../library/repeatable.js';
import { CallSite } from '../library/site.js';
import { load } from '../memory/load.js';
import { readText, shorterOf } from '../memory/strings.js';
import type { StandIns } from '../state/stand-ins.js';
import { State } from '../state/state.js';
import { type Argument, integer, isSameValue, placesOf, UNKNOWN, type Value } from '../state/values.js';

/** What a step needs of the call that it is taken for. */
export interface Caller {
  readonly state: State;
  readonly standIns: StandIns;
  readonly site: Pick<CallSite, 'call' | 'given'>;
  touching(mask: number): (state: State) => void;
  member(name: MemberName | undefined): Member | undefined;
}

/** Unknown where the operands are not what the step takes. */
export function takeStep(
  caller: Caller,
  summary: FunctionSummary,
  computed: Definition & { kind: 'computed' },
  operands: readonly Value[],
): Value {
  const { state, site, standIns } = caller;
  const { step } = computed;
  const [first = UNKNOWN, second = UNKNOWN] = operands;
  const at = standIns.span(computed.site);
  const [a, b] = [first, second].map((operand) => (operand.kind === 'integer' ? operand.linear : undefined));
  const siteIn = (view: State, unit: number, given: readonly Argument[]) =>
    Object.assign(new CallSite(view, site.call, '', given, 'used'), { unit });
  switch (step.kind) {
    case 'argument':
      return argumentAs(state, site.given[step.index], summary.parameters[step.index]?.type);
    case 'rest':
      return { kind: 'list', items: site.given.slice(summary.parameters.length) };
    case 'load': {
      const member = caller.member(step.member);
      const location = { places: placesOf(first), type: step.type, member, at };
      return reading(caller, computed.touches, [first], (view) => load(view, location, member?.nameSpan ?? at));
    }
    case 'length': {
      const named = site.given.find(({ value }) => isSameValue(value, first))?.expression ?? at;
      const { length, origin } = reading(caller, computed.touches, [first], (view) =>
        readText({ state: view, unit: step.unit, at: named }, first),
      );
      return { ...integer(length), origin };
    }
    case 'distance': {
      const bytes = distance(state, first, second, at);
      return bytes ? integer(bytes) : UNKNOWN;
    }
    case 'arithmetic':
      return a && b ? integer(arithmetic({ state, type: step.type, at }, step.operator, a, b)) : UNKNOWN;
    case 'wrap':
      return a ? integer(wrapped({ state, type: step.type, at }, a, step.from)) : UNKNOWN;
    case 'shorter': {
      // The step may belong to a path that this call does not take, and would assert that neither is negative.
      if (!a || !b || !state.knowledge.isNonNegative(a) || !state.knowledge.isNonNegative(b)) return UNKNOWN;
      return integer(shorterOf(state, a, b, step.fills && { ...step.fills, at }));
    }
    case 'directive': {
      const given = step.types.map((type, index) => ({
        expression: standIns.expression({ site: computed.site, type, ownType: type }),
        value: operands[index] ?? UNKNOWN,
      }));
      return sizeAgain(siteIn(state, step.unit, given), step.text);
    }
    case 'output': {
      const format = {
        expression: standIns.expression({ site: computed.site, type: unknownType, ownType: unknownType }),
        value: first,
      };
      const list = { expression: format.expression, value: second };
      const items = second.kind === 'list' ? second.items : undefined;
      const sources = (items ?? []).map(({ value }) => value);
      return integer(
        reading(caller, computed.touches, sources, (view) =>
          outputOf(siteIn(view, step.unit, [format, ...(items ?? [list])]), items !== undefined),
        ),
      );
    }
    case 'repeatable': {
      const numbers = operands.flatMap((each) => (each.kind === 'integer' ? state.knowledge.resolve(each.linear) : []));
      return numbers.length === operands.length ? resultOfNumbers(state, step, numbers, at) : UNKNOWN;
    }
    case 'unless-failed':
      return a && state.knowledge.isNonNegative(a) ? integer(unlessFailed(state, site.call, a)) : UNKNOWN;
  }
}

/** Without a prototype, nothing has converted it. */
function argumentAs(state: State, argument: Argument | undefined, type: CType | undefined): Value {
  if (argument === undefined || type === undefined) return UNKNOWN;
  const { expression, value } = argument;
  const isConverted =
    type.kind === 'integer' || type.kind === 'floating' || (type.kind === 'pointer' && value.kind === 'integer');
  return withOrigin(isConverted ? convertValue(state, value, expression.type, type, expression) : value, expression);
}

/** Reads memory as it may be after those touches. What is learned of memory that they leave alone lasts. */
function reading<Result>(
  caller: Caller,
  touches: number,
  pointers: readonly Value[],
  read: (state: State) => Result,
): Result {
  const { state } = caller;
  if (touches === 0) return read(state);
  const view = afterTouches(caller, touches);
  return read(isLeftAlone(state, view, pointers) ? state : view);
}

/** The state with other memory. It shares its knowledge with the caller's. */
export function afterTouches(caller: Caller, touches: number): State {
  const { state } = caller;
  const view = new State(state.analysis, state.knowledge, state.values, state.memory.copy(), state.escaped);
  view.touches = state.touches;
  caller.touching(touches)(view);
  return view;
}

function isLeftAlone(before: State, after: State, pointers: readonly Value[]): boolean {
  return pointers
    .flatMap(placesOf)
    .every(
      ({ object }) =>
        object.isReadOnly === true ||
        (after.memory.get(object) === before.memory.get(object) &&
          (object.isConstText === true || !after.isExposed(object))),
    );
}
