// Fixes that give a call the true room of its destination as a bound.
import { sizeOf } from '../../c/layout.js';
import type { Expression } from '../../c/tree.js';
import type { Access, CallFact } from '../../flow/facts.js';
import type { Location } from '../../preprocess/token.js';
import {
  alwaysTerminates,
  boundsSource,
  characterSizeOf,
  countsBytes,
  countUnitOf,
  failsIfTooLong,
  modelOf,
} from '../call-kinds.js';
import { findAll } from '../checked-function.js';
import { asWritten, isSameExpression, splitPointer } from '../expressions.js';
import { type Editor, insertAfter, type Proposal } from './editor.js';

const BOUNDED_FORMS = new Map([
  ['sprintf', 'snprintf'],
  ['vsprintf', 'vsnprintf'],
]);

/** Not offered where the result is used, since that of `snprintf` can exceed the room. */
export function useSnprintf(editor: Editor, { call, result }: CallFact, write: Access): Proposal | undefined {
  const name = BOUNDED_FORMS.get(call.callee.last.text);
  const callee = editor.locateSpelled(call.callee.last);
  const comma = call.arguments[1] && commaBefore(editor, call.arguments[1]);
  const room = roomExpression(editor, write);
  if (!name || !callee || !comma || !room || result === 'used') return undefined;
  const edits = [{ location: callee, text: name }, insertAfter(comma, ` ${room},`)];
  if (write.fit.verdict !== 'exceeds' || result === 'cast-to-void')
    return { title: `Use ${name} with the bound '${room}'`, edits };
  if (!editor.isStatement(call) || call.first !== call.callee.last) return undefined;
  return {
    title: `Use ${name} with the bound '${room}', and accept the truncation`,
    edits: [{ location: callee, text: `(void)${name}` }, ...edits.slice(1)],
  };
}

export function correctBound(editor: Editor, fact: CallFact, bound: Access): Proposal | undefined {
  const location = bound.count && editor.locate(bound.count);
  const text = boundsSource(fact) ? appendBound(editor, fact, bound) : terminatingBound(editor, fact, bound);
  return location && text
    ? { title: `Change the bound to '${text}'`, isPreferred: true, edits: [{ location, text }] }
    : undefined;
}

/** `wcsncpy(b, s, sizeof b)`: a size in bytes, where the function counts wide characters. */
export function countInCharacters(editor: Editor, fact: CallFact, access: Access): Proposal | undefined {
  const size = access.count && asWritten(access.count);
  const { base, offset } = splitPointer(access.pointer);
  const measuresIt = size?.kind === 'sizeof' && size.operand && !offset && isSameExpression(size.operand, base);
  // Where a full bound leaves no NUL, the right count would only bring the next finding.
  const isWhole = modelOf(fact)?.kind !== 'copy-padded' && !boundsSource(fact);
  const text =
    measuresIt && isWhole && countUnitOf(fact, editor.checked.target) > 1n ? lengthText(editor, base) : undefined;
  const location = size && text ? editor.locate(size) : undefined;
  return location && text
    ? { title: `Count characters: '${text}'`, isPreferred: true, edits: [{ location, text }] }
    : undefined;
}

function terminatingBound(editor: Editor, fact: CallFact, bound: Access): string | undefined {
  const { truncation, result } = fact;
  const wouldAlwaysCut =
    (result === 'ignored' || failsIfTooLong(fact)) &&
    truncation &&
    truncation.need.min > (bound.fit.room?.max ?? truncation.need.min);
  if (!alwaysTerminates(fact) || wouldAlwaysCut) return undefined;
  if (countsBytes(fact) && characterSizeOf(fact, editor.checked.target) === 1n) return roomExpression(editor, bound);
  const { base, offset } = splitPointer(bound.pointer);
  return offset || modelOf(fact)?.countsBytes ? undefined : lengthText(editor, base);
}

function appendBound(editor: Editor, fact: CallFact, bound: Access): string | undefined {
  const { base, offset } = splitPointer(bound.pointer);
  const measure = MEASURES.get(fact.name);
  const size = offset || !measure ? undefined : lengthText(editor, base);
  return size && `${size} - ${measure}(${editor.operandText(base)}) - 1`;
}

const MEASURES = new Map([
  ['strncat', 'strlen'],
  ['wcsncat', 'wcslen'],
  ['_tcsncat', '_tcslen'],
]);

/** The number of elements of an array, as C. A `TCHAR` is one byte only in some builds. */
function lengthText(editor: Editor, array: Expression): string | undefined {
  const { type } = array;
  if (type.kind !== 'array' || (!type.length && !type.lengthExpression)) return undefined;
  if (sizeOf(type.element) === 1 && !/TCHAR$/.test(type.element.alias ?? '')) return arraySizeText(editor, array);
  const text = editor.operandText(array);
  return text && `sizeof ${text} / sizeof ${/^[\w$]/.test(text) ? text : `(${text})`}[0]`;
}

/** The room from the pointer on, as C: `sizeof buf`, `sizeof buf - used`, a size variable or a number. */
function roomExpression(editor: Editor, { pointer, buffer, fit }: Access): string | undefined {
  const { room } = fit;
  const { base, offset } = splitPointer(pointer);
  const size = arraySizeText(editor, base);
  if (size && !offset) return size;
  const used = offset && room && room.expected > 0n ? editor.operandText(offset) : undefined;
  if (size && used) return `${size} - ${used}`;
  const [allocated, ...others] =
    buffer.origin.kind === 'allocation' && buffer.atStart ? buffer.origin.sizeArguments : [];
  const allocatedText = allocated && others.length === 0 ? unchangedText(editor, allocated, pointer) : undefined;
  return allocatedText ?? (room && room.min === room.max && room.min > 0n ? `${room.min}` : undefined);
}

function arraySizeText(editor: Editor, array: Expression): string | undefined {
  const { type } = array;
  if (type.kind !== 'array' || sizeOf(type.element) !== 1 || (!type.length && !type.lengthExpression)) return undefined;
  const text = editor.operandText(array);
  return text && `sizeof ${text}`;
}

/** An earlier expression's text, if it is sure to be in scope and to have the same value at `place`. */
function unchangedText(editor: Editor, expression: Expression, place: Expression): string | undefined {
  const { checked } = editor;
  const readsMemory = (['call', 'dereference', 'member'] as const).some((kind) => findAll(expression, kind).length > 0);
  const isStable = findAll(expression, 'variable').every(({ variable }) => checked.isNeverChanged(variable));
  if (readsMemory || !isStable || !checked.precedes(expression, place)) return undefined;
  let depth = 0;
  for (
    let token = checked.tokenFrom(expression.last, 1);
    token && token !== place.first;
    token = checked.tokenFrom(token, 1)
  ) {
    depth += Number(token.text === '{') - Number(token.text === '}');
    if (depth < 0) return undefined;
  }
  return editor.repeatedText(expression);
}

function commaBefore(editor: Editor, argument: Expression): Location | undefined {
  let token = editor.checked.tokenFrom(argument.first, -1);
  while (token?.text === '(') token = editor.checked.tokenFrom(token, -1);
  return token?.text === ',' ? editor.locateSpelled(token) : undefined;
}
