import { join } from 'node:path';
import { it } from 'vitest';
import { annotatedFiles, expectFindings } from './support/annotated.js';

it.each(annotatedFiles(join(import.meta.dirname, 'cases')))('$name', ({ name, source }) => {
  expectFindings(source, { level: name.startsWith('level2') ? 2 : 1, target: 'x86_64-linux' });
});
