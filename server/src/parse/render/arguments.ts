import { isUndeclaredAt, looksLikeMacro, startsTypeName } from '../scan/guesses.js';
import { isNameAt, keywordAt } from '../scan/keywords.js';
import { closerOf, endOfItem, type Range, textAt } from '../scan/tokens.js';
import { renderTypeOperand } from './declarations.js';
import { isInfix, isPrefix, renderExpression, renderPostfixes } from './expressions.js';
import type { Writer } from './writer.js';

/** `writer.at` is at the `(` after the callee. */
export function renderArguments(writer: Writer): void {
  const callee = writer.peek(-1);
  const isUndeclared = isUndeclaredAt(writer, writer.at - 1);
  const isOffsetOf = isUndeclared && (callee === '__builtin_offsetof' || callee === 'offsetof');
  const isBuiltin = isOffsetOf || callee.startsWith('__builtin_') || callee === 'va_arg';
  writer.take('(');
  if (writer.accept(')')) return;
  if (isOffsetOf) {
    renderOffsetOf(writer);
  } else {
    do {
      if (isUndeclared && !isBuiltin) renderMacroArgument(writer, looksLikeMacro(callee));
      else if (isUndeclared && startsTypeName(writer, writer.at)) renderTypeOperand(writer);
      else renderExpression(writer, 'until-comma');
    } while (writer.accept(','));
  }
  writer.expect(')');
}

function renderOffsetOf(writer: Writer): void {
  renderTypeOperand(writer);
  writer.expect(',');
  if (!isNameAt(writer.tokens, writer.at)) writer.fail();
  writer.take('0');
  renderPostfixes(writer);
}

/** An undeclared callee may be a macro, which takes types, operators and statements as well as values. */
function renderMacroArgument(writer: Writer, isLikelyMacro: boolean): void {
  const { tokens, at } = writer;
  let end = endOfItem(tokens, at);
  const hasStatements = textAt(tokens, end) === ';';
  while (textAt(tokens, end) === ';') end = endOfItem(tokens, end + 1);
  const isSkipped =
    hasStatements ||
    writer.peek() === '{' ||
    keywordAt(tokens, at)?.role === 'statement' ||
    startsWithTwoOperands(writer) ||
    startsTypeName(writer, at) ||
    (end === at + 1 && isInfix(writer.peek())) ||
    (isLikelyMacro && !hasExpressionShape(writer, { start: at, end }));
  if (isSkipped) writer.take('0', end, 'opaque');
  else renderExpression(writer, 'until-comma');
}

/** A declaration with an unknown type, or a macro that brings a comma: `run(DEFAULT_LOOP_ 0)`. */
function startsWithTwoOperands(writer: Writer): boolean {
  const { tokens, at } = writer;
  const isSecondOperand = isNameAt(tokens, at + 1) || tokens[at + 1]?.kind === 'number';
  return isSecondOperand && tokens[at + 2]?.kind !== 'string' && isUndeclaredAt(writer, at);
}

function hasExpressionShape(writer: Writer, { start, end }: Range): boolean {
  const { tokens } = writer;
  if (start === end) return false;
  const first = textAt(tokens, start);
  if (tokens[start]?.kind === 'punctuator' && first !== '(' && !isPrefix(first)) return false;
  if (first === '(' && closerOf(tokens, start) === end - 1) {
    return start + 2 < end && !startsTypeName(writer, start + 1);
  }
  return !isInfix(textAt(tokens, end - 1));
}
