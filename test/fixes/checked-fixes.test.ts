import { expect, test } from 'vitest';
import { applyCheckedFixes } from '../../server/src/fixes/checked-fixes.js';

/**
 * A toy checker. Each word `OLD>NEW` is a finding in a function of its own, whose fix leaves NEW. The word `alarm`
 * is a finding with no fix, `unread` is code that goes unread, and `fuse` is a finding once any file has a `spark`.
 */
function verdictsOn(texts: Record<string, string>, files = Object.keys(texts)) {
  const hasSpark = Object.values(texts).some((text) => text.split(' ').includes('spark'));
  const verdictOn = (text: string) => ({
    text,
    unread: text.split(' ').filter((word) => word === 'unread').length,
    findings: [...text.matchAll(/\S+/g)]
      .filter(([word]) => word.includes('>') || word === 'alarm' || (word === 'fuse' && hasSpark))
      .map(({ 0: word, index }) => ({
        code: 'toy',
        severity: 'warning' as const,
        identity: { function: word, statement: word, context: '' },
        isHidden: false,
        fix: word.includes('>') ? [{ start: index, end: index + word.indexOf('>') + 1, text: '' }] : undefined,
      })),
  });
  return new Map(files.map((file) => [file, verdictOn(texts[file])]));
}

async function fixed(texts: Record<string, string>) {
  const recheck = async (files, trial) => verdictsOn({ ...texts, ...Object.fromEntries(trial) }, files);
  const result = await applyCheckedFixes(verdictsOn(texts), recheck);
  return { texts: { ...texts, ...Object.fromEntries(result.texts) }, applied: result.applied, refused: result.refused };
}

test.each([
  ['brings a finding', 'x>alarm'],
  ['trades its finding for another', 'x>y>z'],
  ['makes code unreadable', 'x>unread'],
])('a fix that %s is refused, and those around it are made', async (_, bad) => {
  expect(await fixed({ a: `a>1 b>2 ${bad} c>3 alarm`, b: 'd>4' })).toEqual({
    texts: { a: `1 2 ${bad} 3 alarm`, b: '4' },
    applied: 4,
    refused: 1,
  });
});

test('a fix that harms another file is refused', async () => {
  expect(await fixed({ a: 'a>1 x>spark', b: 'b>2', victim: 'fuse' })).toEqual({
    texts: { a: '1 x>spark', b: '2', victim: 'fuse' },
    applied: 2,
    refused: 1,
  });
});
