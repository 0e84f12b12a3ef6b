// What a compile command says about its target, without running anything.
import type { Target } from '../c/target.js';
import { presetTarget, targetNamed } from '../c/targets.js';
import { type CompileFlags, programName } from './flags.js';

/** The machine that strfit runs on. */
export function hostTarget(): Target {
  const architecture = { x64: 'x86_64', ia32: 'i386' }[process.arch as string] ?? process.arch;
  const system = { win32: 'windows', darwin: 'macos' }[process.platform as string] ?? 'linux';
  return targetNamed(`${architecture}-${system}`) ?? presetTarget('x86_64-linux');
}

/** The target that `--target`, the compiler's name or the choice of processor implies. */
export function impliedTarget(flags: CompileFlags): Target | undefined {
  const named = (flags.triple && targetNamed(flags.triple)) || targetOfCompiler(flags.compiler ?? '');
  if (named) return named;
  if (flags.isMicrosoft)
    return presetTarget(/[\\/]x86[\\/]cl\b/i.test(flags.compiler ?? '') ? 'i386-windows' : 'x86_64-windows');
  if (flags.machine.some((flag) => /^-mmcu=(at|avr)/.test(flag))) return presetTarget('avr');
  return flags.machine.some((flag) => /^-mcpu=cortex-[mr]/.test(flag)) ? presetTarget('arm-none-eabi') : undefined;
}

/** Apple's `-arch` replaces the first part of the triple. */
export function forArchitecture(flags: CompileFlags, architecture: string | undefined): CompileFlags {
  if (architecture === undefined) return flags;
  return { ...flags, triple: (flags.triple ?? 'any-apple-darwin').replace(/^[^-]*/, () => architecture) };
}

/** A cross compiler carries its triple in its name: `arm-none-eabi-gcc-12`. */
export function tripleOfCompiler(compiler: string): string | undefined {
  return /^(.+)-(?:gcc|cc|clang|g\+\+|c\+\+|clang\+\+)(?:-[\w.-]+)?$/.exec(programName(compiler))?.[1];
}

export function targetOfCompiler(compiler: string): Target | undefined {
  const triple = tripleOfCompiler(compiler);
  return triple === undefined ? undefined : targetNamed(triple);
}

/** The target as flags such as `-m32` and `-funsigned-char` change it. */
export function adjustedTarget(base: Target, machine: readonly string[]): Target {
  let target = base;
  const width = machine.findLast((flag) => flag === '-m32' || flag === '-m64');
  if (width && width !== `-m${base.pointerSize * 8}` && /^(x86|i386)/.test(base.name)) {
    target = targetNamed(base.name.replace(/^\w+/, width === '-m32' ? 'i386' : 'x86_64')) ?? base;
  }
  return machine.reduce((adjusted, flag) => withChanges(adjusted, CHANGES[flag] ?? {}), target);
}

/** Whether C means the same on both, so that the headers of one serve the other. */
export function isSameMachine(a: Target, b: Target): boolean {
  return (Object.keys(a) as (keyof Target)[]).every((key) => IGNORED_KEYS.includes(key) || a[key] === b[key]);
}

/** Compilers for one machine may differ in the biggest alignment, on which no header depends. */
const IGNORED_KEYS: readonly (keyof Target)[] = ['name', 'biggestAlignment'];

const CHANGES: Readonly<Record<string, Partial<Target>>> = {
  '-funsigned-char': { charIsSigned: false },
  '-fno-signed-char': { charIsSigned: false },
  '-fsigned-char': { charIsSigned: true },
  '-fno-unsigned-char': { charIsSigned: true },
  '-fshort-wchar': { wcharSize: 2, wcharIsSigned: false },
  '-fshort-enums': { shortEnums: true },
  '-fno-short-enums': { shortEnums: false },
  '-mms-bitfields': { bitFields: 'microsoft' },
  '-mx32': { longSize: 4, pointerSize: 4 },
  '-mdouble=64': { doubleFormat: 'binary64', longDoubleFormat: 'binary64', longDoubleSize: 8 },
  '-mlong-double=64': { longDoubleFormat: 'binary64', longDoubleSize: 8 },
  '-mlong-double-64': { longDoubleFormat: 'binary64', longDoubleSize: 8 },
  '-mlong-double-128': { longDoubleFormat: 'binary128', longDoubleSize: 16 },
};

function withChanges(target: Target, changes: Partial<Target>): Target {
  const changed = { ...target, ...changes };
  return isSameMachine(target, changed) ? target : changed;
}
