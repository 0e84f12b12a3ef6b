// sprintf and its kin, and strftime.
import { integerLimits } from '../../c/basic-types.js';
import type { Target } from '../../c/target.js';
import type { Call, StringLiteral } from '../../c/tree.js';
import { type Dialect, dialectKey } from '../../format/dialect.js';
import type { Piece } from '../../format/piece.js';
import { parsePrintf } from '../../format/printf.js';
import { sizeStrftime } from '../../format/strftime.js';
import type { Print } from '../../libc/model.js';
import { sourceText } from '../../preprocess/locate.js';
import { least } from '../../ranges/bigint.js';
import { constant, factorOf, fresh, type Linear, newAtom, ofAtom, plus, subtract, ZERO } from '../../ranges/linear.js';
import { evidence, settled, upTo } from '../../ranges/range.js';
import { because } from '../../ranges/reason.js';
import { modestMax } from '../evaluate/integers.js';
import { excused, isExcess, judge, judgeCut } from '../judge/fit.js';
import { overrunOf } from '../judge/overrun.js';
import { forgetTarget } from '../memory/forget.js';
import { store } from '../memory/store.js';
import { shorterOf, unknownLength } from '../memory/strings.js';
import { arrayEnd } from '../state/objects.js';
import type { State } from '../state/state.js';
import { derived, textOf } from '../state/unknowns.js';
import { integer, onlyPlace, type Value } from '../state/values.js';
import { allocateString } from './allocate.js';
import { boundOf, endPrint, limitedOutput } from './bounded.js';
import {
  formatsOf,
  type FormatUse,
  noteFormat,
  plainPiece,
  type SizedFormat,
  sizedFormat,
  totalOf,
} from './formats.js';
import { type SizedDirective, sizeOfDirective } from './print-directive.js';
import { needsNoSizes, unsizedDirective } from './print-unsized.js';
import type { CallSite, Outcome } from './site.js';
import { anyLength, canWrite, checkOverlap, cutTo, leaveString, leaveUnknown } from './writing.js';

export function print(site: CallSite, model: Print): Value | Outcome[] {
  const { literals, isComplete } = formatsOf(site, model.format);
  const directives: SizedDirective[] = [];
  const sized = literals.map((literal) => sizePrintf(site, literal, model, directives));
  const listed = literals.length === 0 ? listedOutput(site, model) : undefined;
  const total = limitedOutput(site, model, listed ?? totalOf(site, sized, isComplete));
  const isUnderstood =
    isComplete && sized.every((each) => each.pieces.every(({ fact }) => fact.piece.kind !== 'invalid'));
  const mayFail = !isUnderstood || directives.some((directive) => directive.mayFail);
  const bound = boundOf(site, model);
  const exceeded = model.into === 'buffer' ? judgeOutput(site, total, bound, model.bound) : undefined;
  // Of a format that is passed on, only the count that was measured before says how much it writes.
  const isMeasured =
    listed !== undefined && bound !== undefined && factorsShared(listed, site.state.knowledge.resolve(bound));
  if (literals.length === 0 && !isMeasured && site.truncation && isExcess(site.truncation))
    site.truncation = excused(site.truncation);
  noteFormat(site, sized, {
    family: 'printf',
    index: model.format,
    firstArgument: model.firstArgument,
    total,
    exceeded,
  });
  if (model.into === 'buffer') {
    const sources = directives.flatMap((directive) => directive.source ?? []);
    if (site.write) checkOverlap(site, { argument: site.argument(0), size: site.bytes(plus(total, 1n)) }, sources);
    const hasInnerNul = !isUnderstood || directives.some((directive) => directive.mayWriteNul);
    leaveOutput(
      site,
      total,
      bound,
      hasInnerNul,
      directives.some((directive) => directive.mayFail),
    );
  } else if (model.into === 'allocation') leaveAllocation(site, total);
  // A format that is passed on with its arguments can write anything. One that is merely not known may be short.
  const isOpenEnded = model.firstArgument === undefined || literals.length > 0;
  const mayOverrun = isOpenEnded && (isExcess(site.truncation) || !directives.some(({ isLost }) => isLost));
  return endPrint(site, model, total, bound) ?? resultOf(site, model, total, bound, { mayFail, mayOverrun });
}

const factorsShared = (a: Linear, b: Linear): boolean => a.terms.some(({ atom }) => factorOf(b, atom) !== 0n);

