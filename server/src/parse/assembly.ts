// Puts a statement's tree together from those of its levels, in each of which the inner expressions are `0`:
//
//   if ( 0 . a == 0 ( 0 + 0 ) ) { }        if ( 0 ) { }      ( 0 . a == 0 ( 0 ) ) ;      ( 0 + 0 ) ;
//
// Statements differ without end, but their levels are short and few, so tree-sitter is seldom asked.
import { newBlock, newSyntax, type Parsed, type RenderedWord, type Syntax } from './syntax.js';

/** Copying recurses, so a longer statement is parsed whole. */
const MOST_WORDS = 1000;

/** Undefined if the statement is to be parsed whole, which also tells where an error is. */
export function assemble(
  words: readonly RenderedWord[],
  parse: (level: readonly RenderedWord[]) => Parsed,
): Parsed | undefined {
  if (words.length > MOST_WORDS || !words.some(({ expressionLength }) => expressionLength > 1)) return undefined;
  const assembly = new Assembly(words, parse);
  const root = assembly.level(0, words.length, undefined);
  return root && { root, depth: assembly.deepest };
}

const [OPEN, CLOSE, END, OPERAND] = [plain('('), plain(')'), plain(';'), plain('0')];

function plain(text: string): RenderedWord {
  return { text, expressionLength: 0 };
}

class Assembly {
  deepest = 0;

  constructor(
    private readonly words: readonly RenderedWord[],
    private readonly parse: (level: readonly RenderedWord[]) => Parsed,
  ) {}

  /** The tree of the words from `start` to `end`: an expression below `parent`, or without one, the statement. */
  level(start: number, end: number, parent: Syntax | undefined): Syntax | undefined {
    const level = parent ? [OPEN] : [];
    /** Where each word of the level starts among all words, and so where the one before it ends. */
    const starts = parent ? [start] : [];
    for (let at = start; at < end; ) {
      const word = this.words[at] ?? END;
      const isInner = word.expressionLength > 1 && !(parent && at === start);
      level.push(isInner ? OPERAND : word);
      starts.push(at);
      at += isInner ? word.expressionLength : 1;
    }
    starts.push(end);
    if (parent) level.push(CLOSE, END);
    const parsed = this.parse(level);
    if ('errorAt' in parsed) return undefined;
    const root = parent ? parsed.root.children[0]?.children[0] : parsed.root;
    return root && this.copy(root, parent ?? newBlock(), starts);
  }

  private copy({ type, first, last, children }: Syntax, parent: Syntax, starts: readonly number[]): Syntax | undefined {
    const start = starts[first] ?? 0;
    const end = starts[last + 1] ?? 0;
    if (type === 'number_literal' && end > start + 1) return this.level(start, end, parent);
    const node = newSyntax(parent, type, start, end - 1);
    this.deepest = Math.max(this.deepest, node.depth);
    if (children.length === 0) return node;
    const copies = children.map((child) => this.copy(child, node, starts));
    if (!copies.every((copy) => copy !== undefined)) return undefined;
    node.children = copies;
    return node;
  }
}
