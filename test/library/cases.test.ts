// Pairs of calls one byte apart, for each family of rows. A file's first line names the targets that it is read for.
import { join } from 'node:path';
import { it } from 'vitest';
import { annotatedFiles, expectFindings } from '../support/annotated.js';

const cases = annotatedFiles(join(import.meta.dirname, 'cases')).flatMap(({ name, source }) => {
  const targets = /^\/\/ targets: (.*)/.exec(source)?.[1];
  if (targets === undefined) throw new Error(`${name} names no targets`);
  return targets.split(' ').map((target) => ({ name, source, target }));
});

it.each(cases)('$name for $target', ({ source, target }) => {
  expectFindings(source, { target });
});
