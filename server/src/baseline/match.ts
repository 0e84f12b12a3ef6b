// Pairs today's findings with ones that were known before. Each known one answers for one finding, so a second
// fault of the same kind in the same function is still new.
import type { Severity } from '../checks/codes.js';
import { remember } from '../project/memo.js';
import type { Identity } from '../service/identity.js';

export interface Identified {
  /** Any text, since a baseline may hold codes of another release. */
  readonly code: string;
  readonly identity: Identity;
}

const RISING: readonly Severity[] = ['info', 'warning', 'error'];

export function keyOf({ code, identity }: Identified): string {
  return JSON.stringify([identity.function, code, identity.statement]);
}

/** For each finding that has one, its partner. Among equal statements, those with the same surroundings pair first. */
export function matchFindings<Found extends Identified, Known extends Identified>(
  found: readonly Found[],
  known: readonly Known[],
  mayPair: (found: Found, known: Known) => boolean = () => true,
): Map<Found, Known> {
  const unpaired = new Map<string, Known[]>();
  for (const one of known) remember(unpaired, keyOf(one), () => []).push(one);
  const pairs = new Map<Found, Known>();
  for (const sides of [2, 1, 0]) {
    for (const finding of found) {
      const candidates = pairs.has(finding) ? [] : (unpaired.get(keyOf(finding)) ?? []);
      const partner = candidates.find((one) => sharedSides(finding, one) >= sides && mayPair(finding, one));
      if (!partner) continue;
      candidates.splice(candidates.indexOf(partner), 1);
      pairs.set(finding, partner);
    }
  }
  return pairs;
}

/** Where one release gave both, a finding that has grown more severe counts as new. */
export function isNoWorse(now: { readonly severity: Severity }, then: { readonly severity: Severity }): boolean {
  return RISING.indexOf(now.severity) <= RISING.indexOf(then.severity);
}

function sharedSides(a: Identified, b: Identified): number {
  const sides = b.identity.context.split(' ');
  return a.identity.context.split(' ').filter((side, index) => side === sides[index]).length;
}
