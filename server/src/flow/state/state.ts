import { shortfallReading } from '../../ranges/bounds.js';
import { Knowledge } from '../../ranges/knowledge.js';
import { Table } from '../../ranges/table.js';
import type { Touch } from '../../summaries/summary.js';
import type { Slot } from '../graph/graph.js';
import { type Contents, saysNothing, withoutFragments } from './contents.js';
import type { Analysis } from './context.js';
import { initialContents, type MemoryObject } from './objects.js';
import type { Value } from './values.js';

/** The slot that holds what a function returns. */
export const RESULT = Symbol('result');

/** All that is known on one path, or on several that were merged. Running code changes it in place. */
export class State {
  /**
   * How often the path needs a size to wrap around, or a call to return that by its name probably does not. Of the
   * paths to one place, only those with the fewest doubts give findings.
   */
  doubts = 0;
  /** In a summary's run, the trail's touches that may have happened, by their bits. */
  touches = 0;
  /** What unknowns count as. It differs where a state is made only to judge one call. */
  reading = shortfallReading;
  sizeAfterCollection = 0;

  constructor(
    readonly analysis: Analysis,
    readonly knowledge = new Knowledge(),
    /** A variable that is missing here has not been initialised. */
    public values = new Table<Slot | typeof RESULT, Value>(),
    readonly memory = new Table<MemoryObject, Contents>(),
    /** The local and heap objects whose address unknown code may have. */
    public escaped: readonly MemoryObject[] = [],
  ) {}

  copy(): State {
    this.analysis.spend((this.values.size + this.memory.size) >> 2);
    const copy = new State(this.analysis, this.knowledge.copy(), this.values.copy(), this.memory.copy(), this.escaped);
    copy.doubts = this.doubts;
    copy.touches = this.touches;
    copy.reading = this.reading;
    copy.sizeAfterCollection = this.sizeAfterCollection;
    return copy;
  }

  touch(touch: Touch, object?: MemoryObject): void {
    this.touches |= this.analysis.trail?.bitFor(touch, object) ?? 0;
  }

  contentsOf(object: MemoryObject): Contents {
    return this.memory.get(object) ?? initialContents(object);
  }

  /** The same, for a read whose result rests on them. */
  read(object: MemoryObject): Contents {
    const { trail, observations } = this.analysis;
    if (trail && this.touches !== 0 && observations.trusted.has(object)) trail.steady.add(object);
    return this.contentsOf(object);
  }

  /** Most objects are soon forgotten again, and every join would go through an entry that says nothing. */
  dropEmptyContents(): void {
    if (!this.memory.values.some(saysNothing)) return;
    this.memory.keepOnly(
      (object) => object.kind === 'heap' || object.isReadOnly === true || !saysNothing(this.contentsOf(object)),
    );
  }

  dropFragments(): void {
    this.memory.forEach((contents, object) => this.memory.set(object, withoutFragments(contents)));
  }

  /** Whether unknown code or an unknown pointer can reach the object. */
  isExposed(object: MemoryObject): boolean {
    return object.kind === 'outside' || object.kind === 'static' || this.escaped.includes(object);
  }

  escape(value: Value): void {
    if (value.kind !== 'pointer') return;
    for (const { object } of value.places) {
      if (object.isParameter) this.touch({ kind: 'escape', object: 0 }, object);
      if (!object.isReadOnly && !this.isExposed(object)) this.escaped = [...this.escaped, object];
    }
  }
}
