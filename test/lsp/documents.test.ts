import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { CancellationTokenSource, type Diagnostic, ErrorCodes, LSPErrorCodes, type Range } from 'vscode-languageserver';
import { Client } from '../support/lsp-client.js';
import { openC } from '../support/open.js';
import { RandomEditor } from '../support/random-edits.js';

const PORT = `#include <stdio.h>
void show(unsigned short port)
{
    char label[5];
    sprintf(label, ":%u", port);
}
`;

const WHOLE_FILE = { start: { line: 0, character: 0 }, end: { line: 1_000_000, character: 0 } };

/** Takes long enough to check that messages arrive meanwhile. */
const LONG =
  PORT + Array.from({ length: 600 }, (_, n) => `void f${n}(int n) { char b[20]; sprintf(b, "%d", n); }\n`).join('');

test('a diagnostic comes with its notes and a link, and goes when the code is fixed', async () => {
  const client = await Client.start();
  client.open('a.c', PORT);
  const [diagnostic] = await client.diagnostics('a.c', 1);
  expect(diagnostic).toMatchObject({
    range: client.rangeOf('a.c', '%u'),
    severity: 2,
    code: 'format-overflow',
    source: 'strfit',
  });
  expect(diagnostic.relatedInformation).toContainEqual({
    location: { uri: client.uriOf('a.c'), range: client.rangeOf('a.c', 'label') },
    message: expect.stringContaining('5 bytes'),
  });
  const link = new URL(diagnostic.codeDescription!.href);
  expect(fs.readFileSync(fileURLToPath(link), 'utf8')).toContain(`## ${link.hash.slice(1)}`);
  client.replace('a.c', '[5]', '[7]');
  expect(await client.diagnostics('a.c')).toEqual([]);
  client.change('a.c', [{ text: PORT }]);
  expect(await client.diagnostics('a.c')).toEqual([diagnostic]);
});

test('hover, highlights, hints and fixes answer over the protocol', async () => {
  const client = await Client.start({ capabilities: { workspace: { workspaceEdit: { documentChanges: true } } } });
  client.open('a.c', PORT);
  const range = client.rangeOf('a.c', '%u');
  expect(await client.ask('textDocument/hover', 'a.c', { position: range.start })).toEqual({
    range,
    contents: { kind: 'markdown', value: expect.stringContaining('`"65535"`') },
  });
  const { contents } = await client.ask('textDocument/hover', 'a.c', { position: { line: 4, character: 5 } });
  expect(contents.value).toContain(`${client.uriOf('a.c')}#L2`);
  expect(await client.ask('textDocument/hover', 'a.c', { position: { line: 1, character: 1 } })).toBeNull();
  expect(await client.ask('textDocument/documentHighlight', 'a.c', { position: range.start })).toHaveLength(2);
  expect(await client.ask('textDocument/inlayHint', 'a.c', { range: WHOLE_FILE })).toMatchObject([
    { label: 'may overflow: 7 > 5', position: { line: 4, character: 32 } },
  ]);
  const actions = await client.ask('textDocument/codeAction', 'a.c', { range, context: { diagnostics: [] } });
  expect(actions[0]).toMatchObject({ kind: 'quickfix', isPreferred: true });
  expect(actions[0].edit.documentChanges).toEqual([
    {
      textDocument: { uri: client.uriOf('a.c'), version: 1 },
      edits: [{ range: client.rangeOf('a.c', '5'), newText: '7' }],
    },
  ]);
  expect(actions.at(-1).title).toBe('Ignore format-overflow on this line');
  const context = { diagnostics: [], only: ['refactor'] };
  expect(await client.ask('textDocument/codeAction', 'a.c', { range, context })).toEqual([]);
});

