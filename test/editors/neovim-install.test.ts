import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/folders.js';
import { inNeovim, NEOVIM, neovimRelease } from '../support/neovim.js';
import { PORT_C } from '../support/port-example.js';
import { installed } from '../support/programs.js';

const PLUGIN_FOLDERS = ['client/neovim', 'doc', 'lsp', 'lua', 'plugin'];

/** A repository with the plugin and no dist/. Its build copies this checkout's, which spares a download. */
function repository(build = `fs.cpSync(${JSON.stringify(path.resolve('dist'))}, 'dist', { recursive: true });`) {
  const root = path.join(folderWith({ 'strfit/scripts/build.mjs': `import fs from 'node:fs';\n${build}\n` }), 'strfit');
  fs.writeFileSync(path.join(root, 'package.json'), '{ "scripts": { "prepare": "node scripts/build.mjs" } }');
  for (const name of [...PLUGIN_FOLDERS, '.gitignore']) fs.cpSync(name, path.join(root, name), { recursive: true });
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@t', ...args], { cwd: root });
  const commit = () => git('commit', '--quiet', '--allow-empty', '--message', 'Update');
  git('init', '--quiet');
  git('add', '.');
  commit();
  return { root, commit };
}

const OPEN = `vim.cmd('edit port.c') local found = first_diagnostic_from('strfit')`;

describe.skipIf(!installed(NEOVIM, 'git', 'npm'))('from a clone that is not built', () => {
  test
    .runIf(installed(NEOVIM) && neovimRelease() >= 12)
    .each(["require('strfit').setup()", "vim.lsp.enable('strfit')"])(
    'vim.pack and %s give diagnostics, help and a health check',
    async (enable) => {
      const seen = await inNeovim(
        { 'port.c': PORT_C },
        `vim.pack.add({ 'file://${repository().root}' }, { confirm = false, load = false })
         ${enable}
         ${OPEN}
         vim.cmd('help strfit')
         local help = buffer_text()
         vim.cmd('checkhealth strfit')
         eventually('the report', function() return buffer_text():match('strfit starts for C') end)
         return { found = found, help = help }`,
        folderWith(),
      );
      expect(seen).toMatchObject({ found: { text: '%u' }, help: expect.stringContaining(':Strfit check') });
    },
  );

  test('the server is built once, and again after an update', async () => {
    const { root, commit } = repository();
    const builds = async () => {
      const scenario = `require('strfit').setup() ${OPEN} return vim.fn.execute('messages')`;
      return (await inNeovim({ 'port.c': PORT_C }, scenario, root)).includes('building the server');
    };
    expect([await builds(), await builds()]).toEqual([true, false]);
    commit();
    expect(await builds()).toBe(true);
  });

  test('a build that fails is told of, with its cause in the health check', async () => {
    const report = await inNeovim(
      { 'port.c': PORT_C },
      `local told
       vim.notify = function(message) told = message end
       require('strfit').setup()
       vim.cmd('edit port.c')
       eventually('the message', function() return told:match('could not be built') end)
       vim.cmd('checkhealth strfit')
       return eventually('the report', function() return buffer_text():match('starts for C') and buffer_text() end)`,
      repository("throw new Error('The disk is full');").root,
    );
    expect(report).toMatch(/ERROR.*npm run prepare[^]*The disk is full/);
  });
});
