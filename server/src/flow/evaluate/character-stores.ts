// `buf[n] = c` and `*p++ = c` are judged as a call would be that writes one character there.
import { sizeOf } from '../../c/layout.js';
import type { Assignment, Call, Expression } from '../../c/tree.js';
import { childrenOf } from '../../c/walk.js';
import { relativeReading, shortfallReading } from '../../ranges/bounds.js';
import { constant, equal, type Linear, ONE, ZERO } from '../../ranges/linear.js';
import { STORE } from '../../summaries/summary.js';
import type { Access } from '../facts.js';
import { deferring } from '../judge/deferral.js';
import { excused, isExcess, judgeAccess } from '../judge/fit.js';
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
    const write = accessInTable(state, address, constant(sizeOf(call.type) ?? 1));
    const unset = { via: undefined, bound: undefined, truncation: undefined, format: undefined, returns: undefined };
    state.analysis.observations.add({
      kind: 'call',
      fact: { ...unset, call, name: STORE, write, reads: [], strings: [], result: 'ignored' },
    });
  });
}

/** A pointer that was set to the first row of a table is mostly meant to walk through them all, which proves nothing. */
function accessInTable(state: State, address: Argument, bytes: Linear): Access {
  const [own, widened] = [accessOf(state, address, bytes), overAllRows(address)];
  if (widened === address || !isExcess(own.fit) || isExcess(accessOf(state, widened, bytes).fit)) return own;
  return { ...own, fit: excused(own.fit) };
}

function overAllRows(address: Argument): Argument {
  const { expression, value } = address;
  const isInFirstRow = ({ window }: Place): boolean =>
    window !== undefined && !window.member && equal(window.start, ZERO) && !isPartOf(window.expression, expression);
  if (value.kind !== 'pointer' || !value.places.some(isInFirstRow)) return address;
  const places = value.places.map((place) => (isInFirstRow(place) ? { ...place, window: undefined } : place));
  return { expression, value: { ...value, places } };
}

const isPartOf = (part: Expression, whole: Expression): boolean =>
  part === whole || childrenOf(whole).some((child) => isPartOf(part, child));

function accessOf(state: State, { expression, value }: Argument, bytes: Linear): Access {
  const judged = (on: State) => judgeAccess(on, { pointer: expression, value }, { bytes });
  const plain = judged(state);
  if (plain.fit.verdict !== 'may-exceed') return plain;
  const wary = state.copy();
  if (state.reading === shortfallReading && plain.buffer.origin.kind === 'allocation') wary.reading = relativeReading;
  // A table that is indexed by a character seldom has an entry for every value of its type, and one that has all but
  // the last was meant to.
  if (plain.fit.shortfall > bytes.constant)
    for (const { offset } of placesOf(value)) doubt(wary, integer(offset), 'type');
  return judged(wary);
}
