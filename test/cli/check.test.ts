import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { findings, PORT, STRFIT, strfit } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { installed } from '../support/programs.js';

const CERTAIN = '#include <string.h>\nvoid f(void) { char b[2]; strcpy(b, "abc"); }\n';
const filesOf = (list) => list.map((finding) => finding.split(':')[0]);
const manyFiles = (count) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`f${n}.c`, PORT]));

describe('output', () => {
  test("text is in the compiler's form, and the summary stays apart", () => {
    const { status, stdout, stderr } = strfit(folderWith({ 'port.c': PORT }), ['check', 'port.c']);
    const lines = stdout.split('\n');
    expect(lines[0]).toMatch(/^port\.c:5:22: warning: '%u' .* \[format-overflow\]$/);
    expect(lines.slice(1, 3)).toEqual([
      '    5 |     sprintf(label, ":%u", port);',
      '      |                      ^~   ~~~~',
    ]);
    expect(lines[3]).toMatch(/^port\.c:\d+:\d+: note: /);
    expect(stderr).toBe('strfit: 1 warning in 1 file; 0 of 1 call proven to fit\n');
    expect(status).toBe(1);
  });

  test('the summary counts stores beside calls', () => {
    const source = `${PORT}void mark(int n) { char b[4]; b[3] = 0; b[n] = 'x'; puts(b); }\n`;
    expect(strfit(folderWith({ 'a.c': source }), ['check']).stderr).toContain(
      '0 of 1 call proven to fit; 1 of 2 stores proven to fit\n',
    );
  });

  test('JSON has the findings, and says what went unread', () => {
    const root = folderWith({ 'a.c': `#include "gone.h"\n${PORT}void broken(void) { puts("x"; }\n` });
    const report = JSON.parse(strfit(root, ['check', '--format', 'json']).stdout);
    expect(report).toMatchObject({
      version: 1,
      diagnostics: [{ file: 'a.c', line: 6, column: 22, endColumn: 24, severity: 'warning', code: 'format-overflow' }],
      summary: { files: 1, calls: 1, callsProvenToFit: 0, missingHeaders: ['gone.h'] },
    });
    expect(report.summary.skippedFunctions).toMatchObject([
      { file: 'a.c', name: 'broken', reason: expect.any(String) },
    ]);
  });

  test('SARIF has rules, related locations and fixes that work', () => {
    const root = folderWith({ 'my dir/é.c': PORT });
    const log = JSON.parse(strfit(root, ['check', '--format', 'sarif']).stdout);
    expect(log.version).toBe('2.1.0');
    const [result] = log.runs[0].results;
    expect(log.runs[0].tool.driver.rules[result.ruleIndex].id).toBe('format-overflow');
    expect(result.locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: 'my%20dir/%C3%A9.c', uriBaseId: 'SRCROOT' },
      region: { startLine: 5, startColumn: 22, endLine: 5, endColumn: 24 },
    });
    expect(result.relatedLocations.map((note) => note.message.text).join()).toContain('unsigned short');

    const [{ deletedRegion: at, insertedContent }] = result.fixes[0].artifactChanges[0].replacements;
    const lines = PORT.split('\n');
    const line = lines[at.startLine - 1];
    lines[at.startLine - 1] = line.slice(0, at.startColumn - 1) + insertedContent.text + line.slice(at.endColumn - 1);
    expect(findings(folderWith({ 'a.c': lines.join('\n') }))).toEqual([]);
  });

  test.skipIf(!installed('script'))('colour is for a terminal only', () => {
    const root = folderWith({ 'a.c': PORT });
    const onTerminal = (env) =>
      spawnSync('script', ['-qc', `'${process.execPath}' '${STRFIT}' check`, '/dev/null'], {
        cwd: root,
        env: { ...process.env, TERM: 'xterm', NO_COLOR: '', ...env },
        encoding: 'utf8',
      }).stdout;
    expect(onTerminal({})).toContain('\x1b[35mwarning:');
    expect(onTerminal({ NO_COLOR: '1' })).toContain(' warning: ');
  });

  test.skipIf(!installed('sh', 'head'))('a closed pipe is no crash', () => {
    const command = `'${process.execPath}' '${STRFIT}' check | head -n 1`;
    const { stdout, stderr } = spawnSync('sh', ['-c', command], { cwd: folderWith(manyFiles(400)), encoding: 'utf8' });
    expect(stdout).toMatch(/^f0\.c:5:22: warning/);
    expect(stderr).not.toMatch(/EPIPE|fault|\bat /);
  });

  test('the order of the paths changes nothing', () => {
    const root = folderWith({ 'a.c': PORT, 'b.c': CERTAIN });
    const sorted = strfit(root, ['check', 'a.c', 'b.c']);
    expect(sorted.stderr).toContain('1 error, 1 warning');
    expect(strfit(root, ['check', 'b.c', 'a.c'])).toEqual(sorted);
  });

  test('threads change nothing', () => {
    const root = folderWith({ ...manyFiles(12), 'f00.c': PORT.replace('\n', `\n${'int x;'.repeat(20_000)}`) });
    const alone = strfit(root, ['check', '--jobs', '1']);
    expect(alone.stderr).toContain('13 warnings');
    expect(strfit(root, ['check', '--jobs', '3'])).toEqual(alone);
  });
});

