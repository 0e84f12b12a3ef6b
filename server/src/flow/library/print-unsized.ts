// Most formats go to a stream, where no room limits them. Those are checked without working out their sizes.
import { classOf } from '../../format/conversion.js';
import type { Amount, Directive, Piece } from '../../format/piece.js';
import type { Print } from '../../libc/model.js';
import type { PieceFact, Quantity } from '../facts.js';
import { type Argument, type Place, placesOf } from '../state/values.js';
import { UNKNOWN_VALUES } from './print-arguments.js';
import { type SizedDirective, sizeOfDirective } from './print-directive.js';
import type { CallSite } from './site.js';
import { anyLength } from './writing.js';

/** Far below `INT_MAX` on any target, even many times over. */
const MODEST_BYTES = 1024n;

/** What goes to a stream can only be too long for an `int`, and that takes a huge width, precision or array. */
export function needsNoSizes(site: CallSite, model: Print, pieces: readonly Piece[]): boolean {
  const { options, types, plan } = site.state.analysis;
  if (
    model.into !== 'stream' ||
    site.result === 'used' ||
    plan.goal === 'detail' ||
    options.level > 1 ||
    types.int.bits < 32
  )
    return false;
  const isModest = (amount: Amount | undefined) => !amount || ('constant' in amount && amount.constant <= MODEST_BYTES);
  const isHuge = ({ object: { size } }: Place) =>
    size !== undefined && (size.terms.length > 0 || size.constant > MODEST_BYTES ** 2n);
  return (
    pieces.every((piece) => piece.kind !== 'directive' || (isModest(piece.width) && isModest(piece.precision))) &&
    !site.given.some(({ value }) => placesOf(value).some(isHuge))
  );
}

const ANY_COUNT: Quantity = { min: 0n, max: null, expected: 0n, formula: undefined, reasons: [] };

/** For output whose size is of no consequence. A string is still read, since it may be null or lack its NUL. */
export function unsizedDirective(site: CallSite, directive: Directive, variadic: readonly Argument[]): SizedDirective {
  const argument = directive.argument === undefined ? undefined : variadic[directive.argument];
  const kind = classOf(directive);
  if (kind === 'count' || (kind === 'string' && argument && !isPlainString(site, directive, argument)))
    return sizeOfDirective(site, directive, variadic);
  if (kind === 'string' && argument) site.readUnlisted(argument, 1);
  const fact: PieceFact = {
    piece: directive,
    bytes: ANY_COUNT,
    longest: undefined,
    argument: argument && {
      expression: argument.expression,
      values: UNKNOWN_VALUES,
      expected: UNKNOWN_VALUES,
      reasons: [],
      isNull: false,
    },
    width: undefined,
    precision: undefined,
    store: undefined,
  };
  return { size: anyLength(site), fact, mayFail: true, mayWriteNul: true, source: undefined };
}

function isPlainString(site: CallSite, { conversion, length, precision }: Directive, argument: Argument): boolean {
  return (
    conversion === 's' && length !== 'l' && !precision && argument.value.kind === 'pointer' && !site.isNull(argument)
  );
}
