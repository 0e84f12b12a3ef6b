import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';

/** One call for print.c, whose `kind` names the type of the value. */
export interface Print {
  kind: string;
  format: string;
  stars?: bigint[];
  value: string | bigint;
}

export interface Printed {
  length: bigint;
  /** The first 64 bytes. */
  text: string;
}

/** Compiles print.c for the enclosing suite. The result runs groups of calls, and answers in the same groups. */
export function realLibrary(compiler: string): (groups: Print[][]) => Printed[][] {
  let folder: string;
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'strfit-print-'));
    execFileSync(compiler, ['-w', '-fno-builtin', '-o', join(folder, 'print'), join(import.meta.dirname, 'print.c')]);
  });
  afterAll(() => rmSync(folder, { recursive: true }));
  return (groups) => {
    const input = groups
      .flat()
      .map(
        ({ kind, format, stars = [], value }) => `${kind}\t${format}\t${stars[0] ?? 0}\t${stars[1] ?? 0}\t${value}\n`,
      )
      .join('');
    const lines = execFileSync(join(folder, 'print'), { input, encoding: 'utf8', maxBuffer: 1 << 28 }).split('\n');
    let next = 0;
    return groups.map((group) =>
      group.map(() => {
        const [length, text] = lines[next++].split('\t');
        return { length: BigInt(length), text };
      }),
    );
  };
}
