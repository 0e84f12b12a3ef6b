import type { Overlap } from '../flow/facts.js';
import { isTypeLimit } from '../ranges/range.js';
import type { CheckedFunction } from './checked-function.js';
import { isExcess } from './excess.js';
import { type Finding, noFixes } from './finding.js';
import { counted, isWrapped, quoteCallee, quoteSource } from './wording.js';

export function checkRestrict(overlap: Overlap, { facts }: CheckedFunction): Finding[] {
  const [first, ...others] = overlap.arguments;
  if (!first) return [];
  const { call } = overlap;
  // A count that has wrapped around overlaps everything, and is reported as the overflow that it is.
  const fit = [...facts.calls, ...facts.helperCalls].find((fact) => fact.call === call)?.write?.fit;
  if (fit && isExcess(fit) && isWrapped(fit.need)) return [];
  return [
    {
      code: 'restrict',
      severity: 'warning',
      message: describe(overlap, quoteSource(first)),
      within: call,
      place: first,
      marks: others,
      notes: others.map((other) => ({
        place: other,
        message: `argument ${call.arguments.indexOf(other) + 1}, ${quoteSource(other)}, points into the same memory`,
      })),
      fixes: noFixes,
    },
  ];
}

function describe({ call, bytes, arguments: aliased }: Overlap, first: string): string {
  const name = quoteCallee(call);
  if (!bytes) {
    const positions = aliased.slice(1).map((other) => call.arguments.indexOf(other) + 1);
    const again = `argument${positions.length > 1 ? 's' : ''} ${positions.join(' and ')}`;
    return `${first} is passed to a restrict parameter of ${name}, and again as ${again}`;
  }
  const { min, max } = bytes;
  const extent = max === null || isTypeLimit(max) ? '' : ` by ${min === max ? '' : 'up to '}${counted(max, 'byte')}`;
  return `the destination and the source of ${name} ${min > 0n ? 'overlap' : 'may overlap'}${extent}, which is undefined`;
}
