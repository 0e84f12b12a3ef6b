// What a function's declaration promises of its arguments: `access`, `char a[static N]`, `restrict` and `format`.

import { sizeOf } from '../../c/layout.js';
import type { Attributes, CType, FunctionType } from '../../c/types.js';
import { withoutConversions } from '../../c/walk.js';
import { constant, type Linear, ONE, scale } from '../../ranges/linear.js';
import { noteHazard } from '../judge/hazards.js';
import type { Argument } from '../judge/overrun.js';
import { isPointerToConst } from '../../c/pointer-types.js';
import { isSamePlace, onlyPlace } from '../state/values.js';
import { acrossRows } from './copy.js';
import { print } from './print.js';
import { scan } from './scan.js';
import type { CallSite } from './site.js';

export function checkDeclared(site: CallSite, type: FunctionType, attributes: Attributes): void {
  for (const { mode, pointer, size } of attributes.access ?? []) {
    if (mode === 'none' || (size ?? pointer) >= site.given.length) continue;
    checkExtent(
      site,
      pointer,
      size === undefined ? ONE : site.count(size),
      size,
      type.parameters[pointer]?.type,
      mode === 'read_only',
    );
  }
  type.parameters.forEach(({ declaredArray, type: pointer }, index) => {
    const length = declaredArray?.isStatic ? declaredArray.type.length : undefined;
    if (length) checkExtent(site, index, constant(length), undefined, pointer, isPointerToConst(pointer));
  });
  checkRestrict(site, type);
  checkFormat(site, attributes);
  if (site.write || site.format || site.reads.length > 0) site.observe();
}

function checkExtent(
  site: CallSite,
  index: number,
  count: Linear,
  countIndex: number | undefined,
  type: CType | undefined,
  isRead: boolean,
): void {
  const argument = site.given[index];
  const element = type?.kind !== 'pointer' ? undefined : type.to.kind === 'void' ? 1 : sizeOf(type.to);
  if (argument === undefined || element === undefined || site.isNull(argument)) return;
  const access = site.access(acrossRows(argument), { bytes: scale(count, BigInt(element)) }, countIndex, isRead);
  // The function may use less than it is promised.
  const fit = access.fit.verdict === 'exceeds' ? { ...access.fit, verdict: 'may-exceed' as const } : access.fit;
  if (isRead) site.reads.push({ ...access, fit });
  else if (site.write === undefined || fit.shortfall > site.write.fit.shortfall) site.write = { ...access, fit };
}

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
