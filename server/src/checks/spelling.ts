// What to call an expression. Inside a macro's body its source text is only the macro's use, which names nothing.
import { constantValue } from '../c/constant.js';
import type { Expression } from '../c/tree.js';
import { isFromMacroBody, sourceText } from '../preprocess/locate.js';
import type { Span } from '../preprocess/token.js';

/** A macro that gives a constant is its name. One that gives a variable or a member is better spelled out. */
export function textOf(expression: Expression): string {
  const text = sourceText(expression);
  const isMacroUse = [expression.first, expression.last].some(isFromMacroBody) && /^\w+( ?\(.*\))?$/.test(text);
  return (isMacroUse && constantValue(expression) === undefined ? spelledOut(expression) : undefined) ?? text;
}

/** `whole` is the call or store that the expression is a part of. If one macro makes all of it, it names no part. */
export function textIn(whole: Span, expression: Expression): string {
  return (sourceText(expression) === sourceText(whole) ? spelledOut(expression) : undefined) ?? textOf(expression);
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
