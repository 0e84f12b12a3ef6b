// Goes through every number that a state holds, to look at it or to replace it.
import type { Linear } from '../../ranges/linear.js';
import type { Contents, Run } from './contents.js';
import type { State } from './state.js';
import type { Overrun, Place, Value } from './values.js';

/** Gives the same object for a number that stays. */
type Change = (linear: Linear) => Linear;

export function rewriteNumbers(state: State, change: Change, skips?: (contents: Contents) => boolean): void {
  const rewriter = new Rewriter(change);
  state.values.forEach((value, slot) => state.values.set(slot, rewriter.value(value)));
  state.memory.forEach((contents, object) => {
    if (!skips?.(contents)) state.memory.set(object, rewriter.contents(contents));
  });
}

/** What does not change stays the same object, and so do the copies of one pointer. */
class Rewriter {
  private readonly lists = new Map<readonly Place[], readonly Place[]>();

  constructor(private readonly change: Change) {}

  value(value: Value): Value {
    switch (value.kind) {
      case 'integer':
        return updated(value, { linear: this.change(value.linear), overrun: this.overrun(value.overrun) });
      case 'pointer': {
        const places = this.lists.get(value.places) ?? mapped(value.places, (place) => this.place(place));
        this.lists.set(value.places, places);
        return updated(value, { places, isSet: this.change(value.isSet) });
      }
      case 'record':
        return updated(value, { contents: this.contents(value.contents) });
      default:
        return value;
    }
  }

  contents(contents: Contents): Contents {
    const cells = mapped(contents.cells, (cell) =>
      updated(cell, { offset: this.change(cell.offset), value: cell.value && this.value(cell.value) }),
    );
    return updated(contents, { cells, runs: mapped(contents.runs, (run) => this.run(run)) });
  }

  private run(run: Run): Run {
    const { spelling, sourceLength } = run;
    return updated(run, {
      from: this.change(run.from),
      to: this.change(run.to),
      spelling: spelling && updated(spelling, { base: this.change(spelling.base) }),
      sourceLength: sourceLength && this.change(sourceLength),
    });
  }

  private place(place: Place): Place {
    const { window } = place;
    return updated(place, {
      offset: this.change(place.offset),
      window: window && updated(window, { start: this.change(window.start) }),
      overrun: this.overrun(place.overrun),
    });
  }

  private overrun(overrun: Overrun | undefined): Overrun | undefined {
    if (overrun === undefined) return undefined;
    const { result, bound, destination } = overrun;
    return updated(overrun, {
      result: this.change(result),
      bound: this.change(bound),
      destination: this.place(destination),
    });
  }
}

function updated<Thing extends object>(thing: Thing, fields: Partial<Thing>): Thing {
  for (const key in fields) if (fields[key] !== thing[key]) return { ...thing, ...fields };
  return thing;
}

function mapped<Item>(items: readonly Item[], change: (item: Item) => Item): readonly Item[] {
  const changed = items.map(change);
  return changed.every((item, index) => item === items[index]) ? items : changed;
}
