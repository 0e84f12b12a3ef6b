// Finds what a file may define, from its raw text: no macro is expanded and no `#if` is decided. It errs towards
// finding too much, since each candidate is preprocessed before anything is believed of it.

import { detach } from '../preprocess/characters.js';

export type DefinitionKind = 'function' | 'static function' | 'variable' | 'macro';

/** A macro's stretch starts at its name. */
export type RawDefinition = readonly [name: string, kind: DefinitionKind, start: number, end: number];

export interface ScannedFile {
  readonly definitions: readonly RawDefinition[];
  /** The names in its `#include "x.c"` lines. */
  readonly includedSources: readonly string[];
  /** The names in its `#pragma weak` lines. */
  readonly weakNames: readonly string[];
}

const SPLICE = String.raw`\\[ \t]*(?:\r\n?|\n)`;
const COMMENT = String.raw`/\*[^]*?(?:\*/|$(?![^]))|//(?:${SPLICE}|[^\r\n])*`;
const LITERAL = String.raw`"(?:\\\r\n|\\[^]|[^"\\\r\n])*"?|'(?:\\[^]|[^'\\\r\n]){0,8}'`;
const TOKEN = new RegExp(String.raw`${COMMENT}|${LITERAL}|[\w$\u0080-\uffff]+|[^\s\\]`, 'g');
const IN_BRACES = new RegExp(`${COMMENT}|${LITERAL}|[{}#]`, 'g');
/** With these too: a line that starts like a function's head, where a lost `}` is taken to belong. */
const IN_BROKEN_BRACES = new RegExp(String.raw`${IN_BRACES.source}|[\r\n](?=[A-Za-z_][\w \t*]*[\w*] ?\()`, 'g');
const IN_DIRECTIVE = new RegExp(String.raw`${COMMENT}|${LITERAL}|${SPLICE}|[\r\n]`, 'g');
const DIRECTIVE = /#[ \t]*(\w*)[ \t]*/y;
/** Other macros stand for values, and have no traits. */
const CALLABLE_MACRO = /([A-Za-z_$][\w$]*)(?:\(|[ \t]+[A-Za-z_$][\w$]*[ \t]*(?:[\r\n/]|$))/y;
const INCLUDED_SOURCE = /["<]([^">\r\n]+\.c)[">]/y;
const WEAK_NAME = /weak[ \t]+([\w$]+)/y;
const NAME = /^[A-Za-z_$\u0080-\uffff]/;

const NOT_NAMES = new Set(
  `void char short int long float double signed unsigned const volatile static extern inline struct union enum sizeof
  typeof if while for switch return asm __asm __asm__ __attribute __attribute__ __declspec __typeof__ _Alignas alignas
  _Atomic _Pragma`.split(/\s+/),
);

export function scanDefinitions(text: string): ScannedFile {
  const scanner = new Scanner(text, IN_BRACES);
  if (scanner.run()) return scanner.found;
  const careful = new Scanner(text, IN_BROKEN_BRACES);
  careful.run();
  return careful.found;
}

/** A file-scope declaration, as far as it has been read. */
class Head {
  readonly functions: string[] = [];
  readonly variables: string[] = [];
  /** The last two tokens. */
  last = '';
  beforeLast = '';
  depth = 0;
  storage = '';
  isInInitializer = false;
  /** It goes on with a word after a parameter list, as in `int f(a) char *a;`. */
  mayBeOldStyle = false;
  /** The latest name outside all brackets. */
  private declared: string | undefined;

  constructor(readonly start: number) {}

  add(token: string): void {
    const { last, beforeLast, depth } = this;
    if (token === '(' || token === '[') {
      if (token === '[' && this.storage !== 'extern') this.addVariable();
      if (token === '(' && depth <= 1 && !this.isInInitializer)
        this.addFunction(last === ')' && depth === 0 ? beforeLast : last);
      this.depth++;
    } else if (token === ')' || token === ']') {
      this.depth = Math.max(0, depth - 1);
    } else if (depth === 0) {
      if (token === '=') this.addVariable();
      else if (!this.isInInitializer && isName(token)) this.declared = token;
      if (token === '=' || token === ',') this.isInInitializer = token === '=';
      if (token === 'static' || token === 'typedef' || token === 'extern') this.storage = token;
      this.mayBeOldStyle ||= last === ')' && NAME.test(token);
    }
    this.beforeLast = last;
    this.last = token;
  }

  get opensFunction(): boolean {
    const isTag = [this.last, this.beforeLast].some((word) => word === 'struct' || word === 'union' || word === 'enum');
    return this.functions.length > 0 && !this.isInInitializer && this.storage !== 'typedef' && !isTag;
  }

  private addFunction(name: string): void {
    if (isName(name) && !this.functions.includes(name)) this.functions.push(name);
    // Macros used with no semicolon can pile up before a head, and only the last few names can be the function's.
    if (this.functions.length > 8) this.functions.shift();
  }

  private addVariable(): void {
    const { declared, variables } = this;
    if (this.depth === 0 && declared !== undefined && variables.at(-1) !== declared) variables.push(declared);
  }
}

function isName(token: string): boolean {
  return NAME.test(token) && !NOT_NAMES.has(token);
}

class Scanner {
  readonly found = { definitions: [] as RawDefinition[], includedSources: [] as string[], weakNames: [] as string[] };
  private at = 0;
  private isBalanced = true;

  constructor(
    private readonly text: string,
    private readonly inBraces: RegExp,
  ) {}

  /** Gives false if a brace was left open. */
  run(): boolean {
    let head: Head | undefined;
    let oldStyle: Head | undefined;
    for (let token = this.next(TOKEN); token !== undefined; token = this.next(TOKEN)) {
      const start = this.at - token.length;
      if (token === '#') {
        this.readDirective(start);
      } else if (token === ';') {
        if (head?.mayBeOldStyle && head.opensFunction) oldStyle = head;
        const isExported = head?.storage === '' || head?.storage === 'extern';
        for (const name of isExported ? (head?.variables ?? []) : []) this.add(name, 'variable', start);
        head = undefined;
      } else if (token === '{') {
        const opened = head ?? oldStyle;
        // The braces of `extern "C"` hide nothing.
        const isLinkage = head?.last.startsWith('"') ?? false;
        if (!isLinkage) this.skipBraces();
        const kind = opened?.storage === 'static' ? 'static function' : 'function';
        if (opened?.opensFunction) for (const name of opened.functions) this.add(name, kind, opened.start);
        if (isLinkage || opened?.opensFunction) head = oldStyle = undefined;
        head?.add('}');
      } else if (token !== '}') {
        head ??= new Head(start);
        head.add(token);
      }
    }
    return this.isBalanced;
  }

  /** Each branch of an `#if` starts at the same depth, as when two of them open the same block. */
  private skipBraces(): void {
    const depthsAtIf: number[] = [];
    let depth = 1;
    while (depth > 0) {
      const token = this.next(this.inBraces);
      if (token === undefined) this.isBalanced = false;
      if (token === undefined || token === '\n' || token === '\r') return;
      if (token === '{') depth++;
      else if (token === '}') depth--;
      else if (token === '#') {
        const name = this.readDirective(this.at - 1);
        if (name.startsWith('if')) depthsAtIf.push(depth);
        else if (name === 'endif') depthsAtIf.pop();
        else if (name.startsWith('el')) depth = depthsAtIf.at(-1) ?? depth - 1;
      }
    }
  }

  /** Gives its name. */
  private readDirective(start: number): string {
    const name = this.matchAt(DIRECTIVE, start) ?? '';
    const operand = DIRECTIVE.lastIndex;
    this.at = operand;
    for (let part = this.next(IN_DIRECTIVE); part !== undefined && part !== '\n' && part !== '\r'; ) {
      part = this.next(IN_DIRECTIVE);
    }
    const macro = name === 'define' && this.matchAt(CALLABLE_MACRO, operand);
    if (macro) this.add(macro, 'macro', operand);
    const source = name === 'include' && this.matchAt(INCLUDED_SOURCE, operand);
    if (source) this.found.includedSources.push(detach(source));
    const weak = name === 'pragma' && this.matchAt(WEAK_NAME, operand);
    if (weak) this.found.weakNames.push(detach(weak));
    return name;
  }

  private add(name: string, kind: DefinitionKind, start: number): void {
    // A slice of the text would keep all of it alive.
    this.found.definitions.push([detach(name), kind, start, this.at]);
  }

  private matchAt(pattern: RegExp, offset: number): string | undefined {
    pattern.lastIndex = offset;
    return pattern.exec(this.text)?.[1];
  }

  /** The next match that is no comment. */
  private next(pattern: RegExp): string | undefined {
    for (pattern.lastIndex = this.at; ; ) {
      const token = pattern.exec(this.text)?.[0];
      this.at = token === undefined ? this.text.length : pattern.lastIndex;
      if (token === undefined || token.length === 1 || token[0] !== '/') return token;
    }
  }
}
