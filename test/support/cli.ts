import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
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

/** A function of three lines, with a `stringop-overflow` on the second if the text has 4 characters or more. */
export function copying(name, text = 'too long', size = '4') {
  return `void ${name}(void) { char b[${size}];\n  strcpy(b, "${text}");\n  puts(b); }\n`;
}

export const HEAD = '#include <stdio.h>\n#include <string.h>\n';

/** Runs Git without the user's settings, and gives its output. */
export function git(cwd, args, input = undefined) {
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'protocol.file.allow=always'];
  return execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], {
    cwd,
    input,
    env: { ...process.env, GIT_CONFIG_GLOBAL: os.devNull, GIT_CONFIG_NOSYSTEM: '1' },
    encoding: 'utf8',
    stdio: 'pipe',
  });
}

/** Commits all that the folder holds, making it a repository if need be. */
export function commit(root) {
  git(root, ['init', '--quiet', '--initial-branch=main']);
  git(root, ['add', '--all']);
  git(root, ['commit', '--quiet', '--allow-empty', '--message=test']);
  return root;
}

/** The name, mode and bytes of every file below a folder, to show that a run changed none. */
export function snapshot(root) {
  const names = fs.readdirSync(root, { recursive: true, encoding: 'utf8' }).sort();
  return names.flatMap((name) => {
    const stats = fs.lstatSync(path.join(root, name));
    return stats.isFile() ? [[name, stats.mode, fs.readFileSync(path.join(root, name), 'latin1')]] : [];
  });
}
