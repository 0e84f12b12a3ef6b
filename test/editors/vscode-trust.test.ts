import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { PORT_C } from '../support/port-example.js';
import { installed } from '../support/programs.js';
import { launchVSCode, VSCODE_NEEDS } from './vscode/launch.js';

const compilerIn = (folder: string) => path.join(folder, 'cross-gcc');
const allowing = (folder: string) => ({ 'strfit.allowedCompilers': [compilerIn(folder)] });

/** A project whose compilation database names a compiler of its own, which leaves a mark when it runs. */
function project(folder: string) {
  const command = { directory: folder, file: 'port.c', arguments: [compilerIn(folder), '-c', 'port.c'] };
  return {
    'port.c': PORT_C,
    'cross-gcc': `#!/bin/sh\n: > "$0.ran"\nexec gcc "$@"\n`,
    'compile_commands.json': JSON.stringify([command]),
  };
}

async function openChecked(options) {
  const code = await launchVSCode({ path: process.env.PATH, ...options });
  onTestFinished(code.close);
  await code.open('port.c');
  await code.squiggles.waitFor();
  return { code, compilerRan: () => fs.existsSync(`${compilerIn(code.folder)}.ran`) };
}

describe.skipIf(!installed(...VSCODE_NEEDS, 'gcc'))('trust', () => {
  test('a workspace cannot allow its own compiler, though its other settings apply', async () => {
    const files = (folder: string) => {
      const allowedCompilers = [compilerIn(folder)];
      const settings = { strfit: { allowedCompilers }, ...allowing(folder), 'strfit.level': 2 };
      return {
        ...project(folder),
        '.strfit.json': JSON.stringify({ allowedCompilers }),
        '.vscode/settings.json': JSON.stringify(settings),
      };
    };
    const { code, compilerRan } = await openChecked({ files });
    await code.languageStatus('level 2');
    expect(compilerRan()).toBe(false);
  });

  test("the user's allow-list applies only once the workspace is trusted", async () => {
    const { code, compilerRan } = await openChecked({ files: project, machineSettings: allowing, isTrusted: false });
    expect(compilerRan()).toBe(false);
    await code.runCommand('Workspaces: Manage Workspace Trust');
    await code.page
      .getByRole('button', { name: /^Trust\b/ })
      .first()
      .click();
    await expect.poll(compilerRan).toBe(true);
  });
});
