import fs from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { targetNames } from '../../server/src/c/targets.js';
import { ALL_CODES } from '../../server/src/checks/codes.js';
import { Project } from '../../server/src/project/project.js';
import { checkSettings, SETTING_KEYS } from '../../server/src/project/settings.js';
import { folderWith } from '../support/folders.js';

const schema = JSON.parse(fs.readFileSync('schema/strfit.schema.json', 'utf8'));
const fitsSchema = new Ajv({ strict: false }).compile(schema);

function setUp(files, options = {}, file = 'src/a.c') {
  const root = folderWith(files);
  return { root, ...new Project({ root, ...options }).configure(path.join(root, file)) };
}

describe('the schema and the reader agree', () => {
  test('on the keys, codes and targets', () => {
    expect(Object.keys(schema.properties)).toEqual(['$schema', ...SETTING_KEYS]);
    expect(Object.keys(schema.properties.severity.properties)).toEqual(ALL_CODES);
    expect(schema.properties.target.anyOf[0].enum).toEqual(targetNames);
  });

  test.each([
    { $schema: 'x', level: 2, target: 'avr', compileCommands: 'build', includePaths: ['.'], exclude: ['b'] },
    { defines: ['A', 'B=2', 'F(x)=x'], severity: { restrict: 'off' }, functions: { xsnprintf: 'snprintf' } },
    { defines: { A: 1, B: 'two' }, target: 'aarch64-linux-musl' },
  ])('that %j is valid', (settings) => {
    expect(fitsSchema(settings)).toBe(true);
    expect(checkSettings(settings, 'file', '/').problems).toEqual([]);
  });

  test.each([
    [{ level: 3 }, "'level' must be 1 or 2, not 3"],
    [{ levle: 2 }, "'levle' is not a setting"],
    [{ constructor: 2 }, "'constructor' is not a setting"],
    [{ target: 'a toaster' }, "'target' must be"],
    [{ includePaths: 'a' }, "'includePaths' must be a list"],
    [{ exclude: ['a', 1] }, "'exclude[1]' must be a string"],
    [{ defines: ['1x'] }, "'defines[]' must be NAME or NAME=VALUE"],
    [{ severity: { nope: 'off' } }, "'severity.nope' is not a code"],
    [{ severity: { restrict: 'loud' } }, "'severity.restrict' must be one of"],
    [{ functions: { x: 'no such' } }, "'functions.x' must be a library function"],
    [{ allowedCompilers: ['./cc'] }, "'allowedCompilers' cannot be set by a file"],
  ])('that %j is not', (settings, message) => {
    expect(fitsSchema(settings)).toBe(false);
    expect(checkSettings(settings, 'file', '/').problems).toEqual([expect.stringContaining(`file: ${message}`)]);
  });
});

test('a bad value is named with its file, and its neighbours apply', () => {
  const severity = { nope: 'off', restrict: 'error' };
  const { root, configuration, problems } = setUp({ '.strfit.json': { level: 2, severity } });
  expect(problems).toEqual([expect.stringContaining(`${root}/.strfit.json: 'severity.nope'`)]);
  expect(configuration).toMatchObject({ level: 2, severities: { restrict: 'error' } });
});

test('comments and trailing commas are fine; a syntax error is placed', () => {
  expect(setUp({ '.strfit.json': '// ours\n{ "level": 2, }' })).toMatchObject({
    problems: [],
    configuration: { level: 2 },
  });
  const { problems, configuration } = setUp({ '.strfit.json': '{ "level": 2\n  "target": "avr" }' });
  expect(problems).toEqual([expect.stringContaining('.strfit.json:2:3: not valid JSON (comma expected)')]);
  expect(configuration).toMatchObject({ level: 2, target: { intSize: 2 } });
});

test('a folder that is not there, and a file that is not UTF-8, are named', () => {
  const { problems } = setUp({ '.strfit.json': Buffer.from('{ "includePaths": ["café"] }', 'latin1') });
  expect(problems).toEqual([
    expect.stringContaining('.strfit.json: not UTF-8'),
    expect.stringMatching(/'includePaths' names .*café, which is not a folder/),
  ]);
});

test('flags override the editor, which overrides nearer files, which override farther ones', () => {
  const files = {
    '.strfit.json': {
      level: 2,
      target: 'avr',
      defines: ['N=1'],
      includePaths: ['${workspaceFolder}/far'],
      functions: { cp: 'strcpy' },
    },
    'src/.strfit.json': { target: 'ilp32', defines: { N: 2 }, includePaths: ['near'] },
    'compile_flags.txt': '-DN=0\n-Idb',
    'far/a.h': '',
    'src/near/a.h': '',
  };
  expect(setUp(files).configuration).toMatchObject({ level: 2, target: { intSize: 4, longSize: 4 } });
  const editorSettings = { level: 1, target: 'llp64', defines: ['N=3'], compileCommands: '', functions: [] };
  const { root, configuration, problems } = setUp(files, { editorSettings, overrides: { target: 'avr' } });
  expect(problems).toEqual([]);
  expect(configuration).toMatchObject({ level: 1, target: { name: 'avr' }, wrappers: new Map([['cp', 'strcpy']]) });
  expect(configuration.preprocess.defines).toBe([0, 1, 2, 3].map((n) => `#define N ${n}\n`).join(''));
  expect(configuration.preprocess.includePaths).toEqual(['src/near', 'far', 'db'].map((name) => path.join(root, name)));
});

test.each([
  ['vendor', 'src/vendor/x/a.c', true],
  ['vendor/**', 'vendor/x/a.c', true],
  ['./vendor', 'vendor/a.c', true],
  ['./vendor', 'src/vendor/a.c', false],
  ['*.gen.c', 'src/a.gen.c', true],
  ['*.gen.c', 'src/a.c', false],
])('exclude %s on %s is %s', (pattern, file, isExcluded) => {
  expect(setUp({ '.strfit.json': { exclude: [pattern] } }, {}, file).isExcluded).toBe(isExcluded);
});
