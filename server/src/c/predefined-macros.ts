import { basicTypes, integerLimits, integerOfSize } from './basic-types.js';
import type { CLibrary, FloatFormat, Target } from './target.js';
import type { IntegerType } from './types.js';

type Definition = readonly [name: string, value: string | number];

/** The `#define` lines that a GNU C compiler for the target would supply, for use where there is none to ask. */
export function predefinedMacros(target: Target): string {
  const definitions = [...LANGUAGE, ...platform(target), ...sizes(target), ...integers(target), ...floats(target)];
  return definitions.map(([name, value]) => `#define ${name} ${value}\n`).join('');
}

const LANGUAGE: readonly Definition[] = [
  ['__STDC__', 1],
  ['__STDC_VERSION__', '201710L'],
  ['__STDC_HOSTED__', 1],
  ['__GNUC__', 12],
  ['__GNUC_MINOR__', 2],
  ['__GNUC_PATCHLEVEL__', 0],
  ['__GNUC_STDC_INLINE__', 1],
  ['__VERSION__', '"12.2.0"'],
  ['__USER_LABEL_PREFIX__', ''],
  ['__CHAR_BIT__', 8],
  ['__FLT_RADIX__', 2],
  ['__FLT_EVAL_METHOD__', 0],
  ['__ORDER_LITTLE_ENDIAN__', 1234],
  ['__ORDER_BIG_ENDIAN__', 4321],
  ['__ORDER_PDP_ENDIAN__', 3412],
  ['__BYTE_ORDER__', '__ORDER_LITTLE_ENDIAN__'],
  ...['RELAXED', 'CONSUME', 'ACQUIRE', 'RELEASE', 'ACQ_REL', 'SEQ_CST'].map(
    (order, value): Definition => [`__ATOMIC_${order}`, value],
  ),
];

const LINUX = ['__linux__', '__linux', '__unix__', '__unix', '__ELF__'];

const SYSTEM_FLAGS: Record<CLibrary, readonly string[]> = {
  glibc: [...LINUX, '__gnu_linux__'],
  musl: LINUX,
  macos: ['__APPLE__', '__MACH__'],
  ucrt: ['_WIN32'],
  newlib: ['__ELF__'],
  'avr-libc': ['__ELF__'],
  unknown: ['__unix__', '__ELF__'],
};

const ARCHITECTURE_FLAGS: readonly (readonly [RegExp, readonly string[]])[] = [
  [/^(x86[_-]64|amd64|x64|musl)/, ['__x86_64__', '__x86_64', '__amd64__']],
  [/^(i[3-6]86|x86)/, ['__i386__', '__i386']],
  [/^(aarch64|arm64)/, ['__aarch64__', '__AARCH64EL__']],
  [/^(arm|thumb)/, ['__arm__', '__ARMEL__', '__ARM_EABI__']],
  [/^riscv/, ['__riscv']],
  [/^xtensa/, ['__XTENSA__', '__xtensa__']],
  [/^msp430/, ['__MSP430__']],
  [/^avr/, ['__AVR__', '__AVR']],
];

function platform(target: Target): Definition[] {
  const flags = [
    ...SYSTEM_FLAGS[target.library],
    ...(ARCHITECTURE_FLAGS.find(([pattern]) => pattern.test(target.name))?.[1] ?? []),
  ];
  if (target.library === 'ucrt' && target.pointerSize === 8) flags.push('_WIN64');
  if (target.longSize === 8) flags.push('__LP64__', '_LP64');
  if (target.intSize === 4 && target.pointerSize === 4) flags.push('__ILP32__');
  if (!target.charIsSigned) flags.push('__CHAR_UNSIGNED__');
  const definitions = flags.map((flag): Definition => [flag, 1]);
  if (flags.includes('__arm__')) definitions.push(['__ARM_SIZEOF_MINIMAL_ENUM', target.shortEnums ? 1 : 4]);
  if (flags.includes('__riscv')) definitions.push(['__riscv_xlen', target.pointerSize * 8]);
  return definitions;
}

function sizes(target: Target): Definition[] {
  const types = basicTypes(target);
  const sizeByName = {
    SHORT: 2,
    INT: target.intSize,
    LONG: target.longSize,
    LONG_LONG: 8,
    POINTER: target.pointerSize,
    SIZE_T: target.pointerSize,
    PTRDIFF_T: target.pointerSize,
    WCHAR_T: target.wcharSize,
    WINT_T: target.wcharSize,
    FLOAT: 4,
    DOUBLE: types.double.size,
    LONG_DOUBLE: target.longDoubleSize,
    ...(target.pointerSize === 8 && { INT128: 16 }),
  };
  return [
    ...Object.entries(sizeByName).map(([name, size]): Definition => [`__SIZEOF_${name}__`, size]),
    ['__BIGGEST_ALIGNMENT__', target.biggestAlignment],
  ];
}

