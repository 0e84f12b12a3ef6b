// What an object is known to hold. Scalars are cells. Strings are runs of bytes: a string of length L is a run of L
// characters and then a run of zeros, and any write trims the runs that it touches. So two `memcpy` calls build a
// string just as `strcat` does.
import { sizeOf } from '../../c/layout.js';
import type { Expression, StringLiteral } from '../../c/tree.js';
import type { CType, Member } from '../../c/types.js';
import type { Knowledge } from '../../ranges/knowledge.js';
import { add, constant, equal, type Linear, mergesIn, plus, subtract, ZERO } from '../../ranges/linear.js';
import type { Unterminated } from '../facts.js';
import type { Place, Value } from './values.js';

export interface Contents {
  /** Newest first, as are the runs. */
  readonly cells: readonly Cell[];
  readonly runs: readonly Run[];
  /** What is not listed has not been initialised. */
  readonly isBlank: boolean;
}

export interface Cell {
  readonly offset: Linear;
  readonly size: number;
  readonly type: CType;
  readonly member: Member | undefined;
  /** Undefined where something narrower than the type was known and has been lost, so the type is no evidence. */
  readonly value: Value | undefined;
  /** The value was made up when it was first read. */
  readonly wasRead?: boolean | undefined;
  /** What the analysed function itself assigned to it. */
  readonly stored?: Expression | undefined;
  /** The local that it pointed to when its value was lost. Unknown code rarely resets such a pointer. */
  readonly leftPointing?: Place | undefined;
}

/**
 * `zero`: all bytes are zero. `text`: no character is. `open`: bytes that were written with no promise of a NUL.
 * `stale`: an empty mark where a string was known and has been lost, so the array's size is no evidence.
 * A run whose end is not past its start says nothing.
 */
export interface Run {
  readonly kind: 'zero' | 'text' | 'open' | 'stale';
  readonly from: Linear;
  readonly to: Linear;
  /** Bytes in a character. Zeros that may be read as numbers too have none. */
  readonly unit: number | undefined;
  readonly member?: Member | undefined;
  readonly cause?: Unterminated['cause'] | undefined;
  /** The literal that a text copies, and the offset that its first character would have. */
  readonly spelling?: { readonly literal: StringLiteral; readonly base: Linear } | undefined;
  /** A line of input that was read with the whole array for its bound. */
  readonly mayFill?: boolean | undefined;
  /** In an open run from `strncpy`, the source's length in bytes. If it proves short, so is the string. */
  readonly sourceLength?: Linear | undefined;
}

export const UNKNOWN_CONTENTS: Contents = { cells: [], runs: [], isBlank: false };
export const BLANK_CONTENTS: Contents = { cells: [], runs: [], isBlank: true };

export const saysNothing = ({ cells, runs, isBlank }: Contents): boolean =>
  cells.length === 0 && runs.length === 0 && !isBlank;

export const MAX_RUNS = 24;
const MAX_CELLS = 48;

export const staleMark = (at: Linear): Run => ({ kind: 'stale', from: at, to: at, unit: undefined });

export const zeroRun = (from: Linear, to: Linear, unit?: number): Run => ({ kind: 'zero', from, to, unit });

/** The runs of a string, its NUL included. */
export function stringRuns(from: Linear, bytes: Linear, unit: number, traits: Partial<Run> = {}): Run[] {
  const end = add(from, bytes);
  const terminator: Run = { ...zeroRun(end, plus(end, unit), unit), member: traits.member, cause: traits.cause };
  return equal(from, end) ? [terminator] : [{ ...traits, kind: 'text', from, to: end, unit }, terminator];
}

/** The runs of a literal in an array of `size` bytes, which may cut off its NUL or pad it. */
export function literalRuns(literal: StringLiteral, unit: number, at: number, size: number): Run[] {
  const base = constant(at);
  const count = Math.floor(size / unit);
  const firstNul = literal.units.indexOf(0);
  const length = Math.min(firstNul < 0 ? literal.units.length : firstNul, count);
  const cause = { kind: 'initializer', at: literal } as const;
  const text: Run = {
    kind: 'text',
    from: base,
    to: plus(base, length * unit),
    unit,
    cause,
    spelling: { literal, base },
  };
  const zeros = (from: number, to: number): Run[] =>
    from < to ? [zeroRun(plus(base, from * unit), plus(base, to * unit), unit)] : [];
  const rest =
    firstNul < 0
      ? zeros(length, count)
      : [...zeros(length, Math.min(length + 1, count)), ...zeros(literal.units.length, count)];
  return length > 0 ? [text, ...rest] : rest;
}

