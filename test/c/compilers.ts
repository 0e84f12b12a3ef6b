// Checks our answers against a real compiler: each answer becomes a static assertion, which it must accept.
import { spawnSync } from 'node:child_process';
import { constantValue } from '../../server/src/c/constant.js';
import { predefinedMacros } from '../../server/src/c/predefined-macros.js';
import type { Target } from '../../server/src/c/target.js';
import type { PresetName } from '../../server/src/c/targets.js';
import type { Expression } from '../../server/src/c/tree.js';
import { bodyOf, parseC } from '../support/parse.js';

const clang = (triple: string) => ['clang-19', '-target', triple, '-ferror-limit=0'];

export const COMPILERS: [PresetName, string[]][] = [
  ['x86_64-linux', ['gcc']],
  ['i386-linux', ['gcc', '-m32']],
  ['avr', ['avr-gcc']],
  ['arm-none-eabi', ['arm-none-eabi-gcc']],
  ['aarch64-linux', clang('aarch64-linux-gnu')],
  ['arm-linux', clang('arm-linux-gnueabihf')],
  ['riscv64-linux', clang('riscv64-linux-gnu')],
  ['riscv32-none-elf', clang('riscv32-none-elf')],
  ['x86_64-macos', clang('x86_64-apple-darwin')],
  ['aarch64-macos', clang('arm64-apple-darwin')],
  ['x86_64-windows', clang('x86_64-pc-windows-msvc')],
  ['i386-windows', clang('i386-pc-windows-msvc')],
];

export function compile([program, ...flags]: string[], source: string) {
  const result = spawnSync(program, [...flags, '-std=gnu11', '-w', '-xc', '-'], { input: source, encoding: 'utf8' });
  if (result.error) throw result.error;
  return result;
}

/** The trees of expressions that follow the declarations. */
export function expressionsOf(declarations: string, expressions: string[], target: Target): Expression[] {
  const source = `${declarations}\nvoid probe(void) {\n${expressions.map((each) => `${each};`).join('\n')}\n}`;
  const { body } = bodyOf(parseC(source, { target, options: { predefined: predefinedMacros(target) } }), 'probe');
  return body.statements.map((statement) => statement.expression);
}

/** The constant expressions that we cannot fold, or that the compiler folds to another value. */
export function disagreements(compiler: string[], target: Target, declarations: string, expressions: string[]) {
  const values = expressionsOf(declarations, expressions, target).map(constantValue);
  const unfolded = expressions.filter((_, index) => values[index] === undefined).map((each) => `${each} is unknown`);
  const claims = expressions.flatMap((expression, index) => {
    const value = values[index];
    if (value === undefined) return [];
    return [
      `(unsigned long long)(${expression}) == ${BigInt.asUintN(64, value)}ULL`,
      `((${expression}) < 0) == ${+(value < 0n)}`,
    ];
  });
  return [...unfolded, ...refuted(compiler, declarations, claims)];
}

export function refuted(compiler: string[], declarations: string, claims: string[]): string[] {
  const assertions = claims.map((claim) => `_Static_assert(${claim}, "");\n`).join('');
  const { status, stderr } = compile(
    [...compiler, '-fsyntax-only'],
    `${declarations}\n#line 1 "claims"\n${assertions}`,
  );
  if (status === 0) return [];
  const lines = [...stderr.matchAll(/^claims:(\d+):\d+: error/gm)];
  return lines.length > 0 ? lines.map(([, line]) => claims[Number(line) - 1]) : [stderr];
}
