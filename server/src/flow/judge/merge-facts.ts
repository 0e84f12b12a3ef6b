// One call is reached on several paths and trips. Its fact tells of the worst, with guaranteed ranges that cover all.
import type { ArgumentValues, Count } from '../../format/argument.js';
import { greatest, least } from '../../ranges/bigint.js';
import type {
  Access,
  ArgumentFact,
  CallFact,
  Fit,
  FormatAlternative,
  FormatFact,
  PieceFact,
  Quantity,
  StringFact,
  Verdict,
} from '../facts.js';
import { distinctReasons } from './quantities.js';

const SEVERITY: Record<Verdict, number> = { fits: 0, unknown: 1, 'may-exceed': 2, exceeds: 2 };

export function mergeCalls(a: CallFact, b: CallFact): CallFact {
  const [worse, other] = fitsOf(b).reduce(addWeight, 0n) > fitsOf(a).reduce(addWeight, 0n) ? [b, a] : [a, b];
  return {
    ...worse,
    write: either(worse.write, other.write, mergeAccesses),
    bound: either(worse.bound, other.bound, mergeAccesses),
    truncation:
      worse.truncation && other.truncation
        ? mergeFits(worse.truncation, other.truncation)
        : sometimes(worse.truncation ?? other.truncation),
    reads: byKey(worse.reads, other.reads, (read) => read.pointer, mergeAccesses),
    strings: byKey(worse.strings, other.strings, (text) => text.expression, mergeStrings),
    format: either(worse.format, other.format, mergeFormats),
    returns: a.returns && b.returns && mergeCounts(a.returns, b.returns),
  };
}

/** On a tie, the path that has the room as a formula says more than one on which it happens to be a number. */
const addWeight = (weight: bigint, fit: Fit): bigint =>
  weight + (fit.shortfall << 66n) + 2n * fit.need.expected + (fit.room?.formula ? 1n : 0n);

export function fitsOf(fact: CallFact): Fit[] {
  const fits = [fact.write?.fit, fact.bound?.fit, fact.truncation].filter((fit) => fit !== undefined);
  for (const { fit } of [...fact.reads, ...storesOf(fact)]) fits.push(fit);
  return fits;
}

/** What the directives of `scanf` write. */
export function storesOf({ format }: CallFact): Access[] {
  if (format?.family !== 'scanf') return [];
  return format.alternatives.flatMap(({ pieces }) => pieces.flatMap(({ store }) => store ?? []));
}

/** Changes the verdicts of a fact's fits. */
export function withVerdicts(fact: CallFact, change: (verdict: Verdict) => Verdict): CallFact {
  const fit = (old: Fit): Fit => {
    const verdict = change(old.verdict);
    return { ...old, verdict, shortfall: SEVERITY[verdict] < 2 ? 0n : old.shortfall };
  };
  const access = (old: Access): Access => ({ ...old, fit: fit(old.fit) });
  const piece = (old: PieceFact): PieceFact => (old.store ? { ...old, store: access(old.store) } : old);
  const alternatives = fact.format?.alternatives.map((each) => ({ ...each, pieces: each.pieces.map(piece) })) ?? [];
  return {
    ...fact,
    write: fact.write && access(fact.write),
    bound: fact.bound && access(fact.bound),
    truncation: fact.truncation && fit(fact.truncation),
    reads: fact.reads.map(access),
    format: fact.format && { ...fact.format, alternatives },
  };
}

const sometimes = (fit: Fit | undefined): Fit | undefined =>
  fit?.verdict === 'exceeds' ? { ...fit, verdict: 'may-exceed' } : fit;

const isWorse = (a: Fit, b: Fit): boolean =>
  SEVERITY[a.verdict] === SEVERITY[b.verdict]
    ? a.shortfall > b.shortfall || (a.shortfall === b.shortfall && addWeight(0n, a) > addWeight(0n, b))
    : SEVERITY[a.verdict] > SEVERITY[b.verdict];

export function mergeFits(a: Fit, b: Fit): Fit {
  const [worse, other] = isWorse(b, a) ? [b, a] : [a, b];
  const isPartly = worse.verdict === 'exceeds' && other.verdict !== 'exceeds';
  const room =
    worse.room && other.room ? mergeQuantities(worse.room, other.room) : worse.room && { ...worse.room, max: null };
  return {
    verdict: isPartly ? 'may-exceed' : worse.verdict,
    shortfall: worse.shortfall,
    need: mergeQuantities(worse.need, other.need),
    room,
    assumptions: [...new Set([...a.assumptions, ...b.assumptions])],
    obstacle: worse.obstacle,
  };
}

