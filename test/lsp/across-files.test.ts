import { expect, test } from 'vitest';
import { FileChangeType } from 'vscode-languageserver';
import { CHECK_FOLDERS_COMMAND, FILE_INFO_REQUEST, FILE_STATUS_NOTIFICATION } from '../../server/src/lsp/protocol.js';
import { Client } from '../support/lsp-client.js';
import { retype, type Tally } from './retype.js';

const UTIL = `#include <string.h>
void greet(char *out, int n)
{
    if (n < 0) n = 0;
    strcpy(out, "hello");
}
`;
const MAIN = `#include <string.h>
void greet(char *out, int n);
void run(void)
{
    char small[4], tiny[1];
    greet(small, 1);
    strcpy(tiny, "a");
}
`;
const FILES = { 'util.c': UTIL, 'main.c': MAIN };

/** A helper that takes long to summarise, since it rests on so many others. */
const SLOW_UTIL = `${Array.from({ length: 3000 }, (_, n) => `static int f${n}(int n) { return (n + ${n}) % 7; }\n`).join('')}${UTIL.replace(
  'if (n < 0) n = 0;',
  Array.from({ length: 3000 }, (_, n) => `n = f${n}(n);`).join('\n'),
).replace('strcpy(out, "hello");', 'out[n & 0] = 0; strcpy(out, "hello");')}`;

test("a finding's notes lead into the other file, and follow its edits, saved or not", async () => {
  const client = await Client.start({ files: FILES });
  client.open('main.c');
  const [across] = await client.diagnostics('main.c', 2);
  const noteLines = ({ relatedInformation }) =>
    relatedInformation
      .filter(({ location }) => location.uri === client.uriOf('util.c'))
      .map(({ location }) => location.range.start.line);
  expect(noteLines(across)).toContain(4);
  client.open('util.c');
  client.replace('util.c', '<string.h>', '<string.h>\n\n/* moved down */');
  await client.until(() => noteLines(client.publishedFor('main.c').at(-1)!.diagnostics[0]).includes(6));
  client.replace('util.c', '"hello"', '"hi"');
  await client.diagnostics('main.c', 1);
  client.close('util.c');
  await client.diagnostics('main.c', 2);
  client.write('util.c', UTIL.replace('"hello"', '"hi"'));
  expect(await client.diagnostics('main.c', 1)).toMatchObject([{ range: { start: { line: 6 } } }]);
});

test("typing in a helper's file never takes away the caller's finding", async () => {
  const client = await Client.start({ files: FILES });
  client.open('main.c');
  client.open('util.c');
  await client.diagnostics('main.c', 2);
  const earlier = client.publishedFor('main.c').length;
  const start = UTIL.indexOf('if (n');
  const tally: Tally = { keystrokes: 0, lost: [], invented: [] };
  await retype(client, 'util.c', { start, end: UTIL.indexOf('\n', start) }, false, tally);
  client.replace('util.c', 'n = 0;', 'n = (0;');
  client.save('util.c');
  await client.ask(FILE_INFO_REQUEST, 'main.c');
  client.replace('main.c', 'void run', 'static void run');
  await client.diagnostics('main.c');
  const counts = client
    .publishedFor('main.c')
    .slice(earlier)
    .map(({ diagnostics }) => diagnostics.length);
  expect(new Set(counts)).toEqual(new Set([2]));
});

test("a file's own findings do not wait for the index, and those from other files stay while it works", async () => {
  const client = await Client.start({
    files: { ...FILES, 'util.c': SLOW_UTIL },
    capabilities: { experimental: { strfitFileStatus: true } },
  });
  const states = () => client.paramsOf(FILE_STATUS_NOTIFICATION).map(({ isIndexing }) => isIndexing);
  const counts = () => client.publishedFor('main.c').map(({ diagnostics }) => diagnostics.length);
  client.open('main.c');
  await client.until(() => states().length === 2);
  expect([states(), counts()]).toEqual([
    [true, false],
    [1, 2],
  ]);
  client.write('util.c', SLOW_UTIL.replaceAll('% 7', '% 11'));
  client.notify('workspace/didChangeWatchedFiles', {
    changes: [{ uri: client.uriOf('util.c'), type: FileChangeType.Changed }],
  });
  await client.until(() => states().length === 4);
  expect(new Set(counts().slice(1))).toEqual(new Set([2]));
});

test('the `index` setting keeps the analysis within the file', async () => {
  const client = await Client.start({ files: FILES });
  client.open('main.c');
  await client.diagnostics('main.c', 2);
  client.notify('workspace/didChangeConfiguration', { settings: { strfit: { index: false } } });
  expect(await client.diagnostics('main.c', 1)).toMatchObject([{ range: { start: { line: 6 } } }]);
});

test('the whole-workspace check crosses files, and follows the file that a note leads to', async () => {
  const client = await Client.start({ files: FILES });
  expect(await client.request('workspace/executeCommand', { command: CHECK_FOLDERS_COMMAND })).toMatchObject({
    findings: 2,
  });
  client.open('util.c');
  client.replace('util.c', '"hello"', '"hi"');
  client.write('util.c', client.textOf('util.c'));
  client.save('util.c');
  await client.until(() => client.publishedFor('main.c').at(-1)!.diagnostics.length === 1);
});

test('a client that takes notes only as text is told which file they are in', async () => {
  const client = await Client.start({ files: FILES, capabilities: { textDocument: {} } });
  client.open('main.c');
  expect((await client.diagnostics('main.c', 2))[0].message).toContain('\nnote: util.c:5: ');
});
