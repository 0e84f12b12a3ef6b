import fs from 'node:fs';
import { expect, test } from 'vitest';
import { type OpenC, openC } from '../support/open.js';
import { RandomEditor } from '../support/random-edits.js';

const FILES = [
  'service/inventory.c',
  'cases/boundary/helper.c',
  'cases/boundary/table.c',
  'cases/reports/snprintf-accumulate-loop.c',
  'cases/dialect/gnu.c',
];

/** STRFIT_SEED and STRFIT_EDITS give a different or a longer run. */
const SEED = Number(process.env.STRFIT_SEED ?? 1);
const EDITS = Number(process.env.STRFIT_EDITS ?? 40);

/** Everything that a user can see, but for the document's own path. */
function answersOf({ document }: OpenC, offset: number): unknown {
  const end = document.source.text.length;
  const answers = {
    report: document.check(),
    hover: document.hover(offset, 'markdown'),
    highlights: document.highlights(offset),
    hints: document.inlayHints(0, end, 'always'),
    actions: document.codeActions(0, end).map(({ title, edits }) => ({ title, edits })),
  };
  return JSON.parse(JSON.stringify(answers).replaceAll(document.path, 'main.c'));
}

test.each(FILES)(
  'after each random edit to %s the answers are those of a fresh start',
  (name) => {
    const editor = new RandomEditor(fs.readFileSync(new URL(`../${name}`, import.meta.url), 'utf8'), SEED);
    const file = openC(editor.text);
    let findings = 0;
    for (let step = 0; step < EDITS; step++) {
      // Now and then several edits wait together.
      for (let count = editor.below(5) === 0 ? 3 : 1; count > 0; count--) {
        const { start, end, text } = editor.next();
        file.edit(start, end, text);
      }
      const offset = editor.below(editor.text.length);
      const fresh = openC(editor.text);
      expect(answersOf(file, offset), `step ${step}:\n${editor.text}`).toEqual(answersOf(fresh, offset));
      findings += fresh.diagnostics().length;
      fresh.close();
    }
    expect(findings).toBeGreaterThan(0);
  },
  3_600_000,
);
