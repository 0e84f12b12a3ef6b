// From a value to those that it comes from, in three widths.
import type { Buffers } from './buffers.js';
import type { Rule } from './rules.js';
import { carriesRanges } from './shapes.js';
import type { Survey } from './survey.js';

/** All that a value is computed from. */
export function computationsOf({ assignments, computations, lookups }: Survey): Rule[] {
  return [
    ...assignments.map(({ targets, sources }) => ({ when: targets, implies: sources })),
    ...lookups.map(({ place, indexes }) => ({ when: [place], implies: indexes })),
    ...computations,
  ];
}

/** That, and what it is tested against. */
export const dependenciesOf = (survey: Survey): Rule[] => [...computationsOf(survey), ...survey.ties];

/** That, less the numbers that only pick one of many things of which nothing is known. */
export function flowsOf({ assignments, computations, lookups }: Survey, buffers: Buffers): Rule[] {
  const tables = buffers.tables();
  return [
    ...assignments.map(({ targets, sources }) => {
      const picksRecord = targets.every((slot) => !carriesRanges(slot) && !buffers.mayHaveRoom(slot));
      return { when: targets, implies: picksRecord ? sources.filter(({ type }) => type.kind !== 'integer') : sources };
    }),
    ...lookups
      .filter(({ bases }) => bases.some((slot) => tables.has(slot)))
      .map(({ place, indexes }) => ({ when: [place], implies: indexes })),
    ...computations,
  ];
}
