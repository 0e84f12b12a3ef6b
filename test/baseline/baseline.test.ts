import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { commit, copying, findings, git, HEAD, PORT, snapshot, strfit } from '../support/cli.js';
import { folderWith, writeFiles } from '../support/folders.js';
import { installed } from '../support/programs.js';

const NAME = '.strfit-baseline.json';
const textOf = (root) => fs.readFileSync(path.join(root, NAME), 'utf8');
const filesOf = (root) => Object.keys(JSON.parse(textOf(root)).files);
const write = (root, ...args) => strfit(root, ['check', '--write-baseline', ...args]);

function adopted(files, ...args) {
  const root = folderWith(files);
  expect(write(root, ...args).status).toBe(0);
  return root;
}

test('recorded findings are left out and counted, until --no-baseline', () => {
  const root = adopted({ 'port.c': PORT });
  expect(strfit(root, ['check'])).toEqual({
    status: 0,
    stdout: '',
    stderr: 'strfit: no new findings in 1 file; 1 in the baseline; 0 of 1 call proven to fit\n',
  });
  expect(findings(root, ['--no-baseline'])).toEqual(['port.c:5 format-overflow']);
});

test('a baseline of version 1 still hides all that it did', () => {
  const fixture = (name) => fs.readFileSync(new URL(`version-1/${name}`, import.meta.url));
  const root = folderWith({ 'src/old.c': fixture('src/old.c'), [NAME]: fixture('baseline.txt') });
  const { diagnostics, summary } = JSON.parse(strfit(root, ['check', '--format', 'json']).stdout);
  expect(diagnostics).toEqual([]);
  expect(summary.baseline).toEqual({ known: 6, stale: [] });
});

describe('an entry', () => {
  test('survives moved lines, reformatting, other numbers in the message, and another folder', () => {
    const reformatted = `\r\n/* new */\r\n#include <stdio.h>\r\nvoid show(unsigned short port) {\r\n\tchar label[4];\r\n
      sprintf (label , // the port\r\n ":" "%u",\\\r\n port ) ;\r\n}\r\n`;
    const root = folderWith({ [NAME]: textOf(adopted({ 'src/port.c': PORT })), 'src/port.c': reformatted });
    expect(findings(root, ['--no-baseline'])).toHaveLength(1);
    expect(findings(root)).toEqual([]);
    expect(findings(path.join(root, 'src'), ['port.c'])).toEqual([]);
    fs.symlinkSync(root, path.join(root, '.link'));
    expect(findings(folderWith(), [path.join(root, '.link/src/port.c')])).toEqual([]);
  });

  test('follows a renamed file, but covers no copy', () => {
    const root = adopted({ 'a.c': PORT, 'b.c': HEAD + copying('f') });
    fs.renameSync(path.join(root, 'a.c'), path.join(root, 'c.c'));
    writeFiles(root, { 'd.c': PORT, 'e.c': HEAD + copying('f') });
    expect(findings(root)).toEqual(['d.c:5 format-overflow', 'e.c:4 stringop-overflow']);
    write(root);
    expect(filesOf(root)).toEqual(['b.c', 'c.c', 'd.c', 'e.c']);
  });

  test.each([
    ['an equal one before it', 0, 'too long'],
    ['an equal one after it', 2, 'too long'],
    ['another before it', 0, 'longer still'],
  ])('does not cover %s', (_, index, text) => {
    const source = (cases) => `${HEAD}void f(int n) { char b[4]; switch (n) {\n${cases.join('\n')}\n} }\n`;
    const cases = ['case 0: break;', 'case 1: puts("one"); strcpy(b, "too long"); puts(b); return;', 'case 2: break;'];
    const root = adopted({ 'a.c': source(cases) });
    writeFiles(root, { 'a.c': source(cases.with(index, `case ${index}: strcpy(b, "${text}"); break;`)) });
    expect(findings(root)).toEqual([`a.c:${4 + index} stringop-overflow`]);
  });

  test('is stale once its finding or its file has gone, but only in a run that would have seen it', () => {
    const root = adopted({ 'a.c': PORT, 'b.c': HEAD + copying('f'), 'c.c': HEAD + copying('g') });
    writeFiles(root, { 'a.c': PORT.replace('[5]', '[7]') });
    fs.rmSync(path.join(root, 'b.c'));
    const { status, stderr } = strfit(root, ['check', '--verbose']);
    expect(stderr).toContain("a.c: stale baseline entry: format-overflow in 'show'");
    expect(stderr).toContain('1 in the baseline; 2 stale baseline entries');
    expect(status).toBe(0);
    expect(strfit(root, ['check', 'c.c']).stderr).not.toContain('stale');
    write(root);
    expect(filesOf(root)).toEqual(['c.c']);
  });
});

