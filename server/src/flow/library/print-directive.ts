// The bytes that one directive writes, as a linear expression: a constant, a string's own length, or an atom.
import { unknownType } from '../../c/basic-types.js';
import type { ArgumentValues, DirectiveInputs, DirectiveSize, IntegerInterval } from '../../format/argument.js';
import { classOf } from '../../format/conversion.js';
import type { Amount, Directive } from '../../format/piece.js';
import type { Target } from '../../c/target.js';
import { parsePrintf } from '../../format/printf.js';
import { sizeDirective } from '../../format/size.js';
import { assumptionsOf, constant, fresh, type Linear, plus, scale, ZERO } from '../../ranges/linear.js';
import { evidence, upTo } from '../../ranges/range.js';
import { because } from '../../ranges/reason.js';
import { plainType } from '../../summaries/plain.js';
import { anyInteger, wrapped } from '../evaluate/integers.js';
import type { ArgumentFact } from '../facts.js';
import { quantityOf } from '../judge/quantities.js';
import { forgetTarget } from '../memory/forget.js';
import { shorterOf } from '../memory/strings.js';
import { stringRuns, UNKNOWN_CONTENTS } from '../state/contents.js';
import { outsideObject } from '../state/objects.js';
import { derived, textOf } from '../state/unknowns.js';
import { type Argument, integer, pointerTo, startOf, UNKNOWN, type Value } from '../state/values.js';
import type { SizedPiece } from './formats.js';
import {
  type Printed,
  printedAmount,
  printedFloat,
  printedInteger,
  printedPointer,
  printedString,
} from './print-arguments.js';
import type { CallSite } from './site.js';
import type { Stretch } from './writing.js';

export interface SizedDirective extends SizedPiece {
  readonly mayFail: boolean;
  /** `%c` of 0 ends the string early. */
  readonly mayWriteNul: boolean;
  /** The function worked out the number in a way that was not followed, so its type says nothing of its width. */
  readonly isLost?: boolean;
  /** The string that it reads. */
  readonly source: Stretch | undefined;
}

interface Operand {
  readonly argument: Argument | undefined;
  readonly printed: Printed;
}

interface Operands {
  readonly value: Operand;
  readonly width: Operand | undefined;
  readonly precision: Operand | undefined;
  /** The precision as a count, in which a negative one is as good as none. */
  readonly limit: Linear | undefined;
}

/** `variadic` is empty where the arguments are unknown. */
export function sizeOfDirective(site: CallSite, directive: Directive, variadic: readonly Argument[]): SizedDirective {
  const { state } = site;
  const operands = operandsOf(site, directive, variadic);
  const { argument, printed } = operands.value;
  const guaranteed = sizeOn(site, directive, operands, 'values');
  const size =
    stringSize(site, directive, operands) ??
    paddedSize(site, directive, operands) ??
    boundedSize(site, directive, operands, guaranteed);
  if (directive.conversion === 'n' && argument) forgetTarget(state, argument.value);
  const bytes = quantityOf(state, size, { expect: 'most', reasons: printed.reasons });
  const isString =
    directive.conversion === 's' && directive.length !== 'l' && argument !== undefined && printed.linear !== undefined;
  const { values } = printed;
  return {
    size,
    fact: {
      piece: directive,
      bytes,
      longest: guaranteed.longest,
      argument: factOf(site, operands.value),
      width: factOf(site, operands.width),
      precision: factOf(site, operands.precision),
      store: undefined,
    },
    mayFail: guaranteed.mayFail,
    isLost: printed.linear?.terms.some(({ atom }) => atom.isLost) === true,
    mayWriteNul:
      directive.conversion === 'c' &&
      !(
        values.kind === 'integer' &&
        ((values.min > 0n && values.max < 256n) || (values.max < 0n && values.min > -256n))
      ),
    source: isString
      ? { argument, size: operands.limit ? size : plus(size, 1n), isString: operands.limit === undefined }
      : undefined,
  };
}

