import { describe, expect, test } from 'vitest';
import { type Card, clause, code, type Line, paragraph, render } from '../../server/src/service/hover/card.js';
import type { HoverFormat } from '../../server/src/service/results.js';
import { SourceText } from '../../server/src/service/source-text.js';

const markdown = (line: Line) => render([paragraph(line)], 'markdown');
const table = (cell: Line): Card => [{ kind: 'table', header: ['A', 'Bee'], rows: [[cell, ['1']]] }];

test('prose cannot become a link, an image, HTML or emphasis', () => {
  expect(markdown(['![a](b) <i> *c* _d_ http://e www.f'])).toBe('![a]\\(b) \\<i\\> \\*c\\* \\_d\\_ http:\\//e www\\.f');
});

test('ranges and names need no escapes', () => {
  expect(markdown(['[0, 9] of tm_hour'])).toBe('[0, 9] of tm_hour');
});

test('a backtick cannot end its code span', () => {
  expect(markdown([code('a` [b](c) ``')])).toBe('``` a` [b](c) `` ```');
});

test('a bar or a line feed cannot end a cell', () => {
  expect(render(table([code('a|b\n')]), 'markdown')).toContain('| `a\\|b\\n` | 1 |');
  expect(render(table([code('\\|*a*')]), 'markdown')).toContain('| \\\\\\|\\*a\\* | 1 |');
});

test('plain tables are aligned', () => {
  expect(render(table([code('a = b')]), 'plaintext')).toBe('A      Bee\na = b  1');
});

describe('a link to a line', () => {
  const source = new SourceText('a\nb\n');
  const linked = (path: string, uri: string | undefined, format: HoverFormat = 'markdown') =>
    render([paragraph(['!', { style: 'place', location: { path, start: 2, end: 3 } }])], format, {
      path: '/a.c',
      sourceOf: (other) => (other === '<built-in>' ? undefined : source),
      uriOf: () => uri,
    });

  test('names another file, and is plain without a URI', () => {
    expect(linked('/a.c', 'file:///a.c')).toBe('! ([line 2](file:///a.c#L2))');
    expect(linked('/b/c.h', undefined)).toBe('! (c\\.h\\:2)');
    expect(linked('/b/c.h', 'file:///b/c.h', 'plaintext')).toBe('! (c.h:2)');
    expect(linked('<built-in>', 'file:///x')).toBe('!');
  });

  test("a file's name cannot leave the link", () => {
    expect(linked('/x](y) <b>`\n', 'file:///x](y) <b>"\n')).toBe(
      '! ([x\\]\\(y\\) \\<b\\>\\`\\\\n\\:2](file:///x%5D%28y%29%20%3Cb%3E%22%0A#L2))',
    );
  });

  test('only a file is linked', () => {
    expect(linked('/a.c', 'command:workbench.action.quit')).toBe('! (line 2)');
  });
});

test('what a clause quotes is set as code, apostrophes aside', () => {
  expect(markdown(clause("the loop's test 'c != 'x'' holds"))).toBe("the loop's test `c != 'x'` holds");
});

test('long source text is cut', () => {
  expect(markdown([code('x'.repeat(500))])).toBe(`\`${'x'.repeat(59)}…\``);
});
