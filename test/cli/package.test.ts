import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { PORT } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { installed } from '../support/programs.js';

test.skipIf(!installed('npm'))('the packed package works outside the checkout, with no compiler', () => {
  const root = folderWith({ 'package.json': {}, 'port.c': PORT });
  const npm = (cwd, ...args) =>
    execFileSync('npm', [...args, '--ignore-scripts', '--silent'], { cwd, encoding: 'utf8' });
  const tarball = npm('.', 'pack', '--pack-destination', root).trim();
  npm(root, 'install', '--offline', '--prefix', root, `./${tarball}`);

  const run = spawnSync(process.execPath, ['node_modules/.bin/strfit', 'check', 'port.c'], {
    cwd: root,
    env: { PATH: '', STRFIT_CACHE_DIR: folderWith() },
    encoding: 'utf8',
  });
  expect(run.stdout).toMatch(/^port\.c:5:22: warning: .*\[format-overflow\]/);
  expect(run.stderr).toBe('strfit: 1 warning in 1 file; 0 of 1 call proven to fit\n');
  const notices = fs.readFileSync(path.join(root, 'node_modules/strfit/dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of ['web-tree-sitter', 'tree-sitter-c', 'vscode-languageserver'])
    expect(notices).toContain(`\n${name} `);
});

test.skipIf(!installed('npm'))("npm pack prints the package's name alone, which pre-commit relies on", () => {
  const manifest = { name: 'probe', version: '1.0.0', scripts: { prepare: 'echo built' } };
  const root = folderWith({ 'package.json': manifest, '.npmrc': fs.readFileSync('.npmrc') });
  // Under `npm test`, the checkout's own settings are in the environment too.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name)));
  expect(execFileSync('npm', ['pack'], { cwd: root, env, encoding: 'utf8', stdio: 'pipe' })).toBe('probe-1.0.0.tgz\n');
});
