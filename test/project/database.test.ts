import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { Project } from '../../server/src/project/project.js';
import { folderWith } from '../support/folders.js';

const entry = (file, flags, directory = '.') => ({ directory, file, command: `cc ${flags} -c ${file}` });

function setUp(files, file = 'src/a.c') {
  const root = folderWith({ 'src/a.c': '', ...files });
  const setup = new Project({ root }).configure(path.join(root, file));
  return { root, ...setup, ...setup.configuration.preprocess };
}

describe('finding the flags', () => {
  test.each([
    ['a parent', { 'compile_commands.json': [entry('src/a.c', '-DN=1')] }],
    ['build/', { 'build/compile_commands.json': [entry('../src/a.c', '-DN=1')] }],
    ['arguments', { 'compile_commands.json': [{ directory: 'src', file: 'a.c', arguments: ['cc', '-D', 'N=1'] }] }],
    ['backslashes', { 'compile_commands.json': [{ directory: '.', file: 'src\\a.c', command: 'cl /DN=1' }] }],
    ['the first of two entries', { 'compile_commands.json': [entry('src/a.c', '-DN=1'), entry('src/a.c', '-DN=2')] }],
    ['nested response files', { 'compile_commands.json': [entry('src/a.c', '@one')], one: '@two\n', two: '"-DN=1"' }],
    ['compile_flags.txt', { 'compile_flags.txt': '# flags\r\n-Wall\r\n-DN=1\r\n' }],
    ['compile_flags.txt with several on a line', { 'compile_flags.txt': '-Wall -D N=1' }],
    ['the nearest file', { 'src/compile_flags.txt': '-DN=1', 'compile_commands.json': [entry('src/a.c', '-DN=2')] }],
    [
      'the compileCommands setting',
      { '.strfit.json': { compileCommands: 'x' }, 'x/compile_flags.txt': '-DN=1', 'compile_flags.txt': '-DN=2' },
    ],
  ])('%s', (_, files) => {
    expect(setUp(files)).toMatchObject({ defines: '#define N 1\n', problems: [] });
  });

  test('a header takes the flags of its namesake, else of the nearest source', () => {
    const files = { 'compile_commands.json': [entry('src/a.c', '-DA'), entry('lib/b.c', '-DB')] };
    expect(setUp(files, 'lib/a.h').defines).toBe('#define A 1\n');
    const other = setUp(files, 'lib/deep/other.h');
    expect(other.defines).toBe('#define B 1\n');
    expect(other.flagsSource).toMatch(/as for .*lib\/b\.c$/);
  });

  test('a file reached through a link has its own flags', () => {
    const root = folderWith({ 'src/a.c': '', 'compile_commands.json': [entry('b.c', '-DB'), entry('src/a.c', '-DA')] });
    fs.symlinkSync('src/a.c', path.join(root, 'link.c'));
    expect(new Project({ root }).configure(path.join(root, 'link.c')).flags).toContain('-DA');
  });

  test.each([
    ['/gone/app/build', '/gone/app/src/a.c', 'cc -I/gone/app/inc -I../lib'],
    ['C:\\app\\build', 'C:\\app\\src\\a.c', 'cl /IC:\\app\\inc /I..\\lib'],
  ])('a database made in %s is moved here', (directory, file, command) => {
    const { root, includePaths } = setUp({ 'build/compile_commands.json': [{ directory, file, command }] });
    expect(includePaths).toEqual([path.join(root, 'inc'), path.join(root, 'lib')]);
  });

  test('the files that were looked for are dependencies', () => {
    const { root, dependencies } = setUp({ 'compile_commands.json': [entry('src/a.c', '@more')], more: '' });
    const names = ['src/.strfit.json', '.strfit.json', 'src/compile_flags.txt', 'compile_commands.json', 'more'];
    expect(dependencies).toEqual(expect.arrayContaining(names.map((name) => path.join(root, name))));
  });
});

describe('a file that is built in several ways', () => {
  test('has each build that differs, once', () => {
    const entries = ['-DN=1', '-DN=2', '-DN=1 -Wall -O2', '-DN=2 -g', '-DN=1 -funsigned-char'];
    const { otherBuilds } = setUp({ 'compile_commands.json': entries.map((flags) => entry('src/a.c', flags)) });
    expect(otherBuilds).toMatchObject([
      { preprocess: { defines: '#define N 2\n' }, target: { charIsSigned: true } },
      { preprocess: { defines: '#define N 1\n' }, target: { charIsSigned: false } },
    ]);
  });

  test('has one for each -arch', () => {
    const { configuration, otherBuilds } = setUp({ 'compile_flags.txt': '-arch x86_64 -arch arm64' });
    expect([configuration, ...otherBuilds].map(({ target }) => target.longDoubleSize)).toEqual([16, 8]);
    expect(configuration.target.library).toBe('macos');
  });
});

describe('a shell line', () => {
  test.each([
    'cd src && cc -Iinc -c a.c',
    'cd src; cc -Iinc -c a.c && mv -Iother a.o ..',
    'rm -f a.o && cd lib && cd ../src && cc -Iinc -c a.c || true',
    "/bin/sh -c 'cd src && cc -Iinc -c a.c'",
  ])('%s', (command) => {
    const { root, includePaths } = setUp({ 'compile_commands.json': [{ directory: '.', file: 'src/a.c', command }] });
    expect(includePaths).toEqual([path.join(root, 'src/inc')]);
  });

  test('may name its file from after the cd', () => {
    const command = 'cd src && cc -c a.c';
    const { root, flagsSource } = setUp({ 'compile_commands.json': [{ directory: '.', file: 'a.c', command }] });
    expect(flagsSource).toBe(path.join(root, 'compile_commands.json'));
  });
});

test('-x decides which files are C', () => {
  const entries = [
    entry('a.inc', '-x c'),
    entry('b.cpp', '-xc'),
    entry('c.c', '-x c++'),
    entry('d.cpp', ''),
    entry('e.c', ''),
  ];
  const root = folderWith({ 'compile_commands.json': entries });
  const project = new Project({ root });
  const isCpp = ({ file }) => project.configure(path.join(root, file)).configuration.preprocess.isCpp;
  expect(
    project
      .describeFolder(root)
      .database.sourceFiles()
      .map((file) => path.basename(file)),
  ).toEqual(['a.inc', 'b.cpp', 'e.c']);
  expect(entries.map(isCpp)).toEqual([false, false, true, true, false]);
});

describe('a faulty database is named, and the rest applies', () => {
  const good = JSON.stringify(entry('src/a.c', '-DN=1'));
  test.each([
    [{ 'compile_commands.json': `[${good},\n{"file": "b.` }, /compile_commands\.json:2:\d+: not valid JSON/],
    [{ 'compile_commands.json': `[3, ${good}]` }, /compile_commands\.json: entry 1 lacks/],
    [{ 'compile_commands.json': [entry('src/a.c', '@gone -DN=1')] }, /gone: .* does not exist/],
    [{ 'compile_commands.json': [entry('src/a.c', '@self')], self: '@self -DN=1' }, /self: .* includes itself/],
    [{ '.strfit.json': { compileCommands: 'x' }, 'compile_flags.txt': '-DN=1' }, /\.strfit\.json: 'compileCommands'/],
  ])('%j', (files, message) => {
    const { defines, problems } = setUp(files);
    expect(defines).toBe('#define N 1\n');
    expect(problems[0]).toMatch(message);
  });
});
