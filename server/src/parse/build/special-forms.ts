// What is written like a call but is none: `_Generic`, and the built-ins that take types or fold at compile time.
import { basicTypes, unknownType } from '../../c/basic-types.js';
import { areCompatible, unqualified } from '../../c/compatibility.js';
import { constantValue, isArithmeticConstant } from '../../c/constant.js';
import { integer, opaque } from '../../c/operators.js';
import type { Expression } from '../../c/tree.js';
import type { Span } from '../../preprocess/token.js';
import type { Syntax } from '../syntax.js';
import type { Piece } from '../piece.js';
import { readExpression, readTypeOperand, readValue } from './expressions.js';

interface Form {
  readonly node: Syntax;
  readonly span: Span;
  readonly piece: Piece;
  readonly operands: readonly Syntax[];
}

const FORMS = new Map<string, (form: Form) => Expression>([
  ['_Generic', readGeneric],
  ['__builtin_choose_expr', readChoice],
  ['__builtin_expect', readFirstOperand],
  ['__builtin_expect_with_probability', readFirstOperand],
  ['__builtin_unpredictable', readFirstOperand],
  ['__builtin_assume_aligned', readFirstOperand],
  ['__builtin_constant_p', readIsConstant],
  ['__builtin_types_compatible_p', readAreCompatible],
  ['__builtin_offsetof', readOffsetOf],
  ['offsetof', readOffsetOf],
  ['__builtin_va_arg', readVariadicArgument],
  ['va_arg', readVariadicArgument],
  ['__builtin_object_size', readObjectSize],
  ['__builtin_dynamic_object_size', readObjectSize],
]);

export function specialForm(name: string): ((form: Form) => Expression) | undefined {
  return FORMS.get(name);
}

function operand({ node, piece, operands }: Form, index: number): Syntax {
  return operands[index] ?? piece.fail(node);
}

function readFirstOperand(form: Form): Expression {
  return readValue(operand(form, 0), form.piece);
}

/** The operands are the subject, then each type and its value. */
function readGeneric(form: Form): Expression {
  const { piece, operands } = form;
  const subject = operand(form, 0);
  const isType = piece.word(subject.first).role === 'type-operand';
  const type = isType ? readTypeOperand(subject, piece) : unqualified(readValue(subject, piece).type);
  let fallback: Syntax | undefined;
  const candidates: Syntax[] = [];
  for (let index = 1; index < operands.length; index += 2) {
    const key = operand(form, index);
    const value = operand(form, index + 1);
    if (piece.word(key.first).role === 'absent') {
      fallback = value;
      continue;
    }
    const matches = areCompatible(type, readTypeOperand(key, piece));
    if (matches) return readExpression(value, piece);
    if (matches === undefined) candidates.push(value);
  }
  return readAnyOf(form, fallback ? [...candidates, fallback] : candidates);
}

function readChoice(form: Form): Expression {
  const condition = constantValue(readValue(operand(form, 0), form.piece));
  const choices = condition === undefined ? [1, 2] : [condition === 0n ? 2 : 1];
  return readAnyOf(
    form,
    choices.map((index) => operand(form, index)),
  );
}

/** Where an unknown type hides the choice, any one of the candidates may be evaluated. */
function readAnyOf({ span, piece }: Form, candidates: readonly Syntax[]): Expression {
  const [first, ...others] = candidates.map((candidate) => readExpression(candidate, piece));
  if (!first || others.length === 0) return first ?? opaque(span);
  const any = others.reduce((rest, next) => piece.operators.conditional(span, opaque(span), next, rest), first);
  return opaque(span, unknownType, [any]);
}

/** An optimiser may find more to be constant, so code must be right for either answer, and 0 is always allowed. */
function readIsConstant(form: Form): Expression {
  const value = readExpression(operand(form, 0), form.piece);
  const isConstant = value.kind === 'string' || isArithmeticConstant(value);
  return integer(form.span, basicTypes(form.piece.target).int, BigInt(isConstant));
}

function readAreCompatible(form: Form): Expression {
  const typeAt = (index: number) => unqualified(readTypeOperand(operand(form, index), form.piece));
  const answer = areCompatible(typeAt(0), typeAt(1));
  return answer === undefined
    ? opaque(form.span)
    : integer(form.span, basicTypes(form.piece.target).int, BigInt(answer));
}

function readOffsetOf(form: Form): Expression {
  const { span, piece } = form;
  const { operators } = piece;
  const { size, int } = basicTypes(piece.target);
  const type = readTypeOperand(operand(form, 0), piece);
  const origin = operators.cast(span, { kind: 'pointer', to: type, size: size.size }, integer(span, int, 0n));
  const place = (node: Syntax): Expression => {
    if (node.type === 'subscript_expression') {
      const index = readExpression(piece.child(node, 1), piece);
      return operators.dereference(span, operators.binary(span, span.first, '+', place(piece.child(node, 0)), index));
    }
    const record = node.type === 'field_expression' ? place(piece.child(node, 0)) : operators.dereference(span, origin);
    return operators.member(span, record, piece.token(node.last).text);
  };
  const offset = constantValue(operators.address(span, place(operand(form, 1))));
  return offset === undefined ? opaque(span, size) : integer(span, size, offset);
}

function readVariadicArgument(form: Form): Expression {
  const type = unqualified(readTypeOperand(operand(form, 1), form.piece));
  return opaque(form.span, type, [readFirstOperand(form)]);
}

/** Its operand is not evaluated, and its answer depends on the optimiser. */
function readObjectSize({ span, piece }: Form): Expression {
  return opaque(span, basicTypes(piece.target).size);
}
