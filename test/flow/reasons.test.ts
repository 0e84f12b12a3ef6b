import { expect, it } from 'vitest';
import { withPrelude } from '../support/annotated.js';
import { openC } from '../support/open.js';

it.each([
  ['char b[2]; for (int i = 0; i < 30; i++) sprintf(b, "%d", i);', "'i' is in [0, 29]: the test 'i < 30' limits it"],
  [
    'char b[2]; for (int i = 0; i < 3000; i++) sprintf(b, "%d", i);',
    "'i' is in [0, 2999]: the test 'i < 3000' limits it",
  ],
  ['char b[2]; sprintf(b, "%d", c * 2);', "it is computed from 'c', whose type is 'unsigned char'"],
  ['char b[2]; sprintf(b, "%d", (int)(size & 31));', "'size & 31' limits it"],
  ['char a[9], b[2]; strcpy(a, "four"); strcpy(b, a);', "'strcpy' wrote it"],
  ['char a[9], b[2]; fill(a); strcpy(b, a);', 'an array of 9 bytes'],
  ['if (strlen(s) > size) return; strcpy(out, s);', "the test 'strlen(s) > size' limits it"],
])('names the cause in %s', (code, note) => {
  const source = `void fill(char *); void f(char *out, size_t size, const char *s, unsigned char c) { ${code} }`;
  const [finding] = openC(withPrelude(source)).diagnostics();
  expect(finding.notes[0].message).toContain(note);
});
