// Fixes that give a call the true room of its destination as a bound.
import { sizeOf } from '../../c/layout.js';
import type { Expression } from '../../c/tree.js';
import type { Access, CallFact } from '../../flow/facts.js';
import type { Location } from '../../preprocess/token.js';
import { findAll } from '../checked-function.js';
import { splitPointer } from '../expressions.js';
import { type Editor, insertAfter, type Proposal } from './editor.js';

const BOUNDED_FORMS = new Map([
  ['sprintf', 'snprintf'],
  ['vsprintf', 'vsnprintf'],
]);

/** These always leave a NUL within their bound, so a smaller one brings no other fault. */
const TERMINATING_CALLS = /^(v?snprintf|strftime|strlcpy|fgets|getcwd|inet_ntop)$/;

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
  const text = fact.name === 'strncat' ? appendBound(editor, bound) : terminatingBound(editor, fact, bound);
  return location && text
    ? { title: `Change the bound to '${text}'`, isPreferred: true, edits: [{ location, text }] }
    : undefined;
}

function terminatingBound(editor: Editor, { name, truncation, result }: CallFact, bound: Access): string | undefined {
  const wouldAlwaysCut =
    result === 'ignored' && truncation && truncation.need.min > (bound.fit.room?.max ?? truncation.need.min);
  return TERMINATING_CALLS.test(name) && !wouldAlwaysCut ? roomExpression(editor, bound) : undefined;
}

function appendBound(editor: Editor, bound: Access): string | undefined {
  const { base, offset } = splitPointer(bound.pointer);
  const size = offset ? undefined : arraySizeText(editor, base);
  return size && `${size} - strlen(${editor.operandText(base)}) - 1`;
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
