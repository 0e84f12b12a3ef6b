// Starts VS Code on the loopback address with the built .vsix installed, and shows it in headless Chromium.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import installVSCode, { BUILD_TOOLS, vscode } from './install.js';
import { Workbench } from './workbench.js';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const { name, version } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
const VSIX = path.join(root, `${name}-${version}.vsix`);

/** Nothing may reach for the network, open by itself, or save a file behind the test's back. */
const QUIET_SETTINGS = {
  'chat.disableAIFeatures': true,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'remote.autoForwardPorts': false,
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'workbench.enableExperiments': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
};

const CHROMIUM = process.env.CHROMIUM ?? 'chromium';

/** The programs without which VS Code cannot be run. */
export const VSCODE_NEEDS = [CHROMIUM, ...BUILD_TOOLS];

export function launchBrowser() {
  return chromium.launch({
    executablePath: execFileSync('sh', ['-c', 'command -v "$0"', CHROMIUM], { encoding: 'utf8' }).trim(),
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
}

/**
 * Opens a workspace that holds `files`, which may be a function of the workspace's path, as may `machineSettings`.
 * The PATH is empty unless `path` is given, so the extension finds neither Node nor a compiler.
 */
export async function launchVSCode({ files, settings, machineSettings, isTrusted = true, path: PATH = '', view }) {
  installVSCode();
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'strfit-vscode-'));
  const folder = path.join(home, 'project');
  const resolved = (value) => (typeof value === 'function' ? value(folder) : value);
  writeFiles(folder, resolved(files));
  writeFiles(home, {
    'data/User/settings.json': JSON.stringify({ ...QUIET_SETTINGS, ...settings }),
    'data/Machine/settings.json': JSON.stringify(resolved(machineSettings) ?? {}),
  });

  const cleanups = [() => fs.rmSync(home, { recursive: true, force: true, maxRetries: 10 })];
  const close = async () => {
    while (cleanups.length > 0) await cleanups.pop()();
  };
  try {
    const server = startServer(home, { PATH, isTrusted });
    cleanups.push(server.stop);
    const browser = await launchBrowser();
    cleanups.push(() => browser.close());
    const page = await openPage(browser, await server.origin(), folder, view);
    return new Workbench(page, folder, close);
  } catch (error) {
    await close();
    throw error;
  }
}

function writeFiles(folder, files) {
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  }
}

function startServer(home, { PATH, isTrusted }) {
  const env = { PATH, HOME: home, EXTENSIONS_GALLERY: '{}' };
  const folders = [`--user-data-dir=${home}/data`, `--extensions-dir=${home}/extensions`];
  const common = [vscode.entry, ...folders, '--disable-telemetry', '--disable-update-check'];
  execFileSync(vscode.node, [...common, '--install-extension', VSIX], { env, stdio: 'pipe' });

  const serving = ['--bind-addr=127.0.0.1:0', '--auth=none', '--disable-proxy'];
  if (isTrusted) serving.push('--disable-workspace-trust');
  // It leads a process group of its own, so that one signal also ends its extension host and the server.
  const child = spawn(vscode.node, [...common, ...serving], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const exited = once(child, 'exit');
  const kill = () => child.exitCode === null && child.signalCode === null && process.kill(-child.pid, 'SIGKILL');
  process.once('exit', kill);
  const origin = listeningOrigin(child.stdout);
  return {
    origin: () => origin,
    stop() {
      process.off('exit', kill);
      kill();
      return exited;
    },
  };
}

function listeningOrigin(output) {
  return new Promise((resolve, reject) => {
    const log = [];
    createInterface(output)
      .on('line', (line) => {
        log.push(line);
        const origin = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(line)?.[1];
        if (origin) resolve(origin);
      })
      .on('close', () => reject(new Error(`VS Code did not start:\n${log.join('\n')}`)));
  });
}

async function openPage(browser, origin, folder, view) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 800 }, ...view });
  page.setDefaultTimeout(180_000);
  await page.route(
    (url) => url.protocol.startsWith('http') && url.origin !== origin,
    (route) => route.abort(),
  );
  await page.goto(`${origin}/?folder=${encodeURIComponent(folder)}`);
  return page;
}
