import { expect, test } from 'vitest';
import { HeaderCache } from '../../server/src/preprocess/header-cache.js';
import { PreprocessedFile } from '../../server/src/preprocess/preprocessed-file.js';
import { MAIN_PATH, preprocess, readerOf } from '../support/preprocess.js';
import { snapshot } from './snapshot.js';

const files = {
  'all.h':
    '#define N 1\nint before;\n#include "a.h"\n#include "b.h"\n#include "level.h"\n#include "gone.h"\nint after[M];',
  'a.h': '#pragma once\nint a = __COUNTER__;',
  'b.h': '#include "a.h"\n#define M N\nint b = OWN;',
  'level.h': 'int level = __INCLUDE_LEVEL__;',
};
const text =
  '#define OWN 2\nint first;\n#include "all.h"\nvoid f(void) {\n#include "all.h"\n}\nint last = __COUNTER__;';

test('a file that is read with every possible pause comes out the same', () => {
  const steps = PreprocessedFile.inSteps(MAIN_PATH, { text }, {}, new HeaderCache(readerOf(files)), () => true);
  let pauses = 0;
  let step = steps.next();
  for (; !step.done; step = steps.next()) pauses++;
  expect(snapshot(step.value)).toEqual(snapshot(preprocess(text, { files })));
  expect(pauses, 'more than its five chunks').toBeGreaterThan(5);
});

test('the look-ups are complete when the headers are replayed', () => {
  const cache = new HeaderCache(readerOf(files));
  const open = () => new PreprocessedFile(MAIN_PATH, { text }, { findHeader: () => undefined }, cache).lookups();
  const first = open();
  expect(first.paths).toContain('/project/gone.h');
  expect(first.guesses).toEqual([{ name: 'gone.h', includer: '/project/all.h', angled: false, found: undefined }]);
  expect(open()).toEqual(first);
});
