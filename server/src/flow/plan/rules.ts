import type { Slot } from '../graph/graph.js';

/** If any of `when` is in a set, all of `implies` is. */
export interface Rule {
  readonly when: readonly Slot[];
  readonly implies: readonly Slot[];
}

export class Rules {
  /** Built on first use, since many functions give nothing to start from. */
  private bySlot: Map<Slot, Rule[]> | undefined;

  constructor(private readonly all: () => readonly Rule[]) {}

  /** The seeds, and all that follows from them. */
  closure(seeds: readonly Slot[]): ReadonlySet<Slot> {
    const reached = new Set(seeds);
    for (const slot of reached) {
      this.bySlot ??= indexBySlot(this.all());
      for (const rule of this.bySlot.get(slot) ?? []) for (const next of rule.implies) reached.add(next);
    }
    return reached;
  }
}

function indexBySlot(rules: readonly Rule[]): Map<Slot, Rule[]> {
  const index = new Map<Slot, Rule[]>();
  for (const rule of rules) {
    for (const slot of rule.when) {
      const known = index.get(slot);
      if (known) known.push(rule);
      else index.set(slot, [rule]);
    }
  }
  return index;
}
