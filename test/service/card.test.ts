import { expect, test } from 'vitest';
import { type Card, clause, code, type Line, paragraph, render } from '../../server/src/service/hover/card.js';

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

test('plain tables are aligned, and show white space at the end of a piece', () => {
  expect(render(table([code('a = ')]), 'plaintext')).toBe('A       Bee\n"a = "  1');
});

test('what a clause quotes is set as code, apostrophes aside', () => {
  expect(markdown(clause("the loop's test 'c != 'x'' holds"))).toBe("the loop's test `c != 'x'` holds");
});

test('long source text is cut', () => {
  expect(markdown([code('x'.repeat(500))])).toBe(`\`${'x'.repeat(59)}…\``);
});
