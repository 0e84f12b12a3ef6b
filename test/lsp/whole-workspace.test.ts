import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { CancellationTokenSource, ErrorCodes, FileChangeType, LSPErrorCodes } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { CHECK_FOLDERS_COMMAND, FIX_ALL_KIND } from '../../server/src/lsp/protocol.js';
import { Client } from '../support/lsp-client.js';
import { PORT_C } from '../support/port-example.js';

const SOUND = PORT_C.replace('[5]', '[7]');
const BASELINE = JSON.stringify({
  version: 1,
  files: { 'a.c': [{ function: 'show_port', code: 'format-overflow', statement: 'sprintf(label, ":%u", port)' }] },
});

const check = (client: Client, params = {}) =>
  client.request('workspace/executeCommand', { command: CHECK_FOLDERS_COMMAND, ...params });

/** Waits until the latest publication for a file, open or not, has that many diagnostics. */
const shows = (client: Client, name: string, count: number) =>
  expect.poll(() => client.publishedFor(name).at(-1)?.diagnostics.length, { timeout: 60_000 }).toBe(count);

function changedOnDisk(client: Client, name: string, text: string | undefined) {
  if (text === undefined) fs.rmSync(path.join(client.root, name));
  else client.write(name, text);
  const type = text === undefined ? FileChangeType.Deleted : FileChangeType.Changed;
  client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: client.uriOf(name), type }] });
}

describe('checking the whole workspace', () => {
  test('publishes unopened files, takes open ones as edited, and says what was not read', async () => {
    const client = await Client.start({
      files: {
        'a.c': PORT_C,
        'deep/b.c': `#include "absent.h"\n${PORT_C}`,
        'sound.c': SOUND,
        'open.c': PORT_C,
        'broken.c': PORT_C.replace('port);', 'port;'),
        'vendor/c.c': PORT_C,
        'made/d.c': PORT_C,
        '.gitignore': 'made/\n',
        '.strfit.json': '{ "exclude": ["vendor"] }',
      },
    });
    const progress: { kind: string; percentage?: number }[] = [];
    client.connection.onUnhandledProgress(({ token, value }) => token === 'mine' && progress.push(value));
    client.open('open.c', SOUND);
    const report = await check(client, { workDoneToken: 'mine' });
    expect(report).toMatchObject({ files: 5, findings: 2 });
    expect(report.text).toBe('2 findings in 5 files; 1 function skipped; 1 header missing');
    expect(report.unread.join()).toMatch(/broken\.c:3: skipped 'show_port'.*absent\.h/);
    const withFindings = client.paramsOf('textDocument/publishDiagnostics').filter((each) => each.diagnostics.length);
    expect(withFindings.map(({ uri }) => uri).sort()).toEqual([client.uriOf('a.c'), client.uriOf('deep/b.c')]);
    expect(progress.map(({ kind, percentage }) => percentage ?? kind)).toEqual([0, 0, 20, 40, 60, 80, 'end']);
    client.open('a.c');
    expect(await client.diagnostics('a.c')).toEqual(client.publishedFor('a.c')[0].diagnostics);
    expect(await check(client, { arguments: [client.uriOf('deep')] })).toMatchObject({ files: 1, findings: 1 });
  });

  test('keeps what it published true when a file is closed, changed or deleted, or the settings change', async () => {
    const client = await Client.start({ files: { 'a.c': PORT_C, 'b.c': SOUND, 'c.c': PORT_C } });
    await check(client);
    client.open('a.c', SOUND);
    await shows(client, 'a.c', 0);
    client.close('a.c');
    await shows(client, 'a.c', 1);
    changedOnDisk(client, 'b.c', PORT_C);
    await shows(client, 'b.c', 1);
    changedOnDisk(client, 'c.c', undefined);
    await shows(client, 'c.c', 0);
    changedOnDisk(client, '.strfit-baseline.json', BASELINE);
    await shows(client, 'a.c', 0);
    fs.rmSync(path.join(client.root, 'b.c'));
    expect(await check(client)).toMatchObject({ files: 1, findings: 0 });
    await shows(client, 'b.c', 0);
  });

  test.each(['the request', 'its progress'])('stops when %s is cancelled, and answers meanwhile', async (what) => {
    const files = Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`f${n}.c`, PORT_C]));
    const client = await Client.start({ files, capabilities: { window: { workDoneProgress: true } } });
    const cancellation = new CancellationTokenSource();
    const params = { command: CHECK_FOLDERS_COMMAND };
    const request = client.connection.sendRequest('workspace/executeCommand', params, cancellation.token);
    await client.until(() => client.paramsOf('textDocument/publishDiagnostics')[0]);
    client.open('f299.c', SOUND);
    expect(await client.diagnostics('f299.c')).toEqual([]);
    if (what === 'the request') cancellation.cancel();
    else
      for (const created of client.paramsOf('window/workDoneProgress/create'))
        client.notify('window/workDoneProgress/cancel', created);
    await expect(request).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
    expect(client.paramsOf('textDocument/publishDiagnostics').length).toBeLessThan(299);
  });

  test('a file that is opened while it is being checked stays live', async () => {
    const long = Array.from({ length: 2000 }, (_, n) => `void f${n}(int n) { char b[20]; sprintf(b, "%d", n); }\n`);
    const client = await Client.start({ files: { 'a.c': PORT_C + long.join('') } });
    const begun = new Promise((resolve) =>
      client.connection.onUnhandledProgress(({ value }) => value.kind === 'report' && resolve(0)),
    );
    const report = check(client, { workDoneToken: 1 });
    await begun;
    await new Promise((resolve) => setTimeout(resolve, 200));
    client.open('a.c', SOUND);
    await report;
    client.replace('a.c', '[7]', '[5]');
    expect(await client.diagnostics('a.c')).toHaveLength(1);
  });

  test('refuses what is not a folder', async () => {
    const client = await Client.start({ files: { 'a.c': PORT_C } });
    for (const argument of [7, client.uriOf('a.c'), client.uriOf('absent'), 'untitled:1']) {
      await expect(check(client, { arguments: [argument] })).rejects.toMatchObject({ code: ErrorCodes.InvalidParams });
    }
  });
});

