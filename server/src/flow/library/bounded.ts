// How the kin of `snprintf` and `strlcpy` on other platforms end: what they return, and what they leave of text that
// does not fit.
import { integerLimits } from '../../c/basic-types.js';
import type { Bounded, Model, Print, Status } from '../../libc/model.js';
import { add, constant, type Linear, plus, subtract, ZERO } from '../../ranges/linear.js';
import type { Fit } from '../facts.js';
import { isExcess } from '../judge/fit.js';
import { overwrite } from '../memory/store.js';
import { shorterOf } from '../memory/strings.js';
import { staleMark } from '../state/contents.js';
import type { State } from '../state/state.js';
import { integer, type Value } from '../state/values.js';
import { allocateString } from './allocate.js';
import { failedStatus, inCharacters, resultOf } from './results.js';
import type { CallSite, Outcome } from './site.js';
import { canWrite } from './writing.js';

/** The text that a call was to store in argument 0, and the room that it was told of. Both are in characters. */
export interface Attempt {
  readonly length: Linear;
  readonly bound: Linear;
}

export const boundOf = (site: CallSite, model: Print & Pick<Model, 'countsBytes'>): Linear | undefined =>
  model.bound === undefined ? undefined : inCharacters(site, model, site.count(model.bound));

/** The length of an output, after the limits that are not the buffer's size. */
export function limitedOutput(site: CallSite, model: Print, total: Linear): Linear {
  const limit = model.longest === undefined ? takenLimit(site, model) : constant(model.longest);
  return limit ? shorterOf(site.state, total, limit, undefined) : total;
}

/** Undefined where there is none, or it is `_TRUNCATE`. */
export function takenLimit(site: CallSite, model: Bounded & Pick<Model, 'countsBytes'>): Linear | undefined {
  if (model.taken === undefined || asksToCut(site, model)) return undefined;
  return inCharacters(site, model, site.count(model.taken));
}

export function asksToCut(site: CallSite, { taken }: Bounded): boolean {
  const { knowledge, analysis } = site.state;
  return taken !== undefined && knowledge.valueOf(site.count(taken)) === integerLimits(analysis.types.size).max;
}

/** Undefined for a call that ends as those of the C library do. */
export function endPrint(site: CallSite, model: Print, length: Linear, bound?: Linear): Value | Outcome[] | undefined {
  if (model.into === 'result') return allocateString(site, length);
  if (model.returns === undefined) return undefined;
  if (bound === undefined || site.truncation === undefined)
    return model.returns === 'stored' && bound === undefined ? integer(length) : site.anyResult();
  if (model.returns === 'stored') return storedCount(site, { length, bound });
  return endBounded(site, model, model.returns, { length, bound });
}

function storedCount(site: CallSite, { length, bound }: Attempt): Outcome[] {
  const { state } = site;
  const idle = canWrite(site, bound) || site.result !== 'used' ? undefined : state.copy();
  const outcomes: Outcome[] = [];
  if (!idle || assumeOrdered(state, constant(1), bound))
    outcomes.push({ state, value: integer(shorterOf(state, length, plus(bound, -1n), undefined)) });
  if (idle && assumeOrdered(idle, bound, ZERO)) outcomes.push({ state: idle, value: integer(ZERO) });
  return outcomes;
}

/** The buffer holds what `snprintf` would have left, and `site.truncation` is judged. */
export function endBounded(
  site: CallSite,
  model: Bounded,
  returns: 'length-or-failure' | Status,
  { length, bound }: Attempt,
): Outcome[] {
  const { state, truncation } = site;
  const fits = truncation?.verdict === 'fits';
  if (asksToCut(site, model)) site.truncation = undefined;
  if (site.result !== 'used') {
    if (!fits && model.whenFull === 'leaves-open') leaveFull(site, state, bound, truncation);
    return [{ state, value: site.anyResult() }];
  }
  const isLength = returns === 'length-or-failure';
  const outcomes: Outcome[] = [];
  // A status may also tell of a bad argument.
  const full = fits && isLength && model.taken === undefined ? undefined : state.copy();
  if (assumeOrdered(state, plus(length, 1n), bound)) outcomes.push({ state, value: integer(isLength ? length : ZERO) });
  if (full === undefined) return outcomes;
  // Code that goes on as if all was well is at fault only where there are grounds to expect otherwise.
  if (isLength && outcomes.length > 0 && (!isExcess(truncation) || model.whenFull === 'fails')) full.doubts++;
  if (model.whenFull !== undefined && !fits)
    leaveFull(site, full, bound, model.whenFull === 'fails' ? undefined : truncation);
  const exact = model.whenFull === 'leaves-open' ? full.copy() : undefined;
  if (exact?.knowledge.assume({ linear: subtract(length, bound), is: 'zero' }, undefined, false))
    outcomes.push({ state: exact, value: integer(bound) });
  const value = isLength ? resultOf(site, model.failure ?? -1n) : failedStatus(site, full, returns);
  return [...outcomes, { state: full, value }];
}

/** The lack of a NUL is a hazard only where the text is expected not to fit. */
function leaveFull(site: CallSite, state: State, bound: Linear, truncation: Fit | undefined): void {
  const { unit, cause } = site;
  const size = site.bytes(bound);
  const isOpen = isExcess(truncation) && !isExcess(site.bound?.fit);
  overwrite(state, site.places(0), {
    size,
    result: (from) =>
      isOpen
        ? { runs: [{ kind: 'open', from, to: add(from, size), unit, cause }] }
        : { runs: [staleMark(from)], isBlank: false },
  });
}

/** Gives false if `a <= b` is impossible. It is no evidence of either value. */
export const assumeOrdered = ({ knowledge }: State, a: Linear, b: Linear): boolean =>
  knowledge.assume({ linear: subtract(b, a), is: 'nonnegative' }, undefined, false);