/** What the format at 0 writes with the arguments after it, or with the `va_list` after it. */
export function outputOf(site: CallSite, areListed: boolean): Linear {
  const model = { kind: 'print', into: 'allocation', format: 0, firstArgument: areListed ? 1 : undefined } as const;
  const { observations } = site.state.analysis;
  const mark = observations.mark();
  const { literals, isComplete } = formatsOf(site, 0);
  const sized = literals.map((literal) => sizePrintf(site, literal, model, []));
  observations.rollBack(mark);
  return (literals.length === 0 ? listedOutput(site, model) : undefined) ?? totalOf(site, sized, isComplete);
}

/** One format and one `va_list` give the same output each time, so measuring it first tells how long it will be. */
function listedOutput(site: CallSite, { format, firstArgument }: Print): Linear | undefined {
  const { state, unit } = site;
  const [text, list] = [site.argument(format), site.given.at(-1)?.value];
  const place = onlyPlace(text.value);
  if (firstArgument !== undefined || list?.kind !== 'list' || !place?.object.isParameter) return undefined;
  const operation = `output ${unit} ${place.object.id} ${state.analysis.identityOf(list)}`;
  const assumptions = () => [`'${sourceText(text.expression)}' and its arguments do not change during the call`];
  const range = unknownLength(site);
  const traits = { isLength: true, assumptions, label: () => `length of ${sourceText(text.expression)}'s output` };
  const total = derived(state, { ...traits, operation, operands: [place.offset], limits: range }, range);
  state.analysis.trail?.note(
    integer(total),
    { kind: 'output', unit },
    [text.value, list],
    text.expression,
    state.touches,
  );
  return total;
}

function sizePrintf(site: CallSite, literal: StringLiteral, model: Print, directives: SizedDirective[]): SizedFormat {
  let variadic = model.firstArgument === undefined ? [] : site.given.slice(model.firstArgument);
  const parsed = piecesOf(literal, site.state.analysis.target, { ...model, isWide: site.unit > 1 });
  const size = needsNoSizes(site, model, parsed) ? unsizedDirective : sizeOfDirective;
  const pieces = parsed.map((piece) => {
    if (piece.kind === 'text') return plainPiece(site, piece);
    if (piece.kind === 'invalid') {
      variadic = [];
      return plainPiece(site, piece, anyLength(site));
    }
    const directive = size(site, piece, variadic);
    directives.push(directive);
    return directive;
  });
  return sizedFormat(literal, pieces);
}

/** A literal never changes, and belongs to one target. */
const parsedFormats = new WeakMap<StringLiteral, { readonly key: string; readonly pieces: readonly Piece[] }>();

function piecesOf(literal: StringLiteral, target: Target, dialect: Dialect): readonly Piece[] {
  const [known, key] = [parsedFormats.get(literal), dialectKey(dialect)];
  const pieces = known?.key === key ? known.pieces : parsePrintf(literal.units, target, dialect);
  parsedFormats.set(literal, { key, pieces });
  return pieces;
}

/** Fills in the write, the bound and the truncation. Gives the room that the output does not fit, if any. */
function judgeOutput(
  site: CallSite,
  total: Linear,
  bound: Linear | undefined,
  boundIndex: number | undefined,
): FormatUse['exceeded'] {
  const { state } = site;
  const destination = site.argument(0);
  const need = { bytes: site.bytes(plus(total, 1n)) };
  const place = onlyPlace(destination.value);
  if (bound === undefined) {
    site.write = site.access(destination, need);
    const worst = site
      .places(0)
      .find(
        (each) =>
          arrayEnd(each) &&
          (place || isExcess(judge(state, need, subtract(arrayEnd(each) ?? ZERO, each.offset), each))),
      );
    const end = worst && arrayEnd(worst);
    const room = worst && end ? subtract(end, worst.offset) : site.objectSize;
    return room && isExcess(site.write.fit) ? { room, place: worst } : undefined;
  }
  if (state.knowledge.valueOf(bound) === 0n) return undefined;
  site.bound = site.access(destination, { bytes: site.bytes(bound) }, boundIndex);
  site.write = site.access(destination, { bytes: site.bytes(shorterOf(state, plus(total, 1n), bound, undefined)) });
  const truncation = judgeCut(state, need, site.bytes(bound), place);
  // Text that was cut once already is meant to be cut.
  const wasCut =
    truncation.verdict === 'may-exceed' &&
    [...truncation.need.reasons, ...(truncation.room?.reasons ?? [])].some(({ kind }) => kind === 'bound');
  site.truncation = wasCut ? excused(truncation) : truncation;
  return isExcess(site.truncation) ? { room: site.bytes(bound), place } : undefined;
}

