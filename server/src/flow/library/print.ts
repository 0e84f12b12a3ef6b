// sprintf and its kin, and strftime.
import { integerLimits } from '../../c/basic-types.js';
import type { Target } from '../../c/target.js';
import type { StringLiteral } from '../../c/tree.js';
import type { Piece } from '../../format/piece.js';
import { parsePrintf } from '../../format/printf.js';
import { sizeStrftime } from '../../format/strftime.js';
import type { Print } from '../../libc/model.js';
import { least } from '../../ranges/bigint.js';
import { constant, fresh, type Linear, newAtom, ofAtom, plus, subtract, ZERO } from '../../ranges/linear.js';
import { evidence, settled, upTo } from '../../ranges/range.js';
import { because } from '../../ranges/reason.js';
import { modestMax } from '../evaluate/integers.js';
import { isExcess, judge } from '../judge/fit.js';
import { forgetTarget } from '../memory/forget.js';
import { store } from '../memory/store.js';
import { shorterOf } from '../memory/strings.js';
import { arrayEnd } from '../state/objects.js';
import { textOf } from '../state/unknowns.js';
import { integer, onlyPlace, type Value } from '../state/values.js';
import { allocateString } from './allocate.js';
import {
  type FormatUse,
  formatsOf,
  noteFormat,
  plainPiece,
  type SizedFormat,
  sizedFormat,
  totalOf,
} from './formats.js';
import { type SizedDirective, sizeOfDirective } from './print-directive.js';
import { needsNoSizes, unsizedDirective } from './print-unsized.js';
import type { CallSite } from './site.js';
import { anyLength, canWrite, checkOverlap, leaveString, leaveUnknown } from './writing.js';

export function print(site: CallSite, model: Print): Value {
  const { literals, isComplete } = formatsOf(site, model.format);
  const directives: SizedDirective[] = [];
  const sized = literals.map((literal) => sizePrintf(site, literal, model, directives));
  const total = totalOf(site, sized, isComplete);
  const isUnderstood =
    isComplete && sized.every((each) => each.pieces.every(({ fact }) => fact.piece.kind !== 'invalid'));
  const mayFail = !isUnderstood || directives.some((directive) => directive.mayFail);
  const bound = model.bound === undefined ? undefined : site.count(model.bound);
  const exceeded = model.into === 'buffer' ? judgeOutput(site, total, bound, model.bound) : undefined;
  if (literals.length === 0 && site.truncation && isExcess(site.truncation))
    site.truncation = { ...site.truncation, verdict: 'unknown', shortfall: 0n };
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
  return resultOf(site, model, total, bound, mayFail);
}

function sizePrintf(site: CallSite, literal: StringLiteral, model: Print, directives: SizedDirective[]): SizedFormat {
  let variadic = model.firstArgument === undefined ? [] : site.given.slice(model.firstArgument);
  const parsed = piecesOf(literal, site.state.analysis.target);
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
const parsedFormats = new WeakMap<StringLiteral, readonly Piece[]>();

function piecesOf(literal: StringLiteral, target: Target): readonly Piece[] {
  const pieces = parsedFormats.get(literal) ?? parsePrintf(literal.units, target);
  parsedFormats.set(literal, pieces);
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
  site.truncation = judge(state, need, site.bytes(bound), place);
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
  const length = bound ? shorterOf(site.state, total, plus(bound, -1n), undefined) : total;
  leaveString(site, site.places(0), length, hasInnerNul);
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

function resultOf(site: CallSite, model: Print, total: Linear, bound: Linear | undefined, mayFail: boolean): Value {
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
  const result = isSure ? total : unlessFailed(site, total, largest);
  const destination = onlyPlace(site.argument(0).value);
  // A format that is passed on with its arguments can write anything. One that is merely not known may be short.
  const isOpenEnded = model.firstArgument === undefined || site.format?.alternatives.length !== 0;
  const overrun =
    isCut && isOpenEnded && bound && destination ? { source: site.call, result, bound, destination } : undefined;
  state.analysis.hasOverruns ||= overrun !== undefined;
  return { ...integer(result), overrun };
}

/** The length, or a negative number. */
function unlessFailed({ state, call }: CallSite, total: Linear, largest: bigint): Linear {
  const { max, high } = state.knowledge.rangeOf(total);
  const range = settled(-1n, least(max, largest), undefined, high);
  const atom = newAtom(range, { wraps: { value: total, modulus: undefined, isUnintended: true }, label: textOf(call) });
  state.knowledge.setRange(atom, range);
  state.knowledge.relate(ofAtom(atom), total);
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
  else leaveString(site, site.places(0), length, true);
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
