import { expect, test } from 'vitest';
import { locate } from '../../server/src/preprocess/locate.js';
import { declarationsOf, preprocess } from '../support/preprocess.js';
import { snapshot } from './snapshot.js';

const PROGRAM = `#include <assert.h>
/* Sizes. */
#define SMALL 4
#define LARGE 64

void first(void) {
#ifdef SMALL
    char a[SMALL];
#endif
}

/* Checks. */
void checked(int n) {
    assert(n);
}
#undef SMALL
#define SMALL 5
void last(void) {
    char b[LARGE];
}
`;

const WITH_ASSERT = {
  files: { '/include/assert.h': '#define assert(e) ((e) || fail(#e, __LINE__))' },
  options: { systemPaths: ['/include'] },
};

/** The names of the functions that the edit replaces. */
function replacedBy(old: string, text: string, program = PROGRAM): string[] {
  const file = preprocess(program, WITH_ASSERT);
  const start = program.indexOf(old);
  const { added, removed } = file.edit([{ start, end: start + old.length, text }]);
  expect(snapshot(file)).toEqual(snapshot(preprocess(file.text, WITH_ASSERT)));
  expect(removed).toHaveLength(added.length);
  return added.map(({ tokens }) => tokens[1].text);
}

test.each([
  ['an edit in a function', 'a[SMALL]', 'a[SMALL + 1]', ['first']],
  ['a new line above an assert', 'a[SMALL];', 'a[SMALL];\n', ['first']],
  ['a comment above a function', 'Checks.', 'Checks\n   things.', []],
  ['a comment above a #define', 'Sizes.', 'All sizes.', []],
  ["a macro's value", '64', '65', ['last']],
  ['a macro that nothing uses', '/* Sizes. */', '#define UNUSED 1', []],
  ['an #include line', '<assert.h>', ' <assert.h>', []],
  ['an edit just after a #define', 'void first', 'int first', ['first']],
  ['an unclosed brace', 'char a', 'if (1) { char a', ['first']],
  ['an unclosed macro call', 'assert(n)', 'assert(n', ['checked']],
  ['an unclosed string', 'assert(n)', 'assert("n)', ['checked']],
])('%s replaces only what it must', (_, old, text, names) => expect(replacedBy(old, text)).toEqual(names));

test('a function that uses __LINE__ or __COUNTER__ is replaced when the value changes', () => {
  const program = 'int a = 0;\nint line = __LINE__;\nint count = __COUNTER__;\n';
  expect(replacedBy('0', '1', program)).toEqual(['a']);
  expect(replacedBy('0', '\n0', program)).toEqual(['a', 'line']);
  expect(replacedBy('0', '__COUNTER__', program)).toEqual(['a', 'count']);
});

test('tokens that are kept move with the text', () => {
  const file = preprocess('int a;\nint b;\n');
  const token = file.topLevels[1].tokens[1];
  file.setText('long int a;\nint b;\n');
  expect(locate({ first: token, last: token })).toMatchObject({ start: 16, end: 17 });
  expect(declarationsOf(file)).toEqual(['long int a ;', 'int b ;']);
});

test('an edit outside the text is refused, and changes nothing', () => {
  const file = preprocess('int a;');
  const edits = [
    { start: 0, end: 3, text: 'x' },
    { start: 5, end: 6, text: '' },
  ];
  expect(() => file.edit(edits)).toThrow('outside');
  expect(file.text).toBe('int a;');
});
