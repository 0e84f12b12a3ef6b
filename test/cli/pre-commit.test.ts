import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { commit, git, PORT, STRFIT } from '../support/cli.js';
import { folderWith, writeFiles } from '../support/folders.js';
import { installed } from '../support/programs.js';

// Installing the hooks needs the network, so here they run the present build. package.test.ts packs as pre-commit does.
test.skipIf(!installed('pre-commit', 'git'))('the hooks check the staged files, or the whole project', () => {
  execFileSync('pre-commit', ['validate-manifest', '.pre-commit-hooks.yaml'], {
    env: { ...process.env, PRE_COMMIT_HOME: folderWith() },
  });
  const hooks = commit(folderWith({ '.pre-commit-hooks.yaml': fs.readFileSync('.pre-commit-hooks.yaml') }));
  const rev = git(hooks, ['rev-parse', 'HEAD']).trim();
  const chosen = ['strfit', 'strfit-all'].map((id) => ({ id, language: 'system' }));
  const root = commit(
    folderWith({ 'old.c': PORT, '.pre-commit-config.yaml': { repos: [{ repo: hooks, rev, hooks: chosen }] } }),
  );
  const home = folderWith();
  fs.symlinkSync(STRFIT, path.join(home, 'strfit'));
  const env = { ...process.env, PRE_COMMIT_HOME: home, PATH: home + path.delimiter + process.env.PATH };
  const blamedBy = (id) =>
    spawnSync('pre-commit', ['run', id], { cwd: root, env, encoding: 'utf8' }).stdout.match(
      /^\w+\.c(?=:.* warning: )/gm,
    );

  writeFiles(root, { 'new.c': PORT });
  git(root, ['add', 'new.c']);
  expect(blamedBy('strfit')).toEqual(['new.c']);
  commit(root);
  writeFiles(root, { 'sizes.h': '' });
  git(root, ['add', 'sizes.h']);
  expect(blamedBy('strfit')).toBeNull();
  expect(blamedBy('strfit-all')).toEqual(['new.c', 'old.c']);
});