describe('--write-baseline', () => {
  test('on some files keeps the entries of the others, gone or not', () => {
    const root = adopted({ '.strfit.json': {}, 'a.c': PORT, 'gone.c': HEAD + copying('g'), 'src/b.c': PORT });
    writeFiles(root, { 'src/b.c': '', 'src/c.c': HEAD + copying('f') });
    fs.rmSync(path.join(root, 'gone.c'));
    write(path.join(root, 'src'), 'b.c', 'c.c');
    expect(filesOf(root)).toEqual(['a.c', 'gone.c', 'src/c.c']);
  });

  test('keeps the entries that the run could not judge', () => {
    const files = { 'a.c': PORT, 'b.c': PORT, 'c.c': '// strfit-ignore\n' };
    const root = adopted(files, '--report-unused-ignores');
    const before = textOf(root);
    writeFiles(root, { 'a.c': PORT.replace('port);', 'port;'), 'b.c': Buffer.alloc(100, 1) });
    expect(write(root).status).toBe(2);
    expect(textOf(root)).toBe(before);
    expect(filesOf(root)).toEqual(['a.c', 'b.c', 'c.c']);
  });

  test.each([
    ['the settings', { '.strfit.json': {} }, '.'],
    ['the repository', { '.git/HEAD': '' }, '.'],
    ['the folder that was named', {}, 'lib'],
  ])('writes beside %s', (_, marks, folder) => {
    const root = adopted({ ...marks, 'lib/deep/a.c': PORT }, 'lib');
    expect(filesOf(path.join(root, folder))).toEqual([path.relative(folder, 'lib/deep/a.c')]);
    expect(findings(root)).toEqual([]);
  });

  test('writes the same sorted text whatever the order of the files and their functions', () => {
    const one = adopted({ 'b.c': HEAD + copying('g') + copying('f'), 'a.c': PORT }, 'b.c', 'a.c');
    const other = adopted({ 'b.c': HEAD + copying('f') + copying('g'), 'a.c': PORT }, '--jobs', '2');
    expect(textOf(one)).toBe(textOf(other));
    expect(
      textOf(one)
        .match(/"\w+\.c"|"function": "\w+"/g)
        .join(' '),
    ).toBe('"a.c" "function": "show" "b.c" "function": "f" "function": "g"');
  });

  test.skipIf(!installed('git'))('gives a file that Git merges', () => {
    const both = HEAD + copying('f') + copying('g');
    const root = commit(adopted({ 'a.c': both, 'b.c': both }));
    const change = (files) => {
      writeFiles(root, files);
      write(root);
      commit(root);
    };
    git(root, ['checkout', '-b', 'other']);
    change({ 'a.c': HEAD + copying('f') });
    git(root, ['checkout', 'main']);
    change({ 'b.c': HEAD + copying('e') + copying('g') });
    git(root, ['merge', 'other', '--no-edit']);
    expect(strfit(root, ['check']).stderr).toContain('no new findings in 2 files; 3 in the baseline; 0 of');
  });
});

describe('a baseline that was edited', () => {
  const entry = String.raw`{ "statement": "sprintf(label, \":%u\", port)", "code": "format-overflow", "function": "show" }`;

  test.each([
    ['a mark and CRLF', `\ufeff{\r\n"version": 1, "files": { "src/a.c": [${entry}] } }\r\n`],
    ['trailing commas and a comment', `{ "version": 1, "files": { /* old */ "src/a.c": [${entry},], } }`],
    ['a file listed twice', `{ "version": 1, "files": { "./src\\\\a.c": [${entry}], "src/a.c": [] } }`],
  ])('is read with %s', (_, text) => {
    expect(findings(folderWith({ 'src/a.c': PORT, [NAME]: text }))).toEqual([]);
  });

  test.each([
    ['', ':1: cannot read the baseline: it is empty'],
    ['{\n"version": 1,\n"files": {', ':3: cannot read the baseline: it is not valid JSON'],
    ['{\n<<<<<<< HEAD\n=======\n>>>>>>> other\n}', ':2: cannot read the baseline: it has merge conflict markers'],
    ['{ "version": 2, "findings": [] }', 'version 2, from a later strfit; this one reads version 1. Upgrade strfit.'],
    ['[]', "'version' must be the number 1"],
    ['{ "version": 1 }', "'files' must be an object"],
    ['{ "version": 1, "files": { "a.c": {} } }', "the entries of 'a.c' must be a list"],
    ['{ "version": 1, "files": { "a.c": [\n{ "code": 1 }] } }', ':2: cannot read the baseline: an entry must have'],
  ])('is refused as %j, and nothing changes', (text, message) => {
    const root = folderWith({ 'a.c': PORT, [NAME]: text });
    const before = snapshot(root);
    for (const args of [[], ['--write-baseline'], ['--fix']]) {
      expect(strfit(root, ['check', ...args])).toEqual({
        status: 2,
        stdout: '',
        stderr: expect.stringContaining(message),
      });
    }
    expect(snapshot(root)).toEqual(before);
  });
});
