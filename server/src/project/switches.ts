// The flags of a compile command that choose the machine and the dialect. Each is given to the compiler, followed by
// strfit itself, named as one that it cannot follow, or known to change neither layout nor macros.
import { charsetNamed } from '../c/charsets.js';
import type { CompileFlags } from './flags.js';

export interface Switch {
  readonly written: string;
  /** With `-` for a leading `/`. */
  readonly flag: string;
  readonly isMicrosoft: boolean;
}

/** None names a file or a program. A machine's flag with a value might, so those are listed. */
const FOR_THE_COMPILER = [
  /^-m[a-z\d][\w.-]*$/,
  /^-m(mcu|arch|cpu|abi|fpu|float-abi|fp16-format|cmodel|double|long-double|[a-z-]*version-min)=\w[\w+.-]*$/,
  /^-f(no-)?((un)?signed-char|short-wchar|short-enums|gnu89-inline|openmp|openacc|exceptions|pi[ce]|PI[CE])$/,
  /^-f(no-)?(fast-math|finite-math-only|math-errno|stack-protector(-all|-strong)?|sanitize=[a-z,-]+)$/,
  /^(-std=(c|gnu|iso9899:)\d\w+|-ansi|-pthread|-ffreestanding|-fhosted)$/,
];

const UNHONOURED = [
  /^-m(align-(double|int)|(no-)?strict-align-struct|structure-size-boundary=.*)$/,
  /^-f(unsigned-bitfields|no-signed-bitfields|short-double|single-precision-constant|pcc-bitfield-type-matters)$/,
  /^-f(sso-struct|wide-exec-charset|randomize-layout-seed(-file)?)=/,
  /^(-trigraphs|-ftrigraphs|-traditional(-cpp)?|-undef|--?specs(=(?!nosys|rdimon).*)?|--config(=.*)?)$/,
];

/** cl's flags, as GCC spells them. */
const FROM_MICROSOFT: readonly (readonly [RegExp, string])[] = [
  [/^-J$/, '-funsigned-char'],
  [/^-X$/, '-nostdinc'],
  [/^-u$/, '-undef'],
  [/^-Zc:trigraphs$/, '-trigraphs'],
  [/^-Zp$/, '-fpack-struct=1'],
  [/^-Zp(\d+)$/, '-fpack-struct=$1'],
  [/^-std:clatest$/, '-std=c23'],
  [/^-std:/, '-std='],
  [/^-arch:AVX512$/, '-mavx512f'],
  [/^-arch:AVX(2?)$/, '-mavx$1'],
  [/^-execution-charset:/, '-fexec-charset='],
  [/^-source-charset:/, '-finput-charset='],
  [/^-TC$/, '-xc'],
  [/^-TP$/, '-xc++'],
];

const MICROSOFT_MACROS: readonly (readonly [RegExp, string])[] = [
  [/^-(MDd?|MTd?|LDd?)$/, '_MT 1'],
  [/^-MDd?$/, '_DLL 1'],
  [/^-(MD|MT|LD)d$/, '_DEBUG 1'],
  [/^-openmp(:\w+)?$/, '_OPENMP 200203'],
  [/^-RTC\w+$/, '__MSVC_RUNTIME_CHECKS 1'],
  [/^-J$/, '_CHAR_UNSIGNED 1'],
];

export function readSwitches(flags: CompileFlags, switches: readonly Switch[]): void {
  const charsets = new Map<string, { written: string; name: string }>();
  for (const each of switches) {
    const { written } = each;
    const flag = asGccSpellsIt(each);
    const [, side, name] = /^-f(exec|input)-charset=(.*)$/.exec(flag) ?? [];
    if (side !== undefined && name !== undefined) charsets.set(side, { written, name });
    else if (UNHONOURED.some((pattern) => pattern.test(flag))) flags.unhonoured.push(written);
    else if (FOR_THE_COMPILER.some((pattern) => pattern.test(flag))) flags.machine.push(flag);
    else follow(flags, flag);
  }
  followCharsets(flags, charsets.get('input'), charsets.get('exec'));
  // The last choice of a runtime counts.
  const ofCl = switches.filter(({ isMicrosoft }) => isMicrosoft).map(({ flag }) => flag);
  const isRuntime = (flag: string) => /^-M[DT]d?$/.test(flag);
  const inForce = ofCl.filter((flag) => !isRuntime(flag) || flag === ofCl.findLast(isRuntime));
  const macros = MICROSOFT_MACROS.filter(([pattern]) => inForce.some((flag) => pattern.test(flag)));
  flags.defines.unshift(...macros.map(([, macro]) => `#define ${macro}`));
}

function asGccSpellsIt({ flag, isMicrosoft }: Switch): string {
  const rule = isMicrosoft ? FROM_MICROSOFT.find(([pattern]) => pattern.test(flag)) : undefined;
  return rule ? flag.replace(...rule) : flag.replace(/^--(std=|ansi$)/, '-$1').replace(/^-fopenmp=.*/, '-fopenmp');
}

function follow(flags: CompileFlags, flag: string): void {
  const { options } = flags;
  const packing = /^-fpack-struct=(\d+)$/.exec(flag)?.[1];
  if (packing !== undefined) flags.options = { ...options, memberAlignment: Number(packing) || undefined };
  else if (flag === '-fpack-struct' && /clang/.test(flags.compiler ?? '')) follow(flags, '-fpack-struct=1');
  else if (/^-f(no-)?pack-struct$/.test(flag)) flags.options = { ...options, packsRecords: flag === '-fpack-struct' };
  else if (/^-f(ms|plan9)-extensions$/.test(flag)) flags.options = { ...options, embedsTaggedRecords: true };
  else if (flag === '-nostdinc') flags.usesStandardPaths = false;
  else if (flag.startsWith('-x')) flags.language = flag.slice(2);
}

type Charset = { readonly written: string; readonly name: string } | undefined;

/** Where both are one charset the source's bytes go through unchanged, as they do by default. */
function followCharsets(flags: CompileFlags, input: Charset, execution: Charset): void {
  const [from, to] = [input, execution].map((charset) => (charset ? charsetNamed(charset.name) : 'utf-8'));
  if (from !== undefined && from === to) return;
  if (input && from !== 'utf-8') flags.unhonoured.push(input.written);
  if (execution && to === undefined) flags.unhonoured.push(execution.written);
  else if (to !== 'utf-8') flags.options = { ...flags.options, charset: to };
}
