// itoa, dtostrf and their kin, which write what one directive of `sprintf` would.
import type { Directive } from '../../format/piece.js';
import type { NumberText } from '../../libc/model.js';
import { type Linear, plus } from '../../ranges/linear.js';
import { judge } from '../judge/fit.js';
import { shorterOf } from '../memory/strings.js';
import { type Argument, onlyPlace, type Value } from '../state/values.js';
import { sizeOfDirective } from './print-directive.js';
import type { CallSite } from './site.js';
import { anyLength, leaveString, leaveUnknown } from './writing.js';

const BY_RADIX = new Map([
  [2n, 'b'],
  [8n, 'o'],
  [16n, 'x'],
]);

/** `dtostre` gives no more digits than this, whatever it is asked for. */
const MOST_EXPONENT_DIGITS = 7n;

type Spelling = Pick<Directive, 'conversion'> & Partial<Directive>;

export function numberText(site: CallSite, model: NumberText): Value {
  const { state } = site;
  const destination = site.argument(model.destination);
  const length = lengthOf(site, model);
  const need = { bytes: site.bytes(plus(length, 1n)) };
  const places = site.places(model.destination);
  if (model.bound === undefined) {
    site.write = site.access(destination, need);
    leaveString(site, places, length);
    return destination.value;
  }
  const bound = site.count(model.bound);
  site.bound = site.access(destination, { bytes: site.bytes(bound) }, model.bound);
  site.write = site.access(destination, { bytes: site.bytes(shorterOf(state, plus(length, 1n), bound, undefined)) });
  site.truncation = judge(state, need, site.bytes(bound), onlyPlace(destination.value));
  if (site.truncation.verdict === 'fits') leaveString(site, places, length);
  else leaveUnknown(site, places, site.bytes(bound));
  return site.anyResult();
}

function lengthOf(site: CallSite, { style }: NumberText): Linear {
  const spelling = 'radix' in style ? integerSpelling(site, style) : floatSpelling(site, style);
  if (spelling === undefined) return anyLength(site);
  const plain = { start: 0, end: 0, flags: '', width: undefined, precision: undefined, length: '', argument: 0 };
  const { flags = '', width, precision, length = '', conversion } = spelling;
  const text = `%${flags}${width ? '*' : ''}${precision ? '.*' : ''}${length}${conversion}`;
  const promoted = site.given.map((argument) => promote(site, argument));
  return sizeOfDirective(site, { kind: 'directive', ...plain, text, ...spelling }, promoted).size;
}

function integerSpelling(site: CallSite, style: { radix: number; isSigned: boolean }): Spelling | undefined {
  const { knowledge, analysis } = site.state;
  const radix = knowledge.valueOf(site.count(style.radix));
  const conversion =
    radix === 10n ? (style.isSigned ? 'd' : 'u') : radix === undefined ? undefined : BY_RADIX.get(radix);
  const { type } = site.argument(0).expression;
  const size = type.kind === 'integer' ? type.size : 0;
  const length = size <= analysis.target.intSize ? '' : size === analysis.target.longSize ? 'l' : 'll';
  return conversion === undefined ? undefined : { conversion, length };
}

function floatSpelling(site: CallSite, style: Exclude<NumberText['style'], { radix: number }>): Spelling | undefined {
  const { knowledge } = site.state;
  const { conversion, width, precision, sign } = style;
  const amounts = { precision: { argument: precision }, width: width === undefined ? undefined : { argument: width } };
  if (sign === undefined) return { conversion, ...amounts };
  const flags = knowledge.valueOf(site.count(sign));
  if (flags === undefined || knowledge.rangeOf(site.count(precision)).max > MOST_EXPONENT_DIGITS) return undefined;
  // Either of the two low bits asks for a sign, or a space in its place.
  return { conversion, ...amounts, flags: flags % 4n === 0n ? '' : '+' };
}

/** A directive takes nothing narrower than `int`. */
function promote({ state }: CallSite, argument: Argument): Argument {
  const { expression } = argument;
  const { int } = state.analysis.types;
  if (expression.type.kind !== 'integer' || expression.type.size >= int.size) return argument;
  return { ...argument, expression: { ...expression, type: int } };
}
