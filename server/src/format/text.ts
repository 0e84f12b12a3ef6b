// `%c`, `%s`, `%m` and the wide forms. The locale's encoding is taken to be UTF-8 or a single-byte one.
import type { Target } from '../c/target.js';
import type { Count, DirectiveInputs, DirectiveSize, IntegerInterval } from './argument.js';
import { LIBRARIES, type NullStringStyle } from './library.js';
import { anyOf, between, either, exactly, larger, smaller } from './output.js';
import type { Directive } from './piece.js';

const NULL_TEXT = '(null)';
const ANY_LENGTH: Count = { min: 0n, max: null };
const LAST_ASCII = 0x7f;

export function sizeCharacter(directive: Directive, inputs: DirectiveInputs, target: Target): DirectiveSize {
  const { value } = inputs;
  const codes = value.kind === 'integer' && value.min >= 0n ? value : undefined;
  const isAscii = codes !== undefined && codes.max <= LAST_ASCII;
  const isWide = directive.length === 'l';
  if (isAscii && codes.min === codes.max && codes.min >= 0x20n) return exactly(String.fromCharCode(Number(codes.min)));
  if (!isWide || inputs.wideOutput) return between(1n, 1n, !isWide && inputs.wideOutput === true && !isAscii);
  // C17 has a null wide character write nothing, and C23 one byte.
  const min = codes && codes.min > 0n ? 1n : 0n;
  if (inputs.singleByte && (!codes || codes.min !== codes.max)) return between(min, 1n, !isAscii);
  const longest = longestCharacter(target);
  return between(min, codes ? smaller(utf8Length(Number(codes.max)), longest) : longest, !isAscii);
}

export function sizeString(
  directive: Directive,
  inputs: DirectiveInputs,
  precision: IntegerInterval | undefined,
  target: Target,
): DirectiveSize {
  const { value } = inputs;
  if (directive.length === 'l') return sizeWideString(inputs, precision, target);
  const length = value.kind === 'string' ? value.length : ANY_LENGTH;
  const size = inputs.wideOutput ? cut(widened(length, inputs, target), precision, true) : cut(length, precision);
  if (value.kind !== 'string' || !value.mayBeNull) return size;
  return either(size, anyOf(LIBRARIES[target.library].nullStrings.map((style) => sizeNull(style, precision))));
}

function sizeWideString(
  inputs: DirectiveInputs,
  precision: IntegerInterval | undefined,
  target: Target,
): DirectiveSize {
  const { value } = inputs;
  const length = value.kind === 'wide-string' ? value.length : ANY_LENGTH;
  const units = value.kind === 'wide-string' ? value.units : undefined;
  if (inputs.wideOutput || units?.every((unit) => unit >= 0 && unit <= LAST_ASCII)) return cut(length, precision);
  const widest = inputs.singleByte && !units ? 1n : longestCharacter(target);
  const max = units ? units.reduce((sum, unit) => sum + utf8Length(unit), 0n) : length.max && length.max * widest;
  // A precision never splits a character, so the output can stop short of it.
  const reached = precision && { min: larger(precision.min - widest + 1n, 0n), max: precision.max };
  return cut({ min: length.min, max }, reached, max !== 0n);
}

/** The wide characters that a multibyte string of that length holds. */
function widened(length: Count, inputs: DirectiveInputs, target: Target): Count {
  const widest = inputs.singleByte ? 1n : BigInt(LIBRARIES[target.library].longestMultibyte);
  return { min: (length.min + widest - 1n) / widest, max: length.max };
}

function cut(length: Count, precision: IntegerInterval | undefined, mayFail = false): DirectiveSize {
  if (!precision) return between(length.min, length.max, mayFail);
  return between(smaller(length.min, precision.min), smaller(length.max ?? precision.max, precision.max), mayFail);
}

function sizeNull(style: NullStringStyle, precision: IntegerInterval | undefined): DirectiveSize {
  if (style === 'reads-memory') return cut(ANY_LENGTH, precision);
  if (!precision) return exactly(NULL_TEXT);
  const show = (limit: bigint) =>
    exactly(style === 'whole' && limit < NULL_TEXT.length ? '' : NULL_TEXT.slice(0, Number(limit)));
  return either(show(precision.max), show(precision.min));
}

function longestCharacter(target: Target): bigint {
  return target.wcharSize <= 2 ? 3n : BigInt(LIBRARIES[target.library].longestMultibyte);
}

/** With the five- and six-byte forms that glibc still writes past the end of Unicode. */
function utf8Length(code: number): bigint {
  const index = [0x80, 0x800, 0x10000, 0x200000, 0x4000000].findIndex((limit) => code >= 0 && code < limit);
  return index < 0 ? 6n : BigInt(index + 1);
}
