// VS Code shows no picture from inside a .vsix, so the extension's page quotes a hover as text.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openC } from './support/open.js';

/** The formatter lines up the page's table. */
const withoutPadding = (text: string) => text.replaceAll(/ +\|/g, ' |').replaceAll(/-{3,}/g, '---');

it("the extension's page quotes the hover of its own example", () => {
  const page = readFileSync(join(import.meta.dirname, '../client/vscode/README.md'), 'utf8');
  const example = /```c\n([^]*?)```/.exec(page)?.[1];
  const quoted = page.match(/^>.*/gm)?.map((line) => line.replace(/^> ?/, ''));
  const file = openC(`#include <stdio.h>\n${example}`, { target: 'x86_64-linux' });
  const hover = file.hover('sprintf')?.replaceAll(/ \(line \d+\)/g, '');
  file.close();
  expect(withoutPadding(quoted.join('\n'))).toBe(hover.trim());
});
