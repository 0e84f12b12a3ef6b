import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { FileChangeType } from 'vscode-languageserver';
import { FILE_INFO_REQUEST, FILE_STATUS_NOTIFICATION } from '../../server/src/lsp/protocol.js';
import { Client } from '../support/lsp-client.js';

const USES_HEADER = '#include <string.h>\n#include "size.h"\nvoid f(void) { name_t b; strcpy(b, "abc"); }\n';
const header = (size: number) => `typedef char name_t[${size}];\n`;

/** Reported at level 2 only. */
const ANY_INT = '#include <stdio.h>\nvoid f(int n) { char b[4]; sprintf(b, "%d", n); }\n';

const WATCHES = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };

describe('headers', () => {
  test('unsaved edits reach the files that include it, until it is closed', async () => {
    const client = await Client.start({ files: { 'a.c': USES_HEADER, 'size.h': header(4) } });
    client.open('a.c');
    expect(await client.diagnostics('a.c')).toEqual([]);
    client.open('size.h');
    client.replace('size.h', '[4]', '[3]');
    expect(await client.diagnostics('a.c', 1)).toMatchObject([{ code: 'stringop-overflow' }]);
    client.close('size.h');
    expect(await client.diagnostics('a.c', 0)).toEqual([]);
  });

  test('a header that is open through a link is the same header', async () => {
    const client = await Client.start({ files: { 'a.c': USES_HEADER, 'size.h': header(4) } });
    fs.symlinkSync(path.join(client.root, 'size.h'), path.join(client.root, 'link.h'));
    client.open('a.c');
    expect(await client.diagnostics('a.c')).toEqual([]);
    client.open('link.h', header(3));
    expect(await client.diagnostics('a.c', 1)).toHaveLength(1);
  });

  test("a watcher's events bring in a header that is created, even off the search path, or changed", async () => {
    const client = await Client.start({ files: { 'a.c': USES_HEADER }, capabilities: WATCHES });
    client.open('a.c');
    expect(await client.diagnostics('a.c')).toEqual([]);
    expect(client.paramsOf('client/registerCapability')).toMatchObject([
      { registrations: [{ method: 'workspace/didChangeWatchedFiles' }] },
    ]);
    for (const [size, type, count] of [
      [3, FileChangeType.Created, 1],
      [40, FileChangeType.Changed, 0],
    ]) {
      client.write('made/size.h', header(size));
      client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: client.uriOf('made/size.h'), type }] });
      expect(await client.diagnostics('a.c', count)).toHaveLength(count);
    }
  });

  test('without watchers, the server notices changes to headers and settings by itself', async () => {
    const client = await Client.start({ files: { 'a.c': USES_HEADER, 'size.h': header(4) } });
    client.open('a.c');
    expect(await client.diagnostics('a.c')).toEqual([]);
    client.write('size.h', header(3));
    expect(await client.diagnostics('a.c', 1)).toHaveLength(1);
    client.write('.strfit.json', '{ "severity": { "stringop-overflow": "off" } }');
    expect(await client.diagnostics('a.c', 0)).toEqual([]);
  });
});

describe('settings', () => {
  test('are pulled for each workspace folder, and again when they or the folders change', async () => {
    let strict = 'two';
    const client = await Client.start({
      folders: ['one', 'two'],
      capabilities: { workspace: { configuration: true, workspaceFolders: true } },
      settingsFor: (scope) => (scope?.endsWith(strict) ? { level: 2 } : {}),
    });
    const counts = async (...expected: number[]) => {
      expect(await client.diagnostics('one/a.c', expected[0])).toHaveLength(expected[0]);
      expect(await client.diagnostics('two/a.c', expected[1])).toHaveLength(expected[1]);
    };
    client.open('one/a.c', ANY_INT);
    client.open('two/a.c', ANY_INT);
    await counts(0, 1);
    strict = 'one';
    client.notify('workspace/didChangeConfiguration', { settings: null });
    await counts(1, 0);
    const event = { added: [], removed: [{ name: 'one', uri: client.uriOf('one') }] };
    client.notify('workspace/didChangeWorkspaceFolders', { event });
    await counts(0, 0);
  });

  test('given at the start they override the file, and pushed ones override those', async () => {
    const client = await Client.start({
      files: { '.strfit.json': '{ "level": 1 }' },
      initializationOptions: { settings: { level: 2 } },
    });
    client.open('a.c', ANY_INT);
    expect(await client.diagnostics('a.c')).toHaveLength(1);
    client.notify('workspace/didChangeConfiguration', { settings: { strfit: { level: 1 } } });
    expect(await client.diagnostics('a.c', 0)).toEqual([]);
  });

  test('a change to the inlay hints makes the client ask again', async () => {
    const client = await Client.start({ capabilities: { workspace: { inlayHint: { refreshSupport: true } } } });
    client.open('a.c', ANY_INT.replace('[4]', '[12]'));
    const hints = () =>
      client.ask('textDocument/inlayHint', 'a.c', { range: client.rangeOf('a.c', client.textOf('a.c')) });
    expect(await hints()).toEqual([]);
    client.notify('workspace/didChangeConfiguration', { settings: { strfit: { inlayHints: 'always' } } });
    await client.until(() => client.paramsOf('workspace/inlayHint/refresh').length > 0);
    expect(await hints()).toMatchObject([{ label: 'fits: 2–12 of 12' }]);
  });

  test('a bad one is shown once with its file and key, and the rest applies', async () => {
    const client = await Client.start({ files: { '.strfit.json': '{ "level": 2, "defines": 7 }' } });
    for (const name of ['a.c', 'b.c']) {
      client.open(name, ANY_INT);
      expect(await client.diagnostics(name)).toHaveLength(1);
    }
    expect(client.paramsOf('window/showMessage')).toMatchObject([
      { message: expect.stringMatching(/\.strfit\.json.*defines/) },
    ]);
  });

  test('an excluded file gets no answers, and its status says so', async () => {
    const client = await Client.start({ files: { '.strfit.json': '{ "level": 2, "exclude": ["vendor"] }' } });
    client.open('vendor/a.c', ANY_INT);
    expect(await client.diagnostics('vendor/a.c')).toEqual([]);
    expect(await client.ask(FILE_INFO_REQUEST, 'vendor/a.c')).toMatchObject({ isExcluded: true });
  });
});

