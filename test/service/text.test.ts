import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { printable } from '../../server/src/service/printable.js';
import { SourceText } from '../../server/src/service/source-text.js';

const text = fc.string({ unit: fc.constantFrom('a', 'b', '\r', '\n'), maxLength: 12 });
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), text), { minLength: 1, maxLength: 6 });
const RUNS = { seed: 1, numRuns: 1500 };

describe('SourceText', () => {
  test('ends lines at LF, CRLF and CR', () => {
    const source = new SourceText('a\r\nbc\rd\n');
    expect([0, 1, 2, 3].map((line) => source.lineText(line))).toEqual(['a', 'bc', 'd', '']);
    expect(source.positionAt(4)).toEqual({ line: 1, character: 1 });
    expect(source.lineEnding).toBe('\r\n');
  });

  test('takes a position past an end as that end', () => {
    const source = new SourceText('ab\r\ncd');
    expect(source.offsetAt({ line: 0, character: 99 })).toBe(2);
    expect(source.offsetAt({ line: 9, character: 0 })).toBe(6);
  });

  test('takes a paste of any number of lines', () => {
    const source = new SourceText('a\nb\nc');
    source.lineAt(0);
    source.apply({ start: 2, end: 2, text: 'x\n'.repeat(300_000) });
    expect([source.lineCount, source.lineText(300_002)]).toEqual([300_003, 'c']);
  });

  test('has the same lines after edits as a fresh one', () => {
    const property = fc.property(text, edits, (initial, steps) => {
      const source = new SourceText(initial);
      source.lineAt(0);
      for (const [at, length, inserted] of steps) {
        const start = at % (source.text.length + 1);
        source.apply({ start, end: Math.min(source.text.length, start + length), text: inserted });
        const lines = source.text.split(/\r\n|\r|\n/);
        expect(Array.from({ length: source.lineCount }, (_, line) => source.lineText(line))).toEqual(lines);
        expect(lines.map((_, line) => source.lineAt(source.lineStart(line)))).toEqual([...lines.keys()]);
      }
    });
    fc.assert(property, RUNS);
  });
});

test('printable spells out what would act on a terminal, and keeps the rest', () => {
  expect(printable('\x1b[2J\n\u202e\u009b é😀')).toBe('\\x1b[2J\\n\\u202e\\x9b é😀');
});
