// Finds the piece of a format that does not fit, for the overflow and the truncation alike.
import type { CallFact, Fit, FormatAlternative, PieceFact, Quantity } from '../flow/facts.js';
import type { Span } from '../preprocess/token.js';
import type { Note, Place } from './finding.js';
import { argumentNotes } from './notes.js';
import { needText, quote, quoteCallee, roomText } from './wording.js';

const MOST_ARGUMENTS_EXPLAINED = 3;

export interface FormatExcess {
  readonly place: Place;
  readonly marks: readonly Span[];
  /** "'%u' writes 1 to 5 bytes into the 4 left in 'label'" */
  readonly clause: string;
  readonly notes: readonly Note[];
}

/** `destination` names the buffer, or is undefined where the limit is a bound that is smaller than the buffer. */
export function formatExcess(fact: CallFact, fit: Fit, destination: string | undefined): FormatExcess {
  const alternative = fact.format?.alternatives[0];
  const index = alternative?.firstExcess;
  const limit = destination ? `${destination} has room for` : 'its bound is';
  const totals = `${quoteCallee(fact.call)} needs ${needText(fit.need)} with the NUL${fit.room ? `, but ${limit} ${roomText(fit.room)}` : ''}`;
  if (!alternative || index === undefined) {
    return {
      place: fact.format?.argument ?? fact.call,
      marks: [],
      clause: totals,
      notes: explain(alternative?.pieces ?? []),
    };
  }
  const { pieces } = alternative;
  const culprit = pieces[index];
  const space = culprit && fit.room && spaceAfter(pieces.slice(0, index), fit.room, destination);
  return {
    place: placeOf(alternative, culprit),
    marks: argumentsOf(culprit),
    clause: culprit && space ? `${writes(culprit)} ${space}` : totals,
    notes: explain(pieces.slice(0, index + 1)),
  };
}

/** "into the 4 left in 'label'". Undefined where what is left is no plain number. */
function spaceAfter(
  earlier: readonly PieceFact[],
  room: Quantity,
  destination: string | undefined,
): string | undefined {
  const varying = [room, ...earlier.map(({ bytes }) => bytes)].filter(({ min, max }) => min !== max);
  if (varying.some(({ formula }) => formula !== undefined)) return undefined;
  const left = earlier.reduce((rest, { bytes }) => rest - bytes.expected, room.expected);
  const isExact = varying.length === 0;
  if (left > 0n)
    return `into ${isExact ? 'the' : 'as few as'} ${left} left ${destination ? `in ${destination}` : 'within the bound'}`;
  return `when ${destination ?? 'the bound'} ${isExact ? 'is' : 'may be'} ${destination ? 'full' : 'reached'} already`;
}

/** A piece's stretch of the format, or the closing quote for the NUL. */
export function placeOf({ literal, pieces }: FormatAlternative, fact: PieceFact | undefined): Place {
  const end = pieces.at(-1)?.piece.end ?? 0;
  return fact ? { literal, start: fact.piece.start, end: fact.piece.end } : { literal, start: end, end };
}

export function argumentsOf(fact: PieceFact | undefined): Span[] {
  return [fact?.width, fact?.precision, fact?.argument].flatMap((argument) => argument?.expression ?? []);
}

export function notesOf(fact: PieceFact): Note[] {
  return [fact.width, fact.precision, fact.argument].flatMap((argument) => (argument ? argumentNotes(argument) : []));
}

export function writes({ piece, bytes }: PieceFact): string {
  return `${piece.kind === 'text' ? 'this text' : quote(piece.text)} writes ${needText(bytes)}`;
}

/** The notes for the arguments that add the most, in the format's order. */
function explain(pieces: readonly PieceFact[]): Note[] {
  const longest = pieces
    .filter((piece) => piece.bytes.expected > 0n && notesOf(piece).length > 0)
    .toSorted((a, b) => Number(b.bytes.expected - a.bytes.expected))
    .slice(0, MOST_ARGUMENTS_EXPLAINED);
  return pieces.filter((piece) => longest.includes(piece)).flatMap(notesOf);
}
