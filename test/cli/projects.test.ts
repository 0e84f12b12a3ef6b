// Whole projects, from their files on disk to their findings.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { assets } from '../../server/src/project/assets.js';
import { findings, strfit } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { installed } from '../support/programs.js';

describe('one source, different targets', () => {
  const source = `#include <inttypes.h>
#include <stdio.h>
void wide(int n) { char b[7]; sprintf(b, "%d", n); }
void class(int32_t n) { printf("%" PRId32, n); }
void size(void) { char b[sizeof(int)]; sprintf(b, "abc"); }
void sign(char c) { char b[5]; sprintf(b, "%x", c); }
`;
  const X86_64 = ['a.c:3 format-overflow', 'a.c:6 format-overflow'];
  const AVR = ['a.c:5 format-overflow'];
  const ARM = ['a.c:3 format-overflow'];

  test.for([
    ['cc', [], X86_64],
    ['cc -m32', [], X86_64],
    ['cc -O2 -D_FORTIFY_SOURCE=2', [], X86_64],
    ['cc -funsigned-char', [], ARM],
    ['cc', ['--target', 'avr'], AVR],
    ['avr-gcc -mmcu=atmega328p', [], AVR],
    ['avr-gcc -mmcu=atmega328p', ['--allow-compiler', 'avr-gcc'], AVR],
    ['arm-none-eabi-gcc', [], ARM],
    ['arm-none-eabi-gcc -mcpu=cortex-m4', ['--allow-compiler', 'arm-none-eabi-gcc'], ARM],
  ])('%s %j', ([command, args, expected], { skip }) => {
    skip(args[0] === '--allow-compiler' && !installed(args[1]));
    const root = folderWith({ 'a.c': source, 'compile_commands.json': [{ directory: '.', file: 'a.c', command }] });
    expect(findings(root, ['--level', '2', ...args])).toEqual(expected);
  });
});

test('with no compiler, the built-in headers give the same findings on the shared cases', () => {
  const cases = ['test/cases/boundary', 'test/cases/reports'];
  const expected = findings('.', cases);
  expect(expected.length).toBeGreaterThan(50);
  expect(findings('.', cases, { PATH: '' })).toEqual(expected);
});

test.each(['avr', 'x86_64-windows', 'aarch64-macos'])('every built-in header is read for %s', (target) => {
  const names = fs.readdirSync(assets.headers, { recursive: true }).filter((name) => name.endsWith('.h'));
  const includes = names.map((name) => `#include <${name}>\n`).join('');
  const root = folderWith({ 'a.c': `${includes}void f(uint8_t n) { char b[4]; sprintf(b, "%" PRIu8, n); }` });
  expect(strfit(root, ['check', '--target', target]).stderr).toBe(
    'strfit: no findings in 1 file; 1 of 1 call proven to fit\n',
  );
});

test("with no database, the project's headers are found, ahead of the system's", () => {
  const root = folderWith({
    Makefile: '',
    'include/app/a.h': '#define A 1',
    'deps/lib/b.h': '#define B 1',
    'tar.h': '#define C 1',
    'src/main.c': `#include <string.h>\n#include <app/a.h>\n#include "b.h"\n#include "tar.h"\n#include "generated.h"
      void f(generated_t g) { char b[A + B + C]; strcpy(b, "abc"); }`,
  });
  expect(findings(path.join(root, 'src'), ['main.c'])).toEqual(['main.c:6 stringop-overflow']);
});

test('settings map wrappers and change severities, and a bad one does not stop the rest', () => {
  const root = folderWith({
    '.strfit.json': { level: 'high', functions: { copy: 'strcpy' }, severity: { 'stringop-overflow': 'info' } },
    'a.c': 'char *copy(char *, const char *);\nvoid f(void) { char b[2]; copy(b, "abc"); }\n',
  });
  const { status, stdout, stderr } = strfit(root, ['check']);
  expect(stdout).toMatch(/^a\.c:2:\d+: info: /);
  expect(stderr).toContain(".strfit.json: 'level' must be 1 or 2");
  expect(status).toBe(0);
});

test('literals keep their true byte count, however the file is saved', () => {
  const source = '#include <string.h>\nvoid f(void) { char b[5]; strcpy(b, "café"); }\n';
  const root = folderWith({
    'cr.c': source.replaceAll('\n', '\r'),
    'latin1.c': Buffer.from(source, 'latin1'),
    'utf16.c': Buffer.from(`\ufeff${source}`, 'utf16le'),
    'utf8.c': `\ufeff${source.replaceAll('\n', '\r\n')}\f\x1a`,
  });
  expect(findings(root)).toEqual(['cr.c', 'utf16.c', 'utf8.c'].map((name) => `${name}:2 stringop-overflow`));
});

test('the examples show real findings', () => {
  expect(findings('examples')).toEqual([
    'clock.c:17 format-overflow',
    'join.c:12 stringop-overflow',
    'log/open.c:7 format-overflow',
    'port.c:5 format-overflow',
  ]);
});
