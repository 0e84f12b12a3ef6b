import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { annotatedFiles, expectFindings } from './support/annotated.js';
import { strfit } from './support/cli.js';
import { folderWith } from './support/folders.js';

const CASES = join(import.meta.dirname, 'cases');

it.each(annotatedFiles(CASES).filter(({ name }) => !name.includes('.project')))('$name', ({ name, source }) => {
  expectFindings(source, { level: name.startsWith('level2') ? 2 : 1, target: 'x86_64-linux' });
});

const projects = readdirSync(CASES, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.project'));

it.each(projects)('%s, with only main.c named', (name) => {
  const root = folderWith({ '.strfit.json': { target: 'x86_64-linux' } });
  cpSync(join(CASES, name), root, { recursive: true });
  const lines = readFileSync(join(root, 'main.c'), 'utf8').split('\n');
  const expected = lines.flatMap((text, index) => {
    const codes = /\/\/ expect: (.*)/.exec(text)?.[1];
    return codes ? [{ line: index + 1, code: expect.stringMatching(codes) }] : [];
  });
  expect(expected).not.toEqual([]);
  expect(JSON.parse(strfit(root, ['check', '--format', 'json', 'main.c']).stdout).diagnostics).toMatchObject(expected);
});
