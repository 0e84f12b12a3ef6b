// Finds the piece of a format that does not fit, for the overflow and the truncation alike.
import type { CallFact, Fit, FormatAlternative, PieceFact, Quantity } from '../flow/facts.js';
import type { Span } from '../preprocess/token.js';
import { modelOf } from './call-kinds.js';
import type { Note, Place } from './finding.js';
import { argumentNotes } from './notes.js';
import { needBeside, needText, quote, quoteCallee, quoteSource, roomText } from './wording.js';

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
  const isPart = (fact.bound ?? fact.write)?.buffer.atStart === false;
  const limit = (room: string) =>
    !destination ? `its bound is ${room}` : `${destination} has ${isPart ? `${room} left` : `room for ${room}`}`;
  const totals = `${quoteCallee(fact.call)} needs ${needBeside(fit.need, fit.room)}${modelOf(fact)?.kind === 'copy-bytes' ? '' : ' with the NUL'}${fit.room ? `, but ${limit(roomText(fit.room))}` : ''}`;
  if (!alternative || index === undefined) {
    return {
      place: fact.format?.argument ?? fact.call,
      marks: [],
      clause: totals,
      notes: explain(alternative?.pieces ?? []),
    };
  }
  const { pieces } = alternative;
  const blamed = blamedPiece(alternative, fit);
  const where = { place: placeOf(alternative, blamed), marks: argumentsOf(blamed) };
  const notes = explain(pieces.slice(0, index + 1), blamed);
  if (blamed && blamed !== pieces[index])
    return { ...where, notes, clause: `${writes(blamed)}${sourceOf(blamed)}, so ${totals}` };
  const space = blamed && fit.room && spaceAfter(pieces.slice(0, index), fit.room, destination);
  return { ...where, notes, clause: blamed && space ? `${writes(blamed)} ${space}` : totals };
}

/**
 * The piece to change: the first that does not fit, unless an earlier directive took its room. Undefined where only the
 * NUL does not fit and no directive is to blame.
 */
export function blamedPiece({ pieces, firstExcess }: FormatAlternative, { need, room }: Fit): PieceFact | undefined {
  if (firstExcess === undefined) return undefined;
  const first = pieces[firstExcess];
  const neverFits = room !== undefined && room.max !== null && need.min > room.max;
  if (neverFits && first?.piece.kind !== 'text') return first;
  const weight = (fact: PieceFact | undefined) => (fact ? fact.bytes.expected - (neverFits ? 0n : fact.bytes.min) : 0n);
  const [heaviest] = pieces
    .slice(0, firstExcess)
    .filter(({ piece }) => piece.kind === 'directive')
    .toSorted((a, b) => Number(weight(b) - weight(a)));
  return weight(heaviest) > weight(first) ? heaviest : first;
}

function sourceOf({ argument }: PieceFact): string {
  return argument ? ` for ${quoteSource(argument.expression)}` : '';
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

/** A piece's stretch of the format. The NUL has none, so the whole format stands for it. */
export function placeOf({ literal }: FormatAlternative, fact: PieceFact | undefined): Place {
  return { literal, start: fact?.piece.start ?? 0, end: fact?.piece.end ?? literal.units.length };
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

/** The notes for the piece at fault, and then for the arguments that add the most. */
function explain(pieces: readonly PieceFact[], blamed?: PieceFact): Note[] {
  return pieces
    .filter(
      (piece) => piece.bytes.expected > 0n && (piece === blamed || isAdjustable(piece)) && notesOf(piece).length > 0,
    )
    .toSorted((a, b) => Number(b === blamed) - Number(a === blamed) || Number(b.bytes.expected - a.bytes.expected))
    .slice(0, MOST_ARGUMENTS_EXPLAINED)
    .flatMap(notesOf);
}

/** Whatever the argument of `%02x` is, it writes two bytes. */
const isAdjustable = ({ bytes, argument }: PieceFact) => bytes.min !== bytes.max || argument?.values.kind !== 'integer';
