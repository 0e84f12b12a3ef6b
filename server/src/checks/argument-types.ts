// The type that a directive takes, by class and width. Signedness never matters, and an unknown type always passes.
import { basicTypes } from '../c/basic-types.js';
import { constantValue } from '../c/constant.js';
import type { Target } from '../c/target.js';
import type { Expression } from '../c/tree.js';
import type { CType } from '../c/types.js';
import { classOf, floatFormatOf, integerSize, isLongDouble } from '../format/conversion.js';
import type { Directive } from '../format/piece.js';
import { asWritten } from './expressions.js';

export interface WantedType {
  readonly name: string;
  accepts(argument: Expression): boolean;
}

/** By length modifier: the signed type, and the unsigned one. */
const INTEGER_NAMES: Readonly<Record<string, readonly [string, string]>> = {
  '': ['int', 'unsigned int'],
  hh: ['signed char', 'unsigned char'],
  h: ['short', 'unsigned short'],
  l: ['long', 'unsigned long'],
  j: ['intmax_t', 'uintmax_t'],
  z: ['ssize_t', 'size_t'],
  Z: ['ssize_t', 'size_t'],
  I: ['ptrdiff_t', 'size_t'],
  t: ['ptrdiff_t', 'size_t'],
};

/** What a `*` width or precision takes. */
export function wantedForStar(target: Target): WantedType {
  return promotedInteger('int', target.intSize);
}

export function wantedByPrintf(directive: Directive, target: Target): WantedType {
  const size = integerSize(directive.length, target);
  switch (classOf(directive)) {
    case 'integer':
      return size <= target.intSize
        ? promotedInteger(isUnsigned(directive) ? 'unsigned int' : 'int', target.intSize)
        : promotedInteger(integerName(directive, target), size);
    case 'character':
      return wantedForStar(target);
    case 'floating':
      return {
        name: isLongDouble(directive) ? 'long double' : 'double',
        accepts: ({ type }) =>
          type.kind === 'unknown' || (type.kind === 'floating' && type.format === floatFormatOf(directive, target)),
      };
    case 'pointer':
      return { name: 'void *', accepts: (argument) => isPointer(argument, target) };
    default:
      return wantedByScanf(directive, target);
  }
}

export function wantedByScanf(directive: Directive, target: Target): WantedType {
  const types = basicTypes(target);
  switch (classOf(directive)) {
    case 'integer':
    case 'count':
      return pointerTo(
        integerName(directive, target),
        (to) => holdsInteger(to, integerSize(directive.length, target)),
        target,
      );
    case 'floating': {
      const wanted = isLongDouble(directive) ? types.longDouble : directive.length === 'l' ? types.double : types.float;
      return pointerTo(wanted.name, (to) => to.kind === 'floating' && to.format === wanted.format, target);
    }
    case 'pointer':
      return pointerTo('void *', (to) => to.kind === 'pointer', target);
    default: {
      const [name, size] = directive.length === 'l' ? ['wchar_t', target.wcharSize] : ['char', 1];
      if (directive.flags.includes('m')) return pointerTo(`${name} *`, (to) => to.kind === 'pointer', target);
      return pointerTo(name, (to) => holdsInteger(to, size), target);
    }
  }
}

const WINDOWS_LONGS = /^(DWORD|U?LONG|HRESULT|LSTATUS|NTSTATUS|COLORREF|LCID)$/;

/** These are `long` on Windows, and keep their 32 bits when its code is read for a target where `long` has 64. */
export function isForeignLong(argument: Expression, directive: Directive, target: Target): boolean {
  const { type } = asWritten(argument);
  const number = type.kind === 'pointer' ? type.to : type;
  const isLong = classOf(directive) === 'integer' && directive.length === 'l';
  return target.library !== 'ucrt' && isLong && WINDOWS_LONGS.test(number.alias ?? '');
}

function promotedInteger(name: string, size: number): WantedType {
  const hasSize = (type: CType) => type.kind === 'unknown' || (type.kind === 'integer' && type.size === size);
  return {
    name,
    accepts: (argument) => {
      // Compilers differ on the type of a bit-field that is declared wider than `int`.
      const written = asWritten(argument);
      return (
        hasSize(argument.type) ||
        (written.kind === 'member' && !!written.member.bitField && hasSize(written.member.type))
      );
    },
  };
}

function pointerTo(name: string, acceptsTarget: (to: CType) => boolean, target: Target): WantedType {
  return {
    name: name.endsWith('*') ? `${name}*` : `${name} *`,
    accepts: (argument) => {
      const { type } = argument;
      if (type.kind !== 'pointer') return isPointer(argument, target);
      const isOpaque = (to: CType) => to.kind === 'void' || to.kind === 'unknown';
      return typesAtStartOf(type.to).some((to) => isOpaque(to) || acceptsTarget(to));
    },
  };
}

/** A pointer to an array or a record also points to its first element or member. */
function typesAtStartOf(type: CType): CType[] {
  if (type.kind === 'array') return typesAtStartOf(type.element);
  if (type.kind !== 'record') return [type];
  return (type.record.members ?? [])
    .filter(({ offset }) => offset === 0)
    .flatMap((member) => typesAtStartOf(member.type));
}

function holdsInteger(type: CType, size: number): boolean {
  return type.kind === 'integer' && type.size === size;
}

/** `NULL` may be defined as an integer zero of a pointer's width. */
function isPointer(argument: Expression, target: Target): boolean {
  const { type } = argument;
  if (type.kind === 'integer') return type.size === target.pointerSize && constantValue(argument) === 0n;
  return type.kind === 'pointer' || type.kind === 'unknown';
}

const isUnsigned = ({ conversion }: Directive) => !'din'.includes(conversion);

function integerName(directive: Directive, target: Target): string {
  const { length } = directive;
  const bits = integerSize(length, target) * 8;
  const [signed, unsigned] =
    INTEGER_NAMES[length] ??
    (/\d/.test(length) ? [`int${bits}_t`, `uint${bits}_t`] : ['long long', 'unsigned long long']);
  return isUnsigned(directive) ? unsigned : signed;
}
