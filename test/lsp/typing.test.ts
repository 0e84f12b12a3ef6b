import { describe, expect, test } from 'vitest';
import { EXAMPLES } from './examples.js';
import { Client } from '../support/lsp-client.js';
import { retype, type Tally } from './retype.js';

/** An indented line, with the deeper ones that follow it. */
const STATEMENT = /(?<=^( +))\S.*(?:\n\1(?: .*|}))*/gm;

const SOURCE = `#include <stdio.h>
#include <string.h>
static int digit(int n)
{
    /* in the helper */
    return 100 + (n & 1);
}
void show(unsigned short port, int n)
{
    char label[5], wide[40], two[2];
    const char *name = "x";
    /* in the function */
    strcpy(wide, name);
    sprintf(label, ":%u", port); /* a comment */
    sprintf(two, "%d", digit(n));
}
void later(void)
{
    char one[1];
    strcpy(one, "a");
}
`;

const WHOLE_FILE = { start: { line: 0, character: 0 }, end: { line: 1000, character: 0 } };

async function opened(text = SOURCE) {
  const client = await Client.start();
  client.open('a.c', text);
  await client.diagnostics('a.c');
  return client;
}

const newTally = (): Tally => ({ keystrokes: 0, lost: [], invented: [] });

/** Types on a new line after `anchor`, without waiting for answers. */
function typeAfter(client: Client, anchor: string, text: string, name = 'a.c') {
  const start = client.textOf(name).indexOf(anchor) + anchor.length;
  for (const [index, key] of [...`\n${text}`].entries()) client.edit(name, start + index, start + index, key);
}

describe.each([
  ['by hand', false],
  ['with pairs closed by the editor', true],
])('typed %s', (_, closesPairs) => {
  test('no statement of examples/ costs another finding, or shows a false one', async () => {
    const client = await Client.start({ files: EXAMPLES });
    const tally = newTally();
    for (const name of Object.keys(EXAMPLES).filter((each) => each.endsWith('.c'))) {
      // Most functions have one finding at most, so each gets another, which rests on no other statement.
      const text = EXAMPLES[name]
        .replaceAll(/^}$/gm, 'planted: { char b[1]; __builtin_strcpy(b, "a"); }\n}')
        .replaceAll(/^{$/gm, '{ if (__builtin_rand()) goto planted;');
      client.open(name, text);
      for (const { index, 0: statement } of text.matchAll(STATEMENT)) {
        await retype(client, name, { start: index, end: index + statement.length }, closesPairs, tally);
      }
    }
    expect(tally).toMatchObject({ lost: [], invented: [] });
    expect(tally.keystrokes).toBeGreaterThan(300);
  });

  test.each([
    ['a `return` that would take the next statement', 'function', 'if (n < 0) return;'],
    ['a condition that would guard it', 'function', 'if (0) n++;'],
    ['an assignment that would take its value', 'function', 'name = "yz";'],
    ['an open brace, quote and parenthesis', 'function', 'for (;n;n--) { puts("}{)"); }'],
    ['an open comment', 'function', '/* so far; so good */'],
    ['a statement in a helper', 'helper', 'n = (n + 1) * 2;'],
  ])('%s changes nothing else', async (_, place, statement) => {
    const anchor = `/* in the ${place} */`;
    const text = SOURCE.replace(anchor, statement);
    const client = await opened(text);
    expect(await client.diagnostics('a.c')).toHaveLength(3);
    const tally = newTally();
    const start = SOURCE.indexOf(anchor);
    await retype(client, 'a.c', { start, end: start + statement.length }, closesPairs, tally);
    expect(tally).toEqual({ keystrokes: statement.length, lost: [], invented: [] });
  });
});

test('half a statement that would give a finding of its own shows none until the user pauses', async () => {
  const client = await opened(
    '#include <string.h>\nvoid f(void)\n{\n    char b[4], *s = "";\n    "long text";\n    strcpy(b, s);\n}\n',
  );
  typeAfter(client, '"";', 's =');
  expect(await client.diagnostics('a.c')).toEqual([]);
  expect(await client.diagnostics('a.c', 1)).toMatchObject([{ code: 'stringop-overflow' }]);
});

test('a change inside a statement shows at once', async () => {
  const client = await opened(SOURCE.replace('/* in the function */', 'if (port > 9999)\n        return;'));
  client.replace('a.c', '9999', '999');
  expect(await client.diagnostics('a.c')).toHaveLength(2);
});

test('a function that is left broken keeps its findings, notes and hints in place, while others are live', async () => {
  const client = await opened();
  const hints = () => client.ask('textDocument/inlayHint', 'a.c', { range: WHOLE_FILE });
  const hintLines = async () => (await hints()).map(({ position }) => position.line);
  expect(await hintLines()).toEqual([13, 14, 19]);
  typeAfter(client, '<string.h>', '');
  typeAfter(client, '/* in the function */', 'puts(name');
  expect(await hintLines()).toEqual([15, 16, 21]);
  client.replace('a.c', 'one[1]', 'one[2]');
  const [kept, ...others] = await client.diagnostics('a.c');
  expect(others).toHaveLength(1);
  expect(kept.range).toEqual(client.rangeOf('a.c', '%u'));
  expect(kept.relatedInformation!.map(({ location }) => location.range)).toContainEqual(client.rangeOf('a.c', 'label'));
  expect(await hintLines()).toEqual([15, 16]);
  client.replace('a.c', '%u', '%c');
  expect(await client.diagnostics('a.c')).toHaveLength(1);
  client.replace('a.c', 'two[2]', 'two[4]');
  client.replace('a.c', 'puts(name', 'puts(name);');
  expect(await client.diagnostics('a.c')).toEqual([]);
});

test('typing in a header leaves the files that include it alone until the statement is finished', async () => {
  const header = 'static inline const char *word(void)\n{\n    return "long";\n}\n';
  const user = '#include <string.h>\n#include "word.h"\nvoid f(void) { char b[3]; strcpy(b, word()); }\n';
  const client = await Client.start({ files: { 'word.h': header, 'a.c': user } });
  client.open('word.h');
  client.open('a.c');
  await client.diagnostics('a.c', 1);
  const published = client.publishedFor('a.c').length;
  typeAfter(client, '{', 'return "a"', 'word.h');
  expect((await client.until(() => client.publishedFor('a.c')[published])).diagnostics).toHaveLength(1);
  client.replace('word.h', '"a"', '"a";');
  expect(await client.diagnostics('a.c', 0)).toEqual([]);
});
