import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { installed } from '../support/programs.js';
import installVSCode, { BUILD_TOOLS, vscode } from './vscode/install.js';

const OURS = JSON.parse(fs.readFileSync('client/vscode/manifest.json', 'utf8')).contributes.grammars;

function runGrammarTest(language, injections) {
  const scopeName = `source.${language}`;
  const own = {
    language,
    scopeName,
    path: path.join(vscode.editor, `extensions/cpp/syntaxes/${language}.tmLanguage.json`),
  };
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'strfit-grammar-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const config = path.join(folder, 'package.json');
  const located = [own, ...injections].map((grammar) => ({ ...grammar, path: path.relative(folder, grammar.path) }));
  fs.writeFileSync(config, JSON.stringify({ contributes: { grammars: located } }));
  const assertions = path.join(folder, 'directives.c');
  fs.writeFileSync(
    assertions,
    fs.readFileSync('test/editors/grammar/directives.c', 'utf8').replace(/\.c(?="|$)/gm, `.${language}`),
  );
  const args = ['--config', config, '--compact', assertions];
  return spawnSync('node_modules/.bin/vscode-tmgrammar-test', args, { encoding: 'utf8' });
}

// VS Code takes a .h file for C++.
describe.skipIf(!installed(...BUILD_TOOLS)).each(['c', 'cpp'])("inside VS Code's own grammar for %s", (language) => {
  beforeAll(installVSCode);

  test('each part of a directive has its scope', () => {
    const { status, stdout, stderr } = runGrammarTest(language, OURS);
    expect(status, stdout + stderr).toBe(0);
  });

  test('the same assertions fail without the injection', () => {
    expect(runGrammarTest(language, []).stdout).toContain('keyword.control.conversion.strfit');
  });
});
