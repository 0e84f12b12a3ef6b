// Which of the project's functions are worth a summary, and what for.
import { pointsToBytes, pointsToText } from '../../c/pointer-types.js';
import type { Call, FunctionSymbol } from '../../c/tree.js';
import type { CType } from '../../c/types.js';
import { ALLOCATES, ENDS, IS_SHORT, NAMES } from '../../summaries/traits.js';
import type { Goal } from '../facts.js';
import type { Slot } from '../graph/graph.js';
import type { Reach } from './reach.js';
import type { ProjectCall } from './survey.js';

export interface Interest {
  readonly goal: Goal;
  readonly reach: Reach;
  readonly judgedCalls: ReadonlySet<Call>;
  /** What flows into a judged call or the function's result. */
  readonly sources: ReadonlySet<Slot>;
  /** What flows into a judged call. */
  readonly inputs: ReadonlySet<Slot>;
}

export interface Wants {
  readonly symbols: readonly FunctionSymbol[];
  /** The calls for which what is required is wanted. */
  readonly judged: ReadonlySet<Call>;
  /** The calls for which what is ensured is wanted. */
  readonly followed: ReadonlySet<Call>;
}

export function wantsOf(calls: readonly ProjectCall[], interest: Interest): Wants {
  const { goal, reach, judgedCalls } = interest;
  const reached = calls.filter(({ block }) => reach.leadsToCheck(block));
  const passesFormat = ({ traits, symbol }: ProjectCall): boolean =>
    traits.format !== 0 &&
    (symbol.type.isVariadic ? !symbol.attributes.format || goal === 'detail' : goal === 'summary');
  const judged = reached.filter((each) => judgedCalls.has(each.call) || passesFormat(each));
  const followed = reached.filter((each) => reach.needsRanges(each.block) && hasUsefulEffects(each, interest));
  const ending = reached.filter(
    ({ traits, block, symbol }) => traits.flags & ENDS && reach.needsRanges(block) && !symbol.attributes.noreturn,
  );
  // A hover puts into words what a function needs or hands back, even where nothing here depends on it.
  const described = reached.filter(
    ({ traits, call }) => goal === 'detail' && (traits.written | traits.filled || pointsToText(call.type)),
  );
  return {
    symbols: [...new Set([...judged, ...followed, ...ending, ...described].map(({ symbol }) => symbol))],
    judged: new Set(judged.map(({ call }) => call)),
    followed: new Set(followed.map(({ call }) => call)),
  };
}

function hasUsefulEffects(
  { call, traits, concerns }: ProjectCall,
  { goal, judgedCalls, sources, inputs }: Interest,
): boolean {
  const { type } = call;
  const [isShort, isSource] = [(traits.flags & IS_SHORT) !== 0, sources.has(call)];
  const concernsInput = concerns.some((slot) => inputs.has(slot));
  if (traits.written | traits.filled && (judgedCalls.has(call) || concernsInput)) return true;
  if (isSource && pointsToBytes(type))
    return (traits.flags & (ALLOCATES | NAMES)) !== 0 || (isShort && mayHandBackArgument(call));
  if (isSource && traits.flags & ALLOCATES && type.kind !== 'pointer') return true;
  const isNumber = type.kind === 'integer' || type.kind === 'floating';
  // A hover also shows the limit that a number is only tested against.
  return isShort && (concernsInput || (isNumber && (isSource || goal === 'detail')));
}

/**
 * As `skip_spaces(s)` does. A typedef for a pointer is mostly a string with a header before it, and unsigned bytes that
 * are only read are mostly packed records, whose steps are as long as the data says.
 */
const mayHandBackArgument = ({ type, arguments: given }: Call): boolean =>
  type.alias === undefined && !pointsToUnsignedBytes(type) && given.some((each) => pointsToText(each.type));

const pointsToUnsignedBytes = (type: CType): boolean =>
  type.kind === 'pointer' && type.to.kind === 'integer' && type.to.name === 'unsigned char';
