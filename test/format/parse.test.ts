import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LIBRARIES } from '../../server/src/format/library.js';
import type { Piece } from '../../server/src/format/piece.js';
import { parsePrintf } from '../../server/src/format/printf.js';
import { parseScanf } from '../../server/src/format/scanf.js';
import { sizeDirective } from '../../server/src/format/size.js';
import { sizeStrftime } from '../../server/src/format/strftime.js';
import { GLIBC, unitsOf, withLibrary } from './directives.js';

const problemsOf = (pieces: Piece[]) => pieces.flatMap((piece) => (piece.kind === 'invalid' ? [piece.problem] : []));

describe('printf formats', () => {
  it('reads every part of a directive', () => {
    expect(parsePrintf(unitsOf('a%-0*.3lld%%'), GLIBC)).toMatchObject([
      { kind: 'text', start: 0, end: 1 },
      {
        text: '%-0*.3lld',
        flags: '-0',
        width: { argument: 0 },
        precision: { constant: 3n },
        length: 'll',
        argument: 1,
      },
      { conversion: '%', argument: undefined },
    ]);
  });

  it('reads positions', () => {
    expect(parsePrintf(unitsOf('%3$*1$.*2$S%m'), GLIBC)).toMatchObject([
      { argument: 2, width: { argument: 0 }, precision: { argument: 1 }, length: 'l', conversion: 's' },
      { conversion: 'm', argument: undefined },
    ]);
  });

  it.each([
    ['100%', 'glibc', 'the format ends before its conversion'],
    ['%y', 'glibc', "'y' is not a conversion"],
    ['%hs', 'glibc', "the length 'h' does not go with 's'"],
    ['%1$d %d', 'glibc', 'numbered and unnumbered arguments are mixed'],
    ['%0$d', 'glibc', 'argument positions count from 1'],
    ['%5%', 'glibc', "a percent sign is written '%%'"],
    ['%m', 'ucrt', "the Windows C library has no 'm' here"],
    ['%I64d', 'musl', "musl has no 'I' here"],
  ] as const)('refuses %s for %s', (format, library, problem) => {
    expect(problemsOf(parsePrintf(unitsOf(format), withLibrary(library)))).toEqual([problem]);
  });
});

describe('scanf formats', () => {
  it('reads sets, widths, suppression and allocation', () => {
    expect(parseScanf(unitsOf('%9[^]%d]%*s%ms'), GLIBC)).toMatchObject([
      { text: '%9[^]%d]', conversion: '[', width: { constant: 9n }, argument: 0 },
      { flags: '*', argument: undefined },
      { flags: 'm', conversion: 's', argument: 1 },
    ]);
  });

  it.each(['%[a-z', '%0s', '%.3s', '%md'])('refuses %s', (format) => {
    expect(problemsOf(parseScanf(unitsOf(format), GLIBC))).toHaveLength(1);
  });
});

it('cuts any units into pieces that cover them up to the first NUL, and sizes each directive', () => {
  const likely = fc.constantFrom(...unitsOf("%%%%%%$*.0123469-+ #'IhlLqwjztdxscfgapnm[]^EO"));
  const units = fc.array(
    fc.oneof({ weight: 20, arbitrary: likely }, fc.integer({ min: -1, max: 0x110000 }), fc.nat(255)),
    {
      maxLength: 24,
      size: 'max',
    },
  );
  const targets = fc.constantFrom(...Object.keys(LIBRARIES).map(withLibrary));
  const property = fc.property(units, targets, (format, target) => {
    const printed = parsePrintf(format, target);
    const length = [...format, 0].indexOf(0);
    for (const pieces of [printed, parseScanf(format, target), sizeStrftime(format).map(({ piece }) => piece)]) {
      expect([...pieces.map(({ start }) => start), length]).toEqual([0, ...pieces.map(({ end }) => end)]);
    }
    for (const directive of printed.filter((piece) => piece.kind === 'directive')) {
      const { min, max } = sizeDirective(directive, { value: { kind: 'unknown' } }, target);
      expect(min >= 0n && (max === null || max >= min)).toBe(true);
    }
  });
  fc.assert(property, { seed: 7, numRuns: 3000 });
});
