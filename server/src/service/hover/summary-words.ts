// What a project's own function does with strings, whoever calls it. Each line can follow the function's name.
import { sizeOf } from '../../c/layout.js';
import { holdsCharacters } from '../../checks/expressions.js';
import { countText, hasUsefulBound, TYPE_LIMIT } from '../../checks/wording.js';
import { LIBRARY } from '../../libc/functions.js';
import { rolesOf } from '../../libc/roles.js';
import { greatest, least } from '../../ranges/bigint.js';
import {
  type Exit,
  type FunctionSummary,
  type PlainType,
  type Requirement,
  type Spot,
  STORE,
} from '../../summaries/summary.js';
import { code, type Line, line } from './card.js';
import {
  addTerms,
  constantOfTerms,
  constantTerms,
  onlySpot,
  SummaryTerms,
  type Terms,
  termsText,
} from './summary-terms.js';

const MOST_WRITES = 2;
const MOST_LITERALS = 3;

export function describeSummary(summary: FunctionSummary): Line[] {
  const terms = new SummaryTerms(summary);
  return [
    ...writeLines(summary, terms),
    ...forwardLines(summary),
    ...leftLines(summary, terms),
    ...resultLines(summary, terms),
  ];
}

/** The index of the argument that it writes through, if it writes a buffer. */
export function destinationOf({ name }: Requirement): number | undefined {
  const model = LIBRARY.get(name);
  return name === STORE ? 0 : model && rolesOf(model).written[0];
}

/** One line for each buffer: the room that it needs, where the writes to it differ only by constants. */
function writeLines(summary: FunctionSummary, terms: SummaryTerms): Line[] {
  const writes = summary.requires.flatMap((requirement) => {
    const index = destinationOf(requirement) ?? -1;
    const type = requirement.arguments[index]?.ownType;
    const spot = type && holdsBytes(type) ? onlySpot(requirement.values[index]) : undefined;
    const name = spot && bufferName(summary, terms, spot);
    return spot && name
      ? [{ requirement, name, end: addTerms(terms.offsetOf(spot), sizeWritten(requirement, terms)) }]
      : [];
  });
  const names = [...new Set(writes.map(({ name }) => name))];
  return names.slice(0, MOST_WRITES).map((name) => {
    const own = writes.filter((write) => write.name === name);
    const end = own.map((write) => write.end).reduce(furthest);
    if (end) return line`needs up to ${bytesOf(end)} in ${code(name)}`;
    const [writer, other] = new Set(own.map(({ requirement }) => requirement.name));
    const means =
      other !== undefined || writer === undefined
        ? []
        : writer === STORE
          ? [', a character at a time']
          : line` with ${code(writer)}`;
    return line`writes into ${code(name)}${means}`;
  });
}

const holdsBytes = (type: PlainType) => holdsCharacters(type) || (type.kind === 'pointer' && type.to.kind === 'void');

function furthest(a: Terms | undefined, b: Terms | undefined): Terms | undefined {
  const gap = constantOfTerms(addTerms(a, b, -1n));
  return gap === undefined ? undefined : gap < 0n ? b : a;
}

function bufferName(summary: FunctionSummary, terms: SummaryTerms, spot: Spot): string | undefined {
  const object = summary.symbols[spot.object];
  return object?.kind === 'array' && object.storage === 'local' ? object.site.text : terms.arrayText(spot);
}

/** The most bytes that it writes from its pointer on, where the arguments alone say. */
function sizeWritten({ name, values, type }: Requirement, terms: SummaryTerms): Terms | undefined {
  if (name === STORE) return constantTerms(BigInt(sizeOf(type) ?? 1));
  const model = LIBRARY.get(name);
  if (!model || model.isWide || model.isGeneric) return undefined;
  const count = (index: number | undefined) => terms.ofDatum(values[index ?? -1]);
  switch (model.kind) {
    case 'copy-string':
      if (model.bound === 'result') return count(model.limit);
      return model.appends || model.bound !== 'none'
        ? undefined
        : addTerms(terms.lengthOf(values[model.source]), constantTerms(1n));
    case 'copy-padded':
      return count(2);
    case 'copy-bytes':
    case 'fill':
      return count(model.count);
    case 'input':
      return model.bound.length === 1 && !model.boundReceives ? count(model.bound[0]) : undefined;
    default:
      return count(rolesOf(model).bound);
  }
}

function bytesOf(size: Terms): Line {
  const constant = constantOfTerms(size);
  return constant === undefined
    ? line`${code(termsText(size))} bytes`
    : [`${constant} ${constant === 1n ? 'byte' : 'bytes'}`];
}

function forwardLines({ forwards, parameters }: FunctionSummary): Line[] {
  const format = forwards && parameters[forwards.format]?.name;
  return format ? [line`takes ${code(format)} as a ${code(`${forwards.family}f`)} format`] : [];
}

/** The strings that it leaves in its arguments on every return. */
function leftLines(summary: FunctionSummary, terms: SummaryTerms): Line[] {
  const [first, ...others] = (summary.ensures ?? []).map((exit) => stringsLeft(exit, terms));
  return [...(first ?? [])]
    .filter(([name, length]) => others.every((other) => other.get(name) === length))
    .slice(0, MOST_WRITES)
    .map(
      ([name, length]) =>
        line`leaves a string of length ${/^\d+$/.test(length) ? length : code(length)} in ${code(name)}`,
    );
}

