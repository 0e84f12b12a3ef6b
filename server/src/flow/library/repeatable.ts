// Calls whose result depends only on what they are given, so that a guard on `ntohs(n)` holds for the next `ntohs(n)`.
import { integerLimits } from '../../c/basic-types.js';
import type { StringLiteral } from '../../c/tree.js';
import type { IntegerType } from '../../c/types.js';
import type { Model } from '../../libc/model.js';
import type { Span } from '../../preprocess/token.js';
import { type Condition, equal, keyOf, type Linear, plus, ZERO } from '../../ranges/linear.js';
import { unstated } from '../../ranges/range.js';
import type { Contents } from '../state/contents.js';
import type { State } from '../state/state.js';
import { derived, rangeOfType, textOf } from '../state/unknowns.js';
import { integer, onlyPlace, type Value } from '../state/values.js';
import type { CallSite } from './site.js';

/** Undefined where an argument cannot be told from another value. */
export function repeatableResult(site: CallSite, { strings, stores }: Model): Value | undefined {
  const { state, call } = site;
  if (call.type.kind !== 'integer') return undefined;
  const operands: Linear[] = [];
  let operation = `call of ${site.name}`;
  for (const [index, { value }] of site.given.entries()) {
    const key = strings?.includes(index) ? keyOfText(state, value) : undefined;
    if (key !== undefined) operation += ` ${key}`;
    else if (value.kind === 'integer') operands.push(state.knowledge.resolve(value.linear));
    else if (!stores?.includes(index)) return undefined;
  }
  const step = { operation, type: call.type };
  return strings
    ? resultOfOperation(state, operation, operands, call.type, call)
    : resultOfNumbers(state, step, operands, call);
}

/** A summary records this, so that a guard on a helper's result holds for the next call of it too. */
export function resultOfNumbers(
  state: State,
  { operation, type }: { operation: string; type: IntegerType },
  operands: readonly Linear[],
  at: Span,
): Value {
  const result = resultOfOperation(state, operation, operands, type, at);
  state.analysis.trail?.note(result, { kind: 'repeatable', operation, type }, operands.map(integer), at);
  return result;
}

function resultOfOperation(
  state: State,
  operation: string,
  operands: readonly Linear[],
  type: IntegerType,
  at: Span,
): Value {
  const derivation = { operation, operands, limits: integerLimits(type), label: textOf(at) };
  return integer(derived(state, derivation, rangeOfType(state.analysis, type, at)));
}

const ANY_DIGEST = unstated(0n, 0xffffffffn);

/** Equal strings have equal digests, so one that `strcmp` finds to be "add" cannot be "del" as well. */
export function sameAsLiteral({ state, given, unit }: CallSite): Condition[] {
  const literals = given.map(({ value }) => literalAt(value));
  const [literal, other] = literals[0] ? [literals[0], given[1]] : [literals[1], given[0]];
  const key = literal && other && unit === 1 ? keyOfText(state, other.value) : undefined;
  if (!literal || key === undefined || literal.units.some((each) => each <= 0 || each > 127)) return [];
  // Setting this bit in each character makes the digest hold for `strcasecmp` too.
  const digest = literal.units.reduce((sum, each) => (Math.imul(sum, 131) + (each | 32)) >>> 0, 0);
  const own = derived(state, { operation: `digest ${key}`, operands: [], limits: ANY_DIGEST }, ANY_DIGEST);
  return [{ linear: plus(own, -digest), is: 'zero' }];
}

function literalAt(value: Value): StringLiteral | undefined {
  const place = onlyPlace(value);
  return place?.object.origin.kind === 'literal' && equal(place.offset, ZERO) ? place.object.origin.literal : undefined;
}

const versions = new WeakMap<Contents, number>();
let versionCount = 0;

/** Every write replaces the contents of an object in which text is known, so the same contents mean the same text. */
function keyOfText(state: State, value: Value): string | undefined {
  const place = onlyPlace(value);
  if (place === undefined) return undefined;
  const { object, offset } = place;
  const where = `${object.id}+${keyOf(offset)}`;
  if (object.isReadOnly) return where;
  const contents = state.contentsOf(object);
  if (!object.isConstText && !contents.runs.some((run) => run.kind === 'text')) return undefined;
  if (!versions.has(contents)) versions.set(contents, versionCount++);
  return `${where}@${versions.get(contents)}`;
}
