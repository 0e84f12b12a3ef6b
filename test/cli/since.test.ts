import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { commit, copying, findings, git, HEAD, PORT, snapshot, strfit } from '../support/cli.js';
import { folderWith, writeFiles } from '../support/folders.js';
import { installed } from '../support/programs.js';

const repository = (files) => commit(folderWith(files));
const since = (root, ...args) => findings(root, ['--since', 'HEAD', ...args]);
const move = (root, from, to) => fs.renameSync(path.join(root, from), path.join(root, to));

/** With a size of 4, line 5 overflows. Line 8 always does. */
const sized = (header) =>
  `#include "${header}"\n${HEAD}${copying('f', 'hello', 'N')}${copying('g', 'x'.repeat(20), 'N')}`;
const size = (bytes) => `#define N ${bytes}\n`;

describe.skipIf(!installed('git'))('--since', () => {
  test('reports a new finding, and not one that moved; and changes nothing, not even the index', () => {
    const root = repository({ 'a.c': HEAD + copying('old'), 'b.c': PORT });
    writeFiles(root, { 'a.c': HEAD + copying('fresh') + copying('old') });
    fs.utimesSync(path.join(root, 'b.c'), 1000, 1000);
    const before = snapshot(root);
    const { status, stdout, stderr } = strfit(root, ['check', '--since', 'HEAD']);
    expect(stdout.match(/^\S+: (error|warning)/gm)).toEqual([expect.stringMatching(/^a\.c:4:/)]);
    expect(stderr).toContain('2 already in HEAD');
    expect(status).toBe(1);
    expect(snapshot(root)).toEqual(before);
    commit(root);
    expect(strfit(root, ['check', '--since', 'HEAD']).status).toBe(0);
    expect(findings(root, ['--since', 'HEAD~', '--jobs', '2'])).toEqual(['a.c:4 stringop-overflow']);
  });

  test('a header that shrinks a buffer gives the call that it breaks, with absolute paths in an ignored database', () => {
    const root = repository({ '.gitignore': 'build\n', 'src/a.c': sized('both.h'), 'x/n.h': size(8) });
    writeFiles(root, {
      'build/both.h': '#include <n.h>\n',
      'build/compile_commands.json': [
        { directory: `${root}/build`, file: `${root}/src/a.c`, arguments: ['cc', '-I.', `-I${root}/x`] },
      ],
      'x/n.h': size(4),
    });
    expect(since(root)).toEqual(['src/a.c:5 stringop-overflow']);
    expect(since(path.join(root, 'src'), 'a.c')).toEqual(['a.c:5 stringop-overflow']);
  });

  test('an untracked header was there before, unless it replaces another; an untracked source was not', () => {
    const root = repository({ 'a.c': sized('config.h'), 'b.c': sized('n.h'), 'include/n.h': size(8) });
    writeFiles(root, { 'config.h': size(4), 'n.h': size(4), 'c.c': PORT });
    expect(since(root)).toEqual(['b.c:5 stringop-overflow', 'c.c:5 format-overflow']);
  });

  test('a renamed file and a moved function bring nothing new, but a copy does', () => {
    const root = repository({
      'a.c': PORT,
      'b.c': HEAD + copying('moves') + copying('stays'),
    });
    move(root, 'a.c', 'renamed.c');
    writeFiles(root, {
      'b.c': HEAD + copying('stays'),
      'split.c': HEAD + copying('moves') + copying('stays'),
    });
    expect(since(root)).toEqual(['split.c:7 stringop-overflow']);
    git(root, ['add', '--all']);
    expect(since(root, 'split.c', 'renamed.c')).toEqual(['split.c:7 stringop-overflow']);
  });

  test('a renamed header that no flag leads to is found under its old name', () => {
    const root = repository({ 'a.c': sized('old.h'), 'lib/old.h': size(4) });
    move(root, 'lib/old.h', 'lib/new.h');
    writeFiles(root, { 'a.c': sized('new.h') });
    expect(findings(root)).toHaveLength(2);
    expect(since(root)).toEqual([]);
  });

  test('a change in a helper gives the call that it breaks in another file, wherever the helper was', () => {
    const helper = (text) => `${HEAD}void fill(char *to) { strcpy(to, "${text}"); }\n`;
    const caller = (name, bytes) => `void ${name}(void) { char b[${bytes}]; fill(b); puts(b); }\n`;
    const root = repository({
      'main.c': `${HEAD}void fill(char *to);\n${caller('broken', 2)}${caller('sound', 4)}`,
      'util.c': helper('abc'),
    });
    writeFiles(root, { 'util.c': helper('abcd') });
    expect(since(root, 'main.c')).toEqual(['main.c:5 stringop-overflow']);
    move(root, 'util.c', 'fill.c');
    expect(since(root)).toEqual(['main.c:5 stringop-overflow']);
    // Nothing of the old revision may linger in the cache.
    expect(findings(root)).toHaveLength(2);
  });

  test('a finding that has grown more severe is new', () => {
    const root = repository({ 'a.c': PORT });
    writeFiles(root, { 'a.c': PORT.replace('[5]', '[1]') });
    expect(since(root)).toEqual(['a.c:5 format-overflow']);
  });

  test('a submodule is compared with the commit that the revision recorded', () => {
    const library = repository({ 'n.h': size(8), 'own.c': PORT });
    const root = repository({ 'a.c': sized('lib/n.h') });
    git(root, ['submodule', 'add', library, 'lib']);
    expect(since(root)).toEqual(['lib/own.c:5 format-overflow']);
    commit(root);
    writeFiles(root, { 'lib/n.h': size(4) });
    const before = snapshot(root);
    expect(since(root)).toEqual(['a.c:5 stringop-overflow']);
    expect(snapshot(root)).toEqual(before);
    commit(path.join(root, 'lib'));
    expect(since(root, 'lib', 'a.c')).toEqual(['a.c:5 stringop-overflow']);
  });

  test("both sides have today's flags, and a change in them is named", () => {
    const root = repository({ 'a.c': HEAD + copying('f', 'hello', 'N'), 'compile_flags.txt': '-DN=8\n' });
    writeFiles(root, { 'compile_flags.txt': '-DN=4\n' });
    expect(strfit(root, ['check', '--since', 'HEAD']).stderr).toContain('compile_flags.txt has changed since HEAD');
  });

  test('a generated source is taken as unchanged, and named', () => {
    const root = repository({ '.gitignore': 'made.c\n', 'made.c': PORT });
    expect(strfit(root, ['check', '--since', 'HEAD', 'made.c'])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('Git ignores made.c, so it is taken as unchanged'),
    });
  });

  test('with --fix, only what is new is fixed', () => {
    const root = repository({ 'a.c': HEAD + copying('old') });
    writeFiles(root, { 'a.c': HEAD + copying('fresh') + copying('old') });
    expect(strfit(root, ['check', '--since', 'HEAD', '--fix']).status).toBe(0);
    expect(findings(root)).toEqual(['a.c:7 stringop-overflow']);
  });

  test('bad input is named', () => {
    const root = commit(repository({ 'a.c': PORT }));
    const shallow = folderWith();
    git(shallow, ['clone', '--depth=1', `file://${root}`, '.']);
    const refusal = (message) => ({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
    const run = (folder, revision, env = {}) => strfit(folder, ['check', `--since=${revision}`], env);
    expect(run(root, 'gone')).toEqual(refusal("Git knows no revision 'gone'"));
    expect(run(root, '--all')).toEqual(refusal("Git knows no revision '--all'"));
    expect(run(shallow, 'HEAD~')).toEqual(refusal("this shallow clone does not have the revision 'HEAD~'"));
    expect(run(shallow, 'HEAD').status).toBe(0);
    expect(run(folderWith({ 'a.c': PORT }), 'HEAD')).toEqual(refusal('--since needs a Git work tree'));
    expect(run(root, 'HEAD', { PATH: '' })).toEqual(refusal("there is no 'git' on the PATH"));
  });
});
