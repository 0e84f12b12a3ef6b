// The first sentence of a call's hover: its verdict, and the two counts that decide it.
import { countText } from '../../checks/wording.js';
import type { Access, CallFact } from '../../flow/facts.js';
import type { Count } from '../../format/argument.js';
import { LIBRARY } from '../../libc/functions.js';
import { sourceText } from '../../preprocess/locate.js';
import type { CallVerdict } from '../results.js';
import type { Judgement } from '../verdict.js';
import { amount, bytes, isUnknown } from './amounts.js';
import { code, type Line, line, strong } from './card.js';

const VERBS: Readonly<Record<Exclude<CallVerdict, 'no-destination'>, string>> = {
  fits: 'fits in',
  unknown: 'is not proven to fit in',
  'may-overflow': 'may overflow',
  overflows: 'overflows',
  'may-truncate': 'may be truncated in',
  truncates: 'is truncated in',
  'may-overread': 'may read past the end of',
  overreads: 'reads past the end of',
};

export function headline(fact: CallFact, judgement: Judgement, intMax: bigint): Line {
  const returns = returnsOf(fact, intMax);
  const name = strong(fact.name);
  const outcome = outcomeOf(fact, judgement);
  const returned = returns ? countText(returns) : 'unknown';
  if (outcome) return line`${name} ${outcome}.${returned === 'unknown' ? '' : ` Returns ${returned}.`}`;
  if (fact.call.type.kind !== 'integer') return line`${name} has no destination to overflow.`;
  return line`${name} returns ${returned === 'unknown' ? 'an unknown value' : returned}.`;
}

/** A call that may overflow guarantees nothing to the code after it, but on any clean run it returns its output. */
function returnsOf({ returns, format }: CallFact, intMax: bigint): Count | undefined {
  if (returns && returns.max !== null && returns.max < intMax) return returns;
  if (format?.family !== 'printf') return returns && { min: returns.min, max: null };
  return format.output.max !== null && format.output.max <= intMax ? format.output : undefined;
}

function outcomeOf(fact: CallFact, judgement: Judgement): Line | undefined {
  const { verdict } = judgement;
  if (judgement.concern === 'none' || verdict === 'no-destination') return outputOf(fact);
  if (judgement.concern === 'termination') {
    const verb = judgement.string.termination === 'unterminated' ? 'has no NUL' : 'may have no NUL';
    return line`${VERBS[verdict]} ${code(sourceText(judgement.string.expression))}, which ${verb}`;
  }
  const { fit, access, concern } = judgement;
  const { need, room } = fit;
  const buffer = access ? nameOf(access) : 'its destination';
  if (!room || isUnknown(room)) {
    if (concern === 'truncation')
      return line`${VERBS[verdict]} ${buffer}: needs ${bytes(need)}, and its bound is unknown`;
    return line`${concern === 'bound' ? 'may write' : 'writes'} ${bytes(need)} into ${buffer}, whose room is unknown`;
  }
  const counts =
    concern === 'bound'
      ? line`its bound is ${bytes(need)}, the room is ${amount(room)}`
      : line`needs ${bytes(need)}, has ${amount(room)}`;
  return line`${VERBS[verdict]} ${buffer}: ${counts}`;
}

function outputOf({ name, format }: CallFact): Line | undefined {
  if (!format || format.family === 'scanf') return undefined;
  const model = LIBRARY.get(name);
  return line`${model?.kind === 'print' && model.into === 'buffer' ? 'only measures its output of' : 'prints'} ${bytes(format.output)}`;
}

function nameOf({ buffer, pointer }: Access): Line {
  return [code(buffer.origin.kind === 'unknown' ? sourceText(pointer) : buffer.name)];
}
