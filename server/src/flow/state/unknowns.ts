// Makes the values that stand for what is not known.
import { integerLimits } from '../../c/basic-types.js';
import { typeName } from '../../c/type-name.js';
import type { CType, IntegerType } from '../../c/types.js';
import { sourceText } from '../../preprocess/locate.js';
import type { Span } from '../../preprocess/token.js';
import { ANY_FLOAT } from '../../ranges/floating.js';
import { type AtomTraits, fresh, keyOf, type Linear, newAtom, ofAtom } from '../../ranges/linear.js';
import { contains, type Limits, type Range, stated, unstated } from '../../ranges/range.js';
import { because } from '../../ranges/reason.js';
import type { Analysis } from './context.js';
import { type ObjectTraits, outsideObject } from './objects.js';
import type { State } from './state.js';
import { floating, integer, type PointerValue, pointerTo, startOf, UNKNOWN, type Value } from './values.js';

export const EITHER = unstated(0n, 1n);

export const textOf = (span: Span) => (): string => sourceText(span);

/** Any value of the type. A narrow type's limits are evidence, with `declared` as their source, if it is given. */
export function anyValue(analysis: Analysis, type: CType, at: Span, declared: Span | undefined): Value {
  if (type.kind === 'integer') return integer(fresh(rangeOfType(analysis, type, declared), { label: textOf(at) }));
  if (type.kind === 'floating') return floating({ ...ANY_FLOAT });
  return type.kind === 'pointer' ? anyPointer(at) : UNKNOWN;
}

export function anyPointer(at: Span, traits?: ObjectTraits): PointerValue {
  return pointerTo(startOf(outsideObject(textOf(at), traits)), fresh(EITHER));
}

export function rangeOfType(analysis: Analysis, type: IntegerType, declared: Span | undefined): Range {
  const { min, max } = integerLimits(type);
  if (declared === undefined || !isNarrow(analysis, type)) return unstated(min, max);
  const isBitField = type.rank !== 'bool' && type.rank !== 'bit-precise' && type.bits < type.size * 8;
  const wording = () => (isBitField ? `it is a bit-field of ${type.bits} bits` : `its type is '${typeName(type)}'`);
  return stated(min, max, because('type', declared, wording));
}

export const isNarrow = (analysis: Analysis, type: IntegerType): boolean =>
  type.bits < analysis.types.int.bits && type.isEnum !== true;

export interface Derivation extends AtomTraits {
  readonly operation: string;
  readonly operands: readonly Linear[];
  /** What holds of the result on any path. */
  readonly limits: Limits;
}

/**
 * The result of an operation that is not linear. The same operands give the same atom, so a guard on `n / 10`
 * holds for the next `n / 10`.
 */
export function derived(state: State, derivation: Derivation, range: Range): Linear {
  const { atoms } = state.analysis;
  const key = `${derivation.operation} ${derivation.operands.map(keyOf).join(' ')}`;
  const atom = atoms.get(key) ?? newAtom(unstated(derivation.limits.min, derivation.limits.max), derivation);
  atoms.set(key, atom);
  const saysNothing = !atom.wraps && !range.low && !range.high && contains(range, atom.range);
  if (state.knowledge.refined.has(atom)) state.knowledge.restrict(atom, range);
  else if (!saysNothing) state.knowledge.setRange(atom, range);
  return ofAtom(atom);
}
