// The objects of variables and literals, and what their initializers put in them.
import { sizeOf } from '../../c/layout.js';
import { isWideCharacter } from '../../c/pointer-types.js';
import type { Initializer, InitializerEntry, StringLiteral, Variable } from '../../c/tree.js';
import type { CType } from '../../c/types.js';
import { constant, equal, type Linear, scale, ZERO } from '../../ranges/linear.js';
import type { Datum, Spot, Sum, VariableSummary } from '../../summaries/summary.js';
import {
  BLANK_CONTENTS,
  type Cell,
  type Contents,
  excerpt,
  literalRuns,
  type Run,
  storedSize,
  UNKNOWN_CONTENTS,
  zeroRun,
} from '../state/contents.js';
import type { Analysis } from '../state/context.js';
import { type MemoryObject, newObject, type ObjectTraits } from '../state/objects.js';
import { reasonFrom } from '../state/plain-ranges.js';
import { State } from '../state/state.js';
import { textOf } from '../state/unknowns.js';
import { integer, type Place, pointerTo, startOf, UNKNOWN, type Value } from '../state/values.js';
import { evaluate, withOrigin } from './expression.js';

const MAX_ENTRIES = 2048;

export function declare(state: State, variable: Variable): void {
  const { initializer } = variable;
  if (state.analysis.routine.isRegister(variable)) {
    const [value] = initializer?.entries.map((entry) => withOrigin(evaluate(state, entry.value), entry.value)) ?? [];
    if (value && initializer?.isUnderstood && variable.type.kind !== 'unknown') state.values.set(variable, value);
    else if (initializer) state.values.set(variable, UNKNOWN);
    else state.values.delete(variable);
    if (value && variable.type.kind === 'unknown') state.escape(value);
    return;
  }
  const object = variableLengthObject(state, variable) ?? variableObject(state.analysis, variable);
  state.memory.set(object, initializer ? initialised(state, variable.type, initializer) : BLANK_CONTENTS);
}

function variableLengthObject(state: State, variable: Variable): MemoryObject | undefined {
  const { type } = variable;
  if (type.kind !== 'array' || type.length !== undefined || type.lengthExpression === undefined) return undefined;
  const [length, element] = [evaluate(state, type.lengthExpression), sizeOf(type.element)];
  const isKnown = length.kind === 'integer' && element !== undefined && type.lengthExpression.type.kind === 'integer';
  const object = namedObject(variable, { size: isKnown ? scale(length.linear, BigInt(element)) : undefined });
  state.values.set(variable, pointerTo(startOf(object)));
  return object;
}

export function variableObject(analysis: Analysis, variable: Variable): MemoryObject {
  const object = analysis.objects.get(variable) ?? namedObject(variable, traitsOf(analysis, variable));
  analysis.objects.set(variable, object);
  return object;
}

function namedObject(variable: Variable, traits: ObjectTraits): MemoryObject {
  const nonstring = variable.attributes.nonstring && variable.type.kind === 'array' ? variable.nameSpan : undefined;
  const kind = variable.storage === 'static' ? 'static' : 'local';
  return newObject(kind, { kind: 'variable', variable }, () => variable.name || 'the compound literal', {
    ...traits,
    nonstring,
  });
}

function traitsOf(analysis: Analysis, variable: Variable): ObjectTraits {
  const { type, storage, attributes } = variable;
  const bytes = sizeOf(type);
  const size =
    bytes === undefined || (bytes === 0 && type.kind === 'array') || hasFlexibleEnd(type) ? undefined : constant(bytes);
  if (storage !== 'static' || attributes.weak) return { size };
  const summary = analysis.plan.wantedVariables.includes(variable)
    ? analysis.known.variables.get(variable.name)
    : undefined;
  if (summary) {
    const table = tableOf(analysis, variable, summary);
    const traits = summary.isConstant ? { initial: () => table, isReadOnly: true } : { suggested: () => table };
    return { size: constant(summary.size), ...traits };
  }
  let contents: Contents | undefined;
  const initial = (): Contents => {
    if (contents) return contents;
    // Stands in while the initializer is read, as that may read its own variable.
    contents = UNKNOWN_CONTENTS;
    contents = staticContents(analysis, variable);
    return contents;
  };
  return isConstant(type) ? { size, initial, isReadOnly: true } : { size, suggested: initial };
}

function staticContents(analysis: Analysis, { type, initializer }: Variable): Contents {
  return initializer ? initialised(new State(analysis), type, initializer) : UNKNOWN_CONTENTS;
}

/** A variable's summary holds only numbers and literals. */
function tableOf(analysis: Analysis, { nameSpan }: Variable, { initial, symbols }: VariableSummary): Contents {
  const standIns = analysis.standInsAt(nameSpan);
  const numberOf = (sum: Sum): Linear => constant(BigInt(sum.constant));
  const placesAt = ({ object, offset }: Spot): Place[] => {
    const definition = symbols[object];
    return definition?.kind === 'literal'
      ? [{ object: literalObject(analysis, standIns.literal(definition)), offset: numberOf(offset) }]
      : [];
  };
  const valueOf = (datum: Datum): Value => {
    if (datum.kind === 'integer')
      return { ...integer(numberOf(datum.sum)), origin: datum.origin && reasonFrom(datum.origin, standIns) };
    return datum.kind === 'pointer'
      ? { kind: 'pointer', places: datum.spots.flatMap(placesAt), isSet: numberOf(datum.isSet) }
      : UNKNOWN;
  };
  const cells = initial?.cells.map((cell) => ({
    ...cell,
    offset: numberOf(cell.offset),
    member: undefined,
    value: valueOf(cell.value),
  }));
  const runs = initial?.runs.map(({ kind, from, to, unit, writer }): Run => {
    const cause = writer && ({ kind: 'initializer', at: standIns.span(writer.site) } as const);
    return { kind, from: numberOf(from), to: numberOf(to), unit, cause };
  });
  return { cells: cells ?? [], runs: runs ?? [], isBlank: false };
}

