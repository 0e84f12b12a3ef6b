import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** `npm test` builds it first. */
export const STRFIT = fileURLToPath(new URL('../../dist/strfit.cjs', import.meta.url));

/** Runs the built command in a folder. */
export function strfit(cwd, args, env = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [STRFIT, ...args], {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    timeout: 100_000,
  });
  return { status, stdout, stderr };
}

/** The findings of `strfit check`, each as `file:line code`. */
export function findings(cwd, args = [], env = {}) {
  const { stdout } = strfit(cwd, ['check', '--format', 'json', ...args], env);
  return JSON.parse(stdout).diagnostics.map(({ file, line, code }) => `${file}:${line} ${code}`);
}

/** One finding, a `format-overflow` warning on line 5. */
export const PORT = `#include <stdio.h>
void show(unsigned short port)
{
    char label[5];
    sprintf(label, ":%u", port);
}
`;
