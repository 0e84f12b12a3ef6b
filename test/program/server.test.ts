import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { FILE_STATUS_NOTIFICATION } from '../../server/src/lsp/protocol.js';
import { Client } from '../support/lsp-client.js';
import { LIBC } from './support.js';

const MAIN = `${LIBC}void put(char *to);\nvoid f(void) { char b[4]; put(b); puts(b); }\n`;
const OWN_FAULT = 'void own(void) { char b[2]; strcpy(b, "own"); }\n';
const putting = (text: string) => `${LIBC}void put(char *to) { strcpy(to, "${text}"); }\n`;

test('an edit that is not saved reaches the files that depend on it, and their notes lead to it', async () => {
  const client = await Client.start({ files: { 'main.c': MAIN, 'util.c': putting('abc') } });
  client.open('main.c');
  await client.diagnostics('main.c', 0);
  client.open('util.c');
  client.replace('util.c', 'abc', 'abcd');
  const [{ relatedInformation }] = await client.diagnostics('main.c', 1);
  const there = { uri: client.uriOf('util.c'), range: client.rangeOf('util.c', 'strcpy(to').start };
  expect(relatedInformation?.map(({ location }) => ({ ...location, range: location.range.start }))).toContainEqual(
    there,
  );
  client.close('util.c');
  await client.diagnostics('main.c', 0);
});

test('an edit that changes nothing for another file sends nothing for it', async () => {
  const client = await Client.start({ files: { 'main.c': MAIN, 'util.c': `${putting('abc')}int other = 1;` } });
  for (const name of ['main.c', 'util.c']) client.open(name);
  await client.diagnostics('main.c', 0);
  const before = client.publishedFor('main.c').length;
  client.replace('util.c', 'other = 1', 'other = 2');
  await client.diagnostics('util.c');
  await client.ask('strfit/fileInfo', 'main.c');
  client.replace('util.c', 'abc', 'abcd');
  await client.diagnostics('main.c', 1);
  expect(client.publishedFor('main.c')).toHaveLength(before + 1);
});

test.each([false, true])(
  'a file that comes, changes or goes on disk is followed (with watchers: %s)',
  async (watches) => {
    const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: watches } } };
    const client = await Client.start({ files: { 'main.c': MAIN }, capabilities });
    client.open('main.c');
    await client.diagnostics('main.c', 0);
    for (const [text, type, count] of [
      ['abcd', 1, 1],
      ['abc', 2, 0],
      ['abcde', 2, 1],
      [undefined, 3, 0],
    ] as const) {
      if (text) client.write('lib/util.c', putting(text));
      else fs.rmSync(path.join(client.root, 'lib/util.c'));
      if (watches)
        client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: client.uriOf('lib/util.c'), type }] });
      expect(await client.diagnostics('main.c', count)).toHaveLength(count);
    }
  },
);

test("in a tree of 20,000 files, each open file's own findings come first, and the status says so", async () => {
  const files: Record<string, string> = {
    'main.c': MAIN + OWN_FAULT,
    'other.c': MAIN + OWN_FAULT,
    'util.c': putting('abcd'),
  };
  for (let n = 0; n < 20_000; n++) files[`d${n % 100}/f${n}.c`] = `void f${n}(char *to) { *to = 0; }\n`;
  const client = await Client.start({ files, capabilities: { experimental: { strfitFileStatus: true } } });
  client.open('main.c');
  client.open('other.c');
  await client.diagnostics('main.c', 2);
  await client.diagnostics('other.c', 2);
  const counts = client.paramsOf('textDocument/publishDiagnostics').map(({ diagnostics }) => diagnostics.length);
  expect(counts).toEqual([1, 1, 2, 2]);
  const statuses = () => client.paramsOf(FILE_STATUS_NOTIFICATION).map(({ isIndexing }) => isIndexing);
  await client.until(() => statuses().length === 4);
  expect(statuses()).toEqual([true, true, false, false]);
}, 300_000);
