// The launcher's V8 settings differ by version, so .ci/run runs these on later versions of Node too.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { PORT, STRFIT } from '../support/cli.js';
import { folderWith } from '../support/folders.js';

// V8 would put literals that survive straight into the old space, hence `Array.of`.
const NURSERY_PROBE = `
setImmediate(() => setTimeout(() => {
  const kept = [];
  let largest = 0;
  for (let index = 0; index < 4e6; index++) {
    kept[index % 2e5] = Array.of(index, index);
    if (index % 1e5 > 0) continue;
    const nursery = require('node:v8').getHeapSpaceStatistics().find((space) => space.space_name === 'new_space');
    largest = Math.max(largest, nursery.space_size);
  }
  process.stdout.write(String(largest / 2 ** 20), () => process.exit());
}, 100));
`;

test("V8 takes a server's flags, and its nursery stays within 32 MiB", async () => {
  const probe = path.join(folderWith({ 'probe.cjs': NURSERY_PROBE }), 'probe.cjs');
  const server = spawn(process.execPath, ['--require', probe, STRFIT, '--stdio'], {
    env: { STRFIT_CACHE_DIR: folderWith() },
  });
  const [mebibytes, complaints] = await Promise.all([text(server.stdout), text(server.stderr), once(server, 'close')]);
  expect(complaints).toBe('');
  expect(Number(mebibytes)).toBeGreaterThan(0);
  expect(Number(mebibytes)).toBeLessThanOrEqual(32);
});

test('no getter stands beside a spread, where the build would make it a plain value', () => {
  const code = fs.readFileSync(path.join(path.dirname(STRFIT), 'main.cjs'), 'utf8');
  const bundle = ts.createSourceFile('main.js', code, ts.ScriptTarget.Latest);
  const literals = [];
  const visit = (node) => {
    if (ts.isCallExpression(node) && node.expression.getText(bundle) === 'Object.assign') {
      literals.push(...node.arguments.slice(1).filter(ts.isObjectLiteralExpression));
    }
    ts.forEachChild(node, visit);
  };
  visit(bundle);
  expect(literals.length).toBeGreaterThan(100);
  expect(
    literals.filter(({ properties }) => properties.some(ts.isAccessor)).map((node) => node.getText(bundle)),
  ).toEqual([]);
});

// V8 refuses bytecode without a word, and the run is only slower.
const REFUSAL_PROBE = `
const vm = require('node:vm');
vm.Script = class extends vm.Script {
  constructor(...args) {
    super(...args);
    if (this.cachedDataRejected) process.exit(3);
  }
};
`;

describe('bytecode', () => {
  const cacheAfterCheck = (entry, cache) => {
    const cwd = folderWith({ 'port.c': PORT, 'probe.cjs': REFUSAL_PROBE });
    const run = spawnSync(process.execPath, ['--require', './probe.cjs', entry, 'check'], {
      cwd,
      env: { STRFIT_CACHE_DIR: cache },
      encoding: 'utf8',
    });
    expect(run).toMatchObject({ status: 1, stdout: expect.stringContaining('[format-overflow]') });
    return fs
      .readdirSync(cache)
      .filter((name) => name !== 'results')
      .map((name) => path.join(cache, name));
  };

  test("that the build did not leave goes into the user's cache, and is made again if damaged", () => {
    const [dist, cache] = [folderWith(), folderWith()];
    fs.cpSync(path.dirname(STRFIT), dist, { recursive: true, filter: (file) => path.basename(file) !== 'bytecode' });
    const entry = path.join(dist, path.basename(STRFIT));
    const [file, ...others] = cacheAfterCheck(entry, cache);
    expect(others).toEqual([]);
    const { ino } = fs.statSync(file);
    cacheAfterCheck(entry, cache);
    expect(fs.statSync(file).ino, 'a whole entry is kept').toBe(ino);
    fs.writeFileSync(file, fs.readFileSync(file).fill('damage', 5000, 6000));
    cacheAfterCheck(entry, cache);
    expect(fs.readFileSync(file).includes('damagedamage')).toBe(false);
  });

  test('that the build left for this Node needs no cache', () => {
    const [dist, cache] = [folderWith(), folderWith()];
    fs.cpSync(path.dirname(STRFIT), dist, { recursive: true });
    const entry = path.join(dist, path.basename(STRFIT));
    spawnSync(process.execPath, [entry, '--write-bytecode', path.join(dist, 'bytecode')], { env: {} });
    expect(cacheAfterCheck(entry, cache)).toEqual([]);
  });
});

describe.runIf(process.platform === 'linux')('under ulimit -v', () => {
  const limited = (kibibytes, ...args) => [
    '-c',
    `ulimit -v ${kibibytes} && exec "$@"`,
    'sh',
    process.execPath,
    STRFIT,
    ...args,
  ];

  test.each([8_000_000, 2_000_000])('a check in %i KiB gives its findings and its status', (limit) => {
    const run = spawnSync('sh', limited(limit, 'check'), { cwd: folderWith({ 'port.c': PORT }), encoding: 'utf8' });
    expect(run).toMatchObject({ status: 1, stdout: expect.stringContaining('[format-overflow]') });
  });

  test('too little is said to be so', () => {
    const run = spawnSync('sh', limited(1_300_000, 'check'), { cwd: folderWith(), encoding: 'utf8' });
    expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining("'ulimit -v' allows less than") });
  });

  test("a server answers over Node's channel, and ends with it", async () => {
    const server = spawn('sh', limited(4_000_000, '--node-ipc'), { stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
    server.send({ jsonrpc: '2.0', id: 1, method: 'initialize', params: { rootUri: null, capabilities: {} } });
    const [answer] = await once(server, 'message');
    expect(answer).toMatchObject({ id: 1, result: { capabilities: { hoverProvider: true } } });
    server.disconnect();
    await once(server, 'exit');
  });
});
