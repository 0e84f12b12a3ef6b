import { constantValue } from '../../c/constant.js';
import { sizeOf } from '../../c/layout.js';
import type { Call } from '../../c/tree.js';
import type { Access, CallFact } from '../../flow/facts.js';
import { asWritten } from '../expressions.js';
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

function terminatorIndex(editor: Editor, { count, fit: { need, room } }: Access): string | undefined {
  const bound = count && editor.operandText(count);
  if (!count || !bound) return undefined;
  if (room && need.max !== null && need.max < room.min) return bound.replace(/^\(([^()]*)\)$/, '$1');
  // Under `sizeof buf - 1` or `strlen(s)` the last byte copied is wanted, and whether one follows is not known.
  const written = asWritten(count);
  const fillsRoom = room?.min === need.max || (need.formula !== undefined && need.formula === room?.formula);
  if (need.min < 1n || (!fillsRoom && written.kind !== 'variable' && written.kind !== 'sizeof')) return undefined;
  return /^\d+$/.test(bound) ? `${(constantValue(count) ?? 1n) - 1n}` : `${bound} - 1`;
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
