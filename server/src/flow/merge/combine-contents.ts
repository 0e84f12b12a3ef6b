// Pairs up the cells and runs of one object on two paths. Any pairing of two runs of one kind is sound, since the
// result is "this one on the left, that one on the right"; these rules pick the pairing that keeps a string whole.
import { greatest, least } from '../../ranges/bigint.js';
import { constant, equal, type Linear, plus, subtract } from '../../ranges/linear.js';
import {
  BLANK_CONTENTS,
  type Cell,
  type Contents,
  isSameCell,
  isZero,
  MAX_RUNS,
  type Run,
  zeroRun,
} from '../state/contents.js';
import { staleCell, staleMarks } from '../memory/forget.js';
import { zeroOf } from '../memory/load.js';
import { writerOf } from '../memory/naming.js';
import type { State } from '../state/state.js';
import { combineValues } from './combine-values.js';
import { onlyPlace } from '../state/values.js';
import type { Combiner } from './combiner.js';

/** A side is undefined where the object does not exist. */
export function combineContents(combiner: Combiner, left: Contents | undefined, right: Contents | undefined): Contents {
  if (left && left === right && combiner.purpose !== 'match') return left;
  const [ours, theirs] = [left, right].map((side) => (isUntouched(side) ? undefined : side));
  if (ours === undefined && theirs && combiner.purpose === 'match') combiner.lose();
  if (ours === undefined || theirs === undefined)
    return fromOneSide(combiner, ours, theirs) ?? left ?? right ?? BLANK_CONTENTS;
  combiner.left.analysis.spend(ours.cells.length + ours.runs.length * 4);
  let isComplete = true;
  const lose = (): void => {
    isComplete = false;
  };
  const cells = combineCells(combiner, ours, theirs, lose);
  const isShared = ours.runs === theirs.runs && combiner.purpose !== 'match';
  const runs = isShared ? ours.runs : combineRuns(combiner, ours.runs, theirs.runs, lose);
  if (ours.isBlank && !theirs.isBlank) combiner.lose();
  return { cells, runs, isBlank: ours.isBlank && theirs.isBlank && isComplete };
}

/** Reading it would be undefined, so whatever the other path has there will do. */
const isUntouched = (contents: Contents | undefined): boolean =>
  contents === undefined || (contents.isBlank && contents.cells.length === 0 && contents.runs.length === 0);

function fromOneSide(
  combiner: Combiner,
  left: Contents | undefined,
  right: Contents | undefined,
): Contents | undefined {
  const contents = left ?? right;
  if (contents === undefined || combiner.purpose === 'match') return contents;
  const sided = <T>(thing: T): [T | undefined, T | undefined] => (left ? [thing, undefined] : [undefined, thing]);
  const positions: [Linear, Linear][] = [];
  const position = (offset: Linear): Linear => {
    const base = plus(offset, -offset.constant);
    const known = positions.find(([from]) => equal(from, base))?.[1] ?? combineOffsets(combiner, ...sided(base));
    positions.push([base, known]);
    return plus(known, offset.constant);
  };
  const cells = contents.cells
    .filter((cell) => cell.offset.terms.length === 0)
    .map((cell) => ({ ...cell, value: cell.value && combineValues(combiner, ...sided(cell.value), cell.type) }));
  const runs = contents.runs.map((run) => ({ ...run, from: position(run.from), to: position(run.to) }));
  return { cells, runs, isBlank: contents.isBlank && cells.length === contents.cells.length };
}

function combineOffsets(
  combiner: Combiner,
  left: Linear | undefined,
  right: Linear | undefined,
  origins?: Run[],
): Linear {
  const limits = combiner.left.analysis.offsets;
  return combiner.number({
    left,
    right,
    limits,
    isLength: true,
    origins: origins && [writerOf(origins[0]), writerOf(origins[1])],
  });
}