function stringsLeft({ memory }: Exit, terms: SummaryTerms): Map<string, string> {
  const found = memory.flatMap(({ object, runs }) =>
    runs.flatMap(({ kind, from, to, member, unit }): [string, string][] => {
      const start = { constant: `${member?.offset ?? 0}`, terms: [] };
      const spot = { object, offset: from, window: { start, member } };
      const [name, end] = [terms.arrayText(spot), terms.ofSum(to)];
      const isEnded = runs.some(
        (run) => run.kind === 'zero' && constantOfTerms(addTerms(terms.ofSum(run.from), end, -1n)) === 0n,
      );
      const isWhole = kind === 'text' && unit === 1 && isEnded && constantOfTerms(terms.offsetOf(spot)) === 0n;
      const length = isWhole ? addTerms(end, terms.ofSum(from), -1n) : undefined;
      return name && length ? [[name, termsText(length)]] : [];
    }),
  );
  return new Map(found);
}

function resultLines(summary: FunctionSummary, terms: SummaryTerms): Line[] {
  const { ensures, returns } = summary;
  if (ensures?.length === 0) return [['never returns']];
  if (!ensures) return [];
  const result =
    returns.kind === 'integer'
      ? numberResult(ensures, summary, terms)
      : returns.kind === 'pointer'
        ? pointerResult(ensures, summary, terms)
        : undefined;
  return result ? [line`returns ${result}`] : [];
}

function numberResult(exits: readonly Exit[], summary: FunctionSummary, terms: SummaryTerms): Line | undefined {
  const ranges = exits.flatMap((exit) => rangeOfResult(exit, summary) ?? []);
  if (ranges.length === exits.length) {
    const range = {
      min: ranges.map(({ min }) => min).reduce(least),
      max: ranges.map(({ max }) => max).reduce(greatest),
    };
    if (range.min > -TYPE_LIMIT && hasUsefulBound(range)) return [countText(range)];
  }
  const [text, other] = new Set(
    exits.map(({ values }) => terms.ofDatum(values[0])).map((each) => each && termsText(each)),
  );
  return text !== undefined && other === undefined && exits.every(({ values }) => terms.ofDatum(values[0]))
    ? [code(text)]
    : undefined;
}

function rangeOfResult(
  { values: [value], facts }: Exit,
  { symbols }: FunctionSummary,
): { min: bigint; max: bigint } | undefined {
  if (value?.kind !== 'integer') return undefined;
  let [min, max] = [BigInt(value.sum.constant), BigInt(value.sum.constant)];
  for (const [symbol, factor] of value.sum.terms) {
    const definition = symbols[symbol];
    const own =
      definition?.kind === 'number'
        ? definition.range
        : definition && 'limits' in definition
          ? definition.limits
          : undefined;
    const range = facts.flatMap((fact) => ('symbol' in fact && fact.symbol === symbol ? fact.range : [])).at(-1) ?? own;
    if (!range) return undefined;
    const [a, b] = [BigInt(range.min) * BigInt(factor), BigInt(range.max) * BigInt(factor)];
    [min, max] = [min + least(a, b), max + greatest(a, b)];
  }
  return { min, max };
}

function pointerResult(exits: readonly Exit[], summary: FunctionSummary, terms: SummaryTerms): Line | undefined {
  const results = exits.map(({ values }) => values[0]);
  const pointers = results.filter((result) => result?.kind === 'pointer');
  const isNull = ({ isSet }: (typeof pointers)[number]) => isSet.terms.length === 0 && isSet.constant === '0';
  const spots = pointers.filter((pointer) => !isNull(pointer)).map((pointer) => pointer.spots);
  if (pointers.length < results.length || spots.length === 0 || spots.some(({ length }) => length === 0))
    return undefined;
  const target = targetText(spots.flat(), summary, terms);
  return target && line`${target}${pointers.some(isNull) ? ', or null' : ''}`;
}

function targetText(spots: readonly Spot[], summary: FunctionSummary, terms: SummaryTerms): Line | undefined {
  const objects = [...new Set(spots.map(({ object }) => summary.symbols[object]))];
  const isAtStart = spots.every((spot) => constantOfTerms(terms.offsetOf(spot)) === 0n);
  const literals = objects.filter((object) => object?.kind === 'literal');
  if (literals.length === objects.length && isAtStart) {
    const lengths = literals.map(({ units }) => BigInt([...units, 0].indexOf(0)));
    if (literals.length <= MOST_LITERALS)
      return literals.flatMap(({ site }, index) => line`${index > 0 ? ' or ' : ''}${code(site.text)}`);
    return [
      `one of ${literals.length} strings, of length ${countText({ min: lengths.reduce(least), max: lengths.reduce(greatest) })}`,
    ];
  }
  const [object, other] = objects;
  const [name, otherName] = new Set(spots.map((spot) => terms.arrayText(spot)));
  if (other || otherName) return undefined;
  if (object?.kind !== 'array')
    return name === undefined ? undefined : line`${isAtStart ? '' : 'a pointer into '}${code(name)}`;
  const size = object.storage === 'heap' && isAtStart && object.size ? terms.ofSum(object.size) : undefined;
  return size && line`a new block of ${bytesOf(size)}`;
}
