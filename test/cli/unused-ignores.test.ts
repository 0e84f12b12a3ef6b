import { expect, test } from 'vitest';
import { findings, PORT, strfit } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { INCLUDES, openC } from '../support/open.js';

/** The lines of the body, from 1, that have a finding. */
function reported(body: string): string[] {
  const text = `${INCLUDES}#define TRACE(x)\nchar b[4];\nvoid f(void) {\n${body}\n}\n`;
  const file = openC(text, { severities: { 'unused-ignore': 'warning', restrict: 'off' } });
  return file.diagnostics().map(({ line, code }) => `${line - 6} ${code}`);
}

test.each([
  ['on a sound call', 'strcpy(b, "a"); // strfit-ignore'],
  ['above a sound call', '/* strfit-ignore stringop-overflow */\nstrcpy(b, "a");'],
  ['above a blank line', '// strfit-ignore\n'],
  [
    'beside one that is used',
    '// strfit-ignore format-overflow\n// strfit-ignore stringop-overflow\nstrcpy(b, "long");',
  ],
])('an ignore %s is unused', (_, body) => {
  expect(reported(body)).toEqual(['1 unused-ignore']);
});

test.each([
  ['that silences a finding', '// strfit-ignore format-overflow, stringop-overflow\nstrcpy(b, "long");'],
  ['on a later line of the call', 'strcpy(b,\n"long"\n); // strfit-ignore'],
  ['in inactive code', '#if 0\nstrcpy(b, "long"); // strfit-ignore\n#endif'],
  ['on a macro that is switched off', 'TRACE(strcpy(b, "long")); // strfit-ignore'],
  ['in a function that was skipped', 'strcpy(b, "long"); // strfit-ignore\nputs(b;'],
  ['for a code that is off', 'strcpy(b, "a"); // strfit-ignore restrict'],
  ['for a code that is off by default', 'strcpy(b, "a"); // strfit-ignore unproven-write'],
  ['that is kept on purpose', 'strcpy(b, "a"); // strfit-ignore stringop-overflow, unused-ignore'],
  ['in a string', 'puts("// strfit-ignore");'],
])('an ignore %s is not reported', (_, body) => {
  expect(reported(body)).toEqual([]);
});

test('the option turns it on, and a misspelt code is named', () => {
  const root = folderWith({ 'a.c': PORT.replace('port);', 'port); // strfit-ignore format-overflw') });
  expect(findings(root)).toEqual(['a.c:5 format-overflow']);
  expect(strfit(root, ['check', '--report-unused-ignores']).stdout).toMatch(
    /^a\.c:5:37: warning: .* 'format-overflw' is not a code \[unused-ignore\]$/m,
  );
});

test.each([
  ['off', 'warning'],
  ['error', 'error'],
])('with the setting at %s, the option gives a severity of %s', (setting, severity) => {
  const root = folderWith({ 'a.c': '// strfit-ignore\n', '.strfit.json': { severity: { 'unused-ignore': setting } } });
  expect(strfit(root, ['check', '--report-unused-ignores']).stdout).toContain(`a.c:1:4: ${severity}: `);
});
