import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { EXAMPLES, findingAcrossFiles } from '../lsp/examples.js';
import { PORT_C } from '../support/port-example.js';
import { installed } from '../support/programs.js';
import { launchVSCode, VSCODE_NEEDS } from './vscode/launch.js';

const HINT = 'may overflow: 7 > 5';

describe.skipIf(!installed(...VSCODE_NEEDS))('VS Code with the .vsix and nothing else on the PATH', () => {
  let code;

  beforeAll(async () => {
    code = await launchVSCode({
      files: {
        ...EXAMPLES,
        'port.c': PORT_C,
        'fixable.c': PORT_C,
        'inline.h': PORT_C,
        'lost.c': `#include "absent.h"\n${PORT_C}#ifdef WITH_NAMES\nint first;\n#endif\n`,
        'colours.c': 'const char *format = "text %1$-8.3lld";\n',
        'colours.h': 'static const char *format = "text %1$-8.3lld";\n',
        'shapes.h': 'namespace shapes {\nclass Circle {};\n}\n',
        'mendable.c': PORT_C,
        'unopened.c': PORT_C.replaceAll('label', 'never_seen'),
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

  test("a reason's link leads to its line", async () => {
    await code.open('port.c');
    await code.click('puts');
    const hover = await code.hover('sprintf', 'may overflow');
    await hover.getByRole('link', { name: /line 3/ }).click();
    await code.cursorOnLine(3);
  });

  test('shows an inlay hint, and a quick fix takes hint and squiggle away', async () => {
    await code.open('fixable.c');
    await expect.poll(() => code.text()).toContain(HINT);
    await code.squiggles.waitFor();
    await code.quickFix('%u', /label.*7/);
    await expect.poll(() => code.text()).toContain('char label[7];');
    await expect.poll(() => code.squiggles.count()).toBe(0);
    await expect.poll(() => code.text()).not.toContain(HINT);
  });

  test('checks a header, which VS Code takes for C++', async () => {
    await code.open('inline.h');
    await expect.poll(() => code.squiggles.count()).toBe(1);
  });

  test.each(['colours.c', 'colours.h'])('gives each part of a directive its own colour in %s', async (name) => {
    await code.open(name);
    const colours = () => Promise.all(['text', '1$', '-8', '8.', '.3', 'lld', 'd"'].map((part) => code.find(part)));
    await expect.poll(async () => new Set((await colours()).map(({ colour }) => colour)).size).toBe(7);
  });

  test('tells of a missing header in the status item and the file details', async () => {
    await code.open('lost.c');
    const status = await code.languageStatus('1 header missing');
    expect(await status.textContent()).toMatch(/0 of 1 call proven to fit.*1 line in inactive #if \(WITH_NAMES\)/);
    await code.runCommand('strfit: Show Flags, Target and Missing Headers for This File');
    await expect.poll(() => code.text(code.page.locator('[data-uri^="strfit:"]'))).toContain('absent.h');
    await code.runCommand('View: Close Editors in Other Groups');
  });

  test('shows the overflow of examples/ that crosses files, and its note leads into the other file', async () => {
    const { finding, note } = findingAcrossFiles();
    await code.goTo(finding.file, finding.line, finding.column);
    await code.squiggles.first().waitFor();
    await code.runCommand('Show or Focus Hover');
    const hover = code.page.locator('.monaco-hover:visible', { hasText: finding.message });
    await hover
      .getByText(`${path.basename(note.file)}(${note.line}, ${note.column})`)
      .first()
      .click();
    await code.editor.and(code.page.locator(`[data-uri$="/${note.file}"]`)).waitFor();
    await code.cursorOnLine(note.line);
  });

  test('says that a C++ header is not read', async () => {
    await code.open('shapes.h');
    await code.languageStatus('C++ is not read');
    expect(await code.squiggles.count()).toBe(0);
  });

  test('keeps the squiggle while a statement is typed above it', async () => {
    await code.open('mendable.c');
    await code.squiggles.waitFor();
    await code.click('label[5]');
    await code.page.keyboard.press('Control+Enter');
    for (const key of 'puts("hello");') {
      await code.page.keyboard.type(key, { delay: 150 });
      expect(await code.squiggles.count(), key).toBe(1);
    }
  });

  test('applies the preferred fixes with Fix All', async () => {
    await code.open('mendable.c');
    await code.runCommand('Fix All');
    await expect.poll(() => code.text()).toContain('char label[7];');
  });

  test("a code's link opens that code's page, rendered", async () => {
    await code.open('port.c');
    const hover = await code.hover('%u', 'format-overflow');
    await hover.locator('a.code-link').click();
    const page = code.page.frameLocator('iframe.webview').frameLocator('#active-frame');
    await expect.poll(() => page.locator('h2').allTextContents()).toEqual(['format-overflow']);
    await code.runCommand('View: Close All Editors in Group');
  });

  test('lists the findings of unopened files in Problems', async () => {
    await code.runCommand('strfit: Check the Whole Workspace');
    await code.page.locator('.notification-toast', { hasText: /\d+ findings in \d+ files/ }).waitFor();
    await code.page
      .getByPlaceholder(/^Filter \(e.g. text/)
      .first()
      .fill('never_seen');
    await code.page.locator('.markers-panel .monaco-list-row', { hasText: 'unopened.c' }).first().waitFor();
    await code.runCommand('Notifications: Clear All Notifications');
  });

  test('lists the settings in their own order', async () => {
    await code.runCommand('Preferences: Open User Settings');
    await code.page.locator('.settings-editor .suggest-input-container').click();
    await code.page.keyboard.insertText('@ext:strfit.strfit');
    const labels = code.page.locator('.settings-editor .setting-item-label');
    await expect.poll(async () => (await labels.allTextContents()).slice(0, 2)).toEqual(['Level', 'Inlay Hints']);
    await code.page.keyboard.press('Escape');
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
    await code.runUntilLogged('strfit: Restart Server', 'strfit: Show Log', 'Starting the server');
    await expect.poll(() => code.squiggles.count()).toBe(1);
  });
});
