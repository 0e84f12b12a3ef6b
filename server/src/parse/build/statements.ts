import { voidType, wrapInteger } from '../../c/basic-types.js';
import { unqualified } from '../../c/compatibility.js';
import { constantValue } from '../../c/constant.js';
import { convert, promote } from '../../c/conversions.js';
import type { Expression, Statement } from '../../c/tree.js';
import type { Syntax } from '../syntax.js';
import { type Context, innerContext, type Piece, parsePiece } from '../piece.js';
import { renderBlockItem } from '../render/statements.js';
import { keywordAt } from '../scan/keywords.js';
import { type Range, textAt } from '../scan/tokens.js';
import { readCall } from './calls.js';
import { readDeclaration } from './declarations.js';
import { readExpression, readValue } from './expressions.js';
import { declareLocalLabels, LEAVE_LABEL, readAssembly, readNestedFunction, readTry } from './extensions.js';

/** Reads the items between a block's braces in the given scope, each after those before it are declared. */
export function statementsIn(context: Context, { start, end }: Range): Statement[] {
  const { tokens } = context.setting;
  const statements: Statement[] = [];
  for (let at = start; at < end; ) {
    const piece = parsePiece(context, renderBlockItem, at);
    at = piece.end;
    if (piece.root.type !== 'declaration') {
      statements.push(readStatement(piece.root, piece));
    } else if (textAt(tokens, at - 1) === ';') {
      for (const declaration of readDeclaration(piece.root, piece)) statements.push(declaration);
    } else {
      const nested = readNestedFunction(piece);
      statements.push(nested.statement);
      at = nested.end;
    }
  }
  return statements;
}

export function readStatementExpression(node: Syntax, piece: Piece): Expression {
  const statements = readBraces(piece.child(node, 0), piece);
  const final = statements.at(-1);
  const result = final?.kind === 'expression' ? final.expression : undefined;
  if (result) statements.pop();
  const type = result ? unqualified(result.type) : voidType;
  return { kind: 'statement-expression', type, ...piece.span(node), statements, result };
}

export function block(...statements: Statement[]): Statement {
  return { kind: 'block', statements };
}

export function readStatement(node: Syntax, piece: Piece): Statement {
  switch (node.type) {
    case 'expression_statement':
      return readExpressionStatement(node, piece);
    case 'compound_statement':
      return readCompound(node, piece);
    case 'if_statement':
      return readIfChain(node, piece);
    case 'return_statement':
      return readReturn(node, piece);
    case 'for_statement':
      return readFor(node, piece.inInnerScope());
    case 'while_statement':
    case 'do_statement':
      return readWhile(node, piece);
    case 'switch_statement':
      return readSwitch(node, piece.inInnerScope());
    case 'case_statement':
      return readCase(node, piece);
    case 'labeled_statement':
      return { kind: 'label', name: piece.context.scope.label(piece.token(node.first).text) };
    case 'goto_statement':
      return { kind: 'goto', label: piece.context.scope.label(piece.token(node.first + 1).text) };
    case 'break_statement':
      return { kind: 'break' };
    case 'continue_statement':
      return { kind: 'continue' };
    case 'seh_try_statement':
      return readTry(node, piece.inInnerScope());
    default:
      return piece.fail(node);
  }
}

/** Braces with something in them were added by rendering. Empty ones stand for a block of the source. */
function readCompound(node: Syntax, piece: Piece): Statement {
  const [only, second] = node.children;
  if (only && !second) return readStatement(only, piece);
  const statements = only ? node.children.map((child) => readStatement(child, piece)) : readBraces(node, piece);
  return { kind: 'block', statements };
}

function readBraces(node: Syntax, piece: Piece): Statement[] {
  const { start, end } = piece.range(node);
  return statementsIn(innerContext(piece.contextAt(node)), { start: start + 1, end: end - 1 });
}

