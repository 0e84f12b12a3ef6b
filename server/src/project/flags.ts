// Picks from a compile command the flags that change what C means. Those that take no file or name are in switches.ts.
import path from 'node:path';
import type { TargetOptions } from '../c/target.js';
import { isFile } from './files.js';
import { defineLine, undefineLine } from './macros.js';
import { resolveWritten, withSlashes } from './paths.js';
import { readSwitches, type Switch } from './switches.js';

export interface CompileFlags {
  /** A bare name, or an absolute path. */
  compiler: string | undefined;
  isMicrosoft: boolean;
  readonly quotePaths: string[];
  readonly includePaths: string[];
  readonly systemPaths: string[];
  readonly afterPaths: string[];
  readonly forcedIncludes: string[];
  readonly macroIncludes: string[];
  /** `#define` and `#undef` lines. */
  readonly defines: string[];
  /** Flags that choose the machine or the dialect. None names a file or a program, so a compiler may be given them. */
  readonly machine: string[];
  /** What the flags change in layout and literals, of which no macro tells. */
  options: TargetOptions;
  /** Flags that change layout or macros in a way that strfit cannot follow, as they are written. */
  readonly unhonoured: string[];
  triple: string | undefined;
  /** Apple's `-arch`. Each is a build of its own. */
  readonly architectures: string[];
  /** As `-x` spells it, if the command names one. */
  language: string | undefined;
  sysroot: string | undefined;
  usesStandardPaths: boolean;
}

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
const addFile =
  (list: 'forcedIncludes' | 'macroIncludes'): Action =>
  (flags, value, resolve) =>
    flags[list].push(isFile(resolve(value)) ? resolve(value) : value);
const forceInclude = addFile('forcedIncludes');
// It holds for the files after it, and a database's command has one file.
const setLanguage: Action = (flags, value) => {
  if (value !== 'none') flags.language = value.replace(/-header$/, '');
};
const cannotHonour = (name: string): readonly [string, Action] => [name, (flags) => flags.unhonoured.push(name)];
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
  ['-imacros', addFile('macroIncludes')],
  ['--imacros', addFile('macroIncludes')],
  ['--include-directory', addPath('includePaths')],
  ['--include', forceInclude],
  ['--define-macro', addDirective(defineLine)],
  ['--undefine-macro', addDirective(undefineLine)],
  ['--target', setTriple],
  ['-target', setTriple],
  ['-arch', (flags, value) => flags.architectures.push(value)],
  ['-x', setLanguage],
  ['--language', setLanguage],
  ...['-iprefix', '-iwithprefixbefore', '-iwithprefix', '-working-directory', '-ivfsoverlay'].map(cannotHonour),
  ['--sysroot', setSysroot],
  ['-isysroot', setSysroot],
  ...['-o', '-MF', '-MT', '-MQ', '-Xlinker', '-Xassembler', '-mllvm'].map((name) => [name, skip] as const),
];

/** cl means other things by these, such as `/MT` and `/openmp`. */
const NOT_MICROSOFT = /^-(o|M.|arch)$/;

const MICROSOFT_OPTIONS: typeof OPTIONS = [
  ['-FI', forceInclude],
  ['-external:I', addPath('systemPaths')],
  ['-imsvc', addPath('systemPaths')],
  // cl takes NAME#VALUE for NAME=VALUE.
  ['-D', addDirective((value) => defineLine(value.replace(/^(\w+)#/, '$1=')))],
  ['-Tc', (flags) => (flags.language = 'c')],
  ['-Tp', (flags) => (flags.language = 'c++')],
  ...OPTIONS.filter(([name]) => !NOT_MICROSOFT.test(name)),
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

  const switches: Switch[] = [];
  for (let index = 0; index < args.length; index++) {
    const written = args[index] === '--std' ? `-std=${args[++index] ?? ''}` : (args[index] ?? '');
    const argument = takesSlashes && !/\.c$/i.test(written) ? written.replace(/^\//, '-') : written;
    const isMicrosoft = flags.isMicrosoft || argument !== written;
    if (isMicrosoft && /^-link$/i.test(argument)) break;
    const option = (isMicrosoft ? MICROSOFT_OPTIONS : OPTIONS).find(([name]) => argument.startsWith(name));
    if (!option) {
      switches.push({ written, flag: argument, isMicrosoft });
      continue;
    }
    const [name, action] = option;
    const joined = argument.slice(name.length);
    const value = joined === '' ? args[++index] : name.startsWith('--') ? joined.replace(/^=/, '') : joined;
    if (value) action(flags, value, resolve);
  }
  readSwitches(flags, switches);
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
    macroIncludes: [],
    defines: [],
    machine: [],
    options: {},
    unhonoured: [],
    triple: undefined,
    architectures: [],
    language: undefined,
    sysroot: undefined,
    usesStandardPaths: true,
  };
}

/** The flags that an argument hands on to the preprocessor. */
function unwrapped(argument: string): string[] {
  if (argument === '-Xclang' || argument === '-Xpreprocessor') return [];
  return argument.startsWith('-Wp,') ? argument.split(',').slice(1) : [argument.replace(/^[-/]clang:/, '')];
}
