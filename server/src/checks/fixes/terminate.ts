import { constantValue } from '../../c/constant.js';
import { sizeOf } from '../../c/layout.js';
import type { Call, Expression } from '../../c/tree.js';
import type { Access, CallFact } from '../../flow/facts.js';
import { asWritten, isSameExpression } from '../expressions.js';
import type { Edit } from '../finding.js';
import { type Editor, insertAfter, insertBefore, type Proposal } from './editor.js';

const POSTFIX_OPERANDS = /^[\w$]/;

/** Stores a NUL after what `strncpy` copied or, where that may be the end of the room, over its last byte. */
export function terminateAfter(editor: Editor, { call }: CallFact, write: Access): Proposal | undefined {
  const { type } = asWritten(write.pointer);
  const element = type.kind === 'array' ? type.element : type.kind === 'pointer' ? type.to : undefined;
  const destination = editor.operandText(write.pointer);
  const index = terminatorIndex(editor, write);
  if (!element || sizeOf(element) !== 1 || !destination || !index || !editor.isStatement(call)) return undefined;
  const isPostfix = POSTFIX_OPERANDS.test(destination) || asWritten(write.pointer).kind === 'binary';
  const store = `${isPostfix ? destination : `(${destination})`}[${index}] = '\\0';`;
  const edits = insertStatement(editor, call, store);
  return edits && { title: `Terminate the copy: ${store}`, isPreferred: true, edits };
}

function terminatorIndex(editor: Editor, write: Access): string | undefined {
  const { count } = write;
  const { need, room } = write.fit;
  const bound = count && editor.operandText(count);
  if (!count || !bound) return undefined;
  if (hasByteToSpare(editor, write, count)) return editor.repeatedText(count);
  // Only a bound that is the whole size may lose its last byte. With the room unknown, a plain name is taken for one.
  const isWholeSize = room
    ? room.min === need.max || (need.formula !== undefined && need.formula === room.formula)
    : asWritten(count).kind === 'variable';
  if (need.min < 1n || !isWholeSize) return undefined;
  return /^\d+$/.test(bound) ? `${(constantValue(count) ?? 1n) - 1n}` : `${bound} - 1`;
}

function hasByteToSpare({ checked }: Editor, { buffer, fit: { need, room } }: Access, count: Expression): boolean {
  if (room && need.max !== null && need.max < room.min) return true;
  if (need.formula !== undefined && room?.formula === `${need.formula} + 1`) return true;
  // `malloc(n + 1)`, where the sizes are ranges with no formula.
  const [size] =
    buffer.origin.kind === 'allocation' && buffer.atStart ? buffer.origin.sizeArguments.map(asWritten) : [];
  const written = asWritten(count);
  if (size?.kind !== 'binary' || size.operator !== '+' || written.kind !== 'variable') return false;
  return (
    constantValue(size.right) === 1n && isSameExpression(size.left, count) && checked.isNeverChanged(written.variable)
  );
}

/** On a line of its own if the call is, with its indentation and line ending. The body of an `if` gains braces. */
function insertStatement(editor: Editor, call: Call, statement: string): Edit[] | undefined {
  const { checked } = editor;
  const semicolonToken = checked.tokenFrom(call.last, 1);
  const [start, semicolon] = [editor.locate(call), semicolonToken && editor.locateSpelled(semicolonToken)];
  const text = start && editor.textOf(start.path);
  if (!start || !semicolon || text === undefined) return undefined;
  const before = checked.tokenFrom(call.first, -1)?.text ?? '';
  if ([')', 'else', 'do'].includes(before))
    return [insertBefore(start, '{ '), insertAfter(semicolon, ` ${statement} }`)];
  const lineStart = Math.max(text.lastIndexOf('\n', start.start), text.lastIndexOf('\r', start.start)) + 1;
  const indentation = text.slice(lineStart, start.start);
  const rest = /^([ \t]*(?:\/\/.*[^\\\r\n]|\/\*(?:(?!\*\/).)*\*\/[ \t]*)?)(\r\n|\r|\n)/.exec(text.slice(semicolon.end));
  if (!rest || indentation.trim() !== '') return [insertAfter(semicolon, ` ${statement}`)];
  const [, trailing = '', lineEnding = ''] = rest;
  return [insertAfter({ ...semicolon, end: semicolon.end + trailing.length }, lineEnding + indentation + statement)];
}
