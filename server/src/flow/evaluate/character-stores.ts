// `buf[n] = c` and `*p++ = c` are judged as a call would be that writes one character there.
import { sizeOf } from '../../c/layout.js';
import type { Assignment, Call } from '../../c/tree.js';
import { relativeReading, shortfallReading } from '../../ranges/bounds.js';
import { constant, ONE } from '../../ranges/linear.js';
import { STORE } from '../../summaries/summary.js';
import { deferring } from '../judge/deferral.js';
import { judgeAccess } from '../judge/fit.js';
import { arrayEnd } from '../state/objects.js';
import type { State } from '../state/state.js';
import { type Argument, integer, type Place, placesOf } from '../state/values.js';
import { doubt } from './conditions.js';

export function checkStore(state: State, assignment: Assignment, places: readonly Place[]): void {
  const call = state.analysis.plan.storeAt(assignment);
  const [expression] = call?.arguments ?? [];
  if (call && expression) judgeStore(state, call, { expression, value: { kind: 'pointer', places, isSet: ONE } });
}

export function judgeStore(state: State, call: Call, address: Argument): void {
  deferring(state, { call, name: STORE, given: [address], result: 'ignored' }, () => {
    const { observations } = state.analysis;
    const places = placesOf(address.value);

    // A table that is indexed by a character seldom has an entry for every value of its type.
    const judged = places.some((place) => arrayEnd(place)) ? state.copy() : state;
    if (
      judged !== state &&
      state.reading === shortfallReading &&
      places.some(({ object }) => object.origin.kind === 'allocation')
    )
      judged.reading = relativeReading;
    for (const { offset } of judged === state ? [] : places) doubt(judged, integer(offset), 'type');
    const use = { pointer: address.expression, value: address.value };
    const write = judgeAccess(judged, use, { bytes: constant(sizeOf(call.type) ?? 1) });
    const unset = { via: undefined, bound: undefined, truncation: undefined, format: undefined, returns: undefined };
    observations.add({
      kind: 'call',
      fact: { ...unset, call, name: STORE, write, reads: [], strings: [], result: 'ignored' },
    });
  });
}
