// Makes the README's pictures from the real VS Code, and the extension's icon from its SVG.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { launchBrowser, launchVSCode } from './vscode/launch.js';

const inRepository = (file) => fileURLToPath(new URL(`../../${file}`, import.meta.url));

const THEMES = { light: 'Light Modern', dark: 'Dark Modern' };
const MARGIN = 16;

const SOURCE = `#include <stdio.h>

void show_peer(int secure, unsigned short port) {
    char label[10];
    const char *scheme = secure ? "https" : "http";
    sprintf(label, "%s:%u", scheme, port);
    puts(label);
}
`;

const SETTINGS = {
  'breadcrumbs.enabled': false,
  'editor.fontFamily': 'DejaVu Sans Mono',
  'editor.hover.above': false,
  'editor.minimap.enabled': false,
  'editor.renderLineHighlight': 'none',
  'editor.stickyScroll.enabled': false,
};

async function captureHover(name, theme) {
  const settings = { ...SETTINGS, 'workbench.colorTheme': theme };
  const view = { deviceScaleFactor: 2, colorScheme: name };
  const code = await launchVSCode({ files: { 'peer.c': SOURCE }, settings, path: process.env.PATH, view });
  try {
    await code.open('peer.c');
    await code.squiggles.waitFor();
    await code.editor.getByText('overflow').waitFor();
    const hover = await (await code.hover('sprintf', 'may overflow')).boundingBox();
    const { x, y } = await code.editor.boundingBox();
    const right = Math.max(hover.x + hover.width, (await code.find('> 10')).x + 60);
    const clip = { x, y: y - 1, width: right + MARGIN - x, height: hover.y + hover.height + MARGIN - y };
    const style = '.cursors-layer { display: none }';
    await code.page.screenshot({
      path: inRepository(`docs/images/hover-${name}.png`),
      clip,
      style,
      animations: 'disabled',
    });
  } finally {
    await code.close();
  }
}

async function renderIcon() {
  const browser = await launchBrowser();
  const page = await browser.newPage();
  await page.setContent(fs.readFileSync(inRepository('client/vscode/icon.svg'), 'utf8'));
  await page.locator('svg').screenshot({ path: inRepository('client/vscode/icon.png'), omitBackground: true });
  await browser.close();
}

await renderIcon();
for (const [name, theme] of Object.entries(THEMES)) await captureHover(name, theme);