describe("a project's own compiler", () => {
  /** Whether opening a file runs the compiler that the database names. `place` gives the allow-list to the client. */
  async function runs(
    place: (allowed: object) => { user?: object; folder?: object; file?: object; trusted?: boolean },
  ) {
    let settings: ReturnType<typeof place> = {};
    const client = await Client.start({
      capabilities: { workspace: { configuration: true } },
      initializationOptions: { trusted: place({}).trusted },
      settingsFor: (scope) => (scope ? settings.folder : settings.user),
    });
    const [compiler, trace] = ['my-gcc', 'ran'].map((name) => path.join(client.root, name));
    settings = place({ allowedCompilers: [compiler] });
    fs.writeFileSync(compiler, `#!/bin/sh\n: > '${trace}'\n`, { mode: 0o755 });
    client.write('.strfit.json', JSON.stringify(settings.file ?? {}));
    client.write(
      'compile_commands.json',
      JSON.stringify([{ directory: client.root, file: 'a.c', arguments: [compiler, 'a.c'] }]),
    );
    client.open('a.c', ANY_INT);
    await client.diagnostics('a.c');
    return fs.existsSync(trace);
  }

  test("runs if the user's settings allow it", async () => {
    expect(await runs((user) => ({ user }))).toBe(true);
  });

  test('does not run in a workspace that is not trusted', async () => {
    expect(await runs((user) => ({ user, trusted: false }))).toBe(false);
  });

  test("cannot be allowed by the project's settings", async () => {
    expect(await runs((allowed) => ({ folder: allowed, file: allowed }))).toBe(false);
  });
});

test("a file's flags, target and missing headers are there on request, and its status is sent when it changes", async () => {
  const client = await Client.start({
    files: { 'a.c': USES_HEADER, 'compile_flags.txt': '-DNAME=1\n', '.strfit.json': '{ "target": "avr" }' },
    capabilities: { experimental: { strfitFileStatus: true } },
  });
  client.open('a.c');
  const info = await client.ask(FILE_INFO_REQUEST, 'a.c');
  expect(info).toMatchObject({ target: expect.stringContaining('avr'), missingHeaders: ['size.h'] });
  expect(info.flags).toContain('-DNAME=1');
  expect(info.text).toMatch(/compile_flags\.txt.*Missing headers:\n {2}size\.h/s);
  for (const [from, to] of [
    ['f(', 'g('],
    ['#include "size.h"', header(4)],
  ]) {
    await client.diagnostics('a.c');
    client.replace('a.c', from, to);
  }
  await client.until(() => client.paramsOf(FILE_STATUS_NOTIFICATION).at(-1)?.missingHeaders.length === 0);
  expect(client.paramsOf(FILE_STATUS_NOTIFICATION)).toMatchObject([
    { missingHeaders: ['size.h'] },
    { callsProvenToFit: 1 },
  ]);
});

test('the status tells of code in an inactive #if, and of a header that is C++', async () => {
  const client = await Client.start();
  client.open('a.c', '#ifdef WITH_NAMES\nint first;\nint last;\n#endif\n');
  client.open('b.h', 'namespace shapes {\nclass Circle {};\n}\n');
  expect(await client.ask(FILE_INFO_REQUEST, 'a.c')).toMatchObject({
    isCpp: false,
    inactiveCode: { lines: 2, switches: [{ macro: 'WITH_NAMES', lines: 2 }] },
    text: expect.stringMatching(/Inactive code: 2 lines.*WITH_NAMES/),
  });
  expect(await client.ask(FILE_INFO_REQUEST, 'b.h')).toMatchObject({ isCpp: true, skippedFunctions: [] });
  expect(await client.diagnostics('b.h')).toEqual([]);
  client.open('c.h', '#include <vector>\n');
  expect(await client.diagnostics('c.h')).toEqual([]);
  await client.ask(FILE_INFO_REQUEST, 'c.h');
  expect(client.paramsOf('window/showMessage')).toMatchObject([{ message: expect.stringContaining('is C++') }]);
});
