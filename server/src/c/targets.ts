import type { CLibrary, FloatFormat, Target } from './target.js';

const X86_64: Target = {
  name: 'x86_64-linux',
  library: 'glibc',
  charIsSigned: true,
  intSize: 4,
  longSize: 8,
  pointerSize: 8,
  wcharSize: 4,
  wcharIsSigned: true,
  doubleFormat: 'binary64',
  longDoubleFormat: 'x87',
  longDoubleSize: 16,
  scalarAlignment: 16,
  biggestAlignment: 16,
  shortEnums: false,
  bitFields: 'system-v',
};

const ILP32 = { longSize: 4, pointerSize: 4 } as const;
const PLAIN_LONG_DOUBLE = { longDoubleFormat: 'binary64', longDoubleSize: 8 } as const;
const ARM_ABI = { charIsSigned: false, wcharIsSigned: false, bitFields: 'arm' } as const;
const WINDOWS = { library: 'ucrt', longSize: 4, wcharSize: 2, wcharIsSigned: false, bitFields: 'microsoft' } as const;
const ARM = { ...ILP32, ...PLAIN_LONG_DOUBLE, ...ARM_ABI, scalarAlignment: 8, biggestAlignment: 8 } as const;
const RISC_V = { charIsSigned: false, longDoubleFormat: 'binary128' } as const;

/** How each preset differs from x86-64 Linux. */
const PRESETS = {
  'x86_64-linux': {},
  'x86_64-linux-musl': { library: 'musl' },
  'aarch64-linux': { ...ARM_ABI, longDoubleFormat: 'binary128' },
  'riscv64-linux': RISC_V,
  'i386-linux': { ...ILP32, longDoubleSize: 12, scalarAlignment: 4 },
  'arm-linux': ARM,
  'x86_64-macos': { library: 'macos' },
  'aarch64-macos': { ...PLAIN_LONG_DOUBLE, library: 'macos' },
  'x86_64-windows': { ...WINDOWS, ...PLAIN_LONG_DOUBLE },
  'x86_64-mingw': WINDOWS,
  'i386-windows': { ...WINDOWS, ...PLAIN_LONG_DOUBLE, ...ILP32 },
  'i386-mingw': { ...WINDOWS, ...ILP32, longDoubleSize: 12 },
  'arm-none-eabi': { ...ARM, library: 'newlib', shortEnums: true },
  'riscv32-none-elf': { ...ILP32, ...RISC_V, library: 'newlib' },
  'xtensa-none-elf': {
    ...ILP32,
    ...PLAIN_LONG_DOUBLE,
    library: 'newlib',
    charIsSigned: false,
    wcharSize: 2,
    wcharIsSigned: false,
  },
  msp430: {
    ...PLAIN_LONG_DOUBLE,
    library: 'newlib',
    charIsSigned: false,
    intSize: 2,
    longSize: 4,
    pointerSize: 2,
    scalarAlignment: 2,
    biggestAlignment: 2,
  },
  avr: {
    library: 'avr-libc',
    intSize: 2,
    longSize: 4,
    pointerSize: 2,
    wcharSize: 2,
    doubleFormat: 'binary32',
    longDoubleFormat: 'binary32',
    longDoubleSize: 4,
    scalarAlignment: 1,
    biggestAlignment: 1,
    bitFields: 'packed',
  },
} as const satisfies Record<string, Partial<Target>>;

export type PresetName = keyof typeof PRESETS;

const DATA_MODELS = new Map<string, PresetName>([
  ['lp64', 'x86_64-linux'],
  ['ilp32', 'i386-linux'],
  ['llp64', 'x86_64-windows'],
  ['int16', 'avr'],
]);

/** Triples and short names, by the first pattern that matches. */
const TRIPLES: readonly (readonly [RegExp, PresetName | undefined])[] = [
  [/^avr\b/, 'avr'],
  [/^(i[3-6]86|x86)-.*(mingw|windows-gnu)/, 'i386-mingw'],
  [/^(i[3-6]86|x86|armv7\w*|thumbv7\w*)-.*(windows|win32|msvc)|^win32$/, 'i386-windows'],
  [/mingw|windows-gnu/, 'x86_64-mingw'],
  [/\b(windows|win32|win64|msvc)/, 'x86_64-windows'],
  [/^(x86[_-]64h?|amd64)-.*(apple|darwin|macos)/, 'x86_64-macos'],
  [/^(i[3-6]86|armv7|arm64_32|ppc)\w*-.*(apple|darwin|macos)/, undefined],
  [/\b(apple|darwin|macos)/, 'aarch64-macos'],
  [/^(aarch64|arm64)\b/, 'aarch64-linux'],
  [/^(arm|thumb)\w*-.*(linux|bsd)/, 'arm-linux'],
  [/^(arm|thumb)/, 'arm-none-eabi'],
  [/^(xtensa|esp32$|esp8266)/, 'xtensa-none-elf'],
  [/^msp430/, 'msp430'],
  [/^riscv64/, 'riscv64-linux'],
  [/^riscv32/, 'riscv32-none-elf'],
  [/^(x86[_-]64|amd64|x64|linux|glibc|musl)\b/, 'x86_64-linux'],
  [/^(i[3-6]86|x86)\b/, 'i386-linux'],
];

