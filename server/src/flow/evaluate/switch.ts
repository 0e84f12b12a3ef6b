import { wrapInteger } from '../../c/basic-types.js';
import type { CaseLabel } from '../../c/tree.js';
import { sourceText } from '../../preprocess/locate.js';
import { type Condition, type Linear, plus, scale } from '../../ranges/linear.js';
import { because } from '../../ranges/reason.js';
import type { Block, Switch } from '../graph/graph.js';
import type { State } from '../state/state.js';
import { doubt, pass } from './conditions.js';
import { evaluate } from './expression.js';

export function runSwitch(
  from: Block,
  { subject, cases, otherwise }: Switch,
  state: State,
  send: (target: Block, state: State) => void,
): void {
  const value = evaluate(state, subject);
  if (value.kind === 'integer') state.analysis.trail?.noteTest(from, [value.linear]);
  const { type } = subject;
  const bounds = ({ low, high }: CaseLabel) =>
    type.kind === 'integer' && low !== undefined && high !== undefined
      ? { low: wrapInteger(low, type), high: wrapInteger(high, type) }
      : undefined;
  const known = cases.flatMap(({ label }) => bounds(label) ?? []).sort((a, b) => (a.low < b.low ? -1 : 1));
  if (known.length < cases.length) doubt(state, value);
  const range = value.kind === 'integer' ? state.knowledge.rangeOf(value.linear) : undefined;
  const between = (linear: Linear, low: bigint, high: bigint): Condition[] => [
    { linear: plus(linear, -low), is: 'nonnegative' },
    { linear: plus(scale(linear, -1n), high), is: 'nonnegative' },
  ];
  for (const { label, block } of cases) {
    const limits = bounds(label);
    if (limits && range && (limits.high < range.min || limits.low > range.max)) continue;
    const edge = state.copy();
    const reason = because('guard', label, () => `'${sourceText(label)}' limits it`);
    const whenSet = value.kind === 'integer' && limits ? between(value.linear, limits.low, limits.high) : [];
    if (pass(edge, { whenSet, whenClear: [], reason }, true)) send(block, edge);
  }
  if (value.kind !== 'integer' || range === undefined) return send(otherwise, state);
  let { min, max } = range;
  for (const { low, high } of known) if (low <= min && min <= high) min = high + 1n;
  for (const { low, high } of known.reverse()) if (low <= max && max <= high) max = low - 1n;
  const whenSet = between(value.linear, min, max).filter((_, index) =>
    index === 0 ? min > range.min : max < range.max,
  );
  const reason = because('guard', subject, () => 'the cases of this switch take the other values');
  // Of the values between the ends only a NUL matters, unless a summary's caller may pass one.
  const matters = (number: bigint): boolean => number === 0n || state.analysis.trail !== undefined;
  const inner = known.filter(({ low, high }) => low === high && low > min && low < max && matters(low));
  for (const { low } of inner.slice(0, 6)) whenSet.push({ linear: plus(value.linear, -low), is: 'nonzero' });
  if (min <= max && pass(state, { whenSet, whenClear: [], reason }, true)) send(otherwise, state);
}
