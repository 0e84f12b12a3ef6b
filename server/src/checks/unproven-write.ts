// The audit: each write into a character buffer that has neither a finding nor a proof.
import type { Expression } from '../c/tree.js';
import { withoutConversions } from '../c/walk.js';
import type { Access, CallFact } from '../flow/facts.js';
import { storesOf } from '../flow/judge/merge-facts.js';
import { STORE } from '../summaries/summary.js';
import { modelOf, storesNul } from './call-kinds.js';
import type { CheckedFunction } from './checked-function.js';
import { holdsCharacters, splitPointer } from './expressions.js';
import { type Finding, noFixes } from './finding.js';
import { missingFact } from './missing-fact.js';
import { bufferNotes } from './notes.js';
import { textIn } from './spelling.js';
import { isUnknown, quote, quoteCallee, roomClause } from './wording.js';

export function checkUnprovenWrites(found: readonly Finding[], { facts }: CheckedFunction): Finding[] {
  const reported = new Set(found.filter(({ ifReadAsString }) => !ifReadAsString).map(({ within }) => within));
  return [...facts.calls, ...facts.stores].flatMap((fact) => {
    const access = reported.has(fact.call) ? undefined : unprovenWriteOf(fact);
    return access && writesCharacters(fact, access.pointer) ? [unproven(fact, access)] : [];
  });
}

/** Either a bound within the room or a write within it is a proof. Where both are open, the bound is the one to show. */
export function unprovenWriteOf(fact: CallFact): Access | undefined {
  const own = [fact.bound, fact.write].filter((access) => access !== undefined);
  const isOpen = ({ fit }: Access) => fit.verdict === 'unknown';
  return (own.every(isOpen) ? own[0] : undefined) ?? storesOf(fact).find(isOpen);
}

/** A string function writes characters whatever it is given. For `memcpy` or `read`, the pointer's type tells. */
export function writesCharacters(fact: CallFact, pointer: Expression): boolean {
  const writesText = fact.name === STORE || storesNul(fact) || modelOf(fact)?.kind === 'copy-padded';
  const { type } = withoutConversions(pointer);
  const isArrayOfCharacters = type.kind === 'pointer' && type.to.kind === 'array' && holdsCharacters(type.to);

  return writesText || holdsCharacters(type) || isArrayOfCharacters;
}

function unproven(fact: CallFact, access: Access): Finding {
  const { call } = fact;
  const { pointer, buffer, fit } = access;
  const subject = fact.name === STORE ? `the store to ${quote(textIn(call, call.callee))}` : quoteCallee(call);
  const destination =
    fit.room && !isUnknown(fit.room)
      ? roomOf(access)
      : quote(textIn(call, fact.name === STORE ? splitPointer(pointer).base : pointer));
  return {
    code: 'unproven-write',
    severity: 'info',
    message: `${subject} is not proven to fit in ${destination}: ${missingFact(fact, fit, access)}`,
    within: call,
    place: call.callee,
    marks: [pointer],
    notes: buffer.size ? bufferNotes(buffer) : [],
    fixes: noFixes,
  };
}

/** Only a plain number is worth giving beside the missing fact. */
function roomOf(access: Access): string {
  const { room } = access.fit;
  return room && room.min === room.max ? roomClause(access) : quote(access.buffer.name);
}
