// The macros that stand before a file's first line.
import { predefinedMacros } from '../c/predefined-macros.js';
import type { Target } from '../c/target.js';
import { macroText } from './macros.js';

const STANDARD_VERSIONS: readonly (readonly [RegExp, string])[] = [
  [/(89|90|ansi)$/, '#undef __STDC_VERSION__'],
  [/(99|9x)$/, '#define __STDC_VERSION__ 199901L'],
  [/(11|1x)$/, '#define __STDC_VERSION__ 201112L'],
  [/(23|2x)$/, '#define __STDC_VERSION__ 202311L'],
];

/** Microsoft's keywords, spelled in the C that the parser reads. */
const MICROSOFT_MACROS = [
  '#undef __GNUC__',
  '#define _MSC_VER 1930',
  '#define __int8 char',
  '#define __int16 short',
  '#define __int32 int',
  '#define __int64 long long',
  '#define __forceinline inline',
  '#define __pragma(x)',
];

/** Each of x86's extensions brings those before it. */
const X86_EXTENSIONS = ['sse', 'sse2', 'sse3', 'ssse3', 'sse4.1', 'sse4.2', 'avx', 'avx2', 'avx512f'];

const FLAG_MACROS: readonly (readonly [RegExp, string])[] = [
  [/^-(ansi|std=(c|iso))/, '__STRICT_ANSI__ 1'],
  [/^-pthread$/, '_REENTRANT 1'],
  [/^-ffreestanding$/, '__STDC_HOSTED__ 0'],
  [/^-fopenmp$/, '_OPENMP 201511'],
  [/^-fopenacc$/, '_OPENACC 201711'],
  [/^-ffast-math$/, '__FAST_MATH__ 1'],
  [/^-f(fast-math|finite-math-only)$/, '__FINITE_MATH_ONLY__ 1'],
  [/^-fpi[ce]$/i, '__PIC__ 2'],
  [/^-fsanitize=.*address/, '__SANITIZE_ADDRESS__ 1'],
  [/^-fsanitize=.*thread/, '__SANITIZE_THREAD__ 1'],
  [/^-mthumb$/, '__thumb__ 1'],
];

/** Whether a flag chooses a processor or byte order, whose macros only the compiler knows. */
export function needsCompiler(flag: string): boolean {
  return /^-m((mcu|arch|cpu|fpu|abi)=|big-endian$)/.test(flag);
}

/** What a compiler for the target would predefine, given a command's flags for the machine and dialect. */
export function presetMacros(target: Target, machine: readonly string[]): string {
  const standard = machine.findLast((flag) => /^-(std=|ansi)/.test(flag)) ?? '';
  const version = STANDARD_VERSIONS.find(([pattern]) => pattern.test(standard))?.[1];
  const ofWindows = target.name.includes('mingw') ? ['#define __MINGW32__ 1'] : MICROSOFT_MACROS;
  const extensions = X86_EXTENSIONS.slice(0, X86_EXTENSIONS.findLastIndex((name) => machine.includes(`-m${name}`)) + 1);
  const ofFlags = FLAG_MACROS.filter(([pattern]) => machine.some((flag) => pattern.test(flag)));
  const dialect = [
    ...extensions.map((name) => `#define __${name.toUpperCase().replace('.', '_')}__ 1`),
    ...ofFlags.map(([, macro]) => `#define ${macro}`),
    ...(version ? ['#undef __STDC_VERSION__', version] : []),
    ...(target.library === 'ucrt' ? ofWindows : []),
  ];
  return predefinedMacros(target) + macroText(dialect);
}

/** A compiler's or preset's macros, with those that steer the system headers toward plain declarations. */
export function withHeaderSwitches(macros: string, target: Target): string {
  // glibc would otherwise turn isdigit and its kin into table look-ups, which cannot be read as guards.
  const lines = [...macros.split('\n'), '#define __NO_CTYPE 1'];
  // The built-in <inttypes.h> must spell PRId32 to suit int32_t, and #if cannot test a type.
  if (macros.includes('#define __INT32_TYPE__ long')) lines.push('#define __STRFIT_INT32_IS_LONG 1');
  // Apple's headers fortify unless told not to.
  return macroText(lines) + (target.library === 'macos' ? '#define _FORTIFY_SOURCE 0\n' : '');
}
