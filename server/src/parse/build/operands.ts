import { basicTypes } from '../../c/basic-types.js';
import { characterConstant, implicitString, stringLiteral } from '../../c/literals.js';
import { numberConstant } from '../../c/numbers.js';
import { integer, opaque } from '../../c/operators.js';
import type { Expression } from '../../c/tree.js';
import type { Span } from '../../preprocess/token.js';
import { quoted, UnreadableError } from '../errors.js';
import type { Syntax } from '../syntax.js';
import type { Piece } from '../piece.js';

/** A name or a literal. The text shows only that one stands here; the tokens say which. */
export function readOperand(node: Syntax, piece: Piece): Expression {
  const { target } = piece;
  const word = piece.word(node.first);
  const span = piece.span(node);
  const token = span.first;
  if (word.role === 'opaque-string') return opaque(span, basicTypes(target).charPointer);
  if (word.role) return opaque(word.last < word.first ? { first: token, last: token } : span);
  if (token.kind === 'identifier') return readName(span, piece);
  if (token.kind === 'string') {
    return stringLiteral([token, ...piece.context.setting.tokens.slice(word.first + 1, word.last + 1)], target);
  }
  if (token.text === '&&') return opaque(span, basicTypes(target).voidPointer);
  const constant = token.kind === 'number' ? numberConstant(token, target) : characterConstant(token, target);
  if (!constant) throw new UnreadableError(`${quoted(token)} is not a valid constant`);
  return constant;
}

function readName(span: Span, piece: Piece): Expression {
  const { first, last } = span;
  const binding = piece.context.scope.lookUp(first.text);
  if (binding?.kind === 'object') {
    const { symbol, type } = binding;
    return symbol.kind === 'function'
      ? { kind: 'function', type, first, last, symbol }
      : { kind: 'variable', type, first, last, variable: symbol };
  }
  if (binding?.kind !== 'enumerator') return readUndeclared(span, piece);
  return binding.value === undefined ? opaque(span) : integer(span, binding.type, binding.value);
}

function readUndeclared(span: Span, piece: Piece): Expression {
  const types = basicTypes(piece.target);
  switch (span.first.text) {
    case 'true':
      return integer(span, types.bool, 1n);
    case 'false':
      return integer(span, types.bool, 0n);
    case 'nullptr':
    case 'NULL':
      return piece.operators.cast(span, types.voidPointer, integer(span, types.int, 0n));
    case '__func__':
    case '__FUNCTION__':
    case '__PRETTY_FUNCTION__':
      return implicitString(piece.context.setting.function?.name ?? '', span.first, piece.target);
    default:
      return opaque(span);
  }
}
