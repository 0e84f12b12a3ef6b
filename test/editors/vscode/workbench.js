// What a user does in VS Code's window. The window drops input while it is busy, so each gesture is
// repeated until its effect shows, and nothing waits for a fixed time.

const ATTEMPTS = 20;
const PATIENCE = { timeout: 4000 };

async function repeatUntilDone(gesture) {
  for (let attempt = 1; ; attempt++) {
    try {
      return await gesture();
    } catch (error) {
      if (attempt === ATTEMPTS) throw error;
    }
  }
}

export class Workbench {
  constructor(page, folder, close) {
    this.page = page;
    this.folder = folder;
    this.close = close;
    this.editor = page.locator('.editor-group-container.active .editor-instance > .monaco-editor');
    this.squiggles = this.editor.locator('.squiggly-error, .squiggly-warning');
  }

  async open(name) {
    const item = this.page.getByRole('treeitem', { name, exact: true });
    await item.waitFor();
    await repeatUntilDone(async () => {
      await item.dblclick(PATIENCE);
      await this.editor
        .and(this.page.locator(`[data-uri$="/${name}"]`))
        .locator('.view-line')
        .first()
        .waitFor(PATIENCE);
    });
  }

  /** Opens a file that may lie in a folder, with the cursor at a place that counts from 1. */
  async goTo(file, line, column) {
    const folders = file.split('/');
    const name = folders.pop();
    for (const folder of folders) await this.page.getByRole('treeitem', { name: folder, exact: true }).click();
    await this.open(name);
    await repeatUntilDone(async () => {
      await this.dismiss();
      await this.page.keyboard.press('Control+g');
      await this.page.locator('.quick-input-widget input[type=text]').fill(`:${line}:${column}`, PATIENCE);
      await this.page.keyboard.press('Enter');
      await this.cursorOnLine(line, PATIENCE);
    });
  }

  cursorOnLine(line, options) {
    return this.page.locator('[id="status.editor.selection"]', { hasText: `Ln ${line},` }).waitFor(options);
  }

  /** The text on show, with its inlay hints. */
  async text(editor = this.editor) {
    const lines = await editor.locator('.view-line').allTextContents();
    return lines.join('\n').replaceAll('\u00a0', ' ');
  }

  /** The place on screen, and the colour, of the first occurrence of `text` in the editor. */
  async find(text) {
    const found = await this.editor.evaluate(findInEditor, text);
    if (!found) throw new Error(`"${text}" is not on show`);
    return found;
  }

  async click(text) {
    const { x, y, height } = await this.find(text);
    await this.page.mouse.click(x + 2, y + height / 2);
  }

  /** Points at `text` until a hover that holds `expected` shows, and gives that hover. */
  hover(text, expected) {
    return this.#pointUntil(expected, async () => {
      const { x, y, height } = await this.find(text);
      await this.page.mouse.move(x + 4, y + height / 2, { steps: 3 });
    });
  }

  /** The same for the `{}` of the status bar. */
  languageStatus(expected) {
    return this.#pointUntil(expected, () => this.page.locator('[id="status.languageStatus"]').hover(PATIENCE));
  }

  async #pointUntil(expected, point) {
    const hover = this.page.locator('.monaco-hover:visible', { hasText: expected });
    await repeatUntilDone(async () => {
      await this.dismiss();
      await point();
      await hover.waitFor(PATIENCE);
    });
    return hover;
  }

  async dismiss() {
    await this.page.mouse.move(0, 0);
    await this.page.keyboard.press('Escape');
  }

  async quickFix(text, title) {
    const action = this.page.locator('.action-widget .monaco-list-row.focused', { hasText: title });
    await repeatUntilDone(async () => {
      await this.dismiss();
      await this.click(text);
      await this.page.keyboard.press('Control+.');
      await action.waitFor(PATIENCE);
    });
    await this.page.keyboard.press('Enter');
  }

  /** Asks for completions at the start of `text` until `expected` is among them. */
  async completions(text, expected) {
    const rows = this.page.locator('.suggest-widget.visible .monaco-list-row .label-name');
    await repeatUntilDone(async () => {
      await this.dismiss();
      await this.click(text);
      await this.page.keyboard.press('Control+Space');
      await rows.filter({ hasText: expected }).waitFor(PATIENCE);
    });
    return rows.allTextContents();
  }

  async runCommand(title) {
    const palette = this.page.locator('.quick-input-widget');
    const command = palette.locator('.monaco-list-row.focused', { hasText: title });
    await repeatUntilDone(async () => {
      await this.dismiss();
      await this.page.keyboard.press('F1');
      await palette.locator('input[type=text]').fill(`>${title}`, PATIENCE);
      await command.waitFor(PATIENCE);
    });
    await repeatUntilDone(async () => {
      if (await command.isVisible()) await this.page.keyboard.press('Enter');
      await command.waitFor({ ...PATIENCE, state: 'hidden' });
    });
  }

  /** Runs the command until the log, which `showLog` opens, shows a line with `text` that it did not show before. */
  async runUntilLogged(title, showLog, text) {
    // The panel draws only the lines in view, and may open scrolled past all the earlier ones.
    const shown = this.page.locator('.part.panel .view-line');
    await repeatUntilDone(async () => {
      await this.runCommand(showLog);
      await shown.first().waitFor({ ...PATIENCE, state: 'attached' });
    });
    const times = (await shown.allTextContents()).flatMap((line) => /[\d:]{8}\.\d+/.exec(line) ?? []);
    const added = times.reduce((rest, time) => rest.filter({ hasNotText: time }), shown.filter({ hasText: text }));
    await repeatUntilDone(async () => {
      await this.runCommand(title);
      await this.runCommand(showLog);
      await added.first().waitFor(PATIENCE);
    });
  }
}

/** Runs in the page. A line's text is split over many nodes, one for each colour. */
function findInEditor(editor, text) {
  const page = editor.ownerDocument;
  for (const line of editor.querySelectorAll('.view-line')) {
    let offset = line.textContent.replaceAll('\u00a0', ' ').indexOf(text);
    if (offset < 0) continue;
    const nodes = page.createTreeWalker(line, page.defaultView.NodeFilter.SHOW_TEXT);
    while (nodes.nextNode().length <= offset) offset -= nodes.currentNode.length;
    const range = page.createRange();
    range.setStart(nodes.currentNode, offset);
    range.setEnd(nodes.currentNode, offset + 1);
    const { x, y, width, height } = range.getBoundingClientRect();
    return { x, y, width, height, colour: page.defaultView.getComputedStyle(nodes.currentNode.parentElement).color };
  }
}
