// The macros that GCC would predefine for a target, for when no compiler for it can be asked.
import type { FloatFormat, Target } from '../c/target.js';

type Macros = Record<string, string | number | false>;

const MANTISSA_BITS: Readonly<Record<FloatFormat, number>> = { binary32: 24, binary64: 53, x87: 64, binary128: 113 };
const STANDARD_VERSIONS: readonly (readonly [RegExp, string | false])[] = [
  [/(89|90|ansi)$/, false],
  [/(99|9x)$/, '199901L'],
  [/(11|1x)$/, '201112L'],
  [/(23|2x)$/, '202311L'],
];

/** `#define` lines. `machine` holds the compile command's flags for the machine and dialect. */
export function macrosOfTarget(target: Target, machine: readonly string[]): string[] {
  const macros = { ...languageMacros(machine), ...sizeMacros(target), ...typeMacros(target), ...systemMacros(target) };
  return Object.entries(macros).flatMap(([name, value]) => (value === false ? [] : `#define ${name} ${value}`));
}

function languageMacros(machine: readonly string[]): Macros {
  const standard = machine.findLast((flag) => /^-(std=|ansi)/.test(flag)) ?? '';
  return {
    __STDC__: 1,
    __STDC_HOSTED__: machine.includes('-ffreestanding') ? 0 : 1,
    __STDC_VERSION__: STANDARD_VERSIONS.find(([pattern]) => pattern.test(standard))?.[1] ?? '201710L',
    __GNUC__: 12,
    __GNUC_MINOR__: 0,
    __GNUC_PATCHLEVEL__: 0,
    __GNUC_STDC_INLINE__: 1,
    __USER_LABEL_PREFIX__: '',
    __ORDER_LITTLE_ENDIAN__: 1234,
    __ORDER_BIG_ENDIAN__: 4321,
    __BYTE_ORDER__: '__ORDER_LITTLE_ENDIAN__',
  };
}

function sizeMacros(target: Target): Macros {
  return {
    __CHAR_BIT__: 8,
    __CHAR_UNSIGNED__: !target.charIsSigned && 1,
    __SIZEOF_SHORT__: 2,
    __SIZEOF_INT__: target.intSize,
    __SIZEOF_LONG__: target.longSize,
    __SIZEOF_LONG_LONG__: 8,
    __SIZEOF_POINTER__: target.pointerSize,
    __SIZEOF_SIZE_T__: target.pointerSize,
    __SIZEOF_PTRDIFF_T__: target.pointerSize,
    __SIZEOF_WCHAR_T__: target.wcharSize,
    __SIZEOF_FLOAT__: 4,
    __SIZEOF_DOUBLE__: target.doubleFormat === 'binary32' ? 4 : 8,
    __SIZEOF_LONG_DOUBLE__: target.longDoubleSize,
    __FLT_MANT_DIG__: 24,
    __DBL_MANT_DIG__: MANTISSA_BITS[target.doubleFormat],
    __LDBL_MANT_DIG__: MANTISSA_BITS[target.longDoubleFormat],
    __BIGGEST_ALIGNMENT__: target.biggestAlignment,
    __LP64__: target.longSize === 8 && 1,
    _LP64: target.longSize === 8 && 1,
  };
}

function typeMacros(target: Target): Macros {
  const types = [
    { name: 'int', size: target.intSize, suffix: '' },
    { name: 'long', size: target.longSize, suffix: 'L' },
    { name: 'long long', size: 8, suffix: 'LL' },
    { name: 'short', size: 2, suffix: '' },
  ] as const;
  const [int, long, longLong, short] = types;
  const ofSize = (size: number) => types.find((type) => type.size === size) ?? int;
  const maximum = ({ size, suffix }: (typeof types)[number]) => `${2n ** BigInt(8 * size - 1) - 1n}${suffix}`;
  const pair = (name: string, type: { name: string }): Macros => ({
    [`__${name}_TYPE__`]: type.name,
    [`__U${name}_TYPE__`]: `unsigned ${type.name}`,
  });
  const pointer = ofSize(target.pointerSize);
  const int32 = target.library === 'newlib' && long.size === 4 ? long : ofSize(4);
  const fast = target.library === 'glibc' ? pointer : int;
  return {
    __SCHAR_MAX__: 127,
    __SHRT_MAX__: 32767,
    __INT_MAX__: maximum(int),
    __LONG_MAX__: maximum(long),
    __LONG_LONG_MAX__: maximum(longLong),
    __PTRDIFF_MAX__: maximum(pointer),
    __SIZE_MAX__: '(__PTRDIFF_MAX__ * 2U + 1U)',
    __SIZE_TYPE__: `unsigned ${pointer.name}`,
    __PTRDIFF_TYPE__: pointer.name,
    __WCHAR_TYPE__: `${target.wcharIsSigned ? '' : 'unsigned '}${ofSize(target.wcharSize).name}`,
    __WINT_TYPE__: target.library === 'ucrt' ? 'unsigned short' : 'unsigned int',
    __INT8_TYPE__: 'signed char',
    __UINT8_TYPE__: 'unsigned char',
    __INT_FAST8_TYPE__: target.library === 'newlib' ? 'int' : 'signed char',
    __UINT_FAST8_TYPE__: target.library === 'newlib' ? 'unsigned int' : 'unsigned char',
    ...pair('INT16', int.size === 2 ? int : short),
    ...pair('INT32', int32),
    ...pair('INT64', target.library === 'macos' ? longLong : ofSize(8)),
    ...pair('INT_FAST16', target.library === 'macos' ? short : fast),
    ...pair('INT_FAST32', fast.size < 4 ? int32 : fast),
    ...pair('INTPTR', pointer),
    ...pair('INTMAX', ofSize(8)),
  };
}

function systemMacros(target: Target): Macros {
  const { name, library, pointerSize } = target;
  const is64 = pointerSize === 8;
  const isLinux = library === 'glibc' || library === 'musl';
  const isIntel = /^(x86|amd64|i[3-6]86)/.test(name);
  const isArm = /^(arm|thumb|aarch64)/.test(name);
  const flags = {
    __x86_64__: isIntel && is64,
    __i386__: isIntel && !is64,
    __aarch64__: isArm && is64,
    __arm__: isArm && !is64,
    __riscv: name.startsWith('riscv'),
    __AVR__: library === 'avr-libc',
    __linux__: isLinux,
    __linux: isLinux,
    __unix__: isLinux,
    __ELF__: isLinux || library === 'newlib',
    __APPLE__: library === 'macos',
    __MACH__: library === 'macos',
    _WIN32: library === 'ucrt',
    _WIN64: library === 'ucrt' && is64,
    __MINGW32__: name.includes('mingw'),
  };
  const macros: Macros = Object.fromEntries(Object.entries(flags).map(([macro, isSet]) => [macro, isSet && 1]));
  return library === 'ucrt' && !flags.__MINGW32__ ? { ...macros, ...MICROSOFT_MACROS } : macros;
}

/** Microsoft's keywords, spelled in the C that the parser reads. */
const MICROSOFT_MACROS: Macros = {
  __GNUC__: false,
  _MSC_VER: 1930,
  __int8: 'char',
  __int16: 'short',
  __int32: 'int',
  __int64: 'long long',
  __forceinline: 'inline',
  __cdecl: '',
  __stdcall: '',
  __fastcall: '',
  '__pragma(x)': '',
};
