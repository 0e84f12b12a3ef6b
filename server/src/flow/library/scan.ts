// scanf and its kin. Any conversion may fail, so what was there before may still be.
import { integerLimits } from '../../c/basic-types.js';
import { sizeOf } from '../../c/layout.js';
import type { Target } from '../../c/target.js';
import type { StringLiteral } from '../../c/tree.js';
import { withoutConversions } from '../../c/walk.js';
import { classOf, integerSize, isLongDouble } from '../../format/conversion.js';
import { LIBRARIES } from '../../format/library.js';
import type { Directive, Piece } from '../../format/piece.js';
import { parseScanf } from '../../format/scanf.js';
import type { Scan } from '../../libc/model.js';
import { greatest, least } from '../../ranges/bigint.js';
import { constant, fresh, type Linear, plus, scale, ZERO } from '../../ranges/linear.js';
import { evidence, mapEvidence, settled, upTo } from '../../ranges/range.js';
import { because } from '../../ranges/reason.js';
import type { Access } from '../facts.js';
import { isExcess } from '../judge/fit.js';
import { forgetExposed, forgetTarget } from '../memory/forget.js';
import { outsideLength } from '../memory/load.js';
import { overwrite, store } from '../memory/store.js';
import { rangeOfText, readText, shorterOf } from '../memory/strings.js';
import { stringRuns } from '../state/contents.js';
import { rangeOfType } from '../state/unknowns.js';
import { type Argument, integer, onlyPlace, placesOf, type Value } from '../state/values.js';
import { formatsOf, noteFormat, plainPiece, sizedFormat, type SizedPiece } from './formats.js';
import type { CallSite } from './site.js';
import { boundReason, leaveUnknown } from './writing.js';

export function scan(site: CallSite, model: Scan): Value {
  const { state } = site;
  const { literals, isComplete } = formatsOf(site, model.format);
  const variadic = model.firstArgument === undefined ? [] : site.given.slice(model.firstArgument);
  const input = model.source === undefined ? undefined : site.readString(model.source).length;
  const handled = new Set<Argument>();
  const isOnly = isComplete && literals.length === 1;
  const sized = literals.map((literal) =>
    sizedFormat(literal, scanPieces(site, model, literal, variadic, input, isOnly ? handled : undefined)),
  );
  noteFormat(site, sized, { family: 'scanf', index: model.format, firstArgument: model.firstArgument, total: ZERO });
  for (const argument of variadic) if (!handled.has(argument)) forgetTarget(state, argument.value);
  if (model.firstArgument === undefined) forgetExposed(state);
  const most = BigInt(model.firstArgument === undefined ? 4096 : variadic.length);
  return site.call.type.kind === 'integer' ? integer(fresh(upTo(-1n, most, undefined))) : site.anyResult();
}

/** Stores the results, and adds their arguments to `handled`, if that is given. */
function scanPieces(
  site: CallSite,
  model: Scan,
  literal: StringLiteral,
  variadic: readonly Argument[],
  input: Linear | undefined,
  handled: Set<Argument> | undefined,
): SizedPiece[] {
  let [consumed, isTrusted] = [0n, true];
  return parseScanf(literal.units, site.state.analysis.target, { ...model, isWide: site.unit > 1 }).map((piece) => {
    const before = consumed;
    consumed += leastInput(piece, literal);
    isTrusted &&= piece.kind !== 'invalid';
    const argument =
      piece.kind === 'directive' && piece.argument !== undefined && isTrusted ? variadic[piece.argument] : undefined;
    const plain = plainPiece(site, piece, ZERO);
    if (argument === undefined || piece.kind !== 'directive') return plain;
    const isText = 'sc['.includes(piece.conversion) && !piece.flags.includes('m');
    const stored = isText
      ? scanText(site, piece, variadic, argument, input && plus(input, -before), handled !== undefined)
      : overstored(site, piece, argument);
    if (isText || (!stored && handled && scanNumber(site, piece, argument))) handled?.add(argument);
    const fact = {
      expression: argument.expression,
      values: { kind: 'unknown' },
      expected: { kind: 'unknown' },
      reasons: [],
      isNull: site.isNull(argument),
    } as const;
    return {
      size: ZERO,
      fact: { ...plain.fact, bytes: stored?.fit.need ?? plain.fact.bytes, argument: fact, store: stored },
    };
  });
}

/** The characters that a piece must have matched for the next to be reached. */
function leastInput(piece: Piece, { units }: StringLiteral): bigint {
  if (piece.kind === 'text') return BigInt(units.slice(piece.start, piece.end).filter((unit) => unit > 32).length);
  return piece.kind === 'directive' && piece.conversion !== 'n' ? 1n : 0n;
}

const widthOf = ({ width }: Directive): bigint | undefined =>
  width && 'constant' in width ? width.constant : undefined;

