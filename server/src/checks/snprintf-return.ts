import type { Binary, Call } from '../c/tree.js';
import type { ResultTested, ResultUsed } from '../flow/facts.js';
import type { CheckedFunction } from './checked-function.js';
import { isSameExpression } from './expressions.js';
import { type Finding, noFixes, type Note } from './finding.js';
import { type Editor, offer, type Proposal } from './fixes/editor.js';
import { bufferNotes } from './notes.js';
import { quoteCallee, quoteName } from './wording.js';

/** Whichever side the result is on, the fix moves the case of equality to the other branch. */
const CORRECTED_OPERATORS: Readonly<Record<string, string>> = { '>': '>=', '>=': '>', '<': '<=', '<=': '<' };

export function checkResultUsed({ source, use, call, role, buffer }: ResultUsed): Finding[] {
  const usage = role === 'offset' ? 'an offset' : 'a length';
  return [
    {
      code: 'snprintf-return',
      severity: 'warning',
      message: `the result of ${quoteCallee(source)} can exceed the room in ${quoteName(buffer)}, but is used as ${usage}`,
      within: call ?? use,
      place: use,
      marks: [],
      notes: [sourceNote(source), ...bufferNotes(buffer)],
      fixes: noFixes,
    },
  ];
}

export function checkResultTested(hazard: ResultTested, checked: CheckedFunction): Finding[] {
  const { source, comparison } = hazard;
  if (isEqualityTestedToo(comparison, checked)) return [];
  const corrected = hazard.isOperatorWrong ? CORRECTED_OPERATORS[comparison.operator] : undefined;
  const advice = corrected
    ? `; use '${corrected}' in place of '${comparison.operator}'`
    : '; its limit is one too high';
  return [
    {
      code: 'snprintf-return',
      severity: 'warning',
      message: `this test accepts a result of ${quoteCallee(source)} equal to its bound, which means that the last character was cut${advice}`,
      within: comparison,
      place: comparison,
      marks: [],
      notes: [sourceNote(source)],
      fixes: offer(checked, (editor) => [
        corrected === undefined ? undefined : replaceOperator(editor, hazard, corrected),
      ]),
    },
  ];
}

/** `n > size || n == size` is `>=` the long way round. */
function isEqualityTestedToo({ left, right }: Binary, checked: CheckedFunction): boolean {
  const isEquality = ({ operator }: Binary) => operator === '==' || operator === '!=';
  return checked
    .expressionsOf('binary')
    .some((other) => isEquality(other) && isSameExpression(other.left, left) && isSameExpression(other.right, right));
}

function sourceNote(source: Call): Note {
  const message = `${quoteCallee(source)} returns the length that the whole output would have had, without the NUL`;
  return { place: source.callee, message };
}

function replaceOperator(editor: Editor, { comparison }: ResultTested, text: string): Proposal | undefined {
  const { operator, operatorToken } = comparison;
  const location = editor.locateSpelled(operatorToken);
  return location && { title: `Change '${operator}' to '${text}'`, edits: [{ location, text }] };
}
