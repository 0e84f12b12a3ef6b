// Finds the piece of a format that does not fit, for the overflow and the truncation alike.
import type { CallFact, Fit, FormatAlternative, PieceFact } from '../flow/facts.js';
import type { Span } from '../preprocess/token.js';
import type { Note, Place } from './finding.js';
import { argumentNotes } from './notes.js';
import { counted, needText, quote, quoteCallee, roomText } from './wording.js';

const MOST_ARGUMENTS_EXPLAINED = 3;

export interface FormatExcess {
  readonly place: Place;
  readonly marks: readonly Span[];
  /** "'%u' writes 1 to 5 bytes into the 4 left in 'label'" */
  readonly clause: string;
  readonly notes: readonly Note[];
}

/** `destination` is quoted already. */
export function formatExcess(fact: CallFact, fit: Fit, destination: string): FormatExcess {
  const alternative = fact.format?.alternatives[0];
  const index = alternative?.firstExcess;
  const { need, room } = fit;
  const totals = `${needText(need)} into ${destination}${room ? `, which has room for ${roomText(room)}` : ''}`;
  if (!alternative || index === undefined || !room) {
    const notes = explain(alternative?.pieces ?? []);
    return {
      place: fact.format?.argument ?? fact.call,
      marks: [],
      clause: `${quoteCallee(fact.call)} writes ${totals}`,
      notes,
    };
  }
  const { pieces } = alternative;
  const culprit = pieces[index];
  const earlier = pieces.slice(0, index);
  const common = {
    place: placeOf(alternative, culprit),
    marks: argumentsOf(culprit),
    notes: explain(pieces.slice(0, index + 1)),
  };
  if (!culprit) {
    const verb = fit.verdict === 'exceeds' ? 'does not' : 'may not';
    return { ...common, clause: `the NUL ${verb} fit: ${quoteCallee(fact.call)} writes ${totals}` };
  }
  if (room.formula !== undefined || (need.formula !== undefined && need.min !== need.max)) {
    return { ...common, clause: `${quoteCallee(fact.call)} writes ${totals}` };
  }
  const left = earlier.reduce((rest, { bytes }) => rest - bytes.expected, room.expected);
  const isExact = room.min === room.max && earlier.every(({ bytes }) => bytes.min === bytes.max);
  const space =
    left > 0n
      ? `into ${isExact ? 'the' : 'as few as'} ${left} left in ${destination}`
      : `when ${destination} ${isExact ? 'is' : 'may be'} full`;
  return { ...common, clause: `${writes(culprit)} ${space}` };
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

function writes({ piece, bytes }: PieceFact): string {
  if (piece.kind === 'text') return `this text writes ${counted(bytes.expected, 'byte')}`;
  return `${quote(piece.text)} writes ${needText(bytes)}`;
}

/** The notes for the arguments that add the most, in the format's order. */
function explain(pieces: readonly PieceFact[]): Note[] {
  const longest = pieces
    .filter((piece) => piece.bytes.expected > 0n && notesOf(piece).length > 0)
    .toSorted((a, b) => Number(b.bytes.expected - a.bytes.expected))
    .slice(0, MOST_ARGUMENTS_EXPLAINED);
  return pieces.filter((piece) => longest.includes(piece)).flatMap(notesOf);
}
