// Keeps one file's `TranslationUnit` up to date. An update matches the new declarations to the old entries. A
// function whose head is unchanged keeps its entry, and nothing else is touched. Any other change invalidates the
// names that it declares, then whatever was worked out from those names, and so on until nothing more changes.
import type { Target } from '../c/target.js';
import type { TopLevel } from '../preprocess/top-level.js';
import { Definition } from './definition.js';
import { Entry } from './entry.js';
import { FileScope } from './file-scope.js';
import type { CParser } from './parser.js';
import { outlineOf } from './scan/outline.js';
import { intersects } from './sets.js';
import type { FunctionDefinition, TranslationUnit } from './unit.js';

export class ParsedFile {
  private entries: Entry[] = [];
  private isNew = true;
  /** Gathered during an update, for the unit that it returns. */
  private changedNames = new Set<string>();
  private readonly scope: FileScope;
  /** The definitions that were parsed since the last update. */
  private readonly holders: Definition[] = [];

  constructor(parser: CParser, target: Target) {
    this.scope = new FileScope(parser, target);
  }

  /** The unit for these declarations. Earlier units, and the definitions that this one lacks, must not be used again. */
  update(topLevels: readonly TopLevel[]): TranslationUnit {
    for (const definition of this.holders.splice(0)) definition.release();
    this.changedNames = new Set();
    const changed = this.isNew ? this.makeEntries(topLevels) : this.replaceEntries(topLevels);
    this.scope.setEntries(this.entries, changed.length === 0);
    if (changed.length > 0 && !this.isNew) this.invalidate(new Set(changed.flatMap(({ outline }) => outline.names)));
    this.isNew = false;
    const functions: FunctionDefinition[] = [];
    for (const entry of this.entries) {
      if (entry.topLevel.inMainFile && entry.isDefinition) functions.push(this.definitionAt(entry));
    }
    return {
      target: this.scope.target,
      functions,
      changedNames: this.changedNames,
      definitionOf: (name) => this.definitionOf(name),
      variableOf: (name) => {
        const symbol = this.scope.symbolNamed(name, false);
        return symbol?.kind === 'variable' ? symbol : undefined;
      },
      declarationsOf: (name) => this.scope.declaring(name).map(({ topLevel }) => topLevel),
    };
  }

  private definitionOf(name: string): FunctionDefinition | undefined {
    const entry = this.scope
      .declaring(name)
      .findLast(({ isDefinition, outline }) => isDefinition && outline.declarators[0] === name);
    return entry && this.definitionAt(entry);
  }

  private definitionAt(entry: Entry): FunctionDefinition {
    if (!entry.definition) {
      const uses = new Set<string>();
      entry.definition = { uses, result: new Definition(this.scope, entry, uses, this.holders) };
    }
    return entry.definition.result;
  }

  private makeEntries(topLevels: readonly TopLevel[]): Entry[] {
    this.entries = topLevels.map((topLevel, position) => new Entry(topLevel, position));
    return this.entries;
  }

  /** Returns the entries that came or went. */
  private replaceEntries(topLevels: readonly TopLevel[]): Entry[] {
    const old = this.entries;
    const shortest = Math.min(old.length, topLevels.length);
    let start = 0;
    while (start < shortest && old[start]?.topLevel === topLevels[start]) start++;
    let tail = 0;
    while (start + tail < shortest && old.at(-1 - tail)?.topLevel === topLevels.at(-1 - tail)) tail++;
    const gone = new Set(old.slice(start, old.length - tail));
    const middle = this.matchEntries([...gone], topLevels.slice(start, topLevels.length - tail));
    const added = middle.filter((entry) => !gone.delete(entry));
    if (added.length + gone.size === 0) return [];
    this.entries = old.slice(0, start).concat(middle, old.slice(old.length - tail));
    this.entries.forEach((entry, position) => {
      entry.position = position;
    });
    return [...added, ...gone];
  }

  /** An entry for each of `topLevels`: one of `old` where that keeps their order, else a new one. */
  private matchEntries(old: readonly Entry[], topLevels: readonly TopLevel[]): Entry[] {
    const keyOf = (topLevel: TopLevel) => (topLevel.bodyStart >= 0 && outlineOf(topLevel).declarators[0]) || topLevel;
    const byKey = new Map(old.map((entry) => [keyOf(entry.topLevel), entry]));
    let position = -1;
    return topLevels.map((topLevel) => {
      const entry = byKey.size > 0 ? byKey.get(keyOf(topLevel)) : undefined;
      if (!entry || entry.position <= position) return new Entry(topLevel, -1);
      if (entry.topLevel !== topLevel) {
        if (!haveSameHead(entry.topLevel, topLevel)) return new Entry(topLevel, -1);
        this.replaceBody(entry, topLevel);
      }
      position = entry.position;
      return entry;
    });
  }

  private replaceBody(entry: Entry, topLevel: TopLevel): void {
    entry.topLevel = topLevel;
    this.dropDefinition(entry);
    if (entry.contents) entry.contents = { uses: entry.contents.uses, result: undefined };
    for (const name of entry.outline.declarators) this.scope.refresh(name);
  }

  private invalidate(names: Set<string>): void {
    const isStale = (uses: ReadonlySet<string> | undefined) => uses !== undefined && intersects(uses, names);
    for (let count = 0; count !== names.size; ) {
      count = names.size;
      for (const entry of this.entries) {
        if (!entry.contents || !(isStale(entry.contents.uses) || entry.outline.names.some((name) => names.has(name))))
          continue;
        entry.contents = undefined;
        for (const name of entry.outline.names) names.add(name);
      }
    }
    for (const name of names) {
      this.scope.forget(name);
      this.changedNames.add(name);
    }
    for (const entry of this.entries) if (isStale(entry.definition?.uses)) this.dropDefinition(entry);
  }

  private dropDefinition(entry: Entry): void {
    entry.definition = undefined;
    for (const name of entry.outline.names) this.changedNames.add(name);
  }
}

/** A head that defines a type is never the same, since others hold that type's tokens. */
function haveSameHead(before: TopLevel, after: TopLevel): boolean {
  const { bodyStart } = before;
  if (bodyStart !== after.bodyStart || before.inSystemHeader !== after.inSystemHeader) return false;
  return before.tokens
    .slice(0, bodyStart)
    .every(({ text }, index) => text !== '{' && text === after.tokens[index]?.text);
}
