// The different ways in which people write each fault, and the sound code that looks like it.
import { join } from 'node:path';
import { it } from 'vitest';
import { annotatedFiles, expectFindings } from '../support/annotated.js';

it.each(annotatedFiles(join(import.meta.dirname, 'variations')))('$name', ({ name, source }) => {
  expectFindings(source, { level: name.startsWith('level2') ? 2 : 1, target: 'x86_64-linux' });
});
