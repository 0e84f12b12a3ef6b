import type { Span } from '../preprocess/token.js';
import type { Finding, Note } from './finding.js';

/** Keeps the first finding of a code at a place, preferring one that needs no confirming. */
export function withoutRepeats(findings: readonly Finding[]): Finding[] {
  const kept = new Map<Span, Finding[]>();
  const ordered = findings.toSorted((a, b) => Number(!!a.ifReadAsString) - Number(!!b.ifReadAsString));
  for (const finding of ordered) {
    const earlier = kept.get(finding.within) ?? [];
    if (!earlier.some((other) => isRepeat(finding, other))) kept.set(finding.within, [...earlier, finding]);
  }
  return [...kept.values()].flat().map(withoutRepeatedNotes);
}

function isRepeat(finding: Finding, other: Finding): boolean {
  if (finding.code !== other.code) return false;
  if (finding.code === 'snprintf-return' || finding.place === other.place) return true;
  if (!('literal' in finding.place)) return finding.message === other.message;
  // A wrapper's `scanf` format is judged at the call, and again inside the wrapper.
  const { literal, start } = finding.place;
  const isSameDirective = 'literal' in other.place && other.place.literal === literal && other.place.start === start;
  return finding.code === 'format-overflow' && isSameDirective;
}

function withoutRepeatedNotes(finding: Finding): Finding {
  const isFirst = (note: Note, index: number) =>
    index === finding.notes.findIndex(({ message }) => message === note.message);
  return { ...finding, notes: finding.notes.filter(isFirst) };
}
