// Sizes one printf directive: first the converted value under each precision that can apply, then the padding.
import type { Target } from '../c/target.js';
import type { DirectiveInputs, DirectiveSize, IntegerInterval } from './argument.js';
import { classOf } from './conversion.js';
import { sizeFloating } from './floating.js';
import { sizeInteger, sizePointer } from './integer.js';
import { between, either, exactly, LONGEST_SHOWN, larger } from './output.js';
import type { Amount, Directive } from './piece.js';
import { readsByWidth, sizeExtension } from './pointer-extension.js';
import { sizeCharacter, sizeString } from './text.js';

/**
 * The bytes that a directive writes. An argument of the wrong kind reads as unknown, except that `%p` takes an
 * integer as an address and `%m` takes a string as the message.
 */
export function sizeDirective(directive: Directive, inputs: DirectiveInputs, target: Target): DirectiveSize {
  if (directive.conversion === '%') return exactly('%');
  if (directive.conversion === 'n') return exactly('');
  if (directive.extension) return sizeExtended(directive, directive.extension, inputs, target);
  const precision = directive.precision && valuesOf(directive.precision, inputs.precision, target);
  const sizeWith = (digits: IntegerInterval | undefined) => {
    const size = sizeValue(directive, inputs, digits, target);
    if (!directive.width) return size;
    const kind = classOf(directive);
    const takesZeros = directive.flags.includes('0') && (kind === 'floating' || (kind === 'integer' && !digits));
    return padded(size, directive, valuesOf(directive.width, inputs.width, target), takesZeros);
  };
  // A negative precision counts as none.
  if (!precision || precision.max < 0n) return sizeWith(undefined);
  return precision.min >= 0n
    ? sizeWith(precision)
    : either(sizeWith(undefined), sizeWith({ min: 0n, max: precision.max }));
}

function sizeExtended(directive: Directive, extension: string, inputs: DirectiveInputs, target: Target): DirectiveSize {
  const width = directive.width && valuesOf(directive.width, inputs.width, target);
  const size = sizeExtension(extension, width, target.pointerSize);
  if (directive.precision) return between(0n, null);
  return width && !readsByWidth(extension) ? padded(size, directive, width, false) : size;
}

function sizeValue(
  directive: Directive,
  inputs: DirectiveInputs,
  precision: IntegerInterval | undefined,
  target: Target,
): DirectiveSize {
  switch (classOf(directive)) {
    case 'integer':
      return sizeInteger(directive, inputs, precision, target);
    case 'floating':
      return sizeFloating(directive, inputs, precision, target);
    case 'pointer':
      return sizePointer(directive, inputs, precision, target);
    case 'character':
      return sizeCharacter(directive, inputs, target);
    default:
      return sizeString(directive, inputs, precision, target);
  }
}

function valuesOf(amount: Amount, given: IntegerInterval | undefined, target: Target): IntegerInterval {
  if ('constant' in amount) return { min: amount.constant, max: amount.constant };
  const bits = target.intSize * 8;
  const limit = 1n << BigInt(bits - 1);
  if (given && given.max - given.min < 2n * limit) {
    const [min, max] = [BigInt.asIntN(bits, given.min), BigInt.asIntN(bits, given.max)];
    if (min <= max) return { min, max };
  }
  return { min: -limit, max: limit - 1n };
}

/** A negative width is the `-` flag and the width's magnitude. */
function padded(size: DirectiveSize, directive: Directive, width: IntegerInterval, takesZeros: boolean): DirectiveSize {
  const least = larger(0n, larger(width.min, -width.max));
  const most = larger(width.max, -width.min);
  const min = larger(size.min, least);
  if (size.max === null || size.max >= most) return { ...size, min };
  if (size.longest === undefined || most > LONGEST_SHOWN) return between(min, most, size.mayFail);
  const fillTo = (longest: string) => ({ min, max: most, longest, mayFail: size.mayFail });
  if (directive.flags.includes('-') || most > width.max) return fillTo(size.longest.padEnd(Number(most)));
  if (!takesZeros || /inf|nan/i.test(size.longest)) return fillTo(size.longest.padStart(Number(most)));
  const prefix = (/[bB]/.test(directive.conversion) ? /^(0[bB])?/ : /^[-+ ]?(0[xX])?/).exec(size.longest)?.[0] ?? '';
  return fillTo(prefix + size.longest.slice(prefix.length).padStart(Number(most) - prefix.length, '0'));
}
