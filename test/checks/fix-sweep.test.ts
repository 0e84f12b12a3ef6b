// Every fix that is offered on these annotated files must remove its finding and bring no new error or warning.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { annotatedFiles, withPrelude } from '../support/annotated.js';
import { type OpenC, openC } from '../support/open.js';
import { installed } from '../support/programs.js';

const files = ['../cases/reports', 'variations']
  .flatMap((folder) => annotatedFiles(join(import.meta.dirname, folder)))
  .filter(({ source }) => !source.includes('absent.h'));

const countsOf = (file: OpenC, code: string) => {
  const diagnostics = file.diagnostics();
  return {
    same: diagnostics.filter((diagnostic) => diagnostic.code === code).length,
    others: diagnostics.filter((diagnostic) => diagnostic.code !== code && diagnostic.severity !== 'info').length,
  };
};

it.each(files)('$name', ({ source }) => {
  const original = withPrelude(source);
  const file = openC(original);
  const fixes = file.actions().filter(({ kind }) => kind === 'fix');
  const failures = fixes.flatMap((fix) => {
    const before = countsOf(file, fix.diagnostic.code);
    file.apply(fix);
    const after = countsOf(file, fix.diagnostic.code);
    const start = Math.min(...fix.edits.map(({ location }) => location.start));
    const end = Math.max(...fix.edits.map(({ location }) => location.end));
    const line = file.text.slice(original.lastIndexOf('\n', start) + 1, file.text.indexOf('\n', start));
    file.edit(start, end + file.text.length - original.length, original.slice(start, end));
    return after.same < before.same && after.others <= before.others ? [] : [`${fix.title}: ${line}`];
  });
  expect(failures).toEqual([]);

  const lastOfEach = new Map(fixes.map((fix) => [fix.diagnostic.location.start, fix]));
  const edits = new Map(
    [...lastOfEach.values()].flatMap((fix) => fix.edits).map((edit) => [edit.location.start, edit]),
  );
  if (edits.size > 0 && installed('gcc')) {
    file.apply({ ...fixes[0], edits: [...edits.values()] });
    const compiled = spawnSync('gcc', ['-fsyntax-only', '-w', '-xc', '-'], { input: file.text, encoding: 'utf8' });
    expect(compiled).toMatchObject({ status: 0, stderr: '' });
  }
  file.close();
});
