import type { Macro } from './macro.js';

/** A definition saved by `#pragma push_macro`. */
export interface SavedMacro {
  readonly saved: Macro | undefined;
  readonly below: SavedMacro | undefined;
}

/**
 * What a name stands for. All other state (`#pragma once`, `pack`, `__COUNTER__`, `#line`) is kept here too, under
 * names that no identifier can have, so that it is versioned, recorded and replayed just as macros are.
 */
export type Meaning = Macro | SavedMacro | string | number | undefined;

export interface Binding {
  readonly meaning: Meaning;
  readonly version: number;
  readonly previous: Binding | undefined;
}

export interface Slot {
  binding: Binding | undefined;
  /** The recording that last noted a read of this name, so that it notes only one. */
  readBy: number;
}

/**
 * The macros of one file, with their history: version N is the state after N writes. The table can be read as of
 * any version at no cost, which is how a function in the middle of a file is expanded again. A write to an earlier
 * version discards the later ones.
 */
export class MacroTable {
  /** The version being read. */
  version = 0;
  /** Counts the times that later versions were discarded. */
  discards = 0;
  private readonly slots = new Map<string, Slot>();
  private readonly journal: Slot[] = [];
  private sizeAfterSweep = 0;

  slot(name: string): Slot {
    let slot = this.slots.get(name);
    if (slot === undefined) {
      slot = { binding: undefined, readBy: 0 };
      this.slots.set(name, slot);
    }
    return slot;
  }

  bindingOf(slot: Slot): Binding | undefined {
    let { binding } = slot;
    while (binding !== undefined && binding.version > this.version) binding = binding.previous;
    return binding;
  }

  get(name: string): Meaning {
    const slot = this.slots.get(name);
    return slot === undefined ? undefined : this.bindingOf(slot)?.meaning;
  }

  set(name: string, meaning: Meaning): void {
    this.discardLater();
    const slot = this.slot(name);
    slot.binding = { meaning, version: ++this.version, previous: slot.binding };
    this.journal.push(slot);
  }

  discardLater(): void {
    if (this.journal.length === this.version) return;
    this.discards++;
    for (const slot of this.journal.splice(this.version)) slot.binding = slot.binding?.previous;
  }

  /** Forgets the names that were only read, once they pile up: typing makes one for each prefix of a word. */
  sweep(): void {
    if (this.sizeAfterSweep === 0) this.sizeAfterSweep = this.slots.size;
    if (this.slots.size < this.sizeAfterSweep * 2 + 1000) return;
    for (const [name, slot] of this.slots) if (slot.binding === undefined) this.slots.delete(name);
    this.sizeAfterSweep = this.slots.size;
  }
}
