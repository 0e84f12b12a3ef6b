// What the command says of code that it did not read, or read in several ways.
import { expect, test } from 'vitest';
import { findings, strfit } from '../support/cli.js';
import { folderWith } from '../support/folders.js';

const SWITCHED = `#include <string.h>
#if WITH_GREETING
void greet(void) { char word[4]; strcpy(word, "welcome"); }
#endif
void part(void) { char word[4]; strcpy(word, "goodbye"); }
`;

test('inactive lines are counted, with the macro that switches them on', () => {
  const { stderr } = strfit(folderWith({ 'a.c': SWITCHED, 'b.c': SWITCHED }), ['check']);
  expect(stderr).toMatch(/2 lines in inactive #if not checked.* WITH_GREETING \(2\)/);
});

test('each entry that differs is checked, and a finding that they share is given once', () => {
  const entries = ['', '-DWITH_GREETING'].map((flag) => ({
    directory: '.',
    file: 'a.c',
    command: `cc ${flag} -c a.c`,
  }));
  const root = folderWith({ 'a.c': SWITCHED, 'compile_commands.json': entries });
  expect(findings(root)).toEqual(['a.c:3 stringop-overflow', 'a.c:5 stringop-overflow']);
  expect(strfit(root, ['check']).stderr).toMatch(/^strfit: 2 errors in 1 file[^\n]*\n$/);
});

test("a header's #error is given once", () => {
  const root = folderWith({ 'h.h': '#error no platform', 'a.c': '#include "h.h"', 'b.c': '#include "h.h"' });
  expect(strfit(root, ['check']).stderr.match(/#error no platform/g)).toHaveLength(1);
});

test.each([
  ['a.cpp', '#include <string>\nvoid f(int &n) { std::string s; }'],
  ['a.h', '#include <vector>\nvoid f(int &n) { std::vector<int> v; }'],
])('%s is said to be C++', (name, text) => {
  const { stderr } = strfit(folderWith({ [name]: text }), ['check', name]);
  expect(stderr).toContain('this file is C++, which strfit does not read');
  expect(stderr).not.toMatch(/syntax error|-I/);
});
