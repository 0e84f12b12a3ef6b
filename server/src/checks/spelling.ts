// What to call an expression. Inside a macro's body its source text is only the macro's use, which names nothing.
import type { Expression } from '../c/tree.js';
import { sourceText } from '../preprocess/locate.js';
import type { Span } from '../preprocess/token.js';

/** `whole` is the call or store that the expression is a part of. */
export function textIn(whole: Span, expression: Expression): string {
  const text = sourceText(expression);
  return text === sourceText(whole) ? (spelledOut(expression) ?? text) : text;
}

function spelledOut(expression: Expression): string | undefined {
  switch (expression.kind) {
    case 'integer':
      return `${expression.value}`;
    case 'variable':
      return expression.variable.name;
    case 'conversion':
      return spelledOut(expression.operand);
    case 'address':
      return joined(expression.isDecay ? '' : '&', operandText(expression.operand));
    case 'member': {
      const { record, member } = expression;
      const isArrow = record.kind === 'dereference' && record.pointer.kind !== 'binary';
      return joined(operandText(isArrow ? record.pointer : record), isArrow ? '->' : '.', member.name);
    }
    case 'dereference': {
      const { pointer } = expression;
      return pointer.kind === 'binary' && pointer.operator === '+'
        ? joined(operandText(pointer.left), '[', spelledOut(pointer.right), ']')
        : joined('*', operandText(pointer));
    }
    case 'binary':
      return joined(operandText(expression.left), ` ${expression.operator} `, operandText(expression.right));
    default:
      return undefined;
  }
}

function operandText(operand: Expression): string | undefined {
  if (operand.kind === 'conversion') return operandText(operand.operand);
  const text = spelledOut(operand);
  return operand.kind === 'binary' || text?.startsWith('*') ? joined('(', text, ')') : text;
}

const joined = (...parts: (string | undefined)[]) => (parts.includes(undefined) ? undefined : parts.join(''));
