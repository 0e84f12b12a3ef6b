// Results that lie in the library's own memory, where the next call overwrites them.
import type { ReturnText } from '../../libc/model.js';
import { sourceText } from '../../preprocess/locate.js';
import { ZERO } from '../../ranges/linear.js';
import { evidence, upTo } from '../../ranges/range.js';
import { because } from '../../ranges/reason.js';
import { variableObject } from '../evaluate/declare.js';
import { forgetExposed, isTestedInput } from '../memory/forget.js';
import { outsideLength } from '../memory/load.js';
import { store } from '../memory/store.js';
import { type Cell, UNKNOWN_CONTENTS, withCell } from '../state/contents.js';
import { type MemoryObject, newObject } from '../state/objects.js';
import type { State } from '../state/state.js';
import { anyPointer, textOf } from '../state/unknowns.js';
import { startOf, type Value } from '../state/values.js';
import type { CallSite } from './site.js';

const staticTexts = new WeakSet<MemoryObject>();

export function returnText(site: CallSite, { length }: ReturnText): Value {
  const { state, call, name } = site;
  if (length === undefined) return environmentValue(site);
  state.memory.keepOnly((object) => !staticTexts.has(object));
  const reason = because('library', call, () => `'${name}' returns up to ${length.usual} characters`);
  const textLength = upTo(BigInt(length.min), BigInt(length.max), evidence(BigInt(length.usual), reason));
  const pointer = anyPointer(call, { textLength, isConstText: true });
  for (const { object } of pointer.places) staticTexts.add(object);
  return pointer;
}

/** A test of one `getenv("X")` is meant for the next too, though it proves nothing of it. */
function environmentValue({ state, call }: CallSite): Value {
  const { analysis } = state;
  const key = `environment ${call.arguments.map((each) => sourceText(each)).join()}`;
  const record = analysis.objects.get(key) ?? newObject('static', { kind: 'unknown' }, textOf(call));
  analysis.objects.set(key, record);
  const [last] = state.contentsOf(record).cells;
  if (last && (last.value === undefined || isTestedInput(state, last.value)))
    return anyPointer(call, { isConstText: true });
  const value = anyPointer(call, {
    textLength: outsideLength(analysis, call, 'an environment variable'),
    isConstText: true,
  });
  const cell = {
    offset: ZERO,
    size: analysis.target.pointerSize,
    type: call.type,
    member: undefined,
    value,
    wasRead: true,
  };
  state.memory.set(record, withCell(UNKNOWN_CONTENTS, cell));
  return value;
}

/** `getopt` sets `optarg` anew, and may store through its arguments and its table of options. */
export function takeOption({ state, call, given }: CallSite): void {
  for (const { value } of given) state.escape(value);
  forgetExposed(state);
  const { analysis } = state;
  const variable = analysis.plan.setting.unit.variableOf('optarg');
  if (variable?.type.kind !== 'pointer') return;
  const places = [startOf(variableObject(analysis, variable))];
  const option = anyPointer(call, { textLength: outsideLength(analysis, call, 'the argument of an option') });
  store(state, { places, type: variable.type, member: undefined, at: call }, option);
}

/** Any `struct tm` that is known only through a pointer may be the library's. */
export function forgetStaticTime(state: State): void {
  const isOfTime = ({ member }: Cell): boolean => member?.owner.tag === 'tm';
  state.memory.forEach((contents, object) => {
    if (object.kind === 'outside' && contents.cells.some(isOfTime))
      state.memory.set(object, { ...contents, cells: contents.cells.filter((cell) => !isOfTime(cell)) });
  });
}
