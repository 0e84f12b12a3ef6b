import path from 'node:path';
import { expect, test } from 'vitest';
import { HeaderFinder } from '../../server/src/project/header-finder.js';
import { projectRoot } from '../../server/src/project/roots.js';
import { folderWith, writeFiles } from '../support/folders.js';

const emptyFiles = (names) => Object.fromEntries(names.map((name) => [name, '']));

test.each([
  ['anywhere in the project', 'lua.h', ['deps/lua/src/lua.h'], 'deps/lua/src/lua.h'],
  ['by its whole name', 'net/io.h', ['src/disk/io.h', 'lib/x/net/io.h'], 'lib/x/net/io.h'],
  ['the nearest', 'util.h', ['tools/util.h', 'src/common/util.h'], 'src/common/util.h'],
  ['as written on Windows', 'Net\\IO.h', ['lib/net/io.h'], 'lib/net/io.h'],
  ['not one of two alike', 'port.h', ['os/unix/port.h', 'os/vms/port.h'], undefined],
  ["not a library's config.h", 'config.h', ['deps/zip/config.h'], undefined],
  ['not a stranger to one yet to be generated', 'sizes.h', ['src/sizes.h.in', 'other/sizes.h'], undefined],
  ['the generated one', 'sizes.h', ['src/sizes.h.in', 'build/sizes.h'], 'build/sizes.h'],
  ['not in hidden folders', 'a.h', ['.cache/a.h', 'node_modules/x/a.h'], undefined],
])('finds %s', (_, name, files, expected) => {
  const root = folderWith(emptyFiles(files));
  const found = new HeaderFinder(root).find(name, path.join(root, 'src/main.c'));
  expect(found && path.relative(root, found.path)).toBe(expected);
});

test("a system header is not given the project's", () => {
  expect(new HeaderFinder(folderWith({ 'x/a.h': '' })).find('a.h', '/usr/include/stdio.h')).toBeUndefined();
});

test('a new header is found once the old answers are forgotten', () => {
  const root = folderWith();
  const finder = new HeaderFinder(root);
  expect(finder.find('a.h', path.join(root, 'main.c'))).toBeUndefined();
  writeFiles(root, { 'x/a.h': '' });
  finder.forget();
  expect(finder.find('a.h', path.join(root, 'main.c')).path).toBe(path.join(root, 'x/a.h'));
});

test.each([
  [['p/.git/HEAD', 'Makefile'], 'p'],
  [['p/Makefile', 'p/src/deep/Makefile'], 'p'],
  [[], 'p'],
])('with %j, the root of p/src/deep is %s', (files, expected) => {
  const top = folderWith(emptyFiles(files));
  expect(projectRoot(path.join(top, 'p/src/deep'), [])).toBe(path.join(top, expected));
});
