import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A layer may import only those before it. */
const layers =
  'preprocess c parse ranges format libc summaries flow checks program service project baseline fixes lsp cli'.split(
    ' ',
  );

function importRules(layer, index) {
  const patterns = layers.slice(index + 1).map((later) => ({
    regex: `^(\\.\\./)+${later}/`,
    message: `Imports run one way: ${layer}/ must not know ${later}/.`,
  }));
  if (layer !== 'parse') {
    patterns.push({ group: ['web-tree-sitter'], message: 'Only parse/ sees tree-sitter.' });
  }
  if (index < layers.indexOf('project')) {
    patterns.push({
      regex: '^(node:)?(fs|child_process|net|os|worker_threads)(/|$)',
      message: 'The service and the layers below it do no I/O.',
    });
  }
  return { files: [`server/src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['**/dist/', '.cache/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['server/src/**/*.ts', 'client/vscode/src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  layers.map(importRules),
);
