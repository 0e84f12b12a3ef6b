// Statements that only GCC, Clang or Microsoft's compiler have.
import { pointerTo } from '../../c/basic-types.js';
import { opaque } from '../../c/operators.js';
import type { Expression, Statement } from '../../c/tree.js';
import type { Syntax } from '../syntax.js';
import type { Context, Piece } from '../piece.js';
import { isNameAt } from '../scan/keywords.js';
import { inside, type Range, textAt } from '../scan/tokens.js';
import { implicitCallee, variablesNamedIn } from './calls.js';
import { readDeclarator, readSpecifiers } from './declarators.js';
import { expressionIn } from './expressions.js';
import { block, readStatement } from './statements.js';
import { localVariable } from './variables.js';

export const LEAVE_LABEL = '__leave';

/** `__label__ a, b;` */
export function declareLocalLabels({ setting, scope }: Context, { start, end }: Range): void {
  for (let at = start + 1; at < end; at += 2) {
    const name = textAt(setting.tokens, at);
    scope.declareLabel(name, `${name}#${at}`);
  }
}

/** `asm(template : outputs : inputs : clobbers : labels)`, where an operand is `"constraint" (expression)`. */
export function readAssembly(node: Syntax, piece: Piece): Statement {
  const context = piece.contextAt(node);
  const { tokens } = context.setting;
  const range = piece.range(node);
  if (textAt(tokens, range.end - 1) === '}') {
    return { kind: 'asm', outputs: variablesNamedIn(piece, range), inputs: [], labels: [] };
  }
  const outputs: Expression[] = [];
  const inputs: Expression[] = [];
  const labels: string[] = [];
  let section = 0;
  for (let at = range.start; at < range.end; at++) {
    const text = textAt(tokens, at);
    if (text === ':' || text === '::') {
      section += text.length;
    } else if (text === '(' && (section === 1 || section === 2)) {
      const operand = inside(tokens, at);
      const expression = expressionIn(context, operand);
      if (section === 1) outputs.push(expression);
      else inputs.push(piece.operators.value(expression));
      at = operand.end;
    } else if (section === 4 && isNameAt(tokens, at)) {
      labels.push(context.scope.label(text));
    }
  }
  return { kind: 'asm', outputs, inputs, labels };
}

/** Its body is not read. The variables that it mentions escape, since any call might then change them. */
export function readNestedFunction(piece: Piece): { statement: Statement; end: number } {
  const { root, context } = piece;
  const { name, nameSpan, type } = readDeclarator(root.children[1], readSpecifiers(root, piece), piece);
  if (name === undefined || type.kind !== 'function') return piece.fail(root);
  // A pointer, so that a call to it is not taken for one to the file's function of the same name.
  const symbol = localVariable(name, pointerTo(type, piece.target), nameSpan);
  context.scope.declare(name, { kind: 'object', symbol, type: symbol.type });
  const body = inside(context.setting.tokens, piece.end);
  const addresses = variablesNamedIn(piece, body).map((variable) => piece.operators.address(variable, variable));
  const expression = piece.operators.call(nameSpan, implicitCallee(nameSpan, 'nested function', piece), addresses);
  return { statement: { kind: 'expression', expression }, end: body.end + 1 };
}

/** A `__finally` block runs after the `__try` block. An `__except` block may, with its variables in any state. */
export function readTry(node: Syntax, piece: Piece): Statement {
  const guarded = piece.child(node, 0);
  const clause = piece.child(node, 1);
  const name = `${LEAVE_LABEL}#${piece.range(node).start}`;
  piece.context.scope.declareLabel(LEAVE_LABEL, name);
  const body = block(readStatement(guarded, piece), { kind: 'label', name });
  const handler = readStatement(piece.child(clause, clause.children.length - 1), piece);
  if (clause.type === 'seh_finally_clause') return block(body, handler);
  const outputs = variablesNamedIn(piece, piece.range(guarded));
  const whenFalse = block({ kind: 'asm', outputs, inputs: [], labels: [] }, handler);
  return { kind: 'if', condition: opaque(piece.span(guarded)), whenTrue: body, whenFalse };
}
