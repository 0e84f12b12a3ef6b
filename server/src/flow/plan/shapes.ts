// What the form and type of an expression tell, before anything is run.
import { constantValue } from '../../c/constant.js';
import { sizeOf } from '../../c/layout.js';
import { isPointerToConst, pointsToBytes, pointsToText } from '../../c/pointer-types.js';
import type { Assignment, Expression, Variable } from '../../c/tree.js';
import type { CType } from '../../c/types.js';
import { childrenOf, withoutConversions } from '../../c/walk.js';
import type { Slot } from '../graph/graph.js';

/** A pointer to a struct is passed to nearly everything, and says nothing by itself. */
export function carriesRanges({ type }: Slot): boolean {
  return type.kind !== 'pointer' || (type.to.kind !== 'record' && type.to.kind !== 'function');
}

export const isPlainPointer = (value: Expression): boolean => value.type.kind === 'pointer' && carriesRanges(value);

/** Whether a call may return the argument. The text that `next(&length)` returns is not in `length`. */
export function mayHandOn(argument: Expression, call: Expression): boolean {
  const { type } = argument;
  const pointsToNumber = type.kind === 'pointer' && type.to.kind === 'integer' && !pointsToBytes(type);
  return isPlainPointer(argument) && !(pointsToNumber && pointsToText(call.type));
}

export function isTextBuffer(argument: Expression): boolean {
  const { type } = withoutConversions(argument);
  return pointsToText(type) && !isPointerToConst(type);
}

/** A constant or a variable's own address: `memset(&s, 0, sizeof s)` is judged alike on every path. */
export function isFixed(argument: Expression): boolean {
  const inner = withoutConversions(argument);
  if (inner.kind !== 'address') return constantValue(inner) !== undefined;
  return inner.operand.kind === 'variable' && inner.operand.type.kind !== 'array';
}

/** It points to a variable or a literal of known size, perhaps with a constant added. */
export function isFixedPlace(pointer: Expression): boolean {
  const inner = withoutConversions(pointer);
  if (inner.kind === 'binary') return isFixedPlace(inner.left) && constantValue(inner.right) !== undefined;
  const place = inner.kind === 'address' ? inner.operand : undefined;
  return (place?.kind === 'variable' || place?.kind === 'string') && sizeOf(place.type) !== undefined;
}

/** A member array of one element is most likely meant to run on. */
export function hasSize({ kind, type }: Expression): boolean {
  return kind === 'variable' || (type.kind === 'array' && kind !== 'string' && type.length !== 1);
}

/** For an array's address, or an allocation. */
export function mayHoldText(array: Slot): boolean {
  let type = array.kind === 'address' ? array.operand.type : undefined;
  while (type?.kind === 'array') type = type.element;
  return type === undefined || type.kind === 'integer' || type.kind === 'unknown';
}

export function isLocalArray(slot: Slot): boolean {
  let inner = slot.kind === 'address' && slot.operand.type.kind === 'array' ? slot.operand : undefined;
  while (inner?.kind === 'member') inner = inner.record;
  return inner?.kind === 'variable' ? inner.variable.storage !== 'static' : inner?.kind === 'compound-literal';
}

/** For an array's address: its entries may be known. */
export function isTable(slot: Slot): boolean {
  let inner = slot.kind === 'address' ? slot.operand : undefined;
  while (inner?.kind === 'member') inner = inner.record;
  return inner?.kind === 'variable' || inner?.kind === 'compound-literal';
}

export function hasCharacterArray(type: CType): boolean {
  const members =
    type.kind === 'pointer' && type.to.kind === 'record' && !type.to.isConst ? type.to.record.members : undefined;
  return (
    members?.some(
      ({ type: member }) => member.kind === 'array' && member.element.kind === 'integer' && member.element.size === 1,
    ) ?? false
  );
}

export const isNumberOrText = (type: CType): boolean => type.kind === 'integer' || pointsToText(type);

/** Text that is not constant, or the address of a number or of a pointer to text. */
export function mayBeSet({ type }: Expression): boolean {
  return type.kind === 'pointer' && !type.to.isConst && (isNumberOrText(type.to) || pointsToBytes(type.to));
}

/** `*out`, `text->length` or a global. */
export function isHandedBack(target: Expression): boolean {
  if (!isNumberOrText(target.type) && !pointsToBytes(target.type)) return false;
  if (target.kind === 'variable') return target.variable.storage === 'static';
  const whole = target.kind === 'member' ? target.record : target;
  return (
    whole.kind === 'dereference' && whole.pointer.kind === 'variable' && whole.pointer.variable.storage === 'parameter'
  );
}

/** The `n` of `n /= 10`, `n >>= 4` or `n = n / 10`. */
export function dividedBy({ target, value, compound }: Assignment): Variable[] {
  if (target.kind !== 'variable') return [];
  const inner = withoutConversions(value);
  const left = inner.kind === 'binary' ? withoutConversions(inner.left) : undefined;
  const isOfTarget = inner.kind === 'binary' && left?.kind === 'variable' && left.variable === target.variable;
  const [operator, by] = compound ? [compound.operator, inner] : isOfTarget ? [inner.operator, inner.right] : [];
  return (operator === '/' || operator === '>>') && by && constantValue(by) !== undefined ? [target.variable] : [];
}

export const variablesIn = (expression: Expression): Variable[] =>
  expression.kind === 'variable' ? [expression.variable] : childrenOf(expression).flatMap(variablesIn);
