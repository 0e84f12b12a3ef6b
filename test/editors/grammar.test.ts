import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { vscode } from './vscode/install.js';

const OURS = JSON.parse(fs.readFileSync('client/vscode/manifest.json', 'utf8')).contributes.grammars;
const VSCODE_C = {
  language: 'c',
  scopeName: 'source.c',
  path: path.join(vscode.editor, 'extensions/cpp/syntaxes/c.tmLanguage.json'),
};

function runGrammarTest(grammars) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'strfit-grammar-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const config = path.join(folder, 'package.json');
  const located = grammars.map((grammar) => ({ ...grammar, path: path.relative(folder, grammar.path) }));
  fs.writeFileSync(config, JSON.stringify({ contributes: { grammars: located } }));
  const args = ['--config', config, '--compact', 'test/editors/grammar/directives.c'];
  return spawnSync('node_modules/.bin/vscode-tmgrammar-test', args, { encoding: 'utf8' });
}

test("the grammar scopes each part of a directive inside VS Code's own C grammar", () => {
  const { status, stdout, stderr } = runGrammarTest([VSCODE_C, ...OURS]);
  expect(status, stdout + stderr).toBe(0);
});

test('the same assertions fail without the injection', () => {
  expect(runGrammarTest([VSCODE_C]).stdout).toContain('keyword.control.conversion.strfit');
});