function scanText(
  site: CallSite,
  directive: Directive,
  variadic: readonly Argument[],
  argument: Argument,
  input: Linear | undefined,
  stores: boolean,
): Access {
  const { state } = site;
  const unit = directive.length !== 'l' ? 1 : site.unit > 1 ? site.unit : state.analysis.target.wcharSize;
  const isString = directive.conversion !== 'c';
  const width = widthOf(directive) ?? (isString ? undefined : 1n);
  const available = input ? rangeOfText(state, input) : outsideLength(state.analysis, site.call, 'the input');
  const anyPart = fresh(upTo(0n, greatest(0n, available.max), available.high), { isLength: true });
  if (input) state.knowledge.relate(anyPart, plus(input, greatest(0n, -available.min)));
  const taken = width === undefined ? anyPart : shorterOf(state, anyPart, constant(width), boundReason(site));
  const converted = site.unit > 1 && unit === 1 ? asMultibyte(site, taken) : taken;
  const nul = isString ? 1n : 0n;
  const sizeArgument = variadic[directive.sizeArgument ?? -1];
  const sizeIndex = sizeArgument && site.given.indexOf(sizeArgument);
  const bound = sizeIndex === undefined ? undefined : site.count(sizeIndex);
  const length = bound ? shorterOf(state, converted, plus(bound, -nul), boundReason(site)) : converted;
  // `scanf_s` may empty the buffer or fill it, so the size that it is given must be true.
  const access = site.access(argument, { bytes: scale(bound ?? plus(length, nul), BigInt(unit)) }, sizeIndex);
  // A conversion that fails stores nothing, so no overflow is certain.
  const fit = access.fit.verdict === 'exceeds' ? { ...access.fit, verdict: 'may-exceed' as const } : access.fit;
  const place = onlyPlace(argument.value);
  if (stores && place && isString && !isExcess(fit)) {
    const isBlank =
      state.contentsOf(place.object).isBlank &&
      state.contentsOf(place.object).runs.every((run) => run.member !== place.window?.member);
    const old = isBlank
      ? 0n
      : state.knowledge.rangeOf(readText({ state, unit, at: argument.expression }, argument.value).length).max;
    const { max, high } = state.knowledge.rangeOf(length);
    const bytes = scale(fresh(upTo(0n, greatest(old, max), high), { isLength: true }), BigInt(unit));
    overwrite(state, [place], {
      size: undefined,
      result: (from) => ({ runs: stringRuns(from, bytes, unit, { cause: site.cause }) }),
    });
  } else if (stores)
    leaveUnknown(
      site,
      placesOf(argument.value),
      isString || converted !== taken ? undefined : scale(constant(width ?? 1n), BigInt(unit)),
    );
  return { ...access, fit };
}

/** A wide `scanf` counts its width in wide characters. Level 1 takes each to become one byte. */
function asMultibyte({ state }: CallSite, characters: Linear): Linear {
  const { target, options, offsets } = state.analysis;
  const widest = BigInt(LIBRARIES[target.library].longestMultibyte);
  const { max, high } = state.knowledge.rangeOf(characters);
  const expected = options.level === 2 ? mapEvidence(high, (value) => value * widest) : high;
  return fresh(upTo(0n, least(max * widest, offsets.max), expected), { isLength: true });
}

/** The store of a number, if it is too large for its target. A pointer whose type shows that is a finding already. */
function overstored(site: CallSite, directive: Directive, argument: Argument): Access | undefined {
  const size = storedSize(directive, site.state.analysis.target);
  const { type } = argument.expression;
  if (size === undefined || type.kind !== 'pointer' || (type.to.kind !== 'void' && sizeOf(type.to) !== size))
    return undefined;
  const access = site.access(withinMember(argument), { bytes: constant(size) });
  return isExcess(access.fit) ? { ...access, fit: { ...access.fit, verdict: 'may-exceed' } } : undefined;
}

function storedSize(directive: Directive, target: Target): number | undefined {
  const kind = classOf(directive);
  if (kind === 'integer' || kind === 'count') return integerSize(directive.length, target);
  if (kind === 'pointer') return target.pointerSize;
  if (kind !== 'floating') return undefined;
  if (isLongDouble(directive)) return target.longDoubleSize;
  return directive.length === 'l' && target.doubleFormat === 'binary64' ? 8 : 4;
}

/** Through `(int *)&record.flag` a store must stay within that member. */
function withinMember(argument: Argument): Argument {
  const { value } = argument;
  const written = withoutConversions(argument.expression);
  const expression = written.kind === 'address' && written.operand.kind === 'member' ? written.operand : undefined;
  if (value.kind !== 'pointer' || expression?.type.kind !== 'integer' || expression.member.owner.keyword === 'union')
    return argument;
  const window = { size: expression.type.size, member: expression.member, expression };
  const places = value.places.map((place) => ({ ...place, window: { ...window, start: place.offset } }));
  return { ...argument, value: { ...value, places } };
}

/** `%2d` gives at most 99. */
function scanNumber(site: CallSite, directive: Directive, { expression, value }: Argument): boolean {
  const type = expression.type.kind === 'pointer' ? expression.type.to : undefined;
  if (type?.kind !== 'integer' || value.kind !== 'pointer' || !'diuxXon'.includes(directive.conversion)) return false;
  const { min, max } = integerLimits(type);
  const width = widthOf(directive);
  const base = { d: 10n, u: 10n, x: 16n, X: 16n, o: 8n }[directive.conversion];
  const own = rangeOfType(site.state.analysis, type, expression);
  const largest = width !== undefined && width < 20n && base !== undefined ? base ** width - 1n : undefined;
  const reason = because('library', site.call, () => `'${directive.text}' reads at most ${width} digits`);
  const isLimited = largest !== undefined && largest < max;
  const range = isLimited ? settled(min, max, evidence(0n, reason), evidence(largest, reason)) : own;
  store(site.state, { places: value.places, type, member: undefined, at: expression }, integer(fresh(range)));
  return true;
}