function operandsOf(site: CallSite, directive: Directive, variadic: readonly Argument[]): Operands {
  const { state } = site;
  const starred = (amount: Amount | undefined): Operand | undefined => {
    if (amount === undefined || 'constant' in amount) return undefined;
    return { argument: variadic[amount.argument], printed: printedAmount(site, variadic[amount.argument]) };
  };
  const [width, precision] = [starred(directive.width), starred(directive.precision)];
  const { int, unsignedInt } = state.analysis.types;
  const limit = precision
    ? wrapped(
        { state, type: unsignedInt, at: precision.argument?.expression ?? site.call },
        precision.printed.linear ?? anyInteger({ type: int, at: site.call }),
        int,
      )
    : directive.precision && 'constant' in directive.precision
      ? constant(directive.precision.constant)
      : undefined;
  const argument = directive.argument === undefined ? undefined : variadic[directive.argument];
  return { value: { argument, printed: printedValue(site, directive, argument, limit) }, width, precision, limit };
}

function printedValue(
  site: CallSite,
  directive: Directive,
  argument: Argument | undefined,
  limit: Linear | undefined,
): Printed {
  const kind = classOf(directive);
  if (kind === 'floating') return printedFloat(site, directive, argument);
  if (kind === 'string' || directive.conversion === 'm') return printedString(site, directive, argument, limit);
  return kind === 'pointer' || kind === 'count'
    ? printedPointer(site, argument)
    : printedInteger(site, directive, argument);
}

function sizeOn(
  { state, unit }: CallSite,
  directive: Directive,
  operands: Operands,
  reading: 'values' | 'expected',
): DirectiveSize {
  const { target, options } = state.analysis;
  const interval = (values: ArgumentValues | undefined): IntegerInterval | undefined =>
    values?.kind === 'integer' ? values : undefined;
  const inputs: DirectiveInputs = {
    value: operands.value.printed[reading],
    width: interval(operands.width?.printed[reading]),
    precision: interval(operands.precision?.printed[reading]),
    singleByte: reading === 'expected' && options.level === 1,
    wideOutput: unit > 1,
  };
  state.analysis.spend(6);
  return sizeDirective(directive, inputs, target);
}

/** `%s` writes the string's own length, cut by the precision, unless the width adds to that. */
function stringSize(site: CallSite, directive: Directive, { value, width, limit }: Operands): Linear | undefined {
  const isSameWidth = (directive.length === 'l') === site.unit > 1;
  if (directive.conversion !== 's' || !isSameWidth || value.printed.linear === undefined || width) return undefined;
  const at = value.argument?.expression ?? site.call;
  const precision = because('write', at, () => `the precision in '${directive.text}' lets that much through`);
  const size = limit ? shorterOf(site.state, value.printed.linear, limit, precision) : value.printed.linear;
  const padding = directive.width && 'constant' in directive.width ? directive.width.constant : 0n;
  return site.state.knowledge.isOrdered(constant(padding), size) ? size : undefined;
}

/** `%*s` writes just its width, if that is always enough. */
function paddedSize(site: CallSite, directive: Directive, operands: Operands): Linear | undefined {
  const width = operands.width?.printed.linear;
  if (width === undefined || width.terms.length === 0 || directive.extension) return undefined;
  const { max } = sizeOn(site, { ...directive, width: undefined }, { ...operands, width: undefined }, 'values');
  const content = directive.conversion === 's' && directive.length !== 'l' ? operands.value.printed.linear : undefined;
  const isEnough = (size: Linear | undefined) => size !== undefined && site.state.knowledge.isOrdered(size, width);
  return isEnough(max === null ? undefined : constant(max)) || isEnough(content) ? width : undefined;
}

