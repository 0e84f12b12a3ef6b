// Finds file-scope names. An index leads from each name to the entries that declare it, and an entry is parsed
// when one of its names is first looked up. An entry sees only those before it, so what it means never depends on
// what was parsed first. Every look-up is recorded, which tells later what an edit invalidates.
import { unknownType } from '../c/basic-types.js';
import { Operators } from '../c/operators.js';
import type { Target } from '../c/target.js';
import type { FunctionSymbol } from '../c/tree.js';
import type { CType, RecordDefinition } from '../c/types.js';
import { readDeclaration } from './build/declarations.js';
import { OpenRecord } from './build/records.js';
import { builtinType, implicitFunction } from './builtins.js';
import type { Contents, Entry } from './entry.js';
import { attempt } from './errors.js';
import { Lazy } from './lazy.js';
import { NameIndex } from './name-index.js';
import type { CParser } from './parser.js';
import { type Context, type FileAdditions, parsePiece } from './piece.js';
import { renderDeclaration } from './render/declarations.js';
import type { NameKind } from './scan/guesses.js';
import { tagKey } from './scan/outline.js';
import { type Binding, type Declared, type FileView, Scope } from './scope.js';
import { compositeOf, FileFunction, FileVariable } from './symbols.js';

const NO_ENTRIES: readonly Entry[] = [];

export class FileScope {
  private entries = NO_ENTRIES;
  /** Built on the first look-up, and dropped when entries come or go. */
  private index: NameIndex | undefined;
  private readonly declarers = new Map<string, readonly Entry[]>();
  /** These stand until `forget` is given their name. */
  private readonly functions = new Map<string, FileFunction>();
  private readonly variables = new Map<string, FileVariable>();
  private readonly records = new Map<string, RecordDefinition>();
  /** Only built-ins are kept, since typing makes any number of other names. */
  private readonly builtins = new Map<string, FunctionSymbol>();
  private readonly operators: Operators;

  constructor(
    private readonly parser: CParser,
    readonly target: Target,
  ) {
    this.operators = new Operators(target);
  }

  setEntries(entries: readonly Entry[], areSameDeclarations: boolean): void {
    this.entries = entries;
    if (areSameDeclarations) return;
    this.index = undefined;
    this.declarers.clear();
  }

  forget(name: string): void {
    this.functions.delete(name);
    this.variables.delete(name);
    this.records.delete(name);
  }

  refresh(name: string): void {
    this.functions.get(name)?.refresh();
  }

  /** In the file's order. */
  declaring(name: string): readonly Entry[] {
    const known = this.declarers.get(name);
    if (known) return known;
    this.index ??= new NameIndex(this.entries.map(({ topLevel }) => topLevel));
    const entries: Entry[] = [];
    for (const position of this.index.positionsOf(name)) {
      const entry = this.entries[position];
      if (entry) entries.push(entry);
    }
    // Typing makes any number of undeclared names, so those are not kept.
    return entries.length > 0 ? added(this.declarers, name, entries) : NO_ENTRIES;
  }

  /** The context for reading an entry's declaration or, if `additions` is undefined, its body. */
  contextFor(entry: Entry, uses: Set<string>, additions: FileAdditions | undefined): Context {
    const { parser, target, operators } = this;
    const { tokens, pack } = entry.topLevel;
    const scope = new Scope(new View(this, entry, uses, additions === undefined), false);
    return { setting: { parser, target, operators, tokens, pack, function: undefined }, scope, depth: 0, additions };
  }

  /** Undefined if the declaration cannot be read. */
  contentsOf(entry: Entry): Contents | undefined {
    if (entry.contents?.result) return entry.contents.result.value;
    const uses = entry.contents?.uses ?? new Set();
    const result = new Lazy(() => attempt(() => this.read(entry, uses)), undefined);
    entry.contents = { uses, result };
    return result.value;
  }

  symbolNamed(name: string, isFunction: boolean): FileFunction | FileVariable | undefined {
    const known = (isFunction ? this.functions : this.variables).get(name);
    if (known) return known;
    const entries = this.declaring(name).filter(
      ({ outline }) => !outline.isTypedef && outline.declarators.includes(name),
    );
    const token = entries[0]?.topLevel.tokens.find(({ text }) => text === name);
    if (!token) return undefined;
    const declarations = () => this.declarationsOf(name, this.declaring(name), isFunction);
    if (isFunction) {
      // The project's own `itoa` is not the one that a system header declares.
      const isOwn = entries.some(({ isDefinition, topLevel }) => isDefinition && !topLevel.inSystemHeader);
      const inSystemHeader = !isOwn && entries.some(({ topLevel }) => topLevel.inSystemHeader);
      return added(this.functions, name, new FileFunction(name, declarations, inSystemHeader));
    }
    return added(this.variables, name, new FileVariable(name, declarations, { first: token, last: token }));
  }

