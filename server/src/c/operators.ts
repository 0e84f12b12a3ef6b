// Builds the typed node for each operator from its operands. Operands that C would reject give a node of unknown
// type, since the cause may be a header that is missing.
import type { Span, Token } from '../preprocess/token.js';
import { basicTypes, pointerTo, unknownType, voidType } from './basic-types.js';
import { qualified, unqualified } from './compatibility.js';
import { constantValue, isComparison } from './constant.js';
import { commonType, convert, decay, isArithmetic, promote, promoteArgument, promotedTypeOf } from './conversions.js';
import { sizeOf } from './layout.js';
import { memberPath } from './members.js';
import type { Target } from './target.js';
import type { ArithmeticOperator, Binary, Expression, IntegerConstant, Logical, Opaque, Unary } from './tree.js';
import type { CType } from './types.js';

export function opaque({ first, last }: Span, type: CType = unknownType, operands: readonly Expression[] = []): Opaque {
  return { kind: 'opaque', type, first, last, operands };
}

export function integer({ first, last }: Span, type: CType, value: bigint): IntegerConstant {
  return { kind: 'integer', type, first, last, value };
}

export class Operators {
  constructor(private readonly target: Target) {}

  value(expression: Expression): Expression {
    return decay(expression, this.target);
  }

  unary(span: Span, operator: Unary['operator'] | '+', written: Expression): Expression {
    const { first, last } = span;
    if (operator === '!') {
      return { kind: 'unary', type: basicTypes(this.target).int, first, last, operator, operand: this.value(written) };
    }
    const operand = promote(written, this.target);
    if (!isArithmetic(operand.type)) return opaque(span, unknownType, [operand]);
    const type = unqualified(operand.type);
    if (operator === '+') return { kind: 'conversion', type, first, last, operand, isExplicit: false };
    return { kind: 'unary', type, first, last, operator, operand };
  }

  address({ first, last }: Span, operand: Expression): Expression {
    return { kind: 'address', type: pointerTo(operand.type, this.target), first, last, operand, isDecay: false };
  }

  dereference({ first, last }: Span, written: Expression): Expression {
    const pointer = this.value(written);
    const type = pointer.type.kind === 'pointer' ? pointer.type.to : unknownType;
    return { kind: 'dereference', type, first, last, pointer };
  }

  member(span: Span, record: Expression, name: string): Expression {
    const path = record.type.kind === 'record' ? memberPath(record.type.record, name) : undefined;
    if (!path) return opaque(span, unknownType, [record]);
    const { first, last } = span;
    return path.reduce<Expression>(
      (outer, member) => ({
        kind: 'member',
        type: qualified(member.type, outer.type),
        first,
        last,
        record: outer,
        member,
      }),
      record,
    );
  }

  cast({ first, last }: Span, type: CType, written: Expression): Expression {
    const operand = this.value(written);
    const isToUnion = type.kind === 'record' && operand.type.kind !== 'record';
    if (isToUnion || type.kind === 'array') return opaque({ first, last }, isToUnion ? type : unknownType, [operand]);
    return { kind: 'conversion', type: unqualified(type), first, last, operand, isExplicit: true };
  }

  sizeOf({ first, last }: Span, operandType: CType, operand: Expression | undefined): Expression {
    // GNU C gives `void` and functions a size of 1.
    const size = operandType.kind === 'void' || operandType.kind === 'function' ? 1 : sizeOf(operandType);
    const value = size !== undefined && Number.isSafeInteger(size) ? BigInt(size) : undefined;
    return { kind: 'sizeof', type: basicTypes(this.target).size, first, last, operandType, operand, value };
  }

  binary(span: Span, operatorToken: Token, operator: Binary['operator'], a: Expression, b: Expression): Binary {
    let left = this.value(a);
    let right = this.value(b);
    if (operator === '+' && right.type.kind === 'pointer') [left, right] = [right, left];
    const operands = this.operandTypes(operator, left, right);
    return {
      kind: 'binary',
      type: isComparison(operator) ? basicTypes(this.target).int : operands.result,
      first: span.first,
      last: span.last,
      operator,
      operatorToken,
      left: convert(left, operands.left, this.target),
      right: convert(right, operands.right, this.target),
    };
  }

  logical({ first, last }: Span, operator: Logical['operator'], left: Expression, right: Expression): Expression {
    const type = basicTypes(this.target).int;
    return { kind: 'logical', type, first, last, operator, left: this.value(left), right: this.value(right) };
  }

  comma({ first, last }: Span, left: Expression, written: Expression): Expression {
    const right = this.value(written);
    return { kind: 'comma', type: unqualified(right.type), first, last, left: this.value(left), right };
  }

