import { expect, it } from 'vitest';
import { withPrelude } from '../support/annotated.js';
import { openC } from '../support/open.js';

it('says that a proof trusts a const string across an unknown call', () => {
  const assumptions = (between) => {
    const file = openC(
      withPrelude(`void f(const char *s) { char b[8]; if (strlen(s) > 7) return; ${between} strcpy(b, s); use(b); }`),
    );
    return file.hover('str‸cpy');
  };
  expect(assumptions('emit("x");')).toContain('does not change');
  expect(assumptions('')).not.toContain('does not change');
});

it('follows ranges for a hover in a function that writes no buffer', () => {
  const file = openC(
    withPrelude(
      'static int last(void) { return 41; } void f(void) { for (int i = 0; i <= last(); i++) printf("%d", i); }',
    ),
  );
  expect(file.hover('"%‸d"')).toContain('[0, 41]');
});

it('lets a bounded read take a full array with no NUL', () => {
  const code =
    'struct r { char tag[4]; }; void f(struct r *r) { char a[12], b[4] = "abcd"; strncpy(a, b, 4); printf("%.4s", r->tag); }';
  const [copy, print] = openC(withPrelude(code)).document.explain();
  expect(copy.verdict).toBe('fits');
  expect(print.output).toEqual({ min: 0n, max: 4n });
});

it('allows for an index that wraps around to the start', () => {
  const code = `void f(size_t x) { char b[8] = ""; b[x + 1] = 'a'; printf("%s", b); }`;
  const [print] = openC(withPrelude(code)).document.explain();
  expect(print.output.max).toBeGreaterThanOrEqual(1n);
});
