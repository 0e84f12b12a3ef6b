// Makes strfit-VERSION.vsix from manifest.json, the bundled client and the built server in dist/.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';
import { noticesFor, packagesOf } from '../../scripts/notices.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const readJson = (file) => JSON.parse(fs.readFileSync(path.join(root, file), 'utf8'));

/** Each file or folder of the repository, by its place in the extension. */
const COPIED = {
  dist: 'dist',
  schema: 'schema',
  syntaxes: 'syntaxes',
  'docs/codes.md': 'docs/codes.md',
  'docs/images': 'docs/images',
  LICENSE: 'LICENSE',
  'icon.png': 'client/vscode/icon.png',
};

function manifest() {
  const { name, version, license, keywords, repository } = readJson('package.json');
  const own = readJson('client/vscode/manifest.json');
  // The codes are listed once, in the schema of .strfit.json.
  const { properties } = readJson('schema/strfit.schema.json').properties.severity;
  const settings = own.contributes.configuration.properties;
  Object.assign(settings['strfit.severity'], { properties, additionalProperties: false });
  // Without these, VS Code sorts the settings by name.
  for (const [order, setting] of Object.values(settings).entries()) setting.order = order;
  return { name, version, license, keywords, repository, ...own };
}

/**
 * An extension's page shows pictures from HTTPS only: VS Code strips relative and `data:` sources. vsce finds their
 * addresses from `repository`; without one, the picture shows in the walkthrough alone.
 */
function page({ repository }) {
  const text = fs.readFileSync(path.join(root, 'client/vscode/README.md'), 'utf8');
  return repository ? text.replaceAll('](../../', '](') : text.replace(/^!\[.*\n\n/gm, '');
}

async function bundleClient(stage) {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: ['client/vscode/src/extension.ts'],
    outfile: path.join(stage, 'extension.cjs'),
    bundle: true,
    external: ['vscode'],
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    minify: true,
    legalComments: 'none',
    metafile: true,
  });
  const inputs = Object.keys(metafile.inputs).map((file) => path.join(root, file));
  fs.writeFileSync(path.join(stage, 'THIRD-PARTY-NOTICES.txt'), noticesFor(packagesOf(inputs)));
}

const stage = fs.mkdtempSync(path.join(os.tmpdir(), 'strfit-vsix-'));
try {
  for (const [to, from] of Object.entries(COPIED)) {
    fs.cpSync(path.join(root, from), path.join(stage, to), { recursive: true });
  }
  await bundleClient(stage);
  const contents = manifest();
  fs.writeFileSync(path.join(stage, 'package.json'), JSON.stringify(contents, null, 2));
  fs.writeFileSync(path.join(stage, 'README.md'), page(contents));
  // The bytecode suits only the Node that made it.
  fs.writeFileSync(path.join(stage, '.vscodeignore'), '**/*.tmp\ndist/bytecode/\n');
  const packagePath = path.join(root, `${contents.name}-${contents.version}.vsix`);
  await createVSIX({ cwd: stage, packagePath, dependencies: false, allowMissingRepository: true });
} finally {
  fs.rmSync(stage, { recursive: true });
}