function integers(target: Target): Definition[] {
  const types = basicTypes(target);
  const standard = { SCHAR: types.signedChar, SHRT: types.short, INT: types.int, LONG: types.long };
  const limits = (name: string, type: IntegerType): Definition[] => [
    [`__${name}_MAX__`, `${integerLimits(type).max}${suffixOf(type, target)}`],
    [`__${name}_WIDTH__`, type.bits],
  ];
  const minimum = (name: string, type: IntegerType): Definition => [
    `__${name}_MIN__`,
    type.signed ? `(-__${name}_MAX__ - 1)` : 0,
  ];
  const named = namedIntegers(target);
  return [
    ...Object.entries({ ...standard, LONG_LONG: types.longLong }).flatMap(([name, type]) => limits(name, type)),
    ...[...named].flatMap(([name, type]): Definition[] => [[`__${name}_TYPE__`, type.name], ...limits(name, type)]),
    ...[...named].filter(([name]) => /^(WCHAR|WINT|SIG_ATOMIC)$/.test(name)).map(([name, type]) => minimum(name, type)),
    ...[...named]
      .filter(([name]) => /^U?INT(\d+|MAX)$/.test(name))
      .map(([name, type]): Definition => {
        const suffix = suffixOf(type, target);
        return [`__${name}_C(c)`, suffix ? `c ## ${suffix}` : 'c'];
      }),
  ];
}

function namedIntegers(target: Target): Map<string, IntegerType> {
  const types = basicTypes(target);
  const named = new Map([
    ['SIZE', types.size],
    ['PTRDIFF', types.ptrdiff],
    ['WCHAR', types.wchar],
    ['WINT', integerOfSize(target.wcharSize, false, target)],
    ['SIG_ATOMIC', types.int],
    ['CHAR16', types.char16],
    ['CHAR32', types.char32],
  ]);
  const addPair = (name: string, size: number) => {
    named.set(`INT${name}`, integerOfSize(size, true, target));
    named.set(`UINT${name}`, integerOfSize(size, false, target));
  };
  for (const size of [1, 2, 4, 8]) {
    addPair(`${size * 8}`, size);
    addPair(`_LEAST${size * 8}`, size);
    addPair(`_FAST${size * 8}`, fastSize(size, target));
  }
  addPair('MAX', 8);
  addPair('PTR', target.pointerSize);
  return named;
}

function fastSize(size: number, target: Target): number {
  if (target.library === 'newlib') return Math.max(size, target.intSize);
  if (size === 1 || target.library === 'macos') return size;
  return Math.max(size, target.library === 'glibc' ? target.longSize : target.intSize);
}

function suffixOf(type: IntegerType, target: Target): string {
  if (type.size < target.intSize) return '';
  const length = type.rank === 'long long' ? 'LL' : type.rank === 'long' ? 'L' : '';
  return type.signed ? length : `U${length}`;
}

const FLOAT_FORMATS: Record<FloatFormat, { readonly precision: number; readonly maxExponent: number }> = {
  binary32: { precision: 24, maxExponent: 128 },
  binary64: { precision: 53, maxExponent: 1024 },
  x87: { precision: 64, maxExponent: 16384 },
  binary128: { precision: 113, maxExponent: 16384 },
};

function floats(target: Target): Definition[] {
  return [
    ...floatLimits('FLT', 'binary32', 'F'),
    ...floatLimits('DBL', target.doubleFormat, ''),
    ...floatLimits('LDBL', target.longDoubleFormat, 'L'),
    ['__DECIMAL_DIG__', '__LDBL_DECIMAL_DIG__'],
  ];
}

function floatLimits(prefix: string, format: FloatFormat, suffix: string): Definition[] {
  const { precision, maxExponent } = FLOAT_FORMATS[format];
  const minExponent = 3 - maxExponent;
  const digitsPerBit = Math.log10(2);
  const limits = {
    MANT_DIG: precision,
    DIG: Math.floor((precision - 1) * digitsPerBit),
    DECIMAL_DIG: Math.ceil(1 + precision * digitsPerBit),
    MIN_EXP: `(${minExponent})`,
    MAX_EXP: maxExponent,
    MIN_10_EXP: `(${Math.ceil((minExponent - 1) * digitsPerBit)})`,
    MAX_10_EXP: Math.floor(maxExponent * digitsPerBit),
    MAX: `0x${((1n << BigInt(precision)) - 1n).toString(16)}p${maxExponent - precision}${suffix}`,
    MIN: `0x1p${minExponent - 1}${suffix}`,
    EPSILON: `0x1p${1 - precision}${suffix}`,
    DENORM_MIN: `0x1p${minExponent - precision}${suffix}`,
  };
  return Object.entries(limits).map(([name, value]) => [`__${prefix}_${name}__`, value]);
}
