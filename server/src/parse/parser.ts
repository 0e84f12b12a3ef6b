// The only file that touches tree-sitter. Each tree is copied to plain objects in one walk, and freed at once.
import { Language, type Node, Parser, type TreeCursor } from 'web-tree-sitter';
import { assemble } from './assembly.js';
import {
  hashWith,
  NO_CHILDREN,
  newBlock,
  newSyntax,
  type OpenSyntax,
  type Parsed,
  type RenderedWord,
  type Rendering,
  type Syntax,
} from './syntax.js';

/** The contents of `web-tree-sitter.wasm` and `tree-sitter-c.wasm`. */
export interface ParserBinaries {
  readonly runtime: Uint8Array;
  readonly grammar: Uint8Array;
}

interface Known {
  readonly texts: readonly string[];
  readonly parsed: Parsed;
}

/** Words in each generation of the cache. */
const GENERATION_SIZE = 80_000;
const LEAVES = new Set(['number_literal', 'identifier', 'field_identifier', 'primitive_type']);

export async function loadParser({ runtime, grammar }: ParserBinaries): Promise<CParser> {
  await Parser.init({ wasmBinary: runtime });
  return new CParser(await Language.load(grammar));
}

export class CParser {
  private readonly parser = new Parser();
  /** By type id: the name of a named node, or null for a keyword or punctuator. */
  private readonly namedTypes: (string | null | undefined)[] = [];
  /** A text always parses the same way, so entries leave only by age: a full generation replaces the older one. */
  private recent = new Map<number, Known>();
  private older = new Map<number, Known>();
  private recentSize = 0;

  constructor(private readonly language: Language) {
    this.parser.setLanguage(language);
  }

  /** Parses one statement or declaration. Most are known, so their words are not even joined into a text. */
  parse({ words, hash }: Rendering): Parsed {
    const known = this.recall(hash, words);
    return known ?? this.remember(hash, knownAs(words, assemble(words, this.parseLevel) ?? this.parseAfresh(words)));
  }

  private readonly parseLevel = (words: readonly RenderedWord[]): Parsed => {
    const hash = words.reduce((sum, { text }) => hashWith(sum, text), 0);
    return this.recall(hash, words) ?? this.remember(hash, knownAs(words, this.parseAfresh(words)));
  };

  private recall(hash: number, words: readonly RenderedWord[]): Parsed | undefined {
    const recent = this.recent.get(hash);
    if (recent && isOf(recent, words)) return recent.parsed;
    const older = this.older.get(hash);
    return older && isOf(older, words) ? this.remember(hash, older) : undefined;
  }

  private remember(hash: number, known: Known): Parsed {
    const { length } = known.texts;
    if (length > GENERATION_SIZE) return known.parsed;
    if (this.recentSize + length > GENERATION_SIZE) {
      this.older = this.recent;
      this.recent = new Map();
      this.recentSize = 0;
    }
    this.recent.set(hash, known);
    this.recentSize += length;
    return known.parsed;
  }

  private parseAfresh(words: readonly RenderedWord[]): Parsed {
    const text = `${words.map((word) => word.text).join(' ')} `;
    // The grammar takes every kind of statement only inside a block.
    const tree = this.parser.parse(`{${text}}`);
    if (!tree) return { errorAt: 0 };
    const { rootNode } = tree;
    const cursor = rootNode.walk();
    try {
      if (rootNode.hasError) return { errorAt: text.slice(0, firstError(rootNode)).split(' ').length - 1 };
      cursor.gotoFirstChild();
      return this.copyBlock(cursor);
    } finally {
      cursor.delete();
      tree.delete();
    }
  }

  /** Every leaf is one word, so counting leaves gives positions without asking WebAssembly for them. */
  private copyBlock(cursor: TreeCursor): Parsed {
    const block = newBlock();
    const ancestors: OpenSyntax[] = [];
    let parent: OpenSyntax | undefined = block;
    let word = -1;
    let deepest = 0;
    cursor.gotoFirstChild();
    while (parent) {
      const type = this.namedType(cursor.nodeTypeId);
      if (type !== null) {
        const node = newSyntax(parent, type, word, word);
        deepest = Math.max(deepest, node.depth);
        adopt(parent, node);
        if (!LEAVES.has(type) && cursor.gotoFirstChild()) {
          ancestors.push(parent);
          parent = node;
          continue;
        }
      }
      word++;
      while (parent && !cursor.gotoNextSibling()) {
        cursor.gotoParent();
        parent.last = word - 1;
        parent = ancestors.pop();
      }
    }
    const [root, extra] = block.children;
    return root && !extra ? { root, depth: deepest } : { errorAt: extra?.first ?? 0 };
  }

  private namedType(id: number): string | null {
    let type = this.namedTypes[id];
    if (type === undefined) {
      type = this.language.nodeTypeIsNamed(id) ? this.language.nodeTypeForId(id) : null;
      this.namedTypes[id] = type;
    }
    return type;
  }
}

function knownAs(words: readonly RenderedWord[], parsed: Parsed): Known {
  return { texts: words.map(({ text }) => text), parsed };
}

function isOf({ texts }: Known, words: readonly RenderedWord[]): boolean {
  if (texts.length !== words.length) return false;
  for (let index = 0; index < texts.length; index++) if (texts[index] !== words[index]?.text) return false;
  return true;
}

function adopt(parent: OpenSyntax, child: Syntax): void {
  if (parent.children === NO_CHILDREN) parent.children = [child];
  else (parent.children as Syntax[]).push(child);
}

function firstError(root: Node): number {
  let node = root;
  for (;;) {
    const faulty = node.children.find((child) => child.hasError);
    if (!faulty) return node.startIndex;
    node = faulty;
  }
}