const TRIPLE_LIBRARIES: readonly (readonly [RegExp, CLibrary])[] = [
  [/musl/, 'musl'],
  [/android|bsd|uclibc/, 'unknown'],
  [/linux/, 'glibc'],
  [/^(?!avr).*-(none|elf)\b/, 'newlib'],
];

/** One object for each name, so that identity compares targets and keys caches. */
const namedTargets = new Map<string, Target>();

export const defaultTarget: Target = presetTarget('x86_64-linux');

/** The names to offer a user. `targetNamed` also takes common triples. */
export const targetNames: readonly string[] = [...Object.keys(PRESETS), ...DATA_MODELS.keys()];

export function presetTarget(name: PresetName): Target {
  return remembered({ ...X86_64, ...PRESETS[name], name });
}

/** The target for a preset's name, a data model such as `ilp32`, or a triple such as `aarch64-linux-musl`. */
export function targetNamed(written: string): Target | undefined {
  const name = written.toLowerCase();
  if (isPresetName(name)) return presetTarget(name);
  const presetName = DATA_MODELS.get(name) ?? TRIPLES.find(([pattern]) => pattern.test(name))?.[1];
  if (presetName === undefined) return undefined;
  const preset = presetTarget(presetName);
  const library = TRIPLE_LIBRARIES.find(([pattern]) => pattern.test(name))?.[1] ?? preset.library;
  return library === preset.library ? preset : remembered({ ...preset, name, library });
}

/**
 * The target that a compiler's predefined macros describe, given as the output of `cc -dM -E`. The C library is
 * a guess from the system's macros unless the caller knows it: only its headers tell musl from glibc.
 */
export function targetFromMacros(definitions: string, known: { name?: string; library?: CLibrary } = {}): Target {
  const macros = new Map<string, string>();
  for (const [, name = '', value = ''] of definitions.matchAll(/^#define (\w+) ?(.*)$/gm)) macros.set(name, value);
  const has = (...names: string[]) => names.some((name) => macros.has(name));
  const number = (name: string, fallback: number) => Number.parseInt(macros.get(name) ?? '', 10) || fallback;
  const library = known.library ?? libraryFromMacros(has);
  // `-mavx` raises the macro, but not what the attribute `aligned` means.
  const biggestAlignment = has('__APPLE__', '__x86_64__', '__i386__') ? 16 : number('__BIGGEST_ALIGNMENT__', 16);
  return {
    name: known.name ?? `${ARCHITECTURES.find((name) => has(`__${name}__`))?.toLowerCase() ?? 'unknown'}-${library}`,
    library,
    charIsSigned: !has('__CHAR_UNSIGNED__', '_CHAR_UNSIGNED'),
    intSize: number('__SIZEOF_INT__', 4),
    longSize: number('__SIZEOF_LONG__', 8),
    pointerSize: number('__SIZEOF_POINTER__', 8),
    wcharSize: number('__SIZEOF_WCHAR_T__', 4),
    wcharIsSigned: !macros.get('__WCHAR_TYPE__')?.includes('unsigned'),
    doubleFormat: formatWithPrecision(number('__DBL_MANT_DIG__', 53)),
    longDoubleFormat: formatWithPrecision(number('__LDBL_MANT_DIG__', 64)),
    longDoubleSize: number('__SIZEOF_LONG_DOUBLE__', 16),
    scalarAlignment: has('__i386__') && !has('_WIN32') ? 4 : Math.min(biggestAlignment, 16),
    biggestAlignment,
    shortEnums: number('__ARM_SIZEOF_MINIMAL_ENUM', 4) === 1,
    bitFields: bitFieldsFromMacros(has),
  };
}

const ARCHITECTURES = ['x86_64', 'i386', 'aarch64', 'arm', 'AVR', 'MSP430', 'XTENSA', 'powerpc', 'mips'];

type HasMacro = (...names: string[]) => boolean;

function libraryFromMacros(has: HasMacro): CLibrary {
  if (has('__AVR__')) return 'avr-libc';
  if (has('__APPLE__')) return 'macos';
  if (has('__CYGWIN__', '__NEWLIB__')) return 'newlib';
  if (has('_WIN32')) return 'ucrt';
  if (has('__ANDROID__', '__UCLIBC__')) return 'unknown';
  if (has('__linux__', '__GLIBC__')) return 'glibc';
  return has('__ELF__') && !has('__unix__') ? 'newlib' : 'unknown';
}

function bitFieldsFromMacros(has: HasMacro): Target['bitFields'] {
  if (has('_WIN32')) return 'microsoft';
  if (has('__AVR__')) return 'packed';
  return has('__arm__', '__aarch64__') && !has('__APPLE__') ? 'arm' : 'system-v';
}

function formatWithPrecision(bits: number): FloatFormat {
  if (bits <= 24) return 'binary32';
  if (bits <= 53) return 'binary64';
  return bits <= 64 ? 'x87' : 'binary128';
}

function isPresetName(name: string): name is PresetName {
  return Object.hasOwn(PRESETS, name);
}

function remembered(target: Target): Target {
  const known = namedTargets.get(target.name);
  if (known) return known;
  namedTargets.set(target.name, target);
  return target;
}
