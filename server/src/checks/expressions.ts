// Questions about how an expression is written, which need no ranges.
import { constantValue } from '../c/constant.js';
import type { Call, Expression } from '../c/tree.js';
import type { CType } from '../c/types.js';
import { withoutConversions } from '../c/walk.js';
import { looksLikeMacro } from '../parse/scan/guesses.js';
import { findAll } from './checked-function.js';

/** The name in a direct call, without `__builtin_`. */
export function calleeName({ callee }: Call): string | undefined {
  return callee.kind === 'function' ? callee.symbol.name.replace(/^__builtin_/, '') : undefined;
}

/** The expression as written: beneath implicit conversions, and an array before it decays. */
export function asWritten(expression: Expression): Expression {
  if (expression.kind === 'conversion' && !expression.isExplicit) return asWritten(expression.operand);
  return expression.kind === 'address' && expression.isDecay ? expression.operand : expression;
}

/** An array of characters or a pointer to them, wide ones too. */
export function holdsCharacters(type: CType): boolean {
  const element = type.kind === 'array' ? type.element : type.kind === 'pointer' ? type.to : undefined;
  return (
    element?.kind === 'integer' && (element.rank === 'char' || /^(wchar|char16|char32)_t$/.test(element.alias ?? ''))
  );
}

export function isMissingMacroCall(expression: Expression): boolean {
  const written = asWritten(expression);
  const call = written.kind === 'opaque' ? written.operands[0] : written;
  const callee = call?.kind === 'call' ? call.callee : undefined;
  return callee?.kind === 'function' && !callee.symbol.isDeclared && looksLikeMacro(callee.symbol.name);
}

/** Whether two expressions name the same thing in the same way, casts aside. */
export function isSameExpression(first: Expression, second: Expression): boolean {
  const [a, b] = [asWritten(withoutConversions(first)), asWritten(withoutConversions(second))];
  switch (a.kind) {
    case 'variable':
      return b.kind === 'variable' && a.variable === b.variable;
    case 'member':
      return b.kind === 'member' && a.member === b.member && isSameExpression(a.record, b.record);
    case 'dereference':
      return b.kind === 'dereference' && isSameExpression(a.pointer, b.pointer);
    case 'address':
      return b.kind === 'address' && isSameExpression(a.operand, b.operand);
    case 'binary':
      return (
        b.kind === 'binary' &&
        a.operator === b.operator &&
        isSameExpression(a.left, b.left) &&
        isSameExpression(a.right, b.right)
      );
    default:
      return constantValue(a) !== undefined && constantValue(a) === constantValue(b);
  }
}

/** `base + offset` and `&base[offset]`, or just the base. */
export function splitPointer(pointer: Expression): { base: Expression; offset: Expression | undefined } {
  const bare = asWritten(withoutConversions(pointer));
  const sum = bare.kind === 'address' && bare.operand.kind === 'dereference' ? asWritten(bare.operand.pointer) : bare;
  if (sum.kind !== 'binary' || sum.operator !== '+') return { base: sum, offset: undefined };
  return { base: asWritten(sum.left), offset: constantValue(sum.right) === 0n ? undefined : sum.right };
}

/** Whether writing the expression a second time changes nothing that the program does. */
export function isRepeatable(expression: Expression): boolean {
  const effects = (['assignment', 'increment', 'opaque', 'statement-expression', 'compound-literal'] as const).flatMap(
    (kind): Expression[] => findAll(expression, kind),
  );
  return effects.length === 0 && findAll(expression, 'call').every((call) => calleeName(call) === 'strlen');
}

/** Whether it needs parentheses before something is added to it. */
export function bindsLooserThanSum(expression: Expression): boolean {
  const written = asWritten(expression);
  return written.kind === 'binary'
    ? !'+-*/%'.includes(written.operator)
    : ['logical', 'conditional', 'comma', 'assignment'].includes(written.kind);
}
