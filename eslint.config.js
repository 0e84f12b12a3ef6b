import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A layer may import only those before it. */
const layers =
  'preprocess c parse ranges format libc summaries flow checks program service project baseline fixes lsp cli'.split(
    ' ',
  );

/** The same holds inside flow/, for its folders and files. */
const rooms = 'facts graph plan state memory judge evaluate merge library summary calls run analyse'.split(' ');

const oneWay = (names, index, regexFor) =>
  names.slice(index + 1).map((later) => ({
    regex: regexFor(later),
    message: `Imports run one way: ${names[index]} must not know ${later}.`,
  }));

function layerPatterns(layer) {
  const index = layers.indexOf(layer);
  const patterns = oneWay(layers, index, (later) => `^(\\.\\./)+${later}/`);
  if (layer !== 'parse') {
    patterns.push({ group: ['web-tree-sitter'], message: 'Only parse/ sees tree-sitter.' });
  }
  if (index < layers.indexOf('project')) {
    patterns.push({
      regex: '^(node:)?(fs|child_process|net|os|worker_threads)(/|$)',
      message: 'The service and the layers below it do no I/O.',
    });
  }
  return patterns;
}

const restricting = (files, patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

const layerRules = (layer) => restricting([`server/src/${layer}/**`], layerPatterns(layer));

function roomRules(room, index) {
  const from = (files, prefix) =>
    restricting(
      [files],
      [...layerPatterns('flow'), ...oneWay(rooms, index, (later) => `^${prefix}${later}(/|\\.js$)`)],
    );
  return [from(`server/src/flow/${room}/*`, '\\.\\./'), from(`server/src/flow/${room}.ts`, '\\./')];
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
  layers.map(layerRules),
  rooms.flatMap(roomRules),
);