function mergeAccesses(a: Access, b: Access): Access {
  return { ...(isWorse(b.fit, a.fit) ? b : a), fit: mergeFits(a.fit, b.fit) };
}

function mergeCounts(a: Count, b: Count): Count {
  return { min: least(a.min, b.min), max: a.max === null || b.max === null ? null : greatest(a.max, b.max) };
}

/** The first is the one that findings go by. */
export function mergeQuantities(a: Quantity, b: Quantity): Quantity {
  return { ...a, ...mergeCounts(a, b) };
}

const mergeLargest = (a: Quantity, b: Quantity): Quantity =>
  b.expected > a.expected ? mergeQuantities(b, a) : mergeQuantities(a, b);

const TERMINATIONS = ['terminated', 'assumed', 'maybe-unterminated', 'unterminated'] as const;

export function mergeStrings(a: StringFact, b: StringFact): StringFact {
  const worst =
    TERMINATIONS[Math.max(TERMINATIONS.indexOf(a.termination), TERMINATIONS.indexOf(b.termination))] ?? a.termination;
  const termination = worst === 'unterminated' && a.termination !== b.termination ? 'maybe-unterminated' : worst;
  return {
    ...(b.length.expected > a.length.expected ? b : a),
    length: mergeLargest(a.length, b.length),
    termination,
    isReadWithinBound: a.isReadWithinBound && b.isReadWithinBound,
  };
}

function mergeFormats(a: FormatFact, b: FormatFact): FormatFact {
  const alternatives = byKey(a.alternatives, b.alternatives, (each) => each.literal, mergeAlternatives);
  return { ...a, isNull: a.isNull && b.isNull, alternatives, output: mergeQuantities(a.output, b.output) };
}

function mergeAlternatives(a: FormatAlternative, b: FormatAlternative): FormatAlternative {
  const pieces = a.pieces.map((piece, index) => either(piece, b.pieces[index], mergePieces) ?? piece);
  return { literal: a.literal, pieces, firstExcess: a.firstExcess ?? b.firstExcess };
}

function mergePieces(a: PieceFact, b: PieceFact): PieceFact {
  const isLonger = b.bytes.max === null || (a.bytes.max !== null && b.bytes.max > a.bytes.max);
  return {
    piece: a.piece,
    bytes: mergeQuantities(a.bytes, b.bytes),
    longest: isLonger ? b.longest : a.longest,
    argument: either(a.argument, b.argument, mergeArguments),
    width: either(a.width, b.width, mergeArguments),
    precision: either(a.precision, b.precision, mergeArguments),
    store: either(a.store, b.store, mergeAccesses),
  };
}

function mergeArguments(a: ArgumentFact, b: ArgumentFact): ArgumentFact {
  return {
    expression: a.expression,
    values: mergeValues(a.values, b.values),
    expected: mergeValues(a.expected, b.expected),
    reasons: a.reasons.length > 0 ? a.reasons : distinctReasons(b.reasons),
    isNull: a.isNull && b.isNull,
  };
}

function mergeValues(a: ArgumentValues, b: ArgumentValues): ArgumentValues {
  if (a.kind === 'integer' && b.kind === 'integer')
    return { kind: 'integer', min: least(a.min, b.min), max: greatest(a.max, b.max) };
  if (a.kind === 'floating' && b.kind === 'floating') {
    const exact = a.exact === b.exact ? a.exact : undefined;
    return {
      kind: 'floating',
      min: Math.min(a.min, b.min),
      max: Math.max(a.max, b.max),
      mayBeNaN: a.mayBeNaN || b.mayBeNaN,
      exact,
    };
  }
  if (a.kind === 'string' && b.kind === 'string')
    return { kind: 'string', length: mergeCounts(a.length, b.length), mayBeNull: a.mayBeNull || b.mayBeNull };
  if (a.kind === 'wide-string' && b.kind === 'wide-string')
    return { kind: 'wide-string', length: mergeCounts(a.length, b.length) };
  if (a.kind === 'pointer' && b.kind === 'pointer')
    return { kind: 'pointer', isNull: a.isNull === b.isNull ? a.isNull : undefined };
  return { kind: 'unknown' };
}

function either<T>(a: T | undefined, b: T | undefined, merge: (a: T, b: T) => T): T | undefined {
  return a && b ? merge(a, b) : (a ?? b);
}

function byKey<T>(a: readonly T[], b: readonly T[], keyOf: (item: T) => unknown, merge: (a: T, b: T) => T): T[] {
  const merged = new Map<unknown, T>();
  for (const item of [...a, ...b]) {
    const known = merged.get(keyOf(item));
    merged.set(keyOf(item), known ? merge(known, item) : item);
  }
  return [...merged.values()];
}
