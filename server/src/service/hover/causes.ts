// The lines of a hover that say where a range comes from.
import { countText, rangePredicate } from '../../checks/wording.js';
import type { ArgumentFact, Buffer, StringFact } from '../../flow/facts.js';
import { sourceText } from '../../preprocess/locate.js';
import type { Reason } from '../../ranges/reason.js';
import { bytes } from './amounts.js';
import { clause, code, type Line, line } from './card.js';

const MOST_REASONS = 3;

/** ": its type is `short`; ...", or nothing if there is no reason to give. */
export function because(reasons: readonly Reason[]): Line {
  const texts = [...new Set(reasons.map(({ text }) => text))].slice(0, MOST_REASONS);
  return texts.length === 0 ? [] : line`: ${clause(texts.join('; '))}`;
}

export function argumentLine({ expression, values, reasons, isNull }: ArgumentFact): Line {
  const name = code(sourceText(expression));
  if (isNull) return line`${name} is a null pointer`;
  const isTypeLimit = reasons.length === 0 && values.kind === 'integer' && values.min !== values.max;
  return line`${name} ${rangePredicate(values)}${isTypeLimit ? ': nothing in the code limits it' : because(reasons)}`;
}

export function bufferLine({ name, size }: Buffer): Line {
  return size ? line`${code(name)} holds ${bytes(size)}` : line`${code(name)} has an unknown size`;
}

export const TERMINATION: Readonly<Record<StringFact['termination'], string>> = {
  terminated: 'terminated',
  assumed: 'assumed to be terminated',
  'maybe-unterminated': 'may not be terminated',
  unterminated: 'not terminated',
};

/** "length 3 to 7, size 12 bytes, terminated" */
export function stringState({ buffer, length, termination }: StringFact): Line {
  const size = buffer.size ? bytes(buffer.size) : 'unknown';
  const lengthText = termination === 'unterminated' ? 'unknown' : countText(length);
  const owner = buffer.size && !buffer.atStart ? line`, inside ${code(buffer.name)} of` : ',';
  return line`length ${lengthText}${owner} size ${size}, ${TERMINATION[termination]}`;
}

export function stringLine(string: StringFact): Line {
  return line`${code(sourceText(string.expression))}: ${stringState(string)}`;
}

export function reasonLines(reasons: readonly Reason[]): Line[] {
  return reasons.slice(0, MOST_REASONS).map(({ text }) => clause(text));
}

export function assumptionLines(assumptions: readonly string[]): Line[] {
  return assumptions.map((assumption) => line`This assumes that ${clause(assumption)}`);
}