  conditional({ first, last }: Span, test: Expression, a: Expression | undefined, b: Expression): Expression {
    const condition = this.value(test);
    const type = this.choiceType(a ? this.value(a) : condition, this.value(b));
    const arm = (written: Expression) =>
      type.kind === 'unknown' ? this.value(written) : convert(written, type, this.target);
    return { kind: 'conditional', type, first, last, condition, whenTrue: a && arm(a), whenFalse: arm(b) };
  }

  assignment(
    span: Span,
    target: Expression,
    operator: ArithmeticOperator | undefined,
    written: Expression,
  ): Expression {
    const value = this.value(written);
    const type = unqualified(target.type);
    const operands = operator && this.operandTypes(operator, target, value);
    return {
      kind: 'assignment',
      type,
      first: span.first,
      last: span.last,
      target,
      value: convert(value, operands?.right ?? type, this.target),
      compound: operator && operands && { operator, type: operands.result },
    };
  }

  increment({ first, last }: Span, target: Expression, step: 1 | -1, isPostfix: boolean): Expression {
    return { kind: 'increment', type: unqualified(target.type), first, last, target, step, isPostfix };
  }

  call({ first, last }: Span, written: Expression, values: readonly Expression[]): Expression {
    const callee = directCallee(written) ?? this.value(written);
    const called = callee.type.kind === 'pointer' ? callee.type.to : callee.type;
    const signature = called.kind === 'function' ? called : undefined;
    const converted = values.map((value, index) => {
      const type = signature?.hasPrototype ? signature.parameters[index]?.type : undefined;
      // A parameter of record type may be a transparent union, which takes a pointer as it is.
      const keepsOwnType = !type || type.kind === 'unknown' || type.kind === 'record';
      return keepsOwnType ? promoteArgument(value, this.target) : convert(value, type, this.target);
    });
    const type = unqualified(signature?.returns ?? unknownType);
    return { kind: 'call', type, first, last, callee, arguments: converted };
  }

  /** The types that the operands are converted to, and the type that the operation computes in. */
  private operandTypes(operator: Binary['operator'], a: Expression, b: Expression) {
    const left = promotedTypeOf(a, this.target);
    const right = promotedTypeOf(b, this.target);
    if (left.kind === 'integer' && (operator === '<<' || operator === '>>')) {
      return { left, right, result: unqualified(left) };
    }
    if (isArithmetic(left) && isArithmetic(right)) {
      const common = commonType(left, right, this.target);
      return { left: common, right: common, result: common };
    }
    if (isComparison(operator)) {
      const pointer = [left, right].find((type) => type.kind === 'pointer');
      const compared = (type: CType) => (pointer && type.kind === 'integer' ? pointer : type);
      return { left: compared(left), right: compared(right), result: unknownType };
    }
    return { left, right, result: this.pointerResult(operator, left, right) };
  }

  private pointerResult(operator: Binary['operator'], left: CType, right: CType): CType {
    if (left.kind !== 'pointer' || (operator !== '+' && operator !== '-')) return unknownType;
    if (operator === '+' || right.kind === 'integer') return unqualified(left);
    // `p - unknown` is a pointer or a difference, and nothing tells which.
    return right.kind === 'pointer' ? basicTypes(this.target).ptrdiff : unknownType;
  }

  private choiceType(a: Expression, b: Expression): CType {
    if (a.type.kind === 'void' || b.type.kind === 'void') return voidType;
    if (a.type.kind === 'pointer' && b.type.kind === 'pointer') {
      if (isNullPointer(a) || isNullPointer(b)) return unqualified(isNullPointer(a) ? b.type : a.type);
      const [chosen, other] = b.type.to.kind === 'void' ? [b.type.to, a.type.to] : [a.type.to, b.type.to];
      return pointerTo(qualified(chosen, other), this.target);
    }
    const decisive = [a.type, b.type].find((type) => type.kind === 'pointer' || type.kind === 'record');
    if (decisive) return unqualified(decisive);
    return commonType(promotedTypeOf(a, this.target), promotedTypeOf(b, this.target), this.target);
  }
}

function isNullPointer(expression: Expression): boolean {
  const { type } = expression;
  return type.kind === 'pointer' && type.to.kind === 'void' && constantValue(expression) === 0n;
}

/** `(*f)(x)` and `(&f)(x)` call `f` as directly as `f(x)` does. */
function directCallee(callee: Expression): Expression | undefined {
  if (callee.kind === 'dereference') return directCallee(callee.pointer);
  if (callee.kind === 'address') return directCallee(callee.operand);
  return callee.kind === 'function' ? callee : undefined;
}
