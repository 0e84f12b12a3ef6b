// Results that lie in the library's own memory, where the next call overwrites them.
import type { ReturnText } from '../../libc/model.js';
import { evidence, upTo } from '../../ranges/range.js';
import { because } from '../../ranges/reason.js';
import { outsideLength } from '../memory/load.js';
import type { Cell } from '../state/contents.js';
import type { MemoryObject } from '../state/objects.js';
import type { State } from '../state/state.js';
import { anyPointer } from '../state/unknowns.js';
import type { Value } from '../state/values.js';
import type { CallSite } from './site.js';

const staticTexts = new WeakSet<MemoryObject>();

export function returnText({ state, call, name }: CallSite, { length }: ReturnText): Value {
  if (length === undefined)
    return anyPointer(call, {
      textLength: outsideLength(state.analysis, call, 'an environment variable'),
      isConstText: true,
    });
  state.memory.keepOnly((object) => !staticTexts.has(object));
  const reason = because('library', call, () => `'${name}' returns up to ${length.usual} characters`);
  const textLength = upTo(BigInt(length.min), BigInt(length.max), evidence(BigInt(length.usual), reason));
  const pointer = anyPointer(call, { textLength, isConstText: true });
  for (const { object } of pointer.places) staticTexts.add(object);
  return pointer;
}

/** Any `struct tm` that is known only through a pointer may be the library's. */
export function forgetStaticTime(state: State): void {
  const isOfTime = ({ member }: Cell): boolean => member?.owner.tag === 'tm';
  state.memory.forEach((contents, object) => {
    if (object.kind === 'outside' && contents.cells.some(isOfTime))
      state.memory.set(object, { ...contents, cells: contents.cells.filter((cell) => !isOfTime(cell)) });
  });
}
