import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { strfit } from '../support/cli.js';

const FOLDER = fileURLToPath(new URL('../../examples/', import.meta.url));

/** The C files of examples/, by name. */
export const EXAMPLES: Record<string, string> = Object.fromEntries(
  fs
    .readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.[ch]$/.test(name))
    .map((name) => [name, fs.readFileSync(FOLDER + name, 'utf8')]),
);

/** The example of a finding that crosses files, as the command line gives it, with its note in the other file. */
export function findingAcrossFiles() {
  for (const finding of JSON.parse(strfit(FOLDER, ['check', '--format', 'json', '.']).stdout).diagnostics) {
    const note = finding.notes.find(({ file }) => file !== finding.file && file.endsWith('.c'));
    if (note) return { finding, note };
  }
  throw new Error('No finding in examples/ crosses files');
}
