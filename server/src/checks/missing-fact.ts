// Says which fact a proof lacks, for the hover and for `unproven-write` alike.
import { constantValue } from '../c/constant.js';
import type { Expression } from '../c/tree.js';
import type { Access, CallFact, Fit, FormatFact, Obstacle, PieceFact, Quantity } from '../flow/facts.js';
import type { Span } from '../preprocess/token.js';
import { countsBytes } from './call-kinds.js';
import { splitPointer } from './expressions.js';
import { textIn } from './spelling.js';
import { counted, formulaOf, hasUsefulBound, isUnknown, quote, rangePredicate } from './wording.js';

/** A clause, such as "the length of 'name' is unknown". With no `access`, the room is the bound that cuts the output. */
export function missingFact(fact: CallFact, fit: Fit, access: Access | undefined): string {
  const { need, room, obstacle } = fit;
  if (access && (!room || isUnknown(room))) return unknownSize(fact.call, access);
  const accident = obstacle && accidentText(obstacle);
  const ofNeed = need.min === need.max ? undefined : aboutNeed(fact, fit, access);
  return accident ?? ofNeed ?? aboutRoom(fact.call, fit, access);
}

/** Whether the proof fails although the counts agree, so that showing them would only puzzle. */
export function isBlockedByAccident({ obstacle }: Fit): boolean {
  return obstacle !== undefined && accidentText(obstacle) !== undefined;
}

function unknownSize(whole: Span, { pointer }: Access): string {
  return `the size of ${quote(textIn(whole, splitPointer(pointer).base))} is unknown`;
}

function accidentText({ problem, subject }: Obstacle): string | undefined {
  if (problem === 'large' || problem === 'small') return undefined;
  if (subject !== undefined) return `${quote(subject)} may ${problem === 'wraps' ? 'wrap around' : 'be negative'}`;
  return problem === 'wraps' ? 'a size may wrap around' : 'its offset may be negative';
}

function aboutRoom(whole: Span, { obstacle }: Fit, access: Access | undefined): string {
  if (obstacle?.subject !== undefined)
    return `nothing shows that ${quote(obstacle.subject)} is ${obstacle.problem === 'large' ? 'small' : 'large'} enough`;
  if (!access) return 'nothing shows that the bound is large enough';
  if (access.buffer.atStart) return `nothing shows that ${quote(access.buffer.name)} is large enough`;
  const { base, offset } = splitPointer(access.pointer);
  return offset
    ? `nothing shows that ${quote(textIn(whole, offset))} is small enough`
    : `nothing shows how far ${quote(textIn(whole, base))} has moved`;
}

function aboutNeed(fact: CallFact, { room }: Fit, access: Access | undefined): string | undefined {
  const name = (expression: Expression) => quote(textIn(fact.call, expression));
  if (access?.count) {
    const limit = room && countsBytes(fact) ? limitText(room) : undefined;
    // In `fread(p, size, 1, f)` it is the other factor that is open.
    const counts = [access.count, ...fact.call.arguments].filter(({ type }) => type.kind === 'integer');
    const open = counts.find((count) => constantValue(count) === undefined) ?? access.count;
    return `nothing shows that ${name(open)} is ${limit ? `at most ${limit}` : 'small enough'}`;
  }
  if (fact.format) return aboutFormat(fact.format, access, name);
  const longest = mostOpen(fact.strings, ({ length }) => length);
  return longest && lengthText(name(longest.expression), longest.length);
}

function limitText(room: Quantity): string | undefined {
  const formula = formulaOf(room);
  if (formula !== undefined) return quote(formula);
  return room.min === room.max ? `${room.min}` : undefined;
}

function aboutFormat(
  { family, argument: format, alternatives, firstArgument }: FormatFact,
  access: Access | undefined,
  name: (expression: Expression) => string,
): string | undefined {
  if (alternatives.length === 0) return `the format ${name(format)} is unknown`;
  const pieces = alternatives.flatMap((alternative) => alternative.pieces);
  const open =
    family === 'scanf' ? pieces.find(({ store }) => store === access) : mostOpen(pieces, ({ bytes }) => bytes);
  if (!open || open.piece.kind === 'text') return undefined;
  const directive = quote(open.piece.text);
  if (open.piece.kind === 'invalid') return `what ${directive} writes is unknown`;
  if (family === 'scanf') return `${directive} has no width that keeps it within the room`;
  if (family === 'strftime') return `the length of ${directive} depends on the time and the locale`;
  if (firstArgument === undefined) return "the arguments in its 'va_list' are unknown";
  return aboutArgument(open, name) ?? `the argument of ${directive} is missing`;
}

function aboutArgument(
  { argument, width, precision, bytes }: PieceFact,
  name: (expression: Expression) => string,
): string | undefined {
  const star = [width, precision].find((amount) => amount?.values.kind === 'integer' && amount.reasons.length === 0);
  if (star && !hasUsefulBound(bytes)) return `nothing limits ${name(star.expression)}`;
  if (!argument) return undefined;
  const { expression, values, reasons } = argument;
  if (values.kind === 'string' || values.kind === 'wide-string') return lengthText(name(expression), values.length);
  const predicate = rangePredicate(values);
  return reasons.length === 0 || predicate === 'is unknown'
    ? `nothing limits ${name(expression)}`
    : `${name(expression)} ${predicate}`;
}

function lengthText(name: string, length: Pick<Quantity, 'min' | 'max'>): string {
  return length.max !== null && hasUsefulBound(length)
    ? `${name} may have ${counted(length.max, 'character')}`
    : `the length of ${name} is unknown`;
}

/** The item whose count is the least settled, if any varies. */
function mostOpen<Item>(items: readonly Item[], countOf: (item: Item) => Quantity): Item | undefined {
  const spread = (item: Item) => {
    const { min, max } = countOf(item);
    return max === null ? Number.MAX_VALUE : Number(max - min);
  };
  return items.filter((item) => spread(item) > 0).toSorted((a, b) => spread(b) - spread(a))[0];
}
