// What a function's declaration promises of its arguments: `access`, `char a[N]`, `restrict` and `format`.

import { sizeOf } from '../../c/layout.js';
import { isPointerToConst } from '../../c/pointer-types.js';
import type { Attributes, CType, FunctionType, Parameter } from '../../c/types.js';
import { withoutConversions } from '../../c/walk.js';
import { constant, type Linear, ONE, scale } from '../../ranges/linear.js';
import { because, type Reason } from '../../ranges/reason.js';
import type { Fit } from '../facts.js';
import { noteHazard } from '../judge/hazards.js';
import { statesLength } from '../plan/promises.js';
import { type Argument, isSamePlace, onlyPlace } from '../state/values.js';
import { acrossRows } from './copy.js';
import { print } from './print.js';
import { scan } from './scan.js';
import type { CallSite } from './site.js';

export function checkDeclared(site: CallSite, type: FunctionType, attributes: Attributes): void {
  for (const { mode, pointer, size } of attributes.access ?? []) {
    if (mode === 'none' || (size ?? pointer) >= site.given.length) continue;
    const count = size === undefined ? ONE : site.count(size);
    const extent = { count, countIndex: size, isRead: mode === 'read_only', isLeast: size === undefined };
    checkExtent(site, pointer, type.parameters[pointer]?.type, extent);
  }
  type.parameters.forEach((parameter, index) => {
    const isDescribed = attributes.access?.some(({ pointer, size }) => pointer === index && size !== undefined);
    const extent = statesLength(parameter) && !isDescribed ? arrayExtent(site, type, parameter) : undefined;
    // Old code writes `char title[80]` for any string, and passes literals.
    const isLiteral = site.given[index] && site.places(index).some(({ object }) => object.kind === 'literal');
    if (extent && (parameter.declaredArray?.isStatic || !isLiteral)) checkExtent(site, index, parameter.type, extent);
  });
  checkRestrict(site, type);
  checkFormat(site, attributes);
  if (site.write || site.format || site.reads.length > 0) site.observe();
}

interface Extent {
  /** In elements. */
  readonly count: Linear;
  readonly countIndex?: number | undefined;
  readonly isRead: boolean;
  /** The function may use more. */
  readonly isLeast: boolean;
  readonly reason?: Reason;
}

function arrayExtent(site: CallSite, { parameters }: FunctionType, parameter: Parameter): Extent | undefined {
  const { length, lengthExpression } = parameter.declaredArray?.type ?? {};
  const named = lengthExpression && withoutConversions(lengthExpression);
  const countIndex = named?.kind === 'variable' ? parameters.findIndex(({ name }) => name === named.variable.name) : -1;
  const reason = because(
    'library',
    lengthExpression ?? site.call,
    () => `'${site.name}' declares an array of that length`,
  );
  const traits = { isRead: isPointerToConst(parameter.type), isLeast: false, reason };
  if (length) return { ...traits, count: constant(length) };
  return site.given[countIndex] && { ...traits, count: site.count(countIndex), countIndex };
}

function checkExtent(site: CallSite, index: number, type: CType | undefined, extent: Extent): void {
  const argument = site.given[index];
  const element = type?.kind !== 'pointer' ? undefined : type.to.kind === 'void' ? 1 : sizeOf(type.to);
  if (argument === undefined || element === undefined || site.isNull(argument)) return;
  const { count, countIndex, isRead, reason } = extent;
  const need = { bytes: scale(count, BigInt(element)), reasons: [reason] };
  const access = site.access(acrossRows(argument), need, countIndex, isRead);
  const fit = asPromised(site, access.fit, extent);
  if (isRead) site.reads.push({ ...access, fit });
  else if (site.write === undefined || isWorse(fit, site.write.fit)) site.write = { ...access, fit };
}

function asPromised({ name }: CallSite, fit: Fit, { isLeast, reason }: Extent): Fit {
  // The function may use less than it is promised.
  if (fit.verdict === 'exceeds') return { ...fit, verdict: 'may-exceed' };
  if (fit.verdict !== 'fits') return fit;
  if (isLeast) return { ...fit, verdict: 'unknown' };
  return reason
    ? { ...fit, assumptions: [...fit.assumptions, `'${name}' keeps within the array that it declares`] }
    : fit;
}

const isWorse = (a: Fit, b: Fit): boolean =>
  a.shortfall > b.shortfall || (a.verdict === 'unknown' && b.verdict === 'fits');

/** Two pointers that are only read through may be the same. */
function checkRestrict(site: CallSite, { parameters }: FunctionType): void {
  if (!parameters.some(({ type }) => type.isRestrict)) return;
  const reported = new Set<Argument>();
  parameters.forEach(({ type }, index) => {
    const argument = site.given[index];
    const place = type.isRestrict && argument && !reported.has(argument) ? onlyPlace(argument.value) : undefined;
    if (place === undefined || argument === undefined || place.object.isReadOnly) return;
    const aliases = site.given.filter((other, otherIndex) => {
      const otherPlace = other === argument || otherIndex >= parameters.length ? undefined : onlyPlace(other.value);
      return (
        otherPlace &&
        isSamePlace(place, otherPlace) &&
        !isMemberAndRecord(argument, other) &&
        !(isPointerToConst(type) && isPointerToConst(parameters[otherIndex]?.type))
      );
    });
    if (aliases.length === 0) return;
    for (const alias of aliases) reported.add(alias);
    const marked = [argument, ...aliases].map((each) => each.expression);
    noteHazard(site.state, argument.expression, {
      kind: 'overlap',
      call: site.call,
      arguments: marked,
      bytes: undefined,
    });
  });
}

/** A struct and its first member share an address, as in `pthread_create(&job->thread, 0, run, job)`. */
function isMemberAndRecord(...given: Argument[]): boolean {
  const [a, b] = given.map(({ expression }) => {
    const pointer = withoutConversions(expression);
    const { type } = pointer;
    return {
      record: type.kind === 'pointer' && type.to.kind === 'record' ? type.to.record : undefined,
      isMember: pointer.kind === 'address' && !pointer.isDecay && pointer.operand.kind === 'member',
      isUntyped: type.kind === 'pointer' && type.to.kind === 'void',
    };
  });
  return a?.record !== b?.record || (a?.isMember && b?.isUntyped) === true || (b?.isMember && a?.isUntyped) === true;
}

function checkFormat(site: CallSite, { format }: Attributes): void {
  if (format === undefined || format.format >= site.given.length) return;
  const { firstArgument } = format;
  if (format.family.includes('printf'))
    print(site, { kind: 'print', into: 'stream', format: format.format, firstArgument });
  else if (format.family.includes('scanf')) scan(site, { kind: 'scan', format: format.format, firstArgument });
}
