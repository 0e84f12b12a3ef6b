import { sizeOf } from '../../c/layout.js';
import { readText } from '../memory/strings.js';
import type { State } from '../state/state.js';
import { type Place, pointerTo } from '../state/values.js';
import { noteHazard } from './hazards.js';
import { bufferAt } from './quantities.js';

/** At the function's end: the members that `strncpy` has filled, which other functions may read as strings. */
export function checkLeftOpen(state: State): void {
  state.memory.forEach(({ runs }, object) => {
    if (object.kind === 'local') return;
    for (const { kind, member, cause, from, unit = 1 } of runs) {
      if (
        kind === 'zero' ||
        member === undefined ||
        member.attributes.nonstring ||
        cause?.kind !== 'call' ||
        !/ncpy$/.test(cause.name)
      )
        continue;
      const [expression] = cause.call.arguments;
      if (expression === undefined) continue;
      const place: Place = {
        object,
        offset: from,
        window: { start: from, size: sizeOf(member.type), member, expression },
      };
      const text = readText({ state: state.copy(), unit, at: expression }, pointerTo(place));
      if (text.cause?.kind !== 'call') continue;
      noteHazard(state, cause.call, {
        kind: 'unterminated',
        use: undefined,
        buffer: bufferAt(state, place),
        isCertain: false,
        cause,
      });
    }
  });
}
