import { beforeEach, describe, expect, test, vi } from 'vitest';
import { INCLUDES, openC } from '../support/open.js';

const spy = vi.hoisted(() => ({ analysed: [] as string[] }));

vi.mock('../../server/src/flow/analyse.js', async (importOriginal) => {
  const original = await importOriginal<typeof import('../../server/src/flow/analyse.js')>();
  const analyseFunction: typeof original.analyseFunction = (plan, known) => {
    const { name } = plan.routine.function.symbol;
    spy.analysed.push(name);
    if (name === 'cursed') throw new TypeError('planted fault');
    return original.analyseFunction(plan, known);
  };
  return { ...original, analyseFunction };
});

const TEXT = `${INCLUDES}#include "size.h"
static const char *word(void) { return "ab"; }
void caller(void) { char b[4]; strcpy(b, word()); }
void sized(void) { char b[SIZE]; strcpy(b, "abc"); }
void faulty(void) { char b[2]; strcpy(b, "abc"); }
int plain(int n) { return n + 1; }
`;

beforeEach(() => {
  spy.analysed = [];
});

describe('after a change', () => {
  function checked() {
    const file = openC(TEXT, { headers: { 'size.h': '#define SIZE 4\n' } });
    expect(file.diagnostics().map(({ line }) => line)).toEqual([8]);
    expect(spy.analysed).not.toContain('plain');
    spy.analysed = [];
    return file;
  }

  test('only the edited function is analysed again', () => {
    const file = checked();
    file.replace('b[2]', 'b[4]');
    expect(file.diagnostics()).toEqual([]);
    expect(spy.analysed).toEqual(['faulty']);
  });

  test('the callers of an edited helper are analysed again', () => {
    const file = checked();
    file.replace('"ab"', '"abcd"');
    expect(file.diagnostics().map(({ line }) => line)).toEqual([6, 8]);
    expect(spy.analysed).toEqual(['caller']);
  });

  test('a caller that only asked whether a function writes is left alone while the answer stands', () => {
    const long = 'rand();'.repeat(100);
    const file = openC(
      `${INCLUDES}void show(char *s) { ${long} puts(s); }\nvoid f(void) { char b[2]; strcpy(b, "a"); show(b); }\n`,
    );
    file.diagnostics();
    spy.analysed = [];
    file.replace('puts(s);', 'puts(s); puts("");');
    expect(file.diagnostics()).toEqual([]);
    expect(spy.analysed).not.toContain('f');
    file.replace('puts("");', 'strcat(s, "b");');
    expect(file.diagnostics().map(({ line }) => line)).toEqual([5]);
  });

  test('a function comes to be checked when a helper of its starts to write', () => {
    const file = openC(`${INCLUDES}char b[2];\nstatic void put(char *to) { }\nvoid f(void) { put(b); }\n`);
    expect(file.diagnostics()).toEqual([]);
    file.replace('{ }', '{ strcpy(to, "abc"); }');
    expect(file.diagnostics().map(({ line }) => line)).toEqual([6]);
  });

  test('findings move with the text, with no analysis', () => {
    const file = checked();
    file.replace('n + 1;', 'n + 2;');
    file.replace('void caller', '\n\nvoid caller');
    expect(file.diagnostics().map(({ line }) => line)).toEqual([10]);
    expect(spy.analysed).not.toContain('faulty');
  });

  test('edits that come together cost one analysis', () => {
    const file = checked();
    for (const size of [2, 3, 4])
      file.replace(`b[${size}]; strcpy(b, "abc"); }\nint`, `b[${size + 1}]; strcpy(b, "abc"); }\nint`);
    file.diagnostics();
    expect(spy.analysed).toEqual(['faulty']);
  });

  test('a header that is saved as it was costs nothing', () => {
    const file = checked();
    const report = file.document.check();
    file.setHeader('size.h', '#define SIZE 4\n');
    expect(file.document.check()).toBe(report);
  });

  test('a header that changes, goes or comes back is followed', () => {
    const file = checked();
    file.setHeader('size.h', '#define SIZE 3\n');
    expect(file.diagnostics().map(({ line }) => line)).toEqual([7, 8]);
    file.setHeader('size.h', undefined);
    expect(file.document.check().summary.missingHeaders).toEqual(['size.h']);
    file.setHeader('size.h', '#define SIZE 4\n');
    expect(file.document.check()).toMatchObject({ diagnostics: [{}], summary: { missingHeaders: [] } });
  });
});

test('a check pauses after each analysis, and dropping it loses no work', () => {
  const file = openC(TEXT, { headers: { 'size.h': '#define SIZE 4\n' } });
  expect(file.document.checkInSteps().next().done).toBe(false);
  expect(spy.analysed).toHaveLength(1);
  file.diagnostics();
  expect(spy.analysed).toEqual([...new Set(spy.analysed)]);
});

test('a fault inside strfit costs one function, is counted, and is logged once', () => {
  const faults: string[] = [];
  const text = `${INCLUDES}void cursed(char *p) { strcpy(p, "a"); }\nvoid f(void) { char b[2]; strcpy(b, "abc"); }\n`;
  const file = openC(text, { onFault: (message) => faults.push(message) });
  file.diagnostics();
  file.replace('"a"', '"b"');
  const { diagnostics, summary } = file.document.check();
  expect(diagnostics).toHaveLength(1);
  expect(summary.internalFaults).toBe(1);
  expect(summary.skippedFunctions).toMatchObject([
    { name: 'cursed', reason: expect.stringContaining('planted fault') },
  ]);
  expect(file.hover('strcpy(p')).toBeUndefined();
  expect(faults).toEqual([expect.stringMatching(/cursed.*planted fault\n\s+at /)]);
});
