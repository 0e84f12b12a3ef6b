// A fault that shows only with one caller's arguments is reported on that caller's call.
import type { Call } from '../c/tree.js';
import type { Access, CallFact } from '../flow/facts.js';
import type { Span } from '../preprocess/token.js';
import type { Reason } from '../ranges/reason.js';
import type { CheckedFunction } from './checked-function.js';
import type { Finding } from './finding.js';
import { quoteCallee, quoteSource } from './wording.js';

/**
 * A misused `sizeof` is the helper's own fault. And where only the helper's own test limits a count, as in
 * `if (n <= SMALL) memcpy(...)`, the caller gave no evidence that the count is ever so large.
 */
export function isCallersFault({ code }: Finding, { write, reads }: CallFact, checked: CheckedFunction): boolean {
  const isHelpersTest = ({ kind, at }: Reason) => kind === 'guard' && !checked.contains(at);
  const restsOnHelper = ({ count, fit: { verdict, need } }: Access) =>
    count !== undefined && verdict === 'may-exceed' && need.reasons.length > 0 && need.reasons.every(isHelpersTest);
  if (code === 'stringop-overread') return !reads.some(restsOnHelper);
  if (code === 'stringop-overflow') return !write || !restsOnHelper(write);
  return code !== 'sizeof-pointer';
}

/** `route` holds the calls between `via` and the fault. */
export function movedToCaller(finding: Finding, via: Call, route: readonly Span[], checked: CheckedFunction): Finding {
  const { place, marks } = finding;
  // A wrapper's format and its arguments are the caller's own.
  const isOwn = checked.contains('literal' in place ? place.literal : place);
  return {
    ...finding,
    message: `in this call to ${quoteCallee(via)}, ${finding.message}`,
    within: via,
    place: isOwn ? place : via.callee,
    marks: marks.filter((mark) => checked.contains(mark)),
    notes: [
      ...route.map((call) => ({ place: call, message: `it goes on to ${quoteSource(call)}` })),
      { place: isOwn ? finding.within : place, message: `it happens here, inside the call to ${quoteCallee(via)}` },
      ...finding.notes,
    ],
  };
}
