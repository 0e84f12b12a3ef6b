// `buf[n] = c` and `*p++ = c` past the end of their array.
import type { CallFact } from '../flow/facts.js';
import { spanOfOrigin } from '../flow/memory/naming.js';
import type { CheckedFunction } from './checked-function.js';
import { isExcess, severityOf } from './excess.js';
import type { Finding } from './finding.js';
import { offer } from './fixes/editor.js';
import { enlarge } from './fixes/enlarge.js';
import { roomNotes } from './notes.js';
import { quoteBuffer, quoteSource } from './wording.js';

/** Once a buffer has overflowed, the stores that go on filling it are the same fault. */
export function checkStores(
  stores: readonly CallFact[],
  calls: readonly CallFact[],
  checked: CheckedFunction,
): Finding[] {
  const faults = [...calls, ...stores].filter((fact) => isExcess(fact.write?.fit) || isExcess(fact.bound?.fit));
  const bufferOf = ({ write, bound }: CallFact) => {
    const origin = (write ?? bound)?.buffer.origin;
    return origin && spanOfOrigin(origin)?.first;
  };
  const follows = (store: CallFact, other: CallFact): boolean =>
    bufferOf(other) === bufferOf(store) && checked.precedes(other.via ?? other.call, store.call);
  return stores.flatMap((store) => (faults.some((other) => follows(store, other)) ? [] : checkStore(store, checked)));
}

export function checkStore(fact: CallFact, checked: CheckedFunction): Finding[] {
  const { call, write } = fact;
  if (!write || !isExcess(write.fit)) return [];
  const verb = write.fit.verdict === 'exceeds' ? 'lands' : 'can land';
  return [
    {
      code: 'stringop-overflow',
      severity: severityOf(write),
      message: `the store to ${quoteSource(call.callee)} ${verb} past the end of ${quoteBuffer(write)}`,
      within: call,
      place: call.callee,
      marks: [],
      notes: roomNotes(write),
      fixes: offer(checked, (editor) => [enlarge(editor, fact, write)]),
    },
  ];
}
