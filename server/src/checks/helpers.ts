// A fault that shows only with one caller's arguments is reported on that caller's call.
import type { Call, Statement } from '../c/tree.js';
import { withoutConversions } from '../c/walk.js';
import type { Access, CallFact, FunctionFacts } from '../flow/facts.js';
import type { Span } from '../preprocess/token.js';
import type { Reason } from '../ranges/reason.js';
import type { CheckedFunction } from './checked-function.js';
import { calleeName } from './expressions.js';
import type { Finding } from './finding.js';
import { quoteCallee } from './wording.js';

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

export function movedToCaller(finding: Finding, via: Call, { facts }: CheckedFunction): Finding {
  const name = calleeName(via) ?? '';
  const isStillCertain = finding.severity !== 'error' || isAlwaysReached(finding.within, name, facts);
  return {
    ...finding,
    severity: isStillCertain ? finding.severity : 'warning',
    message: `in this call to ${quoteCallee(via)}, ${finding.message}`,
    within: via,
    place: via.callee,
    marks: [],
    notes: [
      { place: finding.place, message: `it happens here, inside the call to ${quoteCallee(via)}` },
      ...finding.notes,
    ],
    inHelper: { fault: finding.within, name },
  };
}

/** The first of this function's calls to the helper that holds `span`. */
export function callLeadingTo(span: Span, checked: CheckedFunction): Call | undefined {
  return checked.expressionsOf('call').find((call) => isInHelper(span, calleeName(call) ?? '', checked.facts));
}

export function isInHelper(span: Span, name: string, facts: FunctionFacts): boolean {
  return facts.consulted.get(name)?.declaration.tokens.includes(span.first) ?? false;
}

/** Whether the helper runs straight to the call, so that a certain fault there is certain for its caller too. */
function isAlwaysReached(call: Span, name: string, facts: FunctionFacts): boolean {
  const parsed = facts.consulted.get(name)?.parse();
  const statements = parsed && 'body' in parsed && parsed.body.kind === 'block' ? parsed.body.statements : [];
  const isStraight = ({ kind }: Statement) => kind === 'declaration' || kind === 'expression';
  const index = statements.findIndex((statement) => {
    const value =
      statement.kind === 'return' ? statement.value : statement.kind === 'expression' && statement.expression;
    return value && withoutConversions(value) === call;
  });
  return index >= 0 && statements.slice(0, index).every(isStraight);
}
