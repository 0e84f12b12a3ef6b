import path from 'node:path';
import picocolors from 'picocolors';
import { isWithin } from '../project/paths.js';
import { printable } from '../service/printable.js';

export const EXIT = { clean: 0, findings: 1, trouble: 2 } as const;

/** Ends the run with its message and `EXIT.trouble`. */
export class BadInput extends Error {}

export type Colours = ReturnType<typeof picocolors.createColors>;

export function coloursFor(stream: NodeJS.WriteStream): Colours {
  return picocolors.createColors(isLiveTerminal(stream) && !process.env.NO_COLOR);
}

export function isLiveTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== 'dumb';
}

/** A reader that stops early, as `head` does, is no fault. Any other lost output is. */
export function survivePipes(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') process.exit();
    remark(`cannot write the output: ${error.message}`);
    process.exit(EXIT.trouble);
  });
}

export function remark(message: string): void {
  process.stderr.write(`strfit: ${printable(message)}\n`);
}

/** From the current folder, if the file lies below it. */
export function shortPath(file: string): string {
  return isWithin(process.cwd(), file) ? path.relative(process.cwd(), file) : file;
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

/** As text that is harmless on a terminal. A `bigint` is written with all its digits. */
export function toJson(value: unknown): string {
  const mark = '\0bigint:';
  const json = JSON.stringify(value, (_, item: unknown) => (typeof item === 'bigint' ? `${mark}${item}` : item), 2);
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${json.replace(/"\\u0000bigint:(-?\d+)"/g, '$1').replace(/[\x7f-\x9f\p{Bidi_Control}]/gu, escaped)}\n`;
}
