import type { Call } from '../c/tree.js';
import type { Unterminated } from '../flow/facts.js';
import type { Span } from '../preprocess/token.js';
import type { CheckedFunction } from './checked-function.js';
import type { Finding, Note } from './finding.js';
import { offer } from './fixes/editor.js';
import { terminateAfter } from './fixes/terminate.js';
import { bufferNotes } from './notes.js';
import { needText, quoteCallee, quoteName, quoteSource } from './wording.js';

/** The `strncpy`, or one of its kin, that left the buffer so. */
export function boundedCopyOf({ cause }: Unterminated): Call | undefined {
  return cause.kind === 'call' && /^(str|stp|wcs|wcp)ncpy$/.test(cause.name) ? cause.call : undefined;
}

export function checkStringopTruncation(hazard: Unterminated, copy: Call, checked: CheckedFunction): Finding[] {
  const { use, buffer, isCertain } = hazard;
  const member = !use && buffer.origin.kind === 'member' ? buffer.origin.member : undefined;
  if (!use && !member) return [];
  const fact = checked.factOf(copy);
  const [, source, count] = copy.arguments;
  const copied = fact?.write ? `the ${needText(fact.write.fit.need)} that it copies` : 'its bound';
  const condition = source ? ` if ${quoteSource(source)} fills ${copied}` : '';
  return [
    {
      code: 'stringop-truncation',
      severity: 'warning',
      message: `${quoteCallee(copy)} leaves ${quoteName(buffer)} without a NUL${isCertain ? '' : condition}, and it is later used as a string`,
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
