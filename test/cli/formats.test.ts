import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { lineHashesOf } from '../../server/src/cli/output/fingerprints.js';
import { HEAD, PORT, strfit } from '../support/cli.js';
import { folderWith } from '../support/folders.js';

const output = (cwd, format, ...args) => strfit(cwd, ['check', '--format', format, ...args]);
const sarif = (cwd, ...args) => JSON.parse(output(cwd, 'sarif', ...args).stdout).runs[0];
const TWINS = `${HEAD}void f(int n) { char b[2];\nif (n) strcpy(b, "abc");\nelse strcpy(b, "abc"); }\n`;

describe('github', () => {
  test('a finding is one command, with its notes', () => {
    const { status, stdout } = output(folderWith({ 'port.c': PORT }), 'github');
    const [, properties, text] = /^::warning ([^:]*)::(.*)\n$/.exec(stdout);
    expect(properties).toBe('file=port.c,line=5,endLine=5,col=22,endColumn=24,title=strfit (format-overflow)');
    expect(decodeURIComponent(text)).toMatch(/^port\.c:5:22: '%u' writes .*\nport\.c:\d: note: /);
    expect(status).toBe(1);
  });

  test("users' text stays text", () => {
    const name = 'a,b:%0A\n::error::x.c';
    const { stdout, stderr } = output(folderWith({ [name]: `${PORT}#error ##[error]x\n` }), 'github');
    const [, file] = /^::warning file=([^,:]*),line=5,.*\n$/.exec(stdout);
    expect(decodeURIComponent(file)).toBe(name);
    expect(stderr).toContain('[error]x');
    expect(stderr).not.toMatch(/##\[|^\s*::/m);
  });
});

describe('gitlab', () => {
  const issues = (source) => JSON.parse(output(folderWith({ 'src/a.c': source }), 'gitlab').stdout);

  test('has the fields of a Code Quality report', () => {
    expect(issues(PORT)).toEqual([
      {
        description: expect.stringContaining("'%u' writes"),
        check_name: 'format-overflow',
        fingerprint: expect.stringMatching(/^[0-9a-f]{32}$/),
        severity: 'major',
        location: { path: 'src/a.c', lines: { begin: 5, end: 5 } },
      },
    ]);
    expect(issues('')).toEqual([]);
  });

  test('fingerprints differ between equal findings, and survive reformatting', () => {
    const fingerprints = (source) => issues(source).map(({ fingerprint }) => fingerprint);
    const before = fingerprints(TWINS);
    expect(new Set(before).size).toBe(2);
    expect(fingerprints(`\n\n${TWINS.replaceAll(', ', ',\n')}`)).toEqual(before);
  });
});

describe('sarif', () => {
  test('has help, fingerprints that survive moved lines, and links to the notes', () => {
    const { tool, results } = sarif(folderWith({ 'a.c': PORT }));
    const [{ ruleIndex, message, relatedLocations, partialFingerprints }] = results;
    expect(tool.driver.rules[ruleIndex].help.markdown).toContain('`sprintf`');
    expect(tool.driver.rules.find(({ id }) => id === 'unproven-write').defaultConfiguration.enabled).toBe(false);
    const links = [...message.text.matchAll(/^\[((?:\\.|[^\\[\]])*)\]\((\d+)\)$/gm)];
    expect(links.map(([, text, id]) => [Number(id), text.replace(/\\(.)/g, '$1')])).toEqual(
      relatedLocations.map((note) => [note.id, note.message.text]),
    );
    expect(links.length).toBeGreaterThan(0);
    expect(Object.keys(partialFingerprints)).toEqual(['primaryLocationLineHash', 'strfit/v1']);
    expect(sarif(folderWith({ 'a.c': `\n\n${PORT}` })).results[0].partialFingerprints).toEqual(partialFingerprints);
  });

  test("line hashes follow GitHub's rule", () => {
    // One character, 0xffff for the end of the file, then 98 zeros.
    const expected = BigInt.asUintN(64, (0x78n * 37n + 0xffffn) * 37n ** 98n).toString(16);
    expect(lineHashesOf('y\r\n \tx')[1]).toBe(`${expected}:1`);
    expect(lineHashesOf(`${'x'.repeat(100)}\n`.repeat(2)).map((hash) => hash.split(':')[1])).toEqual(['1', '2', '1']);
  });

  test('names files as the repository does, from any folder and through any link', () => {
    const outside = folderWith({ 'b.h': 'extern char b[2];\n' });
    const source = `${HEAD}#include "b.h"\nvoid f(void) { strcpy(b, "abc"); }\n`;
    const root = folderWith({ '.git/HEAD': '', 'src/a.c': source, 'build/x': '' });
    fs.symlinkSync('../src/a.c', path.join(root, 'build/link.c'));
    for (const [cwd, file] of [
      [path.join(root, 'build'), 'link.c'],
      [outside, path.join(root, 'src')],
    ]) {
      const { results } = sarif(cwd, file, '-I', outside);
      expect(new Set(JSON.stringify(results).match(/"uri":"[^"]*"/g))).toEqual(new Set(['"uri":"src/a.c"']));
      expect(results[0].message.text).toContain('(b.h:1)');
    }
  });
});
