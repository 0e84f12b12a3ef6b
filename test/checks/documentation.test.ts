import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ALL_CODES, CODES } from '../../server/src/checks/codes.js';
import { PRELUDE } from '../support/annotated.js';
import { openC } from '../support/open.js';

const page = readFileSync(new URL('../../docs/codes.md', import.meta.url), 'utf8');
const entries = new Map(
  page
    .split(/^## /m)
    .slice(1)
    .map((entry) => [entry.slice(0, entry.indexOf('\n')), entry]),
);

it('has one entry for each code', () => {
  expect([...entries.keys()]).toEqual(ALL_CODES);
});

describe.each(ALL_CODES)('%s', (code) => {
  const entry = entries.get(code) ?? '';
  const lines = /^```diff\n(.*?)^```/ms.exec(entry)?.[1].split('\n') ?? [];

  /** The codes found in the example, without the lines that start with the sign. */
  function codesWithout(sign: '+' | '-') {
    const source = lines.flatMap((line) => (line.startsWith(sign) ? [] : line.slice(1))).join('\n');
    const file = openC(PRELUDE + source, 'isOffByDefault' in CODES[code] ? { severities: { [code]: 'info' } } : {});
    expect(file.document.check().summary).toMatchObject({ functions: 1, skippedFunctions: [] });
    return file.diagnostics().map((diagnostic) => diagnostic.code);
  }

  it('reports the fault', () => {
    expect(codesWithout('+')).toEqual([code]);
  });

  it('is silent on the cure', () => {
    expect(codesWithout('-')).toEqual([]);
  });

  it("names GCC's options", () => {
    expect([...entry.matchAll(/`-W([\w-]+)`/g)].map(([, name]) => name).sort()).toEqual(
      CODES[code].gccNames.toSorted(),
    );
  });
});