const actionsOf = (client: Client, only?: string[]) =>
  client.ask('textDocument/codeAction', 'a.c', {
    range: client.rangeOf('a.c', '%u'),
    context: { diagnostics: [], only },
  });

describe(FIX_ALL_KIND, () => {
  const FAULTS = `${PORT_C}\n/* é😀 */ void twice(int n)\r\n{\r\n    char b[2];\r\n    sprintf(b, "abc");\r\n    sprintf(b, "abcdefgh");\r\n}\r\n`;

  test.each([FIX_ALL_KIND, 'source.fixAll', 'source'])('asked for as %s, fixes all in one edit', async (kind) => {
    const client = await Client.start();
    client.open('a.c', FAULTS);
    const before = await client.diagnostics('a.c', 3);
    const [action, ...others] = await actionsOf(client, [kind]);
    expect([action.kind, others]).toEqual([FIX_ALL_KIND, []]);
    const edits = action.edit.changes[client.uriOf('a.c')];
    expect(edits.map(({ newText }) => newText)).toEqual(['7', '9']);
    expect(await client.diagnostics('a.c')).toEqual(before);
    client.change('a.c', [{ text: TextDocument.applyEdits(TextDocument.create('', 'c', 0, FAULTS), edits) }]);
    expect(await client.diagnostics('a.c')).toEqual([]);
    expect(await actionsOf(client, [kind])).toEqual([]);
  });

  test('is not among the quick fixes, and leaves headers alone', async () => {
    const files = {
      'a.c': PORT_C.replace('    char label[5];\n', '').replace('\n', '\n#include "label.h"'),
      'label.h': 'static char label[5];\n',
    };
    const client = await Client.start({ files });
    client.open('a.c');
    expect(new Set((await actionsOf(client)).map(({ kind }) => kind))).toEqual(new Set(['quickfix']));
    expect(JSON.stringify(await actionsOf(client, [FIX_ALL_KIND]))).not.toContain('label.h');
  });
});

test('the baseline hides a finding and its fixes, and changes to it are followed', async () => {
  const client = await Client.start({ files: { 'a.c': PORT_C, '.strfit-baseline.json': BASELINE } });
  client.open('a.c');
  expect(await client.diagnostics('a.c')).toEqual([]);
  expect(await actionsOf(client, ['quickfix', FIX_ALL_KIND])).toEqual([]);
  client.write('.strfit-baseline.json', '{ "version": 1,');
  await shows(client, 'a.c', 1);
  const { message } = await client.until(() => client.paramsOf('window/showMessage')[0]);
  expect(message).toContain('cannot read the baseline');
  changedOnDisk(client, '.strfit-baseline.json', BASELINE);
  await shows(client, 'a.c', 0);
  changedOnDisk(client, '.strfit-baseline.json', undefined);
  await shows(client, 'a.c', 1);
});
