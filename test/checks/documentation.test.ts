import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ALL_CODES as EVERY_CODE, CODES, isSwitchedOn } from '../../server/src/checks/codes.js';
import { expectFindings } from '../support/annotated.js';

const page = readFileSync(new URL('../../docs/codes.md', import.meta.url), 'utf8');
const entries = new Map(
  page
    .split(/^## /m)
    .slice(1)
    .map((entry) => [entry.slice(0, entry.indexOf('\n')), entry]),
);

const ALL_CODES = EVERY_CODE.filter((code) => isSwitchedOn(code, {}));

it('has one entry for each code', () => {
  expect([...entries.keys()]).toEqual(ALL_CODES);
});

describe.each(ALL_CODES)('%s', (code) => {
  const entry = entries.get(code) ?? '';
  const [faulty, fixed] = [...entry.matchAll(/^```c\n(.*?)^```/gms)].map(([, source]) => source);

  it('reports the faulty example', () => {
    expect(faulty).toContain(`// expect: ${code}`);
    expectFindings(faulty);
  });

  it('is silent on the fixed example', () => {
    expect(fixed).not.toContain('// expect');
    expectFindings(fixed);
  });

  it("names GCC's options", () => {
    expect([...entry.matchAll(/`-W([\w-]+)`/g)].map(([, name]) => name).sort()).toEqual(
      CODES[code].gccNames.toSorted(),
    );
  });
});
