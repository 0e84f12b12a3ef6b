import type { Expression, Statement, Variable } from './tree.js';
import type { CType } from './types.js';

type Node = Statement | Expression;

/**
 * The operands that an expression may evaluate, in source order. For a statement expression these are the
 * outermost expressions of its statements.
 */
export function childrenOf(expression: Expression): readonly Expression[] {
  if (expression.kind !== 'statement-expression') return operandsOf(expression);
  const children: Expression[] = [];
  walk(partsOf(expression), (child) => {
    children.push(child);
    return false;
  });
  return children;
}

/** Visits every expression that may be evaluated, each before its operands, in source order. */
export function forEachExpression(root: Node, visit: (expression: Expression) => void): void {
  walk([root], (expression) => {
    visit(expression);
    return true;
  });
}

/** The expression beneath its implicit conversions and casts. */
export function withoutConversions(expression: Expression): Expression {
  let inner = expression;
  while (inner.kind === 'conversion') inner = inner.operand;
  return inner;
}

/** Keeps its own stack, since chains of `+` and `else if` are deep. `enter` says whether to go into the operands. */
function walk(roots: readonly (Node | undefined)[], enter: (expression: Expression) => boolean): void {
  const pending = roots.toReversed();
  while (pending.length > 0) {
    const node = pending.pop();
    if (!node || ('type' in node && !enter(node))) continue;
    const parts = 'type' in node ? partsOf(node) : partsOfStatement(node);
    for (let index = parts.length - 1; index >= 0; index--) pending.push(parts[index]);
  }
}

function partsOf(expression: Expression): readonly (Node | undefined)[] {
  return expression.kind === 'statement-expression'
    ? [...expression.statements, expression.result]
    : operandsOf(expression);
}

const NO_OPERANDS: readonly Expression[] = [];

function operandsOf(expression: Exclude<Expression, { kind: 'statement-expression' }>): readonly Expression[] {
  switch (expression.kind) {
    case 'integer':
    case 'floating':
    case 'string':
    case 'variable':
    case 'function':
    case 'sizeof':
      return NO_OPERANDS;
    case 'member':
      return [expression.record];
    case 'dereference':
      return [expression.pointer];
    case 'address':
    case 'conversion':
    case 'unary':
      return [expression.operand];
    case 'binary':
    case 'logical':
    case 'comma':
      return [expression.left, expression.right];
    case 'conditional':
      return expression.whenTrue
        ? [expression.condition, expression.whenTrue, expression.whenFalse]
        : [expression.condition, expression.whenFalse];
    case 'assignment':
      return [expression.target, expression.value];
    case 'increment':
      return [expression.target];
    case 'call':
      return [expression.callee, ...expression.arguments];
    case 'compound-literal':
      return partsOfVariable(expression.variable);
    case 'opaque':
      return expression.operands;
  }
}

function partsOfStatement(statement: Statement): readonly (Node | undefined)[] {
  switch (statement.kind) {
    case 'block':
      return statement.statements;
    case 'declaration':
      return partsOfVariable(statement.variable);
    case 'expression':
      return [statement.expression];
    case 'if':
      return [statement.condition, statement.whenTrue, statement.whenFalse];
    case 'loop':
      return statement.testsFirst
        ? [statement.condition, statement.step, statement.body]
        : [statement.body, statement.condition];
    case 'switch':
      return [statement.subject, statement.body];
    case 'computed-goto':
      return [statement.address];
    case 'return':
      return [statement.value];
    case 'asm':
      return [...statement.outputs, ...statement.inputs];
    default:
      return [];
  }
}

function partsOfVariable(variable: Variable): Expression[] {
  // A range designator gives one value to many entries.
  const values = new Set(variable.initializer?.entries.map((entry) => entry.value));
  return [...variableLengths(variable.type), ...values];
}

function variableLengths(type: CType): Expression[] {
  if (type.kind !== 'array') return [];
  const inner = variableLengths(type.element);
  return type.length === undefined && type.lengthExpression ? [type.lengthExpression, ...inner] : inner;
}
