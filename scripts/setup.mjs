// Installs the locked dependencies unless they are all there already. It must run with none installed.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

function readJson(...parts) {
  try {
    return JSON.parse(fs.readFileSync(path.join(root, ...parts), 'utf8'));
  } catch {
    return undefined;
  }
}

const locked = readJson('package-lock.json')?.packages;

function isInstalled(name) {
  const version = readJson('node_modules', name, 'package.json')?.version;
  return version !== undefined && (!locked || version === locked[`node_modules/${name}`]?.version);
}

if (!Object.keys(readJson('package.json').devDependencies).every(isInstalled)) {
  console.error('Installing dependencies...');
  // `npm install --global` of a git URL hands its own mode down to this script, hence the explicit location.
  // No dependency needs its install script, and skipping ours keeps `prepare` from calling itself.
  const flags = '--include=dev --ignore-scripts --dry-run=false --global=false --location=project --no-audit --no-fund';
  const { status } = spawnSync(`npm ${locked ? 'ci' : 'install'} ${flags}`, {
    cwd: root,
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  process.exitCode = status ?? 1;
}

/**
 * To install a git URL globally, npm prepares a temporary clone. By mistake it also links that clone into the global
 * folder, then unpacks the package through the link and deletes the clone. An empty folder in the link's place
 * lets the package land where it should.
 */
function unlinkTemporaryClone() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !/[\\/]_cacache[\\/]tmp[\\/]git-clone/.test(root)) return;
  const link = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'strfit');
  if (!fs.existsSync(link) || fs.realpathSync(link) !== fs.realpathSync(root)) return;
  fs.unlinkSync(link);
  fs.mkdirSync(link);
}

unlinkTemporaryClone();