function leaveOutput(
  site: CallSite,
  total: Linear,
  bound: Linear | undefined,
  hasInnerNul: boolean,
  mayFail: boolean,
): void {
  if (site.write === undefined) return;
  if (mayFail || (bound && !canWrite(site, bound)))
    return leaveUnknown(site, site.places(0), bound && site.bytes(bound));
  const length = bound ? cutTo(site, total, plus(bound, -1n)) : total;
  leaveString(site, site.places(0), length, { hasInnerNul });
}

function leaveAllocation(site: CallSite, total: Linear): void {
  const { expression, value } = site.argument(0);
  if (expression.type.kind !== 'pointer' || expression.type.to.kind !== 'pointer')
    return forgetTarget(site.state, value);
  store(
    site.state,
    { places: site.places(0), type: expression.type.to, member: undefined, at: expression },
    allocateString(site, total),
  );
}

function resultOf(
  site: CallSite,
  model: Print,
  total: Linear,
  bound: Linear | undefined,
  { mayFail, mayOverrun }: Record<'mayFail' | 'mayOverrun', boolean>,
): Value {
  const { state } = site;
  const { knowledge } = state;
  const largest = integerLimits(state.analysis.types.int).max;
  const isCut = site.truncation !== undefined && site.truncation.verdict !== 'fits';
  // swprintf fails where snprintf would cut, and a stream or an allocation can always fail.
  if (site.unit > 1 && isCut) return site.anyResult();
  if (model.into === 'buffer' && !mayFail) site.noteReturns(total);
  if (site.result !== 'used' || site.call.type.kind !== 'integer') return site.anyResult();
  if (bound === undefined && site.forgetsResult) return integer(fresh(upTo(-1n, largest, undefined)));
  const isSure =
    model.into === 'buffer' && !mayFail && (bound ? knowledge.rangeOf(total).max : modestMax(state, total)) <= largest;
  const result = isSure ? total : unlessFailed(state, site.call, total);
  const destination = onlyPlace(site.argument(0).value);
  const overrun =
    isCut && mayOverrun && bound && destination
      ? overrunOf(state, { source: site.call, result, bound, destination })
      : undefined;
  return { ...integer(result), overrun };
}

/** The length, or a negative number. */
export function unlessFailed(state: State, call: Call, total: Linear): Linear {
  const largest = integerLimits(state.analysis.types.int).max;
  const { max, high } = state.knowledge.rangeOf(total);
  const range = settled(-1n, least(max, largest), undefined, high);
  const atom = newAtom(range, { wraps: { value: total, modulus: undefined, isUnintended: true }, label: textOf(call) });
  state.knowledge.setRange(atom, range);
  state.knowledge.relate(ofAtom(atom), total);
  state.analysis.trail?.note(integer(ofAtom(atom)), { kind: 'unless-failed' }, [integer(total)], call);
  return ofAtom(atom);
}

export function formatTime(site: CallSite): Value {
  const { state } = site;
  const { literals, isComplete } = formatsOf(site, 2);
  const sized = literals.map((literal) => sizeTime(site, literal));
  const [total, bound] = [totalOf(site, sized, isComplete), site.count(1)];
  const exceeded = judgeOutput(site, total, bound, 1);
  noteFormat(site, sized, { family: 'strftime', index: 2, firstArgument: undefined, total, exceeded });
  if (site.truncation?.verdict === 'fits') {
    leaveString(site, site.places(0), total);
    site.noteReturns(total);
    return integer(total);
  }
  // What does not fit leaves the contents undefined, so a program that goes on to read them has a result that fits.
  const length = canWrite(site, bound) ? shorterOf(state, total, plus(bound, -1n), undefined) : undefined;
  if (length === undefined || isExcess(site.truncation)) leaveUnknown(site, site.places(0), site.bytes(bound));
  else leaveString(site, site.places(0), length, { hasInnerNul: true });
  const { max, high } = state.knowledge.rangeOf(length ?? bound);
  const result = fresh(upTo(0n, max, length && high), { isLength: true, label: textOf(site.call) });
  state.knowledge.relate(result, length ?? bound);
  return integer(result);
}

function sizeTime(site: CallSite, literal: StringLiteral): SizedFormat {
  const pieces = sizeStrftime(literal.units).map(({ piece, bytes, expected }) => {
    if (bytes.min === bytes.max) return plainPiece(site, piece, constant(bytes.min));
    const reason = because(
      'library',
      literal,
      () => `in the C locale, '${piece.kind === 'text' ? '' : piece.text}' takes up to ${expected}`,
    );
    return plainPiece(
      site,
      piece,
      fresh(upTo(bytes.min, bytes.max ?? site.state.analysis.offsets.max, evidence(expected, reason)), {
        isLength: true,
      }),
    );
  });
  return sizedFormat(literal, pieces);
}
