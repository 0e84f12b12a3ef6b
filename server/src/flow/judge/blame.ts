// Which of the faults that show when a summary is applied are the caller's.
import { LONGEST_OUTSIDE_STRING } from '../../libc/promises.js';
import { sourceText } from '../../preprocess/locate.js';
import type { Access, CallFact, Fit, Goal, Quantity } from '../facts.js';
import { spanOfOrigin } from '../memory/naming.js';
import { quotedSite } from '../state/stand-ins.js';
import { isExcess } from './fit.js';
import { fitsOf } from './merge-facts.js';

/** Gives the fact with the others taken for unknown, or nothing if there is then nothing to say. */
export function asCallersConcern(fact: CallFact, goal: Goal): CallFact[] {
  const excused = (fit: Fit): Fit => ({ ...fit, verdict: 'unknown', shortfall: 0n });
  const judged = (access: Access, isExcused: boolean): Access =>
    isExcused && access.fit.verdict === 'may-exceed' ? { ...access, fit: excused(access.fit) } : access;
  const { truncation, write, reads } = fact;
  const concern = {
    ...fact,
    truncation: truncation && isExcess(truncation) && isMeantToCut(fact, truncation) ? excused(truncation) : truncation,
    write:
      write &&
      judged(
        write,
        write.fit.shortfall < LONGEST_OUTSIDE_STRING / 2n &&
          restsOnCallee(write.fit.room) &&
          (!isCallersArray(write) || restsOnCallee(write.fit.need)),
      ),
    reads: reads.map((read) => judged(read, restsOnCallee(read.fit.need) || restsOnCallee(read.fit.room))),
  };
  return fitsOf(concern).some((fit) => isExcess(fit) || (goal === 'detail' && fit.room)) ? [concern] : [];
}

/**
 * A function that only copies a string into a given size means to cut it, and so does one that prints into an array of
 * its own, as a log does. That is a fault only where it always happens.
 */
function isMeantToCut({ format, bound }: CallFact, { need, room }: Fit): boolean {
  const onlyCopies =
    format?.alternatives.every(({ pieces }) => pieces.length <= 1 && pieces[0]?.argument?.values.kind !== 'integer') ??
    true;
  const declaration = bound && spanOfOrigin(bound.buffer.origin);
  const isAlways = need.min > (room?.max ?? Infinity);
  return !isAlways && (onlyCopies || (declaration !== undefined && quotedSite(declaration) !== undefined));
}

/** The caller chose the array, and not only the struct that it is in. */
function isCallersArray({ buffer, pointer }: Access): boolean {
  const declaration = spanOfOrigin(buffer.origin);
  return declaration !== undefined && !quotedSite(declaration) && !/->|\./.test(sourceText(pointer));
}

/** It varies, and only for reasons inside the function, where tests that the summary does not hold may tie it down. */
function restsOnCallee(quantity: Quantity | undefined): boolean {
  return quantity !== undefined && quantity.min !== quantity.max && quantity.reasons.every(({ at }) => quotedSite(at));
}
