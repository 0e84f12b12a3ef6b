// The target, predefined macros and system headers for a compile command. In order of preference they come from
// the command's own compiler if it may run; from another trusted compiler that turns out to build for the same
// machine; or from a preset, with the built-in headers.
import path from 'node:path';
import type { CLibrary, Target } from '../c/target.js';
import { targetFromMacros, targetNamed } from '../c/targets.js';
import { type CompilerAnswer, queryCompiler } from './compiler-query.js';
import { entriesOf, isFile } from './files.js';
import { type CompileFlags, programName } from './flags.js';
import { remember } from './memo.js';
import { needsCompiler, presetMacros, withHeaderSwitches } from './predefined.js';
import {
  adjustedTarget,
  hostTarget,
  impliedTarget,
  isSameMachine,
  targetOfCompiler,
  tripleOfCompiler,
} from './target-choice.js';
import type { CompilerTrust } from './trust.js';

export interface Toolchain {
  readonly target: Target;
  readonly predefined: string;
  /** The C library's and the compiler's headers. Empty where only the built-in ones serve. */
  readonly standardPaths: readonly string[];
  /** The compiler that was asked, if one was. */
  readonly compiler: string | undefined;
  readonly problems: readonly string[];
}

type Tools = Omit<Toolchain, 'problems'>;

/** A header that only this library has. */
const LIBRARY_MARKS: readonly (readonly [CLibrary, string])[] = [
  ['glibc', 'gnu/libc-version.h'],
  ['musl', 'bits/alltypes.h'],
  ['avr-libc', 'avr/version.h'],
  ['newlib', 'newlib.h'],
];

export class Toolchains {
  /** Both stand for the life of the project; a change of settings makes a new one. */
  private readonly known = new Map<string, Toolchain>();
  private readonly unresponsive = new Map<string, string>();

  constructor(private readonly trust: CompilerTrust) {}

  /** `targetName` is the user's choice, which overrides whatever the flags say of the machine. */
  for(flags: CompileFlags, targetName: string | undefined): Toolchain {
    const { compiler, isMicrosoft, machine, options, triple, sysroot } = flags;
    const key = JSON.stringify([targetName, compiler, isMicrosoft, machine, options, triple, sysroot]);
    return remember(this.known, key, () => {
      const problems: string[] = [];
      const tools = this.choose(flags, targetName === undefined ? undefined : targetNamed(targetName), problems);
      const ofSysroot = sysroot === undefined ? [] : sysrootPaths(sysroot);
      const target = Object.keys(options).length === 0 ? tools.target : { ...tools.target, ...options };
      return { ...tools, target, standardPaths: [...ofSysroot, ...tools.standardPaths], problems };
    });
  }

  private choose(flags: CompileFlags, chosen: Target | undefined, problems: string[]): Tools {
    const machine = chosen ? flags.machine.filter((flag) => !/^-m(32|64|x32)$/.test(flag)) : flags.machine;
    const expected = chosen ?? impliedTarget(flags);
    const preset = adjustedTarget(expected ?? hostTarget(), machine);
    const own = this.ownCompiler(flags, problems);

    // The compiler's word is final, unless the machine is one that it was not made or told to build for.
    const takesTriple = own !== undefined && flags.triple !== undefined && /clang/.test(programName(own));
    if (own && !chosen && (!expected || takesTriple || tripleOfCompiler(own))) {
      const tools = this.ask(own, machine, takesTriple ? flags.triple : undefined, problems);
      if (tools) return tools;
    }

    const tools = this.standIn(own, expected && preset, machine, problems) ?? presetTools(preset, machine);
    // Any problem so far has said already that the compiler's macros are missing.
    if (tools.compiler === undefined && problems.length === 0) {
      for (const flag of machine.filter(needsCompiler))
        problems.push(withoutMacros(flag, 'no compiler for the target may run'));
    }
    const unknown = expected ? undefined : (flags.triple ?? tripleOfCompiler(flags.compiler ?? ''));
    // One word before `-gcc` is as often a wrapper's name as a machine's.
    if (unknown?.includes('-')) problems.push(unknownTarget(unknown, tools.target));
    return tools;
  }

