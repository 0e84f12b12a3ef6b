// One function a line, for each thing that the analysis follows: a fault, or sound code that looks like one.
import { join } from 'node:path';
import { it } from 'vitest';
import { annotatedFiles, expectFindings, PRELUDE } from '../support/annotated.js';

it.each(annotatedFiles(join(import.meta.dirname, 'cases')))('$name', ({ source }) => {
  expectFindings(`#define _GNU_SOURCE\n#include <assert.h>\n${PRELUDE}${source}`, { target: 'x86_64-linux' });
});
