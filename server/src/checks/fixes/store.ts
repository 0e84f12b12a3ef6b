// Fixes for a store that lands just one character past the end. Each takes that one off whatever allows it.
import { constantValue } from '../../c/constant.js';
import type { Binary, Expression } from '../../c/tree.js';
import type { Access, CallFact } from '../../flow/facts.js';
import type { Span } from '../../preprocess/token.js';
import type { Reason, ReasonKind } from '../../ranges/reason.js';
import { modelOf } from '../call-kinds.js';
import { findAll } from '../checked-function.js';
import { asWritten, bindsLooserThanSum, splitPointer } from '../expressions.js';
import type { Edit } from '../finding.js';
import { quote, quoteCallee } from '../wording.js';
import type { Editor, Proposal } from './editor.js';

/** `n = recv(fd, buf, sizeof buf, 0); buf[n] = 0;` */
export function leaveRoomForNul(editor: Editor, write: Access): Proposal | undefined {
  const places = placesOf(write, ['write', 'bound']);
  const filler = editor.checked.facts.calls.find(({ call }) => places.some((place) => isSameSpan(place, call)));
  const count = filler && modelOf(filler)?.kind === 'input' ? filler.bound?.count : undefined;
  const change = count && lessOne(editor, count);
  return (
    filler &&
    change && {
      title: `Leave room for the NUL: give ${quoteCallee(filler.call)} the bound ${quote(change.text)}`,
      isPreferred: true,
      edits: [change],
    }
  );
}

/** `i <= sizeof buf`, or `if (i > sizeof buf) return;` */
export function excludeLimit(editor: Editor, write: Access): Proposal | undefined {
  const test = limitingTest(editor, write);
  if (!test?.allowsLimit) return undefined;
  const { operator, operatorToken } = test.comparison;
  const text = operator.endsWith('=') ? operator.slice(0, 1) : `${operator}=`;
  const location = editor.locateSpelled(operatorToken);
  return location && { title: `Change '${operator}' to '${text}'`, isPreferred: true, edits: [{ location, text }] };
}

/** `for (i = 0; i < sizeof buf; i++) ...; buf[i] = 0;` */
export function lowerLimit(editor: Editor, write: Access): Proposal | undefined {
  const test = limitingTest(editor, write);
  const change = test && !test.allowsLimit ? lessOne(editor, test.limit) : undefined;
  return change && { title: `Lower the limit to ${quote(change.text)}`, isPreferred: true, edits: [change] };
}

/** `buf[sizeof buf] = 0;` */
export function useLastIndex(editor: Editor, { call }: CallFact, { pointer }: Access): Proposal | undefined {
  const { offset } = splitPointer(pointer);
  const assignment = editor.checked.expressionsOf('assignment').find((each) => isSameSpan(each, call));
  const storesNul = assignment !== undefined && constantValue(assignment.value) === 0n;
  const change = offset && storesNul && constantValue(offset) !== undefined ? lessOne(editor, offset) : undefined;
  return change && { title: `Use the last index, ${quote(change.text)}`, isPreferred: true, edits: [change] };
}

function limitingTest(
  editor: Editor,
  write: Access,
): { comparison: Binary; limit: Expression; allowsLimit: boolean } | undefined {
  const places = placesOf(write, ['guard']);
  const indexes = findAll(write.pointer, 'variable').filter(({ type }) => type.kind !== 'array');
  const isIndex = (side: Expression) =>
    findAll(side, 'variable').some(({ variable }) => indexes.some((index) => index.variable === variable));
  const comparisons = editor.checked.expressionsOf('binary').filter(({ operator }) => /^[<>]=?$/.test(operator));
  const stated = comparisons.filter((comparison) => places.some((place) => isSameSpan(place, comparison)));
  // A short loop is run trip by trip, so its index is a constant that has no reason.
  const nearest = comparisons.findLast((each) => editor.checked.precedes(each, write.pointer) && isIndex(each.left));
  const isToSize = nearest?.operator === '<=' && constantValue(nearest.right) === write.buffer.size?.max;
  const tests = (stated.length === 0 && isToSize ? [nearest] : stated).flatMap((comparison) => {
    const { operator, left, right } = comparison;
    const isOnLeft = isIndex(left) === isIndex(right) ? constantValue(right) !== undefined : isIndex(left);
    if (isIndex(left) === isIndex(right) && isOnLeft === (constantValue(left) !== undefined)) return [];
    // Whichever branch leads to the store, `i <= n` and `i > n` both part the values just above `n`.
    const allowsLimit = (isOnLeft ? ['<=', '>'] : ['>=', '<']).includes(operator);
    return [{ comparison, limit: isOnLeft ? right : left, allowsLimit }];
  });
  return tests.length === 1 ? tests[0] : undefined;
}

function placesOf({ fit: { need, room } }: Access, kinds: readonly ReasonKind[]): Span[] {
  const reasons: Reason[] = [...(room?.reasons ?? []), ...need.reasons];
  return reasons.filter(({ kind }) => kinds.includes(kind)).map(({ at }) => at);
}

const isSameSpan = (a: Span, b: Span) => a.first === b.first && a.last === b.last;

/** `64` becomes `63`, `n - 1` becomes `n - 2`, and `sizeof buf` becomes `sizeof buf - 1`. */
function lessOne(editor: Editor, expression: Expression): Edit | undefined {
  const location = editor.locate(expression);
  const text = location && editor.textOf(location.path)?.slice(location.start, location.end);
  if (!location || text === undefined || (constantValue(expression) ?? 2n) < 2n) return undefined;
  if (/^[1-9]\d*$/.test(text)) return { location, text: `${BigInt(text) - 1n}` };
  const written = asWritten(expression);
  const operator = written.kind === 'binary' ? written.operator : undefined;
  const taken = operator === '-' ? /(?<=-\s*)[1-9]\d*$/.exec(text)?.[0] : undefined;
  if (taken) return { location, text: `${text.slice(0, -taken.length)}${BigInt(taken) + 1n}` };
  return { location, text: `${bindsLooserThanSum(expression) ? `(${text})` : text} - 1` };
}
