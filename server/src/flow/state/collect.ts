import { eliminated } from '../../ranges/eliminate.js';
import type { Knowledge } from '../../ranges/knowledge.js';
import { type Atom, type Linear, ofAtom } from '../../ranges/linear.js';
import type { Block } from '../graph/graph.js';
import { type Contents, isWritten } from './contents.js';
import type { MemoryObject } from './objects.js';
import type { State } from './state.js';
import type { Value } from './values.js';

/** A state of more entries is collected only when its size has changed by this factor, and not at every join. */
const LARGE_STATE = 128;
const WORTHWHILE_GROWTH = 1.25;
/** So few are cheap to keep as they are, with the atoms that nothing else holds. */
const FEW_CONSTRAINTS = 4;

/** Drops the objects that nothing can name any more, and what was learned of atoms that nothing holds. */
export function collectGarbage(state: State, at: Block): void {
  const { analysis } = state;
  const growth = sizeOf(state) / state.sizeAfterCollection;
  if (sizeOf(state) > LARGE_STATE && growth < WORTHWHILE_GROWTH && growth > 1 / WORTHWHILE_GROWTH) return;
  const { routine, trail } = analysis;

  const isNamed = ({ origin }: MemoryObject): boolean =>
    origin.kind === 'variable' && routine.isLive(origin.variable, at);
  if (state.knowledge.constraints.length > FEW_CONSTRAINTS) state.dropFragments();
  const marks = new Marks(state);
  for (const value of state.values.values) marks.value(value);

  state.memory.forEach((contents, object) => {
    const isLeftOpen = object.kind === 'outside' && contents.runs.some((run) => run.kind === 'open' && run.cause);
    const isLeftToCaller = trail?.isShared(object) === true && isWritten(contents);
    if (isNamed(object) || isLeftOpen || isLeftToCaller || object.kind === 'static') marks.object(object);
  });
  state.memory.keepOnly((object) => marks.objects.has(object));
  const isKept = (object: MemoryObject): boolean => marks.objects.has(object) || isNamed(object);
  if (!state.escaped.every(isKept)) state.escaped = state.escaped.filter(isKept);
  analysis.spend((marks.atomCount + marks.objects.size) >> 1);
  marks.sweep(state.knowledge);
  state.sizeAfterCollection = sizeOf(state);
}

const sizeOf = ({ values, memory, knowledge }: State): number => values.size + memory.size + knowledge.refined.size;

/** Whether tests have piled up on a path that meets no other. */
export const isCluttered = (state: State): boolean =>
  state.knowledge.constraints.length > FEW_CONSTRAINTS && sizeOf(state) > state.sizeAfterCollection + 4;

let markCount = 0;

class Marks {
  atomCount = 0;
  private readonly mark = ++markCount;
  readonly objects = new Set<MemoryObject>();

  constructor(private readonly state: State) {}

  value(value: Value): void {
    if (value.kind === 'integer') {
      this.linear(value.linear);
      this.linear(value.overrun?.bound);
    } else if (value.kind === 'record') this.contents(value.contents);
    else if (value.kind === 'pointer') {
      this.linear(value.isSet);
      for (const place of value.places) {
        this.linear(place.offset);
        this.linear(place.window?.start);
        this.linear(place.overrun?.bound);
        this.object(place.object);
      }
    }
  }

  object(object: MemoryObject): void {
    if (this.objects.has(object)) return;
    this.objects.add(object);
    this.linear(object.size);
    const contents = this.state.memory.get(object);
    if (contents) this.contents(contents);
  }

  sweep(knowledge: Knowledge): void {
    const { trail } = this.state.analysis;
    const isHeld = (linear: Linear): boolean => linear.terms.every((term) => isReachable(term.atom));
    // An atom that can be computed again from live ones may yet be asked about.
    let computable: Map<Atom, boolean> | undefined;
    const isReachable = (atom: Atom): boolean => {
      if (atom.lastMark === this.mark || trail?.isInput(atom)) return true;
      if (atom.operands === undefined) return false;
      computable ??= new Map();
      if (!computable.has(atom)) computable.set(atom, atom.operands.every(isHeld));
      return computable.get(atom) === true;
    };
    const isUseful = (linear: Linear): boolean => linear.terms.some((term) => isReachable(term.atom));
    const useful = knowledge.constraints.filter((constraint) => isUseful(constraint.linear));
    const constraints = useful.length > FEW_CONSTRAINTS ? eliminated(useful, knowledge, isReachable) : useful;
    for (const constraint of constraints) this.linear(constraint.linear);
    knowledge.keepOnly(isReachable, constraints);
  }

  private contents({ cells, runs }: Contents): void {
    for (const cell of cells) {
      this.linear(cell.offset);
      if (cell.value) this.value(cell.value);
    }
    for (const run of runs) {
      if (run.kind === 'stale') continue;
      this.linear(run.from);
      this.linear(run.to);
      this.linear(run.sourceLength);
    }
  }

  private linear(linear: Linear | undefined): void {
    if (linear === undefined || linear.terms.length === 0) return;
    for (const { atom } of linear.terms) {
      if (atom.lastMark === this.mark) continue;
      atom.lastMark = this.mark;
      this.atomCount++;
      this.linear(atom.wraps?.value);
      this.linear(this.state.knowledge.equalities.get(atom));
      if (atom.restsOn) for (const setting of atom.restsOn) this.linear(ofAtom(setting.atom));
      if (atom.tests === undefined) continue;
      for (const condition of atom.tests.whenSet) this.linear(condition.linear);
      for (const condition of atom.tests.whenClear) this.linear(condition.linear);
    }
  }
}
