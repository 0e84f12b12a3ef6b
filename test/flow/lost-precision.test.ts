// Losing precision may silence a finding, and never make one.
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { annotatedFiles, withPrelude } from '../support/annotated.js';
import { openC } from '../support/open.js';

const budget = vi.hoisted(() => ({ share: 1 }));

vi.mock('../../server/src/flow/state/allowance.js', async (original) => {
  const real = await original();
  return { ...real, allowanceFor: (...given) => real.allowanceFor(...given) * budget.share };
});

function findingsWith(share, source) {
  budget.share = share;
  const file = openC(withPrelude(source), { target: 'x86_64-linux' });
  const found = file.diagnostics().map(({ line, code }) => `${line} ${code}`);
  file.close();
  return found;
}

const files = ['cases', '../cases/trust', '../cases/by-hand'].flatMap((folder) =>
  annotatedFiles(join(import.meta.dirname, folder)),
);

// These functions are short, so it takes a far smaller share than a tenth for them to run out.
it.each([0.1, 0.01, 0.003])('with %f of the steps, the findings are among those of a full run', (share) => {
  let lost = 0;
  for (const { name, source } of files) {
    const [full, cut] = [findingsWith(1, source), findingsWith(share, source)];
    expect(
      cut.filter((finding) => !full.includes(finding)),
      name,
    ).toEqual([]);
    lost += full.length - cut.length;
  }
  if (share < 0.1) expect(lost).toBeGreaterThan(0);
});