function combineCells(combiner: Combiner, left: Contents, right: Contents, lose: () => void): readonly Cell[] {
  const valueIn = (state: State, contents: Contents, cell: Cell) => {
    const own = contents.cells.find((other) => isSameCell(other, cell) && hasSameValues(other, cell));
    return (
      own?.value ?? (isZero(state.knowledge, contents.runs, cell.offset, cell.size) ? zeroOf(cell.type) : undefined)
    );
  };
  const isMatch = combiner.purpose === 'match';
  if (left.cells === right.cells && !isMatch && left.cells.every(hasValue)) return left.cells;
  // A table's entries are the same cells on both sides, and too many to search for one by one.
  const theirCells = new Set(right.cells);
  const isShared = (cell: Cell): boolean => theirCells.delete(cell) && hasValue(cell) && (!isMatch || isConstant(cell));
  const shared = left.cells.map(isShared);
  const added = isMatch ? [] : [...theirCells].filter((cell) => !left.cells.some((other) => isSameCell(other, cell)));
  return [...left.cells, ...added].flatMap((cell, index) => {
    if (shared[index]) return cell;
    const [ours, theirs] = [valueIn(combiner.left, left, cell), valueIn(combiner.right, right, cell)];
    if (ours && theirs) {
      combineOffsets(combiner, cell.offset, cell.offset);
      return [{ ...cell, value: combineValues(combiner, ours, theirs, cell.type) }];
    }
    if (ours) combiner.lose();
    lose();
    const lost = cell.type.kind === 'pointer' && !cell.stored ? { ...cell, value: ours ?? theirs } : cell;
    return staleCell(ours ? combiner.left : combiner.right, lost);
  });
}

const hasValue = (cell: Cell): boolean => cell.value !== undefined;

function isConstant({ offset, value }: Cell): boolean {
  if (offset.terms.length > 0 || value === undefined) return false;
  if (value.kind === 'integer') return value.linear.terms.length === 0;
  return (
    value.kind === 'pointer' &&
    value.isSet.terms.length === 0 &&
    onlyPlace(value)?.object.kind === 'literal' &&
    onlyPlace(value)?.offset.terms.length === 0
  );
}

function hasSameValues({ type: a }: Cell, { type: b }: Cell): boolean {
  return a.kind === 'integer' && b.kind === 'integer' ? a.signed === b.signed && a.bits === b.bits : a.kind === b.kind;
}

function combineRuns(combiner: Combiner, left: readonly Run[], right: readonly Run[], lose: () => void): Run[] {
  const used = new Set<Run>();
  const runs = [...combineStrings(combiner, left, right, used), ...combineZeros(combiner, left, right, used)];
  for (const run of left) {
    if (run.kind !== 'open') continue;
    const partner = right.includes(run)
      ? run
      : right.find((other) => other.kind === 'open' && callOf(other) === callOf(run));
    if (partner === undefined) continue;
    const sourceLength =
      run.sourceLength && partner.sourceLength && combineOffsets(combiner, run.sourceLength, partner.sourceLength);
    runs.push({ ...between(combiner, run, partner), sourceLength });
    used.add(run).add(partner);
  }
  const [ourLosses, theirLosses] = [left, right].map((side) => side.filter((run) => !used.has(run)));
  if (ourLosses?.some((run) => run.kind !== 'stale')) combiner.lose();
  if (ourLosses?.length || theirLosses?.length) lose();
  const isString = (run: Run): boolean => run.kind !== 'zero' || run.unit !== undefined;
  const marks = [
    ...staleMarks(combiner.left, ourLosses?.filter(isString) ?? []),
    ...staleMarks(combiner.right, theirLosses?.filter(isString) ?? []),
  ];
  return distinct([...runs, ...marks]).slice(0, Math.max(MAX_RUNS, left.length));
}

