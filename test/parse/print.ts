// Prints typed trees as compact text, with every conversion and grouping in sight.
import type { Expression, FunctionBody, Statement, Variable } from '../../server/src/c/tree.js';
import { typeName } from '../../server/src/c/type-name.js';
import type { FunctionDefinition } from '../../server/src/parse/unit.js';

export function printBody({ body }: FunctionBody): string {
  return printStatement(body).slice(2, -2);
}

export function printExpression(node: Expression | undefined): string {
  const print = printExpression;
  switch (node?.kind) {
    case undefined:
      return '';
    case 'integer':
    case 'floating':
      return `${node.value}`;
    case 'string':
      return JSON.stringify(String.fromCodePoint(...node.units));
    case 'variable':
      return node.variable.name;
    case 'function':
      return node.symbol.name;
    case 'member':
      return `${print(node.record)}.${node.member.name ?? '_'}`;
    case 'dereference':
      return `(*${print(node.pointer)})`;
    case 'address':
      return `${node.isDecay ? '@' : '&'}${print(node.operand)}`;
    case 'conversion':
      return node.isExplicit
        ? `(${typeName(node.type)})${print(node.operand)}`
        : `<${typeName(node.type)}>${print(node.operand)}`;
    case 'unary':
      return `(${node.operator}${print(node.operand)})`;
    case 'binary':
    case 'logical':
      return `(${print(node.left)} ${node.operator} ${print(node.right)})`;
    case 'conditional':
      return `(${print(node.condition)} ? ${print(node.whenTrue)} : ${print(node.whenFalse)})`;
    case 'comma':
      return `(${print(node.left)}, ${print(node.right)})`;
    case 'assignment': {
      const operator = node.compound ? `${node.compound.operator}<${typeName(node.compound.type)}>` : '';
      return `(${print(node.target)} ${operator}= ${print(node.value)})`;
    }
    case 'increment': {
      const operator = node.step > 0 ? '++' : '--';
      return node.isPostfix ? `(${print(node.target)}${operator})` : `(${operator}${print(node.target)})`;
    }
    case 'call':
      return `${print(node.callee)}(${node.arguments.map(print).join(', ')})`;
    case 'sizeof':
      return `sizeof:${node.value ?? '?'}`;
    case 'compound-literal':
      return `literal(${printVariable(node.variable)})`;
    case 'statement-expression':
      return `({ ${[...node.statements.map(printStatement), print(node.result)].join(' ')} })`;
    case 'opaque':
      return `?${node.operands.length > 0 ? `[${node.operands.map(print).join(', ')}]` : ''}`;
  }
}

export function printVariable({ name, type, storage, initializer }: Variable): string {
  const entries = initializer?.entries.map(({ offset, value }) => `${offset}:${printExpression(value)}`).join(' ');
  const value = initializer ? ` = ${initializer.isUnderstood ? '' : '?'}{${entries}}` : '';
  return `${storage === 'static' ? 'static ' : ''}${name}: ${typeName(type)}${value}`;
}

function printStatement(node: Statement): string {
  const print = printExpression;
  switch (node.kind) {
    case 'block':
      return `{ ${node.statements.map(printStatement).join(' ')} }`;
    case 'declaration':
      return `${printVariable(node.variable)};`;
    case 'expression':
      return `${print(node.expression)};`;
    case 'if': {
      const otherwise = node.whenFalse ? ` else ${printStatement(node.whenFalse)}` : '';
      return `if ${print(node.condition)} ${printStatement(node.whenTrue)}${otherwise}`;
    }
    case 'loop':
      return `${node.testsFirst ? 'loop' : 'do'}(${print(node.condition)}; ${print(node.step)}) ${printStatement(node.body)}`;
    case 'switch':
      return `switch ${print(node.subject)} ${printStatement(node.body)}`;
    case 'case':
      return `case ${node.low ?? '?'}${node.high === node.low ? '' : `..${node.high}`}:`;
    case 'label':
      return `${node.name}:`;
    case 'goto':
      return `goto ${node.label};`;
    case 'computed-goto':
      return `goto *${print(node.address)};`;
    case 'return':
      return `return ${print(node.value)};`;
    case 'asm':
      return `asm(${node.outputs.map(print)}; ${node.inputs.map(print)}; ${node.labels});`;
    default:
      return `${node.kind};`;
  }
}

/** A function's tree, or why it has none. */
export function printDefinition(definition: FunctionDefinition): string {
  const body = definition.parse();
  return 'problem' in body ? `unreadable: ${body.problem}` : printBody(body);
}
