import type { CLibrary, Target } from '../../server/src/c/target.js';
import { presetTarget } from '../../server/src/c/targets.js';
import type { ArgumentValues, DirectiveInputs } from '../../server/src/format/argument.js';
import { parsePrintf } from '../../server/src/format/printf.js';
import { sizeDirective } from '../../server/src/format/size.js';

export const GLIBC = presetTarget('x86_64-linux');

export function withLibrary(library: CLibrary): Target {
  if (library === 'ucrt') return presetTarget('x86_64-windows');
  return library === 'avr-libc' ? presetTarget('avr') : { ...GLIBC, library };
}

export const unitsOf = (format: string) => [...Buffer.from(format)];

export const integers = (min: bigint, max = min): ArgumentValues => ({ kind: 'integer', min, max });

export const floats = (min: number, max = min) => ({ kind: 'floating', min, max, mayBeNaN: false }) as const;

export function sizeOf(format: string, inputs: DirectiveInputs, target = GLIBC) {
  const [piece] = parsePrintf(unitsOf(format), target);
  if (piece.kind !== 'directive') throw new Error(`${format} is not a directive: ${JSON.stringify(piece)}`);
  return sizeDirective(piece, inputs, target);
}