function boundedSize(site: CallSite, directive: Directive, operands: Operands, guaranteed: DirectiveSize): Linear {
  const { state } = site;
  if (guaranteed.min === guaranteed.max) return constant(guaranteed.min);
  const { value, width, precision, limit } = operands;
  const parts = [value, width, precision].flatMap((operand) => operand?.printed ?? []);
  // A precision is evidence that a string of unknown length reaches it.
  const fills =
    directive.conversion === 's' &&
    !value.printed.isStated &&
    limit !== undefined &&
    (precision?.printed.isStated ?? true);
  const filled = { ...value, printed: { ...value.printed, expected: value.printed.values } };
  const expected = sizeOn(site, directive, fills ? { ...operands, value: filled } : operands, 'expected');
  const limits = { min: 0n, max: state.analysis.offsets.max };
  const reason = parts.flatMap((part) => part.reasons)[0];
  const high = evidence(expected.max ?? expected.min, reason, !fills && !parts.some((part) => part.isStated));
  const range = upTo(guaranteed.min, guaranteed.max ?? limits.max, high);
  const linears = parts.flatMap((part) => part.linear ?? []);
  const traits = {
    isLength: guaranteed.max === null,
    isPrinted: directive.conversion !== 's',
    assumptions: assumptionsOf(...linears),
  };
  if (parts.some((part) => part.key === undefined)) return fresh(range, traits);
  const operation = `${directive.text} ${site.unit} ${parts.map((part) => part.key).join(' ')}`;
  const size = derived(state, { ...traits, operation, operands: linears, limits }, range);
  noteDirective(site, directive, operands, size);
  return size;
}

function noteDirective(
  { state, unit, call }: CallSite,
  directive: Directive,
  { width, precision, value }: Operands,
  size: Linear,
): void {
  const { trail, target } = state.analysis;
  const { text } = directive;
  if (trail === undefined || text.includes('$')) return;
  // A summary keeps only the text, which in another function's dialect may mean something else.
  const plain = directiveIn(text, target);
  if (plain?.text !== text || plain.length !== directive.length) return;
  const taken = [width, precision, value].flatMap((operand) => operand ?? []);
  const values = taken.map(({ argument, printed }) =>
    printed.linear ? integer(printed.linear) : (argument?.value ?? UNKNOWN),
  );
  const types = taken.map(({ argument }) => plainType(argument?.expression.type ?? unknownType));
  trail.note(integer(size), { kind: 'directive', text, unit, types }, values, value.argument?.expression ?? call);
}

function directiveIn(text: string, target: Target): Directive | undefined {
  const [piece] = parsePrintf(
    [...text].map((character) => character.charCodeAt(0)),
    target,
  );
  return piece?.kind === 'directive' ? piece : undefined;
}

/** What a directive that a summary records writes with the site's arguments. A string is given by its length. */
export function sizeAgain(site: CallSite, text: string): Value {
  const { state } = site;
  const directive = directiveIn(text, state.analysis.target);
  if (directive === undefined) return UNKNOWN;
  const unit = directive.length === 'l' ? state.analysis.target.wcharSize : 1;
  const variadic = site.given.map(({ expression, value }) => {
    if (expression.type.kind !== 'pointer' || value.kind !== 'integer') return { expression, value };
    const contents = { ...UNKNOWN_CONTENTS, runs: stringRuns(ZERO, scale(value.linear, BigInt(unit)), unit) };
    return {
      expression,
      value: pointerTo(startOf(outsideObject(textOf(expression), { isReadOnly: true, initial: () => contents }))),
    };
  });
  return integer(sizeOfDirective(site, directive, variadic).size);
}

function factOf(site: CallSite, operand: Operand | undefined): ArgumentFact | undefined {
  if (operand?.argument === undefined) return undefined;
  const { values, expected, reasons } = operand.printed;
  const isNull = operand.argument.value.kind === 'pointer' && site.isNull(operand.argument);
  return { expression: operand.argument.expression, values, expected, reasons, isNull };
}
