import picocolors from 'picocolors';
import { expect, test } from 'vitest';
import { diagnosticText } from '../../server/src/cli/output/text.js';
import { toJson } from '../../server/src/cli/terminal.js';

/** The excerpt for a finding on `%d`. */
function linesFor(lineText, file = 'a.c') {
  const column = lineText.indexOf('%d') + 1;
  const place = { file, line: 1, column, endLine: 1, endColumn: column + 2 };
  const diagnostic = { ...place, severity: 'warning', code: 'restrict', message: 'm', marks: [], notes: [], lineText };
  return diagnosticText(diagnostic, picocolors.createColors(false)).split('\n');
}

test.each([
  ['a tab', 'a\t%d', 'a       %d', '        ^~'],
  ['wide characters', '"日本😀%d', '"日本😀%d', '       ^~'],
  ['a combining mark', 'e\u0301%d', 'e\u0301%d', ' ^~'],
  ['a control character', '\x1b[2J%d', '\\x1b[2J%d', '       ^~'],
])('carets line up after %s', (_, lineText, source, carets) => {
  expect(linesFor(lineText).slice(1, 3)).toEqual([`    1 | ${source}`, `      | ${carets}`]);
});

test('a long line is cut around the finding', () => {
  const [, source, carets] = linesFor(`${'x'.repeat(5000)}%d${'y'.repeat(5000)}`);
  expect(source).toMatch(/^ {4}1 \| \.\.\.x{1,200}%dy{1,200}\.\.\.$/);
  expect(carets.indexOf('^')).toBe(source.indexOf('%'));
});

test("a file's name cannot act on the terminal", () => {
  expect(linesFor('%d', 'a\x1b\n.c')[0]).toBe('a\\x1b\\n.c:1:1: warning: m [restrict]');
});

test('JSON keeps every digit, and escapes what would act on a terminal', () => {
  expect(toJson([2n ** 64n - 1n, '\x9b\u202e'])).toBe('[\n  18446744073709551615,\n  "\\u009b\\u202e"\n]\n');
});
