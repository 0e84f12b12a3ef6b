// What a code host knows a finding by from one run to the next.
import { createHash } from 'node:crypto';
import { keyOf } from '../../baseline/match.js';
import type { PlacedDiagnostic } from '../results.js';
import type { PublishedPaths } from './published-paths.js';

const LINE_HASH_LENGTH = 100;
const LINE_HASH_FACTOR = 37n;

/** One for each finding, all different. Like a baseline's entry, it survives moved lines and reformatting. */
export function fingerprintsOf(diagnostics: readonly PlacedDiagnostic[], paths: PublishedPaths): string[] {
  const keys = diagnostics.map((diagnostic) => JSON.stringify([paths.of(diagnostic.file), keyOf(diagnostic)]));
  return numbered(keys).map((key) => createHash('sha256').update(key).digest('hex').slice(0, 32));
}

/**
 * GitHub reads `primaryLocationLineHash` alone. Its upload action works that out too, and warns of any other value,
 * so this is its rule: a 64-bit polynomial over the first 100 characters from each line's start, blanks aside.
 */
export function lineHashesOf(text: string): string[] {
  const dense = `${text.replace(/\r\n?/g, '\n').replace(/[ \t]/g, '')}\uffff`;
  const starts = [0, ...Array.from(dense.matchAll(/\n/g), ({ index }) => index + 1)];
  return numbered(
    starts.map((start) => {
      let hash = 0n;
      for (let index = start; index < start + LINE_HASH_LENGTH; index++) {
        hash = BigInt.asUintN(64, hash * LINE_HASH_FACTOR + BigInt(dense.charCodeAt(index) || 0));
      }
      return hash.toString(16);
    }),
  );
}

function numbered(keys: readonly string[]): string[] {
  const counts = new Map<string, number>();
  return keys.map((key) => {
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return `${key}:${counts.get(key)}`;
  });
}
