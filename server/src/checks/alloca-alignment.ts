import { constantValue } from '../c/constant.js';
import type { Expression } from '../c/tree.js';
import { withoutConversions } from '../c/walk.js';
import { type CheckedFunction, findAll } from './checked-function.js';
import { asWritten, calleeName } from './expressions.js';
import { type Finding, noFixes } from './finding.js';
import { quoteSource } from './wording.js';

const CHAR_BIT = 8n;
const BUILTIN = '__builtin_alloca_with_align';

export function checkAllocaAlignment(checked: CheckedFunction): Finding[] {
  if (!checked.tokens.some(({ text }) => text.startsWith(BUILTIN))) return [];
  return checked.expressionsOf('call').flatMap((call): Finding[] => {
    const alignment = calleeName(call)?.startsWith('alloca_with_align') ? call.arguments[1] : undefined;
    const problem = alignment && problemOf(alignment);
    if (!alignment || !problem) return [];
    const message = `the alignment must be a constant power of two, in bits, of at least ${CHAR_BIT}, but ${problem}`;
    const where = { within: call, place: alignment, marks: [], notes: [] };
    return [{ code: 'alloca-alignment', severity: 'warning', message, ...where, fixes: noFixes }];
  });
}

function problemOf(alignment: Expression): string | undefined {
  const isFloating =
    withoutConversions(alignment).type.kind === 'floating' && alignment.kind === 'conversion' && !alignment.isExplicit;
  const value = isFloating ? undefined : constantValue(alignment);
  if (value !== undefined)
    return value >= CHAR_BIT && (value & (value - 1n)) === 0n
      ? undefined
      : `it is ${constantValue(asWritten(alignment)) ?? value}`;
  // A name or a size from a missing header may well be a constant.
  const isHidden =
    findAll(alignment, 'opaque').length > 0 || findAll(alignment, 'sizeof').some((size) => size.value === undefined);
  return isHidden || withoutConversions(alignment).type.kind === 'unknown'
    ? undefined
    : `${quoteSource(alignment)} is not an integer constant`;
}
