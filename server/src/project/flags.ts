// Picks from a compile command the few flags that change what C means. All others are ignored.
import path from 'node:path';
import { isFile } from './files.js';
import { defineLine, undefineLine } from './macros.js';
import { resolveWritten, withSlashes } from './paths.js';

export interface CompileFlags {
  /** A bare name, or an absolute path. */
  compiler: string | undefined;
  isMicrosoft: boolean;
  readonly quotePaths: string[];
  readonly includePaths: string[];
  readonly systemPaths: string[];
  readonly afterPaths: string[];
  readonly forcedIncludes: string[];
  /** `#define` and `#undef` lines. */
  readonly defines: string[];
  /** Flags that choose the machine or the dialect. None names a file or a program, so a compiler may be given them. */
  readonly machine: string[];
  triple: string | undefined;
  sysroot: string | undefined;
  usesStandardPaths: boolean;
}

const HARMLESS_FLAGS = [
  /^-m(16|32|x32|64|thumb|arm|int8|soft-float|hard-float|(big|little)-endian|(no-)?ms-bitfields|long-double-\d+)$/,
  /^-m(mcu|arch|cpu|abi|fpu|float-abi|double|long-double)=\w[\w+.-]*$/,
  /^-f(no-)?((un)?signed-char|short-wchar|short-enums)$/,
  /^(-std=(c|gnu|iso9899:)\d\w+|-ansi|-pthread|-ffreestanding)$/,
];
const LAUNCHER = /^(ccache|sccache|distcc|icecc|buildcache|env|xcrun)$/;
const MICROSOFT_COMPILER = /^(clang-)?cl(-\d+)?$/;

type Action = (flags: CompileFlags, value: string, resolve: (written: string) => string) => unknown;

const addPath =
  (list: 'quotePaths' | 'includePaths' | 'systemPaths' | 'afterPaths'): Action =>
  (flags, value, resolve) =>
    flags[list].push(resolve(value));
const addDirective =
  (lineFor: (value: string) => string | undefined): Action =>
  (flags, value) =>
    flags.defines.push(lineFor(value) ?? '');
const forceInclude: Action = (flags, value, resolve) =>
  flags.forcedIncludes.push(isFile(resolve(value)) ? resolve(value) : value);
const setTriple: Action = (flags, value) => (flags.triple = value);
const setSysroot: Action = (flags, value, resolve) => (flags.sysroot = resolve(value));
const skip: Action = () => undefined;

/** Options whose value is joined on or comes next. The first that matches counts. */
const OPTIONS: readonly (readonly [string, Action])[] = [
  ['-I', addPath('includePaths')],
  ['-D', addDirective(defineLine)],
  ['-U', addDirective(undefineLine)],
  ['-iquote', addPath('quotePaths')],
  ['-isystem', addPath('systemPaths')],
  ['-idirafter', addPath('afterPaths')],
  ['-include-pch', skip],
  ['-include', forceInclude],
  ['-imacros', forceInclude],
  ['--include-directory', addPath('includePaths')],
  ['--include', forceInclude],
  ['--define-macro', addDirective(defineLine)],
  ['--undefine-macro', addDirective(undefineLine)],
  ['--target', setTriple],
  ['-target', setTriple],
  ['--sysroot', setSysroot],
  ['-isysroot', setSysroot],
  ...['-o', '-MF', '-MT', '-MQ', '-Xlinker', '-Xassembler', '-mllvm'].map((name) => [name, skip] as const),
];

const MICROSOFT_OPTIONS: typeof OPTIONS = [
  ['-FI', forceInclude],
  ['-external:I', addPath('systemPaths')],
  ['-imsvc', addPath('systemPaths')],
  // cl takes NAME#VALUE for NAME=VALUE.
  ['-D', addDirective((value) => defineLine(value.replace(/^(\w+)#/, '$1=')))],
  ...OPTIONS.filter(([name]) => name !== '-o'),
];

/** `command` starts with the compiler unless it starts with a flag. Relative paths start from `directory`. */
export function parseFlags(command: readonly string[], directory: string): CompileFlags {
  const start = command.findIndex((word) => !LAUNCHER.test(programName(word)) && !/^\w+=/.test(word));
  const program =
    /^(-|\/[DI]|$)/.test(command[start] ?? '') && !isFile(command[start] ?? '') ? undefined : command[start];
  const args = command.slice(program === undefined ? 0 : start + 1).flatMap(unwrapped);
  const flags = emptyFlags();
  if (program !== undefined) flags.compiler = /[\\/]/.test(program) ? resolveWritten(directory, program) : program;
  flags.isMicrosoft = MICROSOFT_COMPILER.test(programName(program ?? '')) || args.includes('--driver-mode=cl');
  const takesSlashes = flags.isMicrosoft || program === undefined;
  // A leading = stands for the sysroot.
  const resolve = (written: string) => resolveWritten(directory, written.replace(/^=/, flags.sysroot ?? ''));

  for (let index = 0; index < args.length; index++) {
    const written = args[index] ?? '';
    const argument = takesSlashes && !/\.c$/i.test(written) ? written.replace(/^\//, '-') : written;
    const option = (takesSlashes ? MICROSOFT_OPTIONS : OPTIONS).find(([name]) => argument.startsWith(name));
    if (!option) {
      readSwitch(flags, argument);
      continue;
    }
    const [name, action] = option;
    const joined = argument.slice(name.length);
    const value = joined === '' ? args[++index] : name.startsWith('--') ? joined.replace(/^=/, '') : joined;
    if (value) action(flags, value, resolve);
  }
  return flags;
}

/** `C:\bin\AVR-GCC.exe` is `avr-gcc`. */
export function programName(program: string): string {
  return path.posix
    .basename(withSlashes(program))
    .toLowerCase()
    .replace(/\.exe$/, '');
}

function emptyFlags(): CompileFlags {
  return {
    compiler: undefined,
    isMicrosoft: false,
    quotePaths: [],
    includePaths: [],
    systemPaths: [],
    afterPaths: [],
    forcedIncludes: [],
    defines: [],
    machine: [],
    triple: undefined,
    sysroot: undefined,
    usesStandardPaths: true,
  };
}

/** The flags that an argument hands on to the preprocessor. */
function unwrapped(argument: string): string[] {
  if (argument === '-Xclang' || argument === '-Xpreprocessor') return [];
  return argument.startsWith('-Wp,') ? argument.split(',').slice(1) : [argument.replace(/^[-/]clang:/, '')];
}

function readSwitch(flags: CompileFlags, argument: string): void {
  const flag = argument === '-J' && flags.isMicrosoft ? '-funsigned-char' : argument.replace(/^-?-std[:=]/, '-std=');
  if (HARMLESS_FLAGS.some((pattern) => pattern.test(flag))) flags.machine.push(flag);
  else if (flag === '-nostdinc') flags.usesStandardPaths = false;
}
