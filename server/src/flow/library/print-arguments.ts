// The values that a directive's argument can take, on the guaranteed and on the expected reading.

import { integerLimits } from '../../c/basic-types.js';
import { withoutConversions } from '../../c/walk.js';
import type { ArgumentValues, Count, FloatingValues } from '../../format/argument.js';
import { floatFormatOf, integerSize } from '../../format/conversion.js';
import type { Directive } from '../../format/piece.js';
import { sourceText } from '../../preprocess/locate.js';
import { keyOf, type Linear } from '../../ranges/linear.js';
import { expectedValues, isStrong, usableLow, within } from '../../ranges/range.js';
import { because, type Reason } from '../../ranges/reason.js';
import { distinctReasons, quantityOf } from '../judge/quantities.js';
import { type Argument, onlyPlace } from '../state/values.js';
import type { CallSite } from './site.js';

export interface Printed {
  readonly values: ArgumentValues;
  readonly expected: ArgumentValues;
  readonly reasons: readonly Reason[];
  /** The expected values are more than what an unknown counts as. */
  readonly isStated: boolean;
  /** The number, or the string's length. */
  readonly linear?: Linear | undefined;
  /** The same whenever the same thing is printed. Undefined if that cannot be told. */
  readonly key: string | undefined;
}

export const UNKNOWN_VALUES: ArgumentValues = { kind: 'unknown' };
const COUNTS_AS_ONE: ArgumentValues = { kind: 'integer', min: 1n, max: 1n };

function unknownNumber({ state }: CallSite, countsAs: ArgumentValues, values = UNKNOWN_VALUES): Printed {
  const isStated = state.analysis.options.level === 2;
  return { values, expected: isStated ? values : countsAs, reasons: [], isStated, key: undefined };
}

/** A width or precision. An unknown one counts as 1 at both levels. */
export function printedAmount(site: CallSite, argument: Argument | undefined): Printed {
  return (
    integerArgument(site, argument, site.state.analysis.types.int.size, false) ?? {
      ...unknownNumber(site, COUNTS_AS_ONE),
      expected: COUNTS_AS_ONE,
      isStated: false,
    }
  );
}

export function printedInteger(site: CallSite, directive: Directive, argument: Argument | undefined): Printed {
  const { target, options } = site.state.analysis;
  const size = directive.conversion === 'c' ? 0 : integerSize(directive.length, target);
  return integerArgument(site, argument, size, options.level === 2) ?? unknownNumber(site, COUNTS_AS_ONE);
}

/** `size` is how many bytes the directive takes. If the argument has fewer, the rest are anything. */
function integerArgument(
  { state }: CallSite,
  argument: Argument | undefined,
  size: number,
  atLongest: boolean,
): Printed | undefined {
  const [value, type] = [argument?.value, argument?.expression.type];
  if (value?.kind !== 'integer' || type?.kind !== 'integer' || type.size < size) return undefined;
  const linear = state.knowledge.resolve(value.linear);
  const whole = within(state.knowledge.rangeOf(linear), integerLimits(type));
  const range = { ...whole, low: usableLow(whole) };
  const values: ArgumentValues = { kind: 'integer', min: range.min, max: range.max };
  const isNegativeLonger = range.low !== undefined && -range.low.value * 10n > (range.high?.value ?? 0n);
  const ends = isNegativeLonger ? [range.low, range.high] : [range.high, range.low];
  const [first, second] = ends.map((end) => (isStrong(end) ? end.reason : undefined));
  const reasons = asSaidOf(argument, [value.origin, first, first && second?.kind === 'constant' ? undefined : second]);
  const isStated = atLongest || isStrong(range.high) || isStrong(range.low);
  return {
    values,
    expected: atLongest ? values : { kind: 'integer', ...expectedValues(range) },
    reasons,
    isStated,
    linear,
    key: keyOf(linear),
  };
}

