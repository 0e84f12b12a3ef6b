import { constantValue } from '../../c/constant.js';
import { type BracedList, type Designator, resolveInitializer, type WrittenInitializer } from '../../c/initializer.js';
import type { Expression, Variable } from '../../c/tree.js';
import type { Syntax } from '../syntax.js';
import { type Context, type Piece, parsePiece } from '../piece.js';
import { renderInitializerList } from '../render/initializers.js';
import { type Range, textAt } from '../scan/tokens.js';
import { readTypeName } from './declarators.js';
import { expressionIn, readExpression } from './expressions.js';
import { localVariable } from './variables.js';

/** Reads the tokens after a declarator's `=`. */
export function initializerIn(context: Context, range: Range): WrittenInitializer {
  return textAt(context.setting.tokens, range.start) === '{' ? listIn(context, range) : expressionIn(context, range);
}

export function readCompoundLiteral(node: Syntax, piece: Piece): Expression {
  const span = piece.span(node);
  const declared = readTypeName(piece.child(node, 0), piece);
  const list = listIn(piece.contextAt(node), piece.range(piece.child(node, 1)));
  const { type, initializer } = resolveInitializer(declared, list, piece.target);
  const isFileScope = !piece.context.scope.isInFunction;
  const storage = isFileScope ? 'static' : 'automatic';
  const variable: Variable = { ...localVariable('', type, span), storage, isFileScope, initializer };
  return { kind: 'compound-literal', type, first: span.first, last: span.last, variable };
}

const UNKNOWN_PLACE: readonly Designator[] = [{ from: undefined, to: undefined }];

function listIn(context: Context, { start, end }: Range): BracedList {
  const piece = parsePiece(context, renderInitializerList, start, end);
  const list = piece.child(piece.child(piece.root, 1), 1);
  const items = list.children.map((item) => {
    if (item.type !== 'initializer_pair') {
      const designators = piece.word(item.first).role === 'opaque-items' ? UNKNOWN_PLACE : [];
      return { designators, value: readItemValue(item, piece) };
    }
    const designators = item.children.slice(0, -1).map((designator) => readDesignator(designator, piece));
    return { designators, value: readItemValue(piece.child(item, item.children.length - 1), piece) };
  });
  return { kind: 'braces', items };
}

function readItemValue(node: Syntax, piece: Piece): WrittenInitializer {
  if (node.type !== 'initializer_list') return readExpression(node, piece);
  // The declaration that rendering puts around a list is no nesting of the source.
  return listIn({ ...piece.context, depth: piece.context.depth + 1 }, piece.range(node));
}

function readDesignator(node: Syntax, piece: Piece): Designator {
  if (node.type === 'field_designator') return { member: piece.token(node.last).text };
  const bounds = node.children.map((bound) => {
    const value = constantValue(readExpression(bound, piece));
    return value === undefined || value > Number.MAX_SAFE_INTEGER ? undefined : Number(value);
  });
  return { from: bounds[0], to: bounds.at(-1) };
}
