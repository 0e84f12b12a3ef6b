// Which of the faults that show when a summary is applied are the caller's.
import { LONGEST_OUTSIDE_STRING } from '../../libc/promises.js';
import { sourceText } from '../../preprocess/locate.js';
import type { Access, CallFact, Fit, Goal, Quantity } from '../facts.js';
import { spanOfOrigin } from '../memory/naming.js';
import { quotedSite } from '../state/stand-ins.js';
import { excused, isExcess } from './fit.js';
import { fitsOf } from './merge-facts.js';

/** Gives the fact with the others taken for unknown, or nothing if there is then nothing to say. */
export function asCallersConcern(fact: CallFact, goal: Goal): CallFact[] {
  const judged = (access: Access, isExcused: boolean): Access =>
    isExcused && access.fit.verdict === 'may-exceed' ? { ...access, fit: excused(access.fit) } : access;
  const { truncation, write, bound, reads } = fact;
  const concern = {
    ...fact,
    truncation: truncation && isExcess(truncation) && isMeantToCut(fact, truncation) ? excused(truncation) : truncation,
    write:
      write &&
      judged(
        write,
        isCalleesCount(bound ?? write) ||
          isCalleesBlock(fact, write) ||
          isCalleesOffset(write) ||
          isBlurredFurtherDown(fact, write),
      ),
    bound: bound && judged(bound, isCalleesCount(bound) || isCalleesBlock(fact, bound)),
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

/** The function clamps or picks the count, so its largest value says nothing of this call. */
const isCalleesCount = ({ count, fit }: Access): boolean => count !== undefined && restsOnCallee(fit.need);

/** The function grows a block to one of several sizes, by tests that may be lost. */
const isCalleesBlock = ({ via }: CallFact, { buffer: { origin }, fit: { room } }: Access): boolean =>
  origin.kind === 'allocation' && origin.call === via && room?.min !== room?.max;

/** Where the write lands varies for the function's own reasons, and not for as long as outside text lasts. */
function isCalleesOffset(write: Access): boolean {
  const { need, room, shortfall } = write.fit;
  return (
    shortfall < LONGEST_OUTSIDE_STRING / 2n && restsOnCallee(room) && (!isCallersArray(write) || restsOnCallee(need))
  );
}

/** A summary of a summary keeps each limit, but may lose that a test was of their sum, or what tied an offset down. */
function isBlurredFurtherDown({ route = [] }: CallFact, { fit: { need, room } }: Access): boolean {
  const isGuarded = need.reasons.some(({ kind, at }) => kind === 'guard' && quotedSite(at));
  return route.length > 0 && (isGuarded || (need.min === need.max && restsOnCallee(room)));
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
