import { unknownType } from '../../c/basic-types.js';
import { opaque } from '../../c/operators.js';
import type { Expression } from '../../c/tree.js';
import type { Span } from '../../preprocess/token.js';
import { meantBy } from '../builtins.js';
import type { Syntax } from '../syntax.js';
import type { Piece } from '../piece.js';
import { looksLikeMacro } from '../scan/guesses.js';
import { readExpression } from './expressions.js';
import { specialForm } from './special-forms.js';

/** `isMacro` says that the callee is known to be a macro, if it is undeclared. */
export function readCall(node: Syntax, piece: Piece, isMacro = false): Expression {
  const span = piece.span(node);
  const calleeNode = piece.child(node, 0);
  const argumentNodes = piece.child(node, 1).children;
  const name = undeclaredName(calleeNode, piece);
  const special = name === undefined ? undefined : specialForm(name);
  if (special) return special({ node, span, piece, operands: argumentNodes });
  const declared = name === undefined ? readExpression(calleeNode, piece) : undefined;
  const values = argumentNodes.map((argument) => readExpression(argument, piece));
  const callee = declared ?? implicitCallee(span, name ?? '', piece, values);
  const call = piece.operators.call(span, callee, values);
  const isUnknown = callee.kind === 'function' && !callee.symbol.isDeclared;
  if (!isUnknown) return call;
  const skipped = argumentNodes.filter((argument) => piece.word(argument.first).role === 'opaque');
  if (!isMacro && skipped.length === 0 && !looksLikeMacro(callee.symbol.name)) return call;
  const mentioned = skipped.flatMap((argument) => variablesNamedIn(piece, piece.range(argument)));
  const stores = [...values, ...mentioned].filter(isAssignable).map((place) => forget(place, piece));
  return stores.length === 0 ? call : opaque(span, unknownType, [call, ...stores]);
}

export function implicitCallee(
  { first }: Span,
  name: string,
  piece: Piece,
  values?: readonly Expression[],
): Expression {
  const known = piece.context.scope.file.implicitFunction(name);
  const symbol = values
    ? meantBy(
        known,
        values.map(({ type }) => type),
      )
    : known;
  return { kind: 'function', type: symbol.type, first, last: first, symbol };
}

/** The variables that unread tokens mention, and so might change. */
export function variablesNamedIn(piece: Piece, { start, end }: { start: number; end: number }): Expression[] {
  const { setting, scope } = piece.context;
  return setting.tokens.slice(start, end).flatMap((token): Expression[] => {
    const binding = token.kind === 'identifier' ? scope.lookUp(token.text) : undefined;
    if (binding?.kind !== 'object' || binding.symbol.kind !== 'variable') return [];
    return [{ kind: 'variable', type: binding.type, first: token, last: token, variable: binding.symbol }];
  });
}

function undeclaredName(callee: Syntax, piece: Piece): string | undefined {
  if (callee.type !== 'number_literal' || piece.word(callee.first).role) return undefined;
  const { kind, text } = piece.token(callee.first);
  const { scope } = piece.context;
  return kind === 'identifier' && !scope.lookUp(text) ? text : undefined;
}

/** Unlike a function, a macro can assign to its arguments. */
function isAssignable(place: Expression): boolean {
  const { type } = place;
  if (type.isConst || type.kind === 'array' || type.kind === 'unknown') return false;
  return isPlainPlace(place);
}

/** A place that can be named a second time without repeating any effect. */
function isPlainPlace(place: Expression): boolean {
  if (place.kind === 'member') return isPlainPlace(place.record);
  return place.kind === 'dereference' ? isPlainPlace(place.pointer) : place.kind === 'variable';
}

function forget(place: Expression, piece: Piece): Expression {
  return piece.operators.assignment(place, place, undefined, opaque(place));
}
