// What a merge keeps of tests such as `op == 1`, so that the branches of a long run of them are not taken together.
import type { Knowledge } from './knowledge.js';
import type { Atom, Setting } from './linear.js';

const MAX_VALUES = 256;

/** Flags and saved tests have no values between their ends. */
const isSelector = (atom: Atom): boolean => !atom.tests && atom.range.max - atom.range.min > 1n;

/** The numbers that one side has found equal to constants, where the other allows more. The newest come first. */
export function settingsOnlyOf(own: Knowledge, other: Knowledge): Setting[] {
  const settings: Setting[] = [];
  own.refined.forEach((range, atom) => {
    const values = own.valuesOf(atom, range);
    if (values === undefined || atom.isChoice || !isSelector(atom)) return;
    if (!other.valuesOf(atom)?.every((value) => values.includes(value))) settings.unshift({ atom, values });
  });
  return settings;
}

export function joinedShortlists(left: Knowledge, right: Knowledge): Setting[] {
  const shortlists: Setting[] = [];
  left.refined.forEach((range, atom) => {
    const ours = left.valuesOf(atom, range);
    const theirs = ours && isSelector(atom) ? right.valuesOf(atom) : undefined;
    const values = ours && theirs && (ours === theirs ? ours : [...new Set([...ours, ...theirs])]);
    if (values && values.length > 1 && values.length <= MAX_VALUES) shortlists.push({ atom, values });
  });
  return shortlists;
}
