import type { CallFact, Unterminated } from '../flow/facts.js';
import { alwaysTerminates } from './call-kinds.js';
import { isExcess, severityOf } from './excess.js';
import { type Finding, type Note, noFixes } from './finding.js';
import { bufferNotes, countNotes, roomNotes } from './notes.js';
import { accessText, quoteCallee, quoteName, quoteSource } from './wording.js';

/** A count that is too large for two sources is one cause. */
export function checkCountedReads({ call, reads }: CallFact): Finding[] {
  const read = reads.find(({ fit }) => fit.verdict === 'exceeds') ?? reads.find(({ fit }) => isExcess(fit));
  if (!read) return [];
  return [
    {
      code: 'stringop-overread',
      severity: severityOf(read),
      message: accessText(call, 'read', read),
      within: call,
      place: call.callee,
      marks: read.count ? [read.pointer, read.count] : [read.pointer],
      notes: [...countNotes(read), ...roomNotes(read)],
      fixes: noFixes,
    },
  ];
}

export function checkUnterminatedUse(hazard: Unterminated): Finding[] {
  const { use, buffer, isCertain } = hazard;
  if (!use) return [];
  const state = isCertain ? 'has no terminating NUL' : 'may have no terminating NUL';
  return [
    {
      code: 'stringop-overread',
      severity: isCertain ? 'error' : 'warning',
      message: `${quoteCallee(use.call)} reads ${quoteSource(use.argument)} as a string, but it ${state}`,
      within: use.call,
      place: use.argument,
      marks: [],
      notes: [causeNote(hazard), ...(hazard.cause.kind === 'nonstring' ? [] : bufferNotes(buffer))],
      fixes: noFixes,
    },
  ];
}

function causeNote({ cause, buffer, isCertain }: Unterminated): Note {
  const name = quoteName(buffer);
  switch (cause.kind) {
    case 'call':
      if (alwaysTerminates(cause))
        return {
          place: cause.call,
          message: `${quoteCallee(cause.call)} ends ${name} with a NUL, which a later store can overwrite`,
        };
      return {
        place: cause.call,
        message: `${quoteCallee(cause.call)} ${isCertain ? 'leaves' : 'can leave'} ${name} without a NUL`,
      };
    case 'nonstring':
      return { place: cause.at, message: `${name} is declared 'nonstring': it has no NUL when it is full` };
    case 'initializer':
      return { place: cause.at, message: `this initializer fills ${name} and leaves no room for a NUL` };
    case 'store':
      return { place: cause.at, message: `this store ${isCertain ? 'leaves' : 'can leave'} ${name} without a NUL` };
  }
}
