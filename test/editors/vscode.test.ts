import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { PORT_C } from '../support/port-example.js';
import { launchVSCode } from './vscode/launch.js';

describe('VS Code with the .vsix and nothing else on the PATH', () => {
  let code;

  beforeAll(async () => {
    code = await launchVSCode({
      files: {
        'port.c': PORT_C,
        'fixable.c': PORT_C,
        'inline.h': PORT_C,
        'lost.c': `#include "absent.h"\n${PORT_C}`,
        'colours.c': 'const char *format = "text %1$-8.3lld";\n',
        'settings/.strfit.json': '{ "level": 3, "" }\n',
      },
      settings: { 'explorer.compactFolders': false },
    });
  });
  afterAll(() => code?.close());

  test('underlines the directive that overflows', async () => {
    await code.open('port.c');
    await code.squiggles.waitFor();
    const directive = await code.find('%u');
    const offBy = async () => {
      const { x, width } = (await code.squiggles.boundingBox()) ?? {};
      return Math.abs(x - directive.x) + Math.abs(width - 2 * directive.width);
    };
    await expect.poll(offBy).toBeLessThan(directive.width / 2);
  });

  test('shows the table of the call on hover', async () => {
    await code.open('port.c');
    const hover = await code.hover('sprintf', 'may overflow');
    const cells = await hover.locator('tr', { hasText: '%u' }).locator('td').allTextContents();
    expect(cells.map((cell) => cell.replace(/\s+/g, ' ').trim())).toEqual([
      '%u',
      'port',
      '[0, 65535]',
      '1 to 5',
      '2 to 6',
      '← may not fit',
    ]);
  });

  test('shows an inlay hint, and a quick fix takes hint and squiggle away', async () => {
    await code.open('fixable.c');
    await expect.poll(() => code.text()).toContain('3–7 of 5 bytes');
    await code.squiggles.waitFor();
    await code.quickFix('%u', /label.*7/);
    await expect.poll(() => code.text()).toContain('char label[7];');
    await expect.poll(() => code.squiggles.count()).toBe(0);
    await expect.poll(() => code.text()).not.toContain('bytes');
  });

  test('checks a header, which VS Code takes for C++', async () => {
    await code.open('inline.h');
    await expect.poll(() => code.squiggles.count()).toBe(1);
  });

  test('gives each part of a directive its own colour', async () => {
    await code.open('colours.c');
    const colours = () => Promise.all(['text', '1$', '-8', '8.', '.3', 'lld', 'd"'].map((part) => code.find(part)));
    await expect.poll(async () => new Set((await colours()).map(({ colour }) => colour)).size).toBe(7);
  });

  test('tells of a missing header in the status item and the file details', async () => {
    await code.open('lost.c');
    const status = await code.languageStatus('1 header missing');
    expect(await status.textContent()).toContain('0 of 1 call proven to fit');
    await code.runCommand('strfit: Show Flags, Target and Missing Headers for This File');
    await expect.poll(() => code.text(code.page.locator('[data-uri^="strfit:"]'))).toContain('absent.h');
    await code.runCommand('View: Close Editors in Other Groups');
  });

  test('validates and completes .strfit.json', async () => {
    await code.page.getByRole('treeitem', { name: 'settings', exact: true }).click();
    await code.open('.strfit.json');
    const hover = await code.hover('3', 'Valid values');
    expect(await hover.textContent()).toContain('1, 2');
    expect((await code.completions('" }', 'includePaths')).join()).toContain('severity');
  });

  test('restarts the server, and shows that in the log', async () => {
    await code.open('port.c');
    await code.runCommand('strfit: Restart Server');
    await code.runCommand('strfit: Show Log');
    const starts = async () =>
      (await code.text(code.page.locator('.part.panel'))).match(/Starting the server/g)?.length;
    await expect.poll(starts).toBe(2);
    await expect.poll(() => code.squiggles.count()).toBe(1);
  });
});