test('a client with no capabilities gets plain text, and the notes inside the message', async () => {
  const client = await Client.start({ capabilities: { textDocument: {} } });
  client.open('a.c', PORT);
  const [diagnostic] = await client.diagnostics('a.c', 1);
  expect(Object.keys(diagnostic).sort()).toEqual(['code', 'message', 'range', 'severity', 'source']);
  expect(diagnostic.message).toContain("\nnote: 'label' holds");
  const { contents } = await client.ask('textDocument/hover', 'a.c', { position: diagnostic.range.start });
  expect(contents).toEqual({ kind: 'plaintext', value: expect.not.stringContaining('`') });
  expect(new Set(client.received.map(({ method }) => method))).toEqual(new Set(['textDocument/publishDiagnostics']));
});

describe('a client that takes no code action literals', () => {
  const askForFixes = (client: Client) =>
    client.ask('textDocument/codeAction', 'a.c', { range: client.rangeOf('a.c', '%u'), context: { diagnostics: [] } });

  test('gets commands, which edit only the version that they were offered for', async () => {
    const client = await Client.start({ capabilities: { textDocument: {}, workspace: { applyEdit: true } } });
    client.open('a.c', PORT);
    const [fix] = await askForFixes(client);
    expect(Object.keys(fix).sort()).toEqual(['arguments', 'command', 'title']);
    expect(client.capabilities.executeCommandProvider!.commands).toContain(fix.command);
    await client.request('workspace/executeCommand', fix);
    client.replace('a.c', 'void', 'static void');
    await expect(client.request('workspace/executeCommand', fix)).rejects.toThrow('has changed');
    await expect(client.request('workspace/executeCommand', { command: fix.command })).rejects.toMatchObject({
      code: ErrorCodes.InvalidParams,
    });
    const changes = { [client.uriOf('a.c')]: [{ range: client.rangeOf('a.c', '5'), newText: '7' }] };
    expect(client.paramsOf('workspace/applyEdit')).toEqual([{ label: fix.title, edit: { changes } }]);
  });

  test('gets nothing if it cannot apply an edit either', async () => {
    const client = await Client.start({ capabilities: { textDocument: {} } });
    client.open('a.c', PORT);
    expect(client.capabilities.codeActionProvider).toBe(false);
    expect(await askForFixes(client)).toEqual([]);
  });
});

describe('positions', () => {
  test.each([
    ['utf-8', 4 + 2],
    ['utf-16', 2 + 1],
    ['utf-32', 1 + 1],
  ])('count in %s when the client prefers it', async (encoding, width) => {
    const client = await Client.start({
      capabilities: { general: { positionEncodings: ['other', encoding, 'utf-16'] } },
    });
    expect(client.capabilities.positionEncoding).toBe(encoding);
    client.open('a.c', PORT.replace('    sprintf', '/*😀é*/sprintf'));
    const character = width + '/**/sprintf(label, ":'.length;
    const range = { start: { line: 4, character }, end: { line: 4, character: character + 2 } };
    expect(await client.diagnostics('a.c')).toMatchObject([{ range }]);
    expect(await client.ask('textDocument/hover', 'a.c', { position: range.start })).toMatchObject({ range });
    client.change('a.c', [{ range, text: '%c' }]);
    expect(await client.diagnostics('a.c')).toEqual([]);
  });

  test('are the same with CRLF, CR and no final newline', async () => {
    const client = await Client.start();
    const variants = [
      PORT,
      PORT.replaceAll('\n', '\r\n'),
      PORT.replaceAll('\n', '\r'),
      PORT.trimEnd(),
      `\ufeff${PORT}\x1a`,
    ];
    for (const [index, text] of variants.entries()) {
      client.open(`${index}.c`, text);
      expect(await client.diagnostics(`${index}.c`)).toMatchObject([{ range: { start: { line: 4, character: 21 } } }]);
      client.replace(`${index}.c`, '[5]', '[7]');
      expect(await client.diagnostics(`${index}.c`)).toEqual([]);
    }
  });
});

test('untitled buffers, Windows URIs and odd names are answered under the URI that the client used', async () => {
  const client = await Client.start();
  for (const name of ['untitled:Untitled-1', 'file:///C%3A/Users/a%20b/x.c', 'file://host/share/x.c', 'é #1/x y.c']) {
    client.open(name, PORT);
    const [{ relatedInformation }] = await client.diagnostics(name, 1);
    expect(relatedInformation![0].location.uri).toBe(client.uriOf(name));
  }
  const position = { line: 4, character: 21 };
  expect(await client.ask('textDocument/hover', 'file:///c:/Users/a%20b/x.c', { position })).not.toBeNull();
});

