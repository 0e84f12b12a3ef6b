import { execFile, execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const PLUGIN = fileURLToPath(new URL('../../client/neovim', import.meta.url));
const DRIVER = fileURLToPath(new URL('neovim.lua', import.meta.url));

export const NEOVIM = process.env.STRFIT_NVIM ?? 'nvim';

/** The 12 of 0.12. */
export function neovimRelease(): number {
  return Number(/v0\.(\d+)/.exec(execFileSync(NEOVIM, ['--version'], { encoding: 'utf8' }))?.[1] ?? Infinity);
}

/**
 * Runs Lua in a real headless Neovim, with `plugin` on its runtime path, in a new folder that holds `files`.
 * Gives what the Lua returns. neovim.lua defines its helpers.
 */
export async function inNeovim(files: Record<string, string>, scenario: string, plugin = PLUGIN) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'strfit-neovim-'));
  try {
    for (const [name, text] of Object.entries({ ...files, 'scenario.lua': scenario })) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), text);
    }
    const homes = ['CONFIG', 'DATA', 'STATE', 'CACHE'].map((kind) => [`XDG_${kind}_HOME`, path.join(folder, '.home')]);
    const env = { ...process.env, ...Object.fromEntries(homes), PLUGIN: plugin, DRIVER };
    const startup = ['--cmd', 'lua vim.opt.runtimepath:prepend(vim.env.PLUGIN)', '-c', 'lua dofile(vim.env.DRIVER)'];
    const running = promisify(execFile)(NEOVIM, ['--headless', '-u', 'NORC', '-i', 'NONE', '-n', ...startup], {
      cwd: folder,
      env,
      timeout: 110_000,
    });
    running.child.stdin?.end();
    const { stderr } = await running;
    const { succeeded, value } = JSON.parse(fs.readFileSync(path.join(folder, 'result.json'), 'utf8'));
    if (!succeeded || /Error (detected|executing|in)|deprecated/.test(stderr)) throw new Error(`${value}\n${stderr}`);
    return value;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