/** A bit-field's cell covers the bytes that it touches. */
export function storedSize(type: CType, bitField: Member['bitField']): number | undefined {
  return bitField ? Math.ceil((bitField.offset + bitField.width) / 8) : sizeOf(type);
}

export function withCell(contents: Contents, cell: Cell): Contents {
  const others = contents.cells.filter((other) => !isSameCell(other, cell));
  const isFull = others.length === MAX_CELLS;
  return {
    cells: [cell, ...(isFull ? others.slice(0, -1) : others)],
    runs: contents.runs,
    isBlank: contents.isBlank && !isFull,
  };
}

export function isSameCell(a: Omit<Cell, 'value'>, b: Omit<Cell, 'value'>): boolean {
  if (a.size !== b.size || !equal(a.offset, b.offset)) return false;
  return a.member === b.member || (a.member?.bitField === undefined && b.member?.bitField === undefined);
}

export function withRuns(knowledge: Knowledge, contents: Contents, added: readonly Run[]): Contents {
  let { runs } = contents;
  for (const run of added) runs = withRun(knowledge, runs, run);
  const limit = Math.max(MAX_RUNS, contents.runs.length);
  return { cells: contents.cells, runs: runs.slice(0, limit), isBlank: contents.isBlank && runs.length <= limit };
}

function withRun(knowledge: Knowledge, runs: readonly Run[], run: Run): readonly Run[] {
  if (run.kind !== 'stale' && equal(run.from, run.to)) return runs;
  const isAlike = (other: Run): boolean => other.kind === run.kind && (run.kind === 'zero' || other.unit === run.unit);
  if (runs.some((other) => isAlike(other) && equal(other.from, run.from) && equal(other.to, run.to))) return runs;
  if (run.kind === 'open' || run.kind === 'stale') return [run, ...runs];
  // Joining zeros to a run that may be empty would lose the knowledge that one of them is there.
  const isSolid = (other: Run): boolean => run.kind === 'text' || knowledge.isOrdered(other.from, other.to);
  const precedes = (a: Run, b: Run): boolean => equal(knowledge.resolve(a.to), knowledge.resolve(b.from));
  const touches = (other: Run): boolean => precedes(other, run) || precedes(run, other);
  const neighbour = runs.find((other) => isAlike(other) && touches(other) && isSolid(other) && isSolid(run));
  if (neighbour === undefined) return [run, ...runs];
  const [from, to] = precedes(neighbour, run) ? [neighbour.from, run.to] : [run.from, neighbour.to];
  const unit = neighbour.unit === run.unit ? run.unit : undefined;
  const others = runs.filter((other) => other !== neighbour);
  return withRun(knowledge, others, { ...run, from, to, unit, spelling: undefined });
}

/** Drops the stretches of text that earlier appends left, with no known end and far from the start. */
export function withoutFragments(contents: Contents): Contents {
  const { runs } = contents;
  const isFragment = (run: Run): boolean =>
    run.kind === 'text' &&
    run.member === undefined &&
    (run.from.terms.length > 1 || mergesIn(run.from) > 0) &&
    !runs.some((other) => other.kind !== 'stale' && equal(other.from, run.to));
  if (!runs.some(isFragment)) return contents;
  const marks = contents.isBlank ? [staleMark(ZERO)] : [];
  return { cells: contents.cells, runs: [...runs.filter((run) => !isFragment(run)), ...marks], isBlank: false };
}

/** A stretch that is being written. */
export interface Stretch {
  readonly from: Linear;
  /** Undefined if it may go on to the object's end. */
  readonly to: Linear | undefined;
  /** The write is taken to stop here, at the end of its array, even if it overflows. */
  readonly limit?: Linear | undefined;
  /** What is written, so that runs of the same kind stand. */
  readonly writes?: 'zero' | 'text' | undefined;
  readonly member?: Member | undefined;
}