function isConstant(type: CType): boolean {
  return type.kind === 'array' ? isConstant(type.element) : type.isConst === true && type.isVolatile !== true;
}

function hasFlexibleEnd(type: CType): boolean {
  const last = type.kind === 'record' ? type.record.members?.at(-1)?.type : undefined;
  return last?.kind === 'array' && !last.length;
}

export function literalObject(analysis: Analysis, literal: StringLiteral): MemoryObject {
  const known = analysis.objects.get(literal);
  if (known) return known;
  const unit = unitOf(literal);
  const size = (literal.units.length + 1) * unit;
  const contents = { ...UNKNOWN_CONTENTS, runs: literalRuns(literal, unit, 0, size) };
  const traits = { size: constant(size), isReadOnly: true, initial: () => contents };
  const object = newObject('literal', { kind: 'literal', literal }, textOf(literal), traits);
  analysis.objects.set(literal, object);
  return object;
}

export const unitOf = ({ type }: StringLiteral): number =>
  (type.kind === 'array' ? sizeOf(type.element) : undefined) ?? 1;

/** Builds the contents in one pass, which needs entries that go forward and do not overlap. */
function initialised(state: State, type: CType, { entries, isUnderstood }: Initializer): Contents {
  const size = sizeOf(type);
  if (entries.length > MAX_ENTRIES) return UNKNOWN_CONTENTS;
  const parts = entries
    .map((entry) => ({
      entry,
      value: entry.value.kind === 'string' ? undefined : withOrigin(evaluate(state, entry.value), entry.value),
    }))
    .sort((a, b) => a.entry.offset - b.entry.offset);
  for (const { value } of parts) if (value) state.escape(value);
  if (!isUnderstood || size === undefined) return UNKNOWN_CONTENTS;
  const [cells, runs]: [Cell[], Run[]] = [[], []];
  const unit = type.kind === 'array' && type.element.kind === 'integer' && type.element.size === 1 ? 1 : undefined;
  let end = 0;
  for (const { entry, value } of parts) {
    const bytes = storedSize(entry.type, entry.bitField);
    if (bytes === undefined || (entry.offset < end && !entry.bitField)) return UNKNOWN_CONTENTS;
    if (entry.offset > end) runs.push(zeroRun(constant(end), constant(entry.offset), unit));
    const part = entryContents(state, entry, value, bytes);
    cells.push(...part.cells);
    runs.push(...part.runs);
    end = Math.max(end, entry.offset + bytes);
  }
  if (end < size) runs.push(zeroRun(constant(end), constant(size), unit));
  return { cells, runs: joinedUp(runs), isBlank: false };
}

function entryContents(
  state: State,
  entry: InitializerEntry,
  value: Value | undefined,
  size: number,
): Pick<Contents, 'cells' | 'runs'> {
  const offset = constant(entry.offset);
  const { type } = entry;
  if (entry.value.kind === 'string')
    return { cells: [], runs: literalRuns(entry.value, unitOf(entry.value), entry.offset, size) };
  if (value?.kind === 'record') return excerpt(state.knowledge, value.contents, ZERO, constant(size), offset);
  if (value === undefined || value.kind === 'unknown' || type.isVolatile) return UNKNOWN_CONTENTS;
  const end = constant(entry.offset + size);
  const number = value.kind === 'integer' ? state.knowledge.valueOf(value.linear) : undefined;
  // An entry does not name its member, so a bit-field gets a mark that its width is no evidence.
  if (entry.bitField) return { cells: [{ offset, size, type, member: undefined, value: undefined }], runs: [] };
  const isCharacter = size === 1 || isWideCharacter(type);
  if (number === 0n) return { cells: [], runs: [zeroRun(offset, end, isCharacter ? size : undefined)] };
  const cause = { kind: 'initializer', at: entry.value } as const;
  const runs: Run[] =
    isCharacter && number !== undefined ? [{ kind: 'text', from: offset, to: end, unit: size, cause }] : [];
  return { cells: [{ offset, size, type, member: undefined, value }], runs };
}

/** Makes one run of neighbours of one kind. They are in order. */
function joinedUp(runs: readonly Run[]): Run[] {
  const joined: Run[] = [];
  for (const run of runs) {
    const last = joined.at(-1);
    const continues = last?.kind === run.kind && !last.spelling && !run.spelling && equal(last.to, run.from);
    if (last && continues && (run.kind === 'zero' || last.unit === run.unit)) {
      joined[joined.length - 1] = { ...last, to: run.to, unit: last.unit === run.unit ? run.unit : undefined };
    } else joined.push(run);
  }
  return joined;
}