/** Texts that start at one place, each with its NUL. A side that has only the NUL there has an empty text. */
function combineStrings(combiner: Combiner, left: readonly Run[], right: readonly Run[], used: Set<Run>): Run[] {
  const textIn = (runs: readonly Run[], model: Run): Run | undefined =>
    runs.find((run) => run.kind === 'text' && run.unit === model.unit && equal(run.from, model.from) && !used.has(run));
  const runs: Run[] = [];
  // Once widening starts, only a string at a fixed place may join the head, so that its runs cannot grow for ever.
  const newcomers =
    combiner.purpose === 'match'
      ? []
      : right.filter((run) => combiner.purpose === 'join' || run.from.terms.length === 0);
  for (const model of [...left, ...newcomers]) {
    if (model.kind !== 'text' || model.unit === undefined || used.has(model)) continue;
    const empty: Run = { ...model, to: model.from, spelling: undefined };
    const [ours, theirs] = [textIn(left, model) ?? empty, textIn(right, model) ?? empty];
    const isTerminated =
      isZero(combiner.left.knowledge, left, ours.to, model.unit) &&
      isZero(combiner.right.knowledge, right, theirs.to, model.unit);
    if (!isTerminated && (ours === empty || theirs === empty)) continue;
    const text = between(combiner, ours, theirs);
    combiner.guess(subtract(text.to, text.from));
    runs.push(text);
    used.add(ours).add(theirs);
    if (!isTerminated) continue;
    runs.push({ ...zeroRun(text.to, plus(text.to, model.unit), model.unit), member: model.member });
    for (const [side, end] of [
      [left, ours.to],
      [right, theirs.to],
    ] as const) {
      for (const run of side)
        if (run.kind === 'zero' && equal(run.from, end) && equal(run.to, plus(end, model.unit))) used.add(run);
    }
  }
  return runs;
}

function combineZeros(combiner: Combiner, left: readonly Run[], right: readonly Run[], used: Set<Run>): Run[] {
  const unused = (runs: readonly Run[]): Run[] => runs.filter((run) => run.kind === 'zero' && !used.has(run));
  const theirZeros = right.filter((run) => run.kind === 'zero');
  const runs: Run[] = [];
  const pair = (ours: Run, theirs: Run): void => {
    const run = between(combiner, ours, theirs);
    combiner.guess(plus(subtract(run.to, run.from), -(run.unit ?? 1)));
    runs.push(run);
    used.add(ours).add(theirs);
  };
  for (const ours of unused(left)) {
    const tails = theirZeros.filter((run) => equal(run.to, ours.to));
    const partner = tails.find((run) => equal(run.from, ours.from)) ?? tails[0];
    if (partner) pair(ours, partner);
    for (const theirs of partner && equal(partner.from, ours.from) ? [] : theirZeros) {
      const common = theirs === partner ? undefined : overlap(ours, theirs);
      if (common === undefined) continue;
      runs.push(common);
      if (equal(common.from, ours.from) && equal(common.to, ours.to)) used.add(ours);
    }
  }
  const isTerminator = (run: Run): boolean => run.unit !== undefined && equal(plus(run.from, run.unit), run.to);
  const ours = unused(left).find(isTerminator);
  const theirs =
    ours && unused(right).find((run) => isTerminator(run) && run.unit === ours.unit && run.member === ours.member);
  if (ours && theirs) pair(ours, theirs);
  return runs;
}

const callOf = ({ cause }: Run) => (cause?.kind === 'call' ? cause.call : undefined);

function overlap(a: Run, b: Run): Run | undefined {
  if ([a.from, a.to, b.from, b.to].some((offset) => offset.terms.length > 0)) return undefined;
  const [from, to] = [greatest(a.from.constant, b.from.constant), least(a.to.constant, b.to.constant)];
  return from < to ? { ...a, from: constant(from), to: constant(to) } : undefined;
}

function between(combiner: Combiner, left: Run, right: Run): Run {
  const from = combineOffsets(combiner, left.from, right.from, [left, right]);
  const to = combineOffsets(combiner, left.to, right.to, [left, right]);
  const isSpelledAlike =
    left.spelling?.literal === right.spelling?.literal && equal(left.from, right.from) && equal(left.to, right.to);
  if (left.spelling && !isSpelledAlike) combiner.lose();
  return {
    ...left,
    from,
    to,
    unit: left.unit === right.unit ? left.unit : undefined,
    member: left.member === right.member ? left.member : undefined,
    spelling: isSpelledAlike ? left.spelling : undefined,
  };
}

function distinct(runs: readonly Run[]): Run[] {
  return runs.filter(
    (run, index) =>
      runs.findIndex((other) => other.kind === run.kind && equal(other.from, run.from) && equal(other.to, run.to)) ===
      index,
  );
}
