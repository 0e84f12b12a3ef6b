// C's implicit conversions, each made explicit as a node.
import { basicTypes, integerOfRank, pointerTo, unknownType } from './basic-types.js';
import { unqualified } from './compatibility.js';
import type { Target } from './target.js';
import type { Expression } from './tree.js';
import type { CType, FloatingType, IntegerRank, IntegerType } from './types.js';

const RANKS: readonly IntegerRank[] = ['bool', 'bit-precise', 'char', 'short', 'int', 'long', 'long long', 'int128'];
const FLOATING_RANKS = ['float', 'double', 'long double', '_Float128'];

export function isArithmetic(type: CType): type is IntegerType | FloatingType {
  return type.kind === 'integer' || type.kind === 'floating';
}

/** An array becomes a pointer to its first element, and a function a pointer to itself. */
export function decay(operand: Expression, target: Target): Expression {
  const { type, first, last } = operand;
  if (type.kind !== 'array' && type.kind !== 'function') return operand;
  const pointer = pointerTo(type.kind === 'array' ? type.element : type, target);
  return { kind: 'address', type: pointer, first, last, operand, isDecay: true };
}

/** Converts as an assignment does. No node is added where the type stays the same. */
export function convert(expression: Expression, type: CType, target: Target): Expression {
  const operand = decay(expression, target);
  if (type.kind === 'array' || isSameValueType(operand.type, type)) return operand;
  const { first, last } = operand;
  return { kind: 'conversion', type: unqualified(type), first, last, operand, isExplicit: false };
}

/** The integer promotions. Other types are left as they are. */
export function promoted(type: CType, target: Target): CType {
  return type.kind === 'integer' ? promotedInteger(type, target) : type;
}

/** As `promoted`, but a bit-field goes by its width: `unsigned x : 3` becomes an `int`. */
export function promotedTypeOf(expression: Expression, target: Target): CType {
  const { type } = expression;
  const width = bitFieldWidth(expression);
  if (width === undefined || type.kind !== 'integer') return promoted(type, target);
  const { int, unsignedInt } = basicTypes(target);
  if (width > int.bits) return type;
  return width < int.bits || type.signed ? int : unsignedInt;
}

export function promote(expression: Expression, target: Target): Expression {
  const operand = decay(expression, target);
  return convert(operand, promotedTypeOf(operand, target), target);
}

/** What happens to an argument that has no parameter to take its type from. */
export function promoteArgument(expression: Expression, target: Target): Expression {
  const isFloat = expression.type.kind === 'floating' && expression.type.name === 'float';
  return isFloat ? convert(expression, basicTypes(target).double, target) : promote(expression, target);
}

/** The usual arithmetic conversions. The result is unknown unless both types are arithmetic. */
export function commonType(left: CType, right: CType, target: Target): CType {
  if (!isArithmetic(left) || !isArithmetic(right)) return unknownType;
  if (left.kind === 'integer' && right.kind === 'integer') {
    return unqualified(commonInteger(promotedInteger(left, target), promotedInteger(right, target), target));
  }
  return unqualified(FLOATING_RANKS.indexOf(left.name) >= FLOATING_RANKS.indexOf(right.name) ? left : right);
}

function bitFieldWidth(expression: Expression): number | undefined {
  if (expression.kind === 'assignment') return bitFieldWidth(expression.target);
  if (expression.kind === 'increment' && !expression.isPostfix) return bitFieldWidth(expression.target);
  return expression.kind === 'member' ? expression.member.bitField?.width : undefined;
}

function promotedInteger(type: IntegerType, target: Target): IntegerType {
  if (type.rank === 'bit-precise' || RANKS.indexOf(type.rank) >= RANKS.indexOf('int')) return type;
  const { int, unsignedInt } = basicTypes(target);
  return type.signed || type.bits < int.bits ? int : unsignedInt;
}

function commonInteger(left: IntegerType, right: IntegerType, target: Target): IntegerType {
  const order = left.bits - right.bits || RANKS.indexOf(left.rank) - RANKS.indexOf(right.rank);
  const [higher, lower] = order >= 0 ? [left, right] : [right, left];
  const signed = higher.signed && (lower.signed || higher.bits > lower.bits);
  if (signed === higher.signed && !higher.isEnum) return higher;
  if (higher.rank === 'bit-precise' || (order === 0 && signed === lower.signed && !lower.isEnum)) return lower;
  return integerOfRank(higher.rank, signed, target);
}

function isSameValueType(from: CType, to: CType): boolean {
  if (from === to) return true;
  switch (from.kind) {
    case 'integer':
      return to.kind === 'integer' && from.rank === to.rank && from.bits === to.bits && from.signed === to.signed;
    case 'floating':
      return to.kind === 'floating' && from.name === to.name;
    case 'pointer':
      return to.kind === 'pointer' && isSameValueType(from.to, to.to);
    case 'array':
      return to.kind === 'array' && from.length === to.length && isSameValueType(from.element, to.element);
    case 'record':
      return to.kind === 'record' && from.record === to.record;
    default:
      return from.kind === to.kind;
  }
}
