import fs from 'node:fs';
import path from 'node:path';

/** The folders of the npm packages that the given files belong to. */
export function packagesOf(files) {
  const folders = files.flatMap((file) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(file) ?? []);
  return [...new Set(folders)].sort();
}

/** The licence of each package, as one text to ship beside a bundle. */
export function noticesFor(folders) {
  const sections = folders.map((folder) => {
    const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    if (!file) throw new Error(`${name} is bundled, but ships no licence text`);
    return `${name} ${version} (${license})\n\n${fs.readFileSync(path.join(folder, file), 'utf8').trim()}\n`;
  });
  return ['strfit bundles the following packages.\n', ...sections].join(`\n${'-'.repeat(80)}\n\n`);
}