describe('exit status', () => {
  test.each([
    [['check', 'clean.c'], 0, /no findings/],
    [['check', 'port.c', '--fail-on', 'error'], 0, /1 warning/],
    [['check', 'certain.c', '--fail-on', 'error'], 1, /1 error/],
    [['check', 'certain.c', '--fail-on', 'none'], 0, /1 error/],
    [['check', 'gone.c', 'port.c'], 2, /cannot read gone\.c: it does not exist\n.*1 warning/],
    [['check', '--level', '3'], 2, /--level.*1, 2/],
    [['check', '--jobs', '0'], 2, /--jobs/],
    [['check', '--target', 'toaster'], 2, /toaster.*avr/],
    [['check', '-p', 'gone'], 2, /no compile_commands\.json/],
    [['chekc', 'port.c'], 2, /Did you mean check/],
    [['port.c', '-v'], 2, /Did you mean 'strfit check port\.c -v'/],
    [['check', '--write-baseline', '--fix'], 2, /--write-baseline cannot be used with --fix/],
    [['check', '--diff', '--format', 'json'], 2, /--diff prints a patch/],
    [[], 2, /Usage/],
  ])('of %j is %i', (args, expected, message) => {
    const { status, stderr } = strfit(folderWith({ 'clean.c': '', 'port.c': PORT, 'certain.c': CERTAIN }), args);
    expect(stderr).toMatch(message);
    expect(status).toBe(expected);
  });

  test('--help and --version', () => {
    const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
    expect(strfit('.', ['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
    expect(strfit('.', ['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--stdio') });
  });
});

describe('inputs', () => {
  test('a folder honours .gitignore and exclude, and takes each file once', () => {
    const sources = [
      'a.c',
      'out/b.c',
      'src/c.gen.c',
      'src/keep.gen.c',
      'src/d.c',
      'vendor/e.c',
      '.hidden/f.c',
      'g.cpp',
    ];
    const root = folderWith({
      ...Object.fromEntries(sources.map((name) => [name, PORT])),
      '.git/HEAD': '',
      '.gitignore': 'out/\r\n*.gen.c\r\n',
      'src/.gitignore': '!keep.gen.c\n',
      '.strfit.json': { exclude: ['vendor'] },
    });
    fs.symlinkSync('src', path.join(root, 'link'));
    fs.symlinkSync('..', path.join(root, 'src/up'));
    expect(filesOf(findings(root, ['.', 'a.c']))).toEqual(['a.c', 'src/d.c', 'src/keep.gen.c']);
    fs.rmSync(path.join(root, '.git'), { recursive: true });
    expect(filesOf(findings(root, ['src', 'out']))).toEqual(['out/b.c', 'src/d.c', 'src/keep.gen.c']);
    expect(strfit(root, ['check', 'vendor/e.c']).stderr).toContain("vendor/e.c: not checked, since 'exclude' names it");
  });

  test("with no path, the database's C files are checked", () => {
    const entries = ['a.c', 'b.cpp', 'gone.c'].map((file) => ({ directory: '..', file, command: 'cc' }));
    const root = folderWith({ 'a.c': PORT, 'b.cpp': PORT, 'other.c': PORT, 'x/compile_commands.json': entries });
    expect(filesOf(findings(root, ['-p', 'x']))).toEqual(['a.c']);
  });

  test('-I, -D and -U apply in order', () => {
    const source = '#include <string.h>\n#include <n.h>\nvoid f(void) { char b[N]; strcpy(b, "abc"); }\n';
    const root = folderWith({ 'a.c': source, '.x/n.h': '#ifndef N\n#define N 2\n#endif\n' });
    expect(findings(root, ['-I.x', '-UN', '-D', 'N=4'])).toEqual([]);
    expect(findings(root, ['-I', '.x', '-DN=4', '-UN'])).toEqual(['a.c:3 stringop-overflow']);
  });

  test.skipIf(!installed('mkfifo'))('a FIFO blocks neither as a file nor as a header', () => {
    const root = folderWith({ 'a.c': `#include "pipe.c"\n#include "/dev/zero"\n${PORT}` });
    execFileSync('mkfifo', [path.join(root, 'pipe.c')]);
    const { status, stdout, stderr } = strfit(root, ['check', 'a.c', 'pipe.c']);
    expect(stdout).toMatch(/^a\.c:7:22: warning/);
    expect(stderr).toContain('cannot read pipe.c: it is a device, pipe or socket');
    expect(status).toBe(2);
  });
});