function readExpressionStatement(node: Syntax, piece: Piece): Statement {
  const [inner] = node.children;
  if (!inner) return block();
  const keyword = inner.type === 'number_literal' && keywordAt(piece.context.setting.tokens, piece.range(inner).start);
  if (!keyword) return { kind: 'expression', expression: readValue(inner, piece) };
  if (keyword.name === 'asm') return readAssembly(inner, piece);
  if (keyword.name === '__leave') return { kind: 'goto', label: piece.context.scope.label(LEAVE_LABEL) };
  declareLocalLabels(piece.context, piece.range(inner));
  return block();
}

function readIfChain(outermost: Syntax, piece: Piece): Statement {
  const links: { condition: Expression; whenTrue: Statement }[] = [];
  let node: Syntax | undefined = outermost;
  for (; node?.type === 'if_statement'; node = node.children[2]?.children[0]) {
    const condition = readValue(piece.child(node, 0), piece);
    links.push({ condition, whenTrue: readStatement(piece.child(node, 1), piece) });
  }
  let chain = node && readStatement(node, piece);
  for (const { condition, whenTrue } of links.reverse()) chain = { kind: 'if', condition, whenTrue, whenFalse: chain };
  return chain ?? block();
}

function readReturn(node: Syntax, piece: Piece): Statement {
  const value = node.children[0] && readValue(node.children[0], piece);
  if (value && piece.token(node.first).text === 'goto') return { kind: 'computed-goto', address: value };
  const returns = piece.context.setting.function?.returns;
  return { kind: 'return', value: value && returns ? convert(value, returns, piece.target) : value };
}

function readWhile(node: Syntax, piece: Piece): Statement {
  const testsFirst = node.type === 'while_statement';
  const test = piece.child(node, testsFirst ? 0 : 1);
  const head = piece.child(test, 0);
  const isMacroCall = piece.word(node.first).role === 'macro-loop' && head.type === 'call_expression';
  const condition = isMacroCall ? readCall(head, piece, true) : readValue(test, piece);
  const body = readStatement(piece.child(node, testsFirst ? 1 : 0), piece);
  return { kind: 'loop', condition, step: undefined, body, testsFirst };
}

function readFor(node: Syntax, piece: Piece): Statement {
  const clause = (index: number) => {
    const child = piece.child(node, index);
    return piece.word(child.first).role === 'absent' ? undefined : readValue(child, piece);
  };
  const first = piece.child(node, 0);
  const statements = first.type === 'declaration' ? readDeclaration(first, piece) : [];
  const expression = first.type === 'declaration' ? undefined : clause(0);
  if (expression) statements.push({ kind: 'expression', expression });
  const condition = clause(1);
  const step = clause(2);
  statements.push({
    kind: 'loop',
    condition,
    step,
    body: readStatement(piece.child(node, 3), piece),
    testsFirst: true,
  });
  return { kind: 'block', statements };
}

function readSwitch(node: Syntax, piece: Piece): Statement {
  const subject = promote(readExpression(piece.child(node, 0), piece), piece.target);
  piece.context.scope.enterSwitch(subject.type);
  return { kind: 'switch', subject, body: readStatement(piece.child(node, 1), piece) };
}

/** The `...` of a range is rendered as a comma. */
function readCase(node: Syntax, piece: Piece): Statement {
  if (piece.token(node.first).text === 'default') return { kind: 'default' };
  const value = piece.child(piece.child(node, 0), 0);
  const written = value.type === 'comma_expression' ? value.children : [value];
  const type = piece.context.scope.switchedType();
  const bounds = written.map((bound) => {
    const constant = constantValue(readExpression(bound, piece));
    return constant !== undefined && type?.kind === 'integer' ? wrapInteger(constant, type) : constant;
  });
  const isKnown = !bounds.includes(undefined);
  const { first, last } = piece.span(node, value);
  return { kind: 'case', first, last, low: isKnown ? bounds[0] : undefined, high: isKnown ? bounds.at(-1) : undefined };
}
