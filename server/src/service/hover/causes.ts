// The lines of a hover that say where a range comes from. Each has a subject, and a link to the line of its reason.
import { countNotes, lengthReasons, offsetNotes, tellingReasons, withReason } from '../../checks/notes.js';
import { textIn } from '../../checks/spelling.js';
import { indexClaim } from '../../checks/store-words.js';
import { countText, hasUsefulBound, quote, rangePredicate } from '../../checks/wording.js';
import type { Access, ArgumentFact, Buffer, CallFact, PieceFact, Quantity, StringFact } from '../../flow/facts.js';
import { sourceText } from '../../preprocess/locate.js';
import type { Span } from '../../preprocess/token.js';
import type { Reason } from '../../ranges/reason.js';
import { STORE } from '../../summaries/summary.js';
import { bytes, usefulCount } from './amounts.js';
import { clause, code, type Line, line, placeOf } from './card.js';

const MOST_REASONS = 2;

/** "`port` is in [0, 65535]: its type is `unsigned short` (line 3)". `name` is in single quotes. */
function claimed(name: string, predicate: string, reasons: readonly Reason[]): Line {
  const [first, ...others] = reasons.filter(
    ({ text }, index) => reasons.findIndex((other) => other.text === text) === index,
  );
  const claim = `${name} ${predicate}`.trimEnd();
  if (!first) return clause(claim);
  // With nothing claimed, the reason is the sentence, and the name takes the place of its "it".
  const alone =
    predicate === '' ? first.text.replace(/^its type is /, 'it has type ').replace(/^it /, () => `${name} `) : '';
  const further = others.slice(0, MOST_REASONS - 1).flatMap(({ text, at }) => line`; ${clause(text)}${placeOf(at)}`);
  return line`${clause(alone.startsWith(`${name} `) ? alone : withReason(claim, first, name))}${placeOf(first.at)}${further}`;
}

export function argumentLine(call: Span, argument: ArgumentFact): Line {
  const { expression, values, reasons, isNull } = argument;
  const name = quote(textIn(call, expression));
  if (isNull) return clause(`${name} is a null pointer`);
  const isTypeLimit = reasons.length === 0 && values.kind === 'integer' && values.min !== values.max;
  const predicate = `${rangePredicate(values)}${isTypeLimit ? ': nothing in the code limits it' : ''}`;
  return claimed(name, predicate, expression.kind === 'string' ? [] : tellingReasons(argument));
}

/** Why the pieces that vary do, the one at fault first and then the longest. The table has their ranges. */
export function pieceLines({ call }: CallFact, pieces: readonly PieceFact[], blamed: PieceFact | undefined): Line[] {
  const weight = (piece: PieceFact) => (piece === blamed ? Infinity : Number(piece.bytes.max ?? piece.bytes.expected));
  return pieces
    .filter(
      (piece) => piece.bytes.min !== piece.bytes.max && (piece === blamed || piece.bytes.expected === piece.bytes.max),
    )
    .toSorted((a, b) => weight(b) - weight(a))
    .flatMap(({ argument }) => {
      const reasons = argument ? tellingReasons(argument).slice(0, 1) : [];
      return argument && reasons.length > 0 ? [claimed(quote(textIn(call, argument.expression)), '', reasons)] : [];
    });
}

/** The strings whose length is known in some way. A literal shows its own. */
export function stringLines({ call }: CallFact, strings: readonly StringFact[]): Line[] {
  const isInput = ({ length }: StringFact) => length.reasons.some(({ kind }) => kind === 'input');
  return strings
    .filter((string) => string.buffer.origin.kind !== 'literal' && (hasUsefulBound(string.length) || isInput(string)))
    .toSorted((a, b) => Number(b.length.expected - a.length.expected))
    .map(({ expression, length }) => {
      const predicate = hasUsefulBound(length) ? `has length ${countText(length)}` : '';
      return claimed(quote(textIn(call, expression)), predicate, reasonsForRange(length).slice(0, 1));
    });
}

/** A reason for the expected length would contradict a range that goes further. What wrote the string never does. */
function reasonsForRange(length: Quantity): Reason[] {
  const isReached = length.expected === length.max;
  return lengthReasons(length).filter(({ kind, text }) => isReached || kind === 'input' || text.endsWith('wrote it'));
}

/** Why the count is as large as it is, and why only a part of the buffer is left. */
export function accessLines(fact: CallFact, access: Access): Line[] {
  const { call } = fact;
  const claim = fact.name === STORE ? indexClaim(fact, access) : undefined;
  const isExcess = access.fit.shortfall > 0n;
  const isUseful = access.count && (hasUsefulBound(access.fit.need) || isExcess);
  return [isUseful ? countNotes(access) : [], isExcess ? offsetNotes(access, claim) : []].flatMap((notes) => {
    const note = notes.find(({ place }) => place !== call);
    return note && !('literal' in note.place) ? [line`${clause(note.message)}${placeOf(note.place)}`] : [];
  });
}

export function bufferLine({ name, size }: Buffer): Line {
  return size ? line`${code(name)} holds ${bytes(size)}` : line`${code(name)} has an unknown size`;
}

const TERMINATION: Readonly<Record<StringFact['termination'], string>> = {
  terminated: 'terminated',
  assumed: 'assumed to be terminated',
  'maybe-unterminated': 'may not be terminated',
  unterminated: 'not terminated',
};

/** "length 3 to 7, size 12 bytes, terminated" */
export function stringState({ buffer, length, termination }: StringFact): Line {
  const size = buffer.size ? bytes(buffer.size) : 'unknown';
  const lengthText = termination === 'unterminated' ? 'unknown' : countText(usefulCount(length));
  const owner = buffer.size && !buffer.atStart ? line`, inside ${code(buffer.name)} of` : ',';
  return line`length ${lengthText}${owner} size ${size}, ${TERMINATION[termination]}`;
}

/** Why a string has its length. That it is an array of some size is said already. */
export function lengthLines({ expression, length }: StringFact): Line[] {
  const reasons = reasonsForRange(length).filter(({ kind }) => kind !== 'array');
  return reasons.length > 0 ? [claimed(quote(sourceText(expression)), '', reasons)] : [];
}

export function assumptionLines(assumptions: readonly string[]): Line[] {
  return assumptions.length > 0 ? [line`This assumes that ${clause(assumptions.join(', and that '))}`] : [];
}
