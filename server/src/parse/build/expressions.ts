import { basicTypes, unknownType } from '../../c/basic-types.js';
import { constantValue } from '../../c/constant.js';
import { alignmentOf } from '../../c/layout.js';
import { integer, opaque } from '../../c/operators.js';
import type { ArithmeticOperator, Binary, Expression } from '../../c/tree.js';
import type { CType } from '../../c/types.js';
import type { Syntax } from '../syntax.js';
import { type Context, type Piece, parsePiece } from '../piece.js';
import { renderTypeOperand } from '../render/declarations.js';
import { renderParenthesised } from '../render/expressions.js';
import type { Writer } from '../render/writer.js';
import { startsTypeName } from '../scan/guesses.js';
import { keywordAt } from '../scan/keywords.js';
import { type Range, textAt } from '../scan/tokens.js';
import { readCall } from './calls.js';
import { readTypeName } from './declarators.js';
import { readCompoundLiteral } from './initializers.js';
import { readOperand } from './operands.js';
import { readStatementExpression } from './statements.js';

/** Reads tokens that rendering left out, such as an initializer or an array's length. */
export function expressionIn(context: Context, range: Range): Expression {
  const commas = textAt(context.setting.tokens, range.end) === ',' ? 'until-comma' : 'with-commas';
  const piece = parseOperand(context, range, (writer) => renderParenthesised(writer, commas));
  return readExpression(piece.child(piece.root, 0), piece);
}

export function constantIn(context: Context, range: Range): bigint | undefined {
  return constantValue(expressionIn(context, range));
}

export function typeIn(context: Context, range: Range): CType {
  const piece = parseOperand(context, range, renderTypeOperand);
  return readTypeOperand(piece.child(piece.root, 0), piece);
}

export function holdsType({ setting, scope }: Context, range: Range): boolean {
  return startsTypeName({ tokens: setting.tokens, names: scope }, range.start);
}

/** The type that an argument names. An undeclared name is a type from a missing header. */
export function readTypeOperand(node: Syntax, piece: Piece): CType {
  return piece.word(node.first).role === 'type-operand' ? readTypeName(piece.child(node, 0), piece) : unknownType;
}

function parseOperand(context: Context, { start, end }: Range, render: (writer: Writer) => void): Piece {
  const renderStatement = (writer: Writer) => {
    render(writer);
    writer.insert(';');
  };
  return parsePiece(context, renderStatement, start, end);
}

/** As `readExpression`, with arrays and functions decayed. */
export function readValue(node: Syntax, piece: Piece): Expression {
  return piece.operators.value(readExpression(node, piece));
}

export function readExpression(node: Syntax, piece: Piece): Expression {
  switch (node.type) {
    case 'number_literal':
    case 'identifier':
      return readOperand(node, piece);
    case 'parenthesized_expression': {
      const inner = piece.child(node, 0);
      return inner.type === 'compound_statement' ? readStatementExpression(node, piece) : readExpression(inner, piece);
    }
    case 'call_expression':
      return readCall(node, piece);
    case 'field_expression':
      return readMember(node, piece);
    case 'subscript_expression':
      return readSubscript(node, piece);
    case 'binary_expression':
      return readBinaryChain(node, piece);
    case 'assignment_expression':
      return readAssignment(node, piece);
    case 'pointer_expression':
      return readPrefix(node, piece);
    case 'update_expression':
      return readIncrement(node, piece);
    case 'cast_expression': {
      const type = readTypeName(piece.child(node, 0), piece);
      return piece.operators.cast(piece.span(node), type, readOperandOf(node, 1, piece));
    }
    case 'conditional_expression':
      return readConditional(node, piece);
    case 'comma_expression':
      return readCommaChain(node, piece);
    case 'sizeof_expression':
    case 'alignof_expression':
      return readMeasure(node, piece);
    case 'compound_literal_expression':
      return readCompoundLiteral(node, piece);
    default:
      return piece.fail(node);
  }
}

/** The grammar takes `a + b = c` as `a + (b = c)`, which C does not. */
function readOperandOf(node: Syntax, index: number, piece: Piece): Expression {
  const operand = piece.child(node, index);
  return operand.type === 'assignment_expression' ? piece.fail(operand) : readExpression(operand, piece);
}

function readMember(node: Syntax, piece: Piece): Expression {
  const base = piece.child(node, 0);
  const written = readExpression(base, piece);
  const isArrow = piece.token(base.last + 1).text === '->';
  const record = isArrow ? piece.operators.dereference(piece.span(base), written) : written;
  return piece.operators.member(piece.span(node), record, piece.token(node.last).text);
}

