import { Header } from '../preprocess/header.js';
import { Lexer } from '../preprocess/lexer.js';
import type { FileReader } from '../preprocess/options.js';
import type { Token } from '../preprocess/token.js';
import { type Sketch, sketchOf, sketchOfMacro } from '../summaries/sketch.js';
import { type DefinitionKind, type ScannedFile, scanDefinitions } from './definition-scan.js';
import { digestOf } from './digest.js';

/** The same object stands through edits, for as long as the file defines the name. */
export interface Definition {
  readonly file: IndexedFile;
  readonly name: string;
  readonly kind: DefinitionKind;
  /** Other files can see it, by linking or by including. */
  readonly isShared: boolean;
  start: number;
  end: number;
  /** As JSON, if it came from the cache and has not been wanted yet. */
  sketch: Sketch | string | undefined;
}

export interface StoredFile extends ScannedFile {
  readonly stamp?: string;
  readonly digest: string;
  /** By the index of the definition. */
  readonly sketches: Readonly<Record<number, string>>;
}

export interface Rescan {
  readonly added: readonly Definition[];
  readonly removed: readonly Definition[];
  /** Those that had a sketch, and may now have another. */
  readonly edited: readonly Definition[];
}

/** In characters. A sketch is only a guess, and making one cannot pause. */
const LONGEST_SKETCHED = 100_000;

/** What the index knows of one file. */
export class IndexedFile {
  stamp: string | undefined;
  digest = '';
  directives: Omit<ScannedFile, 'definitions'> = { includedSources: [], weakNames: [] };
  /** Whether it has a sketch or a stamp that the cache lacks. */
  isUnsaved = false;
  private definitions: readonly Definition[] = [];
  private byName: Map<string, Definition[]> | undefined;
  /** Kept only once a sketch is wanted, which for most files is never. */
  private text: string | undefined;

  constructor(
    readonly path: string,
    private readonly reader: FileReader,
    private readonly noteStale: (path: string) => void,
  ) {}

  named(name: string): readonly Definition[] {
    this.byName ??= groupByName(this.definitions);
    return this.byName.get(name) ?? [];
  }

  /** For a file that has not been scanned yet. */
  restore({ sketches, digest, stamp: _, ...scanned }: StoredFile): Rescan {
    const rescan = this.take(scanned, undefined, digest);
    this.definitions.forEach((definition, index) => (definition.sketch = sketches[index]));
    return rescan;
  }

  stored(): StoredFile {
    const { stamp, digest, definitions, directives } = this;
    const sketches = definitions.flatMap(({ sketch }, index) =>
      sketch ? [[index, typeof sketch === 'string' ? sketch : JSON.stringify(sketch)] as const] : [],
    );
    return {
      ...directives,
      stamp,
      digest,
      definitions: definitions.map(({ name, kind, start, end }) => [name, kind, start, end]),
      sketches: Object.fromEntries(sketches),
    };
  }

  rescan(text: string, digest: string): Rescan {
    this.isUnsaved = true;
    return this.take(scanDefinitions(text), text, digest);
  }

  private take({ definitions, ...directives }: ScannedFile, text: string | undefined, digest: string): Rescan {
    const old = groupByName(this.definitions);
    const added: Definition[] = [];
    const edited: Definition[] = [];
    this.definitions = definitions.map(([name, kind, start, end]) => {
      const namesakes = old.get(name);
      const known = namesakes?.[0]?.kind === kind ? namesakes.shift() : undefined;
      if (!known) {
        const isShared = kind === 'function' || kind === 'variable' || !this.path.endsWith('.c');
        const definition = { file: this, name, kind, isShared, start, end, sketch: undefined };
        added.push(definition);
        return definition;
      }
      if (known.sketch && this.text?.slice(known.start, known.end) !== text?.slice(start, end)) edited.push(known);
      return Object.assign(known, { start, end });
    });
    for (const definition of edited) definition.sketch = undefined;
    this.directives = directives;
    this.text = this.text === undefined && edited.length === 0 ? undefined : text;
    this.digest = digest;
    this.byName = undefined;
    return { added, removed: [...old.values()].flat(), edited };
  }

  sketchOf(definition: Definition): Sketch {
    const { name, kind, start, end } = definition;
    if (typeof definition.sketch === 'string') definition.sketch = JSON.parse(definition.sketch) as Sketch;
    if (definition.sketch) return definition.sketch;
    this.isUnsaved = true;
    const tokens = rawTokens(this.scannedText().slice(start, Math.min(end, start + LONGEST_SKETCHED)));
    definition.sketch = kind === 'macro' ? sketchOfMacro(tokens) : sketchOf(name, tokens);
    return definition.sketch;
  }

  /** A file that has changed since its scan counts as empty until it is scanned again. */
  private scannedText(): string {
    if (this.text !== undefined) return this.text;
    const read = this.reader.read(this.path);
    if (read && 'text' in read && digestOf(read.text) === this.digest) return (this.text = read.text);
    this.stamp = undefined;
    this.digest = '';
    this.noteStale(this.path);
    return (this.text = '');
  }
}

function groupByName(definitions: readonly Definition[]): Map<string, Definition[]> {
  const groups = new Map<string, Definition[]>();
  for (const definition of definitions) {
    const group = groups.get(definition.name);
    if (group) group.push(definition);
    else groups.set(definition.name, [definition]);
  }
  return groups;
}

/** Those of all branches of an `#if`, without the directives. */
function rawTokens(text: string): Token[] {
  const lexer = new Lexer(text, new Header('', 'header', false, { text }).region);
  const tokens: Token[] = [];
  for (let code = lexer.skipGap(); code !== -1; code = lexer.skipGap()) {
    if (lexer.isAtDirective(code)) lexer.skipLine();
    else tokens.push(lexer.read(code));
  }
  return tokens;
}
