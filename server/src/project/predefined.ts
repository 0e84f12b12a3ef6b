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

/** What a compiler for the target would predefine, given a command's flags for the machine and dialect. */
export function presetMacros(target: Target, machine: readonly string[]): string {
  const standard = machine.findLast((flag) => /^-(std=|ansi)/.test(flag)) ?? '';
  const version = STANDARD_VERSIONS.find(([pattern]) => pattern.test(standard))?.[1];
  const ofWindows = target.name.includes('mingw') ? ['#define __MINGW32__ 1'] : MICROSOFT_MACROS;
  const dialect = [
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
