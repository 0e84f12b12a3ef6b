import type { FloatFormat, Target } from './target.js';
import type { CType, FloatingType, IntegerRank, IntegerType, PointerType, UnknownType, VoidType } from './types.js';

export type BasicTypes = Readonly<ReturnType<typeof createBasicTypes>>;

export interface IntegerLimits {
  readonly min: bigint;
  readonly max: bigint;
}

export const voidType: VoidType = { kind: 'void' };
export const unknownType: UnknownType = { kind: 'unknown', size: undefined };

/** A target never changes, so nothing invalidates this. */
const typesByTarget = new WeakMap<Target, BasicTypes>();

/** Keyed by width, negated for a signed type. Nothing invalidates it. */
const limitsByWidth = new Map<number, IntegerLimits>();

export function basicTypes(target: Target): BasicTypes {
  let types = typesByTarget.get(target);
  if (!types) {
    types = createBasicTypes(target);
    typesByTarget.set(target, types);
  }
  return types;
}

export function integerLimits({ bits, signed }: Pick<IntegerType, 'bits' | 'signed'>): IntegerLimits {
  const key = signed ? -bits : bits;
  let limits = limitsByWidth.get(key);
  if (!limits) {
    const count = 1n << BigInt(bits);
    limits = signed ? { min: -count / 2n, max: count / 2n - 1n } : { min: 0n, max: count - 1n };
    limitsByWidth.set(key, limits);
  }
  return limits;
}

export function fitsIn(value: bigint, type: IntegerType): boolean {
  const { min, max } = integerLimits(type);
  return value >= min && value <= max;
}

/** The value after conversion to the type, which wraps around, or tests for zero in the case of `_Bool`. */
export function wrapInteger(value: bigint, type: IntegerType): bigint {
  if (type.rank === 'bool') return value === 0n ? 0n : 1n;
  return type.signed ? BigInt.asIntN(type.bits, value) : BigInt.asUintN(type.bits, value);
}

/** The standard integer type that holds `size` bytes. */
export function integerOfSize(size: number, signed: boolean, target: Target): IntegerType {
  return integerOfRank(rankOfSize(size, target), signed, target);
}

export function integerOfRank(rank: Exclude<IntegerRank, 'bit-precise'>, signed: boolean, target: Target): IntegerType {
  const types = basicTypes(target);
  switch (rank) {
    case 'bool':
      return types.bool;
    case 'char':
      return signed ? types.signedChar : types.unsignedChar;
    case 'short':
      return signed ? types.short : types.unsignedShort;
    case 'int':
      return signed ? types.int : types.unsignedInt;
    case 'long':
      return signed ? types.long : types.unsignedLong;
    case 'long long':
      return signed ? types.longLong : types.unsignedLongLong;
    case 'int128':
      return signed ? types.int128 : types.unsignedInt128;
  }
}

export function bitPreciseInteger(bits: number, signed: boolean): IntegerType {
  const size = [1, 2, 4].find((bytes) => bits <= bytes * 8) ?? Math.ceil(bits / 64) * 8;
  const name = `${signed ? '' : 'unsigned '}_BitInt(${bits})`;
  return { kind: 'integer', name, rank: 'bit-precise', size, bits, signed };
}

export function pointerTo(to: CType, target: Target): PointerType {
  return { kind: 'pointer', to, size: target.pointerSize };
}

function rankOfSize(size: number, target: Target): Exclude<IntegerRank, 'bit-precise' | 'bool'> {
  if (size <= 1) return 'char';
  if (size === target.intSize) return 'int';
  if (size <= 2) return 'short';
  if (size <= target.longSize) return 'long';
  return size <= 8 ? 'long long' : 'int128';
}

function createBasicTypes(target: Target) {
  const sized = (size: number, signed: boolean, alias: string): IntegerType => ({
    ...standardInteger(rankOfSize(size, target), size, signed),
    alias,
  });
  const char = { ...standardInteger('char', 1, target.charIsSigned), name: 'char' };
  return {
    void: voidType,
    bool: { ...standardInteger('bool', 1, false), name: '_Bool', bits: 1 },
    char,
    signedChar: { ...standardInteger('char', 1, true), name: 'signed char' },
    unsignedChar: standardInteger('char', 1, false),
    short: standardInteger('short', 2, true),
    unsignedShort: standardInteger('short', 2, false),
    int: standardInteger('int', target.intSize, true),
    unsignedInt: standardInteger('int', target.intSize, false),
    long: standardInteger('long', target.longSize, true),
    unsignedLong: standardInteger('long', target.longSize, false),
    longLong: standardInteger('long long', 8, true),
    unsignedLongLong: standardInteger('long long', 8, false),
    int128: standardInteger('int128', 16, true),
    unsignedInt128: standardInteger('int128', 16, false),
    size: sized(target.pointerSize, false, 'size_t'),
    ptrdiff: sized(target.pointerSize, true, 'ptrdiff_t'),
    intmax: sized(8, true, 'intmax_t'),
    uintmax: sized(8, false, 'uintmax_t'),
    wchar: sized(target.wcharSize, target.wcharIsSigned, 'wchar_t'),
    char16: sized(2, false, 'char16_t'),
    char32: sized(4, false, 'char32_t'),
    float: floating('float', 'binary32', 4),
    double: floating('double', target.doubleFormat, target.doubleFormat === 'binary32' ? 4 : 8),
    longDouble: floating('long double', target.longDoubleFormat, target.longDoubleSize),
    float128: { ...floating('_Float128', 'binary128', 16), alignment: 16 },
    voidPointer: pointerTo(voidType, target),
    charPointer: pointerTo(char, target),
  };
}

function standardInteger(rank: IntegerRank, size: number, signed: boolean): IntegerType {
  const name = rank === 'int128' ? '__int128' : rank;
  return { kind: 'integer', name: signed ? name : `unsigned ${name}`, rank, size, bits: size * 8, signed };
}

function floating(name: string, format: FloatFormat, size: number): FloatingType {
  return { kind: 'floating', name, format, size };
}
