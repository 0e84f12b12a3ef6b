import { basicTypes, integerLimits } from '../c/basic-types.js';
import type { CallFact, FormatFact, PieceFact, Quantity } from '../flow/facts.js';
import type { CheckedFunction } from './checked-function.js';
import { type Finding, noFixes } from './finding.js';
import { argumentsOf, notesOf, placeOf, writes } from './format-excess.js';
import { furtherNotes } from './notes.js';
import { quoteCallee, roomText } from './wording.js';

/** The most that C requires a library to be able to print for one directive. */
const PORTABLE_DIRECTIVE_BYTES = 4095n;

/** POSIX lets `snprintf` fail on a bound that its result could not hold. */
export function checkBoundLimit({ call, format, truncation, bound }: CallFact, checked: CheckedFunction): Finding[] {
  const intMax = intMaxOf(checked);
  const given = truncation?.room;
  if (format?.family !== 'printf' || !given || given.min <= intMax) return [];
  return [
    {
      code: 'format-limit',
      severity: 'warning',
      message: `the bound of ${quoteCallee(call)} is ${roomText(given)}, more than INT_MAX (${intMax}), so the call may fail`,
      within: call,
      place: bound?.count ?? call,
      marks: [],
      notes: furtherNotes(given, [], `the bound is ${roomText(given)}`),
      fixes: noFixes,
    },
  ];
}

/** With `onlyIfCertain`, goes by the least that each piece writes. */
export function checkOutputLimit(fact: CallFact, checked: CheckedFunction, onlyIfCertain: boolean): Finding[] {
  const { format } = fact;
  if (format?.family !== 'printf') return [];
  // A string of any length is no evidence of gigabytes.
  const lengthOf = ({ min, max, expected }: Quantity) => (onlyIfCertain || max === null ? min : expected);
  const intMax = intMaxOf(checked);
  const pastIntMax = firstPiece(fact, format, lengthOf, (piece, total) => {
    if (total <= intMax) return undefined;
    return `${writes(piece)}, which takes the output to ${total} bytes, more than INT_MAX (${intMax})`;
  });
  if (pastIntMax.length > 0 || checked.level === 1) return pastIntMax;
  return firstPiece(fact, format, lengthOf, (piece) => {
    if (piece.piece.kind !== 'directive' || lengthOf(piece.bytes) <= PORTABLE_DIRECTIVE_BYTES) return undefined;
    return `${writes(piece)}, but C guarantees only ${PORTABLE_DIRECTIVE_BYTES} for one directive`;
  });
}

function firstPiece(
  { call }: CallFact,
  format: FormatFact,
  lengthOf: (bytes: Quantity) => bigint,
  complaint: (piece: PieceFact, totalSoFar: bigint) => string | undefined,
): Finding[] {
  for (const alternative of format.alternatives) {
    let total = 0n;
    for (const piece of alternative.pieces) {
      total += lengthOf(piece.bytes);
      const message = complaint(piece, total);
      if (message === undefined) continue;
      const where = { within: call, place: placeOf(alternative, piece), marks: argumentsOf(piece) };
      return [{ code: 'format-limit', severity: 'warning', message, ...where, notes: notesOf(piece), fixes: noFixes }];
    }
  }
  return [];
}

function intMaxOf({ target }: CheckedFunction): bigint {
  return integerLimits(basicTypes(target).int).max;
}
