// `buf[n] = c` and `*p++ = c` past the end of their array.
import type { Access, CallFact } from '../flow/facts.js';
import { spanOfOrigin } from '../flow/memory/naming.js';
import type { CheckedFunction } from './checked-function.js';
import { isExcess, severityOf } from './excess.js';
import type { Finding } from './finding.js';
import { offer } from './fixes/editor.js';
import { enlarge } from './fixes/enlarge.js';
import { excludeLimit, leaveRoomForNul, lowerLimit, useLastIndex } from './fixes/store.js';
import { roomNotes } from './notes.js';
import { textIn } from './spelling.js';
import { indexClaim, lengthOf, unitOf } from './store-words.js';
import { formulaOf, quote, quoteBuffer, roomText, wholeSizeOf } from './wording.js';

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
  const claim = indexClaim(fact, write);
  const isOneOver = write.fit.shortfall === unitOf(fact);
  return [
    {
      code: 'stringop-overflow',
      severity: severityOf(write),
      message: describe(fact, write, claim),
      within: call,
      place: call.callee,
      marks: [],
      notes: roomNotes(write, undefined, claim),
      fixes: offer(checked, (editor) =>
        // Enlarging keeps all of the data, so it comes before the fixes that give up a character.
        isOneOver
          ? [
              leaveRoomForNul(editor, write),
              excludeLimit(editor, write),
              enlarge(editor, fact, write),
              useLastIndex(editor, fact, write),
              lowerLimit(editor, write),
            ]
          : [enlarge(editor, fact, write)],
      ),
    },
  ];
}

function describe(fact: CallFact, write: Access, claim: string | undefined): string {
  const { call } = fact;
  const verb = write.fit.verdict === 'exceeds' ? 'lands' : 'can land';
  const start = `the store to ${quote(textIn(call, call.callee))} ${verb} past the end of ${quoteBuffer(write)}`;
  const [length, size] = [lengthOf(fact, write), wholeSizeOf(write)];
  if (length !== undefined) return `${start}: ${claim ? `${claim}, but the` : 'its'} last index is ${length - 1n}`;
  return size && formulaOf(size) ? `${start}, which holds ${roomText(size)} bytes` : start;
}
