import { expect, test } from 'vitest';
import { PORT, strfit } from '../support/cli.js';
import { folderWith } from '../support/folders.js';

const SPREAD = `${PORT}void echo(char *to, const char *from)\n{\n    sprintf(to, "%s",\n            from);\n}\n`;
const explain = (...args) => strfit(folderWith({ 'a.c': SPREAD }), ['explain', ...args]);

test('JSON lists each call with its guaranteed bounds', () => {
  expect(JSON.parse(explain('a.c', '--format', 'json').stdout)).toMatchObject({
    version: 1,
    calls: [
      {
        line: 5,
        column: 5,
        function: 'sprintf',
        verdict: 'may-overflow',
        room: { min: 5, max: 5 },
        output: { min: 2, max: 6 },
        directives: [{ text: '%u', bytes: { min: 1, max: 5 } }],
      },
      { line: 9, verdict: 'unknown', room: { max: null }, output: { min: 0, max: null } },
    ],
    diagnostics: [{ line: 5, code: 'format-overflow' }],
  });
});

test('a line picks its calls, even in the middle of one', () => {
  const { status, stdout } = explain('a.c:5:22');
  expect(status).toBe(0);
  expect(stdout.match(/^a\.c:\d+:\d+/gm)).toEqual(['a.c:5:5']);
  expect(stdout).toContain('[0, 65535]');
  expect(explain('a.c:10').stdout.match(/^a\.c:\d+:\d+/gm)).toEqual(['a.c:9:5']);
});

test.each([
  ['a.c:2', 0, 'no call that strfit models on line 2'],
  ['a.c:12', 2, 'there is no line 12 in a.c, which has 11 lines'],
  ['gone.c:1', 2, 'cannot read gone.c'],
  ['.', 2, 'it is a folder'],
])('%s says why there is nothing to show', (place, status, message) => {
  expect(explain(place)).toEqual({ status, stdout: '', stderr: expect.stringContaining(message) });
});
