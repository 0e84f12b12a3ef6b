import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { commit, copying, findings, git, HEAD, PORT, STRFIT, snapshot, strfit } from '../support/cli.js';
import { folderWith, writeFiles } from '../support/folders.js';
import { installed } from '../support/programs.js';

const FIXED = PORT.replace('[5]', '[7]');
const read = (root, name) => fs.readFileSync(path.join(root, name));
const utf16 = (text) => Buffer.from(text, 'utf16le');

/** By file name, how a text is saved. */
const FORMS = {
  'plain.c': (text) => Buffer.from(text),
  'no newline é.c': (text) => Buffer.from(text.trimEnd()),
  'mark-crlf.c': (text) => Buffer.from(`\ufeff/* é😀 */\n${text}`.replaceAll('\n', '\r\n')),
  'cr.c': (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'mixed.c': (text) => Buffer.from(text.replace('{\n', '{\r\n')),
  'latin1-padded.c': (text) => Buffer.from(`${text.replace('char', '/* é\x85 */ char')}\x1a`, 'latin1'),
  'utf16le.c': (text) => utf16(`\ufeff/* é */\n${text}`),
  'utf16be-unmarked.c': (text) => utf16(text).swap16(),
  'utf32le.c': (text) => Buffer.from(Uint32Array.from(`\ufeff${text}`, (one) => one.codePointAt(0)).buffer),
};
const inAllForms = (text) => Object.fromEntries(Object.entries(FORMS).map(([name, save]) => [name, save(text)]));

describe('--fix', () => {
  test('changes only the bytes of the fix, and a second run changes none', () => {
    const root = folderWith(inAllForms(PORT));
    const { status, stderr } = strfit(root, ['check', '--fix']);
    expect(stderr).toContain('no findings in 9 files; 9 fixes applied to 9 files');
    expect(status).toBe(0);
    const expected = snapshot(folderWith(inAllForms(FIXED)));
    expect(snapshot(root)).toEqual(expected);
    expect(strfit(root, ['check', '--fix']).stderr).toContain('nothing to fix');
    expect(snapshot(root)).toEqual(expected);
  });

  test("a line that it adds ends as the file's others do", () => {
    const source = `${HEAD}void f(const char *s)\n{\n  char b[8];\n  strncpy(b, s, sizeof b);\n  puts(b);\n}\n`;
    const root = folderWith({ 'a.c': source.replaceAll('\n', '\r\n') });
    expect(strfit(root, ['check', '--fix']).stderr).toContain('1 fix applied');
    expect(read(root, 'a.c').toString()).not.toMatch(/(?<!\r)\n/);
  });

  test('keeps the mode and the link, and replaces the file in one step', () => {
    const root = folderWith({ 'real/a.c': PORT });
    const file = path.join(root, 'real/a.c');
    fs.chmodSync(file, 0o760);
    fs.symlinkSync('real/a.c', path.join(root, 'link.c'));
    const reader = fs.openSync(file, 'r');
    strfit(root, ['check', '--fix', 'link.c']);
    expect(snapshot(root)).toEqual([['real/a.c', 0o100760, FIXED]]);
    expect(fs.readFileSync(reader, 'utf8')).toBe(PORT);
    fs.closeSync(reader);
  });

  test('goes on until fixes that overlap are all made, and reports what is left where it now lies', () => {
    const shared = `${HEAD}static char b[2];\nvoid f(void) { strcpy(b, "abc"); }\nvoid g(void) { strcpy(b, "abcdef"); }\n`;
    const root = folderWith({ 'a.c': `${shared}char *h(void) { char c[2] = ""; return c; }\n` });
    expect(findings(root, ['--fix'])).toEqual(['a.c:6 dangling-pointer']);
    expect(read(root, 'a.c').toString()).toContain('char b[7];');
  });

  test('leaves a fix that would bring a new finding, and makes the others', () => {
    const tied = `static char b[4];\nvoid f(void) { strcpy(b, "hello"); }\nvoid g(void) { char c[4]; memcpy(c, b, sizeof b); puts(c); }\n`;
    const root = folderWith({ 'a.c': PORT + HEAD + tied });
    const { status, stderr } = strfit(root, ['check', '--fix']);
    expect(read(root, 'a.c').toString()).toBe(FIXED + HEAD + tied);
    expect(stderr).toContain('1 finding not fixed, since the fix did not pass a second check');
    expect(status).toBe(1);
  });

  test('leaves a fix that would bring a finding to another file', () => {
    const helper = `${HEAD}static char b[4];\nvoid set(void) { strcpy(b, "hello"); }\nvoid get(char *to) { memcpy(to, b, sizeof b); }\n`;
    const caller = `${HEAD}void get(char *to);\nvoid f(void) { char c[4]; get(c); puts(c); }\n`;
    const root = folderWith({ 'main.c': caller, 'port.c': PORT, 'util.c': helper });
    expect(findings(root, ['--fix'])).toEqual(['util.c:4 stringop-overflow']);
    expect(read(root, 'port.c').toString()).toBe(FIXED);
    expect(findings(root, ['--fix', '--no-index'])).toEqual([]);
  });

  test('leaves what the baseline holds', () => {
    const root = folderWith({ 'a.c': HEAD + copying('old') });
    strfit(root, ['check', '--write-baseline']);
    writeFiles(root, { 'a.c': PORT + HEAD + copying('old') });
    expect(strfit(root, ['check', '--fix']).status).toBe(0);
    expect(read(root, 'a.c').toString()).toBe(FIXED + HEAD + copying('old'));
  });

  test('changes no file if one is read-only', () => {
    const root = folderWith({ 'a.c': PORT, 'b.c': PORT, 'c.c': PORT });
    fs.chmodSync(path.join(root, 'b.c'), 0o444);
    const before = snapshot(root);
    const { status, stderr } = strfit(root, ['check', '--fix']);
    expect(stderr).toBe('strfit: cannot write b.c: it is read-only. No file was changed.\n');
    expect(status).toBe(2);
    expect(snapshot(root)).toEqual(before);
  });

  test.skipIf(!installed('bash'))('changes no file if a write is cut short', () => {
    const root = folderWith({ 'a.c': PORT, 'b.c': PORT + '\n'.repeat(5000) });
    const before = snapshot(root);
    const script = 'ulimit -f 2; exec "$@"';
    const { status, stderr } = spawnSync('bash', ['-c', script, '-', process.execPath, STRFIT, 'check', '--fix'], {
      cwd: root,
      encoding: 'utf8',
    });
    expect(stderr).toMatch(/cannot write b\.c: .*too large.* No file was changed/);
    expect(status).toBe(2);
    expect(snapshot(root)).toEqual(before);
  });
});

describe.skipIf(!installed('git'))('--diff', () => {
  const diffOf = (cwd, ...args) => spawnSync(process.execPath, [STRFIT, 'check', '--diff', ...args], { cwd });

  test('changes nothing, and git apply then does what --fix would', () => {
    const root = folderWith(inAllForms(PORT));
    const before = snapshot(root);
    const { status, stdout } = diffOf(root);
    expect(status).toBe(1);
    expect(snapshot(root)).toEqual(before);
    git(root, ['apply'], stdout);
    expect(snapshot(root)).toEqual(snapshot(folderWith(inAllForms(FIXED))));
  });

  test.each(['.', 'src'])('made in a subfolder, applies in %s', (folder) => {
    const root = commit(folderWith({ 'src/a.c': PORT }));
    git(path.join(root, folder), ['apply'], diffOf(path.join(root, 'src')).stdout);
    expect(read(root, 'src/a.c').toString()).toBe(FIXED);
  });
});
