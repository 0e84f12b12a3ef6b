// The only file that touches tree-sitter. Each tree is copied to plain objects in one walk, and freed at once.
import { Language, type Node, Parser, type TreeCursor } from 'web-tree-sitter';
import { CHAIN_LINK_DEPTH } from './errors.js';

/** The contents of `web-tree-sitter.wasm` and `tree-sitter-c.wasm`. */
export interface ParserBinaries {
  readonly runtime: Uint8Array;
  readonly grammar: Uint8Array;
}

/** A named node of the grammar. `first` and `last` count the words of the text, so no token is held. */
export interface Syntax {
  readonly type: string;
  readonly first: number;
  readonly last: number;
  /** How deeply it is nested in its tree. */
  readonly depth: number;
  readonly children: readonly Syntax[];
}

export type Parsed = { readonly root: Syntax; readonly depth: number } | { readonly errorAt: number };

export interface Rendering {
  readonly words: readonly { readonly text: string }[];
  /** The same for the same words. */
  readonly hash: number;
}

interface Known {
  readonly texts: readonly string[];
  readonly parsed: Parsed;
}

interface OpenSyntax extends Syntax {
  last: number;
  children: readonly Syntax[];
}

/** Words in each generation of the cache. */
const GENERATION_SIZE = 80_000;
const LEAVES = new Set(['number_literal', 'identifier', 'field_identifier', 'primitive_type']);
const NO_CHILDREN: readonly Syntax[] = [];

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
    const recent = this.recent.get(hash);
    if (recent && isOf(recent, words)) return recent.parsed;
    const older = this.older.get(hash);
    if (older && isOf(older, words)) return this.remember(hash, older);
    const texts = words.map(({ text }) => text);
    return this.remember(hash, { texts, parsed: this.parseAfresh(`${texts.join(' ')} `) });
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

  private parseAfresh(text: string): Parsed {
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
    const block: OpenSyntax = { type: 'block', first: -1, last: -1, depth: 0, children: NO_CHILDREN };
    const ancestors: OpenSyntax[] = [];
    let parent: OpenSyntax | undefined = block;
    let word = -1;
    let deepest = 0;
    cursor.gotoFirstChild();
    while (parent) {
      const type = this.namedType(cursor.nodeTypeId);
      if (type !== null) {
        const depth: number = parent.depth + depthBelow(parent.type, type);
        const node: OpenSyntax = { type, first: word, last: word, depth, children: NO_CHILDREN };
        deepest = Math.max(deepest, depth);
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

function isOf({ texts }: Known, words: Rendering['words']): boolean {
  if (texts.length !== words.length) return false;
  for (let index = 0; index < texts.length; index++) if (texts[index] !== words[index]?.text) return false;
  return true;
}

function adopt(parent: OpenSyntax, child: Syntax): void {
  if (parent.children === NO_CHILDREN) parent.children = [child];
  else (parent.children as Syntax[]).push(child);
}

function depthBelow(parent: string, child: string): number {
  if (child === 'else_clause') return 0;
  if (parent === 'else_clause') return child === 'if_statement' ? CHAIN_LINK_DEPTH : 1;
  return parent === child && (child === 'binary_expression' || child === 'comma_expression') ? CHAIN_LINK_DEPTH : 1;
}

function firstError(root: Node): number {
  let node = root;
  for (;;) {
    const faulty = node.children.find((child) => child.hasError);
    if (!faulty) return node.startIndex;
    node = faulty;
  }
}