function readSubscript(node: Syntax, piece: Piece): Expression {
  const base = piece.child(node, 0);
  const span = piece.span(node);
  const array = readExpression(base, piece);
  const index = readExpression(piece.child(node, 1), piece);
  return piece.operators.dereference(span, piece.operators.binary(span, piece.token(base.last + 1), '+', array, index));
}

function readBinaryChain(outermost: Syntax, piece: Piece): Expression {
  const links: Syntax[] = [];
  let innermost = outermost;
  for (; innermost.type === 'binary_expression'; innermost = piece.child(innermost, 0)) links.push(innermost);
  let left = readExpression(innermost, piece);
  for (const link of links.reverse()) {
    const token = piece.token(piece.child(link, 0).last + 1);
    const right = readOperandOf(link, 1, piece);
    const operator = token.text as Binary['operator'] | '&&' | '||';
    left =
      operator === '&&' || operator === '||'
        ? piece.operators.logical(piece.span(link), operator, left, right)
        : piece.operators.binary(piece.span(link), token, operator, left, right);
  }
  return left;
}

/** The grammar nests commas to the right, and C to the left. */
function readCommaChain(outermost: Syntax, piece: Piece): Expression {
  let left = readExpression(piece.child(outermost, 0), piece);
  for (let rest = outermost; rest.type === 'comma_expression'; ) {
    rest = piece.child(rest, 1);
    const next = rest.type === 'comma_expression' ? piece.child(rest, 0) : rest;
    left = piece.operators.comma(piece.span(outermost, next), left, readExpression(next, piece));
  }
  return left;
}

function readConditional(node: Syntax, piece: Piece): Expression {
  const condition = readOperandOf(node, 0, piece);
  const whenTrue = node.children.length === 3 ? readExpression(piece.child(node, 1), piece) : undefined;
  const whenFalse = readOperandOf(node, node.children.length - 1, piece);
  return piece.operators.conditional(piece.span(node), condition, whenTrue, whenFalse);
}

function readAssignment(node: Syntax, piece: Piece): Expression {
  const left = piece.child(node, 0);
  const target = readTarget(left, piece);
  const operator = piece.token(left.last + 1).text.slice(0, -1) as ArithmeticOperator | '';
  const value = readExpression(piece.child(node, 1), piece);
  return piece.operators.assignment(piece.span(node), target, operator || undefined, value);
}

function readIncrement(node: Syntax, piece: Piece): Expression {
  const operand = piece.child(node, 0);
  const isPostfix = operand.first === node.first;
  const step = piece.token(isPostfix ? node.last : node.first).text === '++' ? 1 : -1;
  return piece.operators.increment(piece.span(node), readTarget(operand, piece), step, isPostfix);
}

const PLACES = new Set<Expression['kind']>(['variable', 'member', 'dereference', 'compound-literal', 'opaque']);

/** What is stored to. `MACRO(x) = 1` reads as a call, whose result is then a place that we know nothing of. */
function readTarget(node: Syntax, piece: Piece): Expression {
  const target = readExpression(node, piece);
  if (PLACES.has(target.kind) && target.type.kind !== 'array') return target;
  return target.type.kind === 'unknown' ? opaque(target, unknownType, [target]) : piece.fail(node);
}

function readPrefix(node: Syntax, piece: Piece): Expression {
  const span = piece.span(node);
  const operand = readOperandOf(node, 0, piece);
  const operator = span.first.text as '*' | '&' | '-' | '+' | '~' | '!';
  if (operator === '*') return piece.operators.dereference(span, operand);
  if (operator !== '&') return piece.operators.unary(span, operator, operand);
  const hasAddress = PLACES.has(operand.kind) || operand.kind === 'function' || operand.kind === 'string';
  return hasAddress ? piece.operators.address(span, operand) : opaque(span, unknownType, [operand]);
}

/** `sizeof`, and the operators that are written like it. */
function readMeasure(node: Syntax, piece: Piece): Expression {
  const span = piece.span(node);
  const word = piece.word(node.first);
  if (word.role === 'type-operand') return opaque(span);
  const operand = node.type === 'sizeof_expression' ? readOperandOf(node, 0, piece) : undefined;
  const type = operand?.type ?? readTypeName(piece.child(node, 0), piece);
  const { size } = basicTypes(piece.target);
  const measured = (value: number | undefined) =>
    value === undefined ? opaque(span, size) : integer(span, size, BigInt(value));
  switch (keywordAt(piece.context.setting.tokens, word.first)?.name) {
    case 'sizeof':
      return piece.operators.sizeOf(span, type, operand);
    case '_Alignof':
      return measured(alignmentOf(type, piece.target));
    case '_Countof':
      return measured(type.kind === 'array' ? type.length : undefined);
    default:
      return opaque(span, unknownType, operand ? [operand] : []);
  }
}