/** What is still known after a write. */
export function without(knowledge: Knowledge, contents: Contents, stretch: Stretch): Contents {
  const { from, to, limit } = stretch;
  const isClear = (start: Linear, end: Linear): boolean =>
    knowledge.isOrdered(end, from) ||
    (to !== undefined && knowledge.isOrdered(to, start)) ||
    (limit !== undefined && knowledge.isOrdered(limit, start));
  const cells = contents.cells.filter(
    (cell) => areSeparate(cell.member, stretch.member) || isClear(cell.offset, plus(cell.offset, cell.size)),
  );
  const runs = contents.runs.flatMap((run) => {
    const stands = run.kind === 'stale' || (run.kind === stretch.writes && (run.kind === 'zero' || run.unit === 1));
    if (stands || areSeparate(run.member, stretch.member) || isClear(run.from, run.to)) {
      return run.spelling && stands && !isClear(run.from, run.to) ? { ...run, spelling: undefined } : run;
    }
    return run.kind === 'open' ? [] : remainsOf(knowledge, run, stretch);
  });
  return { cells, runs, isBlank: contents.isBlank };
}

function remainsOf(knowledge: Knowledge, run: Run, { from, to, limit }: Stretch): Run[] {
  const remains: Run[] = [];
  if (knowledge.isOrdered(from, run.to) && !knowledge.isOrdered(from, run.from)) remains.push({ ...run, to: from });
  const end =
    to && (limit === undefined || knowledge.isOrdered(to, limit) || knowledge.isOrdered(run.to, limit)) ? to : limit;
  if (end && knowledge.isOrdered(run.from, end) && !knowledge.isOrdered(run.to, end))
    remains.push({ ...run, from: end });
  return remains;
}

/** Two members of one struct share no bits, wherever the structs lie. */
export function areSeparate(a: Member | undefined, b: Member | undefined): boolean {
  return a !== undefined && b !== undefined && a !== b && a.owner === b.owner && a.owner.keyword === 'struct';
}

export function isZero(knowledge: Knowledge, runs: readonly Run[], offset: Linear, size: number): boolean {
  const end = plus(offset, size);
  return runs.some(
    (run) => run.kind === 'zero' && knowledge.isOrdered(run.from, offset) && knowledge.isOrdered(end, run.to),
  );
}

/** What is known of `size` bytes at `from`, moved to start at `to`. */
export function excerpt(knowledge: Knowledge, contents: Contents, from: Linear, size: Linear, to: Linear): Contents {
  const end = add(from, size);
  const moved = (offset: Linear): Linear => add(subtract(offset, from), to);
  const later = (a: Linear, b: Linear) => (knowledge.isOrdered(a, b) ? b : knowledge.isOrdered(b, a) ? a : undefined);
  const earlier = (a: Linear, b: Linear) => (knowledge.isOrdered(a, b) ? a : knowledge.isOrdered(b, a) ? b : undefined);
  const cells = contents.cells
    .filter((cell) => knowledge.isOrdered(from, cell.offset) && knowledge.isOrdered(plus(cell.offset, cell.size), end))
    .map((cell) => ({ ...cell, offset: moved(cell.offset) }));
  const runs = contents.runs.flatMap((run): Run[] => {
    const [start, stop] = [later(run.from, from), earlier(run.to, end)];
    if (start === undefined || stop === undefined || run.kind === 'open') return [];
    if (run.kind === 'stale' ? !equal(start, stop) : knowledge.isOrdered(stop, start)) return [];
    const spelling = run.spelling && { literal: run.spelling.literal, base: moved(run.spelling.base) };
    return [{ ...run, from: moved(start), to: moved(stop), spelling, member: undefined }];
  });
  return { cells, runs, isBlank: false };
}

/** Whether it holds anything that was put there, and not only read. */
export const isWritten = ({ cells, runs }: Contents): boolean =>
  runs.some(({ cause }) => cause !== undefined) || cells.some(({ wasRead, value }) => value && !wasRead);
