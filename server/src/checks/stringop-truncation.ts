import { constantValue } from '../c/constant.js';
import type { Call, Expression } from '../c/tree.js';
import type { Unterminated } from '../flow/facts.js';
import type { Span } from '../preprocess/token.js';
import { modelOf } from './call-kinds.js';
import type { CheckedFunction } from './checked-function.js';
import { asWritten, calleeName, isSameExpression } from './expressions.js';
import type { Finding, Note } from './finding.js';
import { offer } from './fixes/editor.js';
import { terminateAfter } from './fixes/terminate.js';
import { bufferNotes } from './notes.js';
import { quoteCallee, quoteName, quoteSource } from './wording.js';

/** The `strncpy`, or one of its kin, that left the buffer so. */
export function boundedCopyOf({ cause }: Unterminated): Call | undefined {
  return cause.kind === 'call' && modelOf(cause)?.kind === 'copy-padded' ? cause.call : undefined;
}

export function checkStringopTruncation(hazard: Unterminated, copy: Call, checked: CheckedFunction): Finding[] {
  const { use, buffer, isCertain } = hazard;
  const member = !use && buffer.origin.kind === 'member' ? buffer.origin.member : undefined;
  if (!use && !member) return [];
  const fact = checked.factOf(copy);
  const [, source, count] = copy.arguments;
  const condition = source && count && !isCertain ? conditionOf(source, count) : '';
  return [
    {
      code: 'stringop-truncation',
      severity: 'warning',
      message: `${quoteCallee(copy)} leaves ${quoteName(buffer)} without a NUL${condition}, and it is later used as a string`,
      within: copy,
      place: copy.callee,
      marks: count ? [count] : [],
      notes: [...(use ? [stringUseNote(use.argument)] : []), ...bufferNotes(buffer)],
      fixes: offer(checked, (editor) => [fact?.write && terminateAfter(editor, fact, fact.write)]),
      ...(member && { ifReadAsString: member }),
    },
  ];
}

export function stringUseNote(use: Span): Note {
  return { place: use, message: `${quoteSource(use)} is used as a string here` };
}

/** Empty where the call itself shows that the source fills the bound. */
function conditionOf(source: Expression, count: Expression): string {
  const [text, bound] = [asWritten(source), asWritten(count)];
  const length = constantValue(count);
  const measured = bound.kind === 'call' && calleeName(bound) === 'strlen' ? bound.arguments[0] : undefined;
  if ((text.kind === 'string' && length !== undefined) || (measured && isSameExpression(measured, source))) return '';
  return ` if ${quoteSource(source)} ${length === undefined ? 'is as long as the bound' : `has ${length} characters or more`}`;
}