  declarationsOf(name: string, entries: readonly Entry[], isFunction: boolean): Declared[] {
    return entries.flatMap((entry) => {
      const declared = this.additionsOf(entry)?.objects.get(name);
      return declared?.isFunction === isFunction ? [declared] : [];
    });
  }

  recordNamed(keyword: RecordDefinition['keyword'], tag: string): RecordDefinition {
    const key = tagKey(keyword, tag);
    const known = this.records.get(key);
    if (known) return known;
    const findBody = () => {
      const [entry] = this.declaring(key);
      return entry && this.additionsOf(entry)?.records.get(key)?.value;
    };
    return added(this.records, key, new OpenRecord(keyword, tag, findBody));
  }

  implicitFunction(name: string): FunctionSymbol {
    const symbol = this.builtins.get(name) ?? implicitFunction(name, this.target);
    return symbol.type.hasPrototype ? added(this.builtins, name, symbol) : symbol;
  }

  /** While an entry is being read, its later declarators may already need what the earlier ones declared. */
  private additionsOf(entry: Entry): FileAdditions | undefined {
    return this.contentsOf(entry) ?? entry.reading;
  }

  private read(entry: Entry, uses: Set<string>): Contents | undefined {
    if (entry.topLevel.damage !== undefined && !entry.isDefinition) return undefined;
    const additions: FileAdditions = { objects: new Map(), records: new Map(), isComplete: false };
    const context = this.contextFor(entry, uses, additions);
    entry.reading = additions;
    try {
      const piece = parsePiece(context, renderDeclaration, 0);
      readDeclaration(piece.root, piece);
    } finally {
      entry.reading = undefined;
    }
    additions.isComplete = true;
    return { ...additions, scope: context.scope };
  }
}

class View implements FileView {
  /** A view lasts only as long as the result that it was made for, which any change to these invalidates. */
  private readonly bindings = new Map<string, Binding | undefined>();
  private readonly kinds = new Map<string, NameKind>();

  constructor(
    private readonly file: FileScope,
    private readonly entry: Entry,
    private readonly uses: Set<string>,
    /** A function's body sees the function. */
    private readonly seesOwnEntry: boolean,
  ) {}

  kindOf(name: string): NameKind | undefined {
    const known = this.kinds.get(name);
    if (known) return known;
    const latest = this.declaring(name).findLast((entry) => this.sees(entry));
    if (!latest) return builtinType(name, this.file.target) && 'type';
    const { isTypedef, declarators } = latest.outline;
    const kind = isTypedef && declarators.includes(name) ? 'type' : 'value';
    this.kinds.set(name, kind);
    return kind;
  }

  lookUp(name: string): Binding | undefined {
    if (!this.bindings.has(name)) this.bindings.set(name, this.findBinding(name));
    return this.bindings.get(name);
  }

  enumNamed(tag: string): CType | undefined {
    const key = tagKey('enum', tag);
    const entry = this.declaring(key).findLast((candidate) => this.sees(candidate));
    return entry && this.file.contentsOf(entry)?.scope.ownTag(key);
  }

  recordNamed(keyword: RecordDefinition['keyword'], tag: string): RecordDefinition {
    this.uses.add(tagKey(keyword, tag));
    return this.file.recordNamed(keyword, tag);
  }

  symbolNamed(name: string, isFunction: boolean): FileFunction | FileVariable | undefined {
    this.uses.add(name);
    return this.file.symbolNamed(name, isFunction);
  }

  implicitFunction(name: string): FunctionSymbol {
    return this.file.implicitFunction(name);
  }

  private declaring(name: string): readonly Entry[] {
    this.uses.add(name);
    return this.file.declaring(name);
  }

  private sees({ position }: Entry): boolean {
    return position < this.entry.position || (this.seesOwnEntry && position === this.entry.position);
  }

  private findBinding(name: string): Binding | undefined {
    const { file } = this;
    const entries = this.declaring(name).filter((entry) => this.sees(entry));
    const source = systemTypedefAmong(entries) ?? entries.at(-1);
    const binding = source && file.contentsOf(source)?.scope.own(name);
    if (binding?.kind === 'object' && entries.length > 1) {
      const { symbol } = binding;
      return {
        kind: 'object',
        symbol,
        type: compositeOf(file.declarationsOf(name, entries, symbol.kind === 'function')),
      };
    }
    if (binding || this.kindOf(name) !== 'type') return binding;
    return { kind: 'typedef', type: builtinType(name, file.target) ?? { ...unknownType, alias: name } };
  }
}

/** With its `config.h` missing, a project may fall back on `typedef unsigned size_t;`, which no compiler would accept. */
function systemTypedefAmong(entries: readonly Entry[]): Entry | undefined {
  if (entries.length < 2 || !entries.every(({ outline }) => outline.isTypedef)) return undefined;
  return entries.findLast(({ topLevel }) => topLevel.inSystemHeader);
}

function added<T>(map: Map<string, T>, key: string, value: T): T {
  map.set(key, value);
  return value;
}
