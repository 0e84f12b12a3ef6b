import { describe, expect, test } from 'vitest';
import { INCLUDES, type OpenOptions, openC } from '../support/open.js';

const open = (text: string, options?: OpenOptions) => openC(INCLUDES + text, options);
const inFunction = (body: string) => `void f(unsigned short port) {\n  char b[4];\n${body}\n}\n`;
const OVERFLOW = 'sprintf(b, "%u", port);';

describe('placement', () => {
  const placed = (text: string, options?: OpenOptions) => {
    const file = open(text, options);
    const [diagnostic, ...others] = file.diagnostics();
    expect(others).toEqual([]);
    const spelling = diagnostic.notes.find(({ message }) => message.includes('spelled here'));
    return [diagnostic.text, spelling && file.textAt(spelling.location)];
  };

  test.each([
    ['a directive', 'sprintf(b, ":%u", port);', '%u'],
    ['a directive after escapes and accents', 'sprintf(b, "\\x41é%u", port);', '%u'],
    ['a directive in a later literal', 'sprintf(b, ":" "%u", port);', '%u'],
    ['a directive across two literals', 'sprintf(b, "%" "u", port);', '%" "u'],
    ['a directive across a line splice', 'sprintf(b, "%\\\nu", port);', '%\\\nu'],
    ['the whole format, for the NUL', 'sprintf(b, "abcd");', 'abcd'],
    ['a directive that a macro ends', '#define U "u"\nsprintf(b, "%" U, port);', '%" U'],
    ["a directive in a macro's argument", '#define SAY(...) sprintf(b, __VA_ARGS__)\nSAY("%u", port);', '%u'],
  ])('on %s', (_, body, text) => {
    expect(placed(inFunction(body))).toEqual([text, undefined]);
  });

  test.each([
    ['the macro that gives the format', '#define FORMAT ":%u"\nsprintf(b, FORMAT, port);', 'FORMAT'],
    ['the macro that makes the call', '#define SAY(n) sprintf(b, ":%u", n)\nSAY(port);', 'SAY(port)'],
    ['the argument that holds the format', 'const char *format = ":%u";\nsprintf(b, format, port);', 'format'],
  ])('on %s, with a note at the spelling', (_, body, text) => {
    expect(placed(inFunction(body))).toEqual([text, '%u']);
  });

  test('a note can lie in a header', () => {
    const text = `#include "a.h"\n${inFunction('sprintf(b, FORMAT, port);')}`;
    expect(placed(text, { headers: { 'a.h': '\n\n#define FORMAT ":%u"\n' } })).toEqual(['FORMAT', '%u']);
  });

  test("statements included into a function show on the function's name", () => {
    const file = open(inFunction('#include "body.inc"'), { headers: { 'body.inc': `${OVERFLOW}\n` } });
    const [{ text, notes }] = file.diagnostics();
    expect(text).toBe('f');
    expect(file.textAt(notes[0].location)).toBe('%u');
  });

  test("the directive's argument is marked too", () => {
    const file = open(inFunction(OVERFLOW));
    expect(file.diagnostics()[0].marks.map((mark) => file.textAt(mark))).toEqual(['port']);
  });

  test('a macro that repeats its argument gives one diagnostic', () => {
    expect(open(inFunction(`#define TWICE(x) x x\nTWICE(${OVERFLOW})`)).diagnostics()).toHaveLength(1);
  });
});

describe('silencing', () => {
  const count = (body: string) => open(inFunction(body)).diagnostics().length;
  const ignored = '#pragma GCC diagnostic ignored "-Wformat-overflow="';

  test.each([
    `${OVERFLOW} // strfit-ignore format-overflow`,
    `${OVERFLOW} /* strfit-ignore restrict, format-overflow: ports stay below 1000 */`,
    `${OVERFLOW} // strfit-ignore`,
    `// strfit-ignore format-overflow\n${OVERFLOW}`,
    `// strfit-ignore format-overflow\n// strfit-ignore restrict\n${OVERFLOW}`,
    '// strfit-ignore format-overflow\nsprintf(b,\n"%u", port);',
    `${ignored}\n${OVERFLOW}`,
    `_Pragma("clang diagnostic ignored \\"-Wformat-overflow\\"") ${OVERFLOW}`,
  ])('silent: %s', (body) => {
    expect(count(body)).toBe(0);
  });

  test.each([
    `${OVERFLOW} // strfit-ignore restrict`,
    `${OVERFLOW} // strfit-ignore format-overflw`,
    `${OVERFLOW} puts("// strfit-ignore");`,
    `b[0] = 0; // strfit-ignore format-overflow\n${OVERFLOW}`,
    `// strfit-ignore format-overflow\nb[0] = 0;\n${OVERFLOW}`,
    `${OVERFLOW}\n${ignored}`,
    `#pragma GCC diagnostic push\n${ignored}\n#pragma GCC diagnostic pop\n${OVERFLOW}`,
    `${ignored}\n#pragma GCC diagnostic warning "-Wformat-overflow"\n${OVERFLOW}`,
    `#if 0\n${ignored}\n#endif\n${OVERFLOW}`,
  ])('still reported: %s', (body) => {
    expect(count(body)).toBe(1);
  });

  test('the settings change a severity or switch a code off', () => {
    const severities = (setting) =>
      open(inFunction(OVERFLOW), { severities: { 'format-overflow': setting } })
        .diagnostics()
        .map(({ severity }) => severity);
    expect([severities(undefined), severities('error'), severities('off')]).toEqual([['warning'], ['error'], []]);
  });

  test.each([
    ['indentation and CRLF', `\t ${OVERFLOW}\r\n`, `\t // strfit-ignore format-overflow\r\n\t ${OVERFLOW}\r\n`],
    ['block comments only', `/* a */\n${OVERFLOW}`, `/* a */\n/* strfit-ignore format-overflow */\n${OVERFLOW}`],
    ['a comment that ends on the line', `/*\n*/ ${OVERFLOW}`, `*/ /* strfit-ignore format-overflow */ ${OVERFLOW}`],
  ])('"ignore this line" respects %s', (_, body, expected) => {
    const ending = body.endsWith('\r\n') ? '\r\n' : '\n';
    const file = openC(`#include <stdio.h>${ending}${inFunction(body)}`);
    file.apply(file.actions().find(({ kind }) => kind === 'ignore')!);
    expect(file.text).toContain(expected);
    expect(file.diagnostics()).toEqual([]);
  });
});

describe('the summary', () => {
  test('counts the calls that write, and those proven to fit', () => {
    const body = `${OVERFLOW} strcpy(b, "abc"); sprintf(b, "%d", rand()); puts(b);`;
    expect(open(`${inFunction(body)}int g(void) { return 1; }`).document.check().summary).toMatchObject({
      files: 1,
      functions: 2,
      calls: 3,
      callsProvenToFit: 1,
      skippedFunctions: [],
      problems: [],
      internalFaults: 0,
    });
  });

  test('names all that went unread, and the rest is still checked', () => {
    const file = open(`#include "gone.h"\n#error no\nvoid broken(char *p) { strcpy(p, + ; }\n${inFunction(OVERFLOW)}`);
    const { summary, diagnostics } = file.document.check();
    expect(summary.missingHeaders).toEqual(['gone.h']);
    expect(summary.problems).toMatchObject([{ line: 5, reason: expect.stringContaining('no') }]);
    expect(summary.skippedFunctions).toMatchObject([{ name: 'broken', line: 6, reason: expect.stringMatching(/\w/) }]);
    expect(diagnostics).toHaveLength(1);
  });
});