test('a literal in a file saved as Latin-1 keeps its byte count', async () => {
  const text = '#include <string.h>\nvoid f(void) { char b[5]; strcpy(b, "café"); }\n';
  const client = await Client.start({ files: { 'old.c': Buffer.from(text, 'latin1'), 'new.c': text } });
  client.open('old.c', text);
  client.open('new.c', text);
  expect(await client.diagnostics('old.c')).toEqual([]);
  expect(await client.diagnostics('new.c')).toHaveLength(1);
});

describe('while a long check runs', () => {
  test('edits that wait are folded, and no stale version is published', async () => {
    const client = await Client.start();
    client.open('a.c', LONG);
    for (let size = 5; size < 9; size++) client.replace('a.c', `[${size}]`, `[${size + 1}]`);
    await client.diagnostics('a.c');
    expect(client.publishedFor('a.c')).toMatchObject([{ version: 5, diagnostics: [] }]);
  });

  test('a hover is answered first, and a request can be cancelled', async () => {
    const client = await Client.start();
    client.open('a.c', LONG);
    const cancellation = new CancellationTokenSource();
    const params = { textDocument: { uri: client.uriOf('a.c') }, range: WHOLE_FILE };
    const hints = client.connection.sendRequest('textDocument/inlayHint', params, cancellation.token);
    expect(await client.ask('textDocument/hover', 'a.c', { position: { line: 4, character: 21 } })).not.toBeNull();
    expect(client.publishedFor('a.c')).toEqual([]);
    cancellation.cancel();
    await expect(hints).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  });

  test('progress is shown, and ended when the check is dropped', async () => {
    const client = await Client.start({ capabilities: { window: { workDoneProgress: true } } });
    const kinds: string[] = [];
    client.connection.onUnhandledProgress(({ value }) => kinds.push(value.kind));
    client.open('a.c', LONG.repeat(20));
    await expect.poll(() => kinds, { timeout: 100_000 }).toEqual(['begin']);
    client.close('a.c');
    await expect.poll(() => kinds, { timeout: 100_000 }).toEqual(['begin', 'end']);
  });

  test('closing the file clears its diagnostics, and none follow', async () => {
    const client = await Client.start();
    client.open('a.c', LONG);
    client.close('a.c');
    client.open('b.c', LONG);
    await client.diagnostics('b.c');
    expect(client.publishedFor('a.c')).toEqual([{ uri: client.uriOf('a.c'), diagnostics: [] }]);
    expect(await client.ask('textDocument/hover', 'a.c', { position: { line: 4, character: 21 } })).toBeNull();
  });
});