  /** The tools of the first trusted compiler that builds for the target, or for anything if none is required. */
  private standIn(
    own: string | undefined,
    required: Target | undefined,
    machine: readonly string[],
    problems: string[],
  ): Tools | undefined {
    const crossCompilers = required ? this.trust.allowedCompilers().filter(targetOfCompiler) : [];
    for (const compiler of new Set([own, ...crossCompilers, this.trust.usualCompiler()])) {
      // Flags for another machine would only be refused.
      if (!compiler || (required && !mayBuildFor(compiler, required))) continue;
      const met: string[] = [];
      const tools = this.ask(compiler, machine, undefined, met);
      if (tools && required && !isSameMachine(tools.target, required)) continue;
      problems.push(...met.filter((problem) => !problems.includes(problem)));
      if (tools) return tools;
    }
    return undefined;
  }

  private ownCompiler({ compiler, isMicrosoft }: CompileFlags, problems: string[]): string | undefined {
    if (compiler === undefined || isMicrosoft) return undefined;
    const trusted = this.trust.trustedFormOf(compiler);
    if (trusted) return trusted;
    if (this.trust.isAllowed(compiler)) {
      problems.push(`the compiler '${compiler}' is allowed but was not found, so its macros and headers are not used`);
    } else if (this.trust.locate(compiler) !== undefined || tripleOfCompiler(compiler)) {
      problems.push(
        `the compiler '${compiler}' was not run, so its macros and headers are not used; if you trust it, ` +
          `pass --allow-compiler ${compiler} or add it to the editor setting strfit.allowedCompilers`,
      );
    }
    return undefined;
  }

  private ask(compiler: string, machine: readonly string[], triple: string | undefined, problems: string[]) {
    const targetFlag = triple !== undefined && /^\w[\w.-]*$/.test(triple) ? [`--target=${triple}`] : [];
    const asked = [...targetFlag, ...machine];
    const answer = this.answerOf(compiler, asked);
    if (typeof answer === 'string') {
      const problem = `the compiler '${compiler}' gave no macros or search path: ${answer}`;
      problems.push(problem);
      return undefined;
    }
    for (const flag of asked)
      if (!answer.flags.includes(flag)) problems.push(withoutMacros(flag, `'${compiler}' refuses it`));
    const has = (header: string) => answer.searchPaths.some((folder) => isFile(path.join(folder, header)));
    const library = LIBRARY_MARKS.find(([, header]) => has(header))?.[0];
    const target = adjustedTarget(targetFromMacros(answer.macros, { library }), machine);
    // With `-m32` and no 32-bit glibc, the common headers are there but those of the machine are not.
    const hasHeaders = has('stdio.h') && (library !== 'glibc' || has('bits/types.h'));
    return toolsOf(target, answer.macros, hasHeaders ? answer.searchPaths : [], compiler);
  }

  /** Leaves out each flag that the compiler complains of, or all if it names none. A string says what went wrong. */
  private answerOf(
    compiler: string,
    flags: readonly string[],
  ): (CompilerAnswer & { flags: readonly string[] }) | string {
    const known = this.unresponsive.get(compiler);
    if (known !== undefined) return known;
    const answer = queryCompiler(compiler, flags, this.trust.programFolders);
    if ('macros' in answer) return { ...answer, flags };
    if (!answer.refused || flags.length === 0) this.unresponsive.set(compiler, answer.problem);
    const quoted = answer.problem.split(/['\s]+/);
    const others = flags.filter((flag) => !quoted.some((word) => word === flag || flag.endsWith(`=${word}`)));
    return this.answerOf(compiler, others.length < flags.length ? others : []);
  }
}

function mayBuildFor(compiler: string, target: Target): boolean {
  const usual = targetOfCompiler(compiler) ?? hostTarget();
  const isLinux = ({ library }: Target) => library === 'glibc' || library === 'musl';
  return usual.library === target.library || (isLinux(usual) && isLinux(target));
}

function withoutMacros(flag: string, cause: string): string {
  return `the macros that ${flag} sets are not known, since ${cause}`;
}

function unknownTarget(triple: string, assumed: Target): string {
  return `strfit has no preset for '${triple}' and assumes ${assumed.name}; set 'target' to a machine with the same sizes`;
}

function sysrootPaths(sysroot: string): string[] {
  const folder = ['usr/include', 'include'].map((name) => path.join(sysroot, name)).find((name) => entriesOf(name));
  if (folder === undefined) return [];
  const ofMachine = entriesOf(folder)?.find((entry) => entry.name.includes('-linux-'));
  return ofMachine ? [path.join(folder, ofMachine.name), folder] : [folder];
}

function presetTools(target: Target, machine: readonly string[]): Tools {
  return toolsOf(target, presetMacros(target, machine), []);
}

function toolsOf(target: Target, macros: string, standardPaths: readonly string[], compiler?: string): Tools {
  return { target, predefined: withHeaderSwitches(macros, target), standardPaths, compiler };
}
