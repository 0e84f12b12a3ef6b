// The loops that go on for as long as their input says.
import { constantValue } from '../../c/constant.js';
import type { Call, Expression, Variable } from '../../c/tree.js';
import type { Model } from '../../libc/model.js';
import { rolesOf } from '../../libc/roles.js';
import { sourceText } from '../../preprocess/locate.js';
import type { Setting } from '../facts.js';
import type { LoopStep } from '../graph/order.js';
import { modelAt } from './identify.js';
import { variablesIn } from './shapes.js';

/** A read of the loop's, if the `tested` values that can end it all come from such reads. */
export function streamEnding(loop: LoopStep, tested: readonly Expression[], setting: Setting): Call | undefined {
  const reads = [...loop.blocks]
    .flatMap(({ instructions }) => instructions.flatMap((each) => (each.kind === 'call' ? each.call : [])))
    .filter((call) => readsStream(call, modelAt(call, setting)));
  if (reads.length === 0 || tested.length === 0) return undefined;
  const filled = new Set(reads.flatMap((call) => filledBy(call, modelAt(call, setting))));
  const isFilled = (expression: Expression): boolean =>
    variablesIn(expression)
      .slice(0, 1)
      .every((each) => filled.has(each));
  const isOfInput = (value: Expression): boolean => {
    if (value.kind !== 'call')
      return (
        sourceText(value) === 'errno' ||
        (value.kind !== 'member' && value.kind !== 'binary' && variablesIn(value).length > 0 && isFilled(value))
      );
    const kind = modelAt(value, setting)?.kind;
    return kind === 'compare' || kind === 'search'
      ? value.arguments.every(isFilled)
      : reads.includes(value) || STREAM_TESTS.has(sourceText(value.callee));
  };
  return tested.every(isOfInput) ? reads[0] : undefined;
}

const STREAM_TESTS: ReadonlySet<string> = new Set(['feof', 'ferror']);

/** A `read` whose count varies may be told of the room that is left, and so end the loop itself. */
function readsStream(call: Call, model: Model | undefined): boolean {
  switch (model?.kind) {
    case 'input':
      if (model.terminates) return model.returns === 'buffer' && model.longest === undefined;
      return (
        (model.returns === 'count' || model.returns === 'items') &&
        model.strings === undefined &&
        call.arguments.every((each, index) => !model.bound.includes(index) || constantValue(each) !== undefined)
      );
    case 'scan':
      return model.source === undefined;
    case 'read':
      return model.returns?.min === -1n && model.returns.max === 255n;
    default:
      return model?.kind === 'read-line';
  }
}

function filledBy(call: Call, model: Model | undefined): Variable[] {
  const written = model ? rolesOf(model).written : [];
  return call.arguments.flatMap((each, index) => (written.includes(index) ? variablesIn(each).slice(0, 1) : []));
}