describe('the life cycle', () => {
  const hover = { position: { line: 0, character: 0 } };

  test('requests are refused before initialize and after shutdown, and exit is then clean', async () => {
    const client = new Client();
    await expect(client.ask('textDocument/hover', 'a.c', hover)).rejects.toMatchObject({
      code: ErrorCodes.ServerNotInitialized,
    });
    await expect(client.request('shutdown')).rejects.toMatchObject({ code: ErrorCodes.ServerNotInitialized });
    const start = { processId: null, rootUri: null, capabilities: {} };
    await client.request('initialize', start);
    await expect(client.request('initialize', start)).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
    await expect(client.request('no/such', {})).rejects.toMatchObject({ code: ErrorCodes.MethodNotFound });
    await client.request('shutdown');
    client.open('a.c', PORT);
    const params = { ...start, ...hover, range: WHOLE_FILE, context: { diagnostics: [], only: ['refactor'] } };
    const aboutDocuments = ['hover', 'documentHighlight', 'inlayHint', 'codeAction'].map(
      (name) => `textDocument/${name}`,
    );
    const others = ['strfit/fileInfo', 'workspace/executeCommand', 'initialize', 'shutdown', 'no/such'];
    for (const method of [...aboutDocuments, ...others]) {
      await expect(client.ask(method, 'a.c', params), method).rejects.toMatchObject({
        code: ErrorCodes.InvalidRequest,
      });
    }
    client.notify('exit');
    expect(await client.exited).toBe(0);
    expect(client.received).toEqual([]);
  });

  test('a request that is under way at shutdown ends as cancelled, before the shutdown is answered', async () => {
    const client = await Client.start();
    client.open('a.c', LONG.repeat(5));
    const replies: unknown[] = [];
    await Promise.all([
      client.ask('textDocument/inlayHint', 'a.c', { range: WHOLE_FILE }).catch(({ code }) => replies.push(code)),
      client.request('shutdown').then(() => replies.push('shutdown')),
    ]);
    expect(replies).toEqual([LSPErrorCodes.RequestCancelled, 'shutdown']);
  });

  test('the server ends with status 1 if its client goes without a shutdown', async () => {
    const client = await Client.start();
    await client.ask('textDocument/hover', 'a.c', hover);
    client.process.stdin.end();
    expect(await client.exited).toBe(1);
  });
});

test('after random edits over the protocol, all that can be read has the diagnostics of the text opened afresh', async () => {
  const editor = new RandomEditor(fs.readFileSync(new URL('../service/inventory.c', import.meta.url), 'utf8'), 2);
  const client = await Client.start();
  client.open('typed.c', editor.text);
  for (let step = 0; step < 30; step++) {
    for (let count = 1 + editor.below(3); count > 0; count--) {
      const { start, end, text } = editor.next();
      client.edit('typed.c', start, end, text);
    }
    client.save('typed.c');
    const fresh = `fresh${step}.c`;
    client.open(fresh, editor.text);
    const expected = JSON.stringify(await client.diagnostics(fresh)).replaceAll(fresh, 'typed.c');
    const { document } = openC(editor.text);
    const isUnreadable = ({ start }: Range) => document.isUnreadableAt(document.source.offsetAt(start));
    const isKept = (diagnostic: Diagnostic) =>
      !expected.includes(JSON.stringify(diagnostic)) &&
      [diagnostic.range, ...diagnostic.relatedInformation!.map(({ location }) => location.range)].some(isUnreadable);
    const renewed = async () => (await client.diagnostics('typed.c')).filter((diagnostic) => !isKept(diagnostic));
    await expect.poll(renewed, { timeout: 30_000, message: editor.text }).toEqual(JSON.parse(expected));
    client.close(fresh);
  }
  expect(client.paramsOf('window/logMessage').filter(({ type }) => type === 1)).toEqual([]);
});

describe('early diagnostics', () => {
  // The longest function is checked last, so the padding puts all the others between the two faults.
  const TWO_FAULTS = `void first(void) { char b[1]; __builtin_strcpy(b, "a"); }\n${LONG.replace('label[5];', `label[5];${';'.repeat(50)}`)}`;

  test('come during a first check to a client that asks, and never after an edit', async () => {
    const client = await Client.start({ capabilities: { experimental: { strfitEarlyDiagnostics: true } } });
    client.open('a.c', TWO_FAULTS);
    const all = await client.diagnostics('a.c', 2);
    expect(client.publishedFor('a.c')[0]).toMatchObject({ version: 1, diagnostics: [all[0]] });
    await client.ask('textDocument/codeAction', 'a.c', { range: WHOLE_FILE, context: { diagnostics: [] } });
    client.replace('a.c', 'void show', '#define n renamed\nvoid show');
    const afterEdit = await client.diagnostics('a.c');
    expect(afterEdit).toMatchObject(all.map(({ message }) => ({ message })));
  });

  test('do not come to other clients, whose first publication is the whole answer', async () => {
    const client = await Client.start();
    client.open('a.c', TWO_FAULTS);
    await client.diagnostics('a.c', 2);
    expect(client.publishedFor('a.c')).toHaveLength(1);
  });
});