/** A reason that speaks of "it" means the operand, which in `n * 2` is not the argument. */
function asSaidOf(argument: Argument | undefined, reasons: readonly (Reason | undefined)[]): Reason[] {
  const kind = argument && withoutConversions(argument.expression).kind;
  return distinctReasons(reasons).map((reason) => {
    if ((kind !== 'binary' && kind !== 'unary') || (reason.kind !== 'type' && reason.kind !== 'constant'))
      return reason;
    const source = () => `it is computed from '${sourceText(reason.at)}'`;
    return because(reason.kind, reason.at, () =>
      reason.text.startsWith('its ') ? `${source()}, whose ${reason.text.slice(4)}` : source(),
    );
  });
}

export function printedFloat(site: CallSite, directive: Directive, argument: Argument | undefined): Printed {
  const { analysis } = site.state;
  const [value, type] = [argument?.value, argument?.expression.type];
  const between = (min: number, max: number): FloatingValues => ({ kind: 'floating', min, max, mayBeNaN: false });
  if (
    value?.kind !== 'floating' ||
    type?.kind !== 'floating' ||
    type.format !== floatFormatOf(directive, analysis.target)
  ) {
    return unknownNumber(site, between(1, 1));
  }
  const { min, max, mayBeNaN, low, high, reason, isWhole, leastMagnitude } = value.printsAs ?? value.range;
  const values: FloatingValues = { kind: 'floating', min, max, mayBeNaN, isWhole, leastMagnitude, exact: value.exact };
  const first = low ?? high ?? Math.max(min, Math.min(1, max));
  const ends = [first, high ?? first].sort((a, b) => a - b);
  // A range that takes in zero is not thereby stated to hold 1e-300, with its longer exponent.
  const stated = {
    ...between(ends[0] ?? first, ends[1] ?? first),
    isWhole,
    leastMagnitude: Math.max(leastMagnitude ?? 0, 1e-4),
    exact: value.exact,
  };
  const isStated = analysis.options.level === 2 || low !== undefined || high !== undefined;
  const expected = analysis.options.level === 2 || min === max ? values : stated;
  return {
    values,
    expected,
    reasons: asSaidOf(argument, [reason]),
    isStated,
    key: `float ${analysis.identityOf(value.identity)}`,
  };
}

export function printedPointer(site: CallSite, argument: Argument | undefined): Printed {
  const isSet = argument?.value.kind === 'pointer' ? site.state.knowledge.valueOf(argument.value.isSet) : undefined;
  const values: ArgumentValues = { kind: 'pointer', isNull: isSet === undefined ? undefined : isSet === 0n };
  return isSet === 0n
    ? { values, expected: values, reasons: [], isStated: true, key: 'null' }
    : unknownNumber(site, COUNTS_AS_ONE, values);
}

/** `limit` is the precision. */
export function printedString(
  site: CallSite,
  directive: Directive,
  argument: Argument | undefined,
  limit: Linear | undefined,
): Printed {
  const { state } = site;
  const isWide = directive.length === 'l';
  const of = (length: Count, units?: readonly number[]): ArgumentValues =>
    isWide ? { kind: 'wide-string', length, units } : { kind: 'string', length, mayBeNull: false };
  const isString = argument?.value.kind === 'pointer' && !site.isNull(argument) && directive.conversion === 's';
  const unit = !isWide ? 1 : site.unit > 1 ? site.unit : state.analysis.target.wcharSize;
  const text = site.readUnlisted(
    isString ? argument : { expression: argument?.expression ?? site.call, value: { kind: 'unknown' } },
    unit,
    limit,
  );
  const { length } = text;
  const { min, max, expected, reasons } = quantityOf(state, length, { expect: 'most', reasons: [text.origin] });
  const place = isString ? onlyPlace(argument.value) : undefined;
  const origin = place?.offset.constant === 0n && place.offset.terms.length === 0 ? place.object.origin : undefined;
  const units = origin?.kind === 'literal' && !origin.literal.units.includes(0) ? origin.literal.units : undefined;
  const isStated = isStrong(state.knowledge.rangeOf(length).high);
  return {
    values: of({ min, max }, units),
    expected: of({ min, max: expected }, units),
    reasons,
    isStated,
    linear: length,
    key: keyOf(length),
  };
}
